"""Reach along arcs. In a cascade, a node saves those that it dominates (Xie et al., ICDE 2023).

The dominator tree is found by iterating on the breadth-first tree, as in Georgiadis, Tarjan and
Werneck (2006). A flip revisits only the cascades that hold the node.
"""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.plans.evaluators import Evaluator
from multirank_core.removal.cascades import Cascades


class Reach(Evaluator):
    _changing = ("_saved", "_savings", "_reached")

    def __init__(self, n_nodes: int, cascades: Cascades) -> None:
        super().__init__(n_nodes)
        self._cascades, self._holding = cascades, holding(cascades, n_nodes)
        self._saved = np.zeros(len(cascades.nodes), np.int32)  # by each node in each cascade
        self._savings = np.zeros(n_nodes, np.int64)
        self._reached = np.zeros(cascades.n_cascades, np.int64)
        self._revisit(np.arange(cascades.n_cascades))

    def _update(self, nodes: Ints, before: Flags) -> float:
        (starts, cascades), touched = self._holding, np.zeros(len(self._reached), bool)
        for node in nodes.tolist():
            touched[cascades[starts[node] : starts[node + 1]]] = True
        return self._revisit(np.flatnonzero(touched)) + len(touched) / 8

    def _revisit(self, which: Ints) -> float:
        work = _dominate(
            self._cascades, which, self.chosen, self._saved, self._savings, self._reached
        )
        self.value = float(self._reached.mean())
        return work

    def changes(self) -> Floats:
        return np.asarray(-self._savings / len(self._reached))


@kernel
def holding(cascades: Cascades, n_nodes: int) -> tuple[Ints, Ints]:
    """Node i is in the cascades `found[starts[i] : starts[i + 1]]`."""
    ends = np.zeros(n_nodes + 2, np.int64)
    for node in cascades.nodes:
        ends[node + 2] += 1
    ends, found = ends.cumsum(), np.empty(len(cascades.nodes), np.int32)
    for cascade in range(len(cascades.first) - 1):
        for node in cascades.nodes[cascades.first[cascade] : cascades.first[cascade + 1]]:
            found[ends[node + 1]] = cascade
            ends[node + 1] += 1
    return ends[:-1], found


@inner
def _common_dominator(dominator: Ints, one: int, two: int) -> int:
    while one != two and one:
        if one > two:
            one = dominator[one]
        else:
            two = dominator[two]
    return one


@kernel
def _dominate(
    cascades: Cascades, which: Ints, gone: Flags, saved: Ints, savings: Ints, reached: Ints
) -> int:
    """Nodes are numbered from 1 as they are reached. 0 is a root above the first cases."""
    n, work = len(gone), 0
    number, place_of = np.zeros(n, np.int32), np.empty(n + 1, np.int32)
    dominator, below = np.zeros(n + 1, np.int32), np.empty(n + 1, np.int32)
    for cascade in which:
        start, end = cascades.first[cascade], cascades.first[cascade + 1]
        nodes, first_arc = cascades.nodes[start:end], cascades.first_arc[start : end + 1]
        for place in range(end - start):
            savings[nodes[place]] -= saved[start + place]
            saved[start + place] = number[place] = 0
        count = 0
        for place in range(cascades.n_first_cases):
            if not gone[nodes[place]]:
                count += 1
                number[place], place_of[count], dominator[count] = count, place, 0
        changed = True
        while changed:
            changed, tail = False, 0
            while tail < count:
                tail += 1
                for arc in range(first_arc[place_of[tail]], first_arc[place_of[tail] + 1]):
                    place = cascades.heads[arc]
                    head = number[place]
                    if head:
                        common = _common_dominator(dominator, dominator[head], tail)
                        changed |= common != dominator[head]
                        dominator[head] = common
                        work += 3
                    elif not gone[nodes[place]]:
                        count += 1
                        number[place], place_of[count], dominator[count] = count, place, tail
            work += 3 * count
        below[: count + 1] = 1
        for node in range(count, 0, -1):
            below[dominator[node]] += below[node]
            saved[start + place_of[node]] = below[node]
            savings[nodes[place_of[node]]] += below[node]
        reached[cascade] = count
        work += 10 + (end - start) // 2
    return work
