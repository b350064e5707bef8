"""The outcome "weight": the summed weight of the edges that keep both their nodes."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import sample_sizes
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.measures.contract import Measure, Outcome, Request, VersionSampler
from multirank_core.removal.selection import remaining_after
from multirank_core.removal.spread import checked_amounts
from multirank_core.removal.spreading.transmission import Draws

WEIGHT = Outcome(
    name="weight",
    choice="Total weight",
    fits="Fits when each link is an activity that adds up, like conflict or traffic.",
    title="Weight left",
    share="the share of a layer's total weight that remains",
    clause="the links that remain have {amount}",
    assumption="A link goes when either of its nodes does, and the others stay as they were. With "
    "no weights, each link counts 1.",
    unit="",
    resolution=1e-8,
)
_WORK_PER_NODE = 500  # what Python itself adds for each node that is flipped


class WeightLeft(Measure):
    """The weight that remains in one layer."""

    outcome = WEIGHT

    @classmethod
    def create(cls, request: Request) -> Measure:
        [name] = request.layer_names
        checked_amounts(request.network().layer(name))
        return super().create(request)

    def whole(self, layers: Sequence[Layer]) -> float:
        [layer] = self.own(layers)
        return float(layer.edge_weights().sum()) or 1.0

    def hub_scores(self, layers: Sequence[Layer]) -> Ints:
        """Return each node's rank by strength, which is the summed weight of its edges."""
        [layer] = self.own(layers)
        strengths = np.bincount(layer.edges.ravel(), layer.edge_weights().repeat(2), layer.n_nodes)
        return np.unique(strengths, return_inverse=True)[1]

    def edge_worths(self, layer: Layer) -> Floats | None:
        return layer.weights

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        [layer] = self.own(layers)
        left = present[layer.edges[:, 0]] & present[layer.edges[:, 1]]
        amounts = layer.edge_weights()
        return np.array([(amounts * (left >> bit & 1)).sum() for bit in range(n_sets)])

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        [layer] = self.own(layers)
        lost_at = np.minimum(positions[layer.edges[:, 0]], positions[layer.edges[:, 1]])
        lost = np.bincount(lost_at, layer.edge_weights(), len(positions) + 1)
        return remaining_after(lost)[counts]

    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        # Weights add up, so their mean over the networks is their value on the mean network.
        networks = sampler.networks(0, sample_sizes.NETWORKS_PER_BATCH, self.rows)
        versions = [self.own(layers)[0] for layers in networks]
        edges = np.vstack([layer.edges for layer in versions])
        weights = np.concatenate([layer.edge_weights() for layer in versions]) / len(versions)
        return _WeightEvaluator(versions[0].n_nodes, edges, weights)


class _WeightEvaluator(Evaluator):
    """Choosing a node takes away its strength towards the nodes that are left."""

    _mutable_arrays = ("_strengths",)

    def __init__(self, n_nodes: int, edges: Ints, weights: Floats) -> None:
        super().__init__(n_nodes)
        one_way = sparse.csr_array((weights, tuple(edges.T)), (n_nodes, n_nodes))
        self._matrix = (one_way + one_way.T).tocsr()
        self._strengths = self._matrix @ np.ones(n_nodes)
        self.value = float(weights.sum())

    def _update(self, nodes: Ints, before: Flags) -> float:
        matrix, work = self._matrix, 0
        for node in nodes.tolist():
            sign = -1 if self.chosen[node] else 1
            start, end = matrix.indptr[node : node + 2]
            self.value += sign * float(self._strengths[node])
            self._strengths[matrix.indices[start:end]] += sign * matrix.data[start:end]
            work += _WORK_PER_NODE + int(end - start)
        return work

    def changes(self) -> Floats:
        return np.asarray(-self._strengths)
