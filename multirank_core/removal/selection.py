"""Which nodes go first: a whole removal order, or only the first k under many weightings."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.removal.tolerances import FINE_ROUNDING

_BINS = 1024


def removal_count(f: float, n_nodes: int) -> int:
    """Return floor(fN + 0.5), with f read as the decimal that was typed: 0.29 of 50 is 15."""
    return math.floor(Fraction(repr(float(f))) * n_nodes + Fraction(1, 2))


def fraction_for(count: int, n_nodes: int) -> float:
    """Return the shortest decimal whose `removal_count` is this count."""
    shares = (round(count / n_nodes, digits) for digits in range(2, 17))
    return next(f for f in shares if removal_count(f, n_nodes) == count)


def stable_order(values: Ints) -> Ints:
    """Return the stable argsort of whole numbers below 2³¹. Sorting packed keys is far quicker."""
    keys = values.astype(np.int64) << 32 | np.arange(len(values))
    keys.sort()
    return np.asarray(keys & 0xFFFFFFFF)


def removal_order(ranks: Ints, tie_order: Ints) -> Ints:
    """Return the nodes from the lowest value of `ranks` up, with equal ones as in `tie_order`."""
    return np.asarray(tie_order[stable_order(ranks[tie_order] - ranks.min())])


def positions_in(order: Ints) -> Ints:
    """Return each node's position in an order, or -1 for a node that the order lacks."""
    positions = np.full(len(order), -1, np.int32)
    positions[order] = np.arange(len(order), dtype=np.int32)
    return positions


def remaining_after(lost: Any) -> Floats:
    """Return what is left after 0, 1, 2 ... removals, from what is lost at each position."""
    return np.asarray(lost[::-1].cumsum()[::-1], float)


def affordable(order: Ints, costs: Floats, budget: float) -> Ints:
    """Return the nodes bought by going down `order` and passing over those that no longer fit."""
    bought, left = [order[:0]], budget * (1 + FINE_ROUNDING)
    order = order[costs[order] <= left]
    while len(order):  # the first of these always fits, so each pass shortens the order
        spent = np.cumsum(costs[order])
        count = np.searchsorted(spent, left, side="right")
        bought.append(order[:count])
        left -= spent[count - 1]
        order = order[count:][costs[order[count:]] <= left]
    return np.concatenate(bought)


@inner
def _cutoff(values: Ints, count: int, pool: Ints, histogram: Ints) -> tuple[int, int]:
    """Return the value of the first survivor, and how many nodes of just that value are removed.

    This is a radix selection. The first survivor is always among the candidates, behind
    `to_remove` others. Each pass keeps the candidates of one bin, and so narrows their range
    by a factor of hundreds, until one value is left.
    """
    candidates, size, to_remove = values, len(values), count
    while True:
        low = high = candidates[0]
        for index in range(size):
            low = candidates[index] if candidates[index] < low else low
            high = candidates[index] if candidates[index] > high else high
        if low == high:
            return low, to_remove

        shift = 0
        while (high - low) >> shift >= _BINS:
            shift += 1
        histogram[:] = 0
        for index in range(size):
            histogram[(candidates[index] - low) >> shift] += 1

        survivors_bin = 0
        while survivors_bin < (high - low) >> shift and histogram[survivors_bin] <= to_remove:
            to_remove -= histogram[survivors_bin]
            survivors_bin += 1
        if shift == 0:  # one value to a bin, as with degrees
            return low + survivors_bin, to_remove

        kept = 0
        for index in range(size):
            if (candidates[index] - low) >> shift == survivors_bin:
                pool[kept] = candidates[index]
                kept += 1
        candidates, size = pool, kept


@kernel
def survivors(table: Ints, weights: Ints, tie_order: Ints, count: int) -> Ints:
    """Return bits by node: bit s is 1 unless it is among the `count` lowest of weights[s] @ table.

    That equals cutting `removal_order` at `count`, but nothing is sorted.
    """
    n_nodes = table.shape[1]
    present = np.zeros(n_nodes, np.int32)
    values, pool = np.empty(n_nodes, np.int64), np.empty(n_nodes, np.int64)
    histogram = np.empty(_BINS, np.int64)
    for row in range(len(weights)):
        values[:] = 0
        for layer in range(len(table)):
            weight = weights[row, layer]
            if weight:
                for node in range(n_nodes):
                    values[node] += weight * table[layer, node]

        cutoff, tied_to_remove = _cutoff(values, count, pool, histogram)
        for node in range(n_nodes):
            present[node] |= (values[node] >= cutoff) << row
        for place in range(n_nodes):
            if tied_to_remove == 0:
                break
            node = tie_order[place]
            tied = values[node] == cutoff  # too unpredictable to branch on
            present[node] ^= tied << row
            tied_to_remove -= tied
    return present
