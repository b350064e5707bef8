"""The reach of seeds, as the share of reverse-reachable sets that hold one (Borgs et al. 2014)."""

import math

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core._support.progress import checkpoint
from multirank_core.plans.evaluators import Evaluator
from multirank_core.plans.evaluators.reach import holding
from multirank_core.removal.cascades import Cascades

_RISK = 0.05
_FIRST_STEP, _SHRINKING, _STEPS = 0.25, 0.92, 45  # of the subgradient method


class Coverage(Evaluator):
    _changing = ("_seeds_in", "_gains")

    def __init__(self, n_nodes: int, sets: Cascades) -> None:
        """`sets` are cascades against the arcs, each from a random node."""
        super().__init__(n_nodes)
        self._sets, self._holding = sets, holding(sets, n_nodes)
        self._seeds_in = np.zeros(sets.n_cascades, np.int32)
        self._gains = np.diff(self._holding[0])  # the sets with no seed that each node is in
        self._covered, self._unit = 0, n_nodes / sets.n_cascades

    def _update(self, nodes: Ints, before: Flags) -> float:
        state = self._seeds_in, self._gains
        more, work = _cover(self._sets, *self._holding, nodes.astype(np.int64), self.chosen, *state)
        self._covered += more
        self.value = self._covered * self._unit
        return work

    def changes(self) -> Floats:
        return np.asarray(self._gains * self._unit)

    def bound(self, forced: Flags, free: Flags, costs: Floats, budget: float) -> float:
        """What no set within the budget reaches beyond, but for a risk of one in twenty.

        With any price p from 0 to 1 on each set, no choice covers more than the sum of 1 - p over
        the sets plus the best fractional knapsack of nodes, each worth the prices of its sets. That
        is a Lagrangian relaxation (Fisher 1981), started from the chosen nodes. A Chernoff bound
        then allows for the sample, as in OPIM (Tang et al. 2018).
        """
        prices, worths = np.zeros(len(self._seeds_in)), np.zeros(len(costs))
        candidates = np.flatnonzero(free & (costs <= (left := budget - costs[forced].sum()) + 1e-9))
        most_taken = np.searchsorted(np.sort(costs[candidates]).cumsum(), left, "right") + 1
        taken, step, least = self.chosen.astype(float), 1.0, float(len(prices))
        _reprice(self._sets, *self._holding, np.zeros(len(costs)), 0.5, prices, worths)
        for turn in range(_STEPS):
            _reprice(self._sets, *self._holding, taken, step / 2, prices, worths)
            order = -worths[candidates] / np.maximum(costs[candidates], 1e-12)
            top = np.argpartition(order, min(most_taken, len(order)) - 1)[:most_taken]
            best = candidates[top[np.lexsort((top, order[top]))]]
            room = left - costs[best].cumsum() + costs[best]
            taken = forced.astype(float)
            whole = np.maximum(costs[best], 1e-12)
            taken[best] = (np.clip(room + 1e-12, 0, whole) / whole).round(9)
            least = min(least, len(prices) - prices.sum() + float((taken * worths).sum()))
            step = _FIRST_STEP * _SHRINKING**turn
            checkpoint()
        allowance = math.log(1 / _RISK) / 2
        covered = (math.sqrt(max(least, 0) + allowance) + math.sqrt(allowance)) ** 2
        return min(covered * self._unit, float(len(costs)))


@kernel
def _cover(
    sets: Cascades,
    starts: Ints,
    found: Ints,
    nodes: Ints,
    chosen: Flags,
    seeds_in: Ints,
    gains: Ints,
) -> tuple[int, int]:
    more = work = 0
    for node in nodes:
        step = 1 if chosen[node] else -1
        for own in found[starts[node] : starts[node + 1]]:
            seeds_in[own] += step
            work += 2
            if seeds_in[own] == chosen[node]:  # its first seed came, or its last went
                more += step
                for member in sets.nodes[sets.first[own] : sets.first[own + 1]]:
                    gains[member] -= step
                work += 6 + (sets.first[own + 1] - sets.first[own]) // 2
    return more, work


@kernel
def _reprice(
    sets: Cascades,
    starts: Ints,
    found: Ints,
    taken: Floats,
    step: float,
    prices: Floats,
    worths: Floats,
) -> None:
    """A set's price rises while it is not covered, and falls while it is covered twice."""
    cover = np.zeros(len(prices), np.float32)
    for node in np.flatnonzero(taken):
        for own in found[starts[node] : starts[node + 1]]:
            cover[own] += taken[node]
    for own in range(len(prices)):
        rise = min(1.0, max(0.0, prices[own] + step * (1 - cover[own]))) - prices[own]
        if rise:
            prices[own] += rise
            for member in sets.nodes[sets.first[own] : sets.first[own + 1]]:
                worths[member] += rise
