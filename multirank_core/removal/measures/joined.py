"""The outcome "joined": the largest component of one goal's layers taken together."""

from collections.abc import Sequence

from multirank_core._support.arrays import Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.measures.contract import Outcome
from multirank_core.removal.measures.of_components import LargestMeasure


class JoinedComponent(LargestMeasure):
    """The size of the largest component when a path may change layers at any node."""

    outcome = Outcome(
        name="joined",
        choice="Layers joined into one",
        fits="Fits when one can change between layers, as passengers change lines.",
        title="Largest component",
        share="the share of all nodes in the largest group that the layers of its goal connect "
        "together",
        clause="the largest group that the layers connect together has {amount}",
        assumption="A path may change between the layers of one goal at any node, so they share "
        "one figure.",
        joins_layers=True,
    )

    def hub_scores(self, layers: Sequence[Layer]) -> Ints:
        """Return each node's number of neighbours. One that is linked in two layers counts once."""
        [graph] = self.graphs(layers)
        return Layer.from_pairs("", graph.n_nodes, graph.edges[:, 0], graph.edges[:, 1]).degrees()
