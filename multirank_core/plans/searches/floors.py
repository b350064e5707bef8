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
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes, noise

MARGIN = 1.4  # times the noise, since the forecast will have as much of its own


@dataclass(frozen=True, eq=False)
class Judge:
    sampler: Sampler
    executor: Executor | None

    @classmethod
    def of(
        cls, question: Question, stream: Stream, executor: Executor | None, *, with_errors: bool
    ) -> "Judge":
        return cls(Sampler.of(question, stream, with_errors=with_errors), executor)

    @cached_property
    def intact(self) -> Floats:
        """(part, layer)."""
        return self.sizes(self.sampler.question.flags(())[None])[:, 0]

    def sizes(self, sets: Flags) -> Floats:
        return drawn_sizes(self.sampler, sets, self.executor)

    @property
    def floors(self) -> Floats:
        shares = self.sampler.question.kept_shares
        return shares * self.intact.mean(axis=0) * (1 - 1e-9) if shares.any() else shares

    def _spare(self, sizes: Floats) -> Floats:
        return sizes - (self.sampler.question.kept_shares * self.intact * (1 - 1e-9))[:, None]

    def floors_to_aim_at(self, sets: Flags) -> Floats:
        """Higher by the margin that sets like these will need."""
        if not self.floors.any():
            return self.floors
        margin = MARGIN * np.median(noise(self._spare(self.sizes(sets))), axis=0)
        return np.asarray(self.floors + margin * (self.floors > 0))

    def keeps_floors(self, sizes: Floats, margin: float = MARGIN) -> Flags:
        spare = (self._spare(sizes) if self.floors.any() else sizes)[..., self.floors > 0]
        return np.asarray((spare.mean(axis=0) >= margin * noise(spare)).all(axis=1))

    @property
    def floored_layers(self) -> str:
        layers = zip(self.sampler.question.layers, self.floors, strict=True)
        return phrases.listing(layer.name for layer, floor in layers if floor)

    def refuse_impossible(self, removals: int) -> None:
        """A floor that the forced nodes, or this many removals, must break."""
        if not (floors := self.floors).any():
            return
        question, intact = self.sampler.question, self.intact.mean(axis=0)
        best = self.sizes(question.constraint[None] == FORCED).mean(axis=(0, 1))
        for measure in question.measures:
            for row in measure.rows:
                most = best[row]
                if measure.of_components:
                    most = min(most, measure.whole(question.layers, removals))
                if floors[row] > most:
                    unit = measure.outcome.unit or "unit"
                    raise InputError(
                        f"Keeping {question.kept_shares[row]:.0%} of "
                        f"{phrases.quote(question.layers[row].name)} connected is impossible: that "
                        f"is {phrases.counted(math.ceil(floors[row]), unit)}, and at most "
                        f"{math.floor(most):,} ({math.floor(100 * most / intact[row])}%) can stay "
                        "together. Lower the share or remove fewer nodes."
                    )


def limits_by_measure(
    question: Question, floors: Floats, ceilings: Floats | float = np.inf
) -> Floats:
    """(measure, low and high)."""
    highs = np.broadcast_to(ceilings, floors.shape)
    return np.array([(floors[list(x.rows)].max(), highs[x.rows[0]]) for x in question.measures])
