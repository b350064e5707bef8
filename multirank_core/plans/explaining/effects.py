"""What each of a plan's nodes adds, and who could stand in for it."""

from concurrent.futures import Executor

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream
from multirank_core.plans import rules
from multirank_core.plans.explaining.spare_nodes import explaining_evaluators
from multirank_core.plans.question import FORCED, FREE, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_scoring, drawn_sizes
from multirank_core.plans.sampling.uncertainty import mean_or_zero
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.layer_values import by_layer
from multirank_core.removal.tolerances import DIGITS, ROUNDING

_NOBODY = -1


def explain_nodes(
    question: Question, chosen: Flags, first: int | None, executor: Executor | None = None
) -> pd.DataFrame:
    """Return the table that `Plan.explain` describes.

    The stand-ins are picked on one sample. The figures are from another, which all the sets share.
    """
    order = rules.adaptive_order(question)
    order = order[chosen[order]]
    nodes = order[:first]
    stand_ins = _stand_ins(question, chosen, nodes, executor)
    has_stand_in = stand_ins != _NOBODY

    spared = np.tile(chosen, (len(nodes), 1))
    spared[np.arange(len(nodes)), nodes] = False
    swapped = spared.copy()
    swapped[has_stand_in, stand_ins[has_stand_in]] = True
    sampler = Sampler.of(question, Stream.FORECAST, with_errors=True)
    drawn = drawn_sizes(sampler, np.vstack([spared, swapped, chosen]), executor)
    by_sparing, by_swapping = np.split(drawn[:, :-1] - drawn[:, -1:], 2, axis=1)

    names = np.array(question.net.nodes, object)
    substitutes = names[stand_ins]
    substitutes[~has_stand_in] = None
    columns = {
        "effect": mean_or_zero(question.harm(by_sparing)),
        "substitute": pd.Series(substitutes, dtype=object),
        "loss": np.where(has_stand_in, mean_or_zero(question.harm(by_swapping)), np.nan),
    }
    if question.goals.two_sided:
        others = [measure.rows[0] for measure in question.measures if not measure.destroyed]
        other_loss = mean_or_zero(-by_swapping[..., others].sum(axis=-1))
        columns["other_loss"] = np.where(has_stand_in, other_loss, np.nan)
    table = pd.DataFrame(columns).set_axis(names[nodes])
    table = table.sort_values("effect", ascending=False, kind="stable")
    unexplained = names[order[len(nodes) :]]
    return table.reindex([*table.index, *unexplained]).rename_axis("node")


def _stand_ins(question: Question, chosen: Flags, nodes: Ints, executor: Executor | None) -> Ints:
    """Return, for each node, the best one to take in its place within the constraints.

    With two goals, that is the one whose greater loss in the two scores is least. So a stand-in
    keeps the plan near its place on the front.
    """
    measures, costs = question.measures, question.node_costs
    evaluators = explaining_evaluators(question, measures, question.flags(()))
    intact = np.array([evaluator.value for evaluator in evaluators])
    shares = np.array([question.kept_shares[list(measure.rows)].max() for measure in measures])
    floors = shares * intact * (1 - ROUNDING) - ROUNDING
    for evaluator in evaluators:
        evaluator.move_to(chosen)
    with_plan = np.array([evaluator.value for evaluator in evaluators])
    factors = _score_factors(question, intact, executor)
    hub_scores = question.hub_scores()
    unspent = max(question.spend - costs[chosen].sum(), 0) + ROUNDING

    found = np.full(len(nodes), _NOBODY)
    for row, node in enumerate(nodes):
        if question.constraint[node] == FORCED:
            continue
        values = np.array([_with_each_instead(evaluator, node) for evaluator in evaluators])
        allowed = ~chosen & (question.constraint == FREE) & (costs <= unspent + costs[node])
        candidates = np.flatnonzero(allowed & (values >= floors[:, None]).all(axis=0))
        if len(candidates):
            losses = (factors @ (with_plan[:, None] - values[:, candidates])).round(DIGITS)
            ranked = np.lexsort((-hub_scores[candidates], losses.sum(axis=0), losses.max(axis=0)))
            found[row] = candidates[ranked[0]]
        checkpoint(row + 1, len(nodes))
    return found


def _score_factors(question: Question, intact: Floats, executor: Executor | None) -> Floats:
    """Return what a unit of each measure is worth, with a row for each goal."""
    if not question.goals.two_sided:
        return np.array([[-1.0 if measure.destroyed else 1.0 for measure in question.measures]])
    sampler = Sampler.of(question, Stream.FORECAST)  # the scale that the plan is reported on
    scoring = drawn_scoring(sampler, by_layer(question.measures, intact.tolist()), executor)
    return np.array([question.by_measure(score.factors) for score in scoring])


def _with_each_instead(evaluator: Evaluator, node: int) -> Floats:
    """Return the value with each other node chosen in place of this one."""
    evaluator.flip(np.array([node]))
    values = evaluator.value + evaluator.changes()
    evaluator.flip(np.array([node]))
    return np.asarray(values)
