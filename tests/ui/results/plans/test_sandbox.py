"""A user's own set of nodes, scored as the library scores it."""

import numpy as np
import pytest

import multirank_core as mr
from multirank_ui.results import Analysis
from multirank_ui.results.plans import planning
from multirank_ui.results.plans.sandbox import Sandbox
from multirank_ui.workspace import Settings, Workspace
from tests.ui.driver import example


def scores(analysis, names):
    budget = analysis.workspace.count
    plan = mr.evaluate_removal(analysis.network, analysis.goals, names, budget=budget)
    return np.array([plan.o_destroy, plan.o_keep])


@pytest.mark.parametrize("w", [0, 0.4, 1])
def test_no_single_step_beats_the_hint(w):
    analysis = example("florentine", remove=("Strozzi",), w=w)
    others = set(analysis.network.nodes) - {"Strozzi"}
    worth = {node: scores(analysis, ["Strozzi", node]) @ [w, 1 - w] for node in others}
    assert worth[Sandbox(analysis).hint().node] == pytest.approx(max(worth.values()))


def test_the_rankings_nodes_lie_on_its_curve_and_are_scored_as_the_library_does():
    analysis = Analysis(Workspace(Settings(n_nodes=80, w=0.63)))
    sandbox = Sandbox(analysis)
    own = sandbox.scores([analysis.top]).iloc[0]
    assert own.tolist() == sandbox.ranking_curve().set_index("w").loc[0.63].tolist()
    assert own.tolist() == pytest.approx(scores(analysis, analysis.top))


@pytest.mark.parametrize(
    ("nodes", "words"),
    [
        ((), "your score appears here"),
        (("Medici",), "Choose 2 more"),
        (("Medici", "Guadagni", "Strozzi"), "behind"),
        (("Medici", "Guadagni", "Strozzi", "Ginori"), "Take back 1"),
    ],
)
def test_the_verdict_compares_only_a_spent_budget(nodes, words):
    assert words in Sandbox(example("florentine", remove=nodes)).verdict()


@pytest.mark.parametrize("aim", ["break", "reduce", "stop", "tell"])
@pytest.mark.parametrize("w", [0.2, 0.5])
def test_the_sandboxs_planner_picks_what_plan_picks(aim, w):
    analysis = example("monastery", aim=aim, w=w)
    planned = analysis.network.names_of(planning.answer_nodes(analysis))
    assert set(Sandbox(analysis).finished()) == set(planned)


def test_the_planner_finishes_around_the_users_nodes():
    finished = Sandbox(example("florentine", remove=("Pazzi",))).finished()
    assert finished[0] == "Pazzi" and len(finished) == 3


def test_what_the_sandbox_ignores_is_said():
    assert Sandbox(example("florentine")).set_aside == []
    assert "ignores your missing links" in Sandbox(example("florentine", missing=0.2)).set_aside[0]
