"""One set of positions for all layers, so that a node is at the same spot in every drawing."""

import networkx as nx
import numpy as np

from multirank_core import Multiplex
from multirank_core.toolkit import SHARED, Floats

_MOST_NODES = 450  # that springs place quickly


def is_map(net: Multiplex) -> bool:
    """Return whether the nodes have coordinates."""
    return _coordinates(net) is not None


def positions(net: Multiplex) -> Floats | None:
    """Return an (N, 2) array, or None for a network that is too large to lay out."""
    if is_map(net):
        return _coordinates(net)
    if net.n_nodes > _MOST_NODES:
        return None
    return SHARED.get(("spring layout", net.digest), lambda: _by_springs(net))


def _coordinates(net: Multiplex) -> Floats | None:
    columns = {name.lower().removeprefix("node"): name for name in net.attribute_names}
    if not {"lat", "long"} <= columns.keys():
        return None
    degrees = net.node_attributes[[columns["long"], columns["lat"]]]
    if degrees.select_dtypes("number").dropna().shape != (net.n_nodes, 2):
        return None
    return np.asarray(degrees * [np.cos(np.radians(degrees.iloc[:, 1].mean())), 1.0], float)


def _by_springs(net: Multiplex) -> Floats:
    graph = nx.empty_graph(net.n_nodes)
    for layer in net.layers:
        graph.add_edges_from(layer.edges.tolist())
    points = np.array([complex(*xy) for xy in nx.spring_layout(graph, seed=0).values()])
    points -= np.median(points.real) + 1j * np.median(points.imag)
    # Even out the radii: otherwise a few loose nodes squeeze the rest into a dot.
    radii = np.sqrt((np.abs(points).argsort().argsort() + 0.5) / net.n_nodes)
    return np.column_stack([radii * np.cos(np.angle(points)), radii * np.sin(np.angle(points))])
