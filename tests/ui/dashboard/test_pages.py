import json
import os
import random
import re
import sys

import plotly.graph_objects as go
import pytest
import streamlit as st
from streamlit.runtime.state import SessionStateProxy

from multirank_core import Model, MultirankError
from multirank_core.centrality import CENTRALITIES
from multirank_core.examples import EXAMPLES
from multirank_ui.aims import AIMS
from multirank_ui.dashboard.navigation import PAGES
from multirank_ui.dashboard.runtime import redraw, waiting
from multirank_ui.lessons import LESSONS, removal
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.settings import CHANCES, QUESTIONS
from tests.helpers import ROOT
from tests.ui.driver import (
    charts,
    checked,
    figures,
    name_of,
    named,
    opened,
    press,
    text,
    workspace_of,
)


def test_the_first_screen_has_results():
    app = opened()
    assert len(charts(app)) == 3
    assert figures(app)[0] == "300 of 1,000"


@pytest.mark.parametrize(
    ("query", "explanation", "drawn"),
    [
        ({"D": "0.9"}, "the nearest possible value is used: D = 0.608", 3),
        ({"layers": "ER,ER,SF", "D": "0.1,0.1,0.9"}, "These Kemeny distances are infeasible", 0),
        ({"destroy": "L1", "keep": ""}, "3 with no goal", 1),
        ({"destroy": "", "keep": ""}, "Every layer is ignored", 0),
        ({"c": "3,0,3,3"}, "Layers with no links tie every node: 'L2'", 3),
        ({"f": "0"}, "no value at this f", 2),
        ({"f": "1"}, "no value at this f", 2),
        ({"method": "exact"}, "Too many distinct rank profiles", 1),
        ({"N": "200000", "realizations": "1000"}, "will take roughly", 0),
        ({"source": "upload"}, "needs your network file", 0),
        ({"w": "7", "destroy": "nope"}, "w must be a number from 0 to 1", 3),
    ],
)
def test_awkward_settings_explain_themselves(query, explanation, drawn):
    app = opened(**query)
    assert explanation in text(app)
    assert len(charts(app)) == drawn


def test_under_a_message_nobody_is_removed_or_damaged():
    app = opened(example="florentine", aim="tell", realizations="2")
    shown = " ".join([text(app), *(chart.proto.spec for chart in charts(app))]).lower()
    assert "told first" in shown and not re.search("remov|damage|destroy", shown)


@pytest.mark.parametrize("count", [2, 3, 4, 7, 32])
def test_d_goes_as_far_as_the_model_allows_and_no_further(count):
    edited = edits.change(Workspace(), layers=("ER",) * count, distance=(1.0,))
    distance = edited.workspace.settings.model().distance
    assert distance == edits.largest_distance(count)
    assert bool(edited.resets) == (count > 2)
    with pytest.raises(MultirankError):
        Model(["ER"] * count, distance=distance + 0.001)


def test_moving_w_or_f_generates_no_network(monkeypatch):
    app = opened(seed="77")
    monkeypatch.setattr("multirank_core.model.Model.realization", None)
    named(app.slider, "w").set_value(0.8)
    named(app.slider, "f").set_value(0.45)
    assert figures(checked(app))[0] == "450 of 1,000"


def test_a_second_move_before_the_page_has_answered_changes_only_its_own_setting():
    app = opened(N="50")
    slider, one_pair = named(app.slider, "distance"), named(app.number_input, "own_distance")
    for distance in (0.31, 0.32):
        one_pair.set_value(0.3)  # what the browser still shows, and so sends again
        slider.set_value(distance).run()
    assert workspace_of(app).settings.distance == (0.32,)
    assert named(app.number_input, "own_distance").value == 0.32


def test_widgets_that_are_leaving_the_page_change_nothing():
    app = opened(N="50")
    source, w = named(app.button_group, "source"), named(app.slider, "w")
    for widget in (*app.selectbox, *app.slider, *app.multiselect, *app.number_input):
        widget.set_value(widget.value)
    source.set_value("example").run()
    w.set_value(0.8).run()
    workspace = workspace_of(app)
    assert (workspace.settings.source, workspace.settings.w, workspace.f) == ("example", 0.8, 0.4)


