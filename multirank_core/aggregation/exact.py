"""The Kemeny consensus by integer programming, with scipy's HiGHS.

The variable above[i, j] is 1 if profile i ranks above profile j. These describe a ranking with
ties if they meet two kinds of constraint:

    above[i, j] + above[j, i] <= 1               no two profiles are above each other
    above[i, k] <= above[i, j] + above[j, k]     transitivity

There are P³ of the second kind, so they are added only once a solution violates them. That is the
cutting-plane method of Grötschel, Jünger and Reinelt (Oper. Res. 32, 1195, 1984).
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
_TOLERANCE = 1e-6  # of the solver, on a variable


def exact_places(profiles: Profiles, seed: int, time_limit: float) -> tuple[Ints, float]:
    """Return the best ranking found in the time, and a lower bound on D_con.

    The ranking is proved optimal if the bound equals its cost.
    """
    limits.check(
        "distinct rank profiles for the exact method",
        profiles.count,
        MOST_PROFILES,
        "Use the Kemeny method, which also says how near to optimal it is.",
    )
    deadline = time.monotonic() + time_limit
    program = _Program(profiles)

    # The optimum lies between the heuristic's cost and that of each pair's own best relation.
    places = kemeny_places(profiles, seed)
    best_cost = program.costs[places[:, None] < places].sum()
    above = ((program.costs < 0) & (program.costs < program.costs.T)).astype(float)
    bound = program.cost_of(above)

    # Each round adds constraints or demands whole numbers, and there are only so many of those.
    while bound < best_cost:
        violated = _violated_triples(above)
        if len(violated):
            program.require_transitivity(violated)
        elif np.abs(above - above.round()).max() >= _TOLERANCE:
            program.whole_numbers = True
        else:  # The best solution under some of the constraints meets them all, so it is optimal.
            above = above.round()
            if program.cost_of(above) < best_cost:
                best_cost = program.cost_of(above)
                places = tally(above.sum(axis=0).astype(np.int64)).codes
            bound = best_cost
            break
        checkpoint()
        seconds_left = deadline - time.monotonic()
        if seconds_left <= 0:
            break
        solution, proved_bound = program.solve(seconds_left)
        bound = max(bound, proved_bound)
        if solution is None:
            break
        above = solution

    if 0 <= bound - best_cost <= program.unit:  # The two meet, to the solver's precision.
        return places, profiles.cost(places)
    return places, float(program.cost_if_all_tied + bound) / profiles.scale


class _Program:
    """The linear program so far. Its costs are whole numbers, relative to tying every pair."""

    def __init__(self, profiles: Profiles) -> None:
        self.count = profiles.count
        saved_above, saved_tied = profiles.pair_gains()
        self.costs = saved_tied - saved_above
        np.fill_diagonal(self.costs, 0)
        cost_without_savings = profiles.weights.sum() * profiles.sizes.sum() ** 2
        self.cost_if_all_tied = (cost_without_savings - saved_tied.sum()) / 2
        self.unit = max(1.0, np.abs(self.costs).max() / 1e6)  # keeps the solver's numbers moderate
        self.whole_numbers = False
        self._constraints: list[Any] = []
        self._ceilings: list[Floats] = []
        i, j = np.triu_indices(self.count, 1)
        self._constrain([(i, j), (j, i)], signs=[1, 1], ceiling=1)

    def cost_of(self, above: Floats) -> float:
        return float((self.costs * above).sum())

    def require_transitivity(self, triples: Ints) -> None:
        i, j, k = triples.T
        self._constrain([(i, k), (i, j), (j, k)], signs=[1, -1, -1], ceiling=0)

    def solve(self, seconds: float) -> tuple[Floats | None, float]:
        """Return the best solution, or None if time ran out, and a cost that none can beat."""
        result = optimize.milp(
            self.costs.ravel() / self.unit,
            integrality=int(self.whole_numbers),
            bounds=optimize.Bounds(0, 1 - np.eye(self.count).ravel()),
            constraints=optimize.LinearConstraint(
                sparse.vstack(self._constraints), ub=np.concatenate(self._ceilings)
            ),
            options={"time_limit": seconds, "mip_rel_gap": 0},
        )
        solution = result.x.reshape(self.count, self.count) if result.success else None
        proved = result.fun if result.success else result.get("mip_dual_bound")
        if proved is None or not math.isfinite(proved):
            return solution, -math.inf
        # Costs are whole numbers, so a bound rounds up, once the solver's error is allowed for.
        return solution, math.ceil((proved - 1e-4) * self.unit)

    def _constrain(self, terms: list[tuple[Ints, Ints]], signs: list[int], ceiling: float) -> None:
        """Add constraints that cap a signed sum. Each term gives a cell of `above` for each."""
        variables = np.column_stack([rows * self.count + columns for rows, columns in terms])
        n_added = len(variables)
        row_starts = np.arange(n_added + 1) * len(signs)
        factors = np.tile(signs, n_added).astype(float)
        shape = (n_added, self.count**2)
        self._constraints.append(sparse.csr_array((factors, variables.ravel(), row_starts), shape))
        self._ceilings.append(np.full(n_added, float(ceiling)))


def _violated_triples(above: Floats) -> Ints:
    """Return the rows (i, j, k) that violate transitivity the most."""
    excess = above[:, None, :] - above[:, :, None] - above[None, :, :]
    is_violated = excess > _TOLERANCE
    worst = np.argsort(-excess[is_violated], kind="stable")[:_CUTS_PER_ROUND]
    return np.argwhere(is_violated)[worst]
