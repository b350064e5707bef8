"""`keep_at_least`: the least that each kept layer's outcome may be."""

import math
from concurrent.futures import Executor

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import InputError
from multirank_core.plans.forecast import drawn_sizes
from multirank_core.plans.question import FORCED
from multirank_core.plans.sampling import Sampler


def kept_floors(
    sampler: Sampler, intact: Floats, removals: float, executor: Executor | None
) -> Floats:
    """By layer. Refuses a floor that the forced nodes, or this many `removals`, must break."""
    question = sampler.question
    floors = question.kept_shares * intact * (1 - 1e-9)
    if not floors.any():
        return floors
    forced = question.constraint[None] == FORCED
    best = drawn_sizes(sampler, forced, executor).mean(axis=(0, 1))
    for measure in question.measures:
        for row in measure.rows:
            most = min(best[row], measure.whole(question.net.n_nodes - int(removals)))
            if floors[row] > most:
                unit = measure.outcome.unit
                raise InputError(
                    f"Keeping {question.kept_shares[row]:.0%} of "
                    f"{phrases.quote(question.layers[row].name)} connected is impossible: that is "
                    f"{phrases.counted(math.ceil(floors[row]), unit)}, and at most "
                    f"{math.floor(most):,} ({math.floor(100 * most / intact[row])}%) can stay "
                    "together. Lower the share or remove fewer nodes."
                )
    return np.asarray(floors)
