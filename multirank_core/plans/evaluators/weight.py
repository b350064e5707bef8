"""The weight that is left, and each node's part in it."""

import numpy as np
from scipy import sparse

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.plans.evaluators import Evaluator


class Weight(Evaluator):
    _changing = ("_strengths",)

    def __init__(self, n_nodes: int, edges: Ints, weights: Floats) -> None:
        super().__init__(n_nodes)
        one_way = sparse.csr_array((weights, tuple(edges.T)), (n_nodes, n_nodes))
        self._matrix = (one_way + one_way.T).tocsr()
        self._strengths = self._matrix @ np.ones(n_nodes)  # towards the nodes that are left
        self.value = float(weights.sum())

    def _update(self, nodes: Ints, before: Flags) -> float:
        matrix, work = self._matrix, 0
        for node in nodes.tolist():
            sign, own = -1 if self.chosen[node] else 1, slice(*matrix.indptr[node : node + 2])
            self.value += sign * float(self._strengths[node])
            self._strengths[matrix.indices[own]] += sign * matrix.data[own]
            work += 500 + own.stop - own.start
        return work

    def changes(self) -> Floats:
        return np.asarray(-self._strengths)
