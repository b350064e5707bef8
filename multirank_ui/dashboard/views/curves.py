"""The charts of S(f) and of the trade-off. They show early results, and a click sets f or w."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core.removal import Curves
from multirank_ui.dashboard import show, visit
from multirank_ui.results import Analysis, assumptions, charts
from multirank_ui.results.charts import Chart
from multirank_ui.results.plans import planning
from multirank_ui.results.removal import orders
from multirank_ui.workspace import edits

_QUICK_WORK = 3_000_000  # nodes and edges, over all realisations


def is_quick(analysis: Analysis) -> bool:
    """Return whether the curves take no noticeable time."""
    ensemble = analysis.ensemble()
    work = ensemble.work * ensemble.curve_cost * analysis.settings.realizations
    return work <= _QUICK_WORK and analysis.centrality in ("degree", "strength")


def follows_quickly(analysis: Analysis) -> bool:
    """Return whether a move of w or f can be answered with no progress bar."""
    try:
        return analysis.settings.method == "borda" and is_quick(analysis)
    except MultirankError:
        return False


def removal(analysis: Analysis, share: float, height: int) -> None:
    """Draw every layer's S(f) in one chart."""
    chart = partial(charts.removal, analysis, share, height)
    show.growing_chart(chart, None if is_quick(analysis) else chart, _set_fraction)


def removal_by_layer(analysis: Analysis, baselines: Sequence[str], *, with_theory: bool) -> None:
    """Draw a panel for each layer, with the consensus beside other strategies."""
    wanted = list(dict.fromkeys([analysis.settings.method, *baselines]))
    if orders.STRATEGY in wanted:  # a search has no early curves to show
        planning.optimized_order(analysis)
    done: dict[str, Curves] = {}

    def make() -> Chart:
        for strategy in wanted:
            done[strategy] = charts.strategy_curves(analysis, strategy)
        return charts.removal_by_layer(analysis, baselines, with_theory=with_theory)

    def early(so_far: Curves) -> Chart:
        return charts.removal_panels(analysis, done | {wanted[len(done)]: so_far})

    show.growing_chart(make, None if is_quick(analysis) else early, _set_fraction)


def tradeoff(analysis: Analysis, share: float, height: int, *, with_theory: bool = False) -> None:
    """Draw the trade-off curve."""

    def early(so_far: Any) -> Chart:
        return charts.tradeoff_curves(analysis, {"So far": so_far.table}, share, height)

    show.growing_chart(
        lambda: charts.tradeoff(analysis, share, height, with_theory=with_theory),
        None if is_quick(analysis) else early,
        set_weight,
    )


def assumed(analysis: Analysis) -> None:
    """Draw a fold with what the curves take for granted."""
    with st.expander("What these figures assume"), show.explained():
        show.bullets([*assumptions.of_outcomes(analysis), assumptions.UNCHANGING])


def set_weight(point: dict[str, Any]) -> None:
    """Take a click on a point of a trade-off, which carries its w."""
    w = point.get("customdata")
    if isinstance(w, int | float) and 0 <= w <= 1:
        visit.current().request("a click on the trade-off", edits.change, w=round(float(w), 6))


def _set_fraction(point: dict[str, Any]) -> None:
    f = point.get("x")
    if isinstance(f, int | float) and 0 <= f <= 1:
        visit.current().request("a click on a curve", edits.change, f=round(float(f), 2))
