"""One layer: a simple graph on compact arrays.

To sort pairs of nodes or to find repeats, a pair is packed into one key: `source << 32 | target`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.counting import count_into
from multirank_core.multiplex.log import Log, sort_ties


@dataclass(frozen=True, eq=False)
class Layer:
    """One kind of link among a network's nodes.

    Edges are sorted, with no repeats or self-loops, and undirected ones have the lower end first.
    That one form is what makes results independent of a file's row order. A timed layer also has a
    `log`, of which its edges and weights are the sum.
    """

    name: str
    n_nodes: int
    edges: Ints  # (m, 2)
    weights: Floats | None = None  # None if every edge weighs 1
    directed: bool = False
    log: Log | None = None

    def __post_init__(self) -> None:
        self.edges.setflags(write=False)

    def __reduce__(self) -> tuple[type["Layer"], tuple[Any, ...]]:
        # A copy goes through the constructor, so that its edges are read-only too.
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
        """Make a layer from pairs in any order, without their self-loops.

        The weights of a repeated pair add up. With no weights, its repeats are counted.
        """
        is_edge = sources != targets
        if not is_edge.all():
            sources, targets = sources[is_edge], targets[is_edge]
            weights = None if weights is None else weights[is_edge]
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
        """Make a timed layer from rows, without their self-loops. A row with no time has NaN."""
        is_edge = sources != targets
        if not is_edge.all():
            sources, targets, times = sources[is_edge], targets[is_edge], times[is_edge]
            weights = None if weights is None else weights[is_edge]
        keys, edge_of_row = np.unique(_keys(sources, targets, directed), return_inverse=True)
        log = Log.of(edge_of_row, times, weights, dated=dated)
        return cls(name, n_nodes, unpack_pairs(keys), log.totals(), directed, log)

    @classmethod
    def merged(cls, name: str, layers: Sequence["Layer"]) -> "Layer":
        """Pool the layers' rows in one layer, which is directed if all are, and timed if any is."""
        if len(layers) == 1:
            return replace(layers[0], name=name)
        rows = [layer.rows() for layer in layers]
        pairs, weights, times = (np.concatenate(column) for column in zip(*rows, strict=True))
        sources, targets = pairs.T
        n_nodes = layers[0].n_nodes
        directed = all(layer.directed for layer in layers)
        logs = [layer.log for layer in layers if layer.log]
        if not logs:
            return cls.from_pairs(name, n_nodes, sources, targets, weights, directed=directed)
        return cls.from_log(
            name, n_nodes, sources, targets, weights, times, dated=logs[0].dated, directed=directed
        )

    @property
    def times(self) -> Floats | None:
        """The times of the rows that have one, in rising order; None if the layer is not timed."""
        return None if self.log is None else self.log.times[: self.log.n_timed]

    def edge_weights(self) -> Floats:
        """Return each edge's weight, which is 1 if the layer has none."""
        return np.ones(len(self.edges)) if self.weights is None else self.weights

    def rows(self) -> tuple[Ints, Floats, Floats]:
        """Return the pairs, weights and times of the log, or else of the edges, with NaN times."""
        if self.log is None:
            return self.edges, self.edge_weights(), np.full(len(self.edges), np.nan)
        pairs = self.edges[self.log.edge]
        weights = np.ones(len(pairs)) if self.log.weights is None else self.log.weights
        return pairs, weights, self.log.times

    def between(self, start: float, stop: float) -> "Layer":
        """Sum the rows from `start` up to `stop`. A layer with no times stays whole."""
        if self.log is None:
            return self
        log = self.log.between(start, stop, self.edges)
        met = np.bincount(log.edge, minlength=len(self.edges)) > 0
        log = log.of_edges(met)
        return replace(self, edges=self.edges[met], weights=log.totals(), log=log)

    def degrees(self) -> Ints:
        """Count the edges at each node. On a directed layer, that is in plus out."""
        degrees = np.zeros(self.n_nodes, np.int64)
        count_into(self.edges.ravel(), degrees)
        return degrees

    def with_edges(self, kept: Flags) -> "Layer":
        """Return the layer with only the kept edges."""
        weights = None if self.weights is None else self.weights[kept]
        log = None if self.log is None else self.log.of_edges(kept)
        return replace(self, edges=self.edges[kept], weights=weights, log=log)

    def with_nodes(self, kept: Flags) -> "Layer":
        """Return the layer among the kept nodes, which are renumbered from 0."""
        inside = self.with_edges(kept[self.edges[:, 0]] & kept[self.edges[:, 1]])
        numbers = np.cumsum(kept, dtype=np.int32) - 1
        log = None if inside.log is None else inside.log.of_nodes(kept)
        return replace(inside, n_nodes=int(kept.sum()), edges=numbers[inside.edges], log=log)

    def rewired(self, pairs: Ints) -> "Layer":
        """Return the layer with edge i moved to `pairs[i]`, with its weight but not its times."""
        return Layer.from_pairs(
            self.name, self.n_nodes, pairs[:, 0], pairs[:, 1], self.weights, directed=self.directed
        )

    def adjacency(self) -> tuple[Ints, Ints]:
        """Return the arrays `starts` and `neighbours`, which ignore direction.

        Node i's neighbours, each listed once, are `neighbours[starts[i]:starts[i + 1]]`.
        """
        sources, targets = self.edges.astype(np.int64).T
        keys = np.concatenate([sources << 32 | targets, targets << 32 | sources])
        keys.sort()
        is_new = np.diff(keys, prepend=-1) != 0
        pairs = unpack_pairs(keys[is_new])
        starts = np.searchsorted(pairs[:, 0], np.arange(self.n_nodes + 1))
        return starts, np.ascontiguousarray(pairs[:, 1])


def _keys(sources: Ints, targets: Ints, directed: bool) -> Ints:
    if not directed:
        sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
    return np.asarray(sources.astype(np.int64) << 32 | targets)


def pair_keys(pairs: Ints) -> Ints:
    """Return one key for each row of an (m, 2) array, whichever end comes first."""
    return np.asarray(pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1))


def unpack_pairs(keys: Ints) -> Ints:
    """Turn keys of the form `source << 32 | target` into an (m, 2) array."""
    pairs = np.empty((len(keys), 2), np.int32)
    pairs[:, 0] = keys >> 32
    pairs[:, 1] = keys
    return pairs


def _merged_weights(keys: Ints, weights: Floats | None, repeats: Flags) -> Floats | None:
    """Return a weight for each distinct key. `repeats` marks the keys that equal the next one."""
    if weights is None:
        positions = np.flatnonzero(repeats)
        counts = np.ones(len(keys) - len(positions))
        # Each earlier repeat moves an edge one place forward among the distinct ones.
        np.add.at(counts, positions - np.arange(len(positions)), 1.0)
        # If all recur equally often, as when each edge is listed both ways, counts say nothing.
        return None if counts.min() == counts.max() else counts
    # Floating sums depend on their order, so the repeats of one edge add up from small to large.
    sort_ties(keys, weights)
    return np.add.reduceat(weights, np.flatnonzero(np.append(True, ~repeats)))
