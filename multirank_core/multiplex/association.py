"""The gambit of the group: whoever is seen together is joined. Arrays have a row per sighting."""

import numpy as np
import pandas as pd

from multirank_core._support import limits
from multirank_core._support.arrays import Floats, Ints


def numbered_by(*keys: Ints | Floats) -> Ints:
    """One number from 0 for each combination of the keys, in their sorted order."""
    frame = pd.DataFrame(dict(enumerate(keys)))
    return np.array(frame.groupby(list(frame), dropna=False).ngroup(), np.int64)


def numbered_daily(groups: Ints, members: Ints, *days: Floats) -> Ints | None:
    """If a member is in one group on several days, the numbers start anew each day."""
    daily = numbered_by(groups, *days)
    plain, dated = (numbered_by(x, members).max(initial=0) for x in (groups, daily))
    return daily if dated > plain else None


def is_steady(values: Ints, members: Ints) -> bool:
    """Whether members come up again, and always with the same value."""
    return bool(
        numbered_by(members, values).max(initial=0) < len(np.unique(members)) < len(members)
    )


def meetings(groups: Ints, members: Ints) -> tuple[Ints, Ints]:
    """The rows of every two members of a group. A member that is listed twice counts once."""
    once = np.unique(numbered_by(groups, members), return_index=True)[1]
    sizes = np.bincount(groups[once])
    remedy = "Check which column tells the groups apart, or leave out the largest."
    limits.check("members in one group", sizes.max(initial=0), limits.GROUP, remedy)
    limits.check("pairs within groups", int(sizes @ (sizes - 1)) // 2, limits.ROWS, remedy)
    places = np.arange(len(once))
    later = np.repeat(np.cumsum(sizes), sizes) - places - 1
    first = np.repeat(places, later)
    second = first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(later) - later, later)
    return once[first], once[second]


def earliest(groups: Ints, times: Floats) -> Floats:
    """For each row, when its group was first seen."""
    return np.asarray(pd.Series(times).groupby(groups).transform("min"))


def simple_ratio_shares(groups: Ints, members: Ints, first: Ints, second: Ints) -> Floats:
    """What each meeting adds to its pair's simple ratio index: 1 / the groups with either."""
    seen = np.bincount(members[np.unique(numbered_by(groups, members), return_index=True)[1]])
    one, two = members[first], members[second]
    _, pair, together = np.unique(one * len(seen) + two, return_inverse=True, return_counts=True)
    return np.asarray(1 / (seen[one] + seen[two] - together[pair]))
