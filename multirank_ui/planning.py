"""The one plan that a user has in hand."""

import numpy as np

from multirank_core.arrays import Flags, Ints
from multirank_core.components import largest_without
from multirank_core.plans import Plan
from multirank_ui.analysis import Analysis


def suggested(analysis: Analysis) -> Plan:
    """The best balance; or, under a connectivity floor, the most destructive plan."""
    plans = analysis.front().plans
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
    return Plan(nodes, *map(float, analysis.scale().scores(sizes)))


def listed(analysis: Analysis, plan: Plan, most: int) -> str:
    """The names, on lines of their own if commas would be ambiguous."""
    names = analysis.network.names_of(plan.removed[:most]) + ["…"] * (len(plan.removed) > most)
    return ("\n" if any("," in name for name in names) else ", ").join(names)


def summary(analysis: Analysis, plan: Plan) -> str:
    text = (
        f"This plan removes {len(plan.removed):,} nodes, and scores {plan.o_destroy:.2f} for "
        f"destroying and {plan.o_keep:.2f} for keeping."
    )
    if analysis.settings.keep_at_least:
        return text
    ranked = max(min(start.o_destroy, start.o_keep) for start in analysis.front().starts)
    return f"{text} On this network, the best Borda ranking reaches {ranked:.2f} on both at once."
