"""What a plan says about itself, against brute force."""

import itertools
import warnings

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core import plans
from tests.core.plans.test_spread import small, weight_left
from tests.helpers import AARHUS_GOALS, random_network, slow_largest
from tests.slow_outcomes import exact_reach, slow_outcome

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
LAYERS = ("a", "b")


def harm(net, removed, outcome):
    if outcome == "weight":
        return sum(weight_left(net, layer, removed) for layer in LAYERS)
    return slow_outcome(net, LAYERS, list(removed), outcome) * (1 if outcome == "mutual" else 2)


@pytest.mark.parametrize("outcome", ["largest", "pairs", "mutual", "weight"])
@pytest.mark.parametrize("seed", range(3))
def test_effects_substitutes_and_needed_nodes(outcome, seed):
    net = random_network(seed, 14, 2, 0.2, weighted=True)
    [plan] = mr.optimize_removal(
        net, mr.Goals(LAYERS), budget=7, outcome=outcome, protect="0", effort=0.02
    )
    chosen, table = set(plan.removed.tolist()), plan.explain()
    own, others = harm(net, chosen, outcome), set(range(1, 14)) - chosen
    assert (
        set(table.index) == set(net.names_of(plan.removed)) and table.effect.is_monotonic_decreasing
    )
    for name, row in table.iterrows():
        rest = chosen - {int(name)}
        losses = {x: harm(net, rest | {x}, outcome) - own for x in others}
        assert row.effect == pytest.approx(harm(net, rest, outcome) - own)
        assert [row.loss, losses[int(row.substitute)]] == pytest.approx([min(losses.values())] * 2)
    needed = set(plan.needed.tolist())
    assert needed <= chosen and harm(net, needed, outcome) == pytest.approx(own)
    assert all(harm(net, needed - {x}, outcome) > own for x in needed)


@pytest.mark.parametrize("seeding", [False, True])
def test_sampled_effects(seeding):
    net, layers, spread = small(3), ("touch", "tell"), mr.Spread(0.3)

    def size(nodes):
        if seeding:
            return -exact_reach(net, layers, spread, seeds=list(nodes))
        return exact_reach(net, layers, spread, removed=list(nodes))

    goals = mr.Goals(promote=layers) if seeding else mr.Goals(layers)
    plan = mr.evaluate_removal(net, goals, ["1", "2"], outcome=spread)
    for name, row in plan.explain().iterrows():
        rest = {1, 2} - {int(name)}
        best = min(size(rest | {x}) for x in (0, 3, 4, 5, 6)) - size({1, 2})
        assert [row.effect, row.loss] == pytest.approx([size(rest) - size({1, 2}), best], abs=0.06)
    mean = np.mean([size(x) for x in itertools.combinations(range(7), 2)])
    table = plan.compare().touch
    assert table["random"] == pytest.approx(abs(mean), rel=0.06)
    assert table["none"] == pytest.approx(0 if seeding else size(()), rel=0.02)
    assert table["plan"] == plan.sizes["touch"]


def test_no_difference_is_shown_between_nodes_that_are_alike():
    ring = mr.Multiplex.from_networkx({"a": nx.complete_graph(12)})
    plan = mr.evaluate_removal(ring, mr.Goals("a"), ["0", "1", "2"], outcome=mr.Spread(0.1))
    assert plan.explain().loss.tolist() == [0, 0, 0]
    assert plan.compare().a[["degree", "adaptive", "consensus", "plan"]].nunique() == 1


def test_rivals_share_the_constraints_and_a_broken_floor_is_marked():
    net = mr.Multiplex.from_networkx({"a": nx.star_graph(9), "b": nx.star_graph(9)})
    [plan] = mr.optimize_removal(net, mr.Goals("a"), budget=1, protect="0", effort=0.01)
    assert plan.compare().a.tolist() == [10, 9, 9, 9, 9, 9]
    [plan] = mr.optimize_removal(
        net, mr.Goals("a", "b"), budget=1, keep_at_least={"b": 0.5}, effort=0.01
    )
    breaks = plan.compare().attrs["breaks"]
    assert breaks["degree"] == ["b"] and "plan" not in breaks
    assert plan.explain().substitute.iloc[0] != "0"


