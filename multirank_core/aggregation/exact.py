"""The Kemeny consensus by integer programming, with scipy's HiGHS.

x[i, j] = 1 ranks profile i above j. A ranking with ties is an x with x[i, j] + x[j, i] <= 1 and
x[i, k] <= x[i, j] + x[j, k]. Constraints of the second kind are added as they are violated.
"""

import math
import time
from typing import Any

import numpy as np
from scipy import optimize, sparse

from multirank_core._support import limits
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.aggregation.profiles import Profiles
from multirank_core.aggregation.search import kemeny_places
from multirank_core.ranks import tally

MOST_PROFILES = 200
_CUTS_PER_ROUND = 20_000


def exact_places(profiles: Profiles, seed: int, time_limit: float) -> tuple[Ints, float]:
    """The best ranking found in the time, and a lower bound on D_con, which it may reach."""
    count = profiles.count
    limits.check(
        "distinct rank profiles for the exact method",
        count,
        MOST_PROFILES,
        "Use the Kemeny method, which also says how near to optimal it is.",
    )
    deadline = time.monotonic() + time_limit
    above, tied = profiles.pair_gains()
    costs = tied - above  # of x[i, j] = 1, relative to a tie
    all_tied = (profiles.weights.sum() * profiles.sizes.sum() ** 2 - tied.sum()) / 2
    np.fill_diagonal(costs, 0)
    unit = max(1.0, np.abs(costs).max() / 1e6)  # keeps the solver's numbers moderate

    places = kemeny_places(profiles, seed)
    best = costs[places[:, None] < places].sum()
    x = ((costs < 0) & (costs < costs.T)).astype(float)  # each pair's own best
    bound = (costs * x).sum()
    cells = np.arange(count * count).reshape(count, count)
    upper = np.triu_indices(count, 1)
    blocks = [_rows(np.column_stack([cells[upper], cells.T[upper]]), [1, 1], count)]
    integral = False
    while bound < best:
        cuts = _violated(x)
        if len(cuts):
            blocks.append(_rows(cuts, [1, -1, -1], count))
        elif np.abs(x - x.round()).max() < 1e-6:
            if (found := (costs * x.round()).sum()) < best:
                places, best = tally(x.round().sum(axis=0).astype(np.int64))[0], found
            bound = best
            break
        else:
            integral = True
        checkpoint()
        if (left := deadline - time.monotonic()) <= 0:
            break
        matrix = sparse.vstack(blocks)
        ceilings = (np.arange(matrix.shape[0]) < len(upper[0])).astype(float)
        result = optimize.milp(
            costs.ravel() / unit,
            integrality=int(integral),
            bounds=optimize.Bounds(0, 1 - np.eye(count).ravel()),
            constraints=optimize.LinearConstraint(matrix, ub=ceilings),
            options={"time_limit": left, "mip_rel_gap": 0},
        )
        proved = result.fun if result.success else result.get("mip_dual_bound")
        if proved is not None and math.isfinite(proved):
            bound = max(bound, math.ceil((proved - 1e-4) * unit))  # costs are whole numbers
        if not result.success:
            break
        x = result.x.reshape(count, count)
    if 0 <= bound - best <= unit:  # met, to the solver's precision
        return places, profiles.cost(places)
    return places, float(all_tied + bound) / profiles.scale


def _violated(x: Floats) -> Ints:
    """The cells (ik, ij, jk) of the most violated transitivity constraints."""
    count = len(x)
    excess = x[:, None, :] - x[:, :, None] - x[None, :, :]
    i, j, k = np.nonzero(excess > 1e-6)
    worst = np.argsort(-excess[i, j, k], kind="stable")[:_CUTS_PER_ROUND]
    return np.column_stack([i * count + k, i * count + j, j * count + k])[worst]


def _rows(cells: Ints, signs: list[int], count: int) -> Any:
    starts = np.arange(len(cells) + 1) * len(signs)
    values = np.tile(signs, len(cells)).astype(float)
    return sparse.csr_array((values, cells.ravel(), starts), shape=(len(cells), count * count))
