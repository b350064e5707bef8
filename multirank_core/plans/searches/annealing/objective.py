"""A question's scores and limits, and reading them off a forest."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core.plans.evaluators.forest import LARGEST, Forest, rebuild
from multirank_core.plans.sampling.versions import Versions


class Measurement(NamedTuple):
    """Where a run stands, by outcome, over the versions."""

    removed: Flags
    sizes: Floats  # the mean outcome
    deviations: Floats
    typical: Floats  # the size of one component that would be worth the forest's whole sum
    growth: Floats  # what one more node in it adds to the outcome


@dataclass(frozen=True, eq=False)
class Objective:
    """The scores and the limits of a question, with an entry for each outcome."""

    versions: Versions
    scoring: Floats  # (O_D and O_K, outcome + 2), as in `Archive`
    limits: Floats  # (outcome, low and high)

    @cached_property
    def destroyed(self) -> Flags:
        return np.array([measure.destroyed for measure in self.versions.measures])

    @cached_property
    def by_largest(self) -> Flags:
        return np.array([x.outcome.by_largest for x in self.versions.measures])

    @cached_property
    def worth(self) -> Floats:
        """(measure, size). Size⁴ stands in for the largest component, which few moves change."""
        n, powers = self.versions.n_nodes, np.where(self.by_largest, 4, 1)[:, None]
        return np.asarray([x.outcome.worths(n) for x in self.versions.measures] ** powers)

    def read(self, forest: Forest, removed: Flags) -> Measurement:
        """Rebuilds the forest without `removed`."""
        rebuild(forest, removed)
        counts, firsts = self.versions.counts, self.versions.first_version[:-1]
        values = np.where(self.by_largest.repeat(counts), forest.totals[:, LARGEST], forest.sums)
        sizes, squares, sums = np.add.reduceat([values, values**2, forest.sums], firsts, 1) / counts
        typical, growth = np.abs(sums) ** 0.25 + 1, np.ones(len(sums))
        for row in np.flatnonzero(~self.by_largest):
            worth = self.worth[row]
            size = int(np.clip(np.searchsorted(worth, sums[row]) + 1, 2, len(worth) - 1))
            typical[row], growth[row] = size, max(worth[size] - worth[size - 1], 1e-9)
        deviations = np.sqrt(np.abs(squares - sizes**2))
        return Measurement(removed, sizes, deviations, typical, growth)

    def per_node(self, now: Measurement) -> Floats:
        """What one more node in a typical component does to the scores."""
        return np.asarray(np.abs(self.scoring[:, :-2]).sum(axis=0) * now.growth)

    def per_root(self, now: Measurement) -> Floats:
        """The nodes of a typical component to one unit of the root of a kept outcome's sum."""
        return np.where(self.by_largest, 1, np.sqrt(2 * now.typical / now.growth))
