"""Counting without the GIL."""

from multirank_core._support.arrays import Ints
from multirank_core._support.kernels import kernel


@kernel
def count_into(values: Ints, counts: Ints) -> None:
    """numpy's bincount holds the GIL, which stalls the other threads of an ensemble."""
    for index in range(len(values)):
        counts[values[index]] += 1
