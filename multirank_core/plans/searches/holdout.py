"""Judging sets on versions that the search did not see, and against `keep_at_least`."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream
from multirank_core.errors import InputError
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
        return shares * self.intact.mean(axis=0) * (1 - ROUNDING) if shares.any() else shares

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

    def refuse_impossible_floors(self, removals: int) -> None:
        """Refuse a floor that the forced nodes, or any so many removals, must break."""
        question, floors = self.question, self.floors
        if not floors.any():
            return
        intact = self.intact.mean(axis=0)
        with_forced = self.sizes(question.constraint[None] == FORCED).mean(axis=(0, 1))
        for measure in question.measures:
            for row in measure.rows:
                most = min(with_forced[row], measure.most_after(question.layers, removals))
                if floors[row] > most:
                    needed = phrases.counted(math.ceil(floors[row]), measure.outcome.unit or "unit")
                    raise InputError(
                        f"Keeping {question.kept_shares[row]:.0%} of "
                        f"{phrases.quote(question.layers[row].name)} connected is impossible: that "
                        f"is {needed}, and at most "
                        f"{math.floor(most):,} ({math.floor(100 * most / intact[row])}%) can stay "
                        "together. Lower the share or remove fewer nodes."
                    )
