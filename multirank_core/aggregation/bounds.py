"""Lower bounds on D_con, which say how far from optimal a consensus can be."""

import numpy as np

from multirank_core._support.progress import checkpoint
from multirank_core.aggregation.profiles import Profiles
from multirank_core.distance import distance_matrix

_PAIRWISE_WORK = 400_000_000  # profiles² × layers


def lower_bound(profiles: Profiles) -> float:
    """Give every pair its cheapest relation, as if rankings need not be transitive."""
    if profiles.count * profiles.ranks.size > _PAIRWISE_WORK:
        return _triangle_bound(profiles)
    total = profiles.weights.sum()
    step = max(1, 100_000 // profiles.count)
    cost = 0.0
    for start in range(0, profiles.count, step):
        rows = slice(start, start + step)
        above, tied = profiles.pair_gains(rows)
        pairs = profiles.sizes[rows].sum() * profiles.sizes.sum()
        cost += total * pairs - np.maximum(np.abs(above), tied).sum()
        checkpoint()
    return max(0.0, float(cost) / 2 / profiles.scale)


def _triangle_bound(profiles: Profiles) -> float:
    """Weaker, but O(N log N): no consensus is close to two layers that are far apart."""
    if len(profiles.weights) == 1:
        return 0.0
    shares = profiles.weights / profiles.weights.sum()
    between = distance_matrix(profiles.ranks[:, profiles.of_node])
    return float(shares @ between @ shares / 2 / (1 - shares.min()))