@pytest.mark.parametrize("w", [0.013, 0.503, 0.993])
def test_a_given_consensus_fills_its_row_and_leaves_the_others(w):
    net, goals = random_network(4, n=20, layers=2, density=0.15), mr.Goals("a", "b")
    # Scores with no ties, so that the top of the consensus is beyond doubt.
    rng = np.random.default_rng(0)
    scores = {layer: dict(zip(net.nodes, rng.random(20), strict=True)) for layer in LAYERS}
    ranks = mr.layer_ranks(net, goals, centrality=scores)
    best = mr.consensus(ranks, weights=goals.weights(net.layer_names, w))
    plan = mr.evaluate_removal(net, goals, net.nodes[:6])
    table = plan.compare(consensus=best)
    top = np.argsort(best.ranks)[:6]
    assert table.loc["consensus"].tolist() == [slow_largest(net, layer, top) for layer in LAYERS]
    assert table.drop("consensus").equals(plan.compare().drop("consensus"))


def test_only_a_consensus_of_the_same_network_is_compared():
    plan = mr.evaluate_removal(random_network(0), mr.Goals("a"), ["0"])
    for wrong in (mr.consensus(mr.layer_ranks(random_network(0, n=5))), list(range(12))):
        with pytest.raises(mr.MultirankError, match="consensus must be"):
            plan.compare(consensus=wrong)


def test_a_random_set_that_does_as_well_is_a_warning():
    dense = mr.Multiplex.from_networkx({"a": nx.gnp_random_graph(30, 0.6, seed=1)})
    with pytest.warns(mr.MultirankWarning, match="A random set does as well: 100%"):
        mr.optimize_removal(dense, mr.Goals("a"), budget=3, effort=0.01)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        mr.optimize_removal(dense, mr.Goals("a"), budget=3, outcome="weight", effort=0.01)


def test_a_long_plan_is_explained_in_part():
    plan = mr.evaluate_removal(mr.load_example("aarhus"), AARHUS_GOALS, np.arange(10))
    with pytest.warns(mr.MultirankWarning, match="first=None"):
        assert plan.explain(first=4).effect.isna().tolist() == [False] * 4 + [True] * 6


def test_needed_nodes_do_as_much_when_edges_are_missing():
    aarhus, goals, options = (
        mr.load_example("aarhus"),
        mr.Goals("coauthor"),
        {"missing": 0.1, "outcome": "weight"},
    )
    [plan] = mr.optimize_removal(aarhus, goals, budget=25, effort=0.05, **options)
    assert (
        mr.evaluate_removal(aarhus, goals, plan.needed, **options).sizes["coauthor"]
        <= 1.005 * plan.sizes["coauthor"]
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_stand_in_loses_least_on_the_goal_that_it_serves_worse(seed):
    net, goals = random_network(seed, 14, 2, 0.3, weighted=True), mr.Goals("a", "b")

    def scores(nodes):
        plan = mr.evaluate_removal(net, goals, sorted(nodes), outcome="weight")
        return np.array([plan.o_destroy, plan.o_keep])

    chosen = {"1", "2", "3"}
    table = mr.evaluate_removal(net, goals, sorted(chosen), outcome="weight").explain()
    for name, stand_in in table.substitute.items():
        losses = {
            other: (scores(chosen) - scores(chosen - {name} | {other})).max()
            for other in set(net.nodes) - chosen
        }
        assert losses[stand_in] == pytest.approx(min(losses.values()))


def test_the_informed_rule_knows_where_it_starts():
    graph = nx.disjoint_union(nx.star_graph(20), nx.path_graph(5))
    net, spread = mr.Multiplex.from_networkx({"a": graph}), mr.Spread(1.0, sources=["21"])
    sizes = mr.evaluate_removal(net, mr.Goals("a"), ["23"], outcome=spread).compare().a
    assert sizes[["none", "degree", "adaptive", "plan", "informed"]].tolist() == [5, 5, 5, 2, 1]


def test_the_informed_rule_knows_whose_cases_count():
    graph = nx.disjoint_union(nx.star_graph(20), nx.star_graph(3))
    net = mr.Multiplex.from_networkx({"a": graph})
    spread = mr.Spread(1.0, importance=["22", "23", "24"])
    question = plans.Question(net, mr.Goals("a"), budget=1, outcome=spread)
    found = plans.compare(question, plans.score(question, [["22"]]).plans[0])
    assert (found.nodes["adaptive"], found.nodes["informed"], found.rule) == ([0], [21], "informed")


def test_the_informed_rule_spares_the_other_goal_and_is_then_the_best_rule():
    two_stars = nx.disjoint_union(nx.star_graph(8), nx.star_graph(7))
    net = mr.Multiplex.from_networkx({"a": two_stars, "b": nx.star_graph(16)})
    question = plans.Question(net, mr.Goals("a", "b"), budget=1, outcome="pairs")
    found = plans.compare(question, plans.score(question, [["9"]]).plans[0])
    assert found.rows == ("none", "random", "degree", "adaptive", "consensus", "plan", "informed")
    assert (found.nodes["adaptive"], found.nodes["informed"], found.rule) == ([0], [9], "informed")
