"""The traces that draw one layer's links and nodes, at points that are given in pixels."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats
from multirank_core.multiplex import Layer
from multirank_core.plot.canvas import Style, Trace
from multirank_core.plot.placement import strong_edges
from multirank_core.plot.theme import faded

_QUIET = {"type": "scatter", "hoverinfo": "skip", "showlegend": False}
# One trace is one path, which is as pale where it crosses itself as anywhere. Several add up.
_LINKS_PER_TRACE, _MOST_TRACES = 150, 8
# Shares of a drawing that its links cover: at full strength, and before the light ones are faded.
_FULL_INK, _CROWDED = 0.14, 0.25
_LEAST_AREA = 10_000  # square pixels, for nodes that lie along one line
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 8, 2.8  # pixels
_ARROW_AT = 0.68  # of the way along a link, clear of its head and of the opposite arrow


class Pen(NamedTuple):
    """How a layer's links are drawn."""

    colour: str
    dash: str = "solid"
    other_ink: float = 0  # of the layers that are drawn on the same spot, as from `link_ink`


def faint_links(layer: Layer, xy: Floats) -> Flags:
    """Mark the light links of a layer that is too crowded to show all of its links alike."""
    strong = strong_edges(layer) if link_ink(layer, xy).sum() > _CROWDED else None
    return np.zeros(len(layer.edges), bool) if strong is None else ~strong


def link_traces(layer: Layer, xy: Floats, is_removed: Flags, pen: Pen, style: Style) -> list[Trace]:
    """Return a layer's links, with arrows if it is directed. A removed node's links are grey."""
    colour, dash, other_ink = pen
    ends, ink = xy[layer.edges], link_ink(layer, xy)
    is_cut = is_removed[layer.edges[:, 0]] | is_removed[layer.edges[:, 1]]
    is_faint = faint_links(layer, xy) & ~is_cut
    is_plain = ~is_cut & ~is_faint

    cut_colour = faded(
        style.theme.muted, 0.22 * _paleness(ink[is_cut].sum() + other_ink, least=0.25)
    )
    faint_colour = faded(colour, 0.4 * _paleness(ink[is_faint].sum() + other_ink, least=0.18))
    opacity = 0.9 * _paleness(ink[is_plain].sum() + other_ink, least=0.05)
    width = 2 * _paleness(2 * (ink.sum() + other_ink), least=0.5)
    traces = [
        *_lines(ends[is_cut], cut_colour, 0.7, "solid"),
        *_lines(ends[is_faint], faint_colour, 0.7, dash),
        *_lines(ends[is_plain], faded(colour, opacity), width, dash),
    ]
    if layer.directed:
        traces.append(_arrows(ends[is_plain], faded(colour, min(1, 2 * opacity))))
    return traces


def node_traces(
    xy: Floats, degrees: Any, hovers: Sequence[str], colour: str, style: Style, size: float
) -> list[Trace]:
    """Return dots that grow with their degree, and specks for the nodes that have no link here.

    A dot's customdata is its node's index.
    """
    active = np.flatnonzero(degrees)
    idle = xy[degrees == 0]
    specks = {"size": max(2, 0.4 * size), "color": faded(style.theme.muted, 0.35)}
    dots = {
        "size": size * (0.6 + 0.8 * np.sqrt(degrees[active] / max(degrees.max(), 1))),
        "color": colour,
        "opacity": 1,
        "line": {"color": style.theme.paper, "width": 0.8 if size > 4 else 0},
    }
    return [
        _QUIET | {"mode": "markers", "x": idle[:, 0], "y": idle[:, 1], "marker": specks},
        _QUIET
        | {
            "mode": "markers",
            "x": xy[active, 0],
            "y": xy[active, 1],
            "marker": dots,
            "customdata": active,
            "hovertext": [hovers[node] for node in active.tolist()],
            "hoverinfo": "text",
        },
    ]


def chosen_marker(size: float, style: Style, *, is_seed: bool) -> Trace:
    """Return a cross for a node that is removed, or a star for one that starts a message."""
    return {
        "symbol": "star" if is_seed else "x",
        "size": max(8, 1.7 * size if is_seed else 1.25 * size),
        "color": style.theme.ink,
        "line": {"color": style.theme.paper, "width": 0.8},
    }


def path(corners: Floats, **looks: Any) -> Trace:
    """Return one trace for an (m, k, 2) array of m separate lines through k points each."""
    with_gaps = np.pad(corners, [(0, 0), (0, 1), (0, 0)], constant_values=np.nan)
    across, up = np.ascontiguousarray(with_gaps.reshape(-1, 2).T, np.float32)
    return _QUIET | {"mode": "lines", "x": across, "y": up} | looks


def link_ink(layer: Layer, xy: Floats) -> Floats:
    """Return the share of the drawing that each link covers, as a line one pixel wide."""
    lengths = np.hypot(*(xy[layer.edges[:, 0]] - xy[layer.edges[:, 1]]).T)
    return np.asarray(lengths / max(np.ptp(xy, axis=0).prod(), _LEAST_AREA))


def _paleness(ink: float, least: float) -> float:
    """Return a factor on opacity or width that keeps this much ink from becoming a blot."""
    return float(np.clip(_FULL_INK / max(ink, 1e-9), least, 1))


def _lines(ends: Floats, colour: str, width: float, dash: str) -> list[Trace]:
    n_traces = min(_MOST_TRACES, -(-len(ends) // _LINKS_PER_TRACE))
    line = {"color": colour, "width": width, "dash": dash}
    return [path(ends[start::n_traces], line=line) for start in range(n_traces)]


def _arrows(ends: Floats, colour: str) -> Trace:
    """Return a small triangle on each link, which points to its head."""
    tails, spans = ends[:, 0], ends[:, 1] - ends[:, 0]
    lengths = np.hypot(*spans.T)[:, None]
    forward = spans / np.maximum(lengths, 2 * _ARROW_LENGTH)  # A short link gets a smaller arrow.
    sideways = forward[:, ::-1] * [-_ARROW_HALF_WIDTH, _ARROW_HALF_WIDTH]
    tips = tails + _ARROW_AT * spans + forward * _ARROW_LENGTH / 2
    bases = tips - forward * _ARROW_LENGTH
    corners = np.stack([tips, bases + sideways, bases - sideways], axis=1)
    return path(corners, mode="none", fill="toself", fillcolor=colour)
