"""The components of a layer as nodes go, by union-find. Direction is ignored.

A whole curve takes one pass, with the nodes added back in reverse (Newman and Ziff 2000).
The kernels take unsigned arrays, which numba indexes without checking for negative positions.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from multirank_core._support import limits
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core.multiplex.layer import Layer

SETS_AT_ONCE = 31  # the bits of one int32
_MOST_CASCADE_WORK = 50_000_000_000


class _SetTree(NamedTuple):
    """The working arrays of `_split_sets`. Edges are given by their rows."""

    forests: Ints  # as many as there are levels
    waiting: Ints  # by level, the edges that are still to be joined
    ready: Ints  # the edges that the present branch joins
    sets_of: Ints  # by edge, the sets that have it, as bits
    n_waiting: Ints  # by level
    largest_at: Ints  # by level, the largest component so far
    forest_at: Ints  # by level, which forest is its own


def largest_along(layer: Layer, positions: Ints) -> Ints:
    """The largest component after removing 0 .. N nodes, where node i goes at `positions[i]`."""
    n = layer.n_nodes
    sizes = np.zeros(n + 1, np.int32)
    ends = layer.edges.view(np.uint32)
    starts = np.zeros(n + 1, np.uint32)
    forest = np.empty(2 * n, np.uint32)
    _grow(ends, positions.view(np.uint32), forest, starts, np.empty_like(ends), sizes)
    return sizes


def largest_among(layer: Layer, present: Ints, n_sets: int) -> Ints:
    """The largest component in each of several sets of nodes.

    Bit s of `present[i]` says whether node i is in set s. No set may be empty.
    """
    levels = (n_sets - 1).bit_length() + 1
    room = len(layer.edges) + 1
    tree = _SetTree(
        np.empty((levels, 2 * layer.n_nodes), np.uint32),
        np.empty((levels + 1, room), np.uint32),
        *np.empty((2, room), np.uint32),
        *np.empty((3, levels + 1), np.int64),
    )
    sizes = np.empty(n_sets, np.int64)
    _split_sets(layer.edges.view(np.uint32), present, tree, sizes)
    return sizes


def sums_along(edges: Ints, positions: Ints, worths: Floats) -> Floats:
    """The components' summed worth after removing 0 .. N nodes, where i goes at `positions[i]`."""
    n = len(positions)
    lost_at = np.minimum(positions[edges[:, 0]], positions[edges[:, 1]])
    rows, gains = np.argsort(lost_at)[::-1], np.empty(len(edges))
    _join_in_turn(edges[rows].view(np.uint32), worths, np.empty(2 * n, np.uint32), gains)
    joined = np.cumsum(np.bincount(lost_at[rows], gains, n + 1)[::-1])[::-1]
    return np.asarray(joined + worths[1] * np.arange(n, -1, -1))


def sums_among(edges: Ints, present: Ints, n_sets: int, worths: Floats) -> Floats:
    """The components' summed worth in several sets of nodes, given as to `largest_among`."""
    sums = np.zeros(n_sets)
    _sum_worth(edges.view(np.uint32), present, worths, np.empty(2 * len(present), np.uint32), sums)
    return sums


