"""Centralities from shortest paths. An edge of weight w has length 1 / w: strong ties are short.

scipy's compiled Dijkstra finds the distances. It takes weights and a subset of sources, which
sampling needs, and its licence is permissive.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.sparse import csgraph

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.centrality.matrix import weight_matrix
from multirank_core.multiplex.layer import Layer

_WORK = 150_000_000  # sources times (nodes + edges); past it, sources are sampled
_FEWEST_SOURCES = 64


def source_budget(layer: Layer) -> int:
    return max(_FEWEST_SOURCES, _WORK // (layer.n_nodes + len(layer.edges)))


def betweenness(layer: Layer, seed: int) -> Floats:
    """The number of shortest paths through a node, with a pair's paths sharing one count."""
    lengths, sources, scale = _prepare(layer, seed)
    scores = np.zeros(layer.n_nodes)
    for distances in _distances(lengths, sources):
        order = np.argsort(distances)
        _add_dependencies(lengths.indptr, lengths.indices, lengths.data, distances, order, scores)
    return scores * (scale if layer.directed else scale / 2)


def closeness(layer: Layer, seed: int) -> Floats:
    """(r / sum of distances) (r / (N - 1)), over the r nodes that can reach the node."""
    lengths, sources, scale = _prepare(layer, seed)
    reached, total = np.zeros((2, layer.n_nodes))
    for distances in _distances(lengths, sources):
        counts = np.isfinite(distances) & (distances > 0)
        reached += counts.sum(axis=0)
        total += distances.sum(axis=0, where=counts)
    scores = np.divide(reached**2, total, out=np.zeros(layer.n_nodes), where=total > 0)
    if scale > 1:  # a sampled source has one source fewer to be reached from
        scores[sources] *= len(sources) / (len(sources) - 1)
    return np.asarray(scores * scale / (layer.n_nodes - 1))


def _prepare(layer: Layer, seed: int) -> tuple[Any, Ints, float]:
    lengths = weight_matrix(layer)
    lengths.data = 1 / lengths.data
    active = np.flatnonzero(layer.degrees())
    budget = source_budget(layer)
    if len(active) <= budget:
        return lengths, active, 1.0
    sources = generator(seed, Stream.SOURCES).choice(active, budget, replace=False)
    return lengths, sources, len(active) / budget


def _distances(lengths: Any, sources: Ints) -> Iterator[Floats]:
    step = max(1, 250_000 // lengths.shape[0])
    for start in range(0, len(sources), step):
        checkpoint(start, len(sources))
        yield csgraph.dijkstra(lengths, indices=sources[start : start + step])


@kernel
def _add_dependencies(
    starts: Ints, targets: Ints, lengths: Floats, distances: Floats, orders: Ints, scores: Floats
) -> None:
    """Brandes's accumulation. Paths whose lengths differ only by rounding count as equal."""
    for source in range(len(distances)):
        distance, order = distances[source], orders[source]
        paths, through = np.zeros(len(scores)), np.zeros(len(scores))
        paths[order[0]] = 1
        reached = np.isfinite(distance).sum()
        for step in range(2 * reached - 1):
            outward = step < reached
            node = order[step if outward else 2 * reached - 1 - step]
            for edge in range(starts[node], starts[node + 1]):
                other = targets[edge]
                if distance[node] >= distance[other]:
                    continue
                if distance[node] + lengths[edge] > distance[other] * (1 + 1e-12):
                    continue
                if outward:
                    paths[other] += paths[node]
                elif paths[other] > 0:
                    through[node] += paths[node] / paths[other] * (1 + through[other])
        scores += through
