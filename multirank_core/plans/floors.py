"""`keep_at_least`: the least that each kept layer's outcome may be."""

import math
from concurrent.futures import Executor

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats
from multirank_core._support.seeds import Stream
from multirank_core.errors import InputError
from multirank_core.plans.forecast import drawn_sizes
from multirank_core.plans.problem import FORCED, Problem


def kept_floors(
    problem: Problem, intact: Floats, removals: float, executor: Executor | None
) -> Floats:
    """By layer. Refuses a floor that the forced nodes, or this many `removals`, must break."""
    floors = problem.keep_at_least * intact * (1 - 1e-9)
    if not floors.any():
        return floors
    forced = problem.constraint[None] == FORCED
    best = drawn_sizes(problem, forced, Stream.CHOICE, executor).mean(axis=(0, 1))
    for outcome in problem.outcomes:
        for row in outcome.rows:
            most = min(best[row], outcome.whole(problem.net.n_nodes - int(removals)))
            if floors[row] > most:
                unit = "pair" if outcome.kind == "pairs" else "node"
                raise InputError(
                    f"Keeping {problem.keep_at_least[row]:.0%} of "
                    f"{phrases.quote(problem.layers[row].name)} connected is impossible: that is "
                    f"{phrases.counted(math.ceil(floors[row]), unit)}, and at most "
                    f"{math.floor(most):,} ({math.floor(100 * most / intact[row])}%) can stay "
                    "together. Lower the share or remove fewer nodes."
                )
    return np.asarray(floors)
