"""What choosing or sparing a node changes, on one sample of versions of the layers.

Each kind of measure has an `Evaluator`. Annealing needs millions of changes, so its kernel calls
the `forest` directly.
"""

import copy
from abc import ABC, abstractmethod

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints

_WORK_PER_CALL = 2000  # Python's part
_BYTES_PER_WORK = 100  # when copying


class Evaluator(ABC):
    """One measure's value, kept up to date as nodes are chosen. It starts with none."""

    _changing: tuple[str, ...] = ()  # the arrays that a fork needs its own copy of

    def __init__(self, n_nodes: int) -> None:
        self.chosen = np.zeros(n_nodes, bool)
        self.value = 0.0
        self.work = 0.0  # nodes and edges looked at. Searches are paced by it.

    def flip(self, nodes: Ints) -> None:
        """Choose those of these distinct nodes that are not chosen, and spare those that are."""
        before, self.chosen = self.chosen, self.chosen.copy()
        self.chosen[nodes] ^= True
        self.work += _WORK_PER_CALL + self._update(nodes, before)

    @abstractmethod
    def _update(self, nodes: Ints, before: Flags) -> float:
        """Bring `value` from `before` to `chosen`, and return the work that took."""

    @abstractmethod
    def changes(self) -> Floats:
        """For each node that is not chosen, what choosing it would add to `value`."""

    def fork(self) -> "Evaluator":
        """An independent one, on the same sample."""
        twin = copy.copy(self)
        own = {name: getattr(self, name).copy() for name in self._changing}
        vars(twin).update(own, work=sum(x.nbytes for x in own.values()) / _BYTES_PER_WORK)
        return twin
