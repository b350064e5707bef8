"""The size of a layer's largest component as nodes go. Direction is ignored.

The kernels take unsigned arrays, which numba indexes without checking for negative positions.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from multirank_core._support.arrays import Flags, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.multiplex.layer import Layer

SETS_AT_ONCE = 31  # the bits of one int32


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
    forests = np.empty((levels, 2 * layer.n_nodes), np.uint32)
    waiting = np.empty((levels + 3, len(layer.edges) + 1), np.uint32)
    sizes = np.empty(n_sets, np.int64)
    state = np.zeros((3, levels + 1), np.int64)
    _split_sets(layer.edges.view(np.uint32), present, forests, waiting, state, sizes)
    return sizes


def largest_without(layers: Iterable[Layer], removed: Flags) -> Ints:
    """Each layer's largest component once the flagged nodes are gone."""
    present = (~removed).astype(np.int32)
    return np.array([largest_among(layer, present, 1)[0] * present.any() for layer in layers])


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
def _split_sets(
    edges: Ints, present: Ints, forests: Ints, waiting: Ints, state: Ints, sizes: Ints
) -> None:
    """Walk a binary tree over the sets, joining each edge once for all the sets below a branch.

    Neighbouring sets share most of their nodes, so few edges wait for the lower levels.
    `waiting` lists them by row. `state` holds each level's number of waiting edges, its largest
    component and which forest is its own.
    """
    levels, n_sets = len(forests), len(sizes)
    ready, sets_of = waiting[levels + 1], waiting[levels + 2]
    for row in range(len(edges)):
        waiting[0, row], sets_of[row] = row, present[edges[row, 0]] & present[edges[row, 1]]
    _singletons(forests[0])
    state[0, 0], state[1, 0] = len(edges), 1
    for leaf in range(n_sets):
        for level in range(levels):
            width = 1 << (levels - 1 - level)
            if leaf % width:
                continue
            span = ((1 << width) - 1) << leaf & ((1 << n_sets) - 1)
            given, kept = waiting[level], waiting[level + 1]
            n_kept = n_ready = 0
            for place in range(state[0, level]):
                row = given[place]
                sets = sets_of[row] & span
                kept[n_kept] = ready[n_ready] = row
                n_ready += sets == span
                n_kept += (sets != span) & (sets != 0)
            # A branch's last child takes over its forest, which nothing else will need.
            own = state[2, level] + (leaf & width == 0 and leaf + width < n_sets)
            above, forest = forests[state[2, level]], forests[own]
            if own != state[2, level]:
                for cell in range(len(forest)):
                    forest[cell] = above[cell]
            largest = state[1, level]
            for place in range(n_ready):
                size = _join(forest, edges[ready[place], 0], edges[ready[place], 1])
                largest = size if size > largest else largest
            state[0, level + 1], state[1, level + 1], state[2, level + 1] = n_kept, largest, own
        sizes[leaf] = state[1, levels]
