import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.centrality import CENTRALITIES, paths
from tests.helpers import random_network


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


@pytest.mark.parametrize(("clique", "path"), [(10, 20), (10, 7), (5, 12), (10, 420)])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("copies", [1, 2])
def test_mirror_images_share_an_eigenvector_score(clique, path, directed, copies):
    graph = nx.disjoint_union_all([nx.barbell_graph(clique, path)] * copies)
    net = mr.Multiplex.from_networkx({"x": graph.to_directed() if directed else graph})
    ranks = mr.layer_ranks(net, centrality="eigenvector").reshape(copies, -1)
    assert (ranks == ranks[0, ::-1]).all()
    one_clique = REFERENCES["eigenvector"](nx.lollipop_graph(clique, 12))[0]
    score = CENTRALITIES["eigenvector"](net.layers[0], 0)[0]
    assert score == pytest.approx(one_clique / (2 * copies) ** 0.5, abs=1e-4)


@pytest.mark.parametrize("n", [60, 150, 190])
def test_equal_directed_components_tie_although_their_eigenvalue_is_ill_conditioned(n):
    rng = np.random.default_rng(n)
    weights, twin = rng.lognormal(0, 3, n), rng.permutation(n) + n
    graph = nx.DiGraph()
    for ring in (np.arange(n), twin):
        graph.add_weighted_edges_from(zip(ring, np.roll(ring, -1), weights, strict=True))
    ranks = mr.layer_ranks(mr.Multiplex.from_networkx({"x": graph}), centrality="eigenvector")[0]
    assert (ranks[:n] == ranks[twin]).all()
