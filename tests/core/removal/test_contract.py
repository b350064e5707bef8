"""Every measure keeps the contract that `Measure` states. A new outcome is tested here at once."""

import pickle
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core._support.seeds import Stream
from multirank_core.plans import Question, outcome_values
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.removal import OUTCOMES, Outcome
from multirank_core.removal.measures.choosing import MEASURES
from multirank_core.removal.measures.of_components import SumMeasure
from tests.helpers import random_network
from tests.slow_outcomes import remaining

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
N = 12
NET = random_network(4, N, layers=2, density=0.2, directed=True, weighted=True)
ORDER = np.roll(np.arange(N), -1)  # a known first case comes last
BOTH = mr.Goals(["a", "b"])
LEAKY = mr.Spread(0.2, efficacy=0.6, importance={"2": 4, "5": 1, "7": 0.5})
QUESTIONS = {
    name: Question(NET, BOTH, outcome=name, transmission=0.4 if outcome.average else None)
    for name, outcome in OUTCOMES.items()
} | {
    "undirected spread": Question(NET, BOTH, outcome=mr.Spread(0.2, directed=False)),
    "directed spread": Question(NET, BOTH, outcome=mr.Spread(0.2)),
    "known source": Question(NET, BOTH, outcome=mr.Spread(0.2, sources=["0"])),
    "failing vaccine": Question(NET, BOTH, outcome=replace(LEAKY, directed=False)),
    "failing vaccine on arcs": Question(NET, BOTH, outcome=LEAKY),
    "audience": Question(NET, mr.Goals(promote=["a", "b"]), outcome=LEAKY),
    "message": Question(NET, mr.Goals(promote=["a", "b"]), outcome=mr.Spread(0.2)),
}
each_question = pytest.mark.parametrize("question", QUESTIONS.values(), ids=QUESTIONS)


@each_question
def test_values_are_bounded_and_monotone_and_the_three_ways_agree(question):
    measure, sets = question.measures[0], [ORDER[:count] for count in range(N)]
    whole, values = measure.whole(question.layers), outcome_values(question, sets)[:, 0]
    assert 0 <= values.min() < values.max() <= whole * (1 + 1e-9)
    assert (np.diff(values if measure.starts_at_chosen else -values) >= -1e-9).all()

    expected = pytest.approx(values, abs=0.02 * whole if measure.simulated else 1e-9)
    options = question.keywords(["outcome", "transmission"])
    assert mr.removal_curves(NET, ORDER, goals=question.goals, **options)[0, :N] * whole == expected
    evaluator, evaluated = measure.evaluator(Sampler.of(question, Stream.VERSIONS), 0.5), []
    for node in ORDER:
        evaluated.append(evaluator.value)
        foretold = evaluator.value + evaluator.changes()[node]
        evaluator.flip(np.array([node]))
        assert evaluator.value == pytest.approx(foretold, abs=1e-9)
    assert np.array(evaluated) == expected


@each_question
def test_the_same_draws_give_a_set_the_same_value(question):
    alone = outcome_values(question, [[3, 4]])[0]
    in_company = outcome_values(question, [[], [3, 4], [5, 6, 7]])[1]
    assert in_company == pytest.approx(alone, rel=1e-12)


@each_question
def test_a_measure_can_key_a_cache_and_travel(question):
    assert {pickle.loads(pickle.dumps(question.measures))} == {question.measures}


def test_a_formula_that_removals_could_raise_is_refused():
    with pytest.raises(TypeError, match="each further node must add"):

        class NumberOfComponents(SumMeasure):
            @staticmethod
            def worth(sizes, n_nodes):
                return np.ones(len(sizes))


class Cubes(SumMeasure):
    outcome = Outcome("cubes", *["words"] * 5)

    @staticmethod
    def worth(sizes, n_nodes):
        return sizes**3


def test_a_new_outcome_needs_only_its_class(monkeypatch):
    monkeypatch.setitem(MEASURES, "cubes", Cubes)
    net, goals = random_network(1, 10, 2), mr.Goals("a")

    def slow(removed):
        return sum(len(part) ** 3 for part in nx.connected_components(remaining(net, "a", removed)))

    [plan] = mr.optimize_removal(net, goals, budget=2, outcome="cubes", effort=0.1)
    assert plan.sizes["a"] == min(slow([one, two]) for one in range(10) for two in range(one))
    assert plan.compare().a["none"] == slow([]) and plan.explain().loss.min() >= 0
    assert mr.fewest_removals(net, goals, 0.1, outcome="cubes", effort=0.1).sizes["a"] <= 100
    order = mr.optimize_order(net, goals, outcome="cubes", effort=0.1)
    assert mr.removal_curves(net, order, outcome="cubes")[0, 3] == pytest.approx(
        slow(order[:3]) / 1000
    )
    assert len(mr.tradeoff(net, mr.Goals("a", "b"), outcome="cubes", realizations=2)) == 21
