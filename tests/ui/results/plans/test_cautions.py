"""What is said to be wrong with an answer, and that every remedy on offer works."""

import networkx as nx
import numpy as np
import pytest

from multirank_ui.results.plans import holding_up, planning
from multirank_ui.results.plans.answer import Answer
from multirank_ui.results.plans.assessment import Assessment
from multirank_ui.workspace import edits
from tests.ui.driver import example, herd, of_graphs, troop

pytestmark = pytest.mark.usefixtures("few_forecasts")
STARS = dict.fromkeys(("fight", "groom"), nx.star_graph(24))


def cautions_on(analysis, words="", *, with_missing=False):
    found = Answer.to(analysis).cautions(with_missing=with_missing)
    return [caution for caution in found if words in caution.text]


def mended(analysis, changes):
    return analysis.on(edits.change(analysis.workspace, **changes).workspace)


def test_a_plan_that_chance_matches_says_so_and_its_button_mends_that():
    [caution] = cautions_on(troop())
    assert "A random set does as well" in caution.text
    assert not cautions_on(mended(troop(), caution.remedies["Reduce an activity"]))


@pytest.mark.parametrize(
    ("analysis", "words"),
    [
        (troop(outcome="pairs", f=0.7), "weights, which this answer ignores"),
        (troop(aim="stop", weights="ignored"), "weights, which this answer ignores"),
        (troop(aim="reduce", f=0.96, protect=("0",)), "'24' has no links"),
        (troop(aim="reduce", destroy=("groom",)), "Fewer would do: 1 of these 3"),
        (of_graphs(STARS, f=0.12, w=1.0), "Only 4% of 'groom' is kept"),
        (herd(protect_where=("stage=juvenile",)), "does not cover '13', whose value is unknown"),
    ],
)
def test_a_caution_appears_and_its_first_remedy_ends_it(analysis, words):
    [caution] = cautions_on(analysis, words)
    for changes in list(caution.remedies.values())[:1]:
        assert not cautions_on(mended(analysis, changes), words)


def test_no_floor_is_offered_that_the_target_rules_out():
    analysis = of_graphs(STARS, question="fewest", target=0.1)
    [caution] = cautions_on(analysis, "is kept")
    assert not caution.remedies


def test_a_plan_at_the_keeping_end_is_not_told_that_the_choice_hardly_matters():
    said = [caution.text for caution in cautions_on(of_graphs(STARS, f=0.12, w=0.0))]
    assert said[0].startswith("This plan puts keeping first")
    assert "hardly matters" not in " ".join(said)


def test_the_rules_list_is_the_one_behind_its_bar(monkeypatch):
    analysis = example("synthetic_ward", aim="stop", effort=0, stop="2025-03-05")
    later = planning.later(analysis)
    monkeypatch.setattr(type(later), "beat_rules", False, raising=False)
    monkeypatch.setitem(vars(later), "beat_rules", False)
    [changes] = [
        caution.remedies["See the rule's list"]
        for caution in cautions_on(analysis)
        if "See the rule's list" in caution.remedies
    ]
    bar = Answer.to(analysis).assessed.contests[0].rows.loc["Best simple rule"]
    listed = Answer.to(mended(analysis, changes)).assessed.contests[0].plan
    assert listed["size"] == pytest.approx(bar["size"], rel=0.05)


def test_missing_links_are_asked_about_once_and_not_warned_of():
    analysis = of_graphs({"road": nx.barbell_graph(8, 1)}, budget=1.0)
    [question] = cautions_on(analysis, "missing", with_missing=True)
    assert question.is_question
    complete = mended(analysis, question.remedies["No, they are complete"])
    assert not cautions_on(complete, with_missing=True)


@pytest.mark.parametrize(
    ("graph", "removed", "is_fragile"),
    [(nx.barbell_graph(8, 1), [8], True), (nx.complete_graph(10), [0, 1], False)],
)
def test_a_plan_is_fragile_if_one_unseen_link_undoes_it(graph, removed, is_fragile):
    assessed = Assessment(of_graphs({"road": graph}), np.array(removed))
    assert holding_up.is_fragile(assessed) == is_fragile


def test_a_list_whose_score_rises_with_missing_links_is_not_fragile():
    analysis = example(
        "aarhus",
        destroy=("work",),
        keep=(),
        outcome="pairs",
        question="evaluate",
        remove=("U4", "U91"),
    )
    assert not holding_up.is_fragile(Answer.to(analysis).assessed)
