"""The evaluator of the largest component, or mutual component, which reads it off a forest."""

from typing import Self

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import kernel, outlined
from multirank_core.removal.components.forest import apply_change, price_change, rebuild
from multirank_core.removal.components.forest_state import LABEL, LARGEST, WORK, Forest
from multirank_core.removal.evaluator import Evaluator

_MOST_SINGLE_FLIPS = 20  # past which starting afresh is quicker


class LargestEvaluator(Evaluator):
    """Its value is the mean size of the largest component over a forest's versions."""

    def __init__(self, forest: Forest) -> None:
        super().__init__(forest.nodes.shape[1])
        self._forest = forest
        rebuild(forest, self.chosen)
        self._read_forest()

    def _update(self, nodes: Ints, before: Flags) -> float:
        if len(nodes) > _MOST_SINGLE_FLIPS:
            rebuild(self._forest, self.chosen)
        else:
            _flip(self._forest, self.chosen, nodes.astype(np.int64))
        return self._read_forest()

    def _read_forest(self) -> float:
        """Set `value`, and return the forest's work since it was last read."""
        self.value = float(self._forest.totals[:, LARGEST].mean())
        work = self._forest.work
        self._forest.totals[:, WORK] = 0
        return work

    def changes(self) -> Floats:
        lost = np.zeros(len(self.chosen))
        rebuild(self._forest, self.chosen)
        _try_each_removal(self._forest, self.chosen, lost)
        self.work += self._read_forest()
        return -lost / len(self._forest.sums)

    def fork(self) -> Self:
        twin = super().fork()
        twin._forest = self._forest.copy()
        return twin


@outlined
def _change(forest: Forest, version: int, node: int, leaving: bool) -> None:
    price_change(forest, version, node, leaving)
    apply_change(forest, version, node, leaving)


@kernel
def _flip(forest: Forest, chosen: Flags, nodes: Ints) -> None:
    for version in range(len(forest.sums)):
        for node in nodes:
            _change(forest, version, node, chosen[node])


@kernel
def _try_each_removal(forest: Forest, chosen: Flags, lost: Floats) -> None:
    """Add to `lost` what each node's leaving would take from each version's largest component."""
    for version in range(len(forest.sums)):
        largest = forest.totals[version, LARGEST]
        if forest.histogram[version, largest] != 1:  # one removal cannot shrink two components
            continue
        for node in range(len(chosen)):
            if chosen[node] or forest.sizes[version, forest.nodes[version, node, LABEL]] < largest:
                continue
            # It leaves, and then returns. A literal True and False would each compile `_change`.
            for step in range(2):
                _change(forest, version, node, step == 0)
                lost[node] += largest - forest.totals[version, LARGEST]
