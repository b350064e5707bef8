"""Many versions of the layers, packed for annealing.

Annealing takes another batch every round, so that it cannot come to rely on the accidents of one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.forest_state import Forest
from multirank_core.removal.components.graphs import PackedGraphs, pack_graphs
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.measures.of_components import ComponentMeasure


@dataclass(frozen=True, eq=False)
class Versions:
    """Batches of versions. A version is one graph; or one of each layer, if they fail together."""

    measures: tuple[ComponentMeasure, ...]
    first_version: Ints  # in a batch, measure i has the versions from entry i up to entry i + 1
    first_graph: Ints  # likewise, from versions to graphs
    starts: Ints  # (batch, graph, N + 1), as in `PackedGraphs`
    neighbours: Ints

    @classmethod
    def of(cls, sampler: Sampler, measures: Sequence[Measure], factor: int = 1) -> "Versions":
        """Draw as many batches as fit, each `factor` times as large as usual."""
        n_nodes, own = sampler.question.net.n_nodes, tuple(map(_of_components, measures))
        counts = [measure.versions_per_batch(sampler, factor) for measure in own]
        graphs = [measure.graphs(sampler.layers) for measure in own]
        n_batches = 1
        if max(counts) > 1:
            works = [sum(n_nodes + graph.expected_edges for graph in each) for each in graphs]
            affordable = sample_sizes.VERSION_POOL_WORK // np.dot(counts, works)
            n_batches = int(np.clip(affordable, 2, sample_sizes.MOST_VERSION_BATCHES))

        drawn = []
        for batch in range(n_batches):
            for measure, count in zip(own, counts, strict=True):
                drawn += measure.draw_versions(sampler, batch, count)
        starts, neighbours = pack_graphs(drawn, n_nodes)
        graphs_by_version = np.repeat([len(each) for each in graphs], counts)
        return cls(
            measures=own,
            first_version=np.cumsum([0, *counts]),
            first_graph=np.cumsum([0, *graphs_by_version]),
            starts=starts.reshape(n_batches, -1, n_nodes + 1),
            neighbours=neighbours,
        )

    @property
    def n_nodes(self) -> int:
        return int(self.starts.shape[2]) - 1

    @cached_property
    def counts(self) -> Ints:
        """How many versions each measure has in a batch."""
        return np.diff(self.first_version)

    @property
    def sampled(self) -> bool:
        """Whether the versions are random, and not just the recorded layers."""
        return len(self.starts) > 1

    def forest(self, worths: Floats) -> Forest:
        """Return a forest on the first batch, with these (measure, size) worths."""
        graphs = PackedGraphs(self.starts[0], self.neighbours)
        return Forest.allocate(graphs, self.first_graph, self.counts, worths)

    def on_batch(self, forest: Forest, turn: int) -> Forest:
        """Return the forest moved to the batch whose turn it is. It must then be rebuilt."""
        return forest._replace(starts=self.starts[turn % len(self.starts)])


def _of_components(measure: Measure) -> ComponentMeasure:
    if not isinstance(measure, ComponentMeasure):
        raise TypeError(
            f"{type(measure).__name__} is no ComponentMeasure, so its search must be ONLY_SWAPS."
        )
    return measure
