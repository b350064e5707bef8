"""The table of what can count as damage. No other module asks for an outcome by its name."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support.arrays import Floats


@dataclass(frozen=True)
class Outcome:
    """A formula, its unit and its words.

    The formula is the sum of `worth(s, N)` over the sizes s of a layer's components. With no
    `worth`, it is the largest s. One that is not `of_components` has its own kind of `Measure`.
    """

    name: str
    choice: str  # in a menu
    fits: str  # when to choose it
    title: str  # of an axis or a table
    share: str  # what S is
    clause: str  # says that it is {amount}
    assumption: str = ""
    worth: Callable[[Floats, int], Floats] | None = None
    unit: str = "node"
    average: bool = False  # over the chance that each edge transmits
    joins_layers: bool = False  # whether the layers of one goal share one figure
    of_components: bool = True
    resolution: float = 0.5  # the least difference between two values that a score may rest on

    def __reduce__(self) -> tuple[Callable[[str], "Outcome"], tuple[str]]:
        return _named, (self.name,)  # a formula cannot be pickled for another process

    @property
    def by_largest(self) -> bool:
        return self.of_components and self.worth is None

    @property
    def is_the_papers(self) -> bool:
        """Each layer's own largest component, which the theory and the pictures show."""
        return self.by_largest and not self.joins_layers

    def worths(self, n_nodes: int) -> Floats:
        """Of a component of 0 to N nodes."""
        sizes = np.arange(1.0, n_nodes + 1)
        return np.append(0.0, self.worth(sizes, n_nodes) if self.worth else sizes)


LARGEST = Outcome(
    "largest",
    "Largest connected group",
    "Fits when one big piece is what matters, as in the paper.",
    "Largest component",
    "the share of all nodes in a layer's largest connected group",
    "the largest connected group has {amount}",
)
PAIRS = Outcome(
    "pairs",
    "Connected pairs",
    "Fits when every piece matters, as for travel or messages.",
    "Connected pairs",
    "the share of all pairs of nodes that a path in the layer still joins",
    "paths join {amount}",
    worth=lambda size, n: size * (size - 1) / 2,
    unit="pair",
)
# An epidemic's final size as bond percolation: Newman, Phys. Rev. E 66, 016128 (2002).
_OUTBREAK = Outcome(
    "outbreak",
    "Size of an outbreak",
    "Fits when something spreads by chance, like a disease or a rumour.",
    "Expected outbreak",
    "the share of all nodes that an outbreak from a random node reaches, on average",
    "an outbreak reaches {amount}",
    "An outbreak starts at one node, chosen at random. Each edge has one chance to transmit, "
    "whatever its direction or weight, and a removed node reaches nobody.",
    worth=lambda size, n: size**2 / n,
    average=True,
    resolution=0.02,
)
# Interdependent layers: Buldyrev et al., Nature 464, 1025 (2010).
_MUTUAL = Outcome(
    "mutual",
    "Layers that fail together",
    "Fits when a node needs all layers of its goal, like power and control.",
    "Mutual component",
    "the share of all nodes in the largest group that is connected in every layer of its goal",
    "the largest mutually connected group has {amount}",
    "The layers of one goal fail together, so they share one figure. A goal with a single layer "
    "just has its largest component.",
    joins_layers=True,
)
WEIGHT = Outcome(
    "weight",
    "Total weight",
    "Fits when each edge is an activity that adds up, like conflict or traffic.",
    "Weight left",
    "the share of a layer's total weight that remains",
    "the edges that remain have {amount}",
    "An edge goes when either of its nodes does, and the others stay as they were. With no "
    "weights, each edge counts 1.",
    unit="",
    of_components=False,
    resolution=1e-8,
)
OUTCOMES = {outcome.name: outcome for outcome in (LARGEST, PAIRS, _OUTBREAK, _MUTUAL, WEIGHT)}

# These two are asked for with a `Spread`, and not by name.
SPREAD = replace(
    _OUTBREAK,
    name="spread",
    share="the share of all nodes that an outbreak reaches, on average",
    assumption="Each contact has one chance to transmit, in any of the layers and in any order of "
    "time. A chosen node is never infected, and passes nothing on.",
    joins_layers=True,
)
MESSAGE = replace(
    SPREAD,
    name="message",
    title="Expected reach",
    share="the share of all nodes that a message from the chosen ones reaches, on average",
    clause="the message reaches {amount}",
    assumption="The chosen nodes start the message, and each contact has one chance to pass it "
    "on. A message and an outbreak do not act on each other.",
    of_components=False,
)


def _named(name: str) -> Outcome:
    return (OUTCOMES | {x.name: x for x in (SPREAD, MESSAGE)})[name]
