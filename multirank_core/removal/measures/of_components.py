"""Measures that depend only on the sizes of components. Annealing can search any of these."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import sample_sizes
from multirank_core.removal.components import snapshots
from multirank_core.removal.components.articulation import SumEvaluator
from multirank_core.removal.components.forest_state import Forest
from multirank_core.removal.components.graphs import PackedGraphs, pack_graphs, undirected_edges
from multirank_core.removal.components.largest_evaluator import LargestEvaluator
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.measures.contract import Measure, Search, VersionSampler
from multirank_core.removal.spreading.transmission import Contacts, Draws
from multirank_core.removal.tolerances import ROUNDING

_SIZES_CHECKED = 100


class ComponentMeasure(Measure):
    """A measure of the components of some graphs. Subclass one of the two classes below."""

    search = Search.ANNEALING

    @abstractmethod
    def worths(self, n_nodes: int) -> Floats:
        """Return the value that a component of each size from 0 to N has by itself."""

    def graphs(self, layers: Sequence[Layer]) -> list[Contacts]:
        """Return the graph whose components count: by default, all the edges of its layers.

        Where there are several graphs, a component must be connected in each.
        """
        own = self.own(layers)
        edges = np.vstack([undirected_edges(layer) for layer in own])
        return [Contacts(own[0].name, own[0].n_nodes, edges)]

    def whole(self, layers: Sequence[Layer]) -> float:
        return self.most_after(layers, 0)

    def most_after(self, layers: Sequence[Layer], removals: int) -> float:
        return float(self.worths(layers[0].n_nodes - removals)[-1])

    def varies(self, sampler: VersionSampler) -> bool:
        """Return whether the sampler's versions of its graphs differ from each other."""
        certain = all(graph.certain for graph in self.graphs(sampler.layers))
        return not certain or sampler.misses_edges(self.rows)

    def versions_per_batch(self, sampler: VersionSampler, factor: int = 1) -> int:
        """Return how many versions a forest should hold, in a batch `factor` times the usual."""
        if not self.varies(sampler):
            return 1
        if self.destroyed:
            usual = sample_sizes.VERSIONS_PER_BATCH_DESTROYED
        else:
            usual = sample_sizes.VERSIONS_PER_BATCH_KEPT
        affordable = sample_sizes.NODES_PER_BATCH // sampler.layers[0].n_nodes
        return int(np.clip(affordable, 2, factor * usual))

    def draw_versions(
        self, sampler: VersionSampler, batch: int, count: int, n_networks: int | None = None
    ) -> list[Ints]:
        """Return the edges that count, for each graph of each of about `count` versions.

        Each version has a complete network of its own, unless they are to share `n_networks`.
        """
        networks = sampler.networks(batch, n_networks or count, self.rows)
        drawn: list[Ints] = []
        for number, layers in enumerate(networks):
            draws = sampler.draws(1, batch, number)
            for graph in self.graphs(layers):
                drawn += draws.transmitting(graph, count // len(networks))
        return drawn


class LargestMeasure(ComponentMeasure):
    """The size of the largest component that the edges of its layers form."""

    by_largest = True

    def worths(self, n_nodes: int) -> Floats:
        return np.arange(n_nodes + 1.0)

    def _edges(self, layers: Sequence[Layer]) -> Ints:
        """Return its layers' edges as they are, since a repeated pair changes no component."""
        own = self.own(layers)
        return own[0].edges if len(own) == 1 else np.vstack([layer.edges for layer in own])

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        has_nodes = np.bitwise_or.reduce(present) >> np.arange(n_sets) & 1
        sizes = snapshots.largest_for_sets(self._edges(layers), present, n_sets)
        return np.where(has_nodes, sizes, 0.0)

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        return snapshots.largest_curve(self._edges(layers), positions)[counts].astype(float)

    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        n_nodes, count = sampler.layers[0].n_nodes, self.versions_per_batch(sampler)
        graphs = self.draw_versions(sampler, 0, count)
        forest = Forest.allocate(
            pack_graphs(graphs, n_nodes),
            first_graph=np.arange(count + 1) * (len(graphs) // count),
            version_counts=np.array([count]),
            worths=self.worths(n_nodes)[None],
        )
        return LargestEvaluator(forest)


class SumMeasure(ComponentMeasure):
    """A sum over the components of one graph. A subclass says what a component is `worth`."""

    def __init_subclass__(cls) -> None:
        """Refuse a formula that breaks the contract, as soon as its class is defined."""
        worths = cls._tabulate(_SIZES_CHECKED)
        steps = np.diff(worths)
        if not (worths[-1] > 0 and steps[0] >= 0 and (np.diff(steps) >= -ROUNDING).all()):
            raise TypeError(
                f"{cls.__name__}.worth must not be negative, and each further node must add at "
                "least as much to it as the one before, which the annealing relies on. If no "
                "removal raises your outcome even so, subclass Measure instead."
            )

    @staticmethod
    @abstractmethod
    def worth(sizes: Floats, n_nodes: int) -> Floats:
        """Return what a component of each of these sizes adds, in a network of so many nodes."""

    @classmethod
    def _tabulate(cls, n_nodes: int) -> Floats:
        return np.append(0.0, cls.worth(np.arange(1.0, n_nodes + 1), n_nodes))

    def worths(self, n_nodes: int) -> Floats:
        return self._tabulate(n_nodes)

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        [graph], worths = self.graphs(layers), self.worths(len(present))
        sums = [
            snapshots.sum_for_sets(edges, present, n_sets, worths)
            for edges in draws.transmitting(graph)
        ]
        return np.asarray(np.mean(sums, axis=0))

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        [graph], worths = self.graphs(layers), self.worths(len(positions))
        mean: Any = 0.0  # a running one, since the curves may not all fit in memory
        for number, edges in enumerate(draws.transmitting(graph), 1):
            curve = snapshots.sum_curve(edges, positions, worths)[counts]
            mean = mean + (curve - mean) / number
        return np.asarray(mean)

    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        n_nodes = sampler.layers[0].n_nodes
        return SumEvaluator(self.draw_graphs(sampler, share), self.worths(n_nodes))

    def draw_graphs(self, sampler: VersionSampler, share: float) -> PackedGraphs:
        """Draw an evaluator's versions of its graph: this share of the usual number."""
        [graph] = self.graphs(sampler.layers)
        count = 1
        if self.varies(sampler):
            most = sample_sizes.SWAP_COMPLETIONS
            if self.outcome.average:
                most = sample_sizes.SWAP_VERSIONS
            work_of_each = graph.n_nodes + 2 * graph.expected_edges
            count = max(2, int(share * min(most, sample_sizes.SWAP_VERSIONS_WORK / work_of_each)))
        versions = self.draw_versions(sampler, 0, count, min(count, sample_sizes.SWAP_COMPLETIONS))
        return pack_graphs(versions, graph.n_nodes)
