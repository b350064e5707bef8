"""The plan in hand: a quick one while the search runs, and a choice from the front."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from multirank_core._support.arrays import Ints
from multirank_ui.dashboard import show, visit
from multirank_ui.figures import charts
from multirank_ui.results import planning
from multirank_ui.results.analysis import Analysis

_NOTICED, _LONG, _SHORT_SEARCH = 0.7, 6, 0.1  # seconds, and a share of the effort


def chosen_plan(analysis: Analysis, meanwhile: Callable[[Ints], None]) -> Ints:
    """The nodes that were clicked or restored; or else the search's. `meanwhile` shows others."""
    state, s = visit.current(), analysis.settings
    key, nodes = planning.question_key(analysis), state.plan_for(analysis)
    if nodes is None and (seconds := planning.seconds_to_answer(analysis)) > _NOTICED:

        def show_for_now(order: Ints) -> None:
            state.provisional = key, order
            meanwhile(order)

        show_for_now(planning.quick_answer(analysis))
        if seconds > _LONG and not (s.missing or s.keep_at_least):
            show_for_now(planning.answer(analysis.replace(effort=s.effort * _SHORT_SEARCH)))
    nodes = planning.answer(analysis) if nodes is None else nodes
    state.plan = key, nodes
    return nodes


def from_front(analysis: Analysis, nodes: Ints) -> None:
    """A chart to click, if both goals have scores."""
    state, plans = visit.current(), planning.front(analysis).plans
    plan = planning.assess(analysis, nodes).plan

    def clicked() -> None:
        points = st.session_state["chart_plans"].selection.points
        for point in [point for point in points if point["curve_number"] == 0][:1]:
            state.plan = planning.question_key(analysis), plans[point["point_index"]].removed

    if charted := np.isfinite([(x.o_destroy, x.o_keep) for x in (*plans, plan)]).all():
        show.chart(charts.front(analysis, plan), on_select=clicked, selection_mode="points")
    how = "The sidebar's w chooses among them" + ", or click a diamond" * bool(charted)
    several = f"None of these {len(plans):,} plans beats another on both goals. {how}."
    show.notes(
        [several if len(plans) > 1 else "The search found one plan that is best for both goals."]
    )
