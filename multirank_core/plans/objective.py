"""A question's scores and limits, and reading them off a forest."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core.plans.forest import LARGEST, Forest, rebuild
from multirank_core.plans.versions import Versions


class Measurement(NamedTuple):
    """Where a run stands, by outcome, over the versions."""

    removed: Flags
    sizes: Floats  # the mean outcome
    deviations: Floats
    typical: Floats  # a root of the forest's sums, which is about the largest component's size


@dataclass(frozen=True, eq=False)
class Objective:
    """The scores and the limits of a question, with an entry for each outcome."""

    versions: Versions
    scoring: Floats  # (O_D and O_K, outcome + 2), as in `Archive`
    limits: Floats  # (outcome, low and high)

    @cached_property
    def destroyed(self) -> Flags:
        return np.array([outcome.destroyed for outcome in self.versions.outcomes])

    @cached_property
    def by_largest(self) -> Flags:
        return np.array([x.kind in ("largest", "mutual") for x in self.versions.outcomes])

    @cached_property
    def factors(self) -> Floats:
        """A component is worth about this much times a power of its size."""
        known = {"pairs": 0.5, "outbreak": 1 / self.versions.n_nodes}
        return np.array([known.get(outcome.kind, 1.0) for outcome in self.versions.outcomes])

    def worth(self) -> Floats:
        """Pairs and outbreaks are sums over components. Size⁴ stands in for the largest."""
        sizes = np.arange(self.versions.n_nodes + 1.0)
        sums = {"pairs": sizes * (sizes - 1) / 2, "outbreak": sizes**2 / self.versions.n_nodes}
        return np.array([sums.get(outcome.kind, sizes**4) for outcome in self.versions.outcomes])

    def read(self, forest: Forest, removed: Flags) -> Measurement:
        """Rebuilds the forest without `removed`."""
        rebuild(forest, removed)
        counts, firsts = self.versions.counts, self.versions.first_version[:-1]
        values = np.where(self.by_largest.repeat(counts), forest.totals[:, LARGEST], forest.sums)
        sizes, squares, sums = np.add.reduceat([values, values**2, forest.sums], firsts, 1) / counts
        typical = (np.abs(sums) / self.factors) ** (0.5 - 0.25 * self.by_largest) + 1
        return Measurement(removed, sizes, np.sqrt(np.abs(squares - sizes**2)), typical)

    def per_node(self, now: Measurement) -> Floats:
        """What one more node in a typical component does to the scores."""
        growth = np.where(self.by_largest, 1, 2 * self.factors * now.typical)
        return np.asarray(np.abs(self.scoring[:, :-2]).sum(axis=0) * growth)
