"""Many versions of the layers, packed for the kernels.

Annealing takes another batch every round, so that it cannot come to rely on the accidents of one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.evaluators.forest import Forest
from multirank_core.plans.sampling import Sampler
from multirank_core.removal.measures import Measure

_PER_BATCH = 32  # of a destroyed layer
_PER_BATCH_KEPT = 4  # a large component varies less than a broken one
_BATCH_NODES = 400_000  # versions × nodes, past which batches shrink
_MOST_BATCHES, _POOL_SIZE = 32, 10_000_000  # in nodes and edges


@dataclass(frozen=True, eq=False)
class Versions:
    """A version is one graph; or, for layers that fail together, one graph of each."""

    measures: tuple[Measure, ...]
    first_version: Ints  # measure i has the versions from entry i up to entry i + 1
    first_graph: Ints  # the same, from versions to graphs
    starts: Ints  # (batch, graph, N + 1) into `neighbours`
    neighbours: Ints

    @classmethod
    def of(
        cls, sampler: Sampler, measures: Sequence[Measure], factor: int = 1, batches: int = 0
    ) -> "Versions":
        """`factor` makes batches that many times as large. By default there are as many as fit."""
        n, layers = sampler.question.net.n_nodes, sampler.question.layers
        counts = [_version_count(sampler, measure, factor) for measure in measures]
        graphs = [measure.contacts(layers) for measure in measures]
        size = np.dot(counts, [sum(n + x.expected_edges for x in own) for own in graphs])
        fitting = int(np.clip(_POOL_SIZE // size, 2, _MOST_BATCHES)) if max(counts) > 1 else 1
        batches = batches or fitting
        drawn = [
            edges
            for batch in range(batches)
            for measure, count in zip(measures, counts, strict=True)
            for edges in sampler.versions(measure, count, batch)
        ]
        starts, neighbours = packed(drawn, n)
        firsts = np.cumsum([0, *np.repeat(list(map(len, graphs)), counts)])
        starts = starts.reshape(batches, -1, n + 1)
        return cls(tuple(measures), np.cumsum([0, *counts]), firsts, starts, neighbours)

    @property
    def n_nodes(self) -> int:
        return int(self.starts.shape[2]) - 1

    def forest(self, worth: Floats) -> Forest:
        """On the first batch."""
        return Forest.over(self.counts, self.first_graph, (self.starts[0], self.neighbours), worth)

    def batch(self, turn: int) -> Ints:
        return np.asarray(self.starts[turn % len(self.starts)])

    @cached_property
    def counts(self) -> Ints:
        return np.diff(self.first_version)

    @property
    def sampled(self) -> bool:
        return len(self.starts) > 1


def packed(graphs: Sequence[Ints], n_nodes: int) -> tuple[Ints, Ints]:
    """Node i's neighbours in graph g are `neighbours[starts[g, i] : starts[g, i + 1]]`."""
    shifts = np.repeat(np.arange(len(graphs)) * n_nodes, list(map(len, graphs)))
    side_by_side = Layer("", len(graphs) * n_nodes, np.vstack(graphs) + shifts[:, None])
    starts, neighbours = side_by_side.adjacency()
    starts = np.column_stack([starts[:-1].reshape(-1, n_nodes), starts[n_nodes::n_nodes]])
    return starts.astype(np.uint32), (neighbours % n_nodes).astype(np.uint32)


def _version_count(sampler: Sampler, measure: Measure, factor: int) -> int:
    if not sampler.varies(measure):
        return 1
    usual = _PER_BATCH if measure.destroyed else _PER_BATCH_KEPT
    return int(np.clip(_BATCH_NODES // sampler.question.net.n_nodes, 2, factor * usual))
