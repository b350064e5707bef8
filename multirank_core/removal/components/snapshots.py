"""The components that are left without given sets of nodes, or at each step of an order.

Several sets are handled at once: bit s of `present[i]` says whether node i is still there in set
s. An order is given by `positions`: node i is the one removed after `positions[i]` others. A whole
curve takes one pass, with the nodes added back in reverse (Newman and Ziff 2000).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from multirank_core._support import limits
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.components.union_find import (
    empty_cells,
    find_root,
    join,
    join_for_gain,
    make_singletons,
)

SETS_AT_ONCE = 31  # the bits of one int32
_MOST_MUTUAL_WORK = 50_000_000_000
_WORK_BETWEEN_CHECKPOINTS = 20_000_000


def component_labels(layer: Layer, removed: Flags) -> Ints:
    """Return a label that each node shares with just its component. A removed node stands alone."""
    labels = np.empty(layer.n_nodes, np.int64)
    left = layer.with_edges(~(removed[layer.edges[:, 0]] | removed[layer.edges[:, 1]]))
    _label(left.edges.view(np.uint32), empty_cells(layer.n_nodes), labels)
    return labels


@kernel
def _label(edges: Ints, cells: Ints, labels: Ints) -> None:
    make_singletons(cells)
    for edge in range(len(edges)):
        join(cells, edges[edge, 0], edges[edge, 1])
    for node in range(len(labels)):
        labels[node] = find_root(cells, np.uint32(node)) // 2


def largest_curve(edges: Ints, positions: Ints) -> Ints:
    """Return the size of the largest component after 0 to N removals."""
    n_nodes = len(positions)
    sizes = np.zeros(n_nodes + 1, np.int32)
    ends = edges.view(np.uint32)
    starts = np.zeros(n_nodes + 1, np.uint32)
    _grow(ends, positions.view(np.uint32), empty_cells(n_nodes), starts, np.empty_like(ends), sizes)
    return sizes


@kernel
def _grow(
    edges: Ints, positions: Ints, cells: Ints, starts: Ints, by_loss: Ints, sizes: Ints
) -> None:
    """Play the removal backwards: an edge returns with whichever of its ends went first."""
    # Sort the edges by the step at which they are lost, by counting. Nodes are renamed by their
    # position, so that the cells are then visited nearly in order.
    for edge in range(len(edges)):
        one, two = positions[edges[edge, 0]], positions[edges[edge, 1]]
        starts[one if one < two else two] += 1
    for position in range(len(positions)):
        starts[position + 1] += starts[position]
    for edge in range(len(edges)):
        one, two = positions[edges[edge, 0]], positions[edges[edge, 1]]
        first, last = (one, two) if one < two else (two, one)
        starts[first] -= 1
        by_loss[starts[first], 0], by_loss[starts[first], 1] = first, last

    make_singletons(cells)
    largest = 1
    for edge in range(len(edges) - 1, -1, -1):
        size = join(cells, by_loss[edge, 0], by_loss[edge, 1])
        largest = size if size > largest else largest
        sizes[by_loss[edge, 0]] = largest

    # A step at which no edge returns has the size of the step after it.
    largest = 1
    for position in range(len(positions) - 1, -1, -1):
        largest = sizes[position] if sizes[position] > largest else largest
        sizes[position] = largest


class _SetTree(NamedTuple):
    """The working arrays of `_split_sets`. Edges are given by their rows."""

    cells: Ints  # a union-find for each level
    waiting: Ints  # by level, the edges that are still to be joined
    ready: Ints  # the edges that the present branch joins
    sets_of: Ints  # by edge, the sets that have it, as bits
    n_waiting: Ints  # by level
    largest_at: Ints  # by level, the largest component so far
    cells_at: Ints  # by level, which union-find is its own


def largest_for_sets(edges: Ints, present: Ints, n_sets: int) -> Ints:
    """Return the size of the largest component in each set of nodes. An empty set gives 1."""
    levels = (n_sets - 1).bit_length() + 1
    room = len(edges) + 1
    ready, sets_of = np.empty((2, room), np.uint32)
    n_waiting, largest_at, cells_at = np.empty((3, levels + 1), np.int64)
    tree = _SetTree(
        cells=np.empty((levels, 2 * len(present)), np.uint32),
        waiting=np.empty((levels + 1, room), np.uint32),
        ready=ready,
        sets_of=sets_of,
        n_waiting=n_waiting,
        largest_at=largest_at,
        cells_at=cells_at,
    )
    sizes = np.empty(n_sets, np.int64)
    _split_sets(edges.view(np.uint32), present, tree, sizes)
    return sizes


@kernel
def _split_sets(edges: Ints, present: Ints, tree: _SetTree, sizes: Ints) -> None:
    """Walk a binary tree over the sets, joining each edge once for all the sets below a branch.

    On reaching a branch, its level's union-find has joined the edges that all sets below its parent
    share, and the edges that only some of them have are waiting. Neighbouring sets share most of
    their nodes, so few edges wait for the lower levels.
    """
    all_cells, waiting, ready, sets_of, n_waiting, largest_at, cells_at = tree
    levels, n_sets = len(all_cells), len(sizes)
    for row in range(len(edges)):
        waiting[0, row] = row
        sets_of[row] = present[edges[row, 0]] & present[edges[row, 1]]
    make_singletons(all_cells[0])
    n_waiting[0], largest_at[0], cells_at[0] = len(edges), 1, 0

    for leaf in range(n_sets):
        for level in range(levels):
            width = 1 << (levels - 1 - level)
            if leaf % width:  # an earlier leaf has entered this branch
                continue
            below = ((1 << width) - 1) << leaf & ((1 << n_sets) - 1)

            # An edge is ready if all sets below have it, and waits on if only some do. Both lists
            # are written each time and only their lengths differ, which avoids a branch.
            inherited, passed_on = waiting[level], waiting[level + 1]
            n_passed_on = n_ready = 0
            for place in range(n_waiting[level]):
                row = inherited[place]
                sets = sets_of[row] & below
                passed_on[n_passed_on] = ready[n_ready] = row
                n_ready += sets == below
                n_passed_on += (sets != below) & (sets != 0)

            # A branch's last child takes over its union-find. An earlier child needs a copy.
            has_later_sibling = leaf & width == 0 and leaf + width < n_sets
            own = cells_at[level] + has_later_sibling
            above, cells = all_cells[cells_at[level]], all_cells[own]
            if has_later_sibling:
                for cell in range(len(cells)):
                    cells[cell] = above[cell]

            largest = largest_at[level]
            for place in range(n_ready):
                size = join(cells, edges[ready[place], 0], edges[ready[place], 1])
                largest = size if size > largest else largest
            n_waiting[level + 1] = n_passed_on
            largest_at[level + 1] = largest
            cells_at[level + 1] = own
        sizes[leaf] = largest_at[levels]


def sum_curve(edges: Ints, positions: Ints, worths: Floats) -> Floats:
    """Return the sum of `worths[size]` over the components after 0 to N removals."""
    n_nodes = len(positions)
    lost_at = np.minimum(positions[edges[:, 0]], positions[edges[:, 1]])
    returning = np.argsort(lost_at)[::-1]
    gains = np.empty(len(edges))
    _join_in_turn(edges[returning].view(np.uint32), worths, empty_cells(n_nodes), gains)
    from_edges = np.cumsum(np.bincount(lost_at[returning], gains, n_nodes + 1)[::-1])[::-1]
    from_single_nodes = worths[1] * np.arange(n_nodes, -1, -1)
    return np.asarray(from_edges + from_single_nodes)


@kernel
def _join_in_turn(edges: Ints, worths: Floats, cells: Ints, gains: Floats) -> None:
    make_singletons(cells)
    for edge in range(len(edges)):
        gains[edge] = join_for_gain(cells, worths, edges[edge, 0], edges[edge, 1])


def sum_for_sets(edges: Ints, present: Ints, n_sets: int, worths: Floats) -> Floats:
    """Return the sum of `worths[size]` over the components in each set of nodes."""
    sums = np.zeros(n_sets)
    _sum_worths(edges.view(np.uint32), present, worths, empty_cells(len(present)), sums)
    return sums


@kernel
def _sum_worths(edges: Ints, present: Ints, worths: Floats, cells: Ints, sums: Floats) -> None:
    for bit in range(len(sums)):
        make_singletons(cells)
        n_present = 0
        for node in range(len(present)):
            n_present += present[node] >> bit & 1
        sums[bit] = worths[1] * n_present
        for edge in range(len(edges)):
            if (present[edges[edge, 0]] & present[edges[edge, 1]]) >> bit & 1:
                sums[bit] += join_for_gain(cells, worths, edges[edge, 0], edges[edge, 1])


def mutual_curve(layers: Sequence[Layer], positions: Ints, counts: Ints) -> Ints:
    """Return the size of the largest mutual component after each rising count of removals."""
    edges = np.vstack([layer.edges for layer in layers]).view(np.uint32)
    ends = np.cumsum([len(layer.edges) for layer in layers])
    spans = np.column_stack([np.append(0, ends[:-1]), ends])
    work_per_count = len(edges) + len(positions)
    limits.check(
        "removals × (nodes + edges) for the mutual outcome",
        len(counts) * work_per_count,
        _MOST_MUTUAL_WORK,
        "Score a few sets with evaluate_removal, or use a smaller network.",
    )
    sizes, cells = np.empty(len(counts), np.int64), empty_cells(len(positions))
    stride = max(1, _WORK_BETWEEN_CHECKPOINTS // work_per_count)
    for first in range(0, len(counts), stride):
        part = slice(first, first + stride)
        _fail_together(edges, spans, positions.astype(np.int64), counts[part], cells, sizes[part])
        checkpoint()
    return np.where(counts <= positions.max(), sizes, 0)


@inner
def _largest_of(edges: Ints, first: int, end: int, cells: Ints) -> int:
    """Fill `cells` with the components of these rows of edges, and return the largest size."""
    make_singletons(cells)
    largest = 1
    for edge in range(first, end):
        largest = max(largest, join(cells, edges[edge, 0], edges[edge, 1]))
    return largest


@kernel
def _fail_together(
    edges: Ints, spans: Ints, positions: Ints, counts: Ints, cells: Ints, sizes: Ints
) -> None:
    """Drop edges that join different components of another layer, until the layers agree.

    This is the cascade of failures of Buldyrev et al. (2010). Rows `spans[l, 0]` up to
    `spans[l, 1]` are the edges of layer l that may still lie inside a mutual component. Removing
    nodes only splits those, so a dropped edge never comes back. The loop ends because every turn
    but the first either drops an edge or adds to the run of layers that dropped none.
    """
    n_layers = len(spans)
    for step in range(len(counts)):
        unchanged = turn = largest = 0
        while unchanged < n_layers:
            layer = turn % n_layers
            end = spans[layer, 0]
            for edge in range(spans[layer, 0], spans[layer, 1]):
                one, two = edges[edge, 0], edges[edge, 1]
                # After the first turn, `cells` holds the components of the previous layer.
                inside = turn == 0 or find_root(cells, one) == find_root(cells, two)
                if inside and min(positions[one], positions[two]) >= counts[step]:
                    edges[end, 0], edges[end, 1] = one, two
                    end += 1
            if turn > 0 and end == spans[layer, 1]:
                unchanged += 1
            else:
                unchanged = 0
            spans[layer, 1] = end
            largest = _largest_of(edges, spans[layer, 0], end, cells)
            turn += 1
        sizes[step] = largest
