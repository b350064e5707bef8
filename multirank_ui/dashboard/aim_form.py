"""What do you want to do? The aim, its layers, and the details of its outcome."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core.removal import OUTCOMES
from multirank_ui.dashboard.controls import bound, percent, setting
from multirank_ui.dashboard.visit import Visit
from multirank_ui.results import spreading
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings, aims, fitting

QUESTION = "What do you want to do?"
_MOST_OPTIONS = 5000
_CHANCES = {
    "untreated": "From how far it would get",
    "transmission": "From a chance per contact",
    "weights": "Each weight is the chance",
}


def _take(visit: Visit, aim: aims.Aim, names: Sequence[str]) -> None:
    net = fitting.given_network(visit.settings, visit.network)
    n_nodes = net.n_nodes if net else visit.settings.n_nodes
    visit.settings = visit.settings.with_aim(aim, names, n_nodes)


def invitation(visit: Visit, names: Sequence[str], *, explained: bool) -> bool:
    """A button for each aim. Returns whether one was pressed."""
    if explained:
        st.subheader(QUESTION, anchor=False)
    with st.container(horizontal=not explained, vertical_alignment="center", key="aims"):
        if not explained:
            st.markdown(f"**{QUESTION}**", width="content")
        for aim in aims.AIMS.values():
            row = st.container(horizontal=True, vertical_alignment="center") if explained else st
            if row.button(
                aim.title,
                type="primary",
                help=None if explained else aim.fits,
                width=230 if explained else "content",
            ):
                visit.change(f=Settings.f)  # it was set for another network
                _take(visit, aim, names)
                return True
            if explained:
                row.markdown(aim.fits)
    return False


def choice(visit: Visit, names: Sequence[str], **look: Any) -> None:
    bound(
        st.selectbox,
        QUESTION,
        "aim",
        visit.settings.aim.outcome,
        lambda outcome: _take(visit, aims.AIMS[outcome], names),
        options=list(aims.AIMS),
        format_func=lambda outcome: aims.AIMS[outcome].title,
        help="\n".join(f"- **{x.title}.** {x.fits}" for x in aims.AIMS.values()),
        **look,
    )


def goals_in_order(visit: Visit) -> tuple[str, str]:
    """The aim's own list first."""
    return ("keep", "destroy") if visit.settings.promotes else ("destroy", "keep")


def layers(visit: Visit, names: Sequence[str], goal: str, place: str = "") -> None:
    """`goal` is "destroy" or "keep". A layer that joins one list leaves the other."""
    sides = dict(zip(("destroy", "keep"), visit.settings.sides(names), strict=True))
    label, hint = getattr(visit.settings.aim, goal)

    def apply(chosen: list[str]) -> None:
        new = {x: tuple(y for y in own if y not in chosen) for x, own in sides.items()}
        new[goal] = tuple(chosen)
        floors = tuple(x for x in visit.settings.keep_at_least if x[0] in new["keep"])
        visit.change(**new, keep_at_least=floors)

    bound(
        st.multiselect,
        label,
        f"goal_{goal}{place}",
        list(sides[goal]),
        apply,
        options=names,
        placeholder="None",
        wrap=True,
        help=f"{hint} A layer in neither list is ignored.",
    )


def strength(visit: Visit, **look: Any) -> None:
    """How far each spread gets, or the chance per contact."""
    s = visit.settings
    if s.chances == "transmission":
        hint = "The chance that one contact passes it on. A weight counts contacts."
        percent(
            "Chance per contact, %", "transmission", s.transmission, step=0.1, help=hint, **look
        )
    if s.chances != "untreated":
        return
    analysis = Analysis(s, visit.network)
    with suppress(MultirankError):  # the page goes on to say what is wrong
        for label, layers, as_message in (
            ("Reach untreated, %", analysis.goals.destroy, False),
            ("Message's reach, %", analysis.goals.promote, True),
        ):
            if layers:
                percent(
                    label,
                    spreading.reach_field(s, analysis.network, as_message=as_message),
                    analysis.spread(as_message=as_message).untreated or 0,
                    step=5.0,
                    help="The share of all nodes that it would reach on average, from one of them, "
                    "if nothing were done. The chance per contact is worked out from this.",
                    **look,
                )


def details(visit: Visit) -> None:
    """What few people need to change."""
    s = visit.settings
    net = fitting.given_network(s, visit.network)
    if s.aim is aims.BREAK:
        offered = {
            x: y for x, y in OUTCOMES.items() if x == s.outcome or x not in ("outbreak", "weight")
        }
        setting(
            st.selectbox,
            "Measure it by",
            "outcome",
            options=list(offered),
            format_func=lambda outcome: OUTCOMES[outcome].choice,
            help="\n".join(f"- **{x.choice}.** {x.fits}" for x in offered.values()),
        )
        if s.measured.average:
            setting(
                st.slider,
                "Chance that an edge transmits",
                "transmission",
                step=0.01,
                help=s.measured.assumption,
            )
    if s.spreads:
        setting(
            st.selectbox,
            "Its chances",
            "chances",
            options=list(_CHANCES),
            format_func=_CHANCES.get,
            help="Few people know a chance per contact, but many can say how far it would get.",
        )
        if s.destroy != ():
            nodes = net.nodes if net else [str(x) for x in range(min(s.n_nodes, _MOST_OPTIONS))]
            setting(
                st.multiselect,
                "Known first cases",
                "sources",
                options=list(dict.fromkeys([*nodes[:_MOST_OPTIONS], *s.sources])),
                accept_new_options=len(nodes) >= _MOST_OPTIONS,
                placeholder="None: one node at random",
                select_all=False,
                help="It starts at all of these, and they cannot be chosen.",
            )
        if net and any(x.weights is not None for x in net.layers) and s.chances != "weights":
            _switch(
                visit,
                "Ignore weights",
                "weights",
                "ignored",
                "contacts",
                "Every linked pair then counts as one contact.",
            )
        if net and any(x.directed for x in net.layers):
            _switch(
                visit,
                "Arcs transmit both ways",
                "arcs",
                "both_ways",
                "one_way",
                "For a tie that one side reported and both had.",
            )
    if net and net.time_span:
        times = [
            x.times[end]
            for x in net.layers
            if x.times is not None and len(x.times)
            for end in (0, -1)
        ]
        for field, label, end in (
            ("start", "Use the log from", min),
            ("stop", "Up to, but without", max),
        ):
            example = net.time_label(end(times)) if times else ""
            setting(
                st.text_input,
                label,
                field,
                placeholder=example,
                help="A time or a date. Leave it empty for the whole log.",
            )


def _switch(visit: Visit, label: str, field: str, on: str, off: str, hint: str) -> None:
    is_on = getattr(visit.settings, field) == on
    bound(
        st.checkbox,
        label,
        field,
        is_on,
        lambda x: visit.change(**{field: on if x else off}),
        help=hint,
    )
