"""The positions of a network's nodes: on a map, or else in a layout of all its layers together."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from multirank_core._support import checks, limits
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream, generator
from multirank_core.multiplex import Layer, Multiplex, require_network
from multirank_core.plot.placement.coordinates import map_points
from multirank_core.plot.placement.forces import lay_out_component
from multirank_core.plot.placement.packing import pack

_MOST_NODES = 20_000  # in a layout; a map can have any number
_STRONG_PER_NODE = 1.5  # as many edges as stay legible
_WEAK_PULL = 1 / 16  # of any other edge. Sums of a power of two are exact in any order.


class Positions(NamedTuple):
    """Where the nodes are drawn.

    Attributes:
        xy: An (N, 2) array with y pointing up. It is centred, keeps true proportions, and just fits
            between -1 and 1.
        is_map: Whether these are the nodes' own coordinates.
        n_unplaced: The nodes on a map that have no coordinates. They stand in rows below it, and a
            drawing should say so.
    """

    xy: Floats
    is_map: bool
    n_unplaced: int = 0


def positions(net: Multiplex, seed: int = 0, *, use_coordinates: bool = True) -> Positions:
    """Return the nodes' projected coordinates if they have any, and otherwise a layout.

    Coordinates are attributes with names such as lat and lon, nodeLat and nodeLong, or x and y.
    """
    require_network(net)
    points = map_points(net) if use_coordinates else None
    if points is None:
        return Positions(_fit_in_square(_lay_out(net, checks.whole("seed", seed))), is_map=False)
    is_unplaced = np.isnan(points)
    points[is_unplaced] = _rows_below(points[~is_unplaced], int(is_unplaced.sum()))
    return Positions(_fit_in_square(points), is_map=True, n_unplaced=int(is_unplaced.sum()))


def strong_edges(layer: Layer) -> Flags | None:
    """Mark the heaviest edges, treating equal weights alike. Return None if all weigh the same."""
    if layer.weights is None or len(np.unique(layer.weights)) < 2:
        return None
    most = min(int(_STRONG_PER_NODE * layer.n_nodes), len(layer.edges) // 2)
    heaviest_first = np.sort(layer.weights)[::-1]
    return np.asarray((layer.weights > heaviest_first[most]) | (layer.weights == heaviest_first[0]))


def _lay_out(net: Multiplex, seed: int) -> Any:
    """Return a point for each node, from a layout of each component."""
    remedy = "Draw a part of the network, or give its nodes the attributes lat and lon."
    limits.check("nodes to lay out", net.n_nodes, _MOST_NODES, remedy)
    rng = generator(seed, Stream.LAYOUT)
    pulls = _pull_matrix(net)
    _, labels = csgraph.connected_components(pulls, directed=False)

    # Line the nodes up by component, the largest first, so that each is one block of the matrix.
    sizes = np.bincount(labels)
    order = np.lexsort((labels, -sizes[labels]))
    pulls = pulls[order][:, order]
    shapes, start = [], 0
    for size in np.sort(sizes[sizes > 1])[::-1]:
        block = slice(start, start + size)
        shapes.append(lay_out_component(pulls[block, block], rng))
        start += size

    radii = np.array([np.abs(shape).max() for shape in shapes])
    centres, lone_points = pack(radii, n_lone_nodes=net.n_nodes - start)
    placed = [centre + shape for centre, shape in zip(centres, shapes, strict=True)]
    points = np.empty(net.n_nodes, complex)
    points[order] = np.concatenate([*placed, lone_points])
    return points


def _pull_matrix(net: Multiplex) -> Any:
    """Return how hard each pair of nodes pulls together, over all layers, from 0 to 1."""
    pulls = []
    for layer in net.layers:
        strong = strong_edges(layer)
        is_strong = np.ones(len(layer.edges), bool) if strong is None else strong
        pulls.append(np.where(is_strong, 1, _WEAK_PULL))
    pairs = np.concatenate([layer.edges for layer in net.layers])
    matrix = sparse.csr_array((np.concatenate(pulls), pairs.T), shape=(net.n_nodes, net.n_nodes))
    return (matrix + matrix.T).minimum(1).tocsr()


def _rows_below(placed: Any, count: int) -> Any:
    """Return points in short rows under the middle of a map."""
    spacing = max(np.ptp(placed.real), np.ptp(placed.imag)) / 50
    per_row = max(25, math.isqrt(10 * count))
    spacing *= 25 / per_row
    rows, columns = np.divmod(np.arange(count), per_row)
    middle = (placed.real.min() + placed.real.max()) / 2
    across = middle + spacing * (columns - (min(count, per_row) - 1) / 2)
    return across + 1j * (placed.imag.min() - spacing * (rows + 3))


def _fit_in_square(points: Any) -> Floats:
    xy = np.column_stack([points.real, points.imag])
    xy -= (xy.min(axis=0) + xy.max(axis=0)) / 2
    return np.asarray(xy / np.abs(xy).max())
