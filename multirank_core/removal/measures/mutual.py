"""The outcome "mutual": layers that fail together (Buldyrev et al., Nature 464, 1025, 2010)."""

from collections.abc import Sequence

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.components.graphs import undirected_edges
from multirank_core.removal.components.snapshots import mutual_curve
from multirank_core.removal.measures.contract import Outcome
from multirank_core.removal.measures.of_components import LargestMeasure
from multirank_core.removal.spreading.transmission import Contacts, Draws


class MutualComponent(LargestMeasure):
    """The size of the largest set that is connected, through its own members, in every layer.

    With a single layer that is the largest component, which the base class finds more quickly.
    """

    outcome = Outcome(
        name="mutual",
        choice="Layers that fail together",
        fits="Fits when a node needs all layers of its goal, like power and control.",
        title="Mutual component",
        share="the share of all nodes in the largest group that is connected in every layer of its "
        "goal",
        clause="the largest mutually connected group has {amount}",
        assumption="The layers of one goal fail together, so they share one figure. A goal with a "
        "single layer just has its largest component.",
        joins_layers=True,
    )

    def graphs(self, layers: Sequence[Layer]) -> list[Contacts]:
        own = self.own(layers)
        return [Contacts(layer.name, layer.n_nodes, undirected_edges(layer)) for layer in own]

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        if len(self.rows) == 1:
            return super().value_for_sets(layers, present, n_sets, draws)
        # A set is an order of one step: its chosen nodes have the position 0, and the rest 1.
        own, one_step = self.own(layers), np.ones(1, np.int64)
        sizes = [mutual_curve(own, present >> bit & 1, one_step)[0] for bit in range(n_sets)]
        return np.array(sizes, float)

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        if len(self.rows) == 1:
            return super().removal_curve(layers, positions, counts, draws)
        return mutual_curve(self.own(layers), positions, counts).astype(float)

    @property
    def curve_cost(self) -> float:
        return 30 if len(self.rows) > 1 else super().curve_cost

    @property
    def most_curve_points(self) -> int:
        """Fewer than usual, since each point costs a cascade of failures."""
        return 201 if len(self.rows) > 1 else super().most_curve_points
