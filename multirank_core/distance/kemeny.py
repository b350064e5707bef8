"""The Kemeny distance between rankings with ties.

Kemeny and Snell, Mathematical Models in the Social Sciences (1962), chapter 2.
"""

import math
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core._support.progress import checkpoint
from multirank_core.errors import InputError
from multirank_core.ranks import Tally, checked_rank_table, checked_rankings, tally


def kemeny_distance(first: ArrayLike, second: ArrayLike) -> float:
    """Return the share of node pairs on which two rankings disagree, in O(N log N).

    A pair in opposite order counts 1, and a pair that only one ranking ties counts 1/2.

    Args:
        first: A rank for each node. Only the order of the values matters.
        second: Another rank for each of the same nodes.

    Returns:
        D, from 0 for the same order to 1 for the reverse.

    Raises:
        InputError: The rankings differ in length, have missing values or have only one node.

    Example:
        >>> kemeny_distance([1, 2, 3], [3, 2, 1]), kemeny_distance([1, 2], [2, 2])
        (1.0, 0.5)
    """
    one = checked_rankings("A ranking", first, 1)
    two = checked_rankings("A ranking", second, 1)
    if len(one) != len(two):
        raise InputError(
            f"The rankings have {len(one):,} and {len(two):,} nodes. Rank the same nodes in both."
        )
    return _distance(tally(one), tally(two))


def distance_matrix(ranks: ArrayLike) -> Floats:
    """Return the Kemeny distance between every two layers.

    Args:
        ranks: An (L, N) array, as from `layer_ranks`.

    Returns:
        A symmetric (L, L) array, with zeros on its diagonal.

    Raises:
        InputError: The rows differ in length, have missing values or rank fewer than two nodes.

    Warns:
        MultirankWarning: The table seems to have nodes in its rows.

    Example:
        >>> distance_matrix([[1, 2, 3], [3, 2, 1]]).tolist()
        [[0.0, 1.0], [1.0, 0.0]]
    """
    table = checked_rank_table(ranks)
    tallies = [tally(row) for row in table]
    matrix = np.zeros((len(tallies), len(tallies)))
    for row, column in combinations(range(len(tallies)), 2):
        matrix[row, column] = matrix[column, row] = _distance(tallies[row], tallies[column])
        checkpoint()
    return matrix


def mean_distance(ranks: Ints, weights: Floats, consensus: Ints) -> float:
    """Return D_con, the weighted mean distance from the layers to a consensus."""
    centre = tally(consensus)
    return float(np.average([_distance(centre, tally(row)) for row in ranks], weights=weights))


def independence_baseline(ranks: Ints) -> Floats:
    """Return the distance that every two layers would have, on average, if they were unrelated.

    That is (1 - tu) / 2, where t and u are the shares of node pairs that the two layers tie.
    """
    shares = tie_shares(ranks)
    return np.asarray((1 - np.outer(shares, shares)) / 2)


def tie_shares(ranks: Ints) -> Floats:
    """Return the share of node pairs that each layer ties."""
    n_pairs = math.comb(ranks.shape[1], 2)
    return np.array([_tied_pairs(tally(row)) / n_pairs for row in ranks])


def _tied_pairs(ranking: Tally) -> int:
    return int(ranking.sizes @ (ranking.sizes - 1)) // 2


def _distance(one: Tally, two: Tally) -> float:
    """Return the Kemeny distance, by Knight's method (J. Am. Stat. Assoc. 61, 436, 1966).

    Once the nodes are sorted by one ranking and then by the other, the pairs that the two order
    oppositely are the inversions in the second.
    """
    if len(one.sizes) < len(two.sizes):  # The tree is smaller for the ranking with fewer values.
        one, two = two, one
    keys = np.sort(one.codes << 32 | two.codes)
    opposed, tied_in_both = _count_pairs(keys, np.zeros(len(two.sizes) + 1, np.int32))
    tied_in_one = _tied_pairs(one) + _tied_pairs(two) - 2 * tied_in_both
    n_nodes = len(keys)
    return (2 * opposed + tied_in_one) / (n_nodes * (n_nodes - 1))


@kernel
def _count_pairs(keys: Ints, tree: Ints) -> tuple[int, int]:
    """Count the inversions in the low halves of sorted keys, and the pairs of equal keys.

    `tree` comes in as zeros. It is a Fenwick tree (Softw. Pract. Exp. 24, 327, 1994) that counts
    the low halves seen so far. Both walks through it end, since one clears a bit of its index at
    each step and the other raises its index.
    """
    inversions = equal_pairs = equal_before = 0
    for seen in range(len(keys)):
        if seen > 0 and keys[seen] == keys[seen - 1]:
            equal_before += 1
        else:
            equal_before = 0
        equal_pairs += equal_before

        # Each earlier key is an inversion, except for those whose low half is at most this one's.
        position = (keys[seen] & 0xFFFFFFFF) + 1
        inversions += seen
        index = position
        while index > 0:
            inversions -= int(tree[index])
            index &= index - 1

        index = position
        while index < len(tree):
            tree[index] += 1
            index += index & -index
    return inversions, equal_pairs
