"""The move that the searches make: put one profile in its best bucket, or in a gap between two.

A profile is a group of nodes that every layer ranks alike. A bucket holds profiles that are tied.

It is the move of BioConsert (Cohen-Boulakia, Denise and Hamel, SSDBM 2011). Here its price is
worked out from the ranks when it is needed, so memory is linear in the number of profiles.
"""

from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core.aggregation.profiles import Profiles

# The rows of `BucketOrder.table`. The layers' ranks fill the rows from _FIRST_LAYER on.
_PROFILE, _BUCKET, _SIZE, _FIRST_LAYER = 0, 1, 2, 3
# The rows of a kernel's `gains`.
_ABOVE, _TIED = 0, 1
_WORK_PER_CHECKPOINT = 100_000_000
_NOISE_STRIDE = 7919  # A prime, so that each profile reads another stretch of the noise.


class _Rules(NamedTuple):
    """What one sweep may do."""

    reach: int  # how many positions a profile may move, widened to whole buckets
    growing: bool  # whether a profile sees only those before it
    only_gains: bool  # whether a move must lower the cost
    noise: Floats  # added to what each destination saves, when the best is chosen


class BucketOrder(NamedTuple):
    """A ranking with ties, as a table with a column for each profile, from the top down.

    A bucket is a run of columns with one label. A column holds all that is known of its profile,
    so that a kernel reads its neighbours' ranks from consecutive memory.
    """

    table: Ints
    weights: Floats

    @classmethod
    def in_order(cls, profiles: Profiles, order: Ints, labels: Ints) -> "BucketOrder":
        """Line the profiles up in `order`. `labels` gives the bucket of each position."""
        rows = [order, labels, profiles.sizes[order], profiles.ranks[:, order]]
        return cls(np.ascontiguousarray(np.vstack(rows), dtype=np.int32), profiles.weights)

    @classmethod
    def from_places(cls, profiles: Profiles, places: Ints) -> "BucketOrder":
        """Put each profile in the bucket that `places` gives for it."""
        order = np.argsort(places, kind="stable")
        return cls.in_order(profiles, order, places[order])

    def places(self) -> Ints:
        """Return each profile's bucket, numbered from the top."""
        places = np.empty(self.table.shape[1], np.int64)
        places[self.table[_PROFILE]] = self._bucket_numbers()
        return places

    def sweep(self, reach: int, noise: Floats | None = None, *, growing: bool = False) -> float:
        """Move each profile to its best place within `reach`, and return the cost saved.

        `noise` has at least four entries for each profile. It is added to what each place saves, so
        that some moves lose. When `growing`, a profile sees only those before it, as if it were
        being inserted among them.
        """
        n_rows, count = self.table.shape
        self.table[_BUCKET] = self._bucket_numbers()
        rules = _Rules(
            reach=reach,
            growing=growing,
            only_gains=noise is None,
            noise=np.zeros(4 * count) if noise is None else noise,
        )
        stride = max(1, _WORK_PER_CHECKPOINT // (min(reach, count) * n_rows))
        saved = 0.0
        for start in range(0, count, stride):
            checkpoint()
            saved += _sweep(self, rules, start, min(start + stride, count))
        return saved

    def _bucket_numbers(self) -> Ints:
        """Return each position's bucket, numbered from the top."""
        labels = self.table[_BUCKET]
        previous_labels = np.concatenate((labels[:1], labels[:-1]))
        return np.cumsum(labels != previous_labels)


@inner
def _window(labels: Ints, position: int, reach: int, growing: bool) -> tuple[int, int]:
    """Return the start and the stop of the whole buckets that are within reach of a position."""
    low = max(0, position - reach)
    high = position + 1 if growing else min(len(labels), position + reach + 1)
    # Each loop stops at the end of the ranking, if not at the end of a bucket.
    while low > 0 and labels[low - 1] == labels[low]:
        low -= 1
    while high < len(labels) and labels[high] == labels[high - 1]:
        high += 1
    return low, high


@inner
def _fill_gains(ranking: BucketOrder, position: int, low: int, high: int, gains: Floats) -> None:
    """Write what a node at `position` saves above each profile in a window, and tied with it."""
    table, weights = ranking
    above, tied = gains[_ABOVE], gains[_TIED]
    sizes = table[_SIZE][low:]
    for other in range(high - low):
        above[other] = tied[other] = 0.0
    for layer in range(len(weights)):
        ranks = table[_FIRST_LAYER + layer][low:]
        own_rank = table[_FIRST_LAYER + layer, position]
        weight = weights[layer]
        for other in range(high - low):  # With no branches, this loop vectorises.
            amount = weight * sizes[other]
            agreeing = amount if ranks[other] > own_rank else 0.0
            opposing = amount if ranks[other] < own_rank else 0.0
            above[other] += agreeing - opposing
            tied[other] += amount if ranks[other] == own_rank else 0.0
    above[position - low] = tied[position - low] = 0.0


@inner
def _shift(row: Ints, origin: int, destination: int) -> None:
    """Move one entry of a row, and close the gap that it leaves."""
    moved = row[origin]
    # Indices that count from 0, or are unsigned, spare numba its check for negative ones.
    if destination > origin:
        span = row[origin:]
        for index in range(destination - origin):
            span[index] = span[index + 1]
    else:
        span = row[destination:]
        for index in range(origin - destination - 1, -1, -1):
            span[np.uint64(index + 1)] = span[np.uint64(index)]
    row[destination] = moved


@kernel
def _sweep(ranking: BucketOrder, rules: _Rules, start: int, stop: int) -> float:
    """Move the profiles at the positions from `start` up to `stop`, each to its best bucket or gap.

    After every move, each bucket is one run of a label that no other has, and the sum that is
    returned is exactly the cost saved, without the noise. Labels must start below the number of
    profiles, since a new bucket takes one above it.
    """
    table = ranking.table
    count = table.shape[1]
    labels, sizes = table[_BUCKET], table[_SIZE]
    reach, growing, only_gains, all_noise = rules
    gains = np.empty((2, count))
    saved = 0.0
    for position in range(start, stop):
        low, high = _window(labels, position, reach, growing)
        _fill_gains(ranking, position, low, high, gains)
        noise = all_noise[_NOISE_STRIDE * position % (2 * count - 1) :]

        # Walk down the window a bucket at a time. All gains are relative to the gap at its top,
        # which is also the first candidate. `target` is the position where a candidate starts.
        best_gain, best_with_noise = 0.0, noise[2 * count]
        target, joins_bucket = low, False
        gap_gain = current_gain = 0.0
        bucket_start = low
        above_bucket = tied_with_bucket = 0.0
        window = labels[low:high]
        for offset in range(high - low):
            above_bucket += gains[_ABOVE, offset]
            tied_with_bucket += gains[_TIED, offset]
            if offset + 1 < len(window) and window[offset + 1] == window[offset]:
                continue

            # The bucket ends here. Joining it gives up what was saved by standing above it.
            bucket_gain = gap_gain - above_bucket + tied_with_bucket
            if window[offset] == labels[position]:
                current_gain = bucket_gain
            if bucket_gain + noise[2 * offset] > best_with_noise:
                best_gain, best_with_noise = bucket_gain, bucket_gain + noise[2 * offset]
                target, joins_bucket = bucket_start, True

            # Going on to the gap below it turns that saving into a loss.
            gap_gain -= 2 * above_bucket
            bucket_start = low + offset + 1
            if gap_gain + noise[2 * offset + 1] > best_with_noise:
                best_gain, best_with_noise = gap_gain, gap_gain + noise[2 * offset + 1]
                target, joins_bucket = bucket_start, False
            above_bucket = tied_with_bucket = 0.0

        if joins_bucket and labels[target] == labels[position]:
            continue
        if only_gains and best_gain <= current_gain:
            continue
        saved += (best_gain - current_gain) * sizes[position]
        labels[position] = labels[target] if joins_bucket else count + position
        destination = target - 1 if target > position else target  # Those between move up by one.
        for row in range(len(table)):
            _shift(table[row], position, destination)
    return saved
