"""The outcome "outbreak": an epidemic in one layer, with one chance for every linked pair."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import Advice, InputError
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.measures.contract import Measure, Outcome, Request, Search
from multirank_core.removal.measures.of_components import SumMeasure
from multirank_core.removal.spreading.calibration import outbreak_worth
from multirank_core.removal.spreading.transmission import Contacts


@dataclass(frozen=True)
class UniformOutbreak(SumMeasure):
    """The mean number reached from a random node, whatever the edges' weights and directions."""

    outcome = Outcome(
        name="outbreak",
        choice="Size of an outbreak",
        fits="Fits when something spreads by chance, like a disease or a rumour.",
        title="Expected outbreak",
        share="the share of all nodes that an outbreak from a random node reaches, on average",
        clause="an outbreak reaches {amount}",
        assumption="An outbreak starts at one node, chosen at random. Each link has one chance to "
        "transmit, whatever its direction or weight, and a removed node reaches nobody.",
        average=True,
        resolution=0.02,
    )
    search = Search.BRIEF_ANNEALING_AND_SWAPS

    transmission: float = 1.0

    @classmethod
    def create(cls, request: Request) -> Measure:
        if request.transmission is None:
            raise InputError(
                Advice(
                    f"An outbreak in {phrases.listing(request.layer_names)} needs the chance that "
                    "an edge transmits.",
                    "Give one, such as transmission=0.2.",
                    option="transmission",
                    layers=request.layer_names,
                )
            )
        chance = checks.number("The transmission", request.transmission)
        return cls(request.rows, request.destroyed, transmission=chance)

    @staticmethod
    def worth(sizes: Floats, n_nodes: int) -> Floats:
        return outbreak_worth(sizes, n_nodes)

    def graphs(self, layers: Sequence[Layer]) -> list[Contacts]:
        return [replace(graph, chances=self.transmission) for graph in super().graphs(layers)]

    @property
    def simulated(self) -> bool:
        return 0 < self.transmission < 1
