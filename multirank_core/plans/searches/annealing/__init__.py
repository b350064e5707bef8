"""Runs of simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) over sets of nodes.

An `Aim` sets the `Energy`, and `walk` lowers it by Metropolis steps.
"""

import bisect
import copy
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Flags
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans.question import FORCED, FREE, Question
from multirank_core.plans.searches.annealing.aims import Aim
from multirank_core.plans.searches.annealing.allowance import Allowance
from multirank_core.plans.searches.annealing.breeding import breed
from multirank_core.plans.searches.annealing.objective import Objective
from multirank_core.plans.searches.annealing.walk import Archive, Moves, Nodes, walk
from multirank_core.plans.searches.pareto import non_dominated

_SWEEPS_PER_COOLING = 1500  # a longer run cools several times
_ROUNDS, _LEAST_STRIDE = 100, 30  # weights need this many rounds to settle
_DEAREST = 1e50  # in units of cost, so that an energy's squares stay finite
_SNAPSHOTS = (0.7, 0.8, 0.9, 0.94, 0.97)  # of the way to cold


@dataclass(frozen=True, eq=False)
class Run:
    aim: Aim
    start: Flags
    annealing: Allowance
    breeding: Allowance | None = None  # from the best set so far


def cost_unit(question: Question) -> float:
    """The search counts costs in this unit, so that a usual node costs about 1."""
    paid = question.node_costs[question.node_costs > 0]
    if not len(paid):
        return 1.0
    return max(float(np.median(paid)), float(paid.max()) / _DEAREST)


def walking_nodes(question: Question) -> Nodes:
    constraint = question.constraint
    return Nodes(
        constraint == FORCED, constraint == FREE, question.node_costs / cost_unit(question)
    )


def found_by(question: Question, runs: Sequence[Run], executor: Executor | None) -> Flags:
    """The sets that the runs come across, as rows."""
    job = runs, walking_nodes(question), question.seed
    return gather(_run, job, len(runs), np.concatenate, executor=executor)


def _run(job: tuple[Sequence[Run], Nodes, int], index: int) -> Flags:
    runs, nodes, seed = job
    run, rng = runs[index], generator(seed, Stream.PLAN, index)
    aim = copy.copy(run.aim)  # a cluster may run a task twice
    found = anneal(aim, nodes._replace(removed=run.start), run.annealing, rng)
    if run.breeding:
        found = np.vstack([breed(aim, nodes._replace(removed=found[0]), run.breeding, rng), found])
    return found


def anneal(aim: Aim, start: Nodes, allowance: Allowance, rng: np.random.Generator) -> Flags:
    """The good sets that a run comes across, as rows, and last the set that it ends on.

    Scores on different batches of versions cannot be compared. So where versions are sampled,
    the good sets are those of a few cold rounds, and the caller has to choose among them.
    """
    objective, versions = aim.objective, aim.objective.versions
    nodes, movable = start._replace(removed=start.removed.copy()), np.flatnonzero(start.movable)
    forest, archive = versions.forest(aim.worth()), _empty_archive(objective)
    snapshots: list[Flags] = []
    steps = turn = 0
    progress, cooled, stride, coolings = 0.0, 0.0, _LEAST_STRIDE, 1
    while progress < 1 and len(movable):
        forest = forest._replace(starts=versions.batch(turn))
        energy = aim.energy(objective.read(forest, nodes.removed), cooled)
        draws = rng.random((3, stride))
        visits = movable[(draws[0] * len(movable)).astype(np.int64)]
        moves = Moves(visits, -np.log1p(-draws[1]), draws[2] + (not aim.tries_swaps))
        if versions.sampled:
            archive.scores[:] = -np.inf
        aim.price = walk(forest, nodes, energy, moves, archive, aim.price)

        steps, turn = steps + stride, turn + 1
        progress = max(steps / allowance.steps, forest.work / allowance.work)
        all_steps = steps / progress
        stride = int(max(_LEAST_STRIDE, min(max(2000, 2 * len(movable)), all_steps / _ROUNDS)))
        if progress < 0.02:
            coolings = max(1, int(all_steps / _SWEEPS_PER_COOLING / max(len(movable), 50)))
        before, cooled = cooled, progress * coolings % 1
        if versions.sampled and bisect.bisect(_SNAPSHOTS, before) != bisect.bisect(
            _SNAPSHOTS, cooled
        ):
            snapshots += [_best_of(archive), nodes.removed[None].copy()]
        checkpoint()
    return np.concatenate([*snapshots[::-1], _best_of(archive), nodes.removed[None]])


def _empty_archive(objective: Objective) -> Archive:
    versions, n = objective.versions, objective.versions.n_nodes
    fine = objective.scoring[1].any() and not versions.sampled
    slots = min(2048, max(32, 2_000_000 // n)) if fine else 32
    return Archive(
        np.zeros((slots, n), bool),
        np.full((slots, 2), -np.inf),
        versions.first_version,
        objective.by_largest,
        objective.limits,
        objective.scoring,
    )


def _best_of(archive: Archive) -> Flags:
    filled = np.flatnonzero(np.isfinite(archive.scores[:, 0]))
    return archive.sets[filled[non_dominated(archive.scores[filled].T)]]
