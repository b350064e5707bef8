"""The Borda count, in whole numbers so that ties are exact."""

import math
from fractions import Fraction

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.ranks import rank_rising

_LARGEST_WEIGHT = 10**10  # times nodes × layers, this still fits 63 bits


def whole_weights(weights: Floats) -> Ints:
    """Whole numbers in the same proportion: 0.1, 0.2 and 0.3 become 1, 2 and 3.

    A ratio that is no simple fraction is rounded to ten digits.
    """
    ratios = (weights / weights.max()).tolist()
    scale, all_simple = 1, True
    for ratio in sorted(set(ratios)):
        fraction = Fraction(ratio).limit_denominator(10**6)
        common = math.lcm(scale, fraction.denominator)
        if math.isclose(fraction, ratio, rel_tol=1e-13) and common <= _LARGEST_WEIGHT:
            scale = common
        else:
            all_simple = False
    if not all_simple:
        scale *= _LARGEST_WEIGHT // scale
    return np.array([max(round(ratio * scale), ratio > 0) for ratio in ratios], dtype=np.int64)


def borda_ranks(ranks: Ints, weights: Floats) -> Ints:
    return rank_rising(np.einsum("l,ln->n", whole_weights(weights), ranks))


def borda_scores(ranks: Ints, weights: Floats, n_nodes: int) -> Floats:
    """The weighted mean number of nodes that each column's node outranks."""
    return np.asarray(n_nodes - np.average(ranks, axis=0, weights=weights))
