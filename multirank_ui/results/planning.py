"""The plans for an analysis, and the one that a user has in hand."""

import hashlib
from collections.abc import Hashable

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import cores
from multirank_core.plans import (
    SCALE_REALIZATIONS,
    Front,
    Plan,
    confidence,
    plan_scale,
    search_front,
)
from multirank_core.removal import targets
from multirank_core.removal.components import largest_without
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


def front(analysis: Analysis) -> Front:
    ensemble, s = analysis.ensemble(sampled=True), analysis.settings
    floors = dict(s.keep_at_least)
    return analysis.cached(
        "Searching for plans",
        durations.plans(ensemble, s.effort) / cores(),
        lambda: search_front(
            ensemble, s.f, s.protect, s.force, floors, s.effort, analysis.executor
        ),
        ("plans", question_key(analysis)),
    )


def scale(analysis: Analysis) -> Scale:
    """What plans are scored on."""
    ensemble = analysis.ensemble(sampled=True)
    return analysis.result(
        "Scoring",
        durations.tradeoff(ensemble, "borda", [0.5], SCALE_REALIZATIONS) / cores(),
        lambda: plan_scale(ensemble, analysis.settings.f, analysis.executor),
        analysis.budget,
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


def plan_scores(analysis: Analysis, removed: Flags, dropout: float) -> tuple[Floats, Floats]:
    ensemble, count = analysis.ensemble(sampled=True, dropout=dropout), STABILITY_REALIZATIONS
    return analysis.result(
        "Testing the plan",
        durations.tradeoff(ensemble, "borda", [0.5], count) / cores(),
        lambda: confidence.plan_scores(ensemble, removed, count, analysis.executor),
        hashlib.sha256(removed.tobytes()).digest(),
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


def scored(analysis: Analysis, nodes: Ints) -> Plan:
    """A saved plan is its nodes; the scores are worked out again."""
    sizes = largest_without(analysis.trial.net.layers, flags(analysis, nodes))
    return Plan(nodes, *map(float, scale(analysis).scores(sizes)))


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
