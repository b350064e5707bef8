"""The rows behind a timed layer: which edge, when, and with what weight."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Log:
    """Rows are sorted by time, edge and weight, so that a file's row order changes nothing.

    Rows that have no time come last. They count in the whole layer, and in no period.
    """

    edge: Ints  # each row's index into the layer's edges
    times: Floats  # NaN where a row has none
    weights: Floats | None  # None if each row counts 1
    dated: bool  # whether the times are dates, as seconds since 1970

    def __post_init__(self) -> None:
        self.times.setflags(write=False)

    def __reduce__(self) -> tuple[type["Log"], tuple[Any, ...]]:
        return Log, (self.edge, self.times, self.weights, self.dated)

    @classmethod
    def of(cls, edge: Ints, times: Floats, weights: Floats | None, *, dated: bool) -> "Log":
        """From rows in any order. One key for time and edge sorts much faster than two."""
        distinct, rank = np.unique(times + 0.0, return_inverse=True)  # -0.0 becomes 0.0
        distinct[np.isnan(distinct)] = np.nan  # of the many NaNs, one
        keys = rank.astype(np.int64) << 32 | edge
        if weights is None or (weights == 1).all():
            keys, weights = np.sort(keys), None
        else:
            order = np.argsort(keys)
            keys, weights = keys[order], weights[order] + 0.0
            sort_ties(keys, weights)
        return cls(keys.astype(np.int32), distinct[keys >> 32], weights, dated)

    @property
    def n_timed(self) -> int:
        return int(np.searchsorted(self.times, np.nan))

    def rows(self, chosen: Flags | slice) -> "Log":
        weights = None if self.weights is None else self.weights[chosen]
        weights = None if weights is None or (weights == 1).all() else weights
        return Log(self.edge[chosen], self.times[chosen], weights, self.dated)

    def between(self, start: float, stop: float) -> "Log":
        return self.rows(slice(*np.searchsorted(self.times, [start, stop])))

    def of_edges(self, kept: Flags) -> "Log":
        """The rows of the kept edges, which are renumbered from 0."""
        inside = self.rows(kept[self.edge])
        return replace(inside, edge=(np.cumsum(kept, dtype=np.int32) - 1)[inside.edge])

    def totals(self) -> Floats | None:
        """Each edge's weight over all time; None if each is 1."""
        weights = self.weights
        if weights is None or ((weights % 1 == 0).all() and np.abs(weights).sum() < 2**53):
            totals = np.bincount(self.edge, weights).astype(float)
        else:  # rounded just as in a layer with no times
            order = np.argsort(self.edge)
            edge, weights = self.edge[order], weights[order]
            sort_ties(edge, weights)
            totals = np.add.reduceat(weights, np.flatnonzero(np.diff(edge, prepend=-1)))
        return None if (totals == 1).all() else totals

    def as_bytes(self) -> bytes:
        weights = b"" if self.weights is None else self.weights.tobytes()
        shape = f"{len(self.edge)} {len(weights)} {self.dated}".encode()
        return b"".join([shape, self.edge.tobytes(), self.times.tobytes(), weights])


def sort_ties(keys: Ints, weights: Floats) -> None:
    """Where sorted keys repeat, put their weights in rising order."""
    repeats = keys[1:] == keys[:-1]
    shared = np.flatnonzero(np.append(repeats, False) | np.append(False, repeats))
    weights[shared] = weights[shared][np.lexsort((weights[shared], keys[shared]))]
