"""What the chosen outcome counts, and what it takes for granted."""

from dataclasses import replace

from multirank_core import Spread
from multirank_core.errors import UndefinedError
from multirank_core.removal import Calibration
from multirank_core.toolkit import phrases
from multirank_ui.aims import spreading
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import Goal
from multirank_ui.text import amounts

UNCHANGING = "The network is taken to stay as it is: nobody changes whom they meet in response."
_ONE_PERIOD = "The recorded contacts are taken to be those of one infectious period."


def meaning_of_s(analysis: Analysis) -> str:
    """Return what the curves' S stands for, in each goal's layers."""
    first, *others = analysis.each_goal
    text = f"S is {first.outcome.share}."
    for goal in others:
        if goal.outcome != first.outcome:
            text += f" In a layer to {goal.side.verb}, it is {goal.outcome.share}."
    return text


def figures_title(analysis: Analysis) -> str:
    """Return the heading of a table that has a row for each of the goals' figures."""
    titles = dict.fromkeys(goal.outcome.title.lower() for goal in analysis.each_goal)
    heading = amounts.capitalized(" or ".join(titles))
    is_by_layer = len(analysis.groups) == len(analysis.layer_names) > 1
    return f"{heading}, by layer" if is_by_layer else heading


def of_outcomes(analysis: Analysis) -> list[str]:
    """Return what the outcomes assume."""
    general = dict.fromkeys(goal.outcome.assumption for goal in analysis.each_goal)
    return [*spread_lines(analysis), *filter(None, general)]


def spread_of(analysis: Analysis, goal: Goal) -> Spread | None:
    """Return what spreads through a goal's layers, as the user described it."""
    outcome = analysis.outcome_keywords["outcome"]
    own = outcome.get(goal.layers[0]) if isinstance(outcome, dict) else outcome
    return own if isinstance(own, Spread) and goal.side.goal != "keep" else None


def calibration(analysis: Analysis, goal: Goal) -> Calibration:
    """Return how contagious a goal's spread is: per contact, as R0, and as a share reached."""
    net, given = analysis.network, spread_of(analysis, goal)
    if given is None:
        raise UndefinedError("Nothing spreads through these layers.")
    plain = replace(given, efficacy=1.0, importance=None)
    key = "calibration", net.digest, goal.layers, plain
    return analysis.cached("Calibrating", 0, lambda: plain.calibrate(net, goal.layers), key)


def spread_lines(analysis: Analysis) -> list[str]:
    """Return where each spread starts, how contagious it is, and how often a vaccine works."""
    lines = []
    for goal in analysis.each_goal:
        if given := spread_of(analysis, goal):
            lines.append(_spread_line(goal, given, calibration(analysis, goal)))
            if goal.side.is_destroyed:
                lines += [efficacy_line(analysis), _ONE_PERIOD]
    return lines


def efficacy_line(analysis: Analysis) -> str:
    """Return how often a chosen node is immune, and whether that is only a guess."""
    share = amounts.percent(spreading.efficacy(analysis.settings))
    what = "Isolation" if analysis.action.leaves_every_layer else "The vaccine"
    if analysis.settings.efficacy is None:
        return f"That {what.lower()} works {share} of the time is a guess."
    return f"{what} is taken to work {share} of the time."


def _spread_line(goal: Goal, given: Spread, found: Calibration) -> str:
    thing = "An outbreak" if goal.side.is_destroyed else "A message"
    start = phrases.listing(given.sources, 4) or "one node at random"
    text = f"{thing} from {start} reaches {100 * found.untreated:.3g}% on average"
    text += f" if nothing is done, and R0 is {found.r0:.3g}." if goal.side.is_destroyed else "."
    if not isinstance(found.transmission, float):
        return f"{text} Each link's weight is its chance."
    contact = "for each linked pair" if given.weights is None else "per contact"
    return f"{text} The chance is {100 * found.transmission:.2g}% {contact}."