@pytest.mark.parametrize(
    ("kind", "key", "value", "field", "expected"),
    [
        ("slider", "distance", 0.32, "distance", (0.32,)),
        ("number_input", "n_nodes", 60, "n_nodes", 60),
        ("selectbox", "method", "insertion", "method", "insertion"),
        ("multiselect", "goal_keep", ["L4"], "keep", ("L4",)),
        ("button_group", "source", "example", "source", "example"),
    ],
)
def test_an_edit_outlives_a_run_that_the_next_input_cuts_short(
    monkeypatch, kind, key, value, field, expected
):
    app = opened("Trade-off", N="50", realizations="2")
    widget = named(getattr(app, kind), key).set_value(value)
    read, cuts = SessionStateProxy.__getitem__, [widget.key]

    def cut_short_once(state, name):  # Streamlit looks for newer input at each such reading
        if name in cuts:
            cuts.clear()
            st.rerun()
        return read(state, name)

    monkeypatch.setattr(SessionStateProxy, "__getitem__", cut_short_once)
    assert getattr(workspace_of(checked(app)).settings, field) == expected
    assert not cuts


@pytest.mark.parametrize("path", PAGES.values())
def test_a_page_imports_the_dashboard_before_anything_slow(path):
    imported = re.findall(r"(?m)^(?:from|import) (\S+)", (ROOT / path).read_text(encoding="utf-8"))
    quick = {"streamlit", *sys.stdlib_module_names}
    assert next(x for x in imported if x.split(".")[0] not in quick) == "multirank_ui.dashboard"


def test_charts_are_drawn_even_if_streamlit_stops_asking_figures_for_their_dict(monkeypatch):
    monkeypatch.setattr(redraw._UnvalidatedFigure, "to_dict", go.Figure.to_dict)
    drawn = [json.loads(chart.proto.spec)["data"] for chart in charts(opened(N="50"))]
    assert len(drawn) == 3 and all(drawn)


def test_a_layer_moves_between_goals():
    app = opened()
    named(app.multiselect, "goal_destroy").select("L3")
    checked(app)
    assert named(app.multiselect, "goal_keep").value == ["L4"]


def test_the_pages_say_when_a_consensus_is_optimal_and_when_theory_does_not_apply():
    app = opened("Consensus", example="florentine", method="exact", methods="yes")
    assert app.dataframe[-1].value.quality.iloc[-1] == "proved optimal"
    assert "No theory is drawn" in text(opened("Trade-off", c="0.8", N="500", realizations="2"))
    assert "Borda count only" in text(opened("Removal", N="200", method="kemeny", realizations="2"))
    assert "No theory" not in text(opened("Removal", example="florentine"))
    assert "not a given one" in text(opened("Trade-off", example="florentine"))
    assert "by degree only" in text(opened("Trade-off", N="100", centrality="k_core"))


def test_the_legend_tells_theory_from_simulation():
    [chart] = charts(opened("Removal", N="100", realizations="2", compare="kemeny"))
    names = {trace.get("name") for trace in json.loads(chart.proto.spec)["data"]}
    assert {"Borda, to destroy (theory)", "Kemeny (simulated)", "Simulated"} <= names


@pytest.mark.parametrize("page", [page for page in PAGES if page != "Learn"])
def test_every_page_can_undo_and_redo(page, few_forecasts):
    app = opened(page, example="florentine", effort="0", realizations="2")
    before = workspace_of(app)
    named(app.selectbox, "example").set_value("monastery")
    after = workspace_of(checked(app))
    assert workspace_of(press(app, "Undo")) == before != after
    assert named(app.selectbox, "example").value == "florentine"
    assert workspace_of(press(app, "Redo")) == after


@pytest.mark.parametrize("lesson", [*LESSONS, "misprints"])
def test_every_lesson_runs_with_every_choice(lesson, monkeypatch):
    def with_two_realizations(analysis_on):  # test_challenges.py checks findings at their true size
        return lambda *where, **settings: analysis_on(*where, **settings | {"realizations": 2})

    for name in ("on_model", "on_example"):
        monkeypatch.setattr(removal, name, with_two_realizations(getattr(removal, name)))
    app = opened("Learn", lesson=lesson)
    if lesson in LESSONS:
        assert len(charts(app)) == (lesson == "six-nodes")  # whose exercise comes first
        assert "What to notice" not in text(app)
        named(app.button_group, f"guess_{lesson}").set_value(LESSONS[lesson].prediction.answer)
        assert "You predicted right" in checked(app).success[0].value
    for control in LESSONS[lesson].controls if lesson in LESSONS else ():
        for option in control.options:
            named(app.button_group, f"option_{control.label}").set_value(option)
            assert charts(checked(app)) and not app.error
    assert ("What to notice" if lesson in LESSONS else r"cos(pi D)") in text(app)


