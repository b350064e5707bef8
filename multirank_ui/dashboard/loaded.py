"""The Data page's first glance: a network's size, its picture, and what was left out of it."""

from collections.abc import Sequence

import streamlit as st

from multirank_core import Multiplex
from multirank_core._support import phrases
from multirank_core.readers.report import SET_ASIDE
from multirank_ui.dashboard import network_view, show
from multirank_ui.settings.uploads import largest_first
from multirank_ui.text import escaping

_MOST_LAYERS_DRAWN = 6
_MOST_NOTES = 4  # in each list, before the rest is folded away


def counts(net: Multiplex, whole: Multiplex) -> None:
    """`net` is the part of `whole` that is analysed."""
    pairs = {
        "Nodes": (net.n_nodes, whole.n_nodes),
        "Layers": (len(net.layers), len(whole.layers)),
        "Edges": (net.n_edges, whole.n_edges),
    }
    with st.container(horizontal=True, gap="medium", key="loaded_counts"):
        for label, (used, loaded) in pairs.items():
            text = f"{used:,}" + f" of {loaded:,}" * (used != loaded)
            st.metric(label, text, width="content")


def summary(net: Multiplex, about: list[str], *, with_notes: bool) -> None:
    drawn = set(largest_first(net)[:_MOST_LAYERS_DRAWN])
    with show.explained():
        shown = net.select([name for name in net.layer_names if name in drawn])
        network_view.draw(shown, "loaded", height=260, tools=False)
    remarks = about + [f"The {len(drawn)} largest layers are drawn."] * (
        len(drawn) < len(net.layers)
    )
    if net.time_span:
        remarks.append(_times(net))
    if net.attribute_names:
        remarks.append(f"Node attributes: {phrases.listing(net.attribute_names, 12)}.")
    show.notes([" ".join(remarks)])
    if with_notes:
        _account(net.notes)


def _times(net: Multiplex) -> str:
    logs = [layer.log for layer in net.layers if layer.log]
    ends = [float(x.times[row]) for x in logs if x.n_timed for row in (0, x.n_timed - 1)]
    if not ends:
        return "No row has a time."
    timed, rows = sum(x.n_timed for x in logs), sum(len(x.times) for x in logs)
    first, last = net.time_label(min(ends)), net.time_label(max(ends))
    share = phrases.counted(rows, "row") if timed == rows else f"{timed:,} of {rows:,} rows"
    return f"Times run from {first} to {last}, in {share}; the network is their sum."


def _account(notes: Sequence[str]) -> None:
    aside = [note.removeprefix(SET_ASIDE) for note in notes if note.startswith(SET_ASIDE)]
    others = [note for note in notes if not note.startswith(SET_ASIDE)]
    left, right = st.columns(2) if others else (st.container(), None)
    with left:
        _list("Set aside", [x[0].upper() + x[1:] for x in aside if x] or ["Nothing."])
    if right:
        with right:
            _list("Worth knowing", others)


def _list(title: str, items: list[str]) -> None:
    bullets = [f"- {escaping.markdown(item)}" for item in items]
    shown = len(bullets) if len(bullets) <= _MOST_NOTES + 1 else _MOST_NOTES
    st.markdown("\n".join([f"**{title}**", "", *bullets[:shown]]))
    if rest := bullets[shown:]:
        with st.expander(f"{len(rest):,} more"):
            st.markdown("\n".join(rest[:500]))
