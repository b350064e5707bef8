"""What a measure must provide, so that every curve, score and search can use it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import ClassVar, Protocol

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.spread import Spread
from multirank_core.removal.spreading.transmission import Draws


@dataclass(frozen=True)
class Outcome:
    """An outcome as its users meet it: its name, its words and its unit."""

    name: str
    choice: str  # in a menu
    fits: str  # when to choose it
    title: str  # of an axis or a table
    share: str  # what S is
    clause: str  # says that it is {amount}
    assumption: str = ""
    unit: str = "node"
    average: bool = False  # whether it is a mean over which edges happen to transmit
    joins_layers: bool = False  # whether the layers of one goal share one figure
    resolution: float = 0.5  # the least difference between two values that a score may rest on

    @property
    def is_the_papers(self) -> bool:
        """Whether it is each layer's own largest component, which the theory describes."""
        return self.name == "largest"


class Search(Enum):
    """The search that suits a measure. `plans.searches.efforts` combines those of a question.

    Annealing suits an outcome that stays flat until a layer breaks, and needs a `ComponentMeasure`.
    Swaps suit one that every node changes a little, and need only an evaluator.
    """

    ANNEALING = auto()
    BRIEF_ANNEALING_AND_SWAPS = auto()
    SWAPS = auto()  # and brief annealing, if another measure of the question calls for it
    ONLY_SWAPS = auto()


@dataclass(frozen=True)
class Request:
    """What the user asked to have measured, in one layer or in several that share a figure."""

    network: Callable[[], Multiplex]  # a model's network is made only if a measure needs it
    layer_names: tuple[str, ...]
    rows: tuple[int, ...]  # their places among the layers that have a goal
    destroyed: bool
    transmission: object = None  # as it was given for these layers, and not yet checked


class VersionSampler(Protocol):
    """Where an evaluator gets its versions of the layers. `plans.sampling.Sampler` is one."""

    @property
    def layers(self) -> Sequence[Layer]:
        """The recorded layers that have a goal."""

    def misses_edges(self, rows: Sequence[int]) -> bool:
        """Return whether any of these layers is taken to have unrecorded edges."""

    def networks(self, batch: int, count: int, rows: Container[int]) -> list[tuple[Layer, ...]]:
        """Return `count` plausible complete networks; or just the recorded one, if that is so."""

    def draws(self, divisor: int, *path: int) -> Draws:
        """Return a source of outbreaks, which is another for each path."""


@dataclass(frozen=True)
class Measure(ABC):
    """One outcome, applied to one layer or to several that share a figure.

    A subclass keeps this contract. tests/core/removal/test_contract.py checks it for each one.

    1. Its value lies between 0 and `whole`.
    2. Choosing one more node never raises it; or, if it `starts_at_chosen`, never lowers it.
    3. `value_for_sets`, `removal_curve` and `evaluator` agree, but for the error of a simulation.
    4. All its randomness comes from the `draws` or the `sampler` that it is given, and sets that
       are asked about together share their luck.
    5. It is hashable and can be pickled, since it keys caches and travels to other processes.

    Methods take `layers`, which are all the layers that have a goal, because a measure is applied
    to many networks: a model's realisations, null models and plausible complete networks.
    """

    outcome: ClassVar[Outcome]
    search: ClassVar[Search] = Search.ONLY_SWAPS
    starts_at_chosen: ClassVar[bool] = False  # whether the chosen nodes are seeds, and not removed
    by_largest: ClassVar[bool] = False  # whether it is the size of one component

    rows: tuple[int, ...]  # its layers' places among those that have a goal
    destroyed: bool
    spread: Spread | None = None  # with its chance settled
    sources: tuple[int, ...] = ()  # known first cases, which cannot be removed

    @classmethod
    def create(cls, request: Request) -> "Measure":
        """Make the measure, or raise an `InputError` if the request does not suit it."""
        return cls(request.rows, request.destroyed)

    @abstractmethod
    def whole(self, layers: Sequence[Layer]) -> float:
        """Return the most that the value can be, which S is a share of. It is above 0."""

    @abstractmethod
    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        """Return the value for each of several sets of chosen nodes.

        Bit s of `present[i]` is 0 if set s chooses node i, and 1 if it leaves that node alone.
        """

    @abstractmethod
    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        """Return the value after each of the rising `counts` of nodes has been chosen.

        Node i is chosen after `positions[i]` others.
        """

    @abstractmethod
    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        """Return an evaluator on a newly drawn sample, which is this share of the usual one."""

    def own(self, layers: Sequence[Layer]) -> list[Layer]:
        """Return the layers that it measures."""
        return [layers[row] for row in self.rows]

    def hub_scores(self, layers: Sequence[Layer]) -> Ints:
        """Return a whole number for each node, higher for a better connected one.

        Choosing the highest and the lowest gives the two ends of the measure's scale.
        """
        first, *others = self.own(layers)
        return sum((layer.degrees() for layer in others), first.degrees())

    def edge_worths(self, layer: Layer) -> Floats | None:
        """Return what each edge counts for in the adaptive rule, or None if all count alike."""
        return None

    def most_after(self, layers: Sequence[Layer], removals: int) -> float:
        """Return a value that it cannot pass once so many nodes are removed, whichever they are."""
        return math.inf

    @property
    def resolution(self) -> float:
        """The least difference between two of its values that a score may rest on."""
        return self.outcome.resolution

    @property
    def simulated(self) -> bool:
        """Whether its value is estimated from random draws."""
        return self.spread is not None

    @property
    def curve_cost(self) -> float:
        """About how many times longer its curve takes than that of the largest component."""
        return 8 if self.outcome.average else 1

    @property
    def most_curve_points(self) -> int:
        """How many values of f a mean curve is worked out at."""
        return 2001  # finer than any screen
