"""Many graphs on the same nodes, packed into arrays that a kernel can walk."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core.multiplex.layer import Layer


class PackedGraphs(NamedTuple):
    """Node i's neighbours in graph g are `neighbours[starts[g, i] : starts[g, i + 1]]`."""

    starts: Ints
    neighbours: Ints


def pack_graphs(graphs: Sequence[Ints], n_nodes: int) -> PackedGraphs:
    """Pack graphs that are given as (m, 2) arrays of edges. A repeated pair counts once."""
    # Laid side by side, the graphs are one large one, whose adjacency takes a single sort.
    shifts = np.repeat(np.arange(len(graphs)) * n_nodes, [len(edges) for edges in graphs])
    side_by_side = Layer("", len(graphs) * n_nodes, np.vstack(graphs) + shifts[:, None])
    starts, neighbours = side_by_side.adjacency()
    starts = np.column_stack([starts[:-1].reshape(-1, n_nodes), starts[n_nodes::n_nodes]])
    return PackedGraphs(starts.astype(np.uint32), (neighbours % n_nodes).astype(np.uint32))


def undirected_edges(layer: Layer) -> Ints:
    """Return each linked pair once, with the lower end first."""
    if not layer.directed:
        return layer.edges
    return Layer.from_pairs(layer.name, layer.n_nodes, layer.edges[:, 0], layer.edges[:, 1]).edges
