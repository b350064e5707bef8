"""Sentences about a plan: first in the user's units, then as scores."""

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Ints
from multirank_core.trade_off.scale import negative_notes
from multirank_ui.results import findings, holding_up, plan_inputs, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import amounts, labels


def headline(analysis: Analysis, nodes: Ints) -> str:
    s, found = analysis.settings, planning.assess(analysis, nodes)
    who = amounts.members(s, len(nodes))
    who += f", at a cost of {amounts.total(found.plan.cost)}" * bool(s.costs)
    effect = amounts.effect(
        s, analysis.layer_names, analysis.destroyed, found.intact, planning.sizes(found.plan)
    )
    forecast = f" That is a forecast, with {labels.percent(s.missing)} of the edges missing."
    return f"Remove {who}, and {effect}.{forecast * bool(s.missing)}"


def target_line(analysis: Analysis) -> str:
    s, (sizes, notes) = analysis.settings, planning.target_sizes(analysis)
    target = amounts.size(s, sizes[analysis.destroyed].max())
    sure = " in nine complete networks of ten" if not s.measured.average else " on average"
    text = (
        f"This is the {'cheapest' if s.costs else 'smallest'} set that the search found to reach "
        f"the target: at most {target} in every layer to destroy{sure * bool(s.missing)}."
    )
    if analysis.goals.keep and not s.keep_at_least:
        text += " It does not spare the layers to keep, unless you require a share of them."
    return " ".join([text, *notes])


def scores_line(analysis: Analysis, nodes: Ints) -> str:
    """The plan's scores beside the consensus's, and why any goal has none."""
    found, sentences = planning.assess(analysis, nodes), []
    plan, rival, goals = found.plan, found.consensus, analysis.goals
    if scores := holding_up.scores_phrase(plan):
        theirs = [f"{x:.2f}" for x in (rival.o_destroy, rival.o_keep) if np.isfinite(x)]
        at = f" at w = {analysis.settings.w:g}" * bool(goals.destroy and goals.keep)
        sentences.append(
            f"It scores {scores}, where the consensus ranking{at} scores {' and '.join(theirs)}."
        )
    sides = ("destroying", goals.destroy, plan.o_destroy), ("keeping", goals.keep, plan.o_keep)
    if unscored := [goal for goal, layers, score in sides if layers and np.isnan(score)]:
        sentences.append(
            f"There is no score for {' or '.join(unscored)}, so go by the sizes. A score runs from "
            "removing a layer's least connected nodes to removing its best connected, and at this "
            "budget the second does no more harm than the first."
        )
    return " ".join([*sentences, *negative_notes([plan.o_destroy, plan.o_keep])])


def conditions(analysis: Analysis) -> list[str]:
    """The constraints in force and any gaps in the costs, since their controls are folded away."""
    s = analysis.settings
    if s.question == "evaluate":
        return plan_inputs.cost_notes(analysis)
    given = plan_inputs.constraints(analysis)
    parts = [
        f"{text}: {phrases.listing(given[name], 4)}."
        for name, text in (("protect", "Never removed"), ("force", "Always removed"))
        if given[name]
    ]
    parts += [
        f"{phrases.quote(name)} keeps at least {labels.percent(x)}." for name, x in s.keep_at_least
    ]
    return [" ".join(parts)] * bool(parts) + plan_inputs.cost_notes(analysis)


def caveats(analysis: Analysis, nodes: Ints) -> list[str]:
    scale = planning.assess(analysis, nodes).scale
    return [
        *(scale.notes if scale.scored.any() else ()),
        *findings.outcome_notes(analysis),
        labels.PROXY_CAVEAT,
    ]


def summary(analysis: Analysis, nodes: Ints) -> list[str]:
    """The plan and its scores, for a report or a terminal. How it holds up should follow."""
    return [
        headline(analysis, nodes),
        *([target_line(analysis)] if analysis.settings.question == "fewest" else []),
        *conditions(analysis),
        scores_line(analysis, nodes),
    ]
