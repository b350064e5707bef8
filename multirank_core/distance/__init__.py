"""How far two layers' rankings are apart, and whether chance would explain it.

`kemeny` measures the distance, `significance` tests it, and `pairs` puts both in one table.
"""

from multirank_core.distance.kemeny import (
    distance_matrix,
    independence_baseline,
    kemeny_distance,
    mean_distance,
    tie_shares,
)
from multirank_core.distance.pairs import agreement, agreement_of_ranks

__all__ = [
    "agreement",
    "agreement_of_ranks",
    "distance_matrix",
    "independence_baseline",
    "kemeny_distance",
    "mean_distance",
    "tie_shares",
]
