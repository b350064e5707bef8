"""The Kemeny distance between rankings with ties."""

from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel
from multirank_core._support.progress import checkpoint
from multirank_core.errors import InputError
from multirank_core.ranks import checked_rankings, tally


def kemeny_distance(first: ArrayLike, second: ArrayLike) -> float:
    """The share of node pairs on which two rankings disagree, in O(N log N).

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
    one, two = (checked_rankings("A ranking", given, 1) for given in (first, second))
    if len(one) != len(two):
        raise InputError(
            f"The rankings have {len(one):,} and {len(two):,} nodes. Rank the same nodes in both."
        )
    return _distance(tally(one), tally(two))


def distance_matrix(ranks: ArrayLike) -> Floats:
    """The Kemeny distance between every two layers.

    Args:
        ranks: An (L, N) array, as from `layer_ranks`.

    Returns:
        A symmetric (L, L) array, with zeros on its diagonal.

    Raises:
        InputError: The rows differ in length, have missing values or rank fewer than two nodes.

    Example:
        >>> distance_matrix([[1, 2, 3], [3, 2, 1]]).tolist()
        [[0.0, 1.0], [1.0, 0.0]]
    """
    tallies = [tally(row) for row in checked_rankings("ranks", ranks, 2)]
    matrix = np.zeros((len(tallies), len(tallies)))
    for a, b in combinations(range(len(tallies)), 2):
        matrix[a, b] = matrix[b, a] = _distance(tallies[a], tallies[b])
        checkpoint()
    return matrix


def mean_distance(ranks: Ints, weights: Floats, consensus: Ints) -> float:
    """D_con: the weighted mean distance from the layers to a consensus."""
    centre = tally(consensus)
    return float(np.average([_distance(centre, tally(row)) for row in ranks], weights=weights))


def independence_baseline(ranks: Ints) -> Floats:
    """The expected distance of unrelated layers, (1 - tu) / 2, where t and u are tie shares."""
    n = ranks.shape[1]
    shares = np.array([_tied_pairs(tally(row)[1]) for row in ranks]) / (n * (n - 1) // 2)
    return np.asarray((1 - np.outer(shares, shares)) / 2)


def _tied_pairs(counts: Ints) -> int:
    return int(counts @ (counts - 1)) // 2


def _distance(one: tuple[Ints, Ints], two: tuple[Ints, Ints]) -> float:
    if len(one[1]) < len(two[1]):  # the tree is built on the ranking with fewer values
        one, two = two, one
    n, values = len(one[0]), len(two[1])
    grouped = np.sort(one[0] << 32 | two[0])
    opposed, tied_in_both = _count_pairs(grouped, np.zeros(values + 1, np.int32))
    tied_in_one = _tied_pairs(one[1]) + _tied_pairs(two[1]) - 2 * tied_in_both
    return (2 * opposed + tied_in_one) / (n * (n - 1))


@kernel
def _count_pairs(keys: Ints, tree: Ints) -> tuple[int, int]:
    """Inversions in the low halves of sorted keys, by a Fenwick tree, and pairs of equal keys."""
    opposed = tied = run = 0
    for step in range(len(keys)):
        run = run + 1 if step > 0 and keys[step] == keys[step - 1] else 0
        tied += run
        opposed += step
        down = up = (keys[step] & 0xFFFFFFFF) + 1
        while down > 0:
            opposed -= int(tree[down])
            down &= down - 1
        while up < len(tree):
            tree[up] += 1
            up += up & -up
    return opposed, tied
