"""The largest component, or mutual component, read off the forest."""

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.kernels import kernel, outlined
from multirank_core.plans.evaluators import Evaluator
from multirank_core.plans.evaluators.forest import Forest, apply_change, price_change, rebuild
from multirank_core.plans.evaluators.forest.state import LABEL, LARGEST, WORK

_MOST_SINGLE_FLIPS = 20  # past which starting afresh is quicker


class Largest(Evaluator):
    def __init__(self, forest: Forest) -> None:
        super().__init__(len(forest.scratch))
        self.forest = forest
        rebuild(forest, self.chosen)
        self._read()

    def _update(self, nodes: Ints, before: Flags) -> float:
        if len(nodes) > _MOST_SINGLE_FLIPS:
            rebuild(self.forest, self.chosen)
        else:
            _flip(self.forest, self.chosen, nodes.astype(np.int64))
        return self._read()

    def _read(self) -> float:
        """Sets `value`, and returns the work since it was last read."""
        self.value, work = float(self.forest.totals[:, LARGEST].mean()), self.forest.work
        self.forest.totals[:, WORK] = 0
        return work

    def changes(self) -> Floats:
        lost = np.zeros(len(self.chosen))
        rebuild(self.forest, self.chosen)
        _try_each(self.forest, self.chosen, lost)
        self.work += self._read()
        return -lost / len(self.forest.sums)

    def fork(self) -> Evaluator:
        twin = super().fork()
        vars(twin)["forest"] = Forest._make([*self.forest[:4], *map(np.copy, self.forest[4:])])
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
def _try_each(forest: Forest, chosen: Flags, lost: Floats) -> None:
    for version in range(len(forest.sums)):
        largest = forest.totals[version, LARGEST]
        for node in range(len(chosen) if forest.histogram[version, largest] == 1 else 0):
            if chosen[node] or forest.sizes[version, forest.nodes[version, node, LABEL]] < largest:
                continue
            for step in range(2):
                _change(forest, version, node, step == 0)
                lost[node] += largest - forest.totals[version, LARGEST]
