"""Centralities that look at a node's surroundings."""

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core.multiplex.layer import Layer


def out_degree(layer: Layer) -> Ints:
    """Count the arcs that leave each node. On an undirected layer, that is the degree."""
    if not layer.directed:
        return layer.degrees()
    return np.bincount(layer.edges[:, 0], minlength=layer.n_nodes)


def in_degree(layer: Layer) -> Ints:
    """Count the arcs that enter each node. On an undirected layer, that is the degree."""
    if not layer.directed:
        return layer.degrees()
    return np.bincount(layer.edges[:, 1], minlength=layer.n_nodes)


def strength(layer: Layer) -> Floats:
    """Sum the weights at each node, in and out."""
    weights = None if layer.weights is None else np.repeat(layer.weights, 2)
    return np.bincount(layer.edges.ravel(), weights, layer.n_nodes).astype(float)


def core_numbers(layer: Layer) -> Ints:
    """Return the largest k for which each node is in the k-core. Arcs count both in and out."""
    degrees = layer.degrees()
    # Unlike in `layer.adjacency()`, two opposite arcs make a neighbour twice.
    starts = np.append(0, np.cumsum(degrees))
    neighbours = layer.edges[:, ::-1].ravel()[np.argsort(layer.edges.ravel())]
    order = np.argsort(degrees)
    first_with_degree = np.searchsorted(degrees[order], np.arange(degrees.max() + 1))
    _peel(starts, neighbours, degrees, order, np.argsort(order), first_with_degree)
    return degrees


def collective_influence(layer: Layer) -> Ints:
    """Return (k_i - 1) times the sum of (k_j - 1) over the nodes j exactly two steps from i.

    Morone and Makse, Nature 524, 65 (2015). The direction of edges is ignored.
    """
    starts, neighbours = layer.adjacency()
    excess_degrees = np.maximum(np.diff(starts) - 1, 0)
    return np.asarray(excess_degrees * _sum_at_two_steps(starts, neighbours, excess_degrees))


@kernel
def _peel(
    starts: Ints,
    neighbours: Ints,
    degrees: Ints,
    order: Ints,
    position: Ints,
    first_with_degree: Ints,
) -> None:
    """Turn `degrees` into core numbers, by taking off the node of lowest remaining degree in turn.

    Batagelj and Zaveršnik, arXiv:cs/0310049 (2003). Throughout, `order` lists the nodes by
    remaining degree, `position` is its inverse, and `first_with_degree` says where in it each
    degree begins.
    """
    for step in range(len(order)):
        node = order[step]
        for neighbour in neighbours[starts[node] : starts[node + 1]]:
            degree = degrees[neighbour]
            if degree <= degrees[node]:
                continue
            # Swap the neighbour to the front of its degree's block, and let that block begin one
            # later. The neighbour is then the last of the block before.
            front = order[first_with_degree[degree]]
            order[position[neighbour]], order[position[front]] = front, neighbour
            position[neighbour], position[front] = position[front], position[neighbour]
            first_with_degree[degree] += 1
            degrees[neighbour] -= 1


@kernel
def _sum_at_two_steps(starts: Ints, neighbours: Ints, values: Ints) -> Ints:
    """For each node, sum the values of the nodes that are exactly two steps away."""
    sums = np.zeros(len(values), np.int64)
    # A mark holds the node whose search made it, so that no search has to clear the marks.
    seen_from = np.full(len(values), -1)
    for node in range(len(values)):
        one_step_away = neighbours[starts[node] : starts[node + 1]]
        seen_from[node] = node
        for near in one_step_away:
            seen_from[near] = node
        for near in one_step_away:
            for far in neighbours[starts[near] : starts[near + 1]]:
                if seen_from[far] != node:
                    seen_from[far] = node
                    sums[node] += values[far]
    return sums
