"""What do you want to do? The aim, its layers, and the settings that it asks for."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core.removal import OUTCOMES
from multirank_ui.aims import AIMS, Side, spreading
from multirank_ui.dashboard import navigation, visit
from multirank_ui.dashboard.forms.controls import MOST_OPTIONS, control, percent, setting
from multirank_ui.results import Analysis, assumptions, periods
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.edits import Edited
from multirank_ui.workspace.settings import MEASURES

QUESTION = "What do you want to do?"

_CHANCES = {
    "untreated": "From how far it would get",
    "transmission": "From a chance per contact",
    "weights": "Each weight is the chance",
}
_REACH_LABELS = {
    False: "Infected if nothing is done, %",
    True: "Reach from one node, %",
}


def invitation(*, explained: bool) -> None:
    """Offer a button for each aim, which leads to Plan. `explained` says when each one fits."""
    state = visit.current()
    with st.container(horizontal=not explained, vertical_alignment="center", key="aims"):
        st.markdown(f"**{QUESTION}**", width="content")
        for aim in AIMS.values():
            row = st.container(horizontal=True, vertical_alignment="center") if explained else st
            hint = None if explained else aim.fits
            if row.button(
                aim.title, type="primary", help=hint, width=230 if explained else "content"
            ):
                state.apply(f"“{aim.title}”", partial(edits.choose_aim, name=aim.name))
                navigation.go_to("Plan")
            if explained:
                row.markdown(aim.fits)


def choice(workspace: Workspace, **look: Any) -> None:
    """Draw the menu of aims."""
    control(
        st.selectbox,
        QUESTION,
        "aim",
        workspace.aim.name,
        edits.choose_aim,
        options=list(AIMS),
        format_func=lambda name: AIMS[name].title,
        help="\n".join(f"- **{aim.title}.** {aim.fits}" for aim in AIMS.values()),
        **look,
    )


def layers(workspace: Workspace, side: Side) -> None:
    """Draw one of the aim's two lists of layers."""

    def choose(now: Workspace, names: list[str]) -> Edited:
        return edits.choose_layers(now, side, names) if side in now.aim.sides else Edited(now)

    control(
        st.multiselect,
        side.label,
        f"goal_{side.goal}",
        list(workspace.layers[side]),
        choose,
        options=workspace.outline.layer_names,
        placeholder="None",
        wrap=True,
        help=f"{side.hint} A layer in neither list is ignored.",
    )


def strength(workspace: Workspace, **look: Any) -> None:
    """Draw how contagious each spread is, if the aim has any."""
    settings = workspace.settings
    if "chances" not in workspace.aim.asks:
        return
    if settings.chances == "transmission":
        hint = "The chance that one contact passes it on. A link's weight counts its contacts."
        percent(
            "Chance per contact, %",
            "transmission",
            settings.transmission,
            step=0.1,
            help=hint,
            **look,
        )
    if settings.chances != "untreated":
        return
    for side, names in workspace.layers.items():
        if names and side.goal != "keep":
            _reach(workspace, side, **look)


def _reach(workspace: Workspace, side: Side, **look: Any) -> None:
    is_message = not side.is_destroyed
    field = spreading.reach_setting(is_message)
    share = getattr(workspace.settings, field)
    if share is None:
        with suppress(MultirankError):  # the page goes on to say what is wrong
            analysis = Analysis(workspace)
            spread = assumptions.spread_of(analysis, analysis.goal_of(workspace.layers[side][0]))
            share = spread and spread.untreated
    if share is not None:
        hint = (
            "The share of all nodes that it would reach on average, starting from one of them, if "
            "nothing were done. The chance per contact is worked out from this."
        )
        percent(_REACH_LABELS[is_message], field, share, step=5.0, help=hint, **look)


def details(workspace: Workspace) -> None:
    """Draw what few people need to change."""
    aim = workspace.aim
    if not aim.asks_for_other:
        layers(workspace, aim.other)
    for name in aim.asks:
        _DETAILS[name](workspace)
    period(workspace)


def period(workspace: Workspace) -> None:
    """Draw the two ends of the period, if the network has times."""
    net = workspace.given_network
    if not (net and net.time_span):
        return
    first, last = periods.span(net)
    hint = "A time or a date. Leave it empty for the whole log. The Data page has a chart for this."
    setting(st.text_input, "Use the log from", "start", placeholder=first, help=hint)
    setting(st.text_input, "Up to, but without", "stop", placeholder=last, help=hint)


def can_change_layers(workspace: Workspace) -> None:
    """Ask in plain words for the choice between each layer alone and a goal's layers joined."""
    has_several = any(len(names) > 1 for names in workspace.layers.values())
    outcome = workspace.settings.outcome
    if "outcome" in workspace.aim.asks and has_several and outcome in ("largest", "joined"):
        control(
            st.checkbox,
            "One can change between layers",
            "joined",
            outcome == "joined",
            lambda now, can: edits.change(now, outcome="joined" if can else "largest"),
            help="As passengers change lines at a station. The layers of one goal then count as "
            "one network. Otherwise each layer must hold together by itself.",
        )


def _measure(workspace: Workspace) -> None:
    outcome = workspace.settings.outcome
    # The older 'outbreak' is left to links that have it, since stopping a spread does it better.
    offered = [name for name in MEASURES if name == outcome or not OUTCOMES[name].average]
    setting(
        st.selectbox,
        "Measure it by",
        "outcome",
        options=offered,
        format_func=lambda name: OUTCOMES[name].choice,
        help="\n".join(f"- **{OUTCOMES[name].choice}.** {OUTCOMES[name].fits}" for name in offered),
    )
    if OUTCOMES[outcome].average:
        hint = OUTCOMES[outcome].assumption
        percent(
            "Chance that a link transmits, %",
            "transmission",
            workspace.settings.transmission,
            step=1.0,
            help=hint,
        )


def _guard(_: Workspace) -> None:
    setting(
        st.checkbox,
        "Read the list as whom to guard",
        "guard",
        help="The nodes whose loss would do the most harm are also those most worth guarding. The "
        "list is the same, and the figures say what is at stake.",
    )


def _chances(_: Workspace) -> None:
    setting(
        st.selectbox,
        "Set its chances",
        "chances",
        options=list(_CHANCES),
        format_func=_CHANCES.get,
        help="Few people know a chance per contact, but many can say how far it would get.",
    )


def _sources(workspace: Workspace) -> None:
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


def _weights(workspace: Workspace) -> None:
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


def _arcs(workspace: Workspace) -> None:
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


# How each setting that an aim `asks` for is drawn.
_DETAILS: dict[str, Callable[[Workspace], None]] = {
    "outcome": _measure,
    "guard": _guard,
    "chances": _chances,
    "sources": _sources,
    "weights": _weights,
    "arcs": _arcs,
}
