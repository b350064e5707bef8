"""The evaluator of a spread along arcs that the chosen nodes block.

In one cascade, blocking a node saves those that it dominates: the nodes to which every path from
the first cases leads through it (Xie et al., ICDE 2023). The dominator tree is found by iterating
on the breadth-first tree, as in Georgiadis, Tarjan and Werneck (2006). A flip revisits only the
cascades that hold the node.
"""

from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.spreading.cascades import Cascades, memberships_of

_WORK_PER_FLAG = 1 / 8  # scanning flags is far quicker than visiting as many nodes


class BlockingEvaluator(Evaluator):
    """Its value is the mean importance of the nodes that some cascades still reach."""

    _mutable_arrays = ("_saved_in_cascade", "_saved_in_all", "_reached")

    def __init__(self, cascades: Cascades, importance: Floats) -> None:
        n_nodes = len(importance)
        super().__init__(n_nodes)
        self._cascades = cascades
        self._memberships = memberships_of(cascades, n_nodes)
        # The largest array is in single precision, so importance is counted from 0 to 1.
        self._unit = float(importance.max())
        self._importance = importance / self._unit
        self._saved_in_cascade = np.zeros(len(cascades.nodes), np.float32)  # as `cascades.nodes`
        self._saved_in_all = np.zeros(n_nodes)
        self._reached = np.zeros(cascades.n_cascades)
        self._revisit(np.arange(cascades.n_cascades))

    def _update(self, nodes: Ints, before: Flags) -> float:
        starts, cascades = self._memberships
        touched = np.zeros(self._cascades.n_cascades, bool)
        for node in nodes.tolist():
            touched[cascades[starts[node] : starts[node + 1]]] = True
        return self._revisit(np.flatnonzero(touched)) + len(touched) * _WORK_PER_FLAG

    def _revisit(self, which: Ints) -> float:
        work = _count_dominated(
            self._cascades,
            which,
            self.chosen,
            self._importance,
            self._saved_in_cascade,
            self._saved_in_all,
            self._reached,
        )
        self.value = float(self._reached.mean()) * self._unit
        return work

    def changes(self) -> Floats:
        return np.asarray(-self._saved_in_all / self._cascades.n_cascades * self._unit)


class _Tree(NamedTuple):
    """One cascade's dominator tree.

    Nodes are numbered from 1 as they are reached, and 0 is a root above the first cases. So a
    node's dominator always has a lower number than the node.
    """

    blocked: Flags  # by place in the cascade
    number_at: Ints  # by place in the cascade; 0 if the node there is not reached
    place_of: Ints  # by number
    dominator: Ints  # by number


@inner
def _common_ancestor(dominator: Ints, one: int, two: int) -> int:
    """Climb from whichever number is higher. Each step lowers it, so the loop ends."""
    while one != two and one:
        if one > two:
            one = dominator[one]
        else:
            two = dominator[two]
    return one


@inner
def _find_dominators(cascades: Cascades, cascade: int, tree: _Tree) -> tuple[int, int]:
    """Fill the tree for one cascade, and return the number of nodes reached and the work.

    The first sweep numbers the nodes, and takes each one's parent as its dominator. Every arc
    then lifts its head's dominator to the common ancestor with its tail. The sweeps end because a
    dominator's number only falls.
    """
    blocked, number_at, place_of, dominator = tree
    start, end = cascades.first[cascade], cascades.first[cascade + 1]
    first_arc = cascades.first_arc[start : end + 1]
    count = work = 0
    for place in range(cascades.n_first_cases):
        if not blocked[place]:
            count += 1
            number_at[place], place_of[count], dominator[count] = count, place, 0

    changed = True
    while changed:
        changed, tail = False, 0
        while tail < count:
            tail += 1
            for arc in range(first_arc[place_of[tail]], first_arc[place_of[tail] + 1]):
                place = cascades.heads[arc]
                head = number_at[place]
                if head:
                    common = _common_ancestor(dominator, dominator[head], tail)
                    changed |= common != dominator[head]
                    dominator[head] = common
                    work += 3
                elif not blocked[place]:
                    count += 1
                    number_at[place], place_of[count], dominator[count] = count, place, tail
        work += 3 * count
    return count, work


@kernel
def _count_dominated(
    cascades: Cascades,
    which: Ints,
    gone: Flags,
    importance: Floats,
    saved_in_cascade: Any,
    saved_in_all: Floats,
    reached: Floats,
) -> int:
    """Bring the last three arrays up to date for the cascades `which`, and return the work."""
    room = len(gone) + 1
    tree = _Tree(
        np.zeros(room, np.bool_),
        np.zeros(room, np.int32),
        np.empty(room, np.int32),
        np.zeros(room, np.int32),
    )
    in_subtree, work = np.empty(room), 0
    unprotected, can_fail = cascades.unprotected, len(cascades.unprotected) > 0
    for cascade in which:
        start, end = cascades.first[cascade], cascades.first[cascade + 1]
        for at in range(start, end):
            node = cascades.nodes[at]
            saved_in_all[node] -= saved_in_cascade[at]
            saved_in_cascade[at] = tree.number_at[at - start] = 0
            tree.blocked[at - start] = gone[node] and not (can_fail and unprotected[at])

        count, steps = _find_dominators(cascades, cascade, tree)

        # A node saves its whole subtree. Going down the numbers meets children before parents.
        in_subtree[: count + 1] = 0
        for number in range(count, 0, -1):
            at = start + tree.place_of[number]
            in_subtree[number] += importance[cascades.nodes[at]]
            in_subtree[tree.dominator[number]] += in_subtree[number]
            if not (can_fail and unprotected[at]):
                saved_in_cascade[at] = in_subtree[number]
                saved_in_all[cascades.nodes[at]] += saved_in_cascade[at]
        reached[cascade] = in_subtree[0]
        work += steps + 10 + (end - start) // 2
    return work
