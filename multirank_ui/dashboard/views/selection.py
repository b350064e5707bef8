"""The one selected node: a box to search for it, and its card."""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import show, visit
from multirank_ui.dashboard.forms.controls import MOST_OPTIONS, control
from multirank_ui.results import Analysis
from multirank_ui.results.charts import Chart
from multirank_ui.results.ranking.node_card import node_card
from multirank_ui.text import escaping
from multirank_ui.workspace import edits

_MOST_ATTRIBUTES = 6
_LAYERS_IN_VIEW = 5


def search(analysis: Analysis) -> None:
    """Draw the box that selects a node by name. Emptying it clears the selection."""
    selected, nodes = analysis.workspace.views.node, analysis.network.nodes
    listed = list(nodes[:MOST_OPTIONS])
    if selected and selected not in listed:
        listed.append(selected)
    control(
        st.selectbox,
        "Find a node",
        "node",
        selected or None,
        lambda now, name: edits.change_views(now, node=name or ""),
        options=listed,
        accept_new_options=len(nodes) > MOST_OPTIONS,
        placeholder="Find a node",
        label_visibility="collapsed",
    )


def card(analysis: Analysis, plan_line: str = "") -> bool:
    """Draw the selected node's card, and return whether a node is selected."""
    name = analysis.workspace.views.node
    if not name:
        return False
    found = node_card(analysis, name)
    with st.container(border=True, key="node_card"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{escaping.markdown(name)}**")
            st.button(
                "Clear",
                key="clear_selection",
                icon=":material/close:",
                type="tertiary",
                on_click=visit.current().request,
                args=("clearing the selection", edits.change_views),
                kwargs={"node": ""},
            )
        attributes = list(found.attributes.items())[:_MOST_ATTRIBUTES]
        show.notes([" · ".join(f"{title}: {value}" for title, value in attributes)])
        show.sentence(f"{plan_line} {found.verdict}")
        height = 26 * (min(len(found.layers), _LAYERS_IN_VIEW) + 1) + 12
        st.dataframe(found.layers, hide_index=True, row_height=26, height=height)
    return True


def chart(drawn: Chart) -> None:
    """Draw a chart whose points stand for the rows of a table of nodes. A click selects one."""
    state, names = visit.current(), drawn.table.iloc[:, 0]

    def select(point: dict[str, Any]) -> None:
        row = point.get("customdata")
        if isinstance(row, int) and row < len(names):
            state.request("selecting a node", edits.change_views, node=names.iloc[row])

    show.chart(drawn, select)
