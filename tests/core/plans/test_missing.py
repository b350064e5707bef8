import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from benchmarks.incomplete import balanced, with_edges_hidden
from benchmarks.scorer import scorer
from multirank_core.plans.sampling.missing_edges import missing_edges
from tests.helpers import AARHUS_GOALS, halves, random_network, slow_largest

AARHUS = mr.load_example("aarhus")
pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.errors.MultirankWarning")


def added(net, name, share, count=100):
    """For each of some completions, the edges that it adds."""
    layer = net.layer(name)
    recorded = set(map(tuple, layer.edges.tolist()))
    drawn = missing_edges(net, layer, share, 0).completions(count, np.random.default_rng(0))
    drawn = [set(map(tuple, x.edges.tolist())) for x in drawn]
    assert all(recorded <= edges for edges in drawn)
    return [edges - recorded for edges in drawn]


@pytest.mark.parametrize("share", [0.05, 0.3])
@pytest.mark.parametrize(
    ("net", "name"), [(AARHUS, "lunch"), (mr.Model(["SF"] * 2, 400).sample(), "L1")]
)
def test_completions_add_the_share_that_was_missed(net, name, share):
    new = np.mean([len(edges) for edges in added(net, name, share)])
    assert new / (new + len(net.edges(name))) == pytest.approx(share, rel=0.08)


def test_leaves_and_hubs_each_get_their_share_of_new_edges():
    hidden, placed = np.zeros((2, 5))
    for seed in range(5):
        complete = mr.Model(["SF"] * 2).sample(seed).select(["L1"])
        seen = with_edges_hidden(complete, seed)
        degrees = seen.layer("L1").degrees()
        kinds = np.digitize(degrees, [1, 2, 4, 10])
        hidden += np.bincount(kinds, complete.layer("L1").degrees() - degrees)
        ends = [end for edges in added(seen, "L1", 0.1, 20) for edge in edges for end in edge]
        placed += np.bincount(kinds[ends]) / 20
    assert placed == pytest.approx(hidden, rel=0.15)


def test_hidden_edges_are_placed_far_better_than_by_degree():
    hits = by_degree = 0
    for seed in range(5):
        seen = with_edges_hidden(AARHUS, seed)
        hidden = set(map(tuple, AARHUS.edges("lunch").tolist()))
        hidden -= set(map(tuple, seen.edges("lunch").tolist()))
        new = added(seen, "lunch", 0.1)
        hits += np.mean([len(edges & hidden) / len(edges) for edges in new])
        degrees = seen.layer("lunch").degrees()
        products = np.triu(np.outer(degrees, degrees), 1)
        products[tuple(seen.edges("lunch").T)] = 0
        by_degree += sum(products[pair] for pair in hidden) / products.sum()
    assert hits > 5 * by_degree


def test_a_plan_for_missing_edges_holds_where_a_trusting_one_collapses():
    complete = mr.Model(["ER"] * 2, 400).sample(7)
    seen, goals = with_edges_hidden(complete, 7), halves(complete)
    truth = scorer(complete, goals, 120)
    trusting = balanced(mr.optimize_removal(seen, goals, effort=0.1))
    careful = balanced(mr.optimize_removal(seen, goals, missing=0.1, effort=0.05))
    assert len(careful.removed) == 120
    assert truth(careful.removed).min() > max(0.75, truth(trusting.removed).min() + 0.15)
    warned = mr.evaluate_removal(seen, goals, trusting.removed, missing=0.1)
    assert warned.o_destroy_range[1] < trusting.o_destroy - 0.05


def test_forecasts_are_unbiased_and_their_ranges_hold():
    errors, held = [], []
    for seed in range(12):
        complete = mr.Model(["ER"] * 2, 150).sample(seed)
        seen, goals = with_edges_hidden(complete, seed), halves(complete)
        hubs = np.argsort(-seen.layer("L1").degrees(), kind="stable")[:25]
        plan = mr.evaluate_removal(seen, goals, hubs, missing=0.1)
        for name, (low, high) in plan.size_ranges.items():
            truth = slow_largest(complete, name, hubs)
            errors.append(plan.sizes[name] / truth - 1)
            held.append(low <= truth <= high)
    assert abs(np.mean(errors)) < 0.05
    assert 0.8 <= np.mean(held) < 1


@pytest.mark.parametrize("missing", [0, {"facebook": 0.2}])
def test_a_plan_evaluates_to_its_own_figures(missing):
    plan = mr.optimize_removal(AARHUS, AARHUS_GOALS, 0.4, missing=missing, effort=0.02)[0]
    again = mr.evaluate_removal(
        AARHUS, AARHUS_GOALS, AARHUS.names_of(plan.removed), missing=missing
    )
    assert (again.o_destroy, again.o_keep) == pytest.approx((plan.o_destroy, plan.o_keep))
    assert again.size_ranges == plan.size_ranges
    uncertain = [name for name, (low, high) in plan.size_ranges.items() if low < high]
    assert uncertain == (["facebook"] if missing else [])


def test_the_fewest_removals_allow_for_missing_edges():
    reached = {0: [], 0.1: []}
    for seed in range(4):
        complete = mr.Multiplex.from_networkx({"a": nx.gnm_random_graph(150, 240, seed)})
        for missing, found in reached.items():
            seen = with_edges_hidden(complete, seed)
            plan = mr.fewest_removals(seen, mr.Goals(["a"]), 0.1, missing=missing, effort=0.01)
            found.append(slow_largest(complete, "a", plan.removed) <= 15)
    assert sum(reached[0]) <= 1
    assert sum(reached[0.1]) >= 3


@pytest.mark.parametrize("density", [0, 0.03, 1])
@pytest.mark.parametrize("directed", [False, True])
def test_empty_sparse_and_complete_layers_can_miss_edges(density, directed):
    graphs = random_network(0, density=density, layers=1, directed=directed).to_networkx()
    net = mr.Multiplex.from_networkx(graphs | {"b": nx.path_graph(graphs["a"], type(graphs["a"]))})
    plan = mr.evaluate_removal(net, halves(net), [0], missing=0.5)
    assert slow_largest(net, "a", [0]) <= plan.sizes["a"] <= 11
