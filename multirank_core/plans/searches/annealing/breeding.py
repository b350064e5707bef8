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

_ISLANDS, _POPULATION, _EMIGRANTS, _ISLAND_SHARE = 4, 16, 6, 0.18
_ALIKE = 0.3  # two sets are alike if they differ in this share of their size
_ROUNDS, _STEPS_PER_ROUND = 80, 3  # for each child; and what a round counts as
_LARGEST_PATCH, _MOST_RETURNING, _TEMPERATURES = 10, 3, (0.03, 0.006)
# A component's worth is first raised to this power. That forgives uneven pieces, and so lets sets
# with one piece more survive until they are evened out.
_FLATTER = 0.65


def breed(aim: Aim, start: Nodes, allowance: Allowance, rng: np.random.Generator) -> Flags:
    """Good sets, as rows. One population soon settles, so several evolve apart and then meet."""
    met, least = [start.removed.copy()], []
    for _ in range(_ISLANDS):
        island, energy = _evolved(aim, start, [], allowance * _ISLAND_SHARE, 0.7, rng)
        met += island[:_EMIGRANTS]
        least.append(energy)
        if len(least) == 2 and np.isclose(least[0], energy, rtol=1e-9, atol=0):  # an easy network
            return np.array(met)
    rest = allowance * (1 - _ISLANDS * _ISLAND_SHARE)
    return np.array([start.removed, *_evolved(aim, start, met, rest, 0.4, rng)[0]])


def _evolved(
    aim: Aim,
    start: Nodes,
    population: list[Flags],
    allowance: Allowance,
    flat_share: float,
    rng: np.random.Generator,
) -> tuple[list[Flags], float]:
    """The best first, and its energy. A population that is too small is filled at random."""
    objective, n, steps = aim.objective, len(start.removed), 0
    forest, fixed = objective.versions.forest(aim.worth()), start.removed & ~start.movable
    slopes = np.abs(objective.scoring[0, :-2]) ** np.where(objective.by_largest, 4, 1)

    def improve(child: Flags, power: float) -> float:
        nodes = start._replace(removed=child)
        return rebuild_patches(forest, nodes, slopes**power, aim.budget, _rounds(rng))

    for share, power in ((flat_share, _FLATTER), (1, 1)):
        forest = forest._replace(worth=aim.worth() ** power)
        energies = [improve(member, power) for member in population]
        while steps < share * allowance.steps and forest.work < share * allowance.work:
            steps += _ROUNDS * _STEPS_PER_ROUND
            checkpoint()
            if len(population) < _POPULATION:
                population.append(start.removed | (rng.random(n) < 0.5) & start.movable)
                energies.append(improve(population[-1], power))
                continue
            donor, host = rng.permutation(len(population))[:2]
            child = (
                _grafted(forest, population[donor], population[host], rng) & start.movable | fixed
            )
            energy, distances = improve(child, power), (np.array(population) != child).sum(axis=1)
            # It competes with its like, or one good set would take over.
            alike = distances.min() <= _ALIKE * child.sum()
            if (
                energy
                < energies[rival := int(distances.argmin() if alike else np.argmax(energies))]
            ):
                population[rival], energies[rival] = child, energy
    order = np.argsort(energies, kind="stable")
    return [population[index] for index in order], min(energies, default=np.inf)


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
