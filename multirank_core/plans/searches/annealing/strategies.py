"""Which runs of annealing search for a front, and which for a cheapest set."""

from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches.annealing.aims import Balance, BalanceByPairs, Cheapest, Destroy
from multirank_core.plans.searches.annealing.allowance import (
    Allowance,
    front_allowance,
    thorough_allowance,
)
from multirank_core.plans.searches.annealing.objective import Objective
from multirank_core.plans.searches.annealing.runs import Run, cost_unit, gather_runs
from multirank_core.plans.searches.efforts import annealing_effort
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal.measures.pairs import ConnectedPairs
from multirank_core.trade_off.scoring import Scoring


class _Point(NamedTuple):
    """Where along the front a run aims."""

    lead: float | None  # O_D - O_K; or None, for the kept layers' floors
    share: int  # of the search


_LEADS = (-0.8, -0.45, -0.25, -0.1, 0.08, 0.2, 0.4, 2)
_POINTS = (_Point(0, 4), _Point(0, 4), *(_Point(lead, 1) for lead in _LEADS))
_POINTS_WITH_FLOORS = (_Point(None, 4), _Point(None, 4), *(_Point(lead, 1) for lead in _LEADS[::2]))
_HEAD_START = 0.2  # a run starts from the set whose lead is this much above its own
_SAMPLED_SHARE = 0.4  # of an allowance, for a run that has a twin by pairs

_RUNS = 2  # for a question with a single answer
_MEMETIC_SHARE, _MEMETIC_WORK = 0.7, 3.2e9  # of a run's steps; and the work of each run
_LARGEST_FOR_MEMETIC = 12_000  # in nodes and ends of edges
_DEVIATIONS = 1.4  # about what it takes to meet a ceiling in nine complete networks of ten


def cheap_sets(
    question: Question, limits: Limits, start: Flags, executor: Executor | None
) -> Flags:
    """Return cheap sets that meet the limits, and last the set that a run ends on."""
    # A kept layer with no floor has no say.
    rows = [
        row for row, measure in enumerate(question.measures) if measure.destroyed or limits.low[row]
    ]
    measures = [question.measures[row] for row in rows]
    objective = Objective(
        versions=Versions.of(Sampler.of(question, Stream.VERSIONS), measures),
        scoring=Scoring.single(np.zeros(len(rows)), per_cost=-1.0),
        limits=Limits(limits.low[rows], limits.high[rows]),
    )
    caution = np.array([0.0 if measure.outcome.average else _DEVIATIONS for measure in measures])
    aim = Cheapest(objective, question.node_costs.sum() / cost_unit(question), caution)
    return gather_runs(question, [Run(aim, start, _allowance_of_each(question))] * _RUNS, executor)


def best_sets(
    question: Question,
    scoring: Scoring,
    limits: Limits,
    starts: Flags,
    start_scores: Floats,
    executor: Executor | None,
) -> Flags:
    """Return good uses of the budget, from `starts` that have these (O_D and O_K, set) scores."""
    versions = Versions.of(Sampler.of(question, Stream.VERSIONS), question.measures)
    objective = Objective(versions, scoring, limits)
    budget = min(question.spend, question.node_costs.sum()) / cost_unit(question)
    o_destroy, o_keep = start_scores
    if question.goals.keep:
        runs = _runs_along_front(question, objective, budget, starts, o_destroy - o_keep)
    else:
        runs = [_run_to_destroy(question, objective, budget, starts[o_destroy.argmax()])] * _RUNS
    return gather_runs(question, runs, executor)


def _allowance_of_each(question: Question) -> Allowance:
    return thorough_allowance(question.net.n_nodes) * annealing_effort(question) * (1 / _RUNS)


def _run_to_destroy(question: Question, objective: Objective, budget: float, start: Flags) -> Run:
    aim = Destroy(objective, budget, spend_all=question.costs is None)
    allowance = _allowance_of_each(question)
    if not _suits_memetic_search(objective.versions):
        return Run(aim, start, allowance)
    memetic = Allowance(allowance.steps * _MEMETIC_SHARE, _MEMETIC_WORK * question.effort)
    return Run(aim, start, allowance * (1 - _MEMETIC_SHARE), memetic)


def _suits_memetic_search(versions: Versions) -> bool:
    """Return whether each measure has one small graph, since every round goes through them all."""
    one_graph_each = not versions.sampled and len(versions.measures) == len(versions.starts[0])
    size = versions.starts.size + len(versions.neighbours)
    return one_graph_each and size <= _LARGEST_FOR_MEMETIC


def _runs_along_front(
    question: Question, objective: Objective, budget: float, starts: Flags, start_leads: Floats
) -> list[Run]:
    points = _POINTS_WITH_FLOORS if objective.limits.low.any() else _POINTS
    whole = front_allowance(question.net.n_nodes, sampled=objective.versions.sampled)
    per_share = whole * (annealing_effort(question) / sum(point.share for point in points))
    recorded, spend_all = _recorded_pairs(question, objective.versions), question.costs is None
    runs = []
    for lead, share in points:
        start = starts[np.abs(start_leads - (lead or 0) - _HEAD_START).argmin()]
        aim, allowance = Balance(objective, budget, lead, spend_all=spend_all), per_share * share
        if recorded is None:
            runs.append(Run(aim, start, allowance))
            continue
        # Pairs do better on random layers, and sampling does where missing edges cluster.
        by_pairs = BalanceByPairs(objective, recorded, budget, lead, spend_all=spend_all)
        runs += [Run(by_pairs, start, allowance), Run(aim, start, allowance * _SAMPLED_SHARE)]
    return runs


def _recorded_pairs(question: Question, drawn: Versions) -> Versions | None:
    """Return what `BalanceByPairs` searches on, if edges are missing from plain graphs."""
    one_graph_each = (np.diff(drawn.first_graph) == 1).all()
    has_outbreak = any(measure.outcome.average for measure in question.measures)
    if not any(question.missing_shares) or not one_graph_each or has_outbreak:
        return None
    measures = [
        ConnectedPairs(measure.rows, destroyed=True) if measure.destroyed else measure
        for measure in question.measures
    ]
    return Versions.of(Sampler.of(question.replace(missing=0), Stream.VERSIONS), measures)
