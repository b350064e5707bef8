"""A sum over components, and what each node's leaving would do to it.

One depth-first search finds the pieces that every node holds together (Hopcroft and Tarjan 1973).
A flip searches only the components that it touches.
"""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core.plans.evaluators import Evaluator

_FOUND, _LOW, _SIZE, _PARENT, _NEXT_EDGE, _CUT_OFF = range(6)


class ComponentSums(Evaluator):
    _changing = ("_changes",)

    def __init__(self, starts: Ints, neighbours: Ints, worths: Floats) -> None:
        """The graphs are as `packed` gives them."""
        super().__init__(len(worths) - 1)
        self._graphs = starts, neighbours, worths / len(starts)
        self._changes = np.zeros(len(self.chosen))
        self._count(np.arange(len(self.chosen)), self.chosen, 1.0)

    def _update(self, nodes: Ints, before: Flags) -> float:
        return self._count(nodes, before, -1.0) + self._count(nodes, self.chosen, 1.0)

    def _count(self, nodes: Ints, gone: Flags, sign: float) -> float:
        total, work = _count(*self._graphs, gone, nodes.astype(np.int64), sign, self._changes)
        self.value += sign * total
        return work

    def changes(self) -> Floats:
        return self._changes


@kernel
def _count(
    starts: Ints,
    neighbours: Ints,
    worths: Floats,
    gone: Flags,
    around: Ints,
    sign: float,
    changes: Floats,
) -> tuple[float, int]:
    """Add `sign` times the changes of the components at or beside `around`; give their worth."""
    n = len(gone)
    state, cut_worth, members = np.zeros((n, 6), np.int64), np.zeros(n), np.empty(n, np.int64)
    total, clock, work = 0.0, 0, 0
    for graph in range(len(starts)):
        older = clock
        for centre in around:
            first = np.int64(starts[graph, centre])
            work += 4
            for edge in range(
                first, np.int64(starts[graph, centre + 1]) if gone[centre] else first + 1
            ):
                node = np.int64(neighbours[edge]) if gone[centre] else centre
                if gone[node] or state[node, _FOUND] > older:
                    continue
                parent, size = np.int64(-1), 0
                while node >= 0:
                    if state[node, _FOUND] <= older:
                        clock += 1
                        state[node, _FOUND] = state[node, _LOW] = clock
                        state[node, _SIZE], state[node, _PARENT] = 1, parent
                        state[node, _NEXT_EDGE], state[node, _CUT_OFF] = starts[graph, node], 0
                        cut_worth[node], members[size] = 0.0, node
                        size += 1
                    work += 1
                    if state[node, _NEXT_EDGE] < starts[graph, node + 1]:
                        other = np.int64(neighbours[state[node, _NEXT_EDGE]])
                        state[node, _NEXT_EDGE] += 1
                        if state[other, _FOUND] > older:
                            state[node, _LOW] = min(state[node, _LOW], state[other, _FOUND])
                        elif not gone[other]:
                            parent, node = node, other
                        continue
                    child, node = node, state[node, _PARENT]
                    if node >= 0:
                        state[node, _SIZE] += state[child, _SIZE]
                        state[node, _LOW] = min(state[node, _LOW], state[child, _LOW])
                        if state[child, _LOW] >= state[node, _FOUND]:
                            state[node, _CUT_OFF] += state[child, _SIZE]
                            cut_worth[node] += worths[state[child, _SIZE]]
                total += worths[size]
                for node in members[:size]:
                    rest = worths[size - 1 - state[node, _CUT_OFF]]
                    changes[node] += sign * (cut_worth[node] + rest - worths[size])
    return total, work
