"""The functions that the dashboard calls agree with those that users call."""

import numpy as np
import pytest

import multirank_core as mr
from multirank_core import plans, removal
from tests.helpers import AARHUS_GOALS

AARHUS = mr.load_example("aarhus")
pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")


@pytest.mark.parametrize("outcome", ["largest", mr.Spread(0.2)])
def test_a_question_gets_the_librarys_figures(outcome):
    question = plans.Question(AARHUS, AARHUS_GOALS, budget=4, outcome=outcome, effort=0.01)
    found = plans.solve(question).at(0.5)
    expected = mr.evaluate_removal(AARHUS, AARHUS_GOALS, found.removed, outcome=outcome)
    [plan] = plans.score(question, [found.removed]).plans
    assert plan.sizes == found.sizes == expected.sizes
    assert plans.outcome_values(question, [plan.removed])[0] == pytest.approx(plan.size_array())
    assert plans.compare(question, plan).table().equals(expected.compare())
    assert plans.explain(question, plan.removed).equals(expected.explain())
    assert plans.needed_nodes(question, plan.removed).tolist() == expected.needed.tolist()


def test_a_comparison_gives_the_nodes_behind_its_rows():
    question = plans.Question(AARHUS, AARHUS_GOALS, budget=4, force=[60])
    [plan] = plans.score(question, [[1, 2, 3, 60]]).plans
    found = plans.compare(question, plan, consensus_order=np.arange(61))
    assert found.nodes["consensus"].tolist() == [0, 1, 2, 60]
    by_rule = plans.within_budget(question, plans.rule_order(question))
    assert by_rule[0] == 60 and sorted(by_rule) == found.nodes["adaptive"].tolist()
    values = plans.outcome_values(question, found.nodes.values())
    assert values.tolist() == found.table().loc[list(found.nodes)].to_numpy().tolist()


def test_groups_say_which_layers_share_a_figure():
    question = plans.Question(AARHUS, mr.Goals(["lunch", "work"], "leisure"))
    assert sorted(question.groups) == [("leisure",), ("lunch",), ("work",)]
    together = question.replace(outcome=mr.Spread(0.1))
    assert sorted(map(sorted, together.groups)) == [["leisure"], ["lunch", "work"]]
    assert removal.mean_curves(together.ensemble, "borda", 0.5, 1).groups == together.groups


def test_the_rough_cost_follows_the_search():
    question = plans.Question(AARHUS, AARHUS_GOALS)
    assert plans.search_methods(question) == ("annealing",)
    assert plans.search_methods(question.replace(outcome="weight")) == ("swaps",)
    seconds = [plans.rough_seconds(question.replace(effort=effort)) for effort in (0, 1, 10)]
    assert 0 < plans.rough_seconds(question, "score") < seconds[0] < seconds[1] < seconds[2]
