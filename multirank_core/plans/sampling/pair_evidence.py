"""What the rest of a network says about whether a pair of nodes is linked in one layer.

The features are those of link prediction (Lü and Zhou 2011): the two degrees, shared neighbours,
walks of three steps, and links in other layers. Pairs are given by their `pair_keys`.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer, pair_keys, unpack_pairs

_MOST_PATHS = 4_000_000  # of one length; past it, paths through the largest hubs are not counted
_MOST_RELATED = 4  # other layers that are weighed one by one; the rest count together
_KNOTS = np.array([0, 1, 2, 4, 8, 16, 64])  # degrees at which their effect may bend


class _Links(NamedTuple):
    """The pairs that have one kind of link, such as a shared neighbour."""

    keys: Ints  # sorted
    strengths: Floats


@dataclass(frozen=True, eq=False)
class PairEvidence:
    """The features of pairs in one layer. A pair's own edge is always left out of them."""

    degrees: Ints
    other_degrees: Floats  # (N, related layer), as logarithms
    recorded: Ints  # the keys of the layer's own edges
    links: list[_Links]
    has_long_walks: bool  # whether the last kind of link counts walks of three steps

    @classmethod
    def of(cls, net: Multiplex, layer: Layer) -> "PairEvidence":
        own = _adjacency_matrix(layer)
        others = _related_layers(net, layer, own)
        matrices = [*others, *_shared_neighbours(own)]
        if others:
            in_any_layer = (sum(others, own) > 0).astype(float)
            matrices += _shared_neighbours(in_any_layer)
        degrees = np.diff(own.indptr)
        has_long_walks = degrees @ (own @ degrees) <= _MOST_PATHS
        if has_long_walks:
            matrices.append(own @ own @ own)
        checkpoint()
        other_degrees = np.array([np.log1p(np.diff(other.indptr)) for other in others])
        return cls(
            degrees=degrees,
            other_degrees=other_degrees.reshape(len(others), net.n_nodes).T,
            recorded=_links_in(own).keys,
            links=[_links_in(matrix) for matrix in matrices],
            has_long_walks=has_long_walks,
        )

    def near_pairs(self) -> Ints:
        """Return the sorted keys of the pairs that have an edge or any kind of link."""
        keys = np.sort(np.concatenate([self.recorded, *(links.keys for links in self.links)]))
        return keys[np.diff(keys, prepend=-1) > 0]  # np.unique is far slower

    def node_features(self, nodes: Ints, *, are_edges: bool) -> Floats:
        """Return a constant, a spline of the degree, and the degrees in other layers."""
        degrees = self.degrees[nodes] - 1 if are_edges else self.degrees[nodes]
        knots = _KNOTS[max(1, self.degrees.max()) > _KNOTS]
        spline = np.maximum(np.log1p(degrees)[:, None] - np.log1p(knots), 0)
        return np.column_stack([np.ones(len(nodes)), spline, self.other_degrees[nodes]])

    def pair_features(self, keys: Ints, *, are_edges: bool) -> Floats:
        """Return the two nodes' summed features, and then whether and how strongly they link."""
        ends = unpack_pairs(keys).T
        strengths = np.zeros((len(self.links), len(keys)))
        for row, links in zip(strengths, self.links, strict=True):
            found = is_among(keys, links.keys)
            row[found] = links.strengths[np.searchsorted(links.keys, keys[found])]
        if self.has_long_walks and are_edges:  # leave out the walks that use the edge itself
            strengths[-1] -= self.degrees[ends].sum(axis=0) - 1
        one, two = (self.node_features(nodes, are_edges=are_edges) for nodes in ends)
        return np.column_stack([one + two, strengths.T > 0, np.log1p(strengths.T)])


def is_among(keys: Ints, ordered: Ints) -> Flags:
    """Return which of the keys are in a sorted array."""
    return np.searchsorted(ordered, keys, "right") > np.searchsorted(ordered, keys)


def _adjacency_matrix(layer: Layer) -> Any:
    starts, neighbours = layer.adjacency()
    shape = layer.n_nodes, layer.n_nodes
    return sparse.csr_array((np.ones(len(neighbours)), neighbours, starts), shape)


def _related_layers(net: Multiplex, layer: Layer, own: Any) -> list[Any]:
    """Return the other layers' matrices, those that overlap most with this one first."""
    by_name = sorted(net.layers, key=lambda other: other.name)
    others = [_adjacency_matrix(other) for other in by_name if other.name != layer.name]
    others.sort(key=lambda other: -(other * own).nnz / (other.nnz + own.nnz))
    if len(others) > _MOST_RELATED:
        others[_MOST_RELATED:] = [sum(others[_MOST_RELATED:])]
    return others


def _shared_neighbours(matrix: Any) -> list[Any]:
    """Count shared neighbours plainly, and with each weighed by ten over its degree."""
    degrees = np.diff(matrix.indptr).astype(float)
    rising = np.sort(degrees)
    too_large = rising[np.cumsum(rising**2) > _MOST_PATHS].min(initial=np.inf)
    middle = np.flatnonzero((degrees > 1) & (degrees < too_large))
    spokes = matrix[middle]
    return [spokes.T @ spokes, spokes.T @ (spokes * (10 / degrees[middle])[:, None])]


def _links_in(matrix: Any) -> _Links:
    cells = sparse.triu(matrix, 1, format="coo")
    keys = pair_keys(np.column_stack([cells.row, cells.col]))
    order = np.argsort(keys)
    return _Links(keys[order], cells.data[order])
