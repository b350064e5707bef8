"""The rows behind a timed layer: which edge, when, and with what weight."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints


class Sightings(NamedTuple):
    """Each time that a node was seen, alone or in a group, sorted by time and then by node."""

    nodes: Ints
    times: Floats  # NaN where it is not known

    @classmethod
    def of(cls, nodes: Ints, times: Floats) -> "Sightings":
        """Return the sightings from rows in any order."""
        order = np.lexsort((nodes, times))
        return cls(nodes[order].astype(np.int32), _canonical(times[order]))


@dataclass(frozen=True, eq=False)
class Log:
    """Rows sorted by time, edge and weight, so that a file's row order changes nothing.

    Rows that have no time come last. They count in the whole layer, and in no period.
    """

    edge: Ints  # each row's index into the layer's edges
    times: Floats  # NaN where a row has none
    weights: Floats | None  # None if each row counts 1
    dated: bool  # whether the times are dates, as seconds since 1970
    # If there are any, each row is a meeting, and an edge's rows add up to its simple ratio index.
    sightings: Sightings | None = None

    def __post_init__(self) -> None:
        self.times.setflags(write=False)

    def __reduce__(self) -> tuple[type["Log"], tuple[Any, ...]]:
        return Log, (self.edge, self.times, self.weights, self.dated, self.sightings)

    @classmethod
    def of(cls, edge: Ints, times: Floats, weights: Floats | None, *, dated: bool) -> "Log":
        """Return the log of rows in any order."""
        # One key for the time and the edge sorts much faster than two.
        distinct, rank = np.unique(times, return_inverse=True)
        keys = rank.astype(np.int64) << 32 | edge
        if weights is None or (weights == 1).all():
            keys, weights = np.sort(keys), None
        else:
            order = np.argsort(keys)
            keys, weights = keys[order], _canonical(weights[order])
            sort_ties(keys, weights)
        return cls(keys.astype(np.int32), _canonical(distinct)[keys >> 32], weights, dated)

    @property
    def n_timed(self) -> int:
        """The number of rows that have a time."""
        return int(np.searchsorted(self.times, np.nan))

    def rows(self, chosen: Flags | slice) -> "Log":
        """Return some of the rows."""
        weights = None if self.weights is None else _unless_all_one(self.weights[chosen])
        return replace(self, edge=self.edge[chosen], times=self.times[chosen], weights=weights)

    def between(self, start: float, stop: float, edges: Ints) -> "Log":
        """Return the rows from `start` up to `stop`. `edges` are those of the layer.

        A simple ratio index is counted anew from the period's own sightings, so that an earlier
        period knows nothing of a later one.
        """
        period = self.rows(slice(*np.searchsorted(self.times, [start, stop])))
        if self.sightings is None:
            return period
        within = slice(*np.searchsorted(self.sightings.times, [start, stop]))
        sightings = Sightings(self.sightings.nodes[within], self.sightings.times[within])
        n_seen = np.bincount(sightings.nodes, minlength=edges.max(initial=0) + 1)
        together = np.bincount(period.edge, minlength=len(edges))
        with_either = n_seen[edges].sum(axis=1) - together
        shares = 1 / np.maximum(with_either, together)[period.edge]
        return replace(period, weights=_unless_all_one(shares), sightings=sightings)

    def of_edges(self, kept: Flags) -> "Log":
        """Return the rows of the kept edges, which are renumbered from 0."""
        inside = self.rows(kept[self.edge])
        return replace(inside, edge=(np.cumsum(kept, dtype=np.int32) - 1)[inside.edge])

    def of_nodes(self, kept: Flags) -> "Log":
        """Return the log with the sightings of only the kept nodes, renumbered from 0."""
        if self.sightings is None:
            return self
        nodes, times = self.sightings
        numbers = np.cumsum(kept, dtype=np.int32) - 1
        return replace(self, sightings=Sightings(numbers[nodes[kept[nodes]]], times[kept[nodes]]))

    def totals(self) -> Floats | None:
        """Return each edge's weight over all time, or None if each is 1."""
        weights = self.weights
        if weights is None or ((weights % 1 == 0).all() and np.abs(weights).sum() < 2**53):
            return _unless_all_one(np.bincount(self.edge, weights).astype(float))
        # Add fractions in the same order as a layer with no times does, to round them alike.
        order = np.argsort(self.edge)
        edge, weights = self.edge[order], weights[order]
        sort_ties(edge, weights)
        return _unless_all_one(np.add.reduceat(weights, np.flatnonzero(np.diff(edge, prepend=-1))))

    def as_bytes(self) -> bytes:
        """Return the whole content, for a digest."""
        weights = b"" if self.weights is None else self.weights.tobytes()
        shape = f"{len(self.edge)} {len(weights)} {self.dated}".encode()
        sightings = [column.tobytes() for column in self.sightings or ()]
        return b"".join([shape, self.edge.tobytes(), self.times.tobytes(), weights, *sightings])


def sort_ties(keys: Ints, weights: Floats) -> None:
    """Put the weights in rising order wherever the sorted keys repeat."""
    repeats = keys[1:] == keys[:-1]
    shared = np.flatnonzero(np.append(repeats, False) | np.append(False, repeats))
    weights[shared] = weights[shared][np.lexsort((weights[shared], keys[shared]))]


def _unless_all_one(weights: Floats) -> Floats | None:
    return None if (weights == 1).all() else weights


def _canonical(values: Floats) -> Floats:
    """Return the values with one kind of zero and one kind of NaN, so that digests agree."""
    return np.where(np.isnan(values), np.nan, values + 0.0)
