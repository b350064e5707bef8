"""A memetic search for the least outcome, after Zhou, Hao and Glover (2019).

Once it has cooled, annealing cannot move a cut of several nodes. Here a child takes some of one
parent's components whole, and the other parent's cuts elsewhere.
"""

import numpy as np

from multirank_core._support.arrays import Flags
from multirank_core._support.progress import checkpoint
from multirank_core.plans.evaluators.forest import Forest, rebuild
from multirank_core.plans.evaluators.forest.state import LABEL
from multirank_core.plans.searches.annealing.aims import Aim
from multirank_core.plans.searches.annealing.allowance import Allowance
from multirank_core.plans.searches.annealing.rebuilding import Rounds, rebuild_patches
from multirank_core.plans.searches.annealing.walk import Nodes

_POPULATION, _ALIKE = 20, 0.3  # two sets are alike if they differ in this share of their size
_ROUNDS, _STEPS_PER_ROUND = 500, 6  # for each child; and what a round counts as
_LARGEST_PATCH, _MOST_RETURNING, _TEMPERATURES = 10, 3, (0.03, 0.006)


def breed(aim: Aim, start: Nodes, allowance: Allowance, rng: np.random.Generator) -> Flags:
    """The last population, as rows. `start` is one of the first."""
    versions, n = aim.objective.versions, len(start.removed)
    forest, fixed = versions.forest(aim.worth()), start.removed & ~start.movable
    slopes = np.abs(aim.objective.scoring[0, :-2]) ** np.where(aim.objective.by_largest, 4, 1)
    population: list[Flags] = []
    energies: list[float] = []
    steps = 0
    while steps < allowance.steps and forest.work < allowance.work:
        if len(population) < _POPULATION:
            child = start.removed | (rng.random(n) < 0.5 * bool(population))
        else:
            donor, host = rng.permutation(_POPULATION)[:2]
            child = _grafted(forest, population[donor], population[host], rng)
        child = child & start.movable | fixed
        energy = rebuild_patches(
            forest, start._replace(removed=child), slopes, aim.budget, _rounds(rng)
        )
        if len(population) < _POPULATION:
            population.append(child)
            energies.append(energy)
        else:  # it competes with its like, or one good set would take over
            distances = (np.array(population) != child).sum(axis=1)
            rival = int(
                distances.argmin()
                if distances.min() <= _ALIKE * child.sum()
                else np.argmax(energies)
            )
            if energy < energies[rival]:
                population[rival], energies[rival] = child, energy
        steps += _ROUNDS * _STEPS_PER_ROUND
        checkpoint()
    return np.array([start.removed, *population])


def _grafted(forest: Forest, donor: Flags, host: Flags, rng: np.random.Generator) -> Flags:
    version = rng.integers(len(forest.sums))
    rebuild(forest, donor)
    taken = (rng.random(len(donor)) < 0.5)[forest.nodes[version, :, LABEL]] & ~donor
    starts, child = forest.starts[version].astype(np.int64), host.copy()
    child[forest.neighbours[starts[0] : starts[-1]][taken.repeat(np.diff(starts))]] = True
    return np.asarray(child & ~taken)


def _rounds(rng: np.random.Generator) -> Rounds:
    sizes = (2 * (_LARGEST_PATCH / 2) ** rng.random(_ROUNDS)).astype(np.int64)
    return Rounds(
        sizes,
        np.minimum(rng.integers(_MOST_RETURNING + 1, size=_ROUNDS), sizes),
        np.exp(np.linspace(*_TEMPERATURES, _ROUNDS) * rng.exponential(size=_ROUNDS)),
        rng.random((_ROUNDS, 4 + 6 * _LARGEST_PATCH)),
    )
