"""A memetic search for the least outcome, after Zhou, Hao and Glover (2019).

Once it has cooled, annealing cannot move a cut of several nodes. Here a child takes some of one
parent's components whole, and the other parent's cuts elsewhere. `patches` then improves it.
"""

import math

import numpy as np

from multirank_core._support.arrays import Flags
from multirank_core._support.progress import checkpoint
from multirank_core.plans.searches.annealing.aims import Aim
from multirank_core.plans.searches.annealing.allowance import Allowance
from multirank_core.plans.searches.annealing.patches import ROUNDS, random_rounds, rebuild_patches
from multirank_core.plans.searches.annealing.walk import Nodes
from multirank_core.removal.components.forest import rebuild
from multirank_core.removal.components.forest_state import LABEL
from multirank_core.removal.tolerances import ROUNDING

_ISLANDS, _POPULATION, _EMIGRANTS = 4, 16, 6
_ISLAND_SHARE = 0.18  # of the allowance, for each
_ALIKE = 0.3  # two sets are alike if they differ in at most this share of their size
_STEPS_PER_CHILD = 3 * ROUNDS  # what a child counts as, in annealing's steps
# A component's worth is first raised to this power. That forgives uneven pieces, and so lets sets
# with one piece more survive until they are evened out.
_FLATTENING = 0.65
_FLAT_SHARE_APART, _FLAT_SHARE_TOGETHER = 0.7, 0.4  # of a population's time


def memetic_search(aim: Aim, start: Nodes, allowance: Allowance, rng: np.random.Generator) -> Flags:
    """Return good sets, as rows. One population soon settles, so several evolve apart and meet."""
    emigrants, least_energies = [start.removed.copy()], []
    for _ in range(_ISLANDS):
        island = _Population(aim, start, [], rng)
        island.evolve(allowance * _ISLAND_SHARE, _FLAT_SHARE_APART)
        emigrants += island.ranked()[:_EMIGRANTS]
        least_energies.append(min(island.energies, default=np.inf))
        # If the first two islands agree, the network is an easy one.
        if len(least_energies) == 2 and math.isclose(*least_energies, rel_tol=ROUNDING):
            return np.array(emigrants)
    together = _Population(aim, start, emigrants, rng)
    together.evolve(allowance * (1 - _ISLANDS * _ISLAND_SHARE), _FLAT_SHARE_TOGETHER)
    return np.array([start.removed, *together.ranked()])


class _Population:
    """Sets of removed nodes that evolve together. If they are too few, random ones are added."""

    def __init__(
        self, aim: Aim, start: Nodes, members: list[Flags], rng: np.random.Generator
    ) -> None:
        self.members = members
        self.energies: list[float] = []
        self._aim = aim
        self._start = start
        self._rng = rng
        self._forest = aim.objective.versions.forest(aim.worths())
        self._slopes = np.abs(aim.objective.scoring.destroy.factors) ** aim.objective.powers

    def ranked(self) -> list[Flags]:
        """Return the members, the best first."""
        return [self.members[index] for index in np.argsort(self.energies, kind="stable")]

    def evolve(self, allowance: Allowance, flat_share: float) -> None:
        """Use up the allowance: `flat_share` of it on flattened worths, and the rest on true."""
        steps = 0
        for until, power in ((allowance * flat_share, _FLATTENING), (allowance, 1)):
            self._forest = self._forest._replace(worths=self._aim.worths() ** power)
            self.energies = [self._improve(member, power) for member in self.members]
            while steps < until.steps and self._forest.work < until.work:
                steps += _STEPS_PER_CHILD
                checkpoint()
                if len(self.members) < _POPULATION:
                    self._add_random_member(power)
                else:
                    self._add_child(power)

    def _improve(self, member: Flags, power: float) -> float:
        """Improve a set in place, and return its energy."""
        nodes, rounds = self._start._replace(removed=member), random_rounds(self._rng)
        slopes = np.asarray(self._slopes**power, float)
        return rebuild_patches(self._forest, nodes, slopes, self._aim.budget, rounds)

    def _add_random_member(self, power: float) -> None:
        removed, movable, _ = self._start
        self.members.append(removed | (movable & (self._rng.random(len(removed)) < 0.5)))
        self.energies.append(self._improve(self.members[-1], power))

    def _add_child(self, power: float) -> None:
        donor, host = self._rng.permutation(len(self.members))[:2]
        crossed = self._crossover(self.members[donor], self.members[host])
        child = np.where(self._start.movable, crossed, self._start.removed)
        energy = self._improve(child, power)
        # A child competes with its like if it has one, or one good set would take over.
        distances = (np.array(self.members) != child).sum(axis=1)
        if distances.min() <= _ALIKE * child.sum():
            rival = int(distances.argmin())
        else:
            rival = int(np.argmax(self.energies))
        if energy < self.energies[rival]:
            self.members[rival], self.energies[rival] = child, energy

    def _crossover(self, donor: Flags, host: Flags) -> Flags:
        """Return the host with half of the donor's components put back, and cut off all round."""
        forest = self._forest
        version = self._rng.integers(len(forest.sums))
        rebuild(forest, donor)
        taken_labels = self._rng.random(len(donor)) < 0.5
        taken = taken_labels[forest.nodes[version, :, LABEL]] & ~donor
        starts = forest.starts[version].astype(np.int64)
        neighbours = forest.neighbours[starts[0] : starts[-1]]
        child = host.copy()
        child[neighbours[taken.repeat(np.diff(starts))]] = True
        return np.asarray(child & ~taken)
