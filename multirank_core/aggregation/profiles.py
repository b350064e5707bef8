"""Nodes grouped by their ranks in every layer.

Nodes with one profile are tied in some optimal consensus, so the searches order profiles.
"""

from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation.borda import whole_weights
from multirank_core.distance import mean_distance
from multirank_core.ranks import tally


@dataclass(frozen=True, eq=False)
class Profiles:
    """Profiles are numbered by their ranks, so the order of nodes changes no search."""

    ranks: Ints  # (L, P), over the layers with a positive weight
    weights: Floats  # whole numbers
    sizes: Floats  # nodes per profile
    of_node: Ints

    @classmethod
    def of(cls, ranks: Ints, weights: Floats) -> "Profiles":
        whole = whole_weights(weights)
        # A fixed order of layers, too: the searches number profiles by it.
        rows = sorted(np.flatnonzero(whole), key=lambda row: (whole[row], ranks[row].tobytes()))
        of_node: Ints = np.zeros(ranks.shape[1], np.int64)
        for row in rows:
            codes, counts = tally(ranks[row])
            of_node, sizes = tally(of_node * len(counts) + codes)
        example = np.empty(len(sizes), np.int64)
        example[of_node] = np.arange(len(of_node))
        table = np.array([ranks[row, example] for row in rows], dtype=np.int32)
        return cls(table, whole[rows].astype(float), sizes.astype(float), of_node)

    @property
    def count(self) -> int:
        return len(self.sizes)

    @property
    def scale(self) -> float:
        """What turns a total cost over pairs into D_con."""
        n = len(self.of_node)
        return float(self.weights.sum()) * n * (n - 1)

    def borda_costs(self) -> Ints:
        """The weighted sum of each profile's ranks; the lowest wins."""
        return np.asarray(self.weights.astype(np.int64) @ self.ranks)

    def node_ranks(self, places: Ints) -> Ints:
        """From each profile's bucket, numbered from the top, to each node's rank."""
        ranks = np.cumsum(np.bincount(places, self.sizes)).astype(np.int64)
        return ranks[places][self.of_node]

    def cost(self, places: Ints) -> float:
        """D_con for the ranking that puts each profile in its bucket."""
        return mean_distance(self.ranks[:, self.of_node], self.weights, places[self.of_node])

    def pair_gains(self, rows: slice = slice(None)) -> tuple[Floats, Floats]:
        """What ranking i above j saves, and what tying them saves, for i in `rows` and every j.

        A pair of nodes costs the sum of all weights, less this saving.
        """
        above, tied = np.zeros((2, len(self.sizes[rows]), self.count))
        for weight, ranks in zip(self.weights, self.ranks, strict=True):
            signs = np.sign(ranks - ranks[rows, None])
            above += weight * signs
            tied += weight * (signs == 0)
        pairs = np.outer(self.sizes[rows], self.sizes)
        return above * pairs, tied * pairs
