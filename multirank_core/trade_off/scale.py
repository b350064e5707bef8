"""O_D and O_K: how well each goal is met, on the scale of each layer taken alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core.errors import UndefinedError
from multirank_core.removal.measures import Measure, by_layer
from multirank_core.removal.outcomes import LARGEST

_FEW_NODES = 4  # on a shorter scale, one node is worth more than a quarter of it


@dataclass(frozen=True, eq=False)
class Scale:
    """Each layer's mean S_min and S_max, in the unit of its outcome.

    O_D = mean (S_max - S) / (S_max - S_min) over destroyed layers, and
    O_K = mean (S - S_min) / (S_max - S_min) over kept ones; the paper prints them exchanged.
    Degree order is not optimal, so either can pass 1 or fall below 0, and neither is clipped.
    """

    layer_names: tuple[str, ...]
    destroyed: Flags
    smallest: Floats
    largest: Floats
    resolution: Floats | float = LARGEST.resolution

    @classmethod
    def of(
        cls, layer_names: tuple[str, ...], measures: Sequence[Measure], bounds: Floats
    ) -> "Scale":
        destroyed = by_layer(measures, [x.destroyed for x in measures]) > 0
        resolution = by_layer(measures, [x.outcome.resolution for x in measures])
        return cls(layer_names, destroyed, bounds[0], bounds[1], resolution)

    @property
    def scored(self) -> Flags:
        """A layer has no O unless S_max is at least its outcome's resolution above S_min."""
        return self.largest - self.smallest >= self.resolution - 1e-9

    @property
    def shares(self) -> Floats:
        """(2, L): what one unit of each layer's outcome is worth to O_D and O_K."""
        shares = self._shares_or_nan()
        for side, goal in zip(shares, ("destroyed", "kept"), strict=True):
            if np.isnan(side).any():
                raise UndefinedError(
                    f"The trade-off has no value at this f: in every {goal} layer, removing the "
                    "best-connected nodes leaves as large a component as removing the least "
                    "connected. That happens near f = 0 and f = 1, and in empty layers. "
                    "Choose another f, or other layers."
                )
        return shares

    def _shares_or_nan(self) -> Floats:
        sides = np.array([self.destroyed, ~self.destroyed]) & self.scored
        spans = np.where(self.scored, self.largest - self.smallest, np.inf)
        counts = sides.sum(axis=1, keepdims=True)
        return np.asarray(sides / spans / np.where(counts, counts, np.nan))

    def scores(self, sizes: Any, *, or_nan: bool = False) -> tuple[Floats, Floats]:
        """O_D and O_K, for sizes whose last axis is the layers.

        A goal none of whose layers has a scale is refused; with `or_nan`, its score is NaN.
        """
        destroy, keep = self._shares_or_nan() if or_nan else self.shares
        return (
            ((self.largest - sizes) * destroy).sum(axis=-1),
            ((sizes - self.smallest) * keep).sum(axis=-1),
        )

    def scoring(self, intact: Floats) -> Floats:
        """(both sides, layer + 1): a factor for each layer's outcome, and a constant.

        These give O_D and O_K, but every layer counts. One that has no scale adds its change as a
        share of its intact outcome: from its bound, or, where it has to make a score, from 0.
        """
        sides = np.array([self.destroyed, ~self.destroyed])
        spans = np.where(self.scored, self.largest - self.smallest, np.maximum(intact, 1e-9))
        n_scored = (sides & self.scored).sum(axis=1, keepdims=True)
        n_layers = np.maximum(sides.sum(axis=1, keepdims=True), 1)
        factors = sides / spans / np.where(self.scored & (n_scored > 0), n_scored, n_layers)
        high = np.where(n_scored[0] > 0, self.largest, spans)
        low = np.where(n_scored[1] > 0, self.smallest, 0)
        return np.array(
            [np.append(-factors[0], factors[0] @ high), np.append(factors[1], -factors[1] @ low)]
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
        counted = self.resolution >= LARGEST.resolution
        if (short := self.scored & counted & (spans < _FEW_NODES - 1e-9)).any():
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
