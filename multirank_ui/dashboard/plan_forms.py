"""The Plan page's question, and the options that are folded away until they apply."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import streamlit as st

from multirank_core import MultirankError
from multirank_core._support import phrases
from multirank_core.readers.files import File
from multirank_core.removal.selection import fraction_for
from multirank_ui.dashboard import aim_form, show, sidebar, visit
from multirank_ui.dashboard.controls import between, bound, percent, setting
from multirank_ui.results import plan_inputs
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import ATTRIBUTE, COST_TABLE, aims, node_input, node_rules
from multirank_ui.text import escaping, labels

_MOST_OPTIONS = 5000
_FIELD_WIDTH = 125


def question(analysis: Analysis) -> None:
    """Five controls: the aim, its layers, one more thing about it, the budget, and the rest."""
    state, s = visit.current(), analysis.settings
    names, (first, second) = sidebar.layer_names(state), aim_form.goals_in_order(state)
    with st.container(horizontal=True, vertical_alignment="top", gap="xsmall", key="question"):
        aim_form.choice(state, names, width=228)
        aim_form.layers(state, names, first)
        if s.aim is aims.STOP:
            aim_form.strength(state, width=_FIELD_WIDTH + 30)
        else:
            aim_form.layers(state, names, second)
        with suppress(MultirankError):  # the page goes on to say what is wrong
            if s.question == "budget":
                _budget(analysis)
            elif s.question == "fewest":
                hint = f"The most that may be left in each layer to destroy: {s.measured.share}."
                percent("Target, %", "target", s.target, step=1.0, help=hint, width=_FIELD_WIDTH)
        with st.popover("More", key="more"):
            _options(analysis)
    if s.question == "evaluate":
        with suppress(MultirankError):
            _own_list(analysis)


def _budget(analysis: Analysis) -> None:
    state, n = visit.current(), analysis.source.n_nodes
    if not analysis.settings.costs:
        bound(
            st.number_input,
            "How many",
            "budget",
            analysis.budget,
            lambda count: state.change(f=fraction_for(count, n)),
            **between((0, n)),
            width=_FIELD_WIDTH,
            help="How many nodes to choose. It sets the fraction f.",
        )
        return
    with suppress(MultirankError):  # the page goes on to say what is wrong with the costs
        bound(
            st.number_input,
            "Most to spend",
            "total_budget",
            float(plan_inputs.budget(analysis)),
            lambda total: state.change(budget=total),
            min_value=0.0,
            step=1.0,
            format="%g",
            width=_FIELD_WIDTH,
            help="The budget as a total of costs. Until you set it, it is the fraction f of what "
            "all nodes cost.",
        )


def _own_list(analysis: Analysis) -> None:
    """The text stays as it was pasted, so that its unknown names stay in view."""
    state, nodes, key = visit.current(), analysis.network.nodes, ("pasted", analysis.source_key)
    pasted_for, text = st.session_state.get("pasted_nodes", (None, ""))
    known, unknown = node_input.names_in(text, nodes)
    if pasted_for != key or set(known) != set(analysis.settings.remove):
        text, unknown = node_input.as_text(analysis.settings.remove), []

    def take(pasted: str) -> None:
        st.session_state["pasted_nodes"] = key, pasted
        state.change(remove=tuple(node_input.names_in(pasted, nodes)[0]))

    bound(
        st.text_area,
        "My own list",
        "own_list",
        text,
        take,
        height=80,
        placeholder=f"Paste names, such as {node_input.as_text(nodes[:2])}",
        help="On lines of their own, or with commas between. The Sandbox shares this list.",
    )
    if analysis.settings.remove and "remove" not in state.link():
        show.notes([labels.TOO_LONG_FOR_A_LINK])
    if unknown:
        st.warning(
            escaping.markdown(
                f"No node is called {phrases.listing(unknown, 30)}. Check the spelling: the "
                f"figures below are for the {phrases.counted(len(known), 'name')} that matched."
            )
        )


def _options(analysis: Analysis) -> None:
    state, s = visit.current(), analysis.settings
    setting(
        st.pills,
        "I want to know",
        "question",
        options=[
            x for x in labels.QUESTIONS if x in (s.question, "budget", "evaluate") or not s.promotes
        ],
        format_func=labels.QUESTIONS.get,
        required=True,
        wrap=True,
        help="Spend a fixed budget as well as possible, find how few nodes are enough, or test "
        "nodes that you chose yourself.",
    )
    left, right = st.columns(2)
    with left:
        if s.aim is aims.STOP:
            aim_form.layers(state, sidebar.layer_names(state), "keep")
        elif s.promotes:
            aim_form.strength(state)
        aim_form.details(state)
        percent(
            "Edges missing, %",
            "missing",
            s.missing,
            step=5.0,
            help="Your guess at the share of the true edges that were never recorded. Plans are "
            "then made for, and scored on, plausible complete networks.",
        )
    with right, suppress(MultirankError):
        if s.question != "evaluate":
            _nodes(analysis, right, "Never choose", "protect", "No plan may include these nodes.")
            _nodes(analysis, right, "Always choose", "force", "Every plan includes these nodes.")
            if analysis.goals.keep:
                _floors(analysis)
            hint = "At 2, the search takes twice as many steps."
            setting(right.number_input, "Search effort", "effort", step=0.5, help=hint)
        _costs(analysis, right)


def _nodes(analysis: Analysis, column: Any, label: str, field: str, hint: str) -> None:
    s, net = analysis.settings, analysis.network
    many = net.n_nodes > _MOST_OPTIONS
    hubs = np.argsort(-np.sum([x.degrees() for x in net.layers], axis=0), kind="stable")
    listed: Sequence[str] = net.names_of(hubs[:_MOST_OPTIONS]) if many else net.nodes
    setting(
        column.multiselect,
        label,
        field,
        options=list(dict.fromkeys([*listed, *s.protect, *s.force])),
        accept_new_options=many,
        placeholder="Type a node's name",
        help=hint,
        select_all=False,
    )
    if net.attribute_names:
        rules = [*node_rules.groups(net.node_attributes), *s.protect_where, *s.force_where]
        setting(
            column.multiselect,
            f"{label} any node with",
            f"{field}_where",
            options=list(dict.fromkeys(rules)),
            accept_new_options=True,
            placeholder="An attribute's value",
            help="Choose a group, or type a rule such as age<2. A node needs to meet only one.",
            select_all=False,
        )


def _floors(analysis: Analysis) -> None:
    state, floors = visit.current(), dict(analysis.settings.keep_at_least)
    share = next(iter(floors.values()), 0.5)
    bound(
        st.multiselect,
        "Keep these layers",
        "floor_layers",
        list(floors),
        lambda names: state.change(
            keep_at_least=tuple((name, floors.get(name, share)) for name in names)
        ),
        options=analysis.goals.keep,
        placeholder="No requirement",
        help="Every plan must then leave these layers at least this whole.",
    )
    bound(
        st.slider,
        "At least this much",
        "floor_share",
        round(100 * share),
        lambda given: state.change(keep_at_least=tuple((name, given / 100) for name in floors)),
        **between((0, 100)),
        format="%d%%",
        disabled=not floors,
        help=f"{analysis.settings.outcome_of(False).title} afterwards, as a share of what it was.",
    )


def _costs(analysis: Analysis, column: Any) -> None:
    state, net = visit.current(), analysis.network
    numeric = node_rules.numeric(net.node_attributes) if net.attribute_names else []
    choices = {"": "The same for every node", COST_TABLE: "From a table that I upload"}
    choices |= {ATTRIBUTE + title: f"Its attribute: {title}" for title in numeric}
    bound(
        column.selectbox,
        "What choosing a node costs",
        "costs",
        analysis.settings.costs,
        lambda choice: state.change(costs=choice, budget=None),
        options=list(choices),
        format_func=choices.get,
        help="With costs, the budget is a total, and the fewest removals become the cheapest.",
    )
    if analysis.settings.costs != COST_TABLE:
        return
    file = column.file_uploader(
        "Cost table",
        key=f"cost_file_{state.uploads_taken}",
        help="A CSV or Excel table with a header, a column of node names and a column of costs. "
        "A node that it leaves out costs 1.",
    )
    with column, show.explained():
        if file:
            state.cost_table = node_input.read_costs(File(file.name, file.getvalue()))
            state.uploads_taken += 1
            st.rerun()
    if state.cost_table:
        column.caption(f"The table in use has {phrases.counted(len(state.cost_table), 'cost')}.")
