"""The charts of an analysis that the pages, the lessons and the report have in common."""

from collections.abc import Iterable

import pandas as pd

from multirank_core._support.arrays import Ints
from multirank_core.errors import UndefinedError
from multirank_core.null_models import NULL_MODELS
from multirank_core.plans import Plan
from multirank_core.removal import Curves
from multirank_core.trade_off import W_GRID
from multirank_ui.figures import answer as answer_figures
from multirank_ui.figures import forecast, removal, tradeoff
from multirank_ui.figures.style import Chart
from multirank_ui.results import (
    answer,
    findings,
    holding_up,
    orders,
    plan_tables,
    planning,
    sweeps,
    tables,
    theory,
)
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import aims
from multirank_ui.text import amounts, labels


def strategy_curves(analysis: Analysis, strategy: str) -> Curves:
    return orders.curves(analysis) if strategy == orders.STRATEGY else analysis.curves(strategy)


def removal_table(
    analysis: Analysis, strategies: Iterable[str], *, with_theory: bool = False
) -> pd.DataFrame:
    wanted = list(dict.fromkeys(strategies))
    table = tables.curves(analysis, {x: strategy_curves(analysis, x) for x in wanted})
    if with_theory and not theory.why_not(analysis):
        table = pd.concat([table, theory.curve_table(analysis, wanted)], ignore_index=True)
    return table


def removal_by_layer(analysis: Analysis, baselines: Iterable[str]) -> Chart:
    settings = analysis.settings
    table = removal_table(analysis, [settings.method, *baselines])
    return removal.by_layer(table, settings.method, settings.f, outcome=settings.measured)


def tradeoff_curve(analysis: Analysis, *, with_theory: bool = False, height: int = 480) -> Chart:
    label = labels.METHODS[analysis.settings.method]
    simulated = {label: analysis.tradeoff()}
    solved = theory_for({label: analysis}) if with_theory else {}
    return tradeoff.curves(
        simulated, analysis.settings.w, solved, height, outcome=analysis.settings.measured
    )


def theory_for(analyses: dict[str, Analysis]) -> dict[str, pd.DataFrame]:
    """The theory's curve for each analysis that has one."""
    solved = {}
    for label, analysis in analyses.items():
        if not theory.why_not(analysis):
            try:
                solved[label] = theory.tradeoff(analysis)
            except UndefinedError:  # no giant component, although a finite network has a largest
                continue
    return solved


def null_models(analysis: Analysis) -> tuple[Chart, str]:
    original, nulls, notes = analysis.tradeoff(), {}, ""
    for kind in NULL_MODELS:
        try:
            nulls[kind] = analysis.tradeoff(kind)
        except UndefinedError:
            notes += f" {labels.NULL_MODELS[kind]} has no trade-off at this f."
    shown = {"Original": original} | {labels.NULL_MODELS[kind]: x for kind, x in nulls.items()}
    s = analysis.settings
    chart = tradeoff.curves(shown, s.w, name="null_models", outcome=s.measured)
    return chart, (findings.closest_null(original, nulls) if nulls else "") + notes


def sweep(analysis: Analysis, setting: str) -> tuple[Chart, str]:
    curves, notes = sweeps.swept_curves(analysis, setting)
    if not curves:
        raise UndefinedError(notes[0])
    drawn = {label: x for label, x in sweeps.variants(analysis, setting).items() if label in curves}
    chart = tradeoff.curves(
        curves, None, theory_for(drawn), name=f"sweep_{setting}", outcome=analysis.settings.measured
    )
    return chart, " ".join([findings.sweep_line(curves), *findings.above_one(chart.table), *notes])


def front(analysis: Analysis, chosen: Plan) -> Chart:
    found = planning.front(analysis)
    borda = plan_tables.plans(found.starts).drop(columns="plan").assign(w=W_GRID)
    scores = chosen.o_destroy, chosen.o_keep
    return tradeoff.front(plan_tables.plans(found.plans), borda, scores, analysis.settings.measured)


def comparison(analysis: Analysis, nodes: Ints) -> Chart:
    return answer_figures.comparison(analysis.settings, answer.sides(analysis, nodes))


def budgets(analysis: Analysis, nodes: Ints) -> Chart:
    side = answer.sides(analysis, nodes)[0]
    return answer_figures.budgets(analysis.settings, side, answer.budgets(analysis, nodes))


def forecasts(analysis: Analysis, nodes: Ints) -> Chart:
    """A panel for each goal: its score, or where that fails or a target is set, its worst layer."""
    s, table, panels = analysis.settings, holding_up.forecasts(analysis, nodes), []
    for destroyed in sorted(set(analysis.destroyed.tolist()), reverse=True):
        goal, outcome = amounts.goal(s, destroyed), s.outcome_of(destroyed)
        rows = table[table.measure == ("o_destroy" if destroyed else "o_keep")]
        by_score = s.aim is aims.BREAK and s.question != "fewest"
        if by_score and set(rows.missing) == set(table.missing):
            title = f"{goal.capitalize()}ing score, O<sub>{goal[0].upper()}</sub>"
            panels.append(forecast.Panel(goal, title, rows))
            continue
        layer, target = holding_up.worst_layer(analysis, nodes, destroyed), None
        if s.question == "fewest" and destroyed:
            target = float(planning.target_sizes(analysis)[0][analysis.layer_names.index(layer)])
        title = outcome.title + f", {amounts.unit(s, destroyed)}" * (outcome.unit == "node")
        named = None if outcome.joins_layers else layer
        panels.append(forecast.Panel(goal, title, table[table.layer == layer], named, target))
    return Chart("forecast", forecast.against_missing(panels, s.missing), table)
