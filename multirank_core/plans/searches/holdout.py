"""Judging sets on versions that the search did not see, and against `keep_at_least`."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice, InputError
from multirank_core.plans.question import FORCED, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.plans.sampling.uncertainty import error_of
from multirank_core.removal.tolerances import ROUNDING, SAFETY_MARGIN


@dataclass(frozen=True, eq=False)
class HoldoutScorer:
    """Scores sets on one stream of versions. A floor is the least that a kept layer may be."""

    sampler: Sampler
    executor: Executor | None

    @classmethod
    def of(
        cls, question: Question, stream: Stream, executor: Executor | None, *, with_errors: bool
    ) -> "HoldoutScorer":
        return cls(Sampler.of(question, stream, with_errors=with_errors), executor)

    @property
    def question(self) -> Question:
        return self.sampler.question

    def sizes(self, sets: Flags) -> Floats:
        """Return the outcomes of the rows of `sets`, as a (draw, set, layer) array."""
        return drawn_sizes(self.sampler, sets, self.executor)

    @cached_property
    def intact(self) -> Floats:
        """The (draw, layer) outcomes with no node removed."""
        return self.sizes(self.question.flags(())[None])[:, 0]

    @property
    def floors(self) -> Floats:
        """Each layer's floor in the unit of its outcome, or 0 if it has none."""
        shares = self.question.kept_shares
        if not shares.any():  # and `intact` need not be simulated
            return np.zeros(len(shares))
        return np.asarray(shares * self.intact.mean(axis=0) * (1 - ROUNDING))

    @property
    def floored_layers(self) -> list[str]:
        """The names of the layers that have a floor."""
        layers = zip(self.question.layers, self.floors, strict=True)
        return [layer.name for layer, floor in layers if floor]

    def _above_floors(self, sizes: Floats) -> Floats:
        """Return how far the sizes are above the floors. Each draw has floors of its own."""
        return sizes - (self.question.kept_shares * self.intact * (1 - ROUNDING))[:, None]

    def floors_to_aim_at(self, sets: Flags) -> Floats:
        """Return the floors, raised by the margin that sets like these will need."""
        if not self.floors.any():
            return self.floors
        errors = error_of(self._above_floors(self.sizes(sets)))
        return np.where(self.floors > 0, self.floors + SAFETY_MARGIN * np.median(errors, axis=0), 0)

    def keeps_floors(self, sizes: Floats, margin: float = SAFETY_MARGIN) -> Flags:
        """Return which sets stay above every floor, by `margin` times their error."""
        if not self.floors.any():
            return np.ones(sizes.shape[1], bool)
        above = self._above_floors(sizes)[..., self.floors > 0]
        return np.asarray((above.mean(axis=0) >= margin * error_of(above)).all(axis=1))

    def advice_on_floors(self, cause: str, remedy: str, sets: Flags) -> Advice:
        """Return advice that offers the floors which the nearest of these sets does keep."""
        question, floored, nearest = self.question, self.floors > 0, None
        if len(sets):
            shares = self.sizes(sets)[..., floored] / self.intact[:, floored].mean(axis=0)
            safe = np.maximum(shares.mean(axis=0) - SAFETY_MARGIN * error_of(shares), 0)
            wanted = question.kept_shares[floored]
            best = safe[(wanted - safe).max(axis=1).argmin()]
            offered = np.minimum(wanted, np.floor(100 * best + ROUNDING) / 100)
            nearest = dict(zip(self.floored_layers, offered.tolist(), strict=True))
        return Advice(
            cause, remedy, option="keep_at_least", nearest=nearest, layers=self.floored_layers
        )

    def refuse_impossible_floors(self, removals: int, fallbacks: Flags) -> None:
        """Refuse a floor that the forced nodes, or any so many removals, must break.

        `fallbacks` are sets that answer the question but for its floors.
        """
        question, floors = self.question, self.floors
        if not floors.any():
            return
        with_forced = self.sizes(question.constraint[None] == FORCED).mean(axis=(0, 1))
        for measure in question.measures:
            for row in measure.rows:
                most = min(with_forced[row], measure.most_after(question.layers, removals))
                if floors[row] <= most:
                    continue
                needed = phrases.counted(math.ceil(floors[row]), measure.outcome.unit or "unit")
                percent = math.floor(100 * most / self.intact[:, row].mean())
                cause = (
                    f"Keeping {question.kept_shares[row]:.0%} of "
                    f"{phrases.quote(question.layers[row].name)} connected is impossible: that is "
                    f"{needed}, and at most {math.floor(most):,} ({percent}%) can stay together."
                )
                remedy = "Lower the share or remove fewer nodes."
                raise InputError(self.advice_on_floors(cause, remedy, fallbacks))
