"""The same move as in `moves`, priced from totals for each bucket.

When layers have few distinct ranks, as degrees do, a good consensus has few buckets. Pricing a move
then takes buckets × layers steps, not profiles × layers, which pays for hundreds of restarts.

Here a profile sits in a slot. At the start of a pass, the odd slots are the buckets and the even
slots are the gaps around them, so joining a bucket and opening a new one are the same move.
"""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.aggregation.profiles import Profiles
from multirank_core.ranks import tally

_MOST_PASSES = 40
# totals[row, _ABOVE, slot] is what a node with that row's rank saves, in that row's layer, by
# standing above the slot's members. totals[row, _TIED, slot] is what it saves by joining them.
_ABOVE, _TIED = 0, 1


class _RankRows(NamedTuple):
    """The rows of the totals: one for each distinct rank of each layer, from the top rank down."""

    starts: Ints  # layer l owns the rows from starts[l] up to starts[l + 1]
    of_profile: Ints  # (P, L): each profile's row in each layer
    weights: Floats  # of the layers
    sizes: Floats  # of the profiles


class BucketSearch:
    """A local search over one set of profiles, which counts the `work` that it has done."""

    def __init__(self, profiles: Profiles) -> None:
        tallies = [tally(ranks) for ranks in profiles.ranks]
        starts = np.cumsum([0] + [len(layer.sizes) for layer in tallies])
        rows = np.array([layer.codes for layer in tallies]) + starts[:-1, None]
        self._rows = _RankRows(
            starts=starts,
            of_profile=np.ascontiguousarray(rows.T),
            weights=profiles.weights,
            sizes=profiles.sizes,
        )
        self.n_rows = int(starts[-1])
        self.profiles = profiles
        self.work = 0

    def settle(self, places: Ints) -> tuple[Ints, float]:
        """Return a local optimum near `places`, and twice what it saves over all pairs of nodes.

        If the profiles are still moving after the last pass, the saving is given as -inf.
        """
        for _ in range(_MOST_PASSES):
            slots = 2 * tally(places).codes + 1
            n_slots = slots.max() + 2
            totals = np.zeros((self.n_rows, 2, n_slots))
            n_moves, saving = _move_each(self._rows, slots, totals)
            # Work stands in for time, so that the result does not depend on the machine.
            self.work += self.profiles.ranks.size * (n_slots + 16) + 4 * totals.size + 60_000
            places = slots
            if n_moves == 0:
                return tally(places).codes, saving
        return tally(places).codes, -np.inf


@inner
def _fill_totals(totals: Floats, rows: _RankRows, slots: Ints) -> None:
    """Count every profile into its slot. `totals` comes in as zeros."""
    starts, of_profile, weights, sizes = rows
    for profile in range(len(sizes)):
        for layer in range(len(weights)):
            row = of_profile[profile, layer]
            totals[row, _TIED, slots[profile]] += weights[layer] * sizes[profile]

    # Standing above a slot gains its members of worse rank, and loses those of better rank.
    for layer in range(len(weights)):
        for slot in range(totals.shape[2]):
            balance = totals[starts[layer] : starts[layer + 1], _TIED, slot].sum()
            for row in range(starts[layer], starts[layer + 1]):
                totals[row, _ABOVE, slot] = balance - totals[row, _TIED, slot]
                balance -= 2 * totals[row, _TIED, slot]


@inner
def _add_to_slot(totals: Floats, rows: _RankRows, profile: int, slot: int, size: float) -> None:
    """Count `size` nodes of a profile into a slot, or out of it if the size is negative."""
    starts, of_profile, weights, _ = rows
    for layer in range(len(weights)):
        own_row = of_profile[profile, layer]
        amount = weights[layer] * size
        for row in range(starts[layer], own_row):
            totals[row, _ABOVE, slot] += amount
        for row in range(own_row + 1, starts[layer + 1]):
            totals[row, _ABOVE, slot] -= amount
        totals[own_row, _TIED, slot] += amount


@kernel
def _move_each(rows: _RankRows, slots: Ints, totals: Floats) -> tuple[int, float]:
    """Move each profile to its best slot, and return the number of moves and the total saving.

    `totals` comes in as zeros, and is kept in step with `slots` after every move. The saving is
    right only if nothing moved.
    """
    _fill_totals(totals, rows, slots)
    _, of_profile, weights, sizes = rows
    n_slots = totals.shape[2]
    # Both kinds of total lie side by side in a flat row, so that one loop adds them up.
    flat_totals = totals.reshape(len(totals), -1)
    gains = np.empty(2 * n_slots)
    total_weight = weights.sum()
    n_moves, saving = 0, 0.0
    for profile in range(len(sizes)):
        # Sum over the layers what one node of this profile saves above each slot, and within it.
        gains[:] = 0
        for layer in range(len(weights)):
            in_layer = flat_totals[of_profile[profile, layer]]
            for index in range(2 * n_slots):
                gains[index] += in_layer[index]
        own_slot, size = slots[profile], sizes[profile]
        gains[n_slots + own_slot] -= total_weight * size  # Its own nodes come along anyway.

        # Walk down from above every slot. Passing a slot turns what was saved above it to a loss.
        passed = current_gain = 0.0
        best_gain, best_slot = -np.inf, own_slot
        for slot in range(n_slots):
            gain = gains[n_slots + slot] - gains[slot] - 2 * passed
            passed += gains[slot]
            if gain > best_gain:
                best_gain, best_slot = gain, slot
            if slot == own_slot:
                current_gain = gain
        saving += (current_gain + passed) * size

        if best_gain > current_gain:
            _add_to_slot(totals, rows, profile, own_slot, -size)
            _add_to_slot(totals, rows, profile, best_slot, size)
            slots[profile] = best_slot
            n_moves += 1
    return n_moves, saving
