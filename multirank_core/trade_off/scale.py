"""O_D and O_K: how well each goal is met, on the scale of each layer taken alone."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.errors import UndefinedError
from multirank_core.removal.components import largest_among
from multirank_core.removal.ensemble import Trial
from multirank_core.removal.selection import survivors

_HUBS_THEN_LEAVES = np.array([[-1], [1]])
_FEW_NODES = 4  # on a shorter scale, one node is worth more than a quarter of it


def bound_sizes(trial: Trial, count: int) -> Ints:
    """(2, L): the largest component without the layer's own highest, then lowest, degree nodes."""
    sizes = np.zeros((2, len(trial.net.layers)), np.int64)
    if count < trial.net.n_nodes:
        for column, layer in enumerate(trial.net.layers):
            present = survivors(layer.degrees()[None], _HUBS_THEN_LEAVES, trial.tie_order, count)
            sizes[:, column] = largest_among(layer, present, 2)
    return sizes


@dataclass(frozen=True, eq=False)
class Scale:
    """Each layer's mean S_min and S_max, in nodes.

    O_D = mean (S_max - S) / (S_max - S_min) over destroyed layers, and
    O_K = mean (S - S_min) / (S_max - S_min) over kept ones; the paper prints them exchanged.
    Degree order is not optimal, so either can pass 1 or fall below 0, and neither is clipped.
    """

    layer_names: tuple[str, ...]
    destroyed: Flags
    smallest: Floats
    largest: Floats

    @property
    def scored(self) -> Flags:
        """A layer has no O unless S_max is at least half a node above S_min."""
        return self.largest - self.smallest >= 0.5 - 1e-9

    @property
    def shares(self) -> Floats:
        """(2, L): what one node in each layer's largest component is worth to O_D and O_K."""
        sides = np.array([self.destroyed, ~self.destroyed]) & self.scored
        for side, goal in zip(sides, ("destroyed", "kept"), strict=True):
            if not side.any():
                raise UndefinedError(
                    f"The trade-off has no value at this f: in every {goal} layer, removing the "
                    "best-connected nodes leaves as large a component as removing the least "
                    "connected. That happens near f = 0 and f = 1, and in empty layers. "
                    "Choose another f, or other layers."
                )
        spans = np.where(self.scored, self.largest - self.smallest, np.inf)
        return np.asarray(sides / spans / sides.sum(axis=1, keepdims=True))

    def scores(self, sizes: Any) -> tuple[Floats, Floats]:
        """O_D and O_K, for sizes whose last axis is the layers."""
        destroy, keep = self.shares
        return (
            ((self.largest - sizes) * destroy).sum(axis=-1),
            ((sizes - self.smallest) * keep).sum(axis=-1),
        )

    @property
    def notes(self) -> list[str]:
        """Which layers have no scale, and which have a very short one."""
        names, spans = np.array(self.layer_names, object), self.largest - self.smallest
        notes = []
        if not self.scored.all():
            notes.append(
                f"Left out of the scores: {phrases.listing(names[~self.scored])}. At this f, "
                "removing such a layer's best-connected nodes does no more harm than removing its "
                "least connected."
            )
        if (short := self.scored & (spans < _FEW_NODES - 1e-9)).any():
            notes.append(
                f"The scores are coarse: the scale from 0 to 1 spans only a few nodes in "
                f"{phrases.listing(names[short])}, so one node moves a layer's score by up to "
                f"{1 / spans[short].min():.2f}. Go by the layers' sizes in nodes, or try another f."
            )
        return notes


def negative_notes(scores: ArrayLike) -> list[str]:
    """What a negative score means, if any of these is one when shown to two decimals."""
    if not (np.asarray(scores, float) < -0.005).any():
        return []
    return [
        "A score below 0 means doing even worse than removing the least connected nodes of a layer "
        "to destroy, or the best connected of a layer to keep."
    ]
