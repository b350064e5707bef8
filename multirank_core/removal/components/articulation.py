"""The evaluator of a sum over components, and of what each node's leaving would do to it.

One depth-first search finds the pieces that every node holds together: its children from whose
subtrees no edge leads above it (Hopcroft and Tarjan 1973). A flip searches only the components that
it touches.
"""

from typing import Any, NamedTuple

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


class _Graphs(NamedTuple):
    """The graphs, and what their components are worth. The last two arrays may be empty."""

    starts: Ints
    neighbours: Ints
    worths: Floats  # by size
    masses: Floats  # by node; a component's worth is multiplied by their sum
    immovable: Flags  # (graph, node): it stays in that graph even if it is chosen


class _Search(NamedTuple):
    """The working arrays of a depth-first search."""

    nodes: Ints  # (node, column)
    cut_worth: Floats  # by node, the worth of the pieces that it holds on
    mass: Floats  # by node, of its subtree
    cut_mass: Floats  # by node, of itself and those pieces
    members: Ints  # of the component that was searched last


class SumEvaluator(Evaluator):
    """Its value is the mean over some graphs of the sum of `worths[size]` over the components.

    With `masses` by node, each component's worth is multiplied by its mass. A node stays in the
    graphs in which it is flagged as `immovable`, a (graph, node) array, even if it is chosen.
    """

    _mutable_arrays = ("_changes",)

    def __init__(
        self,
        graphs: PackedGraphs,
        worths: Floats,
        masses: Floats | None = None,
        immovable: Flags | None = None,
    ) -> None:
        n_nodes = len(worths) - 1
        super().__init__(n_nodes)
        self._graphs = _Graphs(
            starts=graphs.starts,
            neighbours=graphs.neighbours,
            worths=worths / len(graphs.starts),
            masses=np.zeros(0) if masses is None else masses,
            immovable=np.zeros((0, n_nodes), bool) if immovable is None else immovable,
        )
        self._changes = np.zeros(n_nodes)
        self._tally(np.arange(n_nodes), self.chosen, 1.0)

    def _update(self, nodes: Ints, before: Flags) -> float:
        # Take out what the components around these nodes counted for, and put in what they do now.
        return self._tally(nodes, before, -1.0) + self._tally(nodes, self.chosen, 1.0)

    def _tally(self, nodes: Ints, gone: Flags, sign: float) -> float:
        worth, work = _tally_components(
            self._graphs, gone, nodes.astype(np.int64), sign, self._changes
        )
        self.value += sign * worth
        return work

    def changes(self) -> Floats:
        return self._changes


@inner
def _stays(immovable: Flags, graph: int, node: Any) -> bool:
    return len(immovable) > 0 and bool(immovable[graph, node])


@inner
def _search_component(
    graphs: _Graphs,
    graph: int,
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
    starts, neighbours, worths, masses, immovable = graphs
    nodes, cut_worth, mass, cut_mass, members = search
    weighted = len(masses) > 0
    node, parent, size, work = root, _NO_PARENT, 0, 0
    while True:
        work += 1
        if nodes[node, _FOUND] <= graph_began:
            members[size] = node
            size += 1
            nodes[node, _FOUND] = nodes[node, _LOW] = clock + size
            nodes[node, _SIZE], nodes[node, _PARENT] = 1, parent
            nodes[node, _NEXT_EDGE], nodes[node, _CUT_OFF] = starts[graph, node], 0
            cut_worth[node] = 0.0
            if weighted:
                mass[node] = cut_mass[node] = masses[node]

        # Follow the node's next edge: down to a new node, or back to one that was found.
        if nodes[node, _NEXT_EDGE] < starts[graph, node + 1]:
            other = np.int64(neighbours[nodes[node, _NEXT_EDGE]])
            nodes[node, _NEXT_EDGE] += 1
            if nodes[other, _FOUND] > graph_began:
                nodes[node, _LOW] = min(nodes[node, _LOW], nodes[other, _FOUND])
            elif not gone[other] or _stays(immovable, graph, other):
                parent, node = node, int(other)
            continue

        # It has no edge left, so its subtree is complete. Go up.
        child, node = node, nodes[node, _PARENT]
        if node == _NO_PARENT:
            break
        nodes[node, _SIZE] += nodes[child, _SIZE]
        nodes[node, _LOW] = min(nodes[node, _LOW], nodes[child, _LOW])
        if weighted:
            mass[node] += mass[child]
        if nodes[child, _LOW] >= nodes[node, _FOUND]:
            nodes[node, _CUT_OFF] += nodes[child, _SIZE]
            piece_worth = worths[nodes[child, _SIZE]]
            if weighted:
                piece_worth *= mass[child]
                cut_mass[node] += mass[child]
            cut_worth[node] += piece_worth
    return size, work


@kernel
def _tally_components(
    graphs: _Graphs, gone: Flags, around: Ints, sign: float, changes: Floats
) -> tuple[float, int]:
    """Return the worth of the components at or beside the nodes `around`, and the work.

    For each node in those components, `sign` times what its leaving would change is added to
    `changes`.
    """
    starts, neighbours, worths, masses, immovable = graphs
    n_nodes, weighted = len(gone), len(masses) > 0
    search = _Search(
        np.zeros((n_nodes, _CUT_OFF + 1), np.int64),
        np.zeros(n_nodes),
        np.empty(len(masses)),
        np.empty(len(masses)),
        np.empty(n_nodes, np.int64),
    )
    nodes, cut_worth, mass, cut_mass, members = search
    total, clock, work = 0.0, 0, 0
    for graph in range(len(starts)):
        graph_began = clock
        for centre in around:
            work += 4
            # A node that is gone touches its neighbours' components; any other, only its own.
            is_gone = gone[centre] and not _stays(immovable, graph, centre)
            first_edge = np.int64(starts[graph, centre])
            degree = np.int64(starts[graph, centre + 1]) - first_edge
            for edge in range(first_edge, first_edge + (degree if is_gone else 1)):
                root = int(np.int64(neighbours[edge])) if is_gone else centre
                if nodes[root, _FOUND] > graph_began or (
                    gone[root] and not _stays(immovable, graph, root)
                ):
                    continue
                size, steps = _search_component(
                    graphs, graph, gone, search, root, clock, graph_began
                )
                clock += size
                work += steps
                worth = worths[size] * mass[root] if weighted else worths[size]
                total += worth
                for node in members[:size]:
                    if _stays(immovable, graph, node):
                        continue
                    rest = worths[size - 1 - nodes[node, _CUT_OFF]]
                    if weighted:
                        rest *= mass[root] - cut_mass[node]
                    changes[node] += sign * (cut_worth[node] + rest - worth)
    return total, work
