"""The Plan page's question, and the options that are folded away until they are wanted."""

from contextlib import suppress

import numpy as np
import streamlit as st

from multirank_core import MultirankError
from multirank_core.toolkit import phrases
from multirank_ui.dashboard import show
from multirank_ui.dashboard.forms import aim, files, spread
from multirank_ui.dashboard.forms.controls import MOST_OPTIONS, between, control, percent, setting
from multirank_ui.results import Analysis
from multirank_ui.results.plans import inputs
from multirank_ui.text import escaping, labels
from multirank_ui.workspace import Workspace, edits, link, node_input, node_rules
from multirank_ui.workspace.declaring import ATTRIBUTE
from multirank_ui.workspace.edits import Edited
from multirank_ui.workspace.settings import COST_TABLE

_FIELD_WIDTH = 122  # pixels
_USUAL_FLOOR = 0.5


def question(analysis: Analysis) -> None:
    """Draw one row: the aim, its layers, one more thing about it, the budget, and the rest."""
    workspace = analysis.workspace
    with st.container(horizontal=True, vertical_alignment="top", gap="xsmall", key="question"):
        aim.choice(workspace, width=220)
        aim.layers(workspace, workspace.aim.main)
        if workspace.aim.asks_for_other:
            aim.layers(workspace, workspace.aim.other)
        else:
            spread.contagion(workspace, in_a_row=True)
        with suppress(MultirankError):  # the page goes on to say what is wrong
            _budget_or_target(analysis)
        with st.popover("More", key="more"):
            _options(analysis)
    with st.container(), suppress(MultirankError):  # always there, so the answer keeps its place
        aim.can_change_layers(workspace)
        if workspace.settings.question == "evaluate":
            _own_list(analysis)


def _budget_or_target(analysis: Analysis) -> None:
    workspace, settings = analysis.workspace, analysis.settings
    if settings.question == "fewest":
        hint = f"The most that may be left: {analysis.each_goal[0].outcome.share}."
        percent("Target, %", "target", settings.target, step=1.0, help=hint, width=_FIELD_WIDTH)
    elif settings.question == "budget" and settings.costs:
        control(
            st.number_input,
            "Most to spend",
            "total_budget",
            float(inputs.budget(analysis)),
            lambda now, total: edits.change(now, budget=total),
            min_value=0.0,
            step=1.0,
            format="%g",
            width=_FIELD_WIDTH,
            help="The budget, as a total of the nodes' costs.",
        )
    elif settings.question == "budget":
        control(
            st.number_input,
            "How many",
            "budget",
            workspace.count,
            lambda now, count: edits.change(now, budget=float(count)),
            **between((0, workspace.outline.n_nodes)),
            width=_FIELD_WIDTH,
            help="How many nodes to choose. Other pages show it as the fraction f.",
        )


def _own_list(analysis: Analysis) -> None:
    """Draw the box for names. Its text stays as it was pasted, so unknown names stay in view."""
    nodes, chosen = analysis.network.nodes, analysis.settings.remove
    pasted: dict[object, str] = st.session_state.setdefault("pasted_nodes", {})
    text = pasted.get(analysis.source_key, "")
    known, unknown = node_input.nodes_in(text, analysis.network)
    if set(known) != set(chosen):  # the Sandbox or Undo has changed the list since
        text, unknown = node_input.as_text(chosen), []

    def take(now: Workspace, typed: str) -> Edited:
        pasted.clear()
        pasted[analysis.source_key] = typed
        return edits.change(now, remove=tuple(node_input.nodes_in(typed, analysis.network)[0]))

    control(
        st.text_area,
        "My own list",
        "own_list",
        text,
        take,
        height=80,
        placeholder=f"Paste names, such as {node_input.as_text(nodes[:2])}",
        help="On lines of their own, or with commas between. A rule such as role=nurse stands for "
        "all who meet it. The Sandbox shares this list.",
    )
    if chosen and "remove" not in link.to_link(analysis.workspace):
        show.notes([labels.TOO_LONG_FOR_A_LINK])
    if unknown:
        st.warning(
            escaping.markdown(
                f"No node is called {phrases.listing(unknown, 30)}. Check the spelling: the "
                f"figures below are for the {phrases.counted(len(known), 'name')} that matched."
            )
        )


