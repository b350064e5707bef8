"""Quick orders of removal, for the searches to start from and to beat."""

import heapq

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.progress import checkpoint
from multirank_core.plans.question import Question
from multirank_core.removal.selection import removal_order


def constrained(question: Question, order: Ints) -> Ints:
    """With the forced nodes first and the protected ones last."""
    return removal_order(question.constraint, order)


def borda_orders(question: Question, values: tuple[float, ...]) -> list[Ints]:
    """Weighted Borda at each w."""
    ensemble = question.ensemble
    trial = ensemble.trial(0)
    ranks = [ensemble.consensus(trial, "borda", w) for w in values]
    return [constrained(question, removal_order(x, trial.tie_order)) for x in ranks]


def hubs_first(question: Question, *, cycles_first: bool = False) -> Ints:
    """Always the node with the most edges left in the destroyed layers, for its cost.

    With `cycles_first`, only edges in a layer's 2-core count, until no cycle is left. Breaking the
    trees that then remain takes few more nodes. That is CoreHD (Zdeborová, Zhang and Zhou 2016).
    """
    layers = [x for x, broken in zip(question.layers, question.destroyed, strict=True) if broken]
    graphs = [tuple(part.tolist() for part in layer.adjacency()) for layer in layers]
    degrees = [np.diff(starts).tolist() for starts, _ in graphs]
    totals, n = np.sum(degrees, axis=0).tolist(), question.net.n_nodes
    costs, constraint = (
        np.maximum(question.node_costs, 1e-12).tolist(),
        question.constraint.tolist(),
    )
    whole = list(totals)

    def detach(layer: int, nodes: list[int]) -> None:
        (starts, neighbours), left = graphs[layer], degrees[layer]
        while nodes:
            node = nodes.pop()
            totals[node] -= left[node]
            attached, left[node] = left[node], 0
            for other in neighbours[starts[node] : starts[node + 1]] if attached else ():
                if left[other]:
                    left[other] -= 1
                    totals[other] -= 1
                    if cycles_first and left[other] == 1:
                        nodes.append(other)

    def entry(node: int) -> tuple[int, float, int, int]:
        return constraint[node], -totals[node] / costs[node], -whole[node], node

    for layer, left in enumerate(degrees if cycles_first else ()):
        detach(layer, [node for node in range(n) if left[node] == 1])
    heap, order = sorted(map(entry, range(n))), []
    while heap:
        node = heap[0][-1]
        if heap[0] != (now := entry(node)):  # it has lost edges since it was queued
            heapq.heapreplace(heap, now)
            continue
        order.append(heapq.heappop(heap)[-1])
        for layer in range(len(layers)):
            detach(layer, [node])
        if len(order) % 10_000 == 0:
            checkpoint()
    return np.array(order)
