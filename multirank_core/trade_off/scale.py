"""O_D and O_K: how well each goal is met, on the scale of each layer taken alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core.errors import Advice, UndefinedError
from multirank_core.removal.layer_values import by_layer
from multirank_core.removal.measures.contract import Measure, Search
from multirank_core.removal.measures.largest import LARGEST
from multirank_core.removal.measures.weight import WEIGHT
from multirank_core.removal.tolerances import NEVER_ZERO, ROUNDING
from multirank_core.trade_off.scoring import LinearScore, Scoring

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
    could_break: Flags | bool = False  # whether nodes go, and the outcome needs the layer to break

    @classmethod
    def of(
        cls,
        layer_names: tuple[str, ...],
        measures: Sequence[Measure],
        bounds: Floats,
        budget: float,
    ) -> "Scale":
        """Make the scale of some measures from their S_min and S_max, a (2, L) array."""
        needs_breaking = [measure.search is Search.ANNEALING for measure in measures]
        return cls(
            layer_names,
            destroyed=by_layer(measures, [measure.destroyed for measure in measures]) > 0,
            smallest=bounds[0],
            largest=bounds[1],
            resolution=by_layer(measures, [measure.resolution for measure in measures]),
            could_break=(by_layer(measures, needs_breaking) > 0) & (bounds[0] > 1) & (budget > 0),
        )

    @property
    def spans(self) -> Floats:
        """Each layer's S_max - S_min."""
        return self.largest - self.smallest

    @property
    def scored(self) -> Flags:
        """Which layers have a score: those whose span is at least their outcome's resolution."""
        return self.spans >= self.resolution - ROUNDING

    def factors(self, *, or_nan: bool = False) -> tuple[Floats, Floats]:
        """Return what one unit of each layer's outcome is worth to O_D, and to O_K.

        A goal none of whose layers has a score is refused; with `or_nan`, its factors are NaN.
        """
        return (
            self._factors(self.destroyed, "destroyed", or_nan),
            self._factors(~self.destroyed, "kept", or_nan),
        )

    def _factors(self, side: Flags, goal: str, or_nan: bool) -> Floats:
        counted = side & self.scored
        if counted.any():
            return np.asarray(1 / np.where(counted, self.spans, np.inf) / counted.sum())
        if or_nan:
            return np.full(len(side), np.nan)
        raise UndefinedError(self._why_undefined(side, goal))

    def _why_undefined(self, side: Flags, goal: str) -> Advice:
        cause = (
            f"The trade-off has no value at this f: in every {goal} layer, removing the "
            "best-connected nodes does no more harm than removing the least connected."
        )
        layers = np.array(self.layer_names, object)[side].tolist()
        if (side & self.could_break).any():
            return Advice(
                f"{cause} These layers are so dense that nothing breaks.",
                "Use outcome='weight' for an activity that adds up, or a Spread for something that "
                "spreads. A larger f may also do.",
                option="outcome",
                nearest=WEIGHT.name,
                layers=layers,
            )
        return Advice(
            f"{cause} That happens near f = 0 and f = 1, and in empty layers.",
            "Choose another f, or other layers.",
            option="f",
            layers=layers,
        )

    def scores(self, sizes: Any, *, or_nan: bool = False) -> tuple[Floats, Floats]:
        """Return O_D and O_K for outcomes whose last axis is the layers, refusing as `factors`."""
        destroy, keep = self.factors(or_nan=or_nan)
        return (
            ((self.largest - sizes) * destroy).sum(axis=-1),
            ((sizes - self.smallest) * keep).sum(axis=-1),
        )

    def scoring(self, intact: Floats) -> Scoring:
        """Return O_D and O_K for a search, in which every layer counts.

        A layer that has no score counts by its change as a share of its `intact` outcome. That
        change is measured from its bound; or, if no layer of its goal has a score, from its worst.
        """
        spans = np.where(self.scored, self.spans, np.maximum(intact, NEVER_ZERO))
        destroy = self._search_factors(self.destroyed, spans)
        keep = self._search_factors(~self.destroyed, spans)
        worst_destroyed = self.largest if self.scored[self.destroyed].any() else spans
        worst_kept = self.smallest if self.scored[~self.destroyed].any() else np.zeros(len(spans))
        return Scoring(
            destroy=LinearScore(-destroy, offset=float(destroy @ worst_destroyed)),
            keep=LinearScore(keep, offset=float(-keep @ worst_kept)),
        )

    def _search_factors(self, side: Flags, spans: Floats) -> Floats:
        counted = side & self.scored
        n_sharing = np.where(counted, counted.sum(), max(side.sum(), 1))
        return np.where(side, 1 / spans / n_sharing, 0.0)

    @property
    def notes(self) -> list[str]:
        """Which layers have no score, and which have a very short scale."""
        names, notes = np.array(self.layer_names, object), []
        if not self.scored.all():
            notes.append(
                f"Left out of the scores: {phrases.listing(names[~self.scored])}. At this f, "
                "removing such a layer's best-connected nodes does no more harm than removing its "
                "least connected."
            )
        in_whole_units = self.resolution == LARGEST.resolution
        short = self.scored & in_whole_units & (self.spans < _FEW_NODES - ROUNDING)
        if short.any():
            notes.append(
                "The scores are coarse: the scale from 0 to 1 spans only a few nodes in "
                f"{phrases.listing(names[short])}, so one node moves a layer's score by up to "
                f"{1 / self.spans[short].min():.2f}. Go by the layers' sizes in nodes, or try "
                "another f."
            )
        return notes


def negative_notes(scores: ArrayLike) -> list[str]:
    """Return a note on what a negative score means, if any of these is one to two decimals."""
    if not (np.asarray(scores, float) < -0.005).any():
        return []
    return [
        "A score below 0 means doing even worse than removing the least connected nodes of a layer "
        "to destroy, or the best connected of a layer to keep."
    ]
