"""The gambit of the group: whoever is seen together is joined."""

import numpy as np

from multirank_core._support.arrays import Floats, Ints


def pairs_within(sizes: Ints) -> tuple[Ints, Ints]:
    """Every two rows of one group, where the rows lie group by group and these are the sizes."""
    rows = np.arange(sizes.sum())
    later = np.repeat(np.cumsum(sizes), sizes) - rows - 1
    first = np.repeat(rows, later)
    return first, first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(later) - later, later)


def simple_ratio_shares(members: Ints, first: Ints, second: Ints) -> Floats:
    """What each meeting adds to its pair's simple ratio index: 1 / the groups with either in them.

    `members` says who each row is, and rises within a group; the others are from `pairs_within`.
    """
    seen, one, two = np.bincount(members), members[first], members[second]
    _, pair, together = np.unique(one * len(seen) + two, return_inverse=True, return_counts=True)
    return np.asarray(1 / (seen[one] + seen[two] - together[pair]))
