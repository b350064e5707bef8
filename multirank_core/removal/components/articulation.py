"""The evaluator of a sum over components, and of what each node's leaving would do to it.

One depth-first search finds the pieces that every node holds together: its children from whose
subtrees no edge leads above it (Hopcroft and Tarjan 1973). A flip searches only the components that
it touches.
"""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.removal.components.graphs import PackedGraphs
from multirank_core.removal.evaluator import Evaluator

# The columns of `_Search.nodes`.
_FOUND = 0  # the time at which the search came to the node
_LOW = 1  # the earliest such time among the neighbours of its subtree
_SIZE = 2  # of its subtree
_PARENT = 3
_NEXT_EDGE = 4  # the first of its edges that has not been followed
_CUT_OFF = 5  # the number of nodes in the pieces that it holds on
_NO_PARENT = -1


class _Search(NamedTuple):
    """The working arrays of a depth-first search."""

    nodes: Ints  # (node, column)
    cut_worth: Floats  # by node, the worth of the pieces that it holds on
    members: Ints  # of the component that was searched last


class SumEvaluator(Evaluator):
    """Its value is the mean over some graphs of the sum of `worths[size]` over the components."""

    _mutable_arrays = ("_changes",)

    def __init__(self, graphs: PackedGraphs, worths: Floats) -> None:
        n_nodes = len(worths) - 1
        super().__init__(n_nodes)
        self._graphs = graphs
        self._worths = worths / len(graphs.starts)
        self._changes = np.zeros(n_nodes)
        self._tally(np.arange(n_nodes), self.chosen, 1.0)

    def _update(self, nodes: Ints, before: Flags) -> float:
        # Take out what the components around these nodes counted for, and put in what they do now.
        return self._tally(nodes, before, -1.0) + self._tally(nodes, self.chosen, 1.0)

    def _tally(self, nodes: Ints, gone: Flags, sign: float) -> float:
        worth, work = _tally_components(
            self._graphs, self._worths, gone, nodes.astype(np.int64), sign, self._changes
        )
        self.value += sign * worth
        return work

    def changes(self) -> Floats:
        return self._changes


@inner
def _search_component(
    graphs: PackedGraphs,
    graph: int,
    worths: Floats,
    gone: Flags,
    search: _Search,
    root: int,
    clock: int,
    graph_began: int,
) -> tuple[int, int]:
    """Search the root's component depth first, and return its size and the work that took.

    A node has been found in this graph if its time is after `graph_began`. The loop ends because
    each pass follows an edge for the first time, or leaves a node for good.
    """
    starts, neighbours = graphs
    nodes, cut_worth, members = search
    node, parent, size, work = root, _NO_PARENT, 0, 0
    while node != _NO_PARENT:
        work += 1
        if nodes[node, _FOUND] <= graph_began:
            members[size] = node
            size += 1
            nodes[node, _FOUND] = nodes[node, _LOW] = clock + size
            nodes[node, _SIZE], nodes[node, _PARENT] = 1, parent
            nodes[node, _NEXT_EDGE], nodes[node, _CUT_OFF] = starts[graph, node], 0
            cut_worth[node] = 0.0

        # Follow the node's next edge: down to a new node, or back to one that was found.
        if nodes[node, _NEXT_EDGE] < starts[graph, node + 1]:
            other = np.int64(neighbours[nodes[node, _NEXT_EDGE]])
            nodes[node, _NEXT_EDGE] += 1
            if nodes[other, _FOUND] > graph_began:
                nodes[node, _LOW] = min(nodes[node, _LOW], nodes[other, _FOUND])
            elif not gone[other]:
                parent, node = node, int(other)
            continue

        # It has no edge left, so its subtree is complete. Go up.
        child, node = node, nodes[node, _PARENT]
        if node != _NO_PARENT:
            nodes[node, _SIZE] += nodes[child, _SIZE]
            nodes[node, _LOW] = min(nodes[node, _LOW], nodes[child, _LOW])
            if nodes[child, _LOW] >= nodes[node, _FOUND]:
                nodes[node, _CUT_OFF] += nodes[child, _SIZE]
                cut_worth[node] += worths[nodes[child, _SIZE]]
    return size, work


@kernel
def _tally_components(
    graphs: PackedGraphs, worths: Floats, gone: Flags, around: Ints, sign: float, changes: Floats
) -> tuple[float, int]:
    """Return the worth of the components at or beside the nodes `around`, and the work.

    For each node in those components, `sign` times what its leaving would change is added to
    `changes`.
    """
    n_nodes = len(gone)
    search = _Search(
        np.zeros((n_nodes, _CUT_OFF + 1), np.int64), np.zeros(n_nodes), np.empty(n_nodes, np.int64)
    )
    worth, clock, work = 0.0, 0, 0
    for graph in range(len(graphs.starts)):
        graph_began = clock
        for centre in around:
            work += 4
            # A node that is gone touches its neighbours' components; any other, only its own.
            first_edge = np.int64(graphs.starts[graph, centre])
            degree = np.int64(graphs.starts[graph, centre + 1]) - first_edge
            for edge in range(first_edge, first_edge + (degree if gone[centre] else 1)):
                root = int(np.int64(graphs.neighbours[edge])) if gone[centre] else centre
                if gone[root] or search.nodes[root, _FOUND] > graph_began:
                    continue
                size, steps = _search_component(
                    graphs, graph, worths, gone, search, root, clock, graph_began
                )
                clock += size
                work += steps
                worth += worths[size]
                for node in search.members[:size]:
                    rest = worths[size - 1 - search.nodes[node, _CUT_OFF]]
                    changes[node] += sign * (search.cut_worth[node] + rest - worths[size])
    return worth, work
