"""The runs of annealing that a front, and a cheapest set, are searched by."""

from dataclasses import replace

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream
from multirank_core.plans.question import Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches import annealing_effort
from multirank_core.plans.searches.annealing import Run, cost_unit
from multirank_core.plans.searches.annealing.aims import Balance, BalanceByPairs, Destroy, Reach
from multirank_core.plans.searches.annealing.allowance import (
    Allowance,
    front_allowance,
    thorough_allowance,
)
from multirank_core.plans.searches.annealing.objective import Objective
from multirank_core.removal.outcomes import PAIRS

# Where along the front each run aims (O_D - O_K), and its share of the search.
_LEADS = ((0, 4), (0, 4), *((x, 1) for x in (-0.8, -0.45, -0.25, -0.1, 0.08, 0.2, 0.4, 2)))
_SAMPLED_SHARE = 0.4  # of an allowance, for a run that has a twin by pairs
_BREEDING_WORK = 3.2e9  # of each run
_BRED, _MOST_BRED = 0.7, 12_000  # a share of the steps, up to a size in nodes and ends of edges
_DEVIATIONS = 1.4  # about what it takes to meet a ceiling in nine complete networks of ten


def for_limits(question: Question, limits: Floats, start: Flags) -> list[Run]:
    """`limits` are by measure, as low and high."""
    own = {x: y for x, y in zip(question.measures, limits, strict=True) if x.destroyed or y[0]}
    scoring = np.zeros((2, len(own) + 2))
    scoring[0, -2] = -1
    versions = Versions.of(Sampler.of(question, Stream.VERSIONS), list(own))
    objective = Objective(versions, scoring, np.array([*own.values()]))
    caution = np.array([_DEVIATIONS * (not x.outcome.average) for x in own])
    total = question.node_costs.sum() / cost_unit(question)
    each = thorough_allowance(question.net.n_nodes) * annealing_effort(question) * 0.5
    return [Run(Reach(objective, total, caution), start, each) for _ in range(2)]


def for_front(
    question: Question, scoring: Floats, limits: Floats, starts: Flags, scores: Floats
) -> list[Run]:
    factors = question.by_measure(scoring[:, :-1])
    objective = Objective(
        Versions.of(Sampler.of(question, Stream.VERSIONS), question.measures),
        np.column_stack([factors, np.zeros(2), scoring[:, -1]]),
        limits,
    )
    budget = min(question.spend, question.node_costs.sum()) / cost_unit(question)
    spend_all = question.costs is None
    if not question.goals.keep:
        each = thorough_allowance(question.net.n_nodes) * annealing_effort(question) * 0.5
        best = starts[scores[0].argmax()]
        lowering = Destroy(objective, budget, spend_all=spend_all)
        if not _suits_breeding(objective.versions):
            return [Run(lowering, best, each)] * 2
        breeding = Allowance(each.steps * _BRED, _BREEDING_WORK * question.effort)
        return [Run(lowering, best, each * (1 - _BRED), breeding)] * 2
    leads = [(None, 4), (None, 4), *_LEADS[2::2]] if limits[:, 0].any() else _LEADS
    whole = front_allowance(question.net.n_nodes, sampled=objective.versions.sampled)
    unit = whole * (annealing_effort(question) / sum(x for _, x in leads))
    recorded, runs = _recorded_pairs(question), []
    for lead, share in leads:
        start = starts[np.abs(scores[0] - scores[1] - (lead or 0) - 0.2).argmin()]
        aim, allowance = Balance(objective, budget, lead, spend_all=spend_all), unit * share
        if recorded is None:
            runs.append(Run(aim, start, allowance))
        else:  # pairs do better on random layers, and sampling where missing edges cluster
            by_pairs = BalanceByPairs(objective, recorded, budget, lead, spend_all=spend_all)
            runs += [Run(by_pairs, start, allowance), Run(aim, start, allowance * _SAMPLED_SHARE)]
    return runs


def _suits_breeding(versions: Versions) -> bool:
    """Each of its rounds goes through the whole network."""
    plain = not versions.sampled and len(versions.measures) == len(versions.starts[0])
    return plain and versions.starts.size + len(versions.neighbours) <= _MOST_BRED


def _recorded_pairs(question: Question) -> Versions | None:
    """What `BalanceByPairs` searches on, if it applies."""
    whole_layers = all(len(x.rows) == 1 and not x.outcome.average for x in question.measures)
    if not (any(question.missing_shares) and whole_layers):
        return None
    measures = [replace(x, outcome=PAIRS) if x.destroyed else x for x in question.measures]
    return Versions.of(Sampler.of(question.replace(missing=0), Stream.VERSIONS), measures)
