"""What each of a plan's nodes does for the largest components."""

import numpy as np

from multirank_core._support.arrays import Flags, Ints
from multirank_core.multiplex import Multiplex
from multirank_core.removal.components import component_labels


def regrowth(net: Multiplex, removed: Flags) -> Ints:
    """(removed node, layer): the nodes that the largest component gains if that one is put back."""
    gains = []
    for layer in net.layers:
        labels = component_labels(layer, removed)
        sizes = np.bincount(labels[~removed], minlength=net.n_nodes)
        ends = np.vstack([layer.edges, layer.edges[:, ::-1]]).astype(np.int64)
        ends = ends[removed[ends[:, 0]] & ~removed[ends[:, 1]]]
        touching = np.unique(ends[:, 0] << 32 | labels[ends[:, 1]])
        merged = 1 + np.bincount(touching >> 32, sizes[touching & 0xFFFFFFFF], net.n_nodes)
        gains.append(np.maximum(merged[removed] - sizes.max(), 0))
    return np.array(gains, dtype=np.int64).T
