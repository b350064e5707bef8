"""How something spreads: how contagious it is, how often a vaccine works, and who counts."""

from contextlib import suppress
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_ui.aims import Side, spreading
from multirank_ui.dashboard.forms.controls import MOST_OPTIONS, between, control, percent, setting
from multirank_ui.results import Analysis, assumptions
from multirank_ui.results.plans import outbreaks
from multirank_ui.workspace import Workspace, edits, node_rules
from multirank_ui.workspace.declaring import ATTRIBUTE
from multirank_ui.workspace.edits import Edited

_CHANCES = {
    "untreated": "From how far it would get",
    "r0": "From R0",
    "transmission": "From a chance per contact",
    "weights": "Each weight is the chance",
}
_REACH_HINT = (
    "The share of all nodes that it reaches on average from its first case, if nothing is done. "
    "The average includes the outbreaks that die out at once."
)


def contagion(workspace: Workspace, *, in_a_row: bool = False) -> None:
    """Draw how contagious each of the aim's spreads is, and how often a vaccine works."""
    if "chances" not in workspace.aim.asks:
        return

    def width(pixels: int) -> dict[str, Any]:
        return {"width": pixels} if in_a_row else {}

    settings = workspace.settings
    spreads = [side for side, names in workspace.layers.items() if names and side.goal != "keep"]
    if settings.chances == "transmission":
        hint = "The chance that one contact passes it on. A link's weight counts its contacts."
        label = "Chance per contact, %"
        percent(label, "transmission", settings.transmission, step=0.1, help=hint, **width(170))
    for side in spreads:
        if side.is_destroyed and settings.chances in ("untreated", "r0"):
            _r0_and_share(workspace, side, width(72), width(212))
        elif settings.chances in ("untreated", "r0"):
            _reach_of_message(workspace, side)
        if side.is_destroyed:
            _efficacy(workspace, **width(140))


def _r0_and_share(
    workspace: Workspace, side: Side, r0_look: dict[str, Any], share_look: dict[str, Any]
) -> None:
    """Draw both ways to say it. The one that the user types in decides, and the other follows."""
    settings = workspace.settings
    r0, share = settings.r0, settings.untreated or 0.0
    with suppress(MultirankError):  # the page goes on to say what is wrong
        analysis = Analysis(workspace)
        found = assumptions.calibration(analysis, analysis.goal_of(workspace.layers[side][0]))
        if settings.chances == "r0":
            share = float(f"{found.untreated:.2g}")
        else:
            r0, share = float(f"{found.r0:.2g}"), found.untreated

    def set_share(now: Workspace, typed: float) -> Edited:
        return edits.change(now, chances="untreated", untreated=float(f"{typed / 100:.10g}"))

    control(
        st.number_input,
        "R0",
        "r0",
        r0,
        lambda now, typed: edits.change(now, chances="r0", r0=typed),
        min_value=0.0,
        step=0.5,
        format="%g",
        help="How many others one case infects, early in an outbreak. Give this or the share that "
        "is infected, and the other follows. In a small network, even an R0 below 1 can infect a "
        "large share.",
        **r0_look,
    )
    control(
        st.number_input,
        "Infected if nothing is done, %",
        "untreated",
        float(f"{100 * share:.10g}"),
        set_share,
        **between((0.0, 100.0)),
        step=5.0,
        format="%g",
        help=_REACH_HINT,
        **share_look,
    )


def _reach_of_message(workspace: Workspace, side: Side) -> None:
    share = workspace.settings.message_reach
    if share is None:
        with suppress(MultirankError):  # the page goes on to say what is wrong
            analysis = Analysis(workspace)
            spread = assumptions.spread_of(analysis, analysis.goal_of(workspace.layers[side][0]))
            share = spread.untreated if spread else None
    if share is not None:
        hint = "The share of all nodes that the message would reach on average, from one of them."
        percent("Reach from one node, %", "message_reach", share, step=5.0, help=hint)


