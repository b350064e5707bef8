"""Components kept up to date as single nodes leave and return, in every layer at once.

Each component has a spanning tree. Only the subtree under a node can fall off when the node
leaves, and on average that is as small as the tree is deep. Each change is first priced, which
alters nothing, and then perhaps applied.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner
from multirank_core.multiplex.layer import Layer

# Columns of `Forest.nodes`, side by side so that one cache line serves a visit.
_PARENT, _LABEL, _STAMP, _NEW_PARENT = 0, 1, 2, 3
# Columns of `Forest.totals`.
LARGEST, _FREE, _CLOCK, _ORPHANS, _ATTACHED = 0, 1, 2, 3, 4
_ROOT, _GONE = -1, -2


class Forest(NamedTuple):
    starts: Ints  # (L, N + 1) into `neighbours`
    neighbours: Ints
    nodes: Ints  # (L, N, 4)
    sizes: Ints  # (L, N + 1) by label
    free: Ints  # (L, N + 1) unused labels
    histogram: Ints  # (L, N + 1) components of each size
    queue: Ints  # (L, N) the orphans of the last priced removal, in their new order
    scratch: Ints
    totals: Ints
    powers: Floats  # (L,) the sum of size^4 over components: a smooth stand-in for the largest

    @classmethod
    def over(cls, layers: Sequence[Layer]) -> "Forest":
        starts, neighbours = zip(*(layer.adjacency() for layer in layers), strict=True)
        offsets = np.cumsum([0, *map(len, neighbours)])[:-1, None]
        count, n = len(layers), layers[0].n_nodes
        sizes, free, histogram, queue = np.zeros((4, count, n + 1), np.int32)
        return cls(
            (np.array(starts) + offsets).astype(np.uint32),
            np.concatenate(neighbours).astype(np.uint32),
            np.zeros((count, n, 4), np.int32),
            *(sizes, free, histogram, queue),
            np.zeros(n, np.int32),
            np.zeros((count, 5), np.int64),
            np.zeros(count),
        )


@inner
def _power(size: Any) -> float:
    square = float(size) * float(size)
    return square * square


@inner
def _resize(forest: Forest, layer: int, label: Any, size: Any) -> None:
    old = forest.sizes[layer, label]
    forest.sizes[layer, label] = size
    forest.histogram[layer, old] -= 1
    forest.histogram[layer, size] += 1
    forest.powers[layer] += _power(size) - _power(old)
    if size > forest.totals[layer, LARGEST]:
        forest.totals[layer, LARGEST] = size
    if size == 0:
        forest.free[layer, forest.totals[layer, _FREE]] = label
        forest.totals[layer, _FREE] += 1


@inner
def _new_label(forest: Forest, layer: int) -> int:
    forest.totals[layer, _FREE] -= 1
    return int(forest.free[layer, forest.totals[layer, _FREE]])


@inner
def _absorb(forest: Forest, layer: int, start: int, label: int) -> int:
    """Give `label` to everything reachable from `start` that lacks it. Returns how many nodes."""
    nodes, starts, queue = forest.nodes[layer], forest.starts[layer], forest.scratch
    nodes[start, _LABEL] = label
    queue[0] = start
    head, tail = 0, 1
    while head < tail:
        node = queue[head]
        head += 1
        for edge in range(starts[node], starts[node + 1]):
            other = forest.neighbours[edge]
            if nodes[other, _PARENT] != _GONE and nodes[other, _LABEL] != label:
                nodes[other, _LABEL], nodes[other, _PARENT] = label, node
                queue[tail] = other
                tail += 1
    return tail


@inner
def rebuild(forest: Forest, layer: int, removed: Any) -> None:
    """Start afresh. Trees deepen as they are patched, so this is repeated now and then."""
    nodes, n = forest.nodes[layer], len(removed)
    for node in range(n):
        nodes[node, _PARENT] = _GONE if removed[node] else _ROOT
        nodes[node, _LABEL] = nodes[node, _STAMP] = -1
        forest.free[layer, node] = node
        forest.sizes[layer, node] = forest.histogram[layer, node + 1] = 0
    forest.totals[layer, LARGEST] = forest.totals[layer, _CLOCK] = 0
    forest.totals[layer, _FREE] = n
    forest.powers[layer] = 0
    for node in range(n):
        if not removed[node] and nodes[node, _LABEL] < 0:
            label = _new_label(forest, layer)
            _resize(forest, layer, label, _absorb(forest, layer, node, label))


@inner
def price_return(forest: Forest, layer: int, node: int) -> float:
    """The change in `powers` if the node came back."""
    nodes, starts = forest.nodes[layer], forest.starts[layer]
    forest.totals[layer, _CLOCK] += 2
    clock = forest.totals[layer, _CLOCK]
    merged, lost = 1, 0.0
    for edge in range(starts[node], starts[node + 1]):
        other = forest.neighbours[edge]
        if nodes[other, _PARENT] != _GONE:
            label = nodes[other, _LABEL]
            if nodes[label, _STAMP] != clock:  # a label borrows the stamp of the node of its number
                nodes[label, _STAMP] = clock
                merged += forest.sizes[layer, label]
                lost += _power(forest.sizes[layer, label])
    return _power(merged) - lost


@inner
def apply_return(forest: Forest, layer: int, node: int) -> None:
    nodes, starts, sizes = forest.nodes[layer], forest.starts[layer], forest.sizes[layer]
    host, label = _ROOT, -1
    for edge in range(starts[node], starts[node + 1]):
        other = int(forest.neighbours[edge])
        if nodes[other, _PARENT] != _GONE and (
            label < 0 or sizes[nodes[other, _LABEL]] > sizes[label]
        ):
            host, label = other, nodes[other, _LABEL]
    if label < 0:
        label = _new_label(forest, layer)
    for edge in range(starts[node], starts[node + 1]):
        other = int(forest.neighbours[edge])
        joining = nodes[other, _LABEL]
        if nodes[other, _PARENT] != _GONE and joining != label and sizes[joining] > 0:
            _resize(forest, layer, joining, 0)
    nodes[node, _PARENT] = host
    _resize(forest, layer, label, sizes[label] + _absorb(forest, layer, node, label))


@inner
def price_removal(forest: Forest, layer: int, node: int) -> float:
    """The change in `powers` if the node left. Notes how its orphans would regroup."""
    nodes, starts, neighbours = forest.nodes[layer], forest.starts[layer], forest.neighbours
    orphans, queue = forest.scratch, forest.queue[layer]
    forest.totals[layer, _CLOCK] += 2
    lost = forest.totals[layer, _CLOCK]
    settled = lost + 1

    orphans[0] = node
    nodes[node, _STAMP] = settled
    head, count = 0, 1
    while head < count:
        above = orphans[head]
        head += 1
        for edge in range(starts[above], starts[above + 1]):
            if nodes[neighbours[edge], _PARENT] == above:
                nodes[neighbours[edge], _STAMP] = lost
                orphans[count] = neighbours[edge]
                count += 1

    tail = 0
    for index in range(1, count):
        orphan = orphans[index]
        for edge in range(starts[orphan], starts[orphan + 1]):
            other = neighbours[edge]
            if (nodes[other, _STAMP] < lost) & (nodes[other, _PARENT] != _GONE):
                nodes[orphan, _STAMP], nodes[orphan, _NEW_PARENT] = settled, other
                queue[tail] = orphan
                tail += 1
                break

    # The first flood rejoins the component; each later one is a fragment with a new root.
    head, index, attached, change = 0, 1, -1, 0.0
    while True:
        first = head
        while head < tail and tail < count - 1:
            above = queue[head]
            head += 1
            for edge in range(starts[above], starts[above + 1]):
                other = neighbours[edge]
                if nodes[other, _STAMP] == lost:
                    nodes[other, _STAMP], nodes[other, _NEW_PARENT] = settled, above
                    queue[tail] = other
                    tail += 1
        if attached < 0:
            attached = tail
        else:
            change += _power(tail - first)
        if tail == count - 1:
            break
        while nodes[orphans[index], _STAMP] == settled:
            index += 1
        nodes[orphans[index], _STAMP], nodes[orphans[index], _NEW_PARENT] = settled, _ROOT
        queue[tail] = orphans[index]
        tail += 1

    forest.totals[layer, _ORPHANS], forest.totals[layer, _ATTACHED] = count - 1, attached
    size = forest.sizes[layer, nodes[node, _LABEL]]
    return change + _power(size - count + attached) - _power(size)


@inner
def apply_removal(forest: Forest, layer: int, node: int) -> None:
    """Carry out the removal that was last priced in this layer."""
    nodes, queue = forest.nodes[layer], forest.queue[layer]
    count, attached = forest.totals[layer, _ORPHANS], forest.totals[layer, _ATTACHED]
    label = nodes[node, _LABEL]
    nodes[node, _PARENT] = _GONE
    _resize(forest, layer, label, forest.sizes[layer, label] - 1 - count + attached)
    first = attached
    for index in range(count):
        orphan = queue[index]
        nodes[orphan, _PARENT] = nodes[orphan, _NEW_PARENT]
        if index >= attached:
            if index == first:
                label = _new_label(forest, layer)
            nodes[orphan, _LABEL] = label
            if index + 1 == count or nodes[queue[index + 1], _NEW_PARENT] == _ROOT:
                _resize(forest, layer, label, index + 1 - first)
                first = index + 1
    totals = forest.totals[layer]
    while totals[LARGEST] > 0 and forest.histogram[layer, totals[LARGEST]] == 0:
        totals[LARGEST] -= 1
