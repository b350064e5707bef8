"""Slow, plain versions of the science, and small random networks to try them on."""

import io
import os
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import multirank_core as mr

ROOT = Path(__file__).resolve().parents[1]
PUBLIC_DATA = Path(os.environ.get("MULTIRANK_DATA", ROOT.parent / "shared" / "data"))
AARHUS_GOALS = mr.Goals(["facebook", "leisure"], ["work", "coauthor", "lunch"])
needs_public_data = pytest.mark.skipif(
    not PUBLIC_DATA.is_dir(), reason="set MULTIRANK_DATA to the folder of public data sets"
)


def halves(source):
    names = source.layer_names
    return mr.Goals(names[: len(names) // 2], names[len(names) // 2 :])


def random_network(seed, n=12, layers=3, density=0.25, directed=False, weighted=False):
    rng = np.random.default_rng(seed)
    graphs = {}
    for name in "abcdefgh"[:layers]:
        graph = nx.gnp_random_graph(n, density, seed=int(rng.integers(2**31)), directed=directed)
        for *_, data in graph.edges(data=True) if weighted else ():
            data["weight"] = float(rng.choice([0.5, 1, 2, 4]))
        graphs[name] = graph
    return mr.Multiplex.from_networkx(graphs)


def timed_networks():
    """With dates and numbers, blank times, untimed and empty layers, and periods with no row."""
    ward = mr.load_example("synthetic_ward")
    visits = mr.read_multiplex(ROOT / "tests/core/readers/fixtures/visits.csv")
    rows = "time,from,to,weight\n-0.1,a,b,0.1\n1e22,b,a,0.2\n20210314,a,b,0.3\n5,b,c,0\n5,b,c,-2\n"
    numbered = mr.read_multiplex(io.StringIO(rows))
    periods = ward.between("2025-03-12"), ward.between("2030-01-01"), numbered.between(6, 7)
    return [visits, visits.between(None, "2021-03-03"), numbered, *periods]


def slow_distance(one, two):
    n = len(one)
    gaps = (
        abs(np.sign(one[j] - one[i]) - np.sign(two[j] - two[i]))
        for i, j in combinations(range(n), 2)
    )
    return sum(gaps) / (n * (n - 1))


def slow_ranks(scores):
    return [len(scores) - sum(other < score for other in scores) for score in scores]


def slow_largest(net, layer, removed):
    graph = nx.Graph(net.edges(layer).tolist())
    graph.add_nodes_from(range(net.n_nodes))
    graph.remove_nodes_from(np.asarray(removed).tolist())
    return max(map(len, nx.connected_components(graph)), default=0)


def slow_optimum(ranks, weights):
    """The lowest D_con over every ranking with ties."""
    n = ranks.shape[1]
    i, j = np.triu_indices(n, 1)
    candidates = np.array(list(product(range(n), repeat=n)))
    signs = np.sign(candidates[:, i] - candidates[:, j])
    costs = [np.abs(signs - np.sign(row[i] - row[j])).sum(axis=1) for row in ranks]
    return np.average(costs, axis=0, weights=weights).min() / (n * (n - 1))


def named_edges(net):
    """Every (layer, end, end), with undirected ends in alphabetical order."""
    return {
        (layer, *(list if net.is_directed(layer) else sorted)(net.names_of(pair)))
        for layer in net.layer_names
        for pair in net.edges(layer)
    }


JUNK = [
    b'"',
    b"\n",
    b",",
    b" ",
    b"\0",
    b"\xff",
    b"-1",
    b"1e999",
    b"nan",
    b"*",
    b"#",
    b"<",
    b"]",
    b";",
    b"\xc2\xb2",
    b"9" * 30,
]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        to = at + rng.choice([1, 2, 10, 60])
        data = rng.choice(
            [
                data[:at],
                data[at:],
                data[:at] + data[to:],
                data[:to] + data[at:],
                data[:at] + rng.choice(JUNK) + data[at:],
            ]
        )
    return data
