"""Taking the best connected node again and again, as its neighbours lose their edges."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel, outlined
from multirank_core.removal.selection import stable_order


class Graphs(NamedTuple):
    """Layers side by side, in which the copy of node i in layer k has the number kN + i."""

    starts: Ints
    neighbours: Ints
    worths: Floats  # what the edge counts for at the neighbour


def side_by_side(layers: Sequence[tuple[Ints, Floats]], n_nodes: int) -> Graphs:
    """Pack layers that are each given as pairs, and what each pair is worth to its second node."""
    pairs = np.vstack([own + np.int64(row * n_nodes) for row, (own, _) in enumerate(layers)])
    worths = np.concatenate([own for _, own in layers])
    order = stable_order(pairs[:, 0])
    starts = np.append(0, np.bincount(pairs[:, 0], minlength=len(layers) * n_nodes).cumsum())
    return Graphs(starts, pairs[order, 1], worths[order])


@outlined
def _detach(graphs: Graphs, copy: int, degrees: Ints, scores: Floats, prune: bool) -> None:
    """Take a node's edges out of one layer. With `prune`, so too for each leaf that this leaves.

    A node waits only when its degree falls to 1, which happens once, so the loop ends.
    """
    waiting, n_nodes = [copy], len(scores)
    while waiting:
        copy = waiting.pop()
        degree, degrees[copy] = degrees[copy], 0
        if not degree:
            continue
        if prune:
            scores[copy % n_nodes] -= degree
        for edge in range(graphs.starts[copy], graphs.starts[copy + 1]):
            other = graphs.neighbours[edge]
            if degrees[other]:
                degrees[other] -= 1
                scores[other % n_nodes] -= graphs.worths[edge]
                if prune and degrees[other] == 1:
                    waiting.append(other)


@kernel
def peeling_order(
    graphs: Graphs, own_worth: float, costs: Floats, constraint: Ints, cycles_first: bool
) -> Ints:
    """Order the nodes by `constraint`, then by score left for the cost, then by first score.

    A node's score is `own_worth` plus the worth of its remaining edges. Scores only fall, so the
    heap is brought up to date lazily. Each pass takes a node or updates one, and an updated node
    is taken when it next comes up, unless another was taken meanwhile; so the loop ends.
    """
    n_nodes, degrees = len(costs), graphs.starts[1:] - graphs.starts[:-1]
    scores, order = np.full(n_nodes, own_worth), np.empty(n_nodes, np.int64)
    for edge in range(len(graphs.neighbours)):
        scores[graphs.neighbours[edge] % n_nodes] += graphs.worths[edge]
    first_scores = scores.copy()
    if cycles_first:  # pruning all leaves, again and again, leaves the 2-core
        for copy in range(len(degrees)):
            if degrees[copy] == 1:
                _detach(graphs, copy, degrees, scores, cycles_first)

    heap = [
        (constraint[node], -scores[node] / costs[node], -first_scores[node], node)
        for node in range(n_nodes)
    ]
    heapq.heapify(heap)
    while heap:
        group, key, first_key, node = heapq.heappop(heap)
        present_key = -scores[node] / costs[node]
        if key < present_key:  # it has lost edges since it was queued
            heapq.heappush(heap, (group, present_key, first_key, node))
            continue
        order[n_nodes - 1 - len(heap)] = node
        for copy in range(node, len(degrees), n_nodes):
            _detach(graphs, copy, degrees, scores, cycles_first)
    return order
