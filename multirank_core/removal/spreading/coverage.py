"""The evaluator of a message that the chosen nodes start, and a bound on any such message.

A cascade that runs against the arcs from a random node is a reverse-reachable set: the nodes from
which a message would reach that one. The reach of some seeds is N times the share of such sets
that hold a seed (Borgs et al. 2014). If nodes differ in importance, the sets start from each as
often as that says, and the total importance takes the place of N.
"""

import math

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core._support.progress import checkpoint
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.spreading.cascades import Cascades, Memberships, memberships_of
from multirank_core.removal.tolerances import DIGITS, FINE_ROUNDING, ROUNDING

_RISK = 0.05  # that the bound is too low, by the luck of the sample
_FIRST_STEP, _SHRINKING, _STEPS = 0.25, 0.92, 45  # of the subgradient method


class CoverageEvaluator(Evaluator):
    """Its value is the expected reach of the chosen nodes, by some reverse-reachable sets."""

    _mutable_arrays = ("_seeds_in", "_gains")

    def __init__(self, n_nodes: int, sets: Cascades, whole: float) -> None:
        super().__init__(n_nodes)
        self._sets = sets
        self._memberships = memberships_of(sets, n_nodes)
        self._seeds_in = np.zeros(sets.n_cascades, np.int32)  # by set
        self._gains = np.diff(self._memberships.starts)  # by node, its sets that have no seed
        self._n_covered = 0
        self._whole = whole
        self._reach_per_set = whole / sets.n_cascades

    def _update(self, nodes: Ints, before: Flags) -> float:
        newly_covered, work = _cover(
            self._sets,
            self._memberships,
            nodes.astype(np.int64),
            self.chosen,
            self._seeds_in,
            self._gains,
        )
        self._n_covered += newly_covered
        self.value = self._n_covered * self._reach_per_set
        return work

    def changes(self) -> Floats:
        return np.asarray(self._gains * self._reach_per_set)

    def bound(self, forced: Flags, free: Flags, costs: Floats, budget: float) -> float:
        """Return what no set within the budget reaches beyond, but for a risk of one in twenty.

        Give each set a price p from 0 to 1, and each node the summed prices of its sets. No choice
        then covers more than the sum of 1 - p plus the best fractional knapsack of nodes. That is
        a Lagrangian relaxation (Fisher 1981), whose prices start from the chosen nodes. A Chernoff
        bound then allows for the sample, as in OPIM (Tang et al. 2018).
        """
        n_nodes, n_sets = len(costs), self._sets.n_cascades
        left = budget - costs[forced].sum()
        candidates = np.flatnonzero(free & (costs <= left + ROUNDING))
        most_taken = int(np.searchsorted(np.sort(costs[candidates]).cumsum(), left, "right")) + 1

        prices, worths = np.zeros(n_sets), np.zeros(n_nodes)
        _reprice(self._sets, self._memberships, np.zeros(n_nodes), 0.5, prices, worths)
        taken, step, most_covered = self.chosen.astype(float), 1.0, float(n_sets)
        for turn in range(_STEPS):
            _reprice(self._sets, self._memberships, taken, step / 2, prices, worths)
            taken = forced.astype(float)
            taken[candidates] = _knapsack(worths[candidates], costs[candidates], left, most_taken)
            most_covered = min(most_covered, n_sets - prices.sum() + float((taken * worths).sum()))
            step = _FIRST_STEP * _SHRINKING**turn
            checkpoint()

        allowance = math.log(1 / _RISK) / 2
        with_luck = (math.sqrt(max(most_covered, 0) + allowance) + math.sqrt(allowance)) ** 2
        return min(with_luck * self._reach_per_set, self._whole)


def _knapsack(worths: Floats, costs: Floats, budget: float, most_taken: int) -> Floats:
    """Return the share of each item in the best fractional knapsack, of at most so many items."""
    divisors = np.maximum(costs, FINE_ROUNDING)
    keys = -worths / divisors
    best = np.argpartition(keys, min(most_taken, len(keys)) - 1)[:most_taken]
    best = best[np.lexsort((best, keys[best]))]
    room = budget - costs[best].cumsum() + costs[best]
    shares = np.zeros(len(worths))
    shares[best] = (np.clip(room + FINE_ROUNDING, 0, divisors[best]) / divisors[best]).round(DIGITS)
    return shares


@kernel
def _cover(
    sets: Cascades,
    memberships: Memberships,
    nodes: Ints,
    chosen: Flags,
    seeds_in: Ints,
    gains: Ints,
) -> tuple[int, int]:
    """Count the flipped `nodes` in or out of their sets. Return the sets gained, and the work."""
    starts, sets_of = memberships
    newly_covered = work = 0
    for node in nodes:
        step = 1 if chosen[node] else -1
        for own in sets_of[starts[node] : starts[node + 1]]:
            seeds_in[own] += step
            work += 2
            if seeds_in[own] == chosen[node]:  # its first seed came, or its last went
                newly_covered += step
                for member in sets.nodes[sets.first[own] : sets.first[own + 1]]:
                    gains[member] -= step
                work += 6 + (sets.first[own + 1] - sets.first[own]) // 2
    return newly_covered, work


@kernel
def _reprice(
    sets: Cascades,
    memberships: Memberships,
    taken: Floats,
    step: float,
    prices: Floats,
    worths: Floats,
) -> None:
    """Take a subgradient step: raise the price of a set with no seed, and lower one with two.

    Each node's worth stays the sum of the prices of its sets.
    """
    starts, sets_of = memberships
    seeds_in = np.zeros(len(prices), np.float32)
    for node in np.flatnonzero(taken):
        for own in sets_of[starts[node] : starts[node + 1]]:
            seeds_in[own] += taken[node]
    for own in range(len(prices)):
        rise = min(1.0, max(0.0, prices[own] + step * (1 - seeds_in[own]))) - prices[own]
        if rise:
            prices[own] += rise
            for member in sets.nodes[sets.first[own] : sets.first[own + 1]]:
                worths[member] += rise
