"""Centralities that look at a node's surroundings."""

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core.multiplex.layer import Layer


def degree_at_end(layer: Layer, end: int) -> Ints:
    """Out-degree (end 0) or in-degree (end 1); the plain degree on an undirected layer."""
    if not layer.directed:
        return layer.degrees()
    return np.bincount(layer.edges[:, end], minlength=layer.n_nodes)


def strength(layer: Layer) -> Floats:
    """The sum of the weights at a node, in and out."""
    weights = None if layer.weights is None else np.repeat(layer.weights, 2)
    return np.bincount(layer.edges.ravel(), weights, layer.n_nodes).astype(float)


def core_numbers(layer: Layer) -> Ints:
    """The largest k for which the node is in the k-core. Directed layers count in plus out."""
    degrees = layer.degrees()
    starts = np.append(0, np.cumsum(degrees))
    neighbours = layer.edges[:, ::-1].ravel()[np.argsort(layer.edges.ravel())]
    order = np.argsort(degrees)
    first = np.searchsorted(degrees[order], np.arange(degrees.max() + 1))
    _peel(starts, neighbours, degrees, order, np.argsort(order), first)
    return degrees


def collective_influence(layer: Layer) -> Ints:
    """(k_i - 1) times the sum of (k_j - 1) over nodes two steps from i, ignoring direction."""
    starts, neighbours = layer.adjacency()
    onward = np.maximum(np.diff(starts) - 1, 0)
    return np.asarray(onward * _sum_at_two_steps(starts, neighbours, onward))


@kernel
def _peel(
    starts: Ints, neighbours: Ints, degrees: Ints, order: Ints, at: Ints, first: Ints
) -> None:
    """Take nodes off in order of remaining degree, which keeps `order` sorted by swaps."""
    for step in range(len(order)):
        node = order[step]
        for other in neighbours[starts[node] : starts[node + 1]]:
            degree = degrees[other]
            if degree > degrees[node]:
                front = order[first[degree]]
                order[at[other]], order[at[front]] = front, other
                at[other], at[front] = at[front], at[other]
                first[degree] += 1
                degrees[other] -= 1


@kernel
def _sum_at_two_steps(starts: Ints, neighbours: Ints, values: Ints) -> Ints:
    sums = np.zeros(len(values), np.int64)
    seen_from = np.full(len(values), -1)
    for node in range(len(values)):
        near = neighbours[starts[node] : starts[node + 1]]
        seen_from[node] = node
        for other in near:
            seen_from[other] = node
        for other in near:
            for far in neighbours[starts[other] : starts[other + 1]]:
                if seen_from[far] != node:
                    seen_from[far] = node
                    sums[node] += values[far]
    return sums
