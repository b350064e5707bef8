"""Outcomes and scores by scipy alone, so that no benchmark takes the planner's word for them."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components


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
