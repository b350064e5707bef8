"""Whether two rankings are nearer, or farther apart, than shuffling the names would put them.

Shuffling keeps each ranking's ties. The Kemeny distance then depends only on the number of
concordant pairs: those that both rankings put in the same strict order. So that number is tested.

The usual normal approximation fails on sparse layers. Most nodes there share one rank, and the
outcome rests on the few that stand out in both layers. Such rankings are really shuffled.
"""

import math

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.seeds import Stream, generator
from multirank_core.ranks import Tally

SHUFFLES = 999
# The approximation is used if chance alone would make this many nodes stand out in both rankings.
_ENOUGH_OVERLAP = 100


def p_value(one: Tally, two: Tally, gap: float, seed: int) -> float:
    """Return the chance that shuffled names put the distance as far from its mean, on either side.

    `gap` is the distance between the two rankings, less the mean distance after shuffling.
    """
    n_nodes = len(one.codes)
    # The sparser goes first. Its sizes settle a draw, so that the layers' order changes nothing.
    one, two = sorted((one, two), key=lambda ranks: (_n_standing_out(ranks), ranks.sizes.tolist()))
    surplus = abs(gap) * math.comb(n_nodes, 2)  # in concordant pairs

    if _n_standing_out(one) * _n_standing_out(two) >= _ENOUGH_OVERLAP * n_nodes:
        return math.erfc(surplus / math.sqrt(2 * concordance_variance(one.sizes, two.sizes)))

    mean = _strict_pairs(one.sizes) * _strict_pairs(two.sizes) / math.perm(n_nodes, 2)
    shuffled = shuffled_concordance(one, two, generator(seed, Stream.AGREEMENT))
    # Counts are whole numbers, so the allowance for rounding in `gap` can be generous.
    n_as_extreme = np.count_nonzero(np.abs(shuffled - mean) >= surplus - 0.01)
    return (1 + n_as_extreme) / (1 + SHUFFLES)


def concordance_variance(sizes_one: Ints, sizes_two: Ints) -> float:
    """Return the exact variance of the number of concordant pairs, over all shufflings.

    The arguments are the sizes of each ranking's ties, from the top, for at least four nodes. The
    count is a sum over pairs, so its square is a sum over two pairs, which involve two, three or
    four nodes. A shuffle takes those to any others alike (Mantel, Cancer Res. 27, 209, 1967).
    """
    n_nodes = int(sizes_one.sum())
    same, top, bottom, chain, apart = (
        in_one * in_two
        for in_one, in_two in zip(_pair_patterns(sizes_one), _pair_patterns(sizes_two), strict=True)
    )
    mean = same / math.perm(n_nodes, 2)
    on_three_nodes = (top + bottom + 2 * chain) / math.perm(n_nodes, 3)
    return mean + on_three_nodes + apart / math.perm(n_nodes, 4) - mean**2


def shuffled_concordance(one: Tally, two: Tally, rng: np.random.Generator) -> Ints:
    """Return the number of concordant pairs after each shuffle.

    The time is quadratic in the nodes that stand out from the largest tie of `one`.
    """
    largest_tie = int(one.sizes.argmax())
    levels = np.repeat(np.arange(len(one.sizes)) - largest_tie, one.sizes)
    levels = levels[levels != 0]
    pool = np.repeat(np.arange(len(two.sizes)), two.sizes)
    n_above = np.cumsum(two.sizes) - two.sizes
    n_below = len(pool) - np.cumsum(two.sizes)
    return _shuffle_and_count(levels, pool, n_above, n_below, rng.random((SHUFFLES, len(levels))))


def _n_standing_out(ranking: Tally) -> int:
    """Count the nodes outside a ranking's largest tie."""
    return len(ranking.codes) - int(ranking.sizes.max())


def _strict_pairs(sizes: Ints) -> int:
    """Count the pairs of nodes that a ranking does not tie."""
    return int(sizes @ (np.cumsum(sizes) - sizes))


def _pair_patterns(sizes: Ints) -> tuple[float, float, float, float, float]:
    """Count the ways to choose one strictly ordered pair and then another.

    The two may be the same, share their top node, share their bottom node, form a chain in which
    the first one's bottom is the second one's top, or have no node in common.
    """
    above = (np.cumsum(sizes) - sizes).astype(float)
    below = sizes.sum() - sizes - above
    same = float(_strict_pairs(sizes))
    top = float(sizes @ (below * (below - 1)))
    bottom = float(sizes @ (above * (above - 1)))
    chain = float(sizes @ (above * below))
    return same, top, bottom, chain, same**2 - same - top - bottom - 2 * chain


@inner
def _count_concordant(levels: Ints, codes: Ints, n_above: Ints, n_below: Ints) -> int:
    """Count concordant pairs, given only the nodes that stand out in the first ranking.

    `levels` holds their places in it, which are negative above its largest tie and positive below.
    `codes` holds their places in the second, where `n_above` and `n_below` count all the nodes on
    either side of each place.
    """
    count = 0
    for node in range(len(levels)):
        level, code = levels[node], codes[node]
        # First suppose that all the other nodes are in the largest tie.
        count += n_below[code] if level < 0 else n_above[code]
        # Then correct that for each pair that stands out, with `node` on top in the second ranking.
        for other in range(len(levels)):
            supposed = int(level < 0) + int(levels[other] > 0)
            actual = int(level < levels[other])
            count += actual - supposed if code < codes[other] else 0
    return count


@kernel
def _shuffle_and_count(
    levels: Ints, pool: Ints, n_above: Ints, n_below: Ints, draws: Floats
) -> Ints:
    """For each row of uniform draws, deal places from `pool` to those that stand out, and count.

    A partial Fisher-Yates shuffle deals them. It is uniform whatever order the last one left.
    """
    counts = np.empty(len(draws), np.int64)
    for row in range(len(draws)):
        for node in range(len(levels)):
            other = node + int(draws[row, node] * (len(pool) - node))
            pool[node], pool[other] = pool[other], pool[node]
        counts[row] = _count_concordant(levels, pool, n_above, n_below)
    return counts
