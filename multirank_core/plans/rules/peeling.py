"""Taking the best connected node again and again, as its neighbours lose their edges."""

import heapq
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel, outlined


class Graphs(NamedTuple):
    """Layers side by side: node i of layer k has the number kN + i."""

    starts: Ints
    neighbours: Ints
    worths: Floats  # what the edge counts for at the neighbour


@outlined
def _detach(graphs: Graphs, node: int, left: Ints, totals: Floats, trees_too: bool) -> None:
    waiting, n = [node], len(totals)
    while waiting:
        node = waiting.pop()
        attached, left[node] = left[node], 0
        totals[node % n] -= attached * trees_too
        for edge in range(graphs.starts[node], graphs.starts[node + 1] if attached else 0):
            other = graphs.neighbours[edge]
            if left[other]:
                left[other] -= 1
                totals[other % n] -= graphs.worths[edge]
                if trees_too and left[other] == 1:
                    waiting.append(other)


@kernel
def peeling_order(graphs: Graphs, costs: Floats, constraint: Ints, cycles_first: bool) -> Ints:
    """By rising `constraint`; then by what is left for the cost; then by what there was."""
    n, left = len(costs), graphs.starts[1:] - graphs.starts[:-1]
    totals, order = np.zeros(n), np.empty(n, np.int64)
    for edge in range(len(graphs.neighbours)):
        totals[graphs.neighbours[edge] % n] += graphs.worths[edge]
    whole = totals.copy()
    for node in range(len(left) if cycles_first else 0):
        if left[node] == 1:
            _detach(graphs, node, left, totals, cycles_first)
    heap = [(constraint[x], -totals[x] / costs[x], -whole[x], x) for x in range(n)]
    heapq.heapify(heap)
    while heap:
        rank, queued_at, first, node = heapq.heappop(heap)
        if queued_at < -totals[node] / costs[node]:  # it has lost edges since
            heapq.heappush(heap, (rank, -totals[node] / costs[node], first, node))
            continue
        order[n - 1 - len(heap)] = node
        for own in range(node, len(left), n):
            _detach(graphs, own, left, totals, cycles_first)
    return order
