"""Sentences that go with the answer: its target, scores, conditions and method."""

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Ints
from multirank_core.plans.searches.efforts import annealing_effort, swapping_effort
from multirank_core.trade_off.scale import negative_notes
from multirank_ui.results import answer, findings, holding_up, plan_inputs, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import amounts, labels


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
    if scores := holding_up.scores_phrase(analysis, plan):
        theirs = [f"{x:.2f}" for x in (rival.o_destroy, rival.o_keep) if np.isfinite(x)]
        at = f" at w = {analysis.settings.w:g}" * goals.two_sided
        sentences.append(
            f"It scores {scores}, where the consensus ranking{at} scores {' and '.join(theirs)}."
        )
    sides = (
        ("destroying", goals.destroy, plan.o_destroy),
        ("promoting" if goals.promote else "keeping", goals.favoured, plan.o_keep),
    )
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
        for name, text in (("protect", "Never chosen"), ("force", "Always chosen"))
        if given[name]
    ]
    parts += [
        f"{phrases.quote(name)} keeps at least {labels.percent(x)}." for name, x in s.keep_at_least
    ]
    parts += [f"{labels.percent(s.missing)} of the true edges are taken to be missing."] * bool(
        s.missing
    )
    return [" ".join(parts)] * bool(parts) + plan_inputs.cost_notes(analysis)


def scale_notes(analysis: Analysis, nodes: Ints) -> list[str]:
    scale = planning.assess(analysis, nodes).scale
    return scale.notes if scale.scored.any() else []


def assumptions(analysis: Analysis) -> list[str]:
    return [*findings.outcome_notes(analysis), labels.PROXY_CAVEAT]


def method_line(analysis: Analysis, nodes: Ints) -> str:
    """How these nodes were found, and how their figures were."""
    s, question = analysis.settings, plan_inputs.question(analysis)
    methods = ["simulated annealing"] * bool(annealing_effort(question))
    methods += ["greedy choices followed by swaps"] * bool(swapping_effort(question))
    found = (
        f"The nodes were found by a search: {' and '.join(methods)}, started from simple rules. It "
        "proves nothing optimal."
    )
    if s.question == "evaluate" or not methods:
        found = (
            "The nodes were given."
            if s.question == "evaluate"
            else "The nodes are the best of the simple rules and the weighted Borda rankings."
        )
    elif s.question == "budget" and analysis.goals.two_sided:
        found += " This is one of several plans that no other beats on both goals."
    figures = (
        "All figures are from simulations that the search did not see."
        if question.sampled
        else "Figures are exact for the recorded edges."
    )
    rule = answer.RULES[planning.comparison(analysis, nodes).rule]
    return (
        f"{found} {figures} The best simple rule here is {rule}. The consensus combines the "
        "layers' "
        f"rankings by {labels.centrality(s.centrality).lower()}, with the method "
        f"{labels.METHODS[s.method]}. Both, and the random sets, have the same budget and "
        "constraints."
    )
