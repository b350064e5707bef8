"""The outcome "pairs": how many pairs of nodes a path still joins."""

from multirank_core._support.arrays import Floats
from multirank_core.removal.measures.contract import Outcome
from multirank_core.removal.measures.of_components import SumMeasure


class ConnectedPairs(SumMeasure):
    """The objective of the critical node problem (Arulselvan et al. 2009)."""

    outcome = Outcome(
        name="pairs",
        choice="Connected pairs",
        fits="Fits when every piece matters, as for travel or messages.",
        title="Connected pairs",
        share="the share of all pairs of nodes that a path in the layer still joins",
        clause="paths join {amount}",
        unit="pair",
    )

    @staticmethod
    def worth(sizes: Floats, n_nodes: int) -> Floats:
        return sizes * (sizes - 1) / 2
