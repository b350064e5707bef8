"""The outcome "largest": each layer's own largest component, as in the paper."""

from multirank_core.removal.measures.contract import Outcome
from multirank_core.removal.measures.of_components import LargestMeasure

LARGEST = Outcome(
    name="largest",
    choice="Largest connected group",
    fits="Fits when one big piece is what matters, as in the paper.",
    title="Largest component",
    share="the share of all nodes in a layer's largest connected group",
    clause="the largest connected group has {amount}",
)


class LargestComponent(LargestMeasure):
    """The number of nodes in the largest component of one layer."""

    outcome = LARGEST
