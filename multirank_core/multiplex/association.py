"""The gambit of the group: whoever is seen together is joined. Arrays have a row per sighting."""

from dataclasses import replace

import numpy as np
import pandas as pd

from multirank_core._support import limits
from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.log import Sightings


def numbered_by(*keys: Ints | Floats) -> Ints:
    """Return one number from 0 for each combination of the keys, in their sorted order."""
    frame = pd.DataFrame(dict(enumerate(keys)))
    return np.array(frame.groupby(list(frame), dropna=False).ngroup(), np.int64)


def is_steady(values: Ints, members: Ints) -> bool:
    """Return whether members come up again, and always with the same value."""
    n_combinations = numbered_by(members, values).max(initial=0) + 1
    return bool(n_combinations == len(np.unique(members)) < len(members))


def meetings(groups: Ints) -> tuple[Ints, Ints]:
    """Return the two rows of every pair within a group. The rows must be sorted by group."""
    sizes = np.bincount(groups)
    remedy = "Check which column tells the groups apart, or leave out the largest."
    limits.check("members in one group", sizes.max(initial=0), limits.GROUP, remedy)
    limits.check("pairs within groups", int(sizes @ (sizes - 1)) // 2, limits.ROWS, remedy)
    rows = np.arange(len(groups))
    n_later = np.repeat(np.cumsum(sizes), sizes) - rows - 1  # in the same group
    first = np.repeat(rows, n_later)
    steps = np.arange(len(first)) - np.repeat(np.cumsum(n_later) - n_later, n_later)
    return first, first + 1 + steps


def earliest(groups: Ints, times: Floats) -> Floats:
    """Return for each row when its group was first seen."""
    return np.asarray(pd.Series(times).groupby(groups).transform("min"))


def simple_ratio_shares(pairs: Ints, n_seen: Ints) -> Floats:
    """Return what each meeting adds to its pair's simple ratio index: 1 / the groups with either.

    `pairs` has a row for each meeting, and `n_seen` the number of groups that each member was in.
    """
    one, two = pairs.astype(np.int64).T
    _, pair, together = np.unique(one << 32 | two, return_inverse=True, return_counts=True)
    return np.asarray(1 / (n_seen[one] + n_seen[two] - together[pair]))


def with_sightings(layer: Layer, nodes: Ints, times: Floats) -> Layer:
    """Return a timed layer whose periods count their simple ratio index from these sightings.

    A layer that has more meetings than they explain, as from a second file, stays as it is.
    """
    if layer.log is None:
        return layer
    n_seen = np.bincount(nodes, minlength=layer.n_nodes)
    together = np.bincount(layer.log.edge, minlength=len(layer.edges))
    if (n_seen[layer.edges].min(axis=1) < together).any():
        return layer
    return replace(layer, log=replace(layer.log, sightings=Sightings.of(nodes, times)))
