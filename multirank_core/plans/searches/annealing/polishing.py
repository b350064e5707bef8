"""Lowering the area under an order's curve, by reinsertion in stretches of every length."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.plans.searches.annealing.objective import Objective
from multirank_core.plans.searches.annealing.reinsertion import AreaWeights, Curve, reinsert
from multirank_core.removal.components.forest import rebuild

_MOST_TRIES = 50  # nodes that are tried for one place
_WORK_PER_SWEEP = 20_000  # what Python itself adds
_FALLEN = 0.05  # of its greatest height, below which a curve hardly matters
_WHOLE_ORDER_CHANCE = 0.03  # that a sweep goes on through the part where the curve has fallen
_ROWS_OF_DRAWS = 997  # a prime, so that places which share a row fall in no pattern


def first_of(order: Ints, count: int) -> Flags:
    """Return a flag for each node, which is set for the first `count` of the order."""
    removed = np.zeros(len(order), bool)
    removed[order[:count]] = True
    return removed


class Polisher:
    """Measures and improves curves on one batch of versions. Only the `free` places change."""

    def __init__(
        self,
        objective: Objective,
        weights: Floats,
        costs: Floats,
        free: range,
        rng: np.random.Generator,
    ) -> None:
        counts = objective.versions.counts
        self._free = free
        self._rng = rng
        self._forest = objective.versions.forest(objective.worths)
        self._weights = AreaWeights(
            heights=(weights / counts).repeat(counts),
            by_largest=objective.by_largest.repeat(counts),
            widths=costs,
        )
        self._trial = Curve(np.zeros(len(costs), np.int64), np.zeros(len(costs) + 1))

    def measure(self, order: Ints) -> Curve:
        """Return the curve of an order."""
        curve = Curve(order.astype(np.int64), np.zeros(len(order) + 1))
        self._sweep(curve, [len(order), 0], tries=0)
        return curve

    def area(self, curve: Curve) -> float:
        return float((curve.levels[1:] * self._weights.widths[curve.order]).sum())

    def horizon(self, curve: Curve) -> int:
        """Return the number of removals after which the curve stays near 0."""
        heights = np.abs(curve.levels)
        last = np.flatnonzero(heights >= _FALLEN * heights.max())[-1]
        return int(np.clip(last + 1, self._free.start + 1, self._free.stop))

    def starting_with(self, removed: Flags, like: Curve) -> Curve:
        """Return the curve of a good order that begins with the flagged nodes."""
        curve = self.measure(like.order[np.argsort(~removed[like.order], kind="stable")])
        self._sweep(curve, [self._free.stop, removed.sum()], _MOST_TRIES // 5)
        self._sweep(curve, [removed.sum(), self._free.start], 2 * _MOST_TRIES)
        return curve

    def polish(self, curve: Curve, work: float) -> None:
        """Improve a curve in place, by sweeps with random cuts, until the work is used up."""
        low, high = self._free.start, self._free.stop
        end = self._forest.work + work
        while self._forest.work < end:
            top, horizon = high, self.horizon(curve)
            if self._rng.random() >= _WHOLE_ORDER_CHANCE:
                top = min(high, self._log_uniform(horizon, 4.5 * horizon) + 2)
            width = self._log_uniform(3, 2 * (top - low) + 2)
            between = np.arange(top - self._rng.integers(1, width + 1), low, -width)
            self._sweep(curve, [top, *between, low], self._log_uniform(2, _MOST_TRIES))
            end -= _WORK_PER_SWEEP

    def _log_uniform(self, least: float, most: float) -> int:
        return int(least * (most / least) ** self._rng.random())

    def _sweep(self, curve: Curve, cuts: list[int], tries: int) -> None:
        rebuild(self._forest, first_of(curve.order, cuts[0]))
        draws = self._rng.random((min(cuts[0] + 1, _ROWS_OF_DRAWS), tries))
        reinsert(self._forest, self._weights, curve, self._trial, np.array(cuts, np.int64), draws)
        checkpoint()
