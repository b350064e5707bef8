"""Scoring sets of nodes as plans, on versions of the network that no search has seen."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice
from multirank_core.plans.plan import NO_RANGE, Plan, Range
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_bounds, drawn_sizes, scale_of
from multirank_core.plans.sampling.uncertainty import range_of
from multirank_core.removal.tolerances import NEVER_ZERO, ROUNDING
from multirank_core.trade_off.scale import Scale

THESE_CONTACTS = (
    "The forecast holds for these very contacts. On real logs, an outbreak in a later period was "
    "about twice as large as such a forecast."
)


@dataclass(frozen=True, eq=False)
class Forecast:
    """Some plans that were scored together."""

    plans: list[Plan]
    scale: Scale  # the mean over the complete networks
    intact: Floats  # each layer's outcome with no node removed
    notes: list[str]


def forecast_for(
    question: Question, sets: Flags, executor: Executor | None = None, bound: float = np.nan
) -> Forecast:
    """Return each row of `sets` as a plan, on the scale of the budget or else of the first's cost.

    `bound` is what no set within the budget reaches beyond, if a search has found that.
    """
    if question.budget is None and question.f is None:
        question = question.replace(budget=float(question.node_costs[sets[0]].sum()))
    sampler = Sampler.of(question, Stream.FORECAST)
    bounds = drawn_bounds(sampler, executor)
    sizes = drawn_sizes(sampler, np.vstack([sets, question.flags(())]), executor)
    scores = _scores_by_draw(question, bounds, sizes)
    plans = [
        _plan(sampler, chosen, sizes[:, row], scores[:, :, row], bound)
        for row, chosen in enumerate(sets)
    ]
    scale = scale_of(question, bounds.mean(axis=0))
    return Forecast(plans, scale, sizes[:, -1].mean(axis=0), question.notes + scale.notes)


def _scores_by_draw(question: Question, bounds: Floats, sizes: Floats) -> Floats:
    """Return a (draw, O_D and O_K, set) array.

    Every complete network is scored between its own bounds, as the true one would be. The parts of
    a simulation share one pair of bounds.
    """
    bounds = np.broadcast_to(bounds, (len(sizes), *bounds.shape[1:]))
    return np.array(
        [
            scale_of(question, own_bounds).scores(own_sizes, or_nan=True)
            for own_bounds, own_sizes in zip(bounds, sizes, strict=True)
        ]
    )


def _plan(sampler: Sampler, chosen: Flags, sizes: Floats, scores: Floats, bound: float) -> Plan:
    """Summarise one set's (draw, layer) sizes and (draw, O_D and O_K) scores."""
    question = sampler.question
    o_destroy, o_destroy_range = _summary(sampler, scores[:, 0])
    o_keep, o_keep_range = _summary(sampler, scores[:, 1])
    means, ranges = {}, {}
    for layer, values in zip(question.layers, sizes.T, strict=True):
        means[layer.name], ranges[layer.name] = _summary(sampler, values)
    blocks_a_spread = any(
        measure.destroyed and measure.outcome.average for measure in question.measures
    )
    return Plan(
        removed=np.flatnonzero(chosen),
        o_destroy=o_destroy,
        o_keep=o_keep,
        o_destroy_range=o_destroy_range,
        o_keep_range=o_keep_range,
        sizes=means,
        size_ranges=ranges,
        cost=float(question.node_costs[chosen].sum()),
        bound=float(np.maximum(bound, sizes[:, 0].mean())),  # NaN stays NaN
        notes=(THESE_CONTACTS,) if blocks_a_spread else (),
    ).answering(question)


def _summary(sampler: Sampler, values: Floats) -> tuple[float, Range]:
    """Return the mean and the range, if at least half of the complete networks have a value."""
    known = values[~np.isnan(values)]
    if 2 * len(known) < len(values):
        return np.nan, NO_RANGE
    low, high = range_of(sampler, known).tolist()
    return float(known.mean()), (low, high)


def floor_notes(question: Question, plan: Plan, intact: Floats) -> list[str]:
    """Return a note for each layer that the forecast has below `keep_at_least`.

    A search may not choose on the forecast's draws, so those can still show a narrow miss.
    """
    shares = np.where(intact > 0, plan.size_array() / np.maximum(intact, NEVER_ZERO), 1)
    return [
        Advice(
            f"On fresh draws, the plan keeps {share:.1%} of {phrases.quote(layer.name)}, short of "
            f"the {floor:.1%} that was asked for.",
            "Ask for a little more, or raise the effort.",
            option="keep_at_least",
            layers=[layer.name],
        )
        for layer, share, floor in zip(question.layers, shares, question.kept_shares, strict=True)
        if share < floor * (1 - ROUNDING)
    ]
