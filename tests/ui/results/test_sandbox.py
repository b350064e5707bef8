import threading
from dataclasses import replace

import numpy as np
import pytest

import multirank_core as mr
from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_ui.dashboard import background, moves
from multirank_ui.dashboard.visit import Visit
from multirank_ui.results import sandbox
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings
from tests.ui.driver import charts, checked, opened, text

FLORENCE = replace(Settings().for_network("example", "florentine"), effort=0.02)


def scores(analysis, names):
    plan = mr.evaluate_removal(analysis.network, analysis.goals, names, budget=analysis.budget)
    return np.array([plan.o_destroy, plan.o_keep])


@pytest.mark.parametrize("w", [0, 0.4, 1])
def test_no_single_step_beats_the_hint(w):
    analysis = Analysis(replace(FLORENCE, remove=("Strozzi",), w=w))
    others = set(analysis.network.nodes) - {"Strozzi"}
    worth = {x: scores(analysis, ["Strozzi", x]) @ [w, 1 - w] for x in others}
    assert worth[sandbox.hint(analysis).node] == pytest.approx(max(worth.values()))


def test_the_consensus_start_lies_on_the_curve_and_is_scored_as_the_library_does():
    analysis = Analysis(Settings(n_nodes=80, w=0.63))
    names = tuple(analysis.network.names_of(sandbox.consensus_nodes(analysis)))
    own = sandbox.own_scores(analysis.replace(remove=names)).iloc[0]
    assert own.tolist() == sandbox.consensus_curve(analysis).set_index("w").loc[0.63].tolist()
    assert own.tolist() == pytest.approx(scores(analysis, names))


@pytest.mark.parametrize(
    ("nodes", "words"),
    [
        ((), "your score appears here"),
        (("Medici",), "Remove 2 more"),
        (("Medici", "Guadagni", "Strozzi"), "behind"),
        (("Medici", "Guadagni", "Strozzi", "Ginori"), "Put back 1"),
    ],
)
def test_the_verdict_compares_only_a_spent_budget(nodes, words):
    assert words in sandbox.verdict(Analysis(replace(FLORENCE, remove=nodes)))


def test_the_sandbox_and_learn_count_components_whatever_was_chosen_and_say_so():
    query = {"example": "florentine", "remove": "Medici", "effort": "0"}
    plain = opened("Sandbox", **query)
    other = opened("Sandbox", **query, outcome="pairs", missing="0.2", protect="Medici")
    assert other.dataframe[0].value.equals(plain.dataframe[0].value)
    assert "Not used here" not in text(plain)
    assert "“Connected pairs”, missing edges, protected nodes." in text(other)
    assert other.session_state["visit"].settings.outcome == "pairs"
    labels = {widget.label for widget in (*other.selectbox, *other.number_input)}
    assert "Seed" in labels and not labels & {"What do you want to do?", "Realisations"}
    assert "not your choice of “Connected pairs”" in text(
        opened("Learn", lesson="table-1", outcome="pairs")
    )


def test_a_large_network_offers_a_small_one_and_no_score_comes_before_a_move():
    app = opened("Sandbox", N="301", effort="0")
    assert "You score" not in text(app) and '"You' not in charts(app)[0].proto.spec
    next(x for x in app.button if "Florentine" in x.label).click()
    assert "Florentine families: 15 nodes" in text(checked(app))
    assert "too many to play" not in text(app)


@pytest.mark.parametrize(("aim", "reach"), [("spread", 0.2), ("message", 0.1)])
def test_the_sandbox_spreads_as_the_aim_does(aim, reach):
    app = opened("Sandbox", example="aarhus", outcome=aim, untreated=str(reach), effort="0")
    planned = Analysis(app.session_state["visit"].settings)
    names = planned.goals.promote or planned.goals.destroy
    spread = planned.spread(as_message=aim == "message")
    chance = spread.settled(planned.network.select(names).layers).transmission
    assert spread.untreated == reach
    assert f"{phrases.listing(names)}, with a chance of {100 * chance:.3g}%" in text(app)


def test_moves_that_arrive_twice_count_once():
    visit = Visit(FLORENCE)
    made = [(["A", "B"], []), ([], ["A"]), (["C"], [])]
    for number in (0, 1, 0, 1, 2, 0):
        add, drop = made[number]
        moves.take(
            visit, {"id": number + 1, "board": "sandbox", "add": add, "drop": drop, "ask": ""}
        )
    assert visit.settings.remove == ("B", "C")


def test_a_background_job_outlives_reruns_and_ends_when_its_question_changes():
    stopped = threading.Event()

    def endless():
        try:
            while not stopped.wait(0.01):
                checkpoint()
        finally:
            stopped.set()

    first = background.job_for("one", endless, None)
    assert background.job_for("one", endless, first) is first and not first.has_ended()
    assert background.job_for("two", lambda: None, first) is not first
    assert stopped.wait(60)
