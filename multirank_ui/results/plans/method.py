"""Sentences on how an answer was found, and how it scores on the paper's scale."""

import numpy as np

from multirank_core import plans
from multirank_core.plans import Plan
from multirank_core.trade_off import negative_notes
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import Goal
from multirank_ui.results.plans import inputs
from multirank_ui.results.plans.assessment import Assessment
from multirank_ui.text import advice, amounts, labels

BUDGETS_METHOD = "The curve takes this plan's nodes in turn, and then the next best."
BUDGETS_NOTE = "Searching anew with another budget can do far better."
_RULES = {
    "degree": "to take the nodes with the most links",
    "adaptive": "to take the best connected node, count again, and repeat",
    "informed": "to take the best connected node and count again, allowing for the other goal, any "
    "known first cases and whose cases count",
}
_SEARCHES = {"annealing": "simulated annealing", "swaps": "greedy choices followed by swaps"}


def rule_line(assessed: Assessment) -> str:
    """Return the simple rule that gives the user's own list, if there is one."""
    if assessed.analysis.settings.question != "evaluate" or not len(assessed.nodes):
        return ""
    for rule, words in _RULES.items():
        if set(assessed.comparison.nodes.get(rule, ())) == set(assessed.nodes):
            return f"This list follows a simple rule, which is {words}."
    return ""


def rivals_line(assessed: Assessment) -> str:
    """Return what the rivals in the comparison are."""
    text = (
        f"The best simple rule here is {_RULES[assessed.comparison.rule]}. The ranking is the "
        "paper's consensus. All have the same budget and limits, and lines are 90% ranges."
    )
    if assessed.analysis.each_goal[0].outcome.average:
        text += " They are ranges of the average. A single run can be far outside them."
    return text


def target_line(assessed: Assessment) -> str:
    """Return what the fewest nodes had to achieve."""
    analysis, workspace = assessed.analysis, assessed.analysis.workspace
    goal = analysis.each_goal[0]
    sizes, notes = plans.target_sizes(inputs.question(analysis))
    target = amounts.size(sizes[goal.rows].max(), goal.outcome, analysis.noun)
    if goal.has_several_figures:
        target += f" in every layer to {goal.side.verb}"
    if workspace.missing:
        target += " on average" if goal.outcome.average else ", in nine complete networks of ten"
    least = "cheapest" if workspace.settings.costs else "smallest"
    lines = [
        f"This is the {least} set that the search found to reach the target: at most {target}."
    ]
    if analysis.goals.keep and not workspace.floors:
        lines.append("It does not spare the other layers, unless you require a share of them.")
    return " ".join([*lines, *map(advice.for_page, notes)])


def scores_line(assessed: Assessment) -> str:
    """Return the plan's scores beside the ranking's, and why any goal has none."""
    plan, sentences, unscored = assessed.plan, [], []
    for goal in assessed.analysis.each_goal:
        value, (low, high) = _score(plan, goal)
        if np.isnan(value):
            unscored.append(goal.side.doing)
            continue
        ends = f" ({low:.2f} to {high:.2f})" if f"{low:.2f}" != f"{high:.2f}" else ""
        rival, _ = _score(assessed.ranking_plan, goal)
        sentences.append(
            f"For {goal.side.doing}, the plan scores {value:.2f}{ends} and the ranking {rival:.2f}."
        )
    if plan.o_destroy > 1 or plan.o_keep > 1:
        sentences.append("A score above 1 means that it beats going by each layer's own degrees.")
    if unscored:
        sentences.append(
            f"There is no score for {' or '.join(unscored)}, so go by the sizes. At this budget, a "
            "layer's best connected nodes make no more difference than its least connected."
        )
    return " ".join([*sentences, *negative_notes([plan.o_destroy, plan.o_keep])])


def _score(plan: Plan, goal: Goal) -> tuple[float, tuple[float, float]]:
    if goal.side.is_destroyed:
        return plan.o_destroy, plan.o_destroy_range
    return plan.o_keep, plan.o_keep_range


def scale_notes(assessed: Assessment) -> list[str]:
    """Return which layers the scores leave out, or measure coarsely."""
    scale = assessed.forecast.scale
    return list(map(advice.for_page, scale.notes)) if scale.scored.any() else []


def search_line(analysis: Analysis) -> str:
    """Return how the nodes were found, and how their figures were."""
    question = inputs.question(analysis)
    figures = "The figures are exact for the recorded links."
    if question.sampled:
        figures = "All figures are from simulations that the search did not see."
    if analysis.settings.question == "evaluate":
        return f"The nodes were given. {figures}"
    if analysis.settings.plan is not None:
        return f"The nodes are those of a saved plan. {figures}"
    searches = [_SEARCHES[name] for name in plans.search_methods(question)]
    if not searches:
        return f"The nodes are the best of the simple rules and the Borda rankings. {figures}"
    found = (
        f"The nodes were found by {' and '.join(searches)}, started from simple rules. That proves "
        "nothing optimal."
    )
    if analysis.settings.question == "budget" and analysis.goals.two_sided:
        found += " This is one of the plans that no other beats on both goals."
    return f"{found} {figures}"


def ranking_line(analysis: Analysis) -> str:
    """Return how the consensus ranking was made, in words that suit a paper's methods."""
    settings, centrality = analysis.settings, labels.centrality(analysis.workspace.centrality)
    sentences = [
        f"In each layer, the nodes were ranked by {centrality.lower()}. Tied nodes shared the "
        "worst of their places."
    ]
    if settings.layer_centrality:
        own = [
            f"{name} by {labels.centrality(how).lower()}" for name, how in settings.layer_centrality
        ]
        sentences.append(f"These layers had their own centrality: {amounts.listed(own, 12)}.")
    if analysis.goals.keep:
        kept = amounts.listed(analysis.goals.keep, 12)
        sentences.append(f"The order was reversed in {kept}, which should be kept.")
    combined = f"The rankings were combined by the method {labels.METHODS[settings.method]}"
    if analysis.goals.two_sided:
        doing = analysis.workspace.aim.side(destroyed=True).doing
        combined += f", with a weight of w = {settings.w:g} on {doing} and 1 − w on the other goal"
    sentences.append(
        f"{combined}. Ties in the result were broken at random, from seed {settings.seed}."
    )
    return " ".join(sentences)
