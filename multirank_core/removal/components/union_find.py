"""Disjoint sets of nodes, with union by size and path compression (Tarjan 1975).

The sets live in one unsigned array `cells`, which numba indexes without a test for negative
positions. Node i has two cells, side by side so that one cache line holds both: cell 2i is the
first cell of its parent, and cell 2i + 1 is the size of its set, if it is a root.
"""

from typing import Any

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner


def empty_cells(n_nodes: int) -> Ints:
    """Return room for the sets, which a kernel must start with `make_singletons`."""
    return np.empty(2 * n_nodes, np.uint32)


@inner
def make_singletons(cells: Ints) -> None:
    """Put every node in a set of its own."""
    for node in range(len(cells) // 2):
        cells[2 * node] = 2 * node
        cells[2 * node + 1] = 1


@inner
def find_root(cells: Ints, node: Any) -> Any:
    """Return the first cell of the node's root.

    The loop ends because only a root is ever given a new parent, which is a root of another set or
    itself, so parents form no cycle.
    """
    cell = np.uint32(2 * node)
    # Two steps without a test reach nearly every root, so the loop is rarely mispredicted.
    root = cells[cells[cell]]
    while cells[root] != root:
        root = cells[root]
    cells[cell] = root
    return root


@inner
def join(cells: Ints, one: Any, two: Any) -> int:
    """Merge the sets of two nodes, and return the size of the result.

    Whether they differ, and which is larger, cannot be predicted, so arithmetic stands in for both
    tests.
    """
    first, second = find_root(cells, one), find_root(cells, two)
    first_size, second_size = cells[np.uint32(first + 1)], cells[np.uint32(second + 1)]
    size = first_size + second_size * (first != second)
    larger = np.uint32(first ^ (first ^ second) * (first_size < second_size))
    cells[first] = cells[second] = larger
    cells[np.uint32(larger + 1)] = size
    return np.int64(size)  # type: ignore[return-value]


@inner
def join_for_gain(cells: Ints, worths: Floats, one: Any, two: Any) -> float:
    """Merge the sets of two nodes, and return what that adds to the sum of `worths[size]`."""
    first, second = find_root(cells, one), find_root(cells, two)
    apart = worths[cells[first + 1]] + worths[cells[second + 1]]
    together = worths[join(cells, one, two)]
    return float((together - apart) * (first != second))
