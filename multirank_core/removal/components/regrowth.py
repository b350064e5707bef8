"""What each removed node's return would do for the largest components."""

import numpy as np

from multirank_core._support.arrays import Flags, Ints
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer, unpack_pairs
from multirank_core.removal.components.snapshots import component_labels


def regrowth(net: Multiplex, removed: Flags) -> Ints:
    """Return, by removed node and layer, what the largest component gains if that node returns."""
    return np.array([_gains(layer, removed) for layer in net.layers], dtype=np.int64).T


def _gains(layer: Layer, removed: Flags) -> Ints:
    labels = component_labels(layer, removed)
    sizes = np.bincount(labels[~removed], minlength=layer.n_nodes)
    arcs = np.vstack([layer.edges, layer.edges[:, ::-1]]).astype(np.int64)
    arcs = arcs[removed[arcs[:, 0]] & ~removed[arcs[:, 1]]]
    # A node may have several edges into one component, which it merges only once.
    nodes, touched = unpack_pairs(np.unique(arcs[:, 0] << 32 | labels[arcs[:, 1]])).T
    merged = 1 + np.bincount(nodes, sizes[touched], layer.n_nodes)
    return np.asarray(np.maximum(merged[removed] - sizes.max(), 0))
