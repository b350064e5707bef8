"""The plans for an analysis, and the one that a user has in hand."""

import hashlib
from collections.abc import Hashable

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import cores
from multirank_core.plans.forecast import TIE_BREAKINGS, Forecast, Plan, forecast
from multirank_core.plans.front import Front, search_front
from multirank_core.plans.problem import Problem
from multirank_core.removal import targets
from multirank_core.trade_off.scale import Scale, negative_notes
from multirank_ui.results import durations
from multirank_ui.results.analysis import Analysis

STABILITY_REALIZATIONS = 100


def question_key(analysis: Analysis) -> Hashable:
    """Changes whenever a chosen plan no longer answers the question."""
    s = analysis.settings
    return (
        analysis.key,
        s.layer_weights,
        analysis.budget,
        s.protect,
        s.force,
        s.keep_at_least,
        s.effort,
    )


def problem(analysis: Analysis) -> Problem:
    s = analysis.settings
    return Problem.of(
        analysis.network,
        analysis.goals,
        s.seed,
        protect=s.protect,
        force=s.force,
        keep_at_least=dict(s.keep_at_least),
        effort=s.effort,
        centrality=analysis.centrality,
        layer_weights=dict(s.layer_weights),
    )


def front(analysis: Analysis) -> Front:
    analysis.goals.require_both()
    _ = scale(analysis).shares  # refuses a budget at which the scores have no value
    return analysis.cached(
        "Searching for plans",
        durations.plans(analysis.ensemble(sampled=True), analysis.settings.effort) / cores(),
        lambda: search_front(problem(analysis), analysis.budget, analysis.executor),
        ("plans", question_key(analysis)),
    )


def scale(analysis: Analysis) -> Scale:
    """What plans are scored on."""
    return _forecast(analysis, np.zeros(analysis.source.n_nodes, bool), 0).scale


def _forecast(analysis: Analysis, removed: Flags, missing: float) -> Forecast:
    def work() -> Forecast:
        given = Problem.of(
            analysis.network, analysis.goals, analysis.settings.seed, missing=missing
        )
        return forecast(given, removed[None], analysis.budget, analysis.executor)

    return analysis.result(
        "Scoring",
        durations.tradeoff(analysis.ensemble(sampled=True), "borda", [0.5], TIE_BREAKINGS)
        / cores(),
        work,
        analysis.budget,
        hashlib.sha256(removed.tobytes()).digest(),
        missing,
    )


def target_frequency(analysis: Analysis, dropout: float) -> Floats:
    ensemble, s = analysis.ensemble(sampled=True, dropout=dropout), analysis.settings
    count = STABILITY_REALIZATIONS
    return analysis.result(
        "Testing the targets",
        durations.curves(ensemble, s.method, count) / cores(),
        lambda: targets.target_frequency(
            ensemble, s.method, s.w, analysis.budget, count, analysis.executor
        ),
        s.method,
        s.w,
        analysis.budget,
        dropout,
    )


def suggested(analysis: Analysis) -> Plan:
    """The best balance; or, under a connectivity floor, the most destructive plan."""
    plans = front(analysis).plans
    if analysis.settings.keep_at_least:
        return plans[-1]
    return max(plans, key=lambda plan: min(plan.o_destroy, plan.o_keep))


def flags(analysis: Analysis, nodes: Ints) -> Flags:
    removed = np.zeros(analysis.source.n_nodes, bool)
    removed[nodes] = True
    return removed


def scored(analysis: Analysis, nodes: Ints, missing: float = 0) -> Plan:
    """A saved plan is its nodes; the scores are worked out again."""
    return _forecast(analysis, flags(analysis, nodes), missing).plans[0]


def listed(analysis: Analysis, plan: Plan, most: int) -> str:
    """The names, on lines of their own if commas would be ambiguous."""
    names = analysis.network.names_of(plan.removed[:most]) + ["…"] * (len(plan.removed) > most)
    return ("\n" if any("," in name for name in names) else ", ").join(names)


def summary(analysis: Analysis, plan: Plan) -> str:
    text = (
        f"This plan removes {len(plan.removed):,} nodes, and scores {plan.o_destroy:.2f} for "
        f"destroying and {plan.o_keep:.2f} for keeping."
    )
    text = " ".join([text, *negative_notes([plan.o_destroy, plan.o_keep])])
    if analysis.settings.keep_at_least:
        return text
    ranked = max(min(start.o_destroy, start.o_keep) for start in front(analysis).starts)
    return f"{text} On this network, the best Borda ranking reaches {ranked:.2f} on both at once."
