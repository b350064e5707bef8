"""The sampled versions of each layer that a search works on.

Missing edges add edges to a version, and transmission drops them. A search takes another batch of
versions every round, so that it cannot come to rely on the accidents of one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.multiplex.layer import Layer, pair_keys
from multirank_core.plans.problem import Problem
from multirank_core.removal.outcomes import Outcome, undirected_edges

_PER_BATCH = 32  # of a destroyed layer
_PER_BATCH_KEPT = 4  # a large component varies less than a broken one
_BATCH_NODES = 400_000  # versions × nodes, past which batches shrink
_MOST_BATCHES, _POOL_SIZE = 32, 10_000_000  # in nodes and edges


@dataclass(frozen=True, eq=False)
class Versions:
    """A version is one graph; or, for layers that fail together, one graph of each."""

    outcomes: tuple[Outcome, ...]
    first_version: Ints  # outcome i has the versions from entry i up to entry i + 1
    first_graph: Ints  # the same, from versions to graphs
    starts: Ints  # (batch, graph, N + 1) into `neighbours`
    neighbours: Ints

    @classmethod
    def of(cls, problem: Problem, outcomes: Sequence[Outcome], factor: int = 1) -> "Versions":
        """`factor` makes batches that many times as large."""
        counts = [_version_count(problem, outcome, factor) for outcome in outcomes]
        size = sum(
            count * (problem.net.n_nodes + outcome.transmission * len(problem.layers[row].edges))
            for outcome, count in zip(outcomes, counts, strict=True)
            for row in outcome.rows
        )
        batches = int(np.clip(_POOL_SIZE // size, 2, _MOST_BATCHES)) if max(counts) > 1 else 1
        graphs = []
        for batch in range(batches):
            for outcome, count in zip(outcomes, counts, strict=True):
                drawn = [_drawn(problem, row, outcome, count, batch) for row in outcome.rows]
                graphs += [x.adjacency() for version in zip(*drawn, strict=True) for x in version]
            checkpoint()
        starts, neighbours = zip(*graphs, strict=True)
        offsets = np.cumsum([0, *map(len, neighbours)])[:-1, None]
        widths = np.repeat([len(outcome.rows) for outcome in outcomes], counts)
        return cls(
            tuple(outcomes),
            np.cumsum([0, *counts]),
            np.cumsum([0, *widths]),
            (np.array(starts) + offsets).astype(np.uint32).reshape(batches, widths.sum(), -1),
            np.concatenate(neighbours).astype(np.uint32),
        )

    @property
    def n_nodes(self) -> int:
        return int(self.starts.shape[2]) - 1

    def batch(self, turn: int) -> Ints:
        return np.asarray(self.starts[turn % len(self.starts)])

    @cached_property
    def counts(self) -> Ints:
        return np.diff(self.first_version)

    @property
    def sampled(self) -> bool:
        return len(self.starts) > 1


def _version_count(problem: Problem, outcome: Outcome, factor: int) -> int:
    if outcome.transmission in (0, 1) and not any(problem.missing[row] for row in outcome.rows):
        return 1
    usual = _PER_BATCH if outcome.destroyed else _PER_BATCH_KEPT
    return int(np.clip(_BATCH_NODES // problem.net.n_nodes, 2, factor * usual))


def _drawn(problem: Problem, row: int, outcome: Outcome, count: int, batch: int) -> list[Layer]:
    layer = problem.layers[row]
    rng = layer_generator(layer.name, problem.seed, Stream.VERSIONS, batch)
    complete = problem.missing_edges[row].completions(count, rng)
    if outcome.transmission == 1:
        return complete
    # Each recorded edge transmits in its exact share of the batch, which takes most noise away.
    recorded = pair_keys(undirected_edges(layer))
    turns = rng.permuted(np.tile(np.arange(count)[:, None], len(recorded)), axis=0)
    versions = []
    for whole, turn in zip(complete, turns, strict=True):
        edges = undirected_edges(whole)
        draws = rng.random(len(edges))
        old = np.searchsorted(pair_keys(edges), recorded)
        draws[old] = (draws[old] + turn) / count
        versions.append(Layer(layer.name, layer.n_nodes, edges[draws < outcome.transmission]))
    return versions
