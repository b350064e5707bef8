"""Outbreaks on undirected contacts, where some cases count more and a vaccine can fail.

An outbreak fills the first case's component among the edges that transmit. So a component with s
nodes, whose importance sums to its mass m, adds s·m / N to the expected importance reached.
"""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.removal.components.union_find import (
    empty_cells,
    find_root,
    join,
    make_singletons,
)
from multirank_core.removal.selection import remaining_after


def reached_for_sets(edges: Ints, present: Ints, n_sets: int, importance: Floats) -> Floats:
    """Return the expected importance reached under each set, given as in `snapshots`."""
    sums, n_nodes = np.zeros(n_sets), len(present)
    _sum_for_sets(edges.view(np.uint32), present, importance, empty_cells(n_nodes), sums)
    return sums / n_nodes


def reached_curve(edges: Ints, positions: Ints, importance: Floats) -> Floats:
    """Return the same after 0 to N removals. A node at the position N is never removed."""
    n_nodes = len(positions)
    lost_at = np.minimum(positions[edges[:, 0]], positions[edges[:, 1]])
    returning, gains = np.argsort(lost_at)[::-1], np.empty(len(edges))
    _join_in_turn(edges[returning].view(np.uint32), importance.copy(), empty_cells(n_nodes), gains)
    with_nodes = np.bincount(positions, importance, n_nodes + 1)
    with_edges = np.bincount(lost_at[returning], gains, n_nodes + 1)
    return remaining_after(with_nodes + with_edges) / n_nodes


def outbreak_from_each(edges: Ints, blocked: Flags) -> Ints:
    """Return the size of the outbreak that each node would start, which is 0 for a blocked one."""
    sizes = np.zeros(len(blocked), np.int64)
    _component_sizes(edges.view(np.uint32), blocked, empty_cells(len(blocked)), sizes)
    return sizes


@inner
def _join_for_gain(cells: Ints, masses: Floats, one: int, two: int) -> float:
    """Merge two nodes' components, and return what that adds to the sum of size times mass."""
    first, second = find_root(cells, one), find_root(cells, two)
    if first == second:
        return 0.0
    first_mass, second_mass = masses[first // 2], masses[second // 2]
    gain = cells[first + 1] * second_mass + cells[second + 1] * first_mass
    join(cells, one, two)
    masses[first // 2] = masses[second // 2] = first_mass + second_mass  # either may be the root
    return float(gain)


@kernel
def _sum_for_sets(
    edges: Ints, present: Ints, importance: Floats, cells: Ints, sums: Floats
) -> None:
    masses = np.empty(len(present))
    for bit in range(len(sums)):
        make_singletons(cells)
        total = 0.0
        for node in range(len(present)):
            masses[node] = importance[node]
            total += importance[node] * (present[node] >> bit & 1)
        for edge in range(len(edges)):
            if (present[edges[edge, 0]] & present[edges[edge, 1]]) >> bit & 1:
                total += _join_for_gain(cells, masses, edges[edge, 0], edges[edge, 1])
        sums[bit] = total


@kernel
def _join_in_turn(edges: Ints, masses: Floats, cells: Ints, gains: Floats) -> None:
    make_singletons(cells)
    for edge in range(len(edges)):
        gains[edge] = _join_for_gain(cells, masses, edges[edge, 0], edges[edge, 1])


@kernel
def _component_sizes(edges: Ints, blocked: Flags, cells: Ints, sizes: Ints) -> None:
    make_singletons(cells)
    for edge in range(len(edges)):
        if not (blocked[edges[edge, 0]] or blocked[edges[edge, 1]]):
            join(cells, edges[edge, 0], edges[edge, 1])
    for node in range(len(sizes)):
        if not blocked[node]:
            sizes[node] = cells[find_root(cells, np.uint32(node)) + 1]
