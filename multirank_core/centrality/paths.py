"""Centralities from shortest paths. An edge of weight w has length 1 / w: strong links are short.

scipy's compiled Dijkstra finds the distances. It takes weights and a subset of sources, which
sampling needs, and its licence is permissive. On a large layer, the sums over all sources are
estimated from a random sample of them (Brandes and Pich, Int. J. Bifurc. Chaos 17, 2303, 2007).
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.sparse import csgraph

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.centrality.matrix import weight_matrix
from multirank_core.multiplex.layer import Layer

_WORK = 150_000_000  # sources times (nodes + edges); past it, sources are sampled
_FEWEST_SOURCES = 64
_DISTANCES_AT_ONCE = 250_000
_ROUNDING = 1e-12  # Paths whose lengths differ by a smaller share count as equally short.


def source_budget(layer: Layer) -> int:
    """Return the most sources from which this layer's paths are followed."""
    return max(_FEWEST_SOURCES, _WORK // (layer.n_nodes + len(layer.edges)))


def betweenness(layer: Layer, seed: int) -> Floats:
    """Return, summed over all pairs, the share of their shortest paths that pass each node."""
    lengths = _length_matrix(layer)
    sources, nodes_per_source = _choose_sources(layer, seed)
    scores = np.zeros(layer.n_nodes)
    for distances in _distances_from(sources, lengths):
        orders = np.argsort(distances)
        _add_dependencies(lengths.indptr, lengths.indices, lengths.data, distances, orders, scores)
    if layer.directed:
        return scores * nodes_per_source
    return scores * (nodes_per_source / 2)  # Each path was met from both of its ends.


def closeness(layer: Layer, seed: int) -> Floats:
    """Return (r / sum of distances) (r / (N - 1)), over the r nodes that can reach each node.

    This is the form for disconnected graphs of Wasserman and Faust, Social Network Analysis (1994).
    """
    lengths = _length_matrix(layer)
    sources, nodes_per_source = _choose_sources(layer, seed)
    n_reaching, total_distance = np.zeros((2, layer.n_nodes))
    for distances in _distances_from(sources, lengths):
        reaches = np.isfinite(distances) & (distances > 0)
        n_reaching += reaches.sum(axis=0)
        total_distance += distances.sum(axis=0, where=reaches)
    scores = np.zeros(layer.n_nodes)
    np.divide(n_reaching**2, total_distance, out=scores, where=total_distance > 0)
    if nodes_per_source > 1:  # A node in the sample has one source fewer to be reached from.
        scores[sources] *= len(sources) / (len(sources) - 1)
    return np.asarray(scores * nodes_per_source / (layer.n_nodes - 1))


def _length_matrix(layer: Layer) -> Any:
    lengths = weight_matrix(layer)
    lengths.data = 1 / lengths.data
    return lengths


def _choose_sources(layer: Layer, seed: int) -> tuple[Ints, float]:
    """Return the nodes to start paths from, and the number of nodes that each stands for."""
    active = np.flatnonzero(layer.degrees())
    budget = source_budget(layer)
    if len(active) <= budget:
        return active, 1.0
    sources = generator(seed, Stream.SOURCES).choice(active, budget, replace=False)
    return sources, len(active) / budget


def _distances_from(sources: Ints, lengths: Any) -> Iterator[Floats]:
    """Yield the distances to all nodes, with a row for each source, a few sources at a time."""
    batch_size = max(1, _DISTANCES_AT_ONCE // lengths.shape[0])
    for start in range(0, len(sources), batch_size):
        checkpoint(start, len(sources))
        yield csgraph.dijkstra(lengths, indices=sources[start : start + batch_size])


@inner
def _is_on_shortest_path(tail_distance: float, length: float, head_distance: float) -> bool:
    if tail_distance >= head_distance:
        return False
    return tail_distance + length <= head_distance * (1 + _ROUNDING)


@kernel
def _add_dependencies(
    starts: Ints, heads: Ints, lengths: Floats, distances: Floats, orders: Ints, scores: Floats
) -> None:
    """Add to each node's score its share of the shortest paths from some sources.

    Brandes, J. Math. Sociol. 25, 163 (2001). Each row of `distances` belongs to one source, and the
    same row of `orders` lists the nodes from the source outward.
    """
    for row in range(len(distances)):
        distance, order = distances[row], orders[row]
        n_reached = np.isfinite(distance).sum()

        # Going outward, count the shortest paths to each node. Its count is whole by its turn.
        n_paths = np.zeros(len(scores))
        n_paths[order[0]] = 1
        for step in range(n_reached):
            node = order[step]
            for edge in range(starts[node], starts[node + 1]):
                head = heads[edge]
                if _is_on_shortest_path(distance[node], lengths[edge], distance[head]):
                    n_paths[head] += n_paths[node]

        # Going back, short of the source, give each node its share of all that lies beyond it.
        dependency = np.zeros(len(scores))
        for step in range(n_reached - 1, 0, -1):
            node = order[step]
            for edge in range(starts[node], starts[node + 1]):
                head = heads[edge]
                if not _is_on_shortest_path(distance[node], lengths[edge], distance[head]):
                    continue
                if n_paths[head] > 0:
                    dependency[node] += n_paths[node] / n_paths[head] * (1 + dependency[head])
        scores += dependency
