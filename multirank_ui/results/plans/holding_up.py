"""How a plan holds up if the true network has links that the data miss."""

import numpy as np
import pandas as pd

from multirank_core import plans
from multirank_core.plans import MOST_MISSING
from multirank_core.toolkit import phrases
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.goals import Goal
from multirank_ui.results.plans.assessment import Assessment, worst_layers
from multirank_ui.text import amounts

USUAL_SHARE = 0.1  # what a caution is about, and what its remedy plans for
CHARTED_SHARES = (0.0, 0.02, 0.05, USUAL_SHARE, 0.2)

_RUINOUS_LOSS = 0.1  # of a score, or of the damage done
_RUINOUS_EXCESS = 1.1  # times the target


def tested_share(analysis: Analysis) -> float:
    """Return the usual share; or, for a plan that allows for that many, ten points more."""
    missing = analysis.workspace.missing
    if missing < USUAL_SHARE:
        return USUAL_SHARE
    return min(MOST_MISSING, round(missing + USUAL_SHARE, 9))


def forecasts(assessed: Assessment) -> pd.DataFrame:
    """Return the scores and outcomes of the plan and the ranking, by the share missing."""
    analysis, aim = assessed.analysis, assessed.analysis.workspace.aim
    outcome = aim.outcome_name(analysis.settings, aim.main)
    rows = []
    for share in sorted({*CHARTED_SHARES, analysis.workspace.missing, tested_share(analysis)}):
        then = assessed.with_missing(share)
        for removal, plan in (("plan", then.plan), ("consensus", then.ranking_plan)):
            for score in ("o_destroy", "o_keep"):
                value, ends = getattr(plan, score), getattr(plan, f"{score}_range")
                if np.isfinite(value):
                    rows.append((share, removal, score, "", value, *ends))
            for layer, size in plan.sizes.items():
                rows.append((share, removal, outcome, layer, size, *plan.size_ranges[layer]))
    titles = ["missing", "removal", "measure", "layer", "forecast", "low", "high"]
    return pd.DataFrame(rows, columns=titles)


def worst_layer(assessed: Assessment, goal: Goal) -> str:
    """Return the goal's layer in which the plan does least well once links are missing."""
    then = assessed.with_missing(tested_share(assessed.analysis))
    row = worst_layers(goal, then.plan.size_array(), then.forecast.intact)
    return assessed.analysis.layer_names[int(row)]


def forecast_line(assessed: Assessment) -> str:
    """Return what to expect if more links are missing than the settings say."""
    analysis, share = assessed.analysis, tested_share(assessed.analysis)
    goal = analysis.each_goal[0]
    plan, layer = assessed.with_missing(share).plan, worst_layer(assessed, goal)
    amount = amounts.size(plan.sizes[layer], goal.outcome, analysis.noun)
    clause = goal.outcome.clause.format(amount=amount + amounts.ends(*plan.size_ranges[layer]))
    if goal.outcome.average:
        clause += " on average"
    if goal.has_several_figures:
        clause += f" in the worst layer, {phrases.quote(layer)}"
    return f"If {amounts.percent(share)} of the true links were never recorded, {clause}."


def assumption(analysis: Analysis) -> str:
    """Return what a forecast for missing links takes for granted."""
    text = (
        "Forecasts assume that links are missed at random or, on a weighted layer, for being weak, "
        "and that no node is missed. A range should hold the truth nine times in ten."
    )
    if analysis.each_goal[0].outcome.average:
        text += " For a spread it also holds the simulation's error, and so is on the wide side."
    return text


def is_fragile(assessed: Assessment) -> bool:
    """Return whether the usual share of missing links would undo much of the plan.

    More links only help a layer to keep, so it is the layers to destroy that are judged.
    """
    analysis = assessed.analysis
    if analysis.workspace.missing >= USUAL_SHARE or not analysis.goals.destroy:
        return False
    goal = analysis.goal_of(analysis.goals.destroy[0])
    then = assessed.with_missing(USUAL_SHARE)
    planned, likely = assessed.plan.size_array()[goal.rows], then.plan.size_array()[goal.rows]
    if analysis.settings.question == "fewest":
        targets, _ = plans.target_sizes(assessed.question)
        return bool((likely > _RUINOUS_EXCESS * targets[goal.rows]).any())

    loss = assessed.plan.o_destroy - then.plan.o_destroy
    if analysis.workspace.aim.is_judged_by_scores and np.isfinite(loss):
        # A smaller loss counts if bad luck makes it large. An outbreak's range is too noisy.
        unlucky_loss = assessed.plan.o_destroy - then.plan.o_destroy_range[0]
        is_risky = unlucky_loss >= 2 * _RUINOUS_LOSS and not goal.outcome.average
        return bool(loss >= (_RUINOUS_LOSS / 2 if is_risky else _RUINOUS_LOSS))

    recorded, complete = assessed.forecast.intact[goal.rows], then.forecast.intact[goal.rows]
    done, still_done = (recorded - planned).sum(), (complete - likely).sum()
    growth = complete.sum() / max(recorded.sum(), 1e-12)
    return bool(done > 0 and still_done < (1 - _RUINOUS_LOSS) * done * growth)
