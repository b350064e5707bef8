"""Outcomes and scores by scipy alone, so that no benchmark takes the planner's word for them."""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components


def labels(n, edges):
    graph = coo_array((np.ones(len(edges)), edges.T), shape=(n, n))
    return connected_components(graph, directed=False)[1]


def sizes(n, edges, removed):
    """Of the components among the nodes that remain."""
    gone = np.isin(np.arange(n), removed)
    return np.bincount(labels(n, edges[~gone[edges].any(axis=1)])[~gone], minlength=1)


def largest(n, edges, removed):
    return sizes(n, edges, removed).max()


def pairs(n, edges, removed):
    return sum(size * (size - 1) // 2 for size in sizes(n, edges, removed).tolist())


def outbreak(n, edges, removed, transmission, draws=2000):
    """Two sets of nodes meet the same outbreaks, which makes their ratio precise."""
    rng = np.random.default_rng(1)
    open_edges = (edges[rng.random(len(edges)) < transmission] for _ in range(draws))
    return np.mean([(sizes(n, x, removed) ** 2).sum() for x in open_edges]) / n


def mutual(n, layers, removed):
    gone = np.isin(np.arange(n), removed)
    layers = [edges[~gone[edges].any(axis=1)] for edges in layers]
    while True:
        found = np.array([labels(n, edges) for edges in layers])
        inside = [(found[:, x[:, 0]] == found[:, x[:, 1]]).all(axis=0) for x in layers]
        if all(x.all() for x in inside):
            return np.bincount(found[0][~gone], minlength=1).max()
        layers = [edges[x] for edges, x in zip(layers, inside, strict=True)]


def scorer(net, goals, count):
    """A function from `count` nodes to their O_D and O_K in `net`."""
    rng, n, bounds = np.random.default_rng(1), net.n_nodes, {}
    for name in goals.destroy + goals.keep:
        edges = net.edges(name)
        degrees = np.bincount(edges.ravel(), minlength=n)
        orders = [np.argsort(degrees + rng.random(n)) for _ in range(200 if n < 200 else 30)]
        low = np.mean([largest(n, edges, order[-count:]) for order in orders])
        high = np.mean([largest(n, edges, order[:count]) for order in orders])
        if high - low >= 0.5:
            bounds[name] = low, high

    def scores(removed):
        kept = {
            name: (largest(n, net.edges(name), removed) - low) / (high - low)
            for name, (low, high) in bounds.items()
        }
        destroy, keep = (
            [kept[x] for x in side if x in kept] for side in (goals.destroy, goals.keep)
        )
        return np.array([1 - np.mean(destroy), np.mean(keep)])

    return scores


def _side_by_side(n, edges, chances, runs, rng):
    """The edges that transmit in each run, with run r on the nodes from rN on."""
    run, edge = np.nonzero(rng.random((runs, len(edges))) < chances)
    return edges[edge] + (n * run)[:, None]


def weighted_outbreak(n, edges, chances, removed, runs=10_000, at_once=500):
    """From a random node, where each undirected edge has its own chance."""
    stays, rng, total = ~np.isin(edges, removed).any(axis=1), np.random.default_rng(99), 0.0
    for _ in range(runs // at_once):
        live = _side_by_side(n, edges[stays], chances[stays], at_once, rng)
        graph = coo_array((np.ones(len(live)), tuple(live.T)), (n * at_once,) * 2)
        total += (np.bincount(connected_components(graph, directed=False)[1]) ** 2).sum()
    return (total / runs - len(removed)) / n


def cascade(n, arcs, chances, sources, removed=(), runs=10_000, at_once=250):
    """From all the sources, along arcs."""
    stays, rng, total = ~np.isin(arcs, removed).any(axis=1), np.random.default_rng(99), 0
    root = n * at_once
    first = np.add.outer(n * np.arange(at_once), sources).ravel()
    for _ in range(runs // at_once):
        live = _side_by_side(n, arcs[stays], chances[stays], at_once, rng)
        live = np.vstack([live, np.column_stack([np.full(len(first), root), first])])
        graph = csr_array((np.ones(len(live)), tuple(live.T)), (root + 1,) * 2)
        total += len(breadth_first_order(graph, root, return_predecessors=False)) - 1
    return total / runs
