"""The plane of the two scores, O_K and O_D: trade-off curves, and fronts of plans."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Floats
from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import Figure, Layout, Style, Trace
from multirank_core.plot.theme import DASHES, SYMBOLS, faded

_HEIGHT = 480
_LEGEND_WIDTH = 210
_SCORES = ["o_keep", "o_destroy"]  # across, and up
_TITLES = ("Destroying score, O<sub>D</sub>", "Keeping score, O<sub>K</sub>")


def tradeoff_plane(
    curves: Mapping[str, pd.DataFrame],
    style: Style,
    *,
    theory: Mapping[str, pd.DataFrame] | None = None,
    marks: Mapping[str, tuple[float, float]] | None = None,
    titles: tuple[str, str] = _TITLES,
    zoom: bool = False,
) -> Figure:
    """Draw tables with the columns o_destroy and o_keep, by label. They are the first traces.

    The columns w, o_destroy_sem and o_keep_sem are used if they are there. A point's customdata is
    its w, or else its row. A curve with `theory` under its label shows that as its line. `marks`
    ring the pairs (O_D, O_K) by label, and `titles` are in that order too. Both axes take in 0 and
    1, unless `zoom` fits them to the curves. A mark that lies beyond them waits at the edge.
    """
    theory = theory or {}
    traces = [
        _curve(table, label, number, style, has_theory=label in theory)
        for number, (label, table) in enumerate(curves.items())
    ]
    for number, label in enumerate(curves):
        if label in theory:
            line = _curve(theory[label], "Theory", number, style, has_theory=False)
            traces.append(line | {"mode": "lines", "showlegend": False})
    if theory:
        colour = style.theme.series_colour(0) if len(curves) == 1 else style.theme.muted
        traces.append(canvas.legend_entry("Theory", line={"color": colour}))

    points = np.vstack(
        [table[_SCORES].to_numpy() for table in [*curves.values(), *theory.values()]]
    )
    low, high = _extent(points, zoom=zoom)
    for label, (o_destroy, o_keep) in (marks or {}).items():
        across, up = np.clip([o_keep, o_destroy], low, high)
        name = label if (across, up) == (o_keep, o_destroy) else f"{label} (off the chart)"
        traces.append(
            canvas.ring(across, up, style) | {"name": text.escape(name), "showlegend": True}
        )
    traces += _landmarks(style)

    notes = [canvas.note("ideal", style, x=1, y=1, yanchor="bottom", yshift=7)]
    # The diagonal is where the scores add up to 1. It is named if enough of it is in view.
    in_view = (1 - low.sum()) / (high[0] - low[0])
    if in_view > 0.5:
        across, up = low + (1 - low.sum()) / 2
        slanted = {"textangle": 45, "xshift": -8, "yshift": -8}
        notes.append(canvas.note("identical layers", style, x=across, y=up, **slanted))
    if len(curves) == 1:
        notes += _end_notes(next(iter(curves.values())), style)

    layout = _axes(low, high, titles, style)
    has_room_beside = style.width - (style.height or _HEIGHT) >= _LEGEND_WIDTH
    if has_room_beside and len(curves) > 2:
        layout["legend"] = {"x": 1, "y": 1, "xanchor": "left"}
    has_legend = len(curves) > 1 or bool(marks or theory)
    return canvas.figure(traces, style, _HEIGHT, annotations=notes, showlegend=has_legend, **layout)


def _curve(
    table: pd.DataFrame, label: str, number: int, style: Style, *, has_theory: bool
) -> Trace:
    colour = style.theme.series_colour(number)
    has_w = "w" in table
    point = "w = %{customdata:.3~g}" if has_w else "Plan %{text}"
    scores = "O<sub>D</sub> = %{y:.3f}, O<sub>K</sub> = %{x:.3f}"
    trace: Trace = {
        "type": "scatter",
        "mode": "markers" if has_theory else "lines+markers",
        "x": table["o_keep"].tolist(),
        "y": table["o_destroy"].tolist(),
        "customdata": table["w"].tolist() if has_w else list(range(len(table))),
        "text": [str(row + 1) for row in range(len(table))],
        "name": text.label(label, 26),
        "line": {"color": colour, "dash": DASHES[number % len(DASHES)], "width": 2.2},
        "marker": {"color": colour, "size": 7, "symbol": SYMBOLS[number % len(SYMBOLS)]},
        "unselected": {"marker": {"opacity": 1}},  # A click should not fade the rest.
        "hovertemplate": f"<b>{text.label(label, 60)}</b><br>{point}<br>{scores}<extra></extra>",
    }
    for bars, title in (("error_x", "o_keep_sem"), ("error_y", "o_destroy_sem")):
        if title in table:
            errors = np.nan_to_num(table[title].to_numpy()).tolist()
            trace[bars] = {"array": errors, "color": faded(colour, 0.6), "thickness": 1, "width": 0}
    return trace


def _extent(points: Floats, *, zoom: bool) -> tuple[Floats, Floats]:
    """Return the lower and the upper corner of a square that holds the points and the ideal."""
    low = np.nanmin(points, axis=0, initial=0.9 if zoom else 0)
    high = np.nanmax(points, axis=0, initial=1)
    side = (high - low).max()
    return high - 1.06 * side, high + 0.09 * side


def _landmarks(style: Style) -> list[Trace]:
    """Return the diagonal on which identical layers lie, and the ideal point."""
    quiet = {"type": "scatter", "hoverinfo": "skip", "showlegend": False}
    line = {"color": style.theme.muted, "dash": "dot", "width": 1}
    star = {"symbol": "star", "size": 14, "color": style.theme.muted}
    return [
        quiet | {"x": [0, 1], "y": [1, 0], "mode": "lines", "line": line},
        quiet | {"x": [1], "y": [1], "mode": "markers", "marker": star},
    ]


def _end_notes(table: pd.DataFrame, style: Style) -> list[Layout]:
    """Say which end of a curve has which w, unless the two ends are too close to label."""
    if "w" not in table:
        return []
    keeping, destroying = table.iloc[table["w"].argmin()], table.iloc[table["w"].argmax()]
    if not np.abs(keeping[_SCORES] - destroying[_SCORES]).max() > 0.25:
        return []
    notes = []
    for end in (keeping, destroying):
        place = {"x": end["o_keep"], "y": end["o_destroy"], "xanchor": "right", "xshift": -9}
        if end["o_keep"] < 0.25:  # On its left, it would cover the axis.
            place |= {"xanchor": "left", "xshift": 9}
        veil = faded(style.theme.paper, 0.8)
        notes.append(canvas.note(f"w = {end['w']:g}", style, bgcolor=veil, **place))
    return notes


def _axes(low: Floats, high: Floats, titles: tuple[str, str], style: Style) -> Layout:
    """Return two axes that make a square, whatever the shape of the figure."""
    common = {"constrain": "domain", "nticks": 7}
    return {
        "xaxis": canvas.axis(
            titles[1],
            style,
            colour=style.theme.goal_colour("keep"),
            range=[low[0], high[0]],
            **common,
        ),
        "yaxis": canvas.axis(
            titles[0],
            style,
            colour=style.theme.goal_colour("destroy"),
            range=[low[1], high[1]],
            scaleanchor="x",
            constraintoward="top",
            **common,
        ),
    }
