"""A question's scores and limits, and reading a set's outcomes off a forest.

Few moves change the size of the largest component, so a search on that alone would wander over
flat ground. The sum of all sizes to the fourth power stands in for it: its fourth root is close to
the largest size, and every move changes it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal.components.forest import rebuild
from multirank_core.removal.components.forest_state import LARGEST, Forest
from multirank_core.removal.tolerances import NEVER_ZERO
from multirank_core.trade_off.scoring import Scoring

_LARGEST_POWER = 4


class Reading(NamedTuple):
    """Where a run stands. All but `removed` are by measure, over its versions."""

    removed: Flags
    sizes: Floats  # the mean outcome
    deviations: Floats  # its standard deviation
    typical_size: Floats  # of one component that would be worth the forest's whole sum
    growth: Floats  # what one more node in that component adds to the outcome


@dataclass(frozen=True, eq=False)
class Objective:
    """The versions to search on, with a scoring and limits that have an entry for each measure."""

    versions: Versions
    scoring: Scoring
    limits: Limits

    @cached_property
    def destroyed(self) -> Flags:
        return np.array([measure.destroyed for measure in self.versions.measures])

    @cached_property
    def by_largest(self) -> Flags:
        return np.array([measure.by_largest for measure in self.versions.measures])

    @cached_property
    def powers(self) -> Ints:
        """The power to which each measure's worths are raised in the forest."""
        return np.where(self.by_largest, _LARGEST_POWER, 1)

    @cached_property
    def worths(self) -> Floats:
        """What a component adds to the forest's sum, as a (measure, size) array."""
        n_nodes = self.versions.n_nodes
        own = np.array([measure.worths(n_nodes) for measure in self.versions.measures])
        return np.asarray(own ** self.powers[:, None])

    def read(self, forest: Forest, removed: Flags) -> Reading:
        """Rebuild the forest without the removed nodes, and return what it shows."""
        rebuild(forest, removed)
        counts, firsts = self.versions.counts, self.versions.first_version[:-1]
        values = np.where(self.by_largest.repeat(counts), forest.totals[:, LARGEST], forest.sums)
        by_version = [values, values**2, forest.sums]
        sizes, squares, sums = np.add.reduceat(by_version, firsts, axis=1) / counts

        typical_size, growth = np.abs(sums) ** (1 / _LARGEST_POWER) + 1, np.ones(len(sums))
        for row in np.flatnonzero(~self.by_largest):
            worths = self.worths[row]
            size = int(np.clip(np.searchsorted(worths, sums[row]) + 1, 2, len(worths) - 1))
            typical_size[row] = size
            growth[row] = max(worths[size] - worths[size - 1], NEVER_ZERO)
        return Reading(removed, sizes, np.sqrt(np.abs(squares - sizes**2)), typical_size, growth)

    def score_per_node(self, now: Reading) -> Floats:
        """Return what one more node in each measure's typical component does to the scores."""
        destroy, keep = self.scoring
        return np.asarray((np.abs(destroy.factors) + np.abs(keep.factors)) * now.growth)

    def nodes_per_root(self, now: Reading) -> Floats:
        """Return how many nodes of a typical component make one unit of a kept sum's root."""
        return np.where(self.by_largest, 1, np.sqrt(2 * now.typical_size / now.growth))
