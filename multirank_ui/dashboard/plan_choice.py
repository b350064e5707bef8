"""The plan in hand: choosing it from the front, and saying how it holds up."""

from typing import Any

import numpy as np
import streamlit as st

from multirank_core._support.arrays import Ints
from multirank_ui.dashboard import show, visit
from multirank_ui.dashboard.controls import bound
from multirank_ui.figures import charts
from multirank_ui.results import holding_up, plan_findings, plan_inputs, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import escaping, labels


def chosen_plan(analysis: Analysis) -> Ints:
    """The nodes of the plan that was clicked or restored; or else of the search's answer."""
    state = visit.current()
    held = state.plan_for(analysis)
    nodes = planning.answer(analysis) if held is None else held
    state.plan = planning.question_key(analysis), nodes
    return nodes


def scores(analysis: Analysis, nodes: Ints) -> None:
    """Never without how they hold up."""
    verdict = holding_up.verdict(analysis, nodes)
    st.markdown(
        escaping.markdown(plan_findings.scores_line(analysis, nodes)),
        help="At 1, a goal is met as well as by ranking each of its layers alone, by degree. At 0, "
        "it is met as badly as by the reverse of that. Brackets hold 90% ranges.",
    )
    if not verdict.ruined:
        show.sentence(verdict.text)
        return
    remedy: dict[str, Any] = {"missing": holding_up.USUAL_SHARE}
    if analysis.settings.question == "evaluate":  # a plan of the list's own size or cost
        spent = plan_inputs.price_of(analysis, nodes)
        remedy |= {"question": "budget", "budget": spent}
    st.warning(escaping.markdown(verdict.text))
    st.button(
        f"Plan for {labels.percent(holding_up.USUAL_SHARE)} of edges missing",
        on_click=visit.current().change,
        kwargs=remedy,
        type="primary",
    )


def has_front(analysis: Analysis) -> bool:
    return analysis.settings.question == "budget" and bool(analysis.goals.keep)


def from_front(analysis: Analysis, nodes: Ints) -> None:
    """A chart to click, if both goals have scores, and a slider."""
    state, plans = visit.current(), planning.front(analysis).plans
    plan = planning.assess(analysis, nodes).plan

    def pick(index: int) -> None:
        state.plan = planning.question_key(analysis), plans[index].removed

    def clicked() -> None:
        points = st.session_state["chart_plans"].selection.points
        for point in [point for point in points if point["curve_number"] == 0][:1]:
            pick(point["point_index"])

    beside = st.container()
    if charted := np.isfinite([(x.o_destroy, x.o_keep) for x in (*plans, plan)]).all():
        chart, beside = st.columns(2, gap="medium", vertical_alignment="center")
        with chart:
            show.chart(charts.front(analysis, plan), on_select=clicked, selection_mode="points")
    if len(plans) == 1:
        beside.markdown("The search found one plan that is best for both goals.")
    else:
        gaps = [np.abs(planning.sizes(other) - planning.sizes(plan)).sum() for other in plans]
        bound(
            beside.slider,
            "Plan, from most kept to most destroyed",
            "plan_number",
            int(np.argmin(gaps)) + 1,
            lambda number: pick(number - 1),
            min_value=1,
            max_value=len(plans),
            help="No plan is better than another on both goals."
            + " You can also click a diamond." * bool(charted),
        )
        with beside:  # the top of the page is out of view from here
            show.sentence(plan_findings.headline(analysis, nodes))
            show.notes([holding_up.verdict(analysis, nodes).text])