def _options(analysis: Analysis) -> None:
    workspace = analysis.workspace
    setting(
        st.pills,
        "I want to know",
        "question",
        options=workspace.aim.questions,
        format_func=labels.QUESTIONS.get,
        required=True,
        wrap=True,
        help="Spend a fixed budget as well as possible, find how few nodes are enough, or test "
        "nodes that you chose yourself.",
    )
    left, right = st.columns(2)
    with left:
        if workspace.aim.asks_for_other:
            spread.contagion(workspace)
        aim.details(workspace)
        percent(
            "Links missing, %",
            "missing",
            workspace.missing,
            step=5.0,
            help="Your guess at the share of the true links that were never recorded. Plans are "
            "then made for, and scored on, plausible complete networks.",
        )
    with right, suppress(MultirankError):
        if workspace.settings.question != "evaluate":
            _nodes(analysis, "Never choose", "protect", "No plan may include these nodes.")
            _nodes(analysis, "Always choose", "force", "Every plan includes these nodes.")
            if analysis.goals.keep:
                _floors(analysis)
            hint = "At 2, the search takes twice as many steps."
            setting(st.number_input, "Search effort", "effort", step=0.5, help=hint)
        _costs(analysis)


def _nodes(analysis: Analysis, label: str, field: str, hint: str) -> None:
    settings, net = analysis.settings, analysis.network
    listed = list(net.nodes)
    if net.n_nodes > MOST_OPTIONS:
        degrees = np.sum([layer.degrees() for layer in net.layers], axis=0)
        listed = net.names_of(np.argsort(-degrees, kind="stable")[:MOST_OPTIONS])
    setting(
        st.multiselect,
        label,
        field,
        options=list(dict.fromkeys([*listed, *settings.protect, *settings.force])),
        accept_new_options=net.n_nodes > MOST_OPTIONS,
        placeholder="Type a node's name",
        help=hint,
        select_all=False,
    )
    if net.attribute_names:
        rules = [
            *node_rules.groups(net.node_attributes),
            *settings.protect_where,
            *settings.force_where,
        ]
        setting(
            st.multiselect,
            f"{label} any node with",
            f"{field}_where",
            options=list(dict.fromkeys(rules)),
            accept_new_options=True,
            placeholder="An attribute's value",
            help="Choose a group, or type a rule such as age<2. A node needs to meet only one.",
            select_all=False,
        )


def _floors(analysis: Analysis) -> None:
    floors = analysis.workspace.floors
    share = next(iter(floors.values()), _USUAL_FLOOR)

    def choose_layers(now: Workspace, names: list[str]) -> Edited:
        waiting = [pair for pair in now.settings.keep_at_least if pair[0] not in floors]
        chosen = [(name, floors.get(name, share)) for name in names]
        return edits.change(now, keep_at_least=(*waiting, *chosen))

    def set_share(now: Workspace, typed: int) -> Edited:
        shares = dict(now.settings.keep_at_least) | dict.fromkeys(floors, typed / 100)
        return edits.change(now, keep_at_least=tuple(shares.items()))

    control(
        st.multiselect,
        "Guarantee these layers",
        "floor_layers",
        list(floors),
        choose_layers,
        options=analysis.goals.keep,
        placeholder="No requirement",
        help="Every plan must then leave these layers at least as whole as you say.",
    )
    if floors:
        title = analysis.goal_of(analysis.goals.keep[0]).outcome.title
        control(
            st.slider,
            "At least this much",
            "floor_share",
            round(100 * share),
            set_share,
            **between((0, 100)),
            format="%d%%",
            help=f"{title} afterwards, as a share of what it was.",
        )


def _costs(analysis: Analysis) -> None:
    workspace, net = analysis.workspace, analysis.network
    numeric = node_rules.numeric(net.node_attributes) if net.attribute_names else []
    choices = {"": "The same for every node", COST_TABLE: "From a table that I upload"}
    choices |= {ATTRIBUTE + title: f"Its attribute: {title}" for title in numeric}
    setting(
        st.selectbox,
        "What choosing a node costs",
        "costs",
        options=list(choices),
        format_func=choices.get,
        help="With costs, the budget is a total, and the fewest nodes become the cheapest.",
    )
    if workspace.settings.costs != COST_TABLE:
        return
    files.one_file(
        "Cost table",
        "cost_file",
        edits.give_costs,
        "A CSV or Excel table with a header, a column of node names and a column of costs. A node "
        "that it leaves out costs 1.",
    )
    if workspace.cost_table:
        st.caption(f"The table in use has {phrases.counted(len(workspace.cost_table), 'cost')}.")
