"""Counting that leaves other threads free to run."""

from multirank_core._support.arrays import Ints
from multirank_core._support.kernels import kernel


@kernel
def count_into(values: Ints, counts: Ints) -> None:
    """Add 1 to `counts[value]` for each value.

    numpy's `bincount` does the same, but holds the GIL and so stalls an ensemble's other threads.
    """
    for index in range(len(values)):
        counts[values[index]] += 1
