"""S(f): all layers in one chart, or a panel for each.

Both take a table with a row for each point, and the columns layer, goal, f, S and S_sem. Layers
that share one figure should be given once, under a name for them all.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import LABEL_SIZE, Figure, Layout, Style, Trace
from multirank_core.plot.theme import DASHES, GOAL_DASHES, SYMBOLS

LARGEST_COMPONENT = "Largest component, S"
_MARKERS_PER_CURVE = 14


class _Curve(NamedTuple):
    layer: str
    goal: str
    strategy: str
    is_theory: bool
    f: Any
    mean: Any
    error: Any


def removal_lines(
    table: pd.DataFrame,
    style: Style,
    *,
    f: float | None = None,
    title: str = LARGEST_COMPONENT,
    top: float | None = 1,
) -> Figure:
    """Draw every layer under one strategy. Colour and dash give the goal, and the mark the layer.

    An upright line marks `f`. The axis of S ends at `top`, or with None at the highest curve. With
    more layers than marks, the legend gives only the goals, and pointing at a line names it.
    """
    curves = sorted(_curves(table), key=lambda curve: curve.goal)
    names = _legend_names(curves, style)
    traces: list[Trace] = []
    drawn: Counter[str] = Counter()
    for number, (curve, name) in enumerate(zip(curves, names, strict=True)):
        shades, word = style.theme.goal_shades(curve.goal), style.goal_word(curve.goal)
        if len(curves) <= len(SYMBOLS):
            colour = shades[drawn[curve.goal] % len(shades)]
            looks: Trace = {
                "name": name,
                "legendgroup": str(number),
                "mode": "lines+markers",
                # Each curve has another number of marks, so that they do not fall on each other.
                "marker": {"symbol": SYMBOLS[number], "size": 8, "maxdisplayed": 5 + number},
            }
        else:
            colour = shades[0]
            is_first = not drawn[curve.goal]
            looks = {"name": f"Layers to {word}", "legendgroup": word, "showlegend": is_first}
        line = {"color": colour, "dash": GOAL_DASHES[curve.goal], "width": 2.2}
        traces += _error_band(curve, colour, looks["legendgroup"])
        traces.append(_line(curve, f"to {word}", line) | looks)
        drawn[curve.goal] += 1
    entries = [trace["name"] for trace in traces if trace.get("showlegend", True)]
    return canvas.figure(
        traces,
        style,
        400 + canvas.legend_height(entries, style.width - 80),
        xaxis=canvas.axis(_f_title(style), style, range=[0, 1]),
        yaxis=canvas.axis(title, style, range=_extent(table, top)),
        shapes=_f_marker(f, "", style, named=True),
        showlegend=True,
        legend=canvas.LEGEND | {"x": -50 / style.width},  # It may start above the axis's labels.
    )


def _legend_names(curves: list[_Curve], style: Style) -> list[str]:
    """Return each layer's name and goal. Where that would crowd out the curves, only its name."""
    names = text.without_shared_prefix([curve.layer for curve in curves])
    per_line = text.characters_in(style.width - 190, LABEL_SIZE)
    in_full = [
        f"{text.label(name, per_line, 2)} {canvas.goal_tag(curve.goal, style)}"
        for curve, name in zip(curves, names, strict=True)
    ]
    if not style.height or canvas.legend_height(in_full, style.width) <= style.height / 5:
        return in_full
    half_a_row = text.characters_in(style.width / 2 - 60, LABEL_SIZE)
    return [text.label(name, half_a_row, 1) for name in names]


def removal_panels(
    table: pd.DataFrame,
    strategy_names: Mapping[str, str],
    style: Style,
    *,
    f: float | None = None,
    title: str = LARGEST_COMPONENT,
    top: float | None = 1,
) -> Figure:
    """Draw a panel for each layer, with a curve for each value in the table's column strategy.

    `strategy_names` gives their names. The first has the goal's colour, and the others are there to
    compare it with. A further column, theory, may mark rows as theory. A strategy that has such
    rows shows them as its line, and its simulation as circles.
    """
    curves = _curves(table)
    goals = {curve.layer: curve.goal for curve in curves}
    n_columns = canvas.column_count(len(goals), style.width - 60, narrowest=200)
    titles = [
        canvas.layer_title(name, goal, style, (style.width - 80) / n_columns)
        for name, goal in zip(text.without_shared_prefix(list(goals)), goals.values(), strict=True)
    ]
    headroom = canvas.tallest(titles) + 18
    row_height = headroom + (300 if len(goals) <= 2 else 200)
    panels = canvas.panels(len(goals), n_columns, gutter=0.12, headroom=headroom / row_height)

    traces: list[Trace] = []
    layout: Layout = {"annotations": [], "shapes": []}
    for layer, panel, panel_title in zip(goals, panels, titles, strict=True):
        own = [curve for curve in curves if curve.layer == layer]
        traces += panel.place(_panel_traces(own, strategy_names, style))
        layout |= panel.axes(
            canvas.axis(
                _f_title(style) if panel.ends_column else "",
                style,
                range=[0, 1],
                tickvals=[0, 0.25, 0.5, 0.75, 1],
                ticktext=["0", "", "0.5", "", "1"],
                showticklabels=panel.ends_column,
            ),
            canvas.axis(
                title if panel.starts_row else "",
                style,
                range=_extent(table, top),
                showticklabels=panel.starts_row,
            ),
        )
        layout["annotations"].append(panel.title(panel_title))
        layout["shapes"] += _f_marker(f, panel.suffix, style, named=panel.starts_row)
    traces += _legend(curves, strategy_names, style)
    height = 100 + row_height * math.ceil(len(goals) / n_columns)
    return canvas.figure(traces, style, height, showlegend=True, **layout)


