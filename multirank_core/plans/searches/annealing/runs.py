"""One run of annealing, from hot to cold, and several of them side by side."""

import bisect
import copy
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Flags, Ints
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, generator
from multirank_core.plans.question import FORCED, FREE, Question
from multirank_core.plans.searches.annealing.aims import Aim
from multirank_core.plans.searches.annealing.allowance import Allowance
from multirank_core.plans.searches.annealing.memetic import memetic_search
from multirank_core.plans.searches.annealing.objective import Objective
from multirank_core.plans.searches.annealing.walk import Archive, Moves, Nodes, walk
from multirank_core.plans.searches.pareto import non_dominated

_SWEEPS_PER_COOLING = 1500  # a longer run cools several times
_LEAST_ROUNDS = 100  # the weights need this many to settle
_SHORTEST_ROUND, _USUAL_ROUND = 30, 2000  # in steps
_PACING_SHARE = 0.02  # of a run, after which its length is taken as known
_SNAPSHOTS = (0.7, 0.8, 0.9, 0.94, 0.97)  # of the way to cold
_DEAREST = 1e50  # in units of cost, so that an energy's squares stay finite
_LEAST_SLOTS, _MOST_SLOTS, _ARCHIVE_FLAGS = 32, 2048, 2_000_000


@dataclass(frozen=True, eq=False)
class Run:
    """What one run aims at, where it starts, and how long it may take."""

    aim: Aim
    start: Flags
    annealing: Allowance
    memetic: Allowance | None = None  # for a memetic search from annealing's best set


def cost_unit(question: Question) -> float:
    """Return the unit in which annealing counts costs, so that a usual node costs about 1."""
    paid = question.node_costs[question.node_costs > 0]
    if not len(paid):
        return 1.0
    return max(float(np.median(paid)), float(paid.max()) / _DEAREST)


def starting_nodes(question: Question) -> Nodes:
    """Return the question's nodes, with only the forced ones removed."""
    return Nodes(
        removed=question.constraint == FORCED,
        movable=question.constraint == FREE,
        costs=question.node_costs / cost_unit(question),
    )


def gather_runs(question: Question, runs: Sequence[Run], executor: Executor | None) -> Flags:
    """Make the runs, and return the good sets that they come across, as rows."""
    job = runs, starting_nodes(question), question.seed
    return gather(_run, job, len(runs), np.concatenate, executor=executor)


def _run(job: tuple[Sequence[Run], Nodes, int], index: int) -> Flags:
    runs, nodes, seed = job
    run, rng = runs[index], generator(seed, Stream.PLAN, index)
    aim = copy.copy(run.aim)  # an aim changes as it runs, and a cluster may run a task twice
    found = anneal(aim, nodes._replace(removed=run.start), run.annealing, rng)
    if run.memetic is None:
        return found
    evolved = memetic_search(aim, nodes._replace(removed=found[0]), run.memetic, rng)
    return np.vstack([evolved, found])


class _Schedule:
    """Paces a run, whose number of steps is not known until it has seen what a step costs."""

    def __init__(self, allowance: Allowance, n_movable: int) -> None:
        self.progress = 0.0  # through the allowance
        self.cooled = 0.0  # of the way from hot to cold
        self.round_length = _SHORTEST_ROUND
        self._allowance = allowance
        self._n_movable = n_movable
        self._steps = 0
        self._coolings = 1

    def finish_round(self, work: int) -> None:
        """Count a round, after which the run has done so much work in all."""
        self._steps += self.round_length
        self.progress = max(self._steps / self._allowance.steps, work / self._allowance.work)
        all_steps = self._steps / self.progress
        usual = max(_USUAL_ROUND, 2 * self._n_movable)
        self.round_length = int(max(_SHORTEST_ROUND, min(usual, all_steps / _LEAST_ROUNDS)))
        if self.progress < _PACING_SHARE:
            self._coolings = max(1, int(all_steps / _SWEEPS_PER_COOLING / max(self._n_movable, 50)))
        self.cooled = self.progress * self._coolings % 1


def anneal(aim: Aim, start: Nodes, allowance: Allowance, rng: np.random.Generator) -> Flags:
    """Return the good sets that a run comes across, as rows, and last the set that it ends on.

    Scores on different batches of versions cannot be compared. So where versions are sampled,
    the good sets are those of a few cold rounds, and the caller has to choose among them.
    """
    objective, versions = aim.objective, aim.objective.versions
    nodes, movable = start._replace(removed=start.removed.copy()), np.flatnonzero(start.movable)
    forest, archive = versions.forest(aim.worths()), _empty_archive(objective)
    schedule, turn = _Schedule(allowance, len(movable)), 0
    snapshots: list[Flags] = []
    while schedule.progress < 1 and len(movable):
        forest = versions.on_batch(forest, turn)
        energy = aim.energy(objective.read(forest, nodes.removed), schedule.cooled)
        moves = _random_moves(movable, schedule.round_length, aim.tries_swaps, rng)
        if versions.sampled:
            archive.o_destroy[:] = archive.o_keep[:] = -np.inf
        aim.price = walk(forest, nodes, energy, moves, archive, aim.price)

        stage = bisect.bisect(_SNAPSHOTS, schedule.cooled)
        schedule.finish_round(forest.work)
        if versions.sampled and bisect.bisect(_SNAPSHOTS, schedule.cooled) != stage:
            snapshots += [_best_of(archive), nodes.removed[None].copy()]
        turn += 1
        checkpoint()
    return np.concatenate([*snapshots[::-1], _best_of(archive), nodes.removed[None]])


def _random_moves(movable: Ints, count: int, tries_swaps: bool, rng: np.random.Generator) -> Moves:
    for_visits, for_thresholds, for_partners = rng.random((3, count))
    return Moves(
        visits=movable[(for_visits * len(movable)).astype(np.int64)],
        thresholds=-np.log1p(-for_thresholds),
        partners=for_partners,
        tries_swaps=tries_swaps,
    )


def _empty_archive(objective: Objective) -> Archive:
    """Return an archive, which has many slots only if it has an exact front to trace."""
    versions, n_slots = objective.versions, _LEAST_SLOTS
    if objective.scoring.keep.factors.any() and not versions.sampled:
        n_slots = int(np.clip(_ARCHIVE_FLAGS // versions.n_nodes, _LEAST_SLOTS, _MOST_SLOTS))
    return Archive(
        sets=np.zeros((n_slots, versions.n_nodes), bool),
        o_destroy=np.full(n_slots, -np.inf),
        o_keep=np.full(n_slots, -np.inf),
        first_version=versions.first_version,
        by_largest=objective.by_largest,
        limits=objective.limits,
        scoring=objective.scoring,
    )


def _best_of(archive: Archive) -> Flags:
    filled = np.flatnonzero(np.isfinite(archive.o_destroy))
    scores = np.array([archive.o_destroy[filled], archive.o_keep[filled]])
    return archive.sets[filled[non_dominated(scores)]]
