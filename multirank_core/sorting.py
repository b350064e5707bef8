"""A radix sort for the edges of large layers, where sorting is much of the loading time."""

import numpy as np

from multirank_core.arrays import Ints, kernel

_RADIX_FROM = 20_000  # below it numpy's sort is quick enough, and needs no compiling
_BITS = 11


def pair_order(keys: Ints, n_nodes: int) -> Ints:
    """Indices that sort keys of the form `source << 32 | target`."""
    if len(keys) < _RADIX_FROM:
        return np.argsort(keys)
    width = (n_nodes - 1).bit_length()
    digits = -(-width // _BITS)
    bits = -(-width // digits)
    order, spare = np.arange(len(keys), dtype=np.uint32), np.empty(len(keys), np.uint32)
    for shift in (half + digit * bits for half in (0, 32) for digit in range(digits)):
        _by_digit(keys, shift, np.zeros(1 << bits, np.uint32), order, spare)
        order, spare = spare, order
    return order


@kernel
def _by_digit(keys: Ints, shift: int, starts: Ints, order: Ints, into: Ints) -> None:
    mask, total = len(starts) - 1, 0
    for index in range(len(keys)):
        starts[keys[index] >> shift & mask] += 1
    for digit in range(len(starts)):
        starts[digit], total = total, total + starts[digit]
    for index in range(len(keys)):
        digit = keys[order[index]] >> shift & mask
        into[starts[digit]] = order[index]
        starts[digit] += 1
