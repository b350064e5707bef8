"""Lower bounds on D_con, the mean Kemeny distance from a consensus to the layers.

They say how far from optimal a consensus can be. A profile is a group of nodes that every layer
ranks alike.
"""

import numpy as np

from multirank_core._support.progress import checkpoint
from multirank_core.aggregation.profiles import Profiles
from multirank_core.distance import distance_matrix

_PAIRWISE_WORK = 400_000_000  # profiles² × layers, past which the quicker bound is used
_PAIRS_AT_ONCE = 100_000


def lower_bound(profiles: Profiles) -> float:
    """Return a D_con that no ranking of these profiles can beat."""
    if profiles.count * profiles.ranks.size > _PAIRWISE_WORK:
        return _triangle_bound(profiles)
    return _pairwise_bound(profiles)


def _pairwise_bound(profiles: Profiles) -> float:
    """Give every pair its cheapest relation, as if a ranking need not be transitive."""
    total_weight = profiles.weights.sum()
    rows_at_once = max(1, _PAIRS_AT_ONCE // profiles.count)
    cost = 0.0
    for start in range(0, profiles.count, rows_at_once):
        rows = slice(start, start + rows_at_once)
        above, tied = profiles.pair_gains(rows)
        n_pairs = profiles.sizes[rows].sum() * profiles.sizes.sum()
        cost += total_weight * n_pairs - np.maximum(np.abs(above), tied).sum()
        checkpoint()
    return max(0.0, float(cost) / 2 / profiles.scale)  # Each pair was met from both sides.


def _triangle_bound(profiles: Profiles) -> float:
    """Return a weaker bound in O(N log N): no consensus is near two layers that are far apart.

    For a consensus c, D(a, b) ≤ D(a, c) + D(c, b). Summed over every two different layers, with
    the product of their shares of the weight, the right side is at most 2 (1 - least share) D_con.
    """
    if len(profiles.weights) == 1:
        return 0.0
    shares = profiles.weights / profiles.weights.sum()
    distances = distance_matrix(profiles.ranks[:, profiles.of_node])
    return float(shares @ distances @ shares / 2 / (1 - shares.min()))
