"""Nodes grouped by their ranks in every layer.

A profile is one combination of ranks. Nodes with the same profile are tied in some optimal
consensus, so the searches order profiles, of which there are often far fewer than nodes.

A ranking with ties is a row of buckets. The searches pass it around as `places`: for each profile,
the number of its bucket, counted from the top.
"""

from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation.borda import whole_weights
from multirank_core.distance import mean_distance
from multirank_core.ranks import tally


@dataclass(frozen=True, eq=False)
class Profiles:
    """The distinct profiles, numbered by their ranks so that the nodes' order changes no search."""

    ranks: Ints  # (L, P), over the layers with a positive weight
    weights: Floats  # whole numbers
    sizes: Floats  # nodes per profile
    of_node: Ints  # each node's profile

    @classmethod
    def of(cls, ranks: Ints, weights: Floats) -> "Profiles":
        """Group the columns of an (L, N) array of ranks."""
        whole = whole_weights(weights)
        # The layers go in a fixed order too, since the profiles are numbered by it.
        rows = sorted(np.flatnonzero(whole), key=lambda row: (whole[row], ranks[row].tobytes()))
        # All nodes start in one group, and each layer splits the groups further.
        of_node: Ints = np.zeros(ranks.shape[1], np.int64)
        for row in rows:
            in_layer = tally(ranks[row])
            of_node, sizes = tally(of_node * len(in_layer.sizes) + in_layer.codes)
        some_member = np.empty(len(sizes), np.int64)
        some_member[of_node] = np.arange(len(of_node))
        return cls(
            ranks=np.array([ranks[row, some_member] for row in rows], dtype=np.int32),
            weights=whole[rows].astype(float),
            sizes=sizes.astype(float),
            of_node=of_node,
        )

    @property
    def count(self) -> int:
        """The number of profiles, P."""
        return len(self.sizes)

    @property
    def scale(self) -> float:
        """The divisor that turns a total cost over pairs of nodes into D_con."""
        n_nodes = len(self.of_node)
        return float(self.weights.sum()) * n_nodes * (n_nodes - 1)

    def borda_costs(self) -> Ints:
        """Return the weighted sum of each profile's ranks. The lowest is on top."""
        return np.asarray(self.weights.astype(np.int64) @ self.ranks)

    def node_ranks(self, places: Ints) -> Ints:
        """Return each node's rank in the ranking that `places` describes."""
        ranks = np.cumsum(np.bincount(places, self.sizes)).astype(np.int64)
        return ranks[places][self.of_node]

    def cost(self, places: Ints) -> float:
        """Return the D_con of the ranking that `places` describes."""
        return mean_distance(self.ranks[:, self.of_node], self.weights, places[self.of_node])

    def pair_gains(self, rows: slice = slice(None)) -> tuple[Floats, Floats]:
        """Return what ranking i above j saves, and what tying them saves, for i in `rows`.

        A pair of nodes costs the sum of all weights, less its saving. A layer adds its weight to
        the saving if it agrees with the consensus on the pair, and subtracts it if it has the pair
        the other way round. Ranking i below j therefore saves the negative of the first array.
        """
        above, tied = np.zeros((2, len(self.sizes[rows]), self.count))
        for weight, ranks in zip(self.weights, self.ranks, strict=True):
            signs = np.sign(ranks - ranks[rows, None])
            above += weight * signs
            tied += weight * (signs == 0)
        pairs = np.outer(self.sizes[rows], self.sizes)
        return above * pairs, tied * pairs
