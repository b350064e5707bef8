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

_POPULATION, _ALIKE = 24, 0.3  # two sets are alike if they differ in this share of their size
_MOST_POPULATIONS = 4
_ROUNDS, _STEPS_PER_ROUND = 120, 3  # for each child; and what a round counts as
_LARGEST_PATCH, _MOST_RETURNING, _TEMPERATURES = 10, 3, (0.03, 0.006)
# Up to each share of the run, the power of a component's worth. A flatter worth forgives uneven
# pieces, and so lets sets with one piece more survive until they are evened out.
_PHASES = ((0.6, 0.65), (1.0, 1.0))


def breed(aim: Aim, start: Nodes, allowance: Allowance, rng: np.random.Generator) -> Flags:
    """Good sets, as rows. `allowance` is for each population, and `start` is in the first.

    One population soon settles, so fresh ones follow until two agree on the best.
    """
    found, least = [start.removed], []
    for turn in range(_MOST_POPULATIONS):
        population, energies = _evolved(aim, start, allowance, rng, with_start=not turn)
        found += population
        least.append(min(energies, default=np.inf))
        if np.isclose(least, min(least), rtol=1e-9, atol=0).sum() > 1:
            break
    return np.array(found)


def _evolved(
    aim: Aim, start: Nodes, allowance: Allowance, rng: np.random.Generator, *, with_start: bool
) -> tuple[list[Flags], list[float]]:
    objective, n = aim.objective, len(start.removed)
    forest, fixed = objective.versions.forest(aim.worth()), start.removed & ~start.movable
    slopes = np.abs(objective.scoring[0, :-2]) ** np.where(objective.by_largest, 4, 1)
    population: list[Flags] = []
    steps = 0

    def improve(child: Flags, power: float) -> float:
        nodes = start._replace(removed=child)
        return rebuild_patches(forest, nodes, slopes**power, aim.budget, _rounds(rng))

    for share, power in _PHASES:
        forest = forest._replace(worth=aim.worth() ** power)
        energies = [improve(member, power) for member in population]
        while steps < share * allowance.steps and forest.work < share * allowance.work:
            steps += _ROUNDS * _STEPS_PER_ROUND
            checkpoint()
            if len(population) < _POPULATION:
                scattered = (
                    rng.random(n) < 0.5 * (bool(population) or not with_start)
                ) & start.movable
                population.append(start.removed | scattered)
                energies.append(improve(population[-1], power))
                continue
            donor, host = rng.permutation(len(population))[:2]
            child = (
                _grafted(forest, population[donor], population[host], rng) & start.movable | fixed
            )
            energy, distances = improve(child, power), (np.array(population) != child).sum(axis=1)
            # It competes with its like, or one good set would take over.
            rival = int(
                distances.argmin()
                if distances.min() <= _ALIKE * child.sum()
                else np.argmax(energies)
            )
            if energy < energies[rival]:
                population[rival], energies[rival] = child, energy
    return population, energies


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
