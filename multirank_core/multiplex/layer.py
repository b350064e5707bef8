"""One layer: a simple graph on compact arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.counting import count_into
from multirank_core.multiplex.log import Log, sort_ties


@dataclass(frozen=True, eq=False)
class Layer:
    """Edges are sorted, with no repeats or self-loops; undirected ones have the lower end first.

    That one form is what makes results independent of a file's row order. A timed layer
    also has a `log`, of which its edges and weights are the sum.
    """

    name: str
    n_nodes: int
    edges: Ints
    weights: Floats | None = None
    directed: bool = False
    log: Log | None = None

    def __post_init__(self) -> None:
        self.edges.setflags(write=False)

    def __reduce__(self) -> tuple[type["Layer"], tuple[Any, ...]]:
        return Layer, (self.name, self.n_nodes, self.edges, self.weights, self.directed, self.log)

    @classmethod
    def from_pairs(
        cls,
        name: str,
        n_nodes: int,
        sources: Ints,
        targets: Ints,
        weights: Floats | None = None,
        *,
        directed: bool = False,
    ) -> "Layer":
        """Drop self-loops and merge repeats. Their weights add up; without weights, they count."""
        distinct = sources != targets
        if not distinct.all():
            sources, targets = sources[distinct], targets[distinct]
            weights = None if weights is None else weights[distinct]
        keys = _keys(sources, targets, directed)
        if weights is None:
            keys.sort()
        else:
            order = np.argsort(keys)
            keys, weights = keys[order], weights[order]
        repeats = keys[1:] == keys[:-1]
        if repeats.any():
            weights = _merged_weights(keys, weights, repeats)
            keys = keys[np.append(True, ~repeats)]
        if weights is not None and (weights == 1).all():
            weights = None
        return cls(name, n_nodes, unpack_pairs(keys), weights, directed)

    @classmethod
    def from_log(
        cls,
        name: str,
        n_nodes: int,
        sources: Ints,
        targets: Ints,
        weights: Floats | None,
        times: Floats,
        *,
        dated: bool = False,
        directed: bool = False,
    ) -> "Layer":
        """A timed layer, without self-loops. A row that has no time has NaN."""
        distinct = sources != targets
        if not distinct.all():
            sources, targets, times = sources[distinct], targets[distinct], times[distinct]
            weights = None if weights is None else weights[distinct]
        keys, edge = np.unique(_keys(sources, targets, directed), return_inverse=True)
        log = Log.of(edge, times, weights, dated=dated)
        return cls(name, n_nodes, unpack_pairs(keys), log.totals(), directed, log)

    @classmethod
    def merged(cls, name: str, layers: Sequence["Layer"]) -> "Layer":
        """All their rows in one layer, which is directed if each is, and timed if any is."""
        if len(layers) == 1:
            return replace(layers[0], name=name)
        pairs, weights, times = map(np.concatenate, zip(*(x.rows() for x in layers), strict=True))
        rows = name, layers[0].n_nodes, pairs[:, 0], pairs[:, 1], weights
        directed = all(layer.directed for layer in layers)
        if logs := [layer.log for layer in layers if layer.log]:
            return cls.from_log(*rows, times, dated=logs[0].dated, directed=directed)
        return cls.from_pairs(*rows, directed=directed)

    @property
    def times(self) -> Floats | None:
        """Of each row that has one, in rising order; None if the layer is not timed."""
        return None if self.log is None else self.log.times[: self.log.n_timed]

    def edge_weights(self) -> Floats:
        """Each edge's weight, which is 1 if the layer has none."""
        return np.ones(len(self.edges)) if self.weights is None else self.weights

    def rows(self) -> tuple[Ints, Floats, Floats]:
        """The pairs, weights and times of the log. With no log, of the edges, at the time NaN."""
        pairs = self.edges if self.log is None else self.edges[self.log.edge]
        weights = (self.log or self).weights
        times = np.full(len(pairs), np.nan) if self.log is None else self.log.times
        return pairs, np.ones(len(pairs)) if weights is None else weights, times

    def between(self, start: float, stop: float) -> "Layer":
        """The sum of the rows from `start` up to `stop`. A layer with no times stays whole."""
        if self.log is None:
            return self
        log = self.log.between(start, stop)
        met = np.bincount(log.edge, minlength=len(self.edges)) > 0
        log = log.of_edges(met)
        return replace(self, edges=self.edges[met], weights=log.totals(), log=log)

    def degrees(self) -> Ints:
        """Edges at each node: in plus out on a directed layer."""
        degrees = np.zeros(self.n_nodes, np.int64)
        count_into(self.edges.ravel(), degrees)
        return degrees

    def with_edges(self, kept: Flags) -> "Layer":
        weights = None if self.weights is None else self.weights[kept]
        log = self.log and self.log.of_edges(kept)
        return replace(self, edges=self.edges[kept], weights=weights, log=log)

    def with_nodes(self, kept: Flags) -> "Layer":
        """The layer among the kept nodes, renumbered from 0."""
        inside = self.with_edges(kept[self.edges[:, 0]] & kept[self.edges[:, 1]])
        numbers = np.cumsum(kept, dtype=np.int32) - 1
        return replace(inside, n_nodes=int(kept.sum()), edges=numbers[inside.edges])

    def rewired(self, pairs: Ints) -> "Layer":
        """The layer with edge i moved to `pairs[i]`, keeping its weight but not its times."""
        return Layer.from_pairs(
            self.name, self.n_nodes, pairs[:, 0], pairs[:, 1], self.weights, directed=self.directed
        )

    def adjacency(self) -> tuple[Ints, Ints]:
        """Node i's neighbours, in either direction, are `neighbours[starts[i]:starts[i + 1]]`."""
        ends = self.edges.astype(np.int64)
        keys = np.concatenate([ends[:, 0] << 32 | ends[:, 1], ends[:, 1] << 32 | ends[:, 0]])
        keys.sort()
        pairs = unpack_pairs(keys[np.diff(keys, prepend=-1) != 0])
        starts = np.searchsorted(pairs[:, 0], np.arange(self.n_nodes + 1))
        return starts, np.ascontiguousarray(pairs[:, 1])


def _keys(sources: Ints, targets: Ints, directed: bool) -> Ints:
    if not directed:
        sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
    return np.asarray(sources.astype(np.int64) << 32 | targets)


def pair_keys(pairs: Ints) -> Ints:
    """One number for each row of an (m, 2) array, whichever end comes first."""
    return np.asarray(pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1))


def unpack_pairs(keys: Ints) -> Ints:
    """Turn keys of the form `source << 32 | target` into an (m, 2) array."""
    pairs = np.empty((len(keys), 2), np.int32)
    pairs[:, 0] = keys >> 32
    pairs[:, 1] = keys
    return pairs


def _merged_weights(keys: Ints, weights: Floats | None, repeats: Flags) -> Floats | None:
    if weights is None:
        again = np.flatnonzero(repeats)
        counts = np.ones(len(keys) - len(again))
        np.add.at(counts, again - np.arange(len(again)), 1.0)
        return None if counts.min() == counts.max() else counts
    # Floating sums depend on their order, so the repeats of one edge add up from small to large.
    sort_ties(keys, weights)
    return np.add.reduceat(weights, np.flatnonzero(np.append(True, ~repeats)))
