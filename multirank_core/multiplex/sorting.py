"""A counting sort for the edges of large layers, where sorting is much of the loading time."""

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.kernels import kernel

_OWN_FROM = 20_000  # below it numpy's sort is quick enough, and needs no compiling


def sorted_pairs(keys: Ints, weights: Floats | None, n_nodes: int) -> tuple[Ints, Floats | None]:
    """Sort keys of the form `source << 32 | target`, and their weights with them."""
    if len(keys) < max(_OWN_FROM, n_nodes // 16):
        if weights is None:
            return np.sort(keys), None
        order = np.argsort(keys)
        return keys[order], weights[order]
    given = np.empty(0) if weights is None else np.array(weights, float)
    for shift in (0, 32):
        into, weights_into = np.empty_like(keys), np.empty_like(given)
        _by_node(keys, given, shift, np.zeros(n_nodes, np.uint32), into, weights_into)
        keys, given = into, weights_into
    return keys, None if weights is None else given


def key_order(keys: Ints) -> Ints:
    """Indices that sort 64-bit keys, none of them negative."""
    if len(keys) < _OWN_FROM:
        return np.argsort(keys)
    digits = keys.astype("<u8").view("<u2").reshape(-1, 4)  # numpy sorts 16 bits by counting
    return np.lexsort(digits.T)


@kernel
def _by_node(
    keys: Ints, weights: Floats, shift: int, starts: Ints, into: Ints, weights_into: Floats
) -> None:
    total = 0
    for index in range(len(keys)):
        starts[np.uint32(keys[index] >> shift)] += 1
    for each in range(len(starts)):
        starts[each], total = total, total + starts[each]
    for index in range(len(keys)):
        node = np.uint32(keys[index] >> shift)
        into[starts[node]] = keys[index]
        if len(weights):
            weights_into[starts[node]] = weights[index]
        starts[node] += 1