NUMBERS = {
    "layer_count": [2, 3, 5, 32],
    "n_nodes": [10, 11, 50, 200],
    "realizations": [1, 2, 5],
    "seed": [0, 1, 2**32 - 1],
    "own_weight": [0.0, 0.3, 1000.0],
    "own_mean_degree": [0.0, 1.5, 20.0],
    "own_gamma": [2.05, 5.0],
    "own_distance": [0.0, 0.4, 1.0],
    "budget": [0, 1, 3, 10],
    "target": [0.0, 10.0, 100.0],
    "missing": [0.0, 0.0, 10.0, 90.0],
    "effort": [0.0, 0.01],
    "untreated": [0.0, 20.0, 100.0],
    "r0": [0.0, 1.5, 500.0],
    "efficacy": [0.0, 70.0, 100.0],
    "large": [1, 4, 10**6],
    "message_reach": [0.0, 10.0],
    "transmission": [0.0, 5.0, 100.0],
}


def change_something(app, rng):
    kinds = app.slider, app.number_input, app.selectbox, app.multiselect, app.toggle, app.checkbox
    widgets = [widget for kind in kinds for widget in kind]
    widgets += [widget for widget in app.button_group if name_of(widget) in CHOICES]
    widget = rng.choice(widgets)
    if widget.type == "slider" and widget.step == 1:
        widget.set_value(rng.randint(int(widget.min), int(widget.max)))
    elif widget.type == "slider":
        usual = rng.uniform(widget.min, max(widget.min, 0.6 * widget.max))
        widget.set_value(rng.choice([widget.min, widget.max, *[round(usual, 2)] * 4]))
    elif widget.type == "number_input":
        widget.set_value(rng.choice(NUMBERS[name_of(widget)]))
    elif widget.type == "multiselect":
        widget.set_value(rng.sample(widget.options, rng.randint(0, min(2, len(widget.options)))))
    elif name_of(widget) == "question":
        widget.set_value(rng.choice(workspace_of(app).aim.questions))
    elif widget.type in ("selectbox", "button_group"):
        widget.set_value(rng.choice(CHOICES.get(name_of(widget), widget.options)))
    else:
        widget.set_value(not widget.value)


# The values of the menus that show other words than their values.
CHOICES = {
    "source": ["model", "example"] * 3 + ["upload"],
    "example": list(EXAMPLES),
    "aim": list(AIMS),
    "question": QUESTIONS,
    "method": ["borda", "insertion", "kemeny"],
    "outcome": ["largest", "pairs", "mutual", "joined"],
    "chances": CHANCES,
    "costs": ["", "", "table"],
    "importance": [""],
    "group_by": [""],
    "centrality": list(CENTRALITIES),
    "own_centrality": list(CENTRALITIES),
    "view": ["curve", "nulls", "compare"],
    "vary": ["f", "L", "D", "types"],
}


@pytest.mark.parametrize("seed", range(int(os.environ.get("MULTIRANK_WALKS", 3))))
def test_a_random_walk_over_settings_and_pages_never_fails(seed, monkeypatch, few_forecasts):
    monkeypatch.setattr(waiting, "ASK_ABOVE", 0.7)  # slow jobs ask, which keeps the walk short
    rng = random.Random(seed)
    start = {"example": "monastery"} if seed % 2 else {"N": "30", "remove": ["3", "7"]}
    outcome = rng.choice(["largest", "pairs", "joined", "outbreak", "weight", "spread", "message"])
    start |= {"question": QUESTIONS[seed % 3], "outcome": outcome}
    app = opened(realizations="3", effort="0.01", compare=["random", "optimized"], **start)
    for page in rng.sample(list(PAGES), len(PAGES)) * 2:
        checked(app.switch_page(PAGES[page]))
        if workspace_of(app).awaits_file:
            press(app, "Undo")
        for _ in range(2):
            if page != "Learn" and not workspace_of(app).awaits_file:  # or there is no control
                change_something(app, rng)
                checked(app)


def test_going_back_says_which_choices_it_replaces():
    earlier = Workspace()
    edited = edits.return_to(earlier.with_settings(r0=3.0, w=0.9), earlier, {})
    assert edited.workspace == earlier and "the weight w; R0. Undo" in edited.resets[0]
    assert not edits.return_to(earlier.with_settings(source="example"), earlier, {}).resets
