"""Two layers' centralities against each other."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Floats, Ints
from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import TITLE_SIZE, Figure, Style, Trace
from multirank_core.plot.labels import point_labels
from multirank_core.plot.theme import faded

_HEIGHT = 420
_CELLS = 150  # on each axis. Nodes in one cell could not be told apart, and share a point.
_MOST_LABELS = 12
_NAMES_ON_HOVER = 5


def centrality_scatter(
    scores: pd.DataFrame,
    style: Style,
    *,
    goals: Sequence[str | None] = (None, None),
    selected: str | None = None,
) -> Figure:
    """Draw a table that has a row for each named node, and a column for each of the two axes.

    The columns' titles name the axes. Nodes with the same scores share one larger point, whose
    customdata is the first one's row. The most central nodes are named, as is the selected one.
    """
    values = scores.to_numpy(float)
    names = text.without_shared_prefix(list(scores.index))
    low, high = np.minimum(values.min(axis=0), 0), values.max(axis=0)
    spans = np.where(high > low, high - low, 1)
    start, stop = low - 0.06 * spans, low + 1.08 * spans
    shares = (values - start) / (stop - start)

    cells = (shares * _CELLS).astype(np.int64) @ [_CELLS, 1]
    by_cell = np.argsort(cells, kind="stable")
    members = np.split(by_cell, np.flatnonzero(np.diff(cells[by_cell])) + 1)
    traces = [_points(values, members, names, style)]

    # Only a node that has its point to itself can be named there.
    alone = np.array([group[0] for group in members if len(group) == 1], np.int64)
    named = alone[np.argsort(-np.hypot(*shares[alone].T), kind="stable")][:_MOST_LABELS]
    if selected is not None and selected in scores.index:
        row = scores.index.get_loc(selected)
        named = np.append(row, named[named != row])
        traces.append(canvas.ring(values[row, 0], values[row, 1], style))
    frame = np.array([style.width - 80.0, (style.height or _HEIGHT) - 70.0])
    labels = {int(row): names[row] for row in named}
    traces.append(point_labels(values, shares * frame, labels, frame, style, radius=7))

    axes = {}
    for side, name in enumerate(("xaxis", "yaxis")):
        title = text.label(
            str(scores.columns[side]), text.characters_in(frame[side], TITLE_SIZE), 2
        )
        colour = style.theme.goal_colour(goals[side]) if goals[side] else None
        axes[name] = canvas.axis(title, style, colour=colour, range=[start[side], stop[side]])
        if (values[:, side] % 1 == 0).all() and spans[side] < 8:
            axes[name]["dtick"] = 1
    figure = canvas.figure(traces, style, _HEIGHT, showlegend=False, **axes)
    if len(members) < len(values):
        corner = {"xref": "paper", "x": 1, "yref": "paper", "y": 1, "yanchor": "bottom"}
        figure["layout"]["annotations"] = [
            canvas.note("A larger point holds more nodes", style, **corner)
        ]
        figure["layout"]["margin"]["t"] = 22
    return figure


def _points(values: Floats, members: Sequence[Ints], names: list[str], style: Style) -> Trace:
    firsts = np.array([group[0] for group in members])
    counts = np.array(list(map(len, members)))
    hovers = []
    for group in members:
        shown = ", ".join(text.label(names[row], 40, 1) for row in group[:_NAMES_ON_HOVER])
        n_more = len(group) - _NAMES_ON_HOVER
        hovers.append(f"{shown} and {n_more:,} more" if n_more > 0 else shown)
    return {
        "type": "scatter",
        "mode": "markers",
        "x": values[firsts, 0],
        "y": values[firsts, 1],
        "customdata": firsts.tolist(),
        "marker": {
            "size": 7 + 14 * np.log(counts) / np.log(max(counts.max(), 10)),
            "color": faded(style.theme.accent, 0.65),
            "line": {"color": style.theme.accent, "width": 1},
        },
        "text": hovers,
        "hovertemplate": "%{text}<br>%{x:.4~g} and %{y:.4~g}<extra></extra>",
    }
