"""The arrays that hold every version's components, and the bookkeeping of their sizes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner

# Columns of `Forest.nodes`, side by side so that one cache line serves a visit.
PARENT, LABEL, STAMP, NEW_PARENT = 0, 1, 2, 3
# Columns of `Forest.totals`.
LARGEST, FREE, CLOCK, QUEUED, ATTACHED, WORK, OUTCOME = range(7)
ROOT, GONE = -1, -2  # in place of a parent


class Forest(NamedTuple):
    """Between changes, the nodes of a component, and they alone, share a label; `sizes`,
    `histogram`, `sums` and the LARGEST total agree with the labels; and `free` starts with the
    labels that are not in use. A stamp is older than the version's CLOCK, or equal to it plus 1.
    """

    first_graph: Ints  # (V + 1,) as in `Versions`
    starts: Ints  # (graph, N + 1) into `neighbours`
    neighbours: Ints
    worth: Floats  # (outcome, N + 1) what a component of each size adds to `sums`
    nodes: Ints  # (V, N, 4)
    sizes: Ints  # (V, N + 1) by label
    free: Ints  # (V, N + 1)
    histogram: Ints  # (V, N + 1) components of each size
    queue: Ints  # (V, N + 1) the nodes that the last priced change would relabel
    scratch: Ints
    totals: Ints
    sums: Floats  # (V,)

    @classmethod
    def over(
        cls, counts: Ints, first_graph: Ints, graphs: Sequence[Ints], worth: Floats
    ) -> "Forest":
        """For `counts` versions of each outcome. `rebuild` it before any change."""
        count, n = counts.sum(), worth.shape[1] - 1
        sizes, free, histogram, queue = np.zeros((4, count, n + 1), np.int32)
        totals = np.zeros((count, 7), np.int64)
        totals[:, OUTCOME] = np.repeat(np.arange(len(counts)), counts)
        return cls(
            *(first_graph, graphs[0], graphs[1], worth),
            np.zeros((count, n, 4), np.int32),
            *(sizes, free, histogram, queue),
            np.zeros(n, np.int32),
            totals,
            np.zeros(count),
        )

    @property
    def work(self) -> int:
        """About how many nodes and edges have been looked at. Searches are paced by it."""
        return int(self.totals[:, WORK].sum())


@inner
def worth_of(forest: Forest, version: int, size: Any) -> float:
    return float(forest.worth[forest.totals[version, OUTCOME], size])


@inner
def resize(forest: Forest, version: int, label: Any, size: Any) -> None:
    old = forest.sizes[version, label]
    forest.sizes[version, label] = size
    forest.histogram[version, old] -= 1
    forest.histogram[version, size] += 1
    forest.sums[version] += worth_of(forest, version, size) - worth_of(forest, version, old)
    if size > forest.totals[version, LARGEST]:
        forest.totals[version, LARGEST] = size
    if size == 0:
        forest.free[version, forest.totals[version, FREE]] = label
        forest.totals[version, FREE] += 1


@inner
def new_label(forest: Forest, version: int) -> int:
    forest.totals[version, FREE] -= 1
    return int(forest.free[version, forest.totals[version, FREE]])


@inner
def new_stamp(forest: Forest, version: int) -> int:
    """A stamp that no node has. The one after it is unused too."""
    forest.totals[version, CLOCK] += 2
    return int(forest.totals[version, CLOCK])


@inner
def label_pieces(forest: Forest, version: int) -> None:
    """Queued nodes take their NEW_PARENT. From ATTACHED on, each ROOT starts a new component."""
    nodes, queue = forest.nodes, forest.queue
    count, first = forest.totals[version, QUEUED], forest.totals[version, ATTACHED]
    label = 0
    for index in range(count):
        node = queue[version, index]
        nodes[version, node, PARENT] = nodes[version, node, NEW_PARENT]
        if index >= first:
            if index == first:
                label = new_label(forest, version)
            nodes[version, node, LABEL] = label
            if index + 1 == count or nodes[version, queue[version, index + 1], NEW_PARENT] == ROOT:
                resize(forest, version, label, index + 1 - first)
                first = index + 1
