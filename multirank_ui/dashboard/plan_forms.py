"""The Plan page's constraints, and the choice of one plan from the front."""

from collections.abc import Sequence

import numpy as np
import streamlit as st

from multirank_core.plans import Plan
from multirank_ui.dashboard import show, visit
from multirank_ui.dashboard.controls import between, bound, setting
from multirank_ui.figures import charts
from multirank_ui.results import planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import EFFORT_RANGE

_MOST_OPTIONS = 5000


def constraints(analysis: Analysis) -> None:
    state, settings, n = visit.current(), analysis.settings, analysis.source.n_nodes
    budget, protect, force = st.columns([2, 3, 3])
    bound(
        budget.number_input,
        "Nodes to remove",
        "budget",
        analysis.budget,
        lambda count: state.change(f=count / n),
        min_value=0,
        max_value=n,
        help="The budget as a count. It sets the fraction removed, f.",
    )
    many = n > _MOST_OPTIONS
    listed: Sequence[str] = (
        analysis.network.names_of(analysis.order[:_MOST_OPTIONS])
        if many
        else analysis.network.nodes
    )
    options = list(dict.fromkeys([*listed, *settings.protect, *settings.force]))
    for column, label, field, hint in (
        (protect, "Never remove", "protect", "No plan may include these nodes."),
        (force, "Always remove", "force", "Every plan includes these nodes, within the budget."),
    ):
        setting(
            column.multiselect,
            label,
            field,
            options=options,
            accept_new_options=many,
            placeholder="Type a node's name",
            help=hint,
            select_all=False,
        )
    floors = dict(settings.keep_at_least)
    with st.expander("Keep layers connected, and search effort", expanded=bool(floors)):
        layers, slider, effort = st.columns([3, 3, 2])
        share = next(iter(floors.values()), 0.5)
        bound(
            layers.multiselect,
            "Keep these layers",
            "floor_layers",
            list(floors),
            lambda names: state.change(
                keep_at_least=tuple((name, floors.get(name, share)) for name in names)
            ),
            options=analysis.goals.keep,
            placeholder="No requirement",
            help="The search then finds the most that can be destroyed under this requirement.",
        )
        bound(
            slider.slider,
            "At least this connected",
            "floor_share",
            round(100 * share),
            lambda percent: state.change(
                keep_at_least=tuple((name, percent / 100) for name in floors)
            ),
            min_value=0,
            max_value=100,
            format="%d%%",
            disabled=not floors,
            help="The largest component afterwards, as a share of the largest component now.",
        )
        setting(
            effort.number_input,
            "Search effort",
            "effort",
            step=0.5,
            **between(EFFORT_RANGE),
            help="At 2, the search takes twice as many steps.",
        )


def choose(analysis: Analysis) -> Plan:
    """Draw the front, and return the plan that was clicked, restored or suggested."""
    state, plans = visit.current(), planning.front(analysis).plans
    held = state.plan_for(analysis)
    plan = planning.suggested(analysis) if held is None else planning.scored(analysis, held)
    state.plan = planning.question_key(analysis), plan.removed

    def pick(index: int) -> None:
        state.plan = planning.question_key(analysis), plans[index].removed

    def clicked() -> None:
        points = st.session_state["chart_plans"].selection.points
        for point in [point for point in points if point["curve_number"] == 0][:1]:
            pick(point["point_index"])

    show.chart(charts.front(analysis, plan), on_select=clicked, selection_mode="points")
    if len(plans) > 1:
        nearest = int(np.argmin([abs(other.o_destroy - plan.o_destroy) for other in plans]))
        bound(
            st.slider,
            "Plan, from most kept to most destroyed",
            "plan_number",
            nearest + 1,
            lambda number: pick(number - 1),
            min_value=1,
            max_value=len(plans),
            help="Or click a diamond in the chart.",
        )
    return plan