def _f_title(style: Style) -> str:
    return f"Fraction {style.chosen_word}, f"


def _curves(table: pd.DataFrame) -> list[_Curve]:
    """Split the table into its curves, each of which starts where f stops rising."""
    f, mean, error = (table[title].to_numpy(np.float32) for title in ("f", "S", "S_sem"))
    starts = np.flatnonzero(np.diff(f, prepend=np.inf) < 0)
    firsts = table.iloc[starts].to_dict("records")
    return [
        _Curve(
            layer=first["layer"],
            goal=first["goal"],
            strategy=first.get("strategy", ""),
            is_theory=bool(first.get("theory", False)),
            f=f[start:stop],
            mean=mean[start:stop],
            error=error[start:stop],
        )
        for first, start, stop in zip(firsts, starts, [*starts[1:], len(f)], strict=True)
    ]


def _strategy_line(strategy: str, goal: str, strategies: Sequence[str], style: Style) -> Layout:
    """Return the goal's own line for the first strategy, and a lighter one for any other."""
    number = strategies.index(strategy)
    if number == 0:
        return {"color": style.theme.goal_colour(goal), "dash": GOAL_DASHES[goal], "width": 3}
    if strategy == "random":
        return {"color": style.theme.muted, "dash": "dot", "width": 1.8}
    place = [other for other in strategies[1:] if other != "random"].index(strategy)
    dashes = (*DASHES[3:], "solid")  # These are no goal's, but for the last, which is thinner.
    return {"color": style.theme.series_colour(place), "dash": dashes[place % 4], "width": 1.8}


def _panel_traces(curves: list[_Curve], names: Mapping[str, str], style: Style) -> list[Trace]:
    strategies = list(names)
    with_theory = {curve.strategy for curve in curves if curve.is_theory}
    traces = []
    for curve in sorted(curves, key=lambda curve: -strategies.index(curve.strategy)):
        line = _strategy_line(curve.strategy, curve.goal, strategies, style)
        name = text.escape(names[curve.strategy])
        looks = {"showlegend": False, "legendgroup": curve.strategy}
        if curve.strategy in with_theory and not curve.is_theory:
            marker = {"symbol": "circle-open", "size": 7, "maxdisplayed": _MARKERS_PER_CURVE}
            looks |= {"mode": "markers", "marker": marker | {"color": line["color"]}}
        traces += _error_band(curve, line["color"], curve.strategy)
        kind = "theory" if curve.is_theory else "simulated"
        traces.append(_line(curve, f"{name}, {kind}", line) | looks)
    return traces


def _legend(curves: list[_Curve], names: Mapping[str, str], style: Style) -> list[Trace]:
    """Return an entry for each kind of line. If any is theory, each says whether it is."""
    strategies = list(names)
    with_theory = {curve.strategy for curve in curves if curve.is_theory}
    entries = {}
    for curve in sorted(curves, key=lambda curve: (strategies.index(curve.strategy), curve.goal)):
        name = text.escape(names[curve.strategy])
        if curve.strategy == strategies[0]:
            name += f", to {style.goal_word(curve.goal)}"
        if with_theory:
            name += " (theory)" if curve.strategy in with_theory else " (simulated)"
        line = _strategy_line(curve.strategy, curve.goal, strategies, style)
        entries[name] = canvas.legend_entry(name, line=line) | {"legendgroup": curve.strategy}
    if with_theory:
        marker = {"symbol": "circle-open", "size": 7, "color": style.theme.ink}
        entries[""] = canvas.legend_entry("Simulated", marker=marker)
    return list(entries.values())


def _line(curve: _Curve, about: str, line: Layout) -> Trace:
    heading = f"<b>{text.label(curve.layer, 60)}</b>, {about}"
    return {
        "type": "scatter",
        "mode": "lines",
        "x": curve.f,
        "y": curve.mean,
        "line": line,
        "hovertemplate": heading + "<br>f = %{x:.3f}, S = %{y:.3f}<extra></extra>",
    }


def _error_band(curve: _Curve, colour: str, legend_group: Any) -> list[Trace]:
    """Return one standard error on each side of a curve, if it has any."""
    if not (curve.error > 0).any():
        return []
    band = canvas.band(curve.f, curve.mean - curve.error, curve.mean + curve.error, colour)
    return [band | {"legendgroup": legend_group}]


def _extent(table: pd.DataFrame, top: float | None) -> list[float]:
    top = top or float(table["S"].max()) or 1
    return [-0.02 * top, 1.03 * top]


def _f_marker(f: float | None, suffix: str, style: Style, *, named: bool) -> list[Layout]:
    if f is None:
        return []
    label = {
        "text": f"f = {f:.2f}" if named else "",
        "textposition": "end",
        "textangle": 0,
        "xanchor": "left" if f < 0.7 else "right",
        "yanchor": "top",
        "font": {"size": canvas.NOTE_SIZE, "color": style.theme.muted},
    }
    where = {"xref": f"x{suffix}", "x0": f, "x1": f, "yref": f"y{suffix} domain", "y0": 0, "y1": 1}
    line = {"color": style.theme.muted, "width": 1.2}
    return [{"type": "line", "line": line, "label": label} | where]
