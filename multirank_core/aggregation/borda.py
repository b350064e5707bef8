"""The Borda count, in whole numbers so that ties are exact."""

import math
from fractions import Fraction

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.ranks import rank_rising

_LARGEST_WEIGHT = 10**10  # Times nodes × layers, this still fits in 63 bits.
_LARGEST_DENOMINATOR = 10**6  # of a ratio that counts as a simple fraction


def whole_weights(weights: Floats) -> Ints:
    """Return whole numbers in the same proportion: 0.1, 0.2 and 0.3 become 1, 2 and 3.

    A ratio that is no simple fraction is rounded to ten digits. A positive weight stays positive.
    """
    ratios = (weights / weights.max()).tolist()
    common_denominator, all_simple = 1, True
    for ratio in sorted(set(ratios)):
        fraction = Fraction(ratio).limit_denominator(_LARGEST_DENOMINATOR)
        widened = math.lcm(common_denominator, fraction.denominator)
        if math.isclose(fraction, ratio, rel_tol=1e-13) and widened <= _LARGEST_WEIGHT:
            common_denominator = widened
        else:
            all_simple = False
    if not all_simple:  # The largest multiple that fits keeps the simple ratios exact.
        common_denominator *= _LARGEST_WEIGHT // common_denominator
    rounded = [max(1, round(ratio * common_denominator)) if ratio else 0 for ratio in ratios]
    return np.array(rounded, dtype=np.int64)


def borda_ranks(ranks: Ints, weights: Floats) -> Ints:
    """Rank the nodes by the weighted sum of their ranks, with the lowest sum on top."""
    return rank_rising(np.einsum("l,ln->n", whole_weights(weights), ranks))


def borda_scores(ranks: Ints, weights: Floats, n_nodes: int) -> Floats:
    """Return, for each column of ranks, the weighted mean number of nodes that it outranks."""
    return np.asarray(n_nodes - np.average(ranks, axis=0, weights=weights))
