"""Which nodes go first: a whole removal order, or only the first k under many weightings."""

import math
from fractions import Fraction

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.kernels import inner, kernel

_BINS = 1024


def removal_count(f: float, n_nodes: int) -> int:
    """floor(fN + 0.5), with f read as the decimal that was typed: 0.29 of 50 is 15."""
    return math.floor(Fraction(repr(float(f))) * n_nodes + Fraction(1, 2))


def fraction_for(count: int, n_nodes: int) -> float:
    """The shortest decimal whose `removal_count` is this."""
    shares = (round(count / n_nodes, digits) for digits in range(2, 17))
    return next(f for f in shares if removal_count(f, n_nodes) == count)


def removal_order(ranks: Ints, tie_order: Ints) -> Ints:
    """Nodes from the lowest value of `ranks` up. Tied nodes go in the order of `tie_order`."""
    keys = (ranks[tie_order].astype(np.int64) - ranks.min()) << 32 | np.arange(len(ranks))
    keys.sort()
    return np.asarray(tie_order[keys & 0xFFFFFFFF])


@inner
def _cutoff(costs: Ints, count: int, pool: Ints, histogram: Ints) -> tuple[int, int]:
    """The cost of the first survivor, and how many nodes of just that cost are removed.

    Each histogram narrows the candidates to one bin. The first survivor is always among them,
    behind `to_remove` others.
    """
    candidates, size, to_remove = costs, len(costs), count
    while True:
        low = high = candidates[0]
        for i in range(size):
            low = candidates[i] if candidates[i] < low else low
            high = candidates[i] if candidates[i] > high else high
        if low == high:
            return low, to_remove
        shift = 0
        while (high - low) >> shift >= _BINS:
            shift += 1
        histogram[:] = 0
        for i in range(size):
            histogram[(candidates[i] - low) >> shift] += 1
        cell = 0
        while cell < (high - low) >> shift and histogram[cell] <= to_remove:
            to_remove -= histogram[cell]
            cell += 1
        if shift == 0:  # one value to a bin, as with degrees
            return low + cell, to_remove
        kept = 0
        for i in range(size):
            if (candidates[i] - low) >> shift == cell:
                pool[kept] = candidates[i]
                kept += 1
        candidates, size = pool, kept


@kernel
def survivors(table: Ints, weights: Ints, tie_order: Ints, count: int) -> Ints:
    """Bit s says whether a node outlasts the `count` lowest values of `weights[s] @ table`.

    Equal to cutting `removal_order` at `count`, but nothing is sorted.
    """
    n = table.shape[1]
    present = np.zeros(n, np.int32)
    costs, pool, histogram = np.empty(n, np.int64), np.empty(n, np.int64), np.empty(_BINS, np.int64)
    for row in range(len(weights)):
        costs[:] = 0
        for layer in range(len(table)):
            weight = weights[row, layer]
            if weight:
                for node in range(n):
                    costs[node] += weight * table[layer, node]
        cutoff, tied_to_remove = _cutoff(costs, count, pool, histogram)
        for node in range(n):
            present[node] |= (costs[node] >= cutoff) << row
        for i in range(n):
            if tied_to_remove == 0:
                break
            node = tie_order[i]
            tied = costs[node] == cutoff  # too unpredictable to branch on
            present[node] ^= tied << row
            tied_to_remove -= tied
    return present
