from collections import Counter

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr
from multirank_core.null_models import NULL_MODELS
from tests.helpers import random_network


def traits(net):
    graphs = net.to_networkx().values()
    degrees = [[d for _, d in graph.degree] for graph in graphs]
    return {
        "edges": [graph.number_of_edges() for graph in graphs],
        "degree distribution": [sorted(row) for row in degrees],
        "degrees": degrees,
        "triangles": [sum(nx.triangles(graph).values()) for graph in graphs],
    }


@pytest.mark.parametrize(
    ("kind", "kept"),
    [
        ("FR", {"edges"}),
        ("NLR", {"edges", "degree distribution", "triangles"}),
        ("DPR", {"edges", "degree distribution", "degrees"}),
        ("NLR+DPR", {"edges", "degree distribution"}),
    ],
)
def test_what_each_null_model_keeps_and_destroys(kind, kept):
    net = mr.load_example("aarhus")
    before, after = traits(net), traits(mr.randomize(net, kind))
    assert {trait for trait in before if before[trait] == after[trait]} == kept
    assert mr.randomize(net, kind, 1) == mr.randomize(net, kind, 1) != mr.randomize(net, kind, 2)


@pytest.mark.parametrize("seed", range(5))
def test_directed_swaps_keep_in_and_out_degrees_and_weights(seed):
    net = random_network(seed, n=20, directed=True, weighted=True)
    mixed = mr.randomize(net, "DPR")
    assert mixed != net
    for name in net.layer_names:
        assert (np.sort(mixed.edges(name), axis=0) == np.sort(net.edges(name), axis=0)).all()
        assert sorted(mixed.weights(name)) == sorted(net.weights(name))


@pytest.mark.parametrize("kind", NULL_MODELS)
def test_layers_with_no_possible_swap_end(kind):
    graphs = {"star": nx.star_graph(9), "clique": nx.complete_graph(10), "none": nx.Graph()}
    net = mr.Multiplex.from_networkx(graphs)
    assert mr.randomize(net, kind).describe().edges.tolist() == [9, 45, 0]


def test_shuffled_aarhus_has_the_reference_distances():
    net = mr.load_example("aarhus")
    shuffled = [mr.layer_ranks(mr.randomize(net, "NLR", seed)) for seed in range(150)]
    for method, mean in (("borda", 0.356), ("insertion", 0.336)):
        distances = [mr.consensus(ranks, method).distance for ranks in shuffled]
        assert (np.mean(distances), np.std(distances)) == pytest.approx((mean, 0.013), abs=0.004)


def test_directed_swaps_reach_every_graph_with_those_degrees_equally_often():
    """Two triangles, one of which points wholly at the other: each can only be turned around."""
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)])
    graph.add_edges_from((u, v) for u in range(3) for v in range(3, 6))
    net = mr.Multiplex.from_networkx({"x": graph})
    seen = Counter(mr.randomize(net, "DPR", seed).edges("x").tobytes() for seed in range(400))
    assert len(seen) == 4 and min(seen.values()) > 70
