"""Which nodes go first: a whole removal order, or only the first k under many weightings."""

import math
from fractions import Fraction

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.kernels import kernel

_BINS = 1024


def removal_count(f: float, n_nodes: int) -> int:
    """floor(fN + 0.5), with f read as the decimal that was typed: 0.29 of 50 is 15."""
    return math.floor(Fraction(repr(float(f))) * n_nodes + Fraction(1, 2))


def removal_order(ranks: Ints, tie_order: Ints) -> Ints:
    """Nodes from the lowest value of `ranks` up. Tied nodes go in the order of `tie_order`."""
    keys = (ranks[tie_order].astype(np.int64) - ranks.min()) << 32 | np.arange(len(ranks))
    keys.sort()
    return np.asarray(tie_order[keys & 0xFFFFFFFF])


def survivors(table: Ints, weights: Ints, tie_order: Ints, count: int) -> Ints:
    """Bit s says whether a node outlasts the `count` lowest values of `weights[s] @ table`.

    Equal to cutting `removal_order` at `count`, but nothing is sorted.
    """
    n = table.shape[1]
    present = np.empty(n, np.int32)
    scratch = np.empty((2, n), np.int64)
    histogram = np.empty(_BINS, np.int64)
    _mark(table, weights, tie_order, count, scratch[0], scratch[1], histogram, present)
    return present


@kernel
def _mark(
    table: Ints,
    weights: Ints,
    tie_order: Ints,
    count: int,
    costs: Ints,
    pool: Ints,
    histogram: Ints,
    present: Ints,
) -> None:
    n = len(costs)
    for node in range(n):
        present[node] = 0
    for row in range(len(weights)):
        for node in range(n):
            costs[node] = 0
        for layer in range(len(table)):
            weight = weights[row, layer]
            if weight:
                for node in range(n):
                    costs[node] += weight * table[layer, node]

        # Narrow down to the cost of the first survivor, one histogram at a time.
        values, size, to_remove = costs, n, count
        while True:
            low = high = values[0]
            for i in range(size):
                low = values[i] if values[i] < low else low
                high = values[i] if values[i] > high else high
            if low == high:
                break
            shift = 0
            while (high - low) >> shift >= _BINS:
                shift += 1
            for cell in range(_BINS):
                histogram[cell] = 0
            for i in range(size):
                histogram[(values[i] - low) >> shift] += 1
            cell = 0
            while cell < (high - low) >> shift and histogram[cell] <= to_remove:
                to_remove -= histogram[cell]
                cell += 1
            if shift == 0:  # one value to a cell, as with degrees
                low += cell
                break
            kept = 0
            for i in range(size):
                if (values[i] - low) >> shift == cell:
                    pool[kept] = values[i]
                    kept += 1
            values, size = pool, kept

        for node in range(n):
            present[node] |= (costs[node] >= low) << row
        for i in range(n):
            if to_remove == 0:
                break
            node = tie_order[i]
            tied = costs[node] == low  # too unpredictable to branch on
            present[node] ^= tied << row
            to_remove -= tied
