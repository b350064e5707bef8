"""A network at a glance: its size, its picture, its times, and what was left out of it."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from multirank_core import Multiplex
from multirank_core.readers import SET_ASIDE, TableView
from multirank_core.toolkit import phrases
from multirank_ui import picture
from multirank_ui.dashboard import show, visit
from multirank_ui.dashboard.forms import aim
from multirank_ui.dashboard.runtime import redraw
from multirank_ui.dashboard.views import network
from multirank_ui.results import Analysis, charts, periods
from multirank_ui.results.removal.findings import Figure
from multirank_ui.text import amounts, escaping, read_back
from multirank_ui.workspace import edits
from multirank_ui.workspace.uploads import largest_first

_MOST_LAYERS_DRAWN = 12
_MOST_NOTES = 4  # in each list, before the rest is folded away
_SAMPLE_EDGES = 3
_LONGEST_SAMPLE = 150  # characters


def counts(net: Multiplex, whole: Multiplex, name: str = "counts") -> None:
    """Draw the numbers of nodes, layers and links. Of the `whole`, only `net` is analysed."""
    sizes = {
        "Nodes": (net.n_nodes, whole.n_nodes),
        "Layers": (len(net.layers), len(whole.layers)),
        "Links": (net.n_edges, whole.n_edges),
    }
    row = [
        Figure(label, f"{used:,}" if used == loaded else f"{used:,} of {loaded:,}", "")
        for label, (used, loaded) in sizes.items()
    ]
    show.figures(row, name)


def drawing(net: Multiplex, name: str, height: int, *, links: bool = True, **look: Any) -> None:
    """Draw the largest layers plainly."""
    largest = set(largest_first(net)[:_MOST_LAYERS_DRAWN])
    shown = net
    if len(largest) < len(net.layers):
        shown = net.select([layer for layer in net.layer_names if layer in largest])
    network.mount(name, picture.still(picture.Scene(shown, links=links)), height, **look)
    if shown is not net:
        show.notes([f"The {len(largest)} largest layers are drawn."])


def samples(table: TableView) -> None:
    """Say in words what the first rows of a table were taken to mean."""
    edges = [edge for edge in table.samples if edge.used] or table.samples
    lines = [read_back.edge_line(edge)[:_LONGEST_SAMPLE] for edge in edges[:_SAMPLE_EDGES]]
    if lines:
        with st.container(key="samples"):
            st.caption("  \n".join(["**Its first links**", *map(escaping.markdown, lines)]))


def activity(analysis: Analysis, whole: Multiplex) -> None:
    """Draw the rows over time, by layer. Dragging across the chart chooses a period."""
    state, settings = visit.current(), analysis.settings
    chart = charts.activity(analysis, whole)
    # A new period is a new chart, which forgets the box that was dragged.
    key = f"chart_{chart.name}_{len(state.history.past)}"

    def choose_period() -> None:
        for box in st.session_state[key].selection.box:
            start, stop = periods.rounded(whole, *box["x"])
            state.request("choosing a period", edits.change, start=start, stop=stop)

    redraw.rebuilt(
        chart.figure, key, show.chart_config(chart), on_select=choose_period, selection_mode="box"
    )
    show.download("CSV", chart.name, lambda: chart.table, "small_chart")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        aim.period(analysis.workspace)
        if settings.start or settings.stop:
            st.button(
                "Use the whole log",
                on_click=state.request,
                args=("choosing a period", edits.change),
                kwargs={"start": "", "stop": ""},
            )
    show.notes([times_line(whole)])


def times_line(net: Multiplex) -> str:
    """Return when the log runs, and how many of its rows have a time."""
    timed = periods.timed_rows(net)
    rows = sum(len(layer.log.times) for layer in net.layers if layer.log)
    share = phrases.counted(rows, "row") if timed == rows else f"{timed:,} of {rows:,} rows"
    first, last = periods.span(net)
    return f"Times run from {first} to {last}, in {share}. The network is their sum."


def account(notes: Sequence[str], doubts: Sequence[str]) -> None:
    """List what was set aside while reading, and what else is worth knowing."""
    aside = [
        amounts.capitalized(note.removeprefix(SET_ASIDE))
        for note in notes
        if note.startswith(SET_ASIDE)
    ]
    others = [f"You accepted a guess: {doubt}" for doubt in doubts]
    others += [note for note in notes if not note.startswith(SET_ASIDE)]
    if aside:
        _titled_list("Set aside", aside)
    else:
        show.notes(["Nothing in your files was set aside."])
    if others:
        _titled_list("Worth knowing", others)


def _titled_list(title: str, items: list[str]) -> None:
    n_shown = len(items) if len(items) <= _MOST_NOTES + 1 else _MOST_NOTES
    st.markdown(f"**{title}**")
    show.bullets(items[:n_shown])
    if rest := items[n_shown:]:
        with st.expander(f"{len(rest):,} more"):
            show.bullets(rest[:500])
