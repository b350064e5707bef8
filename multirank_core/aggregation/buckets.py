"""The same move as in `moves`, priced from per-bucket totals.

When layers have few distinct ranks, as degrees do, a good consensus has few buckets. A move then
costs buckets × layers, not profiles × layers, which pays for hundreds of restarts.
"""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.aggregation.profiles import Profiles
from multirank_core.ranks import tally

_MOST_PASSES = 40


class _RankRows(NamedTuple):
    """Every (layer, rank) is a row of the totals."""

    starts: Ints  # layer l owns the rows from starts[l] up to starts[l + 1]
    of_profile: Ints  # (P, L)
    weights: Floats  # of the layers
    sizes: Floats  # of the profiles


class BucketSearch:
    """Settles rankings of one set of profiles, and counts the `work` that this has taken."""

    def __init__(self, profiles: Profiles) -> None:
        codes, counts = zip(*map(tally, profiles.ranks), strict=True)
        starts = np.cumsum([0, *map(len, counts)])
        of_profile = np.ascontiguousarray((np.array(codes) + starts[:-1, None]).T)
        self._rows = _RankRows(starts, of_profile, profiles.weights, profiles.sizes)
        self.n_rows = int(starts[-1])
        self.profiles = profiles
        self.work = 0

    def settle(self, places: Ints) -> tuple[Ints, float]:
        """A local optimum near `places`, and twice what it saves over pairs of nodes."""
        for _ in range(_MOST_PASSES):
            slots = 2 * tally(places)[0] + 1  # an empty slot in every gap
            totals = np.zeros((self.n_rows, 2, slots.max() + 2))
            moves, saving = _move_each(self._rows, slots, totals)
            self.work += (
                self.profiles.ranks.size * (totals.shape[2] + 16) + 4 * totals.size + 60_000
            )
            places = slots
            if moves == 0:
                return tally(places)[0], saving
        return tally(places)[0], -np.inf


@inner
def _fill(totals: Floats, rows: _RankRows, slots: Ints) -> None:
    starts, of_profile, weights, sizes = rows
    for profile in range(len(sizes)):
        for layer in range(len(weights)):
            totals[of_profile[profile, layer], 1, slots[profile]] += weights[layer] * sizes[profile]
    for layer in range(len(weights)):
        for slot in range(totals.shape[2]):
            balance = totals[starts[layer] : starts[layer + 1], 1, slot].sum()
            for row in range(starts[layer], starts[layer + 1]):
                totals[row, 0, slot] = balance - totals[row, 1, slot]
                balance -= 2 * totals[row, 1, slot]


@inner
def _add(totals: Floats, rows: _RankRows, profile: int, slot: int, size: float) -> None:
    """Count `size` nodes of a profile into a slot, or out of it if negative."""
    starts, of_profile, weights, _ = rows
    for layer in range(len(weights)):
        own, pairs = of_profile[profile, layer], weights[layer] * size
        for row in range(starts[layer], own):
            totals[row, 0, slot] += pairs
        for row in range(own + 1, starts[layer + 1]):
            totals[row, 0, slot] -= pairs
        totals[own, 1, slot] += pairs


@kernel
def _move_each(rows: _RankRows, slots: Ints, totals: Floats) -> tuple[int, float]:
    """Move each profile to its best slot. Returns the number of moves, and the total saving.

    `totals` comes in as zeros. From then on, `totals[row, :, slot]` is what a node of that rank
    saves above the slot's present members, and among them. The saving is right only if nothing
    moved.
    """
    _fill(totals, rows, slots)
    _, of_profile, weights, sizes = rows
    count = totals.shape[2]
    flat, gains = totals.reshape(len(totals), -1), np.empty(2 * count)
    moves, saving, whole = 0, 0.0, weights.sum()
    for profile in range(len(sizes)):
        gains[:] = 0
        for layer in range(len(weights)):
            row = flat[of_profile[profile, layer]]
            for j in range(2 * count):
                gains[j] += row[j]
        own, size = slots[profile], sizes[profile]
        gains[count + own] -= whole * size
        passed, best, target, current = 0.0, -np.inf, own, 0.0
        for slot in range(count):
            gain = gains[count + slot] - gains[slot] - 2 * passed
            passed += gains[slot]
            if gain > best:
                best, target = gain, slot
            if slot == own:
                current = gain
        saving += (current + passed) * size
        if best > current:
            _add(totals, rows, profile, own, -size)
            _add(totals, rows, profile, target, size)
            slots[profile] = target
            moves += 1
    return moves, saving
