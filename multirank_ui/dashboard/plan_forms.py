"""The Plan page's question, and the options that are folded away until they apply."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core._support import phrases
from multirank_core.readers.files import File
from multirank_ui.dashboard import show, visit
from multirank_ui.dashboard.controls import between, bound, limits_of, setting
from multirank_ui.results import plan_inputs
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import ATTRIBUTE, COST_TABLE, node_input, node_rules
from multirank_ui.text import amounts, escaping, labels

_MOST_OPTIONS = 5000
_FIELD_WIDTH = 180


def question(analysis: Analysis) -> None:
    s = analysis.settings
    with st.container(horizontal=True, vertical_alignment="bottom", gap="small"):
        setting(
            st.pills,
            "I want to know",
            "question",
            options=list(labels.QUESTIONS),
            format_func=labels.QUESTIONS.get,
            required=True,
            wrap=True,
            help="Spend a fixed budget as well as possible, find how few removals are enough, or "
            "test nodes that you chose yourself.",
        )
        if s.question == "budget":
            _budget(analysis)
        elif s.question == "fewest":
            _percent(
                f"Target, % of {amounts.unit(s)}",
                "target",
                1.0,
                f"The most that may be left in each layer to destroy: {s.measured.share}.",
            )
        _percent(
            "Edges missing, %",
            "missing",
            5.0,
            "Your guess at the share of the true edges that were never recorded. Plans are then "
            "made for, and scored on, plausible complete networks.",
        )
    if s.question == "evaluate":
        _own_list(analysis)
    _options(analysis)


def _percent(label: str, field: str, step: float, hint: str) -> None:
    state = visit.current()
    bound(
        st.number_input,
        label,
        field,
        float(f"{100 * getattr(state.settings, field):.10g}"),
        lambda percent: state.change(**{field: float(f"{percent / 100:.10g}")}),
        **between((0.0, 100 * limits_of(field)["max_value"])),
        step=step,
        format="%g",
        width=_FIELD_WIDTH,
        help=hint,
    )


def _budget(analysis: Analysis) -> None:
    state, n = visit.current(), analysis.source.n_nodes
    if not analysis.settings.costs:
        bound(
            st.number_input,
            "Nodes to remove",
            "budget",
            analysis.budget,
            lambda count: state.change(f=count / n),
            **between((0, n)),
            width=_FIELD_WIDTH,
            help="The budget as a count. It sets the fraction removed, f.",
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
        "My nodes to remove",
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
    s = analysis.settings
    searching = s.question != "evaluate"
    title = "Costs, nodes to spare or include, and search effort" if searching else "Costs"
    with st.expander(title, expanded=s.costs == COST_TABLE and not analysis.cost_table):
        if not searching:
            _costs(analysis, st.container())
            return
        protect, force = st.columns(2)
        _nodes(analysis, protect, "Never remove", "protect", "No plan may include these nodes.")
        _nodes(analysis, force, "Always remove", "force", "Every plan includes these nodes.")
        if analysis.goals.keep:
            _floors(analysis)
        costs, effort = st.columns(2)
        _costs(analysis, costs)
        setting(
            effort.number_input,
            "Search effort",
            "effort",
            step=0.5,
            help="At 2, the search takes twice as many steps.",
        )


def _nodes(analysis: Analysis, column: Any, label: str, field: str, hint: str) -> None:
    s, net = analysis.settings, analysis.network
    many = net.n_nodes > _MOST_OPTIONS
    listed: Sequence[str] = net.names_of(analysis.order[:_MOST_OPTIONS]) if many else net.nodes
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
    layers, slider = st.columns(2)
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
        help="Every plan must then leave these layers at least this connected.",
    )
    bound(
        slider.slider,
        "At least this connected",
        "floor_share",
        round(100 * share),
        lambda percent: state.change(keep_at_least=tuple((name, percent / 100) for name in floors)),
        **between((0, 100)),
        format="%d%%",
        disabled=not floors,
        help=f"{analysis.settings.measured.title} afterwards, as a share of what it is now.",
    )


def _costs(analysis: Analysis, column: Any) -> None:
    state, net = visit.current(), analysis.network
    numeric = node_rules.numeric(net.node_attributes) if net.attribute_names else []
    choices = {"": "The same for every node", COST_TABLE: "From a table that I upload"}
    choices |= {ATTRIBUTE + title: f"Its attribute: {title}" for title in numeric}
    bound(
        column.selectbox,
        "What removing a node costs",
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
