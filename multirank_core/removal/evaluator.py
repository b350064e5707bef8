"""What choosing or sparing a node changes, on one fixed sample of versions of the layers."""

import copy
from abc import ABC, abstractmethod
from typing import Self

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints

_WORK_PER_CALL = 2000  # what Python itself adds to a flip
_BYTES_PER_WORK = 100  # when arrays are copied


class Evaluator(ABC):
    """Keeps one measure's value up to date as nodes are chosen. It starts with none chosen.

    Attributes:
        chosen: A flag for each node. A flip replaces this array, so a caller may keep it.
        value: The measure's mean over the sample.
        work: About how many nodes and edges it has looked at. Searches are paced by this.
    """

    _mutable_arrays: tuple[str, ...] = ()  # the attributes that a fork needs its own copy of

    def __init__(self, n_nodes: int) -> None:
        self.chosen = np.zeros(n_nodes, bool)
        self.value = 0.0
        self.work = 0.0

    @abstractmethod
    def _update(self, nodes: Ints, before: Flags) -> float:
        """Bring `value` from the set `before` to the set `chosen`, and return the work it took."""

    @abstractmethod
    def changes(self) -> Floats:
        """Return, for each node that is not chosen, what choosing it would add to `value`."""

    def flip(self, nodes: Ints) -> None:
        """Choose those of these distinct nodes that are not chosen, and spare those that are."""
        before = self.chosen
        self.chosen = before.copy()
        self.chosen[nodes] ^= True
        self.work += _WORK_PER_CALL + self._update(nodes, before)

    def move_to(self, chosen: Flags) -> None:
        """Make exactly the flagged nodes the chosen ones."""
        differing = np.flatnonzero(chosen != self.chosen)
        if len(differing):
            self.flip(differing)

    def fork(self) -> Self:
        """Return an independent evaluator on the same sample, whose work so far is the copying."""
        twin = copy.copy(self)
        copied_bytes = 0
        for name in self._mutable_arrays:
            array = getattr(self, name).copy()
            setattr(twin, name, array)
            copied_bytes += array.nbytes
        twin.work = copied_bytes / _BYTES_PER_WORK
        return twin
