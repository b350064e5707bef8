"""The move that the searches make: put one profile in its best bucket or gap.

Costs are worked out as needed from the ranks, so memory is linear in the number of profiles.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import inner, kernel
from multirank_core._support.progress import checkpoint
from multirank_core.aggregation.profiles import Profiles

# Rows of `BucketOrder.table`; the layers' ranks follow.
_PROFILE, _BUCKET, _SIZE, _RANKS = 0, 1, 2, 3
_WORK_PER_CHECKPOINT = 100_000_000


class _Rules(NamedTuple):
    """What one sweep may do."""

    reach: int  # how many places a profile may move, widened to whole buckets
    growing: bool  # a profile sees only those before it
    only_gains: bool  # a move must lower the cost
    noise: Floats  # added to what each place saves, when the best is chosen


class BucketOrder(NamedTuple):
    """A ranking with ties: one column per profile, from the top. A bucket is a run of one label."""

    table: Ints
    weights: Floats

    @classmethod
    def of(cls, profiles: Profiles, order: Ints, buckets: Ints) -> "BucketOrder":
        rows = [order, buckets, profiles.sizes[order], profiles.ranks[:, order]]
        return cls(np.ascontiguousarray(np.vstack(rows), dtype=np.int32), profiles.weights)

    @classmethod
    def at(cls, profiles: Profiles, places: Ints) -> "BucketOrder":
        order = np.argsort(places, kind="stable")
        return cls.of(profiles, order, places[order])

    def _buckets(self) -> Ints:
        labels = self.table[_BUCKET]
        return np.cumsum(labels != np.concatenate((labels[:1], labels[:-1])))

    def places(self) -> Ints:
        """Each profile's bucket, numbered from the top."""
        places = np.empty(self.table.shape[1], np.int64)
        places[self.table[_PROFILE]] = self._buckets()
        return places

    def sweep(self, reach: int, noise: Floats | None = None, *, growing: bool = False) -> float:
        """Move each profile to its best place within `reach`, and return the cost saved.

        `noise`, at least 4P long, is added to what each place saves, so that some moves lose. When
        `growing`, a profile sees only those before it.
        """
        count = self.table.shape[1]
        self.table[_BUCKET] = self._buckets()
        rules = _Rules(
            reach, growing, noise is None, np.zeros(4 * count) if noise is None else noise
        )
        return sum(_sweep(self, rules, first, last) for first, last in self._chunks(reach))

    def _chunks(self, reach: int) -> Iterator[tuple[int, int]]:
        rows, count = self.table.shape
        stride = max(1, _WORK_PER_CHECKPOINT // (min(reach, count) * rows))
        for first in range(0, count, stride):
            checkpoint()
            yield first, min(first + stride, count)


@inner
def _compare(ranking: BucketOrder, at: int, low: int, high: int, gains: Floats) -> None:
    """From `low` on: what ranking `at` above each profile saves, and what a tie with it saves."""
    table, weights = ranking
    above, tied, sizes = gains[0], gains[1], table[_SIZE][low:]
    for j in range(high - low):
        above[j] = tied[j] = 0.0
    for layer in range(len(weights)):
        ranks, own, weight = table[_RANKS + layer][low:], table[_RANKS + layer, at], weights[layer]
        for j in range(high - low):
            pairs = weight * sizes[j]
            above[j] += (pairs if ranks[j] > own else 0.0) - (pairs if ranks[j] < own else 0.0)
            tied[j] += pairs if ranks[j] == own else 0.0
    above[at - low] = tied[at - low] = 0.0


@inner
def _shift(row: Ints, at: int, to: int) -> None:
    """Move one entry, and close the gap that it leaves."""
    moved = row[at]
    if to > at:
        span = row[at:]
        for j in range(to - at):
            span[j] = span[j + 1]
    else:
        span = row[to:]
        for j in range(at - to - 1, -1, -1):
            span[np.uint64(j + 1)] = span[np.uint64(j)]
    row[to] = moved


@kernel
def _sweep(ranking: BucketOrder, rules: _Rules, first: int, last: int) -> float:
    """Move the profiles at places `first` to `last`, each to its best bucket or gap.

    After every move, each bucket is one run of a label that no other has, and the sum that is
    returned is exactly the cost saved, without the noise. Labels must start below the number of
    profiles, since a new bucket takes one above it.
    """
    table, count = ranking.table, ranking.table.shape[1]
    reach, growing, only_gains, noise = rules
    gains = np.empty((2, count))
    labels, sizes = table[_BUCKET], table[_SIZE]
    saved = 0.0
    for at in range(first, last):
        low, high = max(0, at - reach), at + 1 if growing else min(count, at + reach + 1)
        while low > 0 and labels[low - 1] == labels[low]:
            low -= 1
        while high < count and labels[high] == labels[high - 1]:
            high += 1
        _compare(ranking, at, low, high, gains)
        offsets = noise[7919 * at % (2 * count - 1) :]  # a prime: other noise for each profile

        # Walk down from the gap above `low`. `gap` is the saving relative to that start.
        gap = above = tied = current = best = 0.0
        best_noisy, target, joins, start = offsets[2 * count], low, False, low
        window = labels[low:high]
        for j in range(high - low):
            above += gains[0, j]
            tied += gains[1, j]
            if j + 1 < len(window) and window[j + 1] == window[j]:
                continue
            inside = gap - above + tied
            gap -= 2 * above
            if window[j] == labels[at]:
                current = inside
            if inside + offsets[2 * j] > best_noisy:
                best_noisy, best, target, joins = inside + offsets[2 * j], inside, start, True
            start = low + j + 1
            if gap + offsets[2 * j + 1] > best_noisy:
                best_noisy, best, target, joins = gap + offsets[2 * j + 1], gap, start, False
            above = tied = 0.0

        stays = joins and labels[target] == labels[at]
        if not stays and (best > current or not only_gains):
            saved += (best - current) * sizes[at]
            labels[at] = labels[target] if joins else count + at
            for row in range(len(table)):
                _shift(table[row], at, target - 1 if target > at else target)
    return saved
