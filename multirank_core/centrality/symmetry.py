"""Nodes that no walk can tell apart, such as mirror images."""

from typing import Any

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.progress import checkpoint

_WORK = 500_000_000  # rounds × entries; only a huge lattice or chain needs more


def equivalent_nodes(incoming: Any) -> Ints:
    """Number the nodes so that those of one class receive the same weights from every class.

    This is colour refinement, on a CSR matrix with no empty row. If it takes too long, every
    node is left in a class of its own.
    """
    n = incoming.shape[0]
    rng = np.random.default_rng(0)

    def tags(count: int) -> Any:  # sums of these wrap around, and are equal only for equal sets
        return rng.integers(2**64, size=count, dtype=np.uint64) | np.uint64(1)

    weights, weight_codes = np.unique(incoming.data, return_inverse=True)
    weight_tags = tags(len(weights))[weight_codes]
    classes: Ints = np.zeros(n, np.int64)
    count = 1
    for _ in range(_WORK // incoming.nnz):
        received = weight_tags * tags(count)[classes][incoming.indices]
        signatures = np.add.reduceat(received, incoming.indptr[:-1]) + tags(count)[classes]
        distinct, classes = np.unique(signatures, return_inverse=True)
        if len(distinct) == count:
            return classes
        count = len(distinct)
        checkpoint()
    return np.arange(n)