def _efficacy(workspace: Workspace, **look: Any) -> None:
    is_vaccine = not workspace.action.leaves_every_layer
    percent(
        "Vaccine works, %" if is_vaccine else "Isolation works, %",
        "efficacy",
        spreading.efficacy(workspace.settings),
        step=5.0,
        help="The chance that a chosen node cannot be infected. Otherwise it is like any other. "
        "The 80% to start with is only a guess.",
        **look,
    )


def chances(_: Workspace) -> None:
    """Draw the menu of ways to say how contagious it is."""
    setting(
        st.selectbox,
        "Set its chances",
        "chances",
        options=list(_CHANCES),
        format_func=_CHANCES.get,
        help="Few people know a chance per contact, but many can give R0 or how far it would get.",
    )


def importance(workspace: Workspace) -> None:
    """Draw whose cases count, or whom a message should reach, if the nodes have attributes."""
    net, chosen = workspace.given_network, workspace.settings.importance
    if not (net and net.attribute_names):
        return
    numeric = [ATTRIBUTE + title for title in node_rules.numeric(net.node_attributes)]
    offered = dict.fromkeys(["", *node_rules.groups(net.node_attributes), *numeric, chosen])

    def title(choice: str) -> str:
        if choice.startswith(ATTRIBUTE):
            return f"Everyone, weighted by {choice.removeprefix(ATTRIBUTE)}"
        return choice or "Everyone"

    setting(
        st.selectbox,
        "Whose cases count" if workspace.aim.main.is_destroyed else "Whom it should reach",
        "importance",
        options=list(offered),
        format_func=title,
        accept_new_options=True,
        help="Choose a group, or type a rule such as age>70. The plan then serves them alone, but "
        "may choose anyone. “Never choose” is another matter: it keeps nodes out of the plan.",
    )


def large(workspace: Workspace) -> None:
    """Draw how many cases make an outbreak large."""
    with suppress(MultirankError):
        analysis = Analysis(workspace)
        if outbreaks.are_forecast(analysis):
            setting(
                st.number_input,
                "Cases in a large outbreak",
                "large",
                outbreaks.large_size(analysis),
                help="Plan gives the chance of at least this many cases. To start with, it is a "
                "tenth of the nodes, and at least five.",
            )


def sources(workspace: Workspace) -> None:
    """Draw the known first cases of a disease."""
    if not workspace.layers[workspace.aim.side(destroyed=True)]:
        return
    net, n_nodes = workspace.given_network, workspace.outline.n_nodes
    nodes = net.nodes[:MOST_OPTIONS] if net else map(str, range(min(n_nodes, MOST_OPTIONS)))
    setting(
        st.multiselect,
        "Known first cases",
        "sources",
        options=list(dict.fromkeys([*nodes, *workspace.settings.sources])),
        accept_new_options=n_nodes > MOST_OPTIONS,
        placeholder="None: one node at random",
        select_all=False,
        help="It starts at all of these, and they cannot be chosen.",
    )


def weights(workspace: Workspace) -> None:
    """Draw whether weights count, if there are any."""
    outline, settings = workspace.outline, workspace.settings
    if outline.has_weights(outline.layer_names) and settings.chances != "weights":
        control(
            st.checkbox,
            "Ignore weights",
            "weights",
            settings.weights == "ignored",
            lambda now, ignores: edits.change(now, weights="ignored" if ignores else "contacts"),
            help="Every linked pair then counts as one contact.",
        )


def arcs(workspace: Workspace) -> None:
    """Draw whether directions count, if there are any."""
    net = workspace.given_network
    if net and any(layer.directed for layer in net.layers):
        control(
            st.checkbox,
            "One-way links transmit both ways",
            "arcs",
            workspace.settings.arcs == "both_ways",
            lambda now, both: edits.change(now, arcs="both_ways" if both else "one_way"),
            help="For a contact that one side reported, but both had.",
        )
