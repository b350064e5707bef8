"""Trade-off ensembles, S(f), threads and scaling."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import igraph
import networkx as nx
import numpy as np
from scipy import sparse, stats
from scipy.sparse import csgraph

import multirank_core as mr
from benchmarks.measure import HALVES, Row, race, ratio, same, seconds, timed
from multirank_core.removal.ensemble import Ensemble

N, REMOVED, W = 10_000, 3_000, np.linspace(0, 1, 21)
MODEL = mr.Model(["ER"] * 4, N, 0.3)


def numpy_network(rng):
    """The same model, written plainly with numpy."""
    rho = np.cos(0.3 * np.pi)
    latent = rho**0.5 * rng.normal(size=N) + (1 - rho) ** 0.5 * rng.normal(size=(4, N))
    layers = []
    for values in latent:
        u, v = rng.integers(N, size=(2, 15_100))
        keys = np.unique((np.minimum(u, v) * N + np.maximum(u, v))[u != v])
        edges = np.column_stack(np.divmod(rng.permutation(keys)[:15_000], N))
        label = np.empty(N, int)
        label[np.argsort(np.bincount(edges.ravel(), minlength=N))] = np.argsort(values)
        layers.append(label[edges])
    return layers, rng.permutation(N)


def with_scipy(edges):
    """Masks the edges and builds CSR directly, which is quicker than slicing a matrix."""
    sources, targets = edges[np.argsort(edges[:, 0])].T.astype(np.int32, order="C")

    def largest(stays):
        present = np.zeros(N, bool)
        present[stays] = True
        kept = present[sources] & present[targets]
        starts = np.zeros(N + 1, np.int32)
        np.cumsum(np.bincount(sources[kept], minlength=N), out=starts[1:])
        matrix = sparse.csr_array((np.ones(starts[-1]), targets[kept], starts), shape=(N, N))
        return np.bincount(csgraph.connected_components(matrix, directed=False)[1]).max()

    return largest


def with_igraph(edges):
    graph = igraph.Graph(N, edges.tolist())
    return lambda stays: max(graph.induced_subgraph(stays.tolist()).connected_components().sizes())


def with_networkx(edges):
    graph = nx.Graph(edges.tolist())
    return lambda stays: max(map(len, nx.connected_components(graph.subgraph(stays.tolist()))))


def peer_tradeoff(networks, components):
    sizes = []
    for layers, ties in networks:
        priority = np.argsort(ties)

        def survivors(costs, priority=priority):
            return np.argpartition(costs * N + priority, REMOVED)[REMOVED:]

        degrees = [np.bincount(edges.ravel(), minlength=N) for edges in layers]
        destroy = sum(np.cumsum(np.bincount(k)[::-1])[::-1][k] for k in degrees[:2])
        keep = sum(np.cumsum(np.bincount(k))[k] for k in degrees[2:])
        sets = [survivors(step * destroy + (20 - step) * keep) for step in range(21)]
        sizes.append(
            [
                list(map(components(edges), [survivors(-k), survivors(k), *sets]))
                for edges, k in zip(layers, degrees, strict=True)
            ]
        )
    mean = np.mean(sizes, axis=0)
    kept = (mean[:, 2:] - mean[:, :1]) / (mean[:, 1:2] - mean[:, :1])
    return np.array([1 - kept[:2].mean(axis=0), kept[2:].mean(axis=0)])


def ours(count, workers):
    with ThreadPoolExecutor(workers) as pool:
        table = mr.tradeoff(MODEL, HALVES, 0.3, W, count, executor=pool)
    return table[["o_destroy", "o_keep"]].to_numpy().T


def tradeoff():
    trial = Ensemble(MODEL, HALVES).trial(0)
    given = [([layer.edges for layer in trial.net.layers], trial.tie_order)]
    for components in (with_scipy, with_igraph, with_networkx):
        same(np.allclose(peer_tradeoff(given, components), ours(1, 1)), "one network's trade-off")

    def peer(components, count):
        rng = np.random.default_rng(0)
        return peer_tradeoff((numpy_network(rng) for _ in range(count)), components)

    (one, curve), (two, _), (scipy, reference) = race(
        lambda: ours(30, 1), lambda: ours(30, 2), lambda: peer(with_scipy, 30), rounds=3
    )
    same(np.abs(curve - reference).max() < 0.02, "the ensemble's trade-off")
    work = "Trade-off, per realisation (N = 10,000, 4 ER layers, 21 values of w)"
    yield ratio(f"{work}, one thread", one / 30, scipy / 30, "numpy and scipy")
    yield ratio("The same, on the default two threads", two / 30, scipy / 30, "numpy and scipy")
    yield ratio(
        "The same, one thread", one / 30, timed(lambda: peer(with_igraph, 6))[0] / 6, "igraph"
    )
    yield ratio(
        "The same, one thread", one / 30, timed(lambda: peer(with_networkx, 2))[0] / 2, "networkx"
    )


def threads():
    (one, single), (two, double) = race(lambda: ours(200, 1), lambda: ours(200, 2))
    same((single == double).all(), "one thread and two")
    yield ratio("That ensemble, 200 realisations, two threads", two, one, "one thread")


def curves():
    net, order = MODEL.sample(), np.random.default_rng(0).permutation(N)
    layers, counts = [with_igraph(layer.edges) for layer in net.layers], range(0, N, N // 100)
    (fast, whole), (slow, points) = race(
        lambda: [mr.removal_curves(net, order) for _ in range(20)].pop(),
        lambda: [[largest(order[count:]) for count in counts] for largest in layers],
    )
    same((np.round(whole[:, counts] * N) == points).all(), "S(f)")
    yield ratio("S(f) at all 10,001 points, 4 layers", fast / 20, slow, "igraph at 100 points")


def distance():
    n, rng = 10**6, np.random.default_rng(0)
    cases = {
        "no ties": [rng.permutation(n) + 1 for _ in range(2)],
        "degree ranks": mr.layer_ranks(mr.Model(["ER"] * 2, n).sample()),
    }
    for name, (one, two) in cases.items():
        (fast, found), (slow, tau) = race(
            lambda a=one, b=two: mr.kemeny_distance(a, b),
            lambda a=one, b=two: stats.kendalltau(a, b).statistic,
        )
        # tau-b counts concordant less discordant pairs; the tie counts give back the distance.
        t, u, both = (
            (counts @ (counts - 1)) / (n * (n - 1))
            for counts in (
                np.unique(x, return_counts=True)[1] for x in (one, two, one * (n + 1) + two)
            )
        )
        same(abs(found - (1 - both - tau * ((1 - t) * (1 - u)) ** 0.5) / 2) < 1e-9, "the distance")
        yield ratio(f"Kemeny distance, a million nodes, {name}", fast, slow, "`kendalltau`")


_PIPELINE = """
import statistics, time, numpy as np, multirank_core as mr
def run(n):
    start = time.perf_counter()
    net = mr.Model(["ER"] * 4, n).sample()
    ranks = mr.layer_ranks(net)
    mr.distance_matrix(ranks)
    mr.removal_curves(net, np.argsort(mr.consensus(ranks).ranks))
    return time.perf_counter() - start
run(100)
print(*(statistics.median(run(n) for _ in range(5)) for n in (10**5, 10**6)))
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""


def scaling():
    output = subprocess.run(
        [sys.executable, "-c", _PIPELINE], capture_output=True, text=True, check=True
    )
    small, large, kilobytes = map(float, output.stdout.split())
    yield Row(
        "Generate, rank, heatmap, Borda and S(f): 10⁶ nodes against 10⁵",
        f"{large / small:.1f}× the time ({seconds(large)} against {seconds(small)}), "
        f"{kilobytes / 2**20:.2f} GB",
    )
