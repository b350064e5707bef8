"""Directed spreads that either die out or take off, which small samples get wrong."""

import functools

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph

import multirank_core as mr
from multirank_core.plans import Question, outcome_values
from multirank_core.removal.spreading.transmission import Draws

pytestmark = pytest.mark.filterwarnings("ignore::multirank_core.MultirankWarning")
GOALS = mr.Goals("a")


@functools.cache
def with_hubs(n_nodes):
    rng, odds = np.random.default_rng(0), (np.arange(n_nodes) + 3.0) ** -0.6
    graph = nx.empty_graph(n_nodes, nx.DiGraph)
    tails, heads = rng.choice(n_nodes, (2, 3 * n_nodes), p=odds / odds.sum()).tolist()
    counts = rng.integers(1, 6, len(tails)).tolist()
    graph.add_weighted_edges_from(zip(tails, heads, counts, strict=True))
    return mr.Multiplex.from_networkx({"a": graph})


def reach_of_each(n_nodes, arcs, first_cases):
    graph = sparse.csr_array((np.ones(len(arcs)), tuple(arcs.T)), (n_nodes, n_nodes))
    return [len(csgraph.breadth_first_order(graph, node)[0]) for node in first_cases]


@pytest.mark.parametrize("density", [0.02, 0.04, 0.1])
@pytest.mark.parametrize("seed", range(3))
def test_a_sure_spread_from_any_node_is_exact_for_every_set(seed, density):
    graph = nx.gnp_random_graph(40, density, seed, directed=True)
    net, rng = mr.Multiplex.from_networkx({"a": graph}), np.random.default_rng(seed)
    sets = [rng.permutation(40)[:count] for count in range(41)]
    expected = []
    for removed in sets:
        left = graph.subgraph(set(graph) - set(removed.tolist()))
        expected.append(sum(1 + len(nx.descendants(left, node)) for node in left) / 40)
    values = outcome_values(Question(net, GOALS, outcome=mr.Spread(1.0)), sets)
    assert values[:, 0] == pytest.approx(expected)


def test_compared_rows_are_possible_and_true():
    net, rng = with_hubs(5000), np.random.default_rng(1)
    arcs, chances = net.edges("a"), 1 - 0.85 ** net.weights("a")
    truth = np.mean(
        [
            reach_of_each(5000, arcs[rng.random(len(arcs)) < chances], rng.integers(5000, size=200))
            for _ in range(60)
        ]
    )
    table = mr.evaluate_removal(net, GOALS, np.arange(5), outcome=mr.Spread(0.15)).compare()
    assert table.a["none"] == pytest.approx(truth, rel=0.04)
    assert table.a["none"] > table.a["random"] > table.a["plan"]
    (none_low, none_high), (low, high) = (
        table.attrs["ranges"][row]["a"] for row in table.index[:2]
    )
    assert high - low >= 0.9 * (none_high - none_low) > 0


@pytest.mark.parametrize(("sources", "tolerance"), [((), 0.02), (["200"], 0.05)])
def test_an_untreated_share_is_met(sources, tolerance):
    spread = mr.Spread(untreated=0.2, sources=sources)
    plan = mr.evaluate_removal(with_hubs(5000), GOALS, [], outcome=spread)
    assert plan.sizes["a"] == pytest.approx(1000, rel=tolerance)


def test_small_shares_of_a_sample_are_unbiased():
    """One arc, which transmits one time in five, leads to a large cascade."""
    graph = nx.DiGraph([(0, 1, {"weight": 0.2})])
    graph.add_edges_from((1, leaf, {"weight": 1}) for leaf in range(2, 20_000))
    contacts = mr.Spread(weights="chances").contacts(
        mr.Multiplex.from_networkx({"a": graph}).layers
    )
    means = []
    for index in range(400):
        parts = list(Draws(0, (index,), 200).cascades(contacts, np.array([0])))
        means.append(np.concatenate([np.diff(part.first) for part in parts]).mean())
    assert np.mean(means) == pytest.approx(4001, rel=0.12)


def test_the_fewest_removals_have_few_to_spare():
    net, spread = with_hubs(5000), mr.Spread(0.15)
    plan = mr.fewest_removals(net, GOALS, 0.04, outcome=spread, effort=0.1)
    assert 0.9 * 200 < plan.sizes["a"] <= 200
    hubs = plan.removed[np.argsort(-net.layer("a").degrees()[plan.removed])]
    fewer = hubs[: int(0.95 * len(hubs))]
    assert outcome_values(Question(net, GOALS, outcome=spread), [fewer])[0, 0] > 200
