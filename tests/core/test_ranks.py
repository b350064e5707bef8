import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.centrality import CENTRALITIES, paths
from multirank_core.distance import independence_baseline
from tests.helpers import random_network, slow_distance, slow_ranks


def test_kept_layers_are_reversed_and_unnamed_ones_left_out():
    net = random_network(0)
    degrees = [[d for _, d in graph.degree] for graph in net.to_networkx().values()]
    ranks = mr.layer_ranks(net, mr.Goals(destroy=["c"], keep=["a"]))
    assert ranks.tolist() == [slow_ranks([-d for d in degrees[0]]), slow_ranks(degrees[2])]


@pytest.mark.parametrize(("low", "high"), [(0, 0), (0, 5), (3, 19), (3, 20), (-1, 5), (0, 10**9)])
def test_whole_scores_rank_alike_inside_and_outside_the_counting_range(low, high, monkeypatch):
    scores = np.append(np.random.default_rng(0).integers(low, high + 1, 18), [low, high])
    monkeypatch.setitem(CENTRALITIES, "degree", lambda *_: scores)
    ranks = mr.layer_ranks(random_network(0, n=20), mr.Goals(destroy=["a"], keep=["b"]))
    assert ranks.tolist() == [slow_ranks(scores), slow_ranks(-scores)]


@pytest.mark.parametrize("seed", range(30))
def test_distance_equals_the_sum_over_pairs(seed):
    rng = np.random.default_rng(seed)
    one, two, three = rng.integers(0, rng.integers(1, 60), (3, rng.integers(2, 40)))
    assert mr.kemeny_distance(one, two) == pytest.approx(slow_distance(one, two))
    assert mr.kemeny_distance(one / 7, two * 10**12) == mr.kemeny_distance(two, one)
    detour = mr.kemeny_distance(one, three) + mr.kemeny_distance(three, two)
    assert mr.kemeny_distance(one, two) <= detour + 1e-12  # contrary to the paper's footnote


def test_aarhus_distances():
    matrix = mr.distance_matrix(mr.layer_ranks(mr.load_example("aarhus")))
    expected = [0.3910, 0.4541, 0.3708, 0.3877, 0.4205, 0.4049, 0.4071, 0.4522, 0.4314, 0.4257]
    assert matrix[np.triu_indices(5, 1)] == pytest.approx(expected, abs=5e-5)


def test_the_baseline_is_the_mean_over_shuffles():
    ranks = mr.layer_ranks(mr.load_example("aarhus"))
    rng = np.random.default_rng(0)
    shuffled = [mr.kemeny_distance(ranks[1], rng.permutation(ranks[2])) for _ in range(2000)]
    assert independence_baseline(ranks)[1, 2] == pytest.approx(np.mean(shuffled), abs=0.003)


def influence(graph):
    graph = nx.Graph(graph)
    onward = {node: max(degree - 1, 0) for node, degree in graph.degree}
    return {
        v: onward[v] * sum(map(onward.get, nx.descendants_at_distance(graph, v, 2))) for v in graph
    }


def length(u, v, data):
    return 1 / data.get("weight", 1)


REFERENCES = {
    "degree": lambda g: dict(g.degree),
    "in_degree": lambda g: dict(g.in_degree if g.is_directed() else g.degree),
    "out_degree": lambda g: dict(g.out_degree if g.is_directed() else g.degree),
    "strength": lambda g: dict(g.degree(weight="weight")),
    "pagerank": lambda g: nx.pagerank(g, tol=1e-14, max_iter=1000),
    "eigenvector": lambda g: nx.eigenvector_centrality(g, 100_000, 1e-13, weight="weight"),
    "betweenness": lambda g: nx.betweenness_centrality(g, normalized=False, weight=length),
    "closeness": lambda g: nx.closeness_centrality(g, distance=length),
    "k_core": nx.core_number,
    "collective_influence": influence,
}


@pytest.mark.parametrize("name", CENTRALITIES)
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
def test_centralities_match_networkx_on_disconnected_layers(name, directed, weighted):
    net = random_network(3, n=40, density=0.05, directed=directed, weighted=weighted)
    for layer, graph in zip(net.layers, net.to_networkx().values(), strict=True):
        expected = REFERENCES[name](graph)
        assert CENTRALITIES[name](layer, 0) == pytest.approx(
            [expected[v] for v in net.nodes], abs=1e-7
        )


@pytest.mark.parametrize("directed", [False, True])
def test_the_sparse_eigenvector_matches_networkx(directed):
    net = random_network(0, n=300, layers=1, density=0.02, directed=directed)
    expected = REFERENCES["eigenvector"](net.to_networkx()["a"])
    assert CENTRALITIES["eigenvector"](net.layers[0], 0) == pytest.approx(
        list(expected.values()), abs=1e-8
    )


@pytest.mark.parametrize("name", CENTRALITIES)
def test_symmetric_nodes_are_tied(name):
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(15, 15))
    twins = mr.Multiplex.from_networkx({"x": nx.disjoint_union(grid, grid), "empty": nx.Graph()})
    ranks = mr.layer_ranks(twins, centrality=name)
    one, two = ranks[0].reshape(2, 15, 15)
    assert (one == two).all() and (one == one.T).all() and (one == one[::-1]).all()
    assert (ranks[1] == 450).all()


@pytest.mark.parametrize("name", ["betweenness", "closeness"])
def test_large_layers_are_sampled_with_a_warning(name, monkeypatch):
    net = mr.Model(["SF"], 600, mean_degree=6).sample()
    exact = mr.layer_ranks(net, centrality=name)[0]
    monkeypatch.setattr(paths, "_WORK", 200 * 2400)
    with pytest.warns(mr.MultirankWarning, match="estimated from 200"):
        first, again = (mr.layer_ranks(net, centrality=name, seed=1)[0] for _ in range(2))
    assert (first == again).all()
    assert 0 < mr.kemeny_distance(exact, first) < 0.12


def test_own_scores_rank_one_layer():
    net = random_network(0, n=4)
    scores = {"0": 0.1, "1": 9, "2": 0.1, "3": -1}
    ranks = mr.layer_ranks(net, centrality={"b": scores})
    assert ranks[1].tolist() == [3, 1, 3, 4]
    assert (ranks[0] == mr.layer_ranks(net)[0]).all()
    with pytest.raises(mr.MultirankError, match="leave out '1', '2', '3'"):
        mr.layer_ranks(net, centrality={"b": {"0": 1}})


def test_centralities_without_a_meaning_are_refused():
    chain = mr.Multiplex.from_networkx({"x": nx.DiGraph([(0, 1, {"weight": -1}), (1, 2)])})
    with pytest.raises(mr.MultirankError, match="negative weights"):
        mr.layer_ranks(chain, centrality="pagerank")
    with pytest.raises(mr.MultirankError, match="no cycle"):
        mr.layer_ranks(
            mr.Multiplex.from_networkx({"x": nx.DiGraph([(0, 1)])}), centrality="eigenvector"
        )
