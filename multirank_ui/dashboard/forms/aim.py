"""What do you want to do? The aim, its layers, and the settings that it asks for."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from multirank_core.removal import OUTCOMES
from multirank_ui.aims import AIMS, Side
from multirank_ui.dashboard import navigation, visit
from multirank_ui.dashboard.forms import spread
from multirank_ui.dashboard.forms.controls import control, percent, setting
from multirank_ui.results import periods
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.edits import Edited
from multirank_ui.workspace.settings import MEASURES

QUESTION = "What do you want to do?"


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
    setting(st.text_input, "Until just before", "stop", placeholder=last, help=hint)


def can_change_layers(workspace: Workspace) -> None:
    """Ask in plain words for the choice between each layer alone and a goal's layers joined."""
    has_several = any(len(names) > 1 for names in workspace.layers.values())
    outcome = workspace.settings.outcome
    if "outcome" in workspace.aim.asks and has_several and outcome in ("largest", "joined"):
        control(
            st.checkbox,
            "Paths may change layers, as passengers change lines",
            "joined",
            outcome == "joined",
            lambda now, can: edits.change(now, outcome="joined" if can else "largest"),
            help="The layers of one goal then count as one network. Otherwise each layer must hold "
            "together by itself.",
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


# How each setting that an aim `asks` for is drawn.
_DETAILS: dict[str, Callable[[Workspace], None]] = {
    "outcome": _measure,
    "guard": _guard,
    "importance": spread.importance,
    "large": spread.large,
    "chances": spread.chances,
    "sources": spread.sources,
    "weights": spread.weights,
    "arcs": spread.arcs,
}
