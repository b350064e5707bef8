"""What the chosen outcome counts, and what it takes for granted."""

from multirank_core import Spread
from multirank_core.toolkit import phrases
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import Goal

UNCHANGING = "The network is taken to stay as it is: nobody changes whom they meet in response."


def meaning_of_s(analysis: Analysis) -> str:
    """Return what the curves' S stands for, in each goal's layers."""
    first, *others = analysis.each_goal
    text = f"S is {first.outcome.share}."
    for goal in others:
        if goal.outcome is not first.outcome:
            text += f" In a layer to {goal.side.verb}, it is {goal.outcome.share}."
    return text


def of_outcomes(analysis: Analysis) -> list[str]:
    """Return what the outcomes assume."""
    general = dict.fromkeys(goal.outcome.assumption for goal in analysis.each_goal)
    return [*spread_lines(analysis), *filter(None, general)]


def spread_of(analysis: Analysis, goal: Goal) -> Spread | None:
    """Return what spreads through a goal's layers, as the user described it."""
    outcome = analysis.outcome_keywords["outcome"]
    own = outcome.get(goal.layers[0]) if isinstance(outcome, dict) else outcome
    return own if isinstance(own, Spread) and goal.side.goal != "keep" else None


def settled_spread(analysis: Analysis, goal: Goal) -> Spread | None:
    """Return what spreads through a goal's layers, with its chance per contact worked out."""
    row = goal.groups[0].row
    measures = analysis.ensemble(first_network=True).measures
    return next(measure.spread for measure in measures if row in measure.rows)


def spread_lines(analysis: Analysis) -> list[str]:
    """Return where each spread starts, how far it gets untreated, and the chance behind that."""
    lines = []
    for goal in analysis.each_goal:
        given = spread_of(analysis, goal)
        if given and (settled := settled_spread(analysis, goal)):
            lines.append(_spread_line(goal, given, settled))
    return lines


def _spread_line(goal: Goal, given: Spread, settled: Spread) -> str:
    thing = "An outbreak" if goal.side.is_destroyed else "A message"
    subject = f"{thing} from {phrases.listing(given.sources, 4) or 'one node at random'}"
    if given.weights == "chances":
        return f"{subject} has each link's weight as its chance."
    contact = "for each linked pair" if given.weights is None else "per contact"
    chance = f"a chance of {100 * settled.chance_in(goal.layers[0]):.2g}% {contact}"
    if given.untreated is None:
        return f"{subject} has {chance}."
    return (
        f"{subject} is taken to reach {100 * given.untreated:.3g}% if nothing is done. That "
        f"implies {chance}."
    )