def mutual_along(layers: Sequence[Layer], positions: Ints, counts: Ints) -> Ints:
    """The largest mutual component without the nodes whose position is below each rising count."""
    edges = np.vstack([layer.edges for layer in layers]).view(np.uint32)
    ends = np.cumsum([len(layer.edges) for layer in layers])
    spans = np.column_stack([np.append(0, ends[:-1]), ends])
    sizes, forest = np.empty(len(counts), np.int64), np.empty(2 * len(positions), np.uint32)
    size = len(edges) + len(positions)
    limits.check(
        "removals × (nodes + edges) for the mutual outcome",
        len(counts) * size,
        _MOST_CASCADE_WORK,
        "Score a few sets with evaluate_removal, or use a smaller network.",
    )
    stride = max(1, 20_000_000 // size)
    for first in range(0, len(counts), stride):
        part = slice(first, first + stride)
        _cascade(edges, spans, positions.astype(np.int64), counts[part], forest, sizes[part])
        checkpoint()
    return np.where(counts <= positions.max(), sizes, 0)


def component_labels(layer: Layer, removed: Flags) -> Ints:
    """A label that each node shares with exactly its component. A removed node stands alone."""
    labels = np.empty(layer.n_nodes, np.int64)
    left = layer.with_edges(~(removed[layer.edges[:, 0]] | removed[layer.edges[:, 1]]))
    _label(left.edges.view(np.uint32), np.empty(2 * layer.n_nodes, np.uint32), labels)
    return labels


@inner
def _singletons(forest: Ints) -> None:
    """Start a union-find forest: cell 2i holds twice node i's parent, and cell 2i + 1 its size."""
    for node in range(len(forest) // 2):
        forest[2 * node], forest[2 * node + 1] = 2 * node, 1


@inner
def _root(forest: Ints, node: Any) -> Any:
    # Two steps without a test reach nearly every root, so the loop is rarely mispredicted.
    cell = np.uint32(2 * node)
    root = forest[forest[cell]]
    while forest[root] != root:
        root = forest[root]
    forest[cell] = root
    return root


@inner
def _join(forest: Ints, one: Any, two: Any) -> int:
    """Merge two components, without branching, and return the size of the result."""
    u, v = _root(forest, one), _root(forest, two)
    u_size, v_size = forest[np.uint32(u + 1)], forest[np.uint32(v + 1)]
    size = u_size + v_size * (u != v)
    root = np.uint32(u ^ (u ^ v) * (u_size < v_size))
    forest[u] = forest[v] = root
    forest[np.uint32(root + 1)] = size
    return np.int64(size)  # type: ignore[return-value]


@kernel
def _label(edges: Ints, forest: Ints, labels: Ints) -> None:
    _singletons(forest)
    for edge in range(len(edges)):
        _join(forest, edges[edge, 0], edges[edge, 1])
    for node in range(len(labels)):
        labels[node] = _root(forest, np.uint32(node)) // 2


@inner
def _gain(forest: Ints, worths: Floats, one: Any, two: Any) -> float:
    """Merge two components, and return what that adds to the summed worth."""
    u, v = _root(forest, one), _root(forest, two)
    apart = worths[forest[u + 1]] + worths[forest[v + 1]]
    return float((worths[_join(forest, one, two)] - apart) * (u != v))


@kernel
def _join_in_turn(edges: Ints, worths: Floats, forest: Ints, gains: Floats) -> None:
    _singletons(forest)
    for edge in range(len(edges)):
        gains[edge] = _gain(forest, worths, edges[edge, 0], edges[edge, 1])


@kernel
def _sum_worth(edges: Ints, present: Ints, worths: Floats, forest: Ints, sums: Floats) -> None:
    for bit in range(len(sums)):
        _singletons(forest)
        count = 0
        for node in range(len(present)):
            count += present[node] >> bit & 1
        sums[bit] = worths[1] * count
        for edge in range(len(edges)):
            if (present[edges[edge, 0]] & present[edges[edge, 1]]) >> bit & 1:
                sums[bit] += _gain(forest, worths, edges[edge, 0], edges[edge, 1])


@kernel
def _cascade(
    edges: Ints, spans: Ints, positions: Ints, counts: Ints, forest: Ints, sizes: Ints
) -> None:
    """Drop edges that join different components of another layer, until the layers agree.

    Rows `spans[l, 0]` up to `spans[l, 1]` are the edges of layer l that may still lie inside a
    mutual component. Removing nodes only splits those, so a dropped edge never comes back.
    """
    n_layers = len(spans)
    for step in range(len(counts)):
        settled = turn = largest = 0
        while settled < n_layers:
            layer = turn % n_layers
            kept = spans[layer, 0]
            for edge in range(spans[layer, 0], spans[layer, 1]):
                one, two = edges[edge, 0], edges[edge, 1]
                inside = turn == 0 or _root(forest, one) == _root(forest, two)
                if inside and min(positions[one], positions[two]) >= counts[step]:
                    edges[kept, 0], edges[kept, 1] = one, two
                    kept += 1
            settled = settled + 1 if kept == spans[layer, 1] and turn > 0 else 0
            spans[layer, 1], largest = kept, 1
            _singletons(forest)
            for edge in range(spans[layer, 0], kept):
                largest = max(largest, _join(forest, edges[edge, 0], edges[edge, 1]))
            turn += 1
        sizes[step] = largest


@kernel
def _grow(
    edges: Ints, positions: Ints, forest: Ints, starts: Ints, queue: Ints, sizes: Ints
) -> None:
    """Play the removal backwards: an edge returns with whichever of its ends went first.

    Nodes are renamed by position, so that the forest is visited nearly in order.
    """
    _singletons(forest)
    for edge in range(len(edges)):
        one, two = positions[edges[edge, 0]], positions[edges[edge, 1]]
        starts[one if one < two else two] += 1
    for position in range(len(positions)):
        starts[position + 1] += starts[position]
    for edge in range(len(edges)):
        one, two = positions[edges[edge, 0]], positions[edges[edge, 1]]
        first, last = (one, two) if one < two else (two, one)
        starts[first] -= 1
        queue[starts[first], 0], queue[starts[first], 1] = first, last
    largest = 1
    for edge in range(len(edges) - 1, -1, -1):
        size = _join(forest, queue[edge, 0], queue[edge, 1])
        largest = size if size > largest else largest
        sizes[queue[edge, 0]] = largest
    largest = 1
    for position in range(len(positions) - 1, -1, -1):
        largest = sizes[position] if sizes[position] > largest else largest
        sizes[position] = largest


@kernel
def _split_sets(edges: Ints, present: Ints, tree: _SetTree, sizes: Ints) -> None:
    """Walk a binary tree over the sets, joining each edge once for all the sets below a branch.

    On reaching a branch, its level's forest has joined the edges that all sets below its parent
    share, and the edges that only some of them have are waiting. Neighbouring sets share most of
    their nodes, so few edges wait for the lower levels.
    """
    forests, waiting, ready, sets_of, n_waiting, largest_at, forest_at = tree
    levels, n_sets = len(forests), len(sizes)
    for row in range(len(edges)):
        waiting[0, row], sets_of[row] = row, present[edges[row, 0]] & present[edges[row, 1]]
    _singletons(forests[0])
    n_waiting[0], largest_at[0], forest_at[0] = len(edges), 1, 0
    for leaf in range(n_sets):
        for level in range(levels):
            width = 1 << (levels - 1 - level)
            if leaf % width:
                continue
            span = ((1 << width) - 1) << leaf & ((1 << n_sets) - 1)
            given, kept = waiting[level], waiting[level + 1]
            n_kept = n_ready = 0
            for place in range(n_waiting[level]):
                row = given[place]
                sets = sets_of[row] & span
                kept[n_kept] = ready[n_ready] = row
                n_ready += sets == span
                n_kept += (sets != span) & (sets != 0)
            # A branch's last child takes over its forest, which nothing else will need.
            own = forest_at[level] + (leaf & width == 0 and leaf + width < n_sets)
            above, forest = forests[forest_at[level]], forests[own]
            if own != forest_at[level]:
                for cell in range(len(forest)):
                    forest[cell] = above[cell]
            largest = largest_at[level]
            for place in range(n_ready):
                size = _join(forest, edges[ready[place], 0], edges[ready[place], 1])
                largest = size if size > largest else largest
            n_waiting[level + 1], largest_at[level + 1], forest_at[level + 1] = n_kept, largest, own
        sizes[leaf] = largest_at[levels]
