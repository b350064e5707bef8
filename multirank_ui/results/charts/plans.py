"""Charts of a plan: beside its rivals, at other budgets, among other plans, with links missing."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from multirank_core import plot
from multirank_core.plans import Plan
from multirank_core.trade_off import W_GRID
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.charts.chart import Chart, score_titles, style_for
from multirank_ui.results.goals import Goal
from multirank_ui.results.plans import groups, holding_up, planning, tables
from multirank_ui.results.plans.assessment import Assessment
from multirank_ui.results.plans.outbreaks import Outbreaks
from multirank_ui.results.plans.sandbox import Sandbox
from multirank_ui.results.removal.tables import stacked
from multirank_ui.text import amounts

_RIVALS = {"plan": "This plan", "consensus": "The ranking"}


def comparison(assessed: Assessment, share: float = 0.5) -> Chart:
    """Return a panel of bars for each goal."""
    analysis = assessed.analysis
    panels = [_bars(analysis, contest.goal, contest.rows) for contest in assessed.contests]
    rows = {contest.goal.side.goal: contest.rows for contest in assessed.contests}
    table = pd.concat(rows, names=["goal", "choice"]).reset_index()
    return Chart("comparison", plot.comparison_bars(panels, style_for(analysis, share)), table)


def policies(assessed: Assessment, share: float = 0.5) -> Chart:
    """Return the plan beside the same budget spent at random within each group."""
    analysis, rows = assessed.analysis, groups.policies(assessed)
    bars = _bars(analysis, analysis.each_goal[0], rows)
    figure = plot.comparison_bars([bars], style_for(analysis, share))
    return Chart("policies", figure, rows.rename_axis("choice").reset_index())


def outbreak_sizes(analysis: Analysis, found: Outbreaks, share: float, height: int) -> Chart:
    """Return how likely each size of outbreak is, without the plan and with it."""
    figure = plot.outbreak_bars(found.chances, found.large, style_for(analysis, share, height))
    return Chart("outbreak_sizes", figure, found.chances.reset_index())


def _bars(analysis: Analysis, goal: Goal, rows: pd.DataFrame) -> plot.Bars:
    name = f"{len(goal.layers)} layers" if goal.has_several_figures else goal.name
    return plot.Bars(
        name, goal.side.goal, _quantity(analysis, goal), rows, goal.has_several_figures
    )


def _quantity(analysis: Analysis, goal: Goal) -> str:
    """Return what a goal's one figure is: a share of the worst layer, or an amount."""
    if goal.has_several_figures:
        return f"{goal.outcome.title} in the worst one"
    if goal.outcome.unit == "node":
        return f"{goal.outcome.title}, in {amounts.unit(goal.outcome, analysis.noun)}"
    return goal.outcome.title


def budgets(assessed: Assessment, share: float = 0.4) -> Chart:
    """Return the main goal's figure at smaller and larger budgets."""
    analysis, table = assessed.analysis, assessed.budgets
    goal = analysis.each_goal[0]
    values = 100 * table.value if goal.has_several_figures else table.value
    curve = pd.DataFrame({"x": table.budget, "y": values})
    marks = {}
    if table.this_plan.any():
        now = curve[table.this_plan].iloc[0]
        marks["This plan"] = now.x, now.y
    figure = plot.line_chart(
        {"Left": curve},
        "Cost" if analysis.settings.costs else f"{analysis.noun.several.capitalize()} chosen",
        "Left in the worst layer, %" if goal.has_several_figures else goal.outcome.title,
        style_for(analysis, share, 290),
        goals={"Left": goal.side.goal},
        marks=marks,
    )
    return Chart("budgets", figure, table)


def forecasts(assessed: Assessment, share: float = 0.5) -> Chart:
    """Return the main goal's worst layer against the share of links missing."""
    analysis, table = assessed.analysis, holding_up.forecasts(assessed)
    goal = analysis.each_goal[0]
    layer = holding_up.worst_layer(assessed, goal)
    curves = {}
    for removal, label in _RIVALS.items():
        rows = table[(table.layer == layer) & (table.removal == removal)]
        columns = {"x": 100 * rows.missing, "y": rows.forecast, "low": rows.low, "high": rows.high}
        curves[label] = pd.DataFrame(columns)
    figure = plot.line_chart(
        curves,
        "True links that the data miss, %",
        goal.outcome.title,
        style_for(analysis, share, 340),
    )
    return Chart("forecast", figure, table)


def front(analysis: Analysis, chosen: Plan) -> Chart | None:
    """Return the plans beside the ranking, if both goals have scores. The plans are trace 0."""
    found = planning.front(analysis)
    if not np.isfinite([(plan.o_destroy, plan.o_keep) for plan in (*found.plans, chosen)]).all():
        return None
    curves = {
        "Optimised plans": tables.scores(found.plans),
        "Weighted Borda": tables.scores(found.starts).drop(columns="plan").assign(w=W_GRID),
    }
    figure = _plane(analysis, curves, {"Chosen": (chosen.o_destroy, chosen.o_keep)}, 0.5)
    return Chart("plans", figure, stacked(curves))


def own_set(sandbox: Sandbox, *, with_plans: bool) -> Chart | None:
    """Return the user's scores beside the ranking's and the planner's, if both goals have any."""
    own = sandbox.scores([sandbox.own])
    if own.isna().any(axis=None):
        return None
    curves = {"The ranking": sandbox.ranking_curve()}
    if with_plans:
        curves["Best plans"] = sandbox.plan_scores()
    own = own[: len(sandbox.own)]  # there is no point before the first move
    marks = {"You": (own.o_destroy[0], own.o_keep[0])} if len(own) else {}
    figure = _plane(sandbox.analysis, curves, marks, 0.33, zoom=False)
    return Chart("sandbox_scores", figure, stacked({"You": own} | curves))


def _plane(
    analysis: Analysis,
    curves: Mapping[str, pd.DataFrame],
    marks: Mapping[str, tuple[float, float]],
    share: float,
    *,
    zoom: bool = True,
) -> plot.Figure:
    style = style_for(analysis, share, 380)
    return plot.tradeoff_plane(curves, style, marks=marks, titles=score_titles(analysis), zoom=zoom)
