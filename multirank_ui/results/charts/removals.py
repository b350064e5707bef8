"""Charts of what the ranking does: S(f), and the trade-off with its null models and sweeps."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from multirank_core import plot
from multirank_core.errors import UndefinedError
from multirank_core.removal import Curves
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.charts.chart import Chart, score_titles, style_for
from multirank_ui.results.goals import LayerGroup
from multirank_ui.results.removal import findings, orders, sweeps, tables, theory
from multirank_ui.text import labels

_THEORY = "theory "  # starts the strategy's name in the rows of a theory


def strategy_curves(analysis: Analysis, strategy: str) -> Curves:
    """Return S(f) under one strategy."""
    return orders.curves(analysis) if strategy == orders.STRATEGY else analysis.curves(strategy)


def removal(analysis: Analysis, share: float, height: int, so_far: Curves | None = None) -> Chart:
    """Return one curve for each figure, under the consensus. `so_far` is an early result."""
    table = tables.curves(analysis.groups, {analysis.settings.method: so_far or analysis.curves()})
    figure = plot.removal_lines(table, style_for(analysis, share, height), **_axes(analysis))
    return Chart("removal_curves", figure, table)


def removal_by_layer(
    analysis: Analysis,
    baselines: Iterable[str],
    *,
    with_theory: bool = False,
    groups: Sequence[LayerGroup] = (),
    share: float = 1,
) -> Chart:
    """Return a panel for each figure, or for some `groups`, with the consensus beside others."""
    strategies = dict.fromkeys([analysis.settings.method, *baselines])
    curves = {strategy: strategy_curves(analysis, strategy) for strategy in strategies}
    if with_theory and not theory.why_not(analysis):
        solved = theory.curves(analysis)
        curves |= {_THEORY + name: solved[name] for name in strategies if name in solved}
    return removal_panels(analysis, curves, groups, share)


def removal_panels(
    analysis: Analysis,
    curves: Mapping[str, Curves],
    groups: Sequence[LayerGroup] = (),
    share: float = 1,
) -> Chart:
    """Return the panels for curves that are in hand, by strategy, the main one first."""
    by_goal = [group for goal in analysis.each_goal for group in goal.groups]
    table = tables.curves(list(groups) or by_goal, curves)
    simulated = {name: name.removeprefix(_THEORY) for name in curves}
    drawn = table.assign(
        strategy=table.strategy.map(simulated),
        theory=table.strategy.isin([name for name in curves if name.startswith(_THEORY)]),
    )
    names = {strategy: labels.STRATEGIES[strategy] for strategy in simulated.values()}
    figure = plot.removal_panels(drawn, names, style_for(analysis, share), **_axes(analysis))
    return Chart("removal_by_layer", figure, table)


def _axes(analysis: Analysis) -> dict[str, Any]:
    """Return the mark for f and the axis of S. Other outcomes may start far below 1."""
    titles = list(dict.fromkeys(goal.outcome.title for goal in analysis.each_goal))
    return {
        "f": analysis.workspace.f,
        "title": f"{titles[0]}, S" if len(titles) == 1 else "Share of the nodes, S",
        "top": 1 if analysis.counts_as_the_paper else None,
    }


def tradeoff(
    analysis: Analysis, share: float = 0.6, height: int | None = None, *, with_theory: bool = False
) -> Chart:
    """Return the trade-off curve, with a ring at the current w. A point's customdata is its w."""
    label = labels.METHODS[analysis.settings.method]
    curve = analysis.tradeoff()
    solved = _theories({label: analysis}) if with_theory else {}
    return tradeoff_curves(analysis, {label: curve}, share, height, solved)


def tradeoff_curves(
    analysis: Analysis,
    curves: Mapping[str, pd.DataFrame],
    share: float,
    height: int | None = None,
    theories: Mapping[str, pd.DataFrame] | None = None,
    *,
    name: str = "tradeoff",
    marks_w: bool = True,
) -> Chart:
    """Return curves that are in hand, by label. The first has the ring."""
    w, first = analysis.settings.w, next(iter(curves.values()))
    now = first[first.w == w] if marks_w else first[:0]
    figure = plot.tradeoff_plane(
        curves,
        style_for(analysis, share, height),
        theory=theories,
        marks={f"Now: w = {w:g}": (row.o_destroy, row.o_keep) for row in now.itertuples()},
        titles=score_titles(analysis),
    )
    in_theory = {f"{label}, theory": curve for label, curve in (theories or {}).items()}
    return Chart(name, figure, tables.stacked(dict(curves) | in_theory))


def null_models(analysis: Analysis, share: float = 0.6) -> tuple[Chart, str]:
    """Return the trade-offs of the network and its null models, and what they say."""
    curves = sweeps.null_curves(analysis)
    named = {
        labels.NULL_MODELS[kind] if kind else "Original": curve for kind, curve in curves.items()
    }
    chart = tradeoff_curves(analysis, named, share, name="null_models", marks_w=None in curves)
    return chart, findings.null_model_line(curves)


def sweep(analysis: Analysis, setting: str, share: float = 0.6) -> tuple[Chart, str]:
    """Return the trade-off at several values of one setting, and what they say."""
    curves, notes = sweeps.swept_curves(analysis, setting)
    if not curves:
        raise UndefinedError(notes[0])
    variants = sweeps.variants(analysis, setting)
    theories = _theories({label: variants[label] for label in curves})
    chart = tradeoff_curves(
        analysis, curves, share, None, theories, name=f"sweep_{setting}", marks_w=False
    )
    return chart, " ".join([findings.sweep_line(curves), *findings.above_one(chart.table), *notes])


def _theories(analyses: Mapping[str, Analysis]) -> dict[str, pd.DataFrame]:
    solved = {label: theory.tradeoff(analysis) for label, analysis in analyses.items()}
    return {label: curve for label, curve in solved.items() if curve is not None}
