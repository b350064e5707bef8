"""The same move as in `moves`, priced from per-bucket totals.

When layers have few distinct ranks, as degrees do, a good consensus has few buckets. A move then
costs buckets × layers, not profiles × layers, which pays for hundreds of restarts.
"""

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core.aggregation.profiles import Profiles
from multirank_core.ranks import tally

_MOST_PASSES = 40


class BucketSearch:
    def __init__(self, profiles: Profiles) -> None:
        codes, counts = zip(*map(tally, profiles.ranks), strict=True)
        # Every (layer, rank) is a row of the totals; layer l owns rows[l] up to rows[l + 1].
        self.rows = np.cumsum([0, *map(len, counts)])
        self.cells = np.ascontiguousarray((np.array(codes) + self.rows[:-1, None]).T)
        self.profiles = profiles
        self.work = 0

    def settle(self, places: Ints) -> tuple[Ints, float]:
        """A local optimum near `places`, and twice what it saves over pairs of nodes."""
        weights, sizes = self.profiles.weights, self.profiles.sizes
        for _ in range(_MOST_PASSES):
            slots = 2 * tally(places)[0] + 1  # an empty slot in every gap
            totals = np.zeros((self.rows[-1], 2, slots.max() + 2))
            moves, saving = _pass(self.cells, self.rows, weights, sizes, slots, totals)
            self.work += self.cells.size * (totals.shape[2] + 16) + 4 * totals.size + 60_000
            places = slots
            if moves == 0:
                return tally(places)[0], saving
        return tally(places)[0], -np.inf


@inner
def _add(totals: Floats, cells: Ints, rows: Ints, weights: Floats, slot: int, size: float) -> None:
    for layer in range(len(weights)):
        pairs = weights[layer] * size
        for row in range(rows[layer], cells[layer]):
            totals[row, 0, slot] += pairs
        for row in range(cells[layer] + 1, rows[layer + 1]):
            totals[row, 0, slot] -= pairs
        totals[cells[layer], 1, slot] += pairs


@kernel
def _pass(
    cells: Ints, rows: Ints, weights: Floats, sizes: Floats, slots: Ints, totals: Floats
) -> tuple[int, float]:
    """totals[row, :, slot]: what a node of that rank saves above the slot, and inside it."""
    count = totals.shape[2]
    for profile in range(len(cells)):
        for layer in range(len(weights)):
            totals[cells[profile, layer], 1, slots[profile]] += weights[layer] * sizes[profile]
    for layer in range(len(weights)):
        for slot in range(count):
            balance = totals[rows[layer] : rows[layer + 1], 1, slot].sum()
            for row in range(rows[layer], rows[layer + 1]):
                totals[row, 0, slot] = balance - totals[row, 1, slot]
                balance -= 2 * totals[row, 1, slot]

    flat, gains = totals.reshape(len(totals), -1), np.empty(2 * count)
    moves, saving, whole = 0, 0.0, weights.sum()
    for profile in range(len(cells)):
        gains[:] = 0
        for layer in range(len(weights)):
            row = flat[cells[profile, layer]]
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
            _add(totals, cells[profile], rows, weights, own, -size)
            _add(totals, cells[profile], rows, weights, target, size)
            slots[profile] = target
            moves += 1
    return moves, saving
