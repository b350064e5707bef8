"""The arrays that hold the components of many versions, and the bookkeeping of their sizes.

A version is one graph; or, for layers that fail together, one graph for each of them.
"""

from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner
from multirank_core.removal.components.graphs import PackedGraphs

# The columns of `Forest.nodes`, side by side so that one cache line serves a visit.
PARENT = 0  # in the component's spanning tree; or ROOT, or GONE
LABEL = 1  # of the node's component
STAMP = 2  # marks the node as visited by one search, so that no marks need clearing
NEW_PARENT = 3  # what PARENT becomes if the change that was last priced is applied
ROOT, GONE = -1, -2

# The columns of `Forest.totals`.
LARGEST = 0  # the size of the largest component
N_FREE = 1  # the number of labels that are not in use
CLOCK = 2  # the latest stamp
N_QUEUED = 3  # the number of nodes in the queue
N_ATTACHED = 4  # how many of those, at its front, stay in their component
WORK = 5  # about how many nodes and edges have been looked at
MEASURE = 6  # the version's row in `Forest.worths`


class Forest(NamedTuple):
    """The components of V versions on N nodes.

    Between changes, all of this holds:

    - The nodes of a component, and they alone, share a label.
    - `sizes`, `histogram`, `sums` and the LARGEST total agree with the labels.
    - `free_labels` starts with the labels that are not in use.
    - No stamp is later than the version's CLOCK plus 1.
    """

    first_graph: Ints  # version v has the graphs from entry v up to entry v + 1
    starts: Ints  # (graph, N + 1), as in `PackedGraphs`
    neighbours: Ints
    worths: Floats  # (measure, N + 1): what a component of each size adds to `sums`
    nodes: Ints  # (V, N, column)
    sizes: Ints  # (V, N + 1), by label
    free_labels: Ints  # (V, N + 1)
    histogram: Ints  # (V, N + 1): the number of components of each size
    queue: Ints  # (V, N + 1): the nodes that the change that was last priced would relabel
    scratch: Ints  # (N,)
    totals: Ints  # (V, column)
    sums: Floats  # (V,)

    @classmethod
    def allocate(
        cls, graphs: PackedGraphs, first_graph: Ints, version_counts: Ints, worths: Floats
    ) -> "Forest":
        """Make room for so many versions of each measure. `rebuild` it before any change."""
        n_versions, n_nodes = version_counts.sum(), worths.shape[1] - 1
        sizes, free_labels, histogram, queue = np.zeros((4, n_versions, n_nodes + 1), np.int32)
        totals = np.zeros((n_versions, MEASURE + 1), np.int64)
        totals[:, MEASURE] = np.repeat(np.arange(len(version_counts)), version_counts)
        return cls(
            first_graph=first_graph,
            starts=graphs.starts,
            neighbours=graphs.neighbours,
            worths=worths,
            nodes=np.zeros((n_versions, n_nodes, NEW_PARENT + 1), np.int32),
            sizes=sizes,
            free_labels=free_labels,
            histogram=histogram,
            queue=queue,
            scratch=np.zeros(n_nodes, np.int32),
            totals=totals,
            sums=np.zeros(n_versions),
        )

    def copy(self) -> "Forest":
        """Return a forest on the same graphs that can change by itself."""
        shared = ("first_graph", "starts", "neighbours", "worths")
        own = {name: array.copy() for name, array in self._asdict().items() if name not in shared}
        return self._replace(**own)

    @property
    def work(self) -> int:
        """About how many nodes and edges have been looked at. Searches are paced by this."""
        return int(self.totals[:, WORK].sum())


@inner
def worth_of(forest: Forest, version: int, size: Any) -> float:
    """Return what a component of this size adds to the version's sum."""
    return float(forest.worths[forest.totals[version, MEASURE], size])


@inner
def resize(forest: Forest, version: int, label: Any, size: Any) -> None:
    """Record a component's new size. At 0 its label is freed. LARGEST rises, but never falls."""
    old = forest.sizes[version, label]
    forest.sizes[version, label] = size
    forest.histogram[version, old] -= 1
    forest.histogram[version, size] += 1
    forest.sums[version] += worth_of(forest, version, size) - worth_of(forest, version, old)
    if size > forest.totals[version, LARGEST]:
        forest.totals[version, LARGEST] = size
    if size == 0:
        forest.free_labels[version, forest.totals[version, N_FREE]] = label
        forest.totals[version, N_FREE] += 1


@inner
def new_label(forest: Forest, version: int) -> int:
    """Take a label that is not in use. There are N, so one is free for every new component."""
    forest.totals[version, N_FREE] -= 1
    return int(forest.free_labels[version, forest.totals[version, N_FREE]])


@inner
def new_stamp(forest: Forest, version: int) -> int:
    """Return a stamp that no node has. The one after it is unused too."""
    forest.totals[version, CLOCK] += 2
    return int(forest.totals[version, CLOCK])


@inner
def label_pieces(forest: Forest, version: int) -> None:
    """Give the queued nodes their NEW_PARENT, and make a component of each piece among them.

    The pieces follow the attached nodes in the queue, and each starts with its ROOT.
    """
    nodes, queue = forest.nodes, forest.queue
    n_queued, piece_start = forest.totals[version, N_QUEUED], forest.totals[version, N_ATTACHED]
    label = 0
    for index in range(n_queued):
        node = queue[version, index]
        nodes[version, node, PARENT] = nodes[version, node, NEW_PARENT]
        if index < piece_start:
            continue
        if index == piece_start:
            label = new_label(forest, version)
        nodes[version, node, LABEL] = label
        if index + 1 == n_queued or nodes[version, queue[version, index + 1], NEW_PARENT] == ROOT:
            resize(forest, version, label, index + 1 - piece_start)
            piece_start = index + 1
