"""Nodes that no walk can tell apart, such as mirror images.

They must get the same eigenvector centrality, but a solver's rounding can favour one of them.
"""

from typing import Any

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.progress import checkpoint

_WORK = 500_000_000  # rounds × entries; only a huge lattice or chain needs more


def equivalent_nodes(incoming: Any) -> Ints:
    """Return each node's class. A class's members receive the same weights from every class.

    This is colour refinement, on a CSR matrix with no empty row. All nodes start in one class, and
    each round splits the classes by what their members receive, until none splits. If that takes
    too long, every node is left in a class of its own.
    """
    n_nodes = incoming.shape[0]
    rng = np.random.default_rng(0)

    def random_tags(count: int) -> Any:
        """Return odd 64-bit numbers. Their sums wrap around, and serve as hashes of multisets."""
        return rng.integers(2**64, size=count, dtype=np.uint64) | np.uint64(1)

    distinct_weights, weight_codes = np.unique(incoming.data, return_inverse=True)
    weight_tags = random_tags(len(distinct_weights))[weight_codes]
    classes: Ints = np.zeros(n_nodes, np.int64)
    n_classes = 1
    for _ in range(_WORK // incoming.nnz):
        # A node's signature hashes its own class, and the weight and class of each incoming edge.
        edge_tags = weight_tags * random_tags(n_classes)[classes][incoming.indices]
        received = np.add.reduceat(edge_tags, incoming.indptr[:-1])
        signatures = received + random_tags(n_classes)[classes]
        distinct, classes = np.unique(signatures, return_inverse=True)
        if len(distinct) == n_classes:
            return classes
        n_classes = len(distinct)
        checkpoint()
    return np.arange(n_nodes)
