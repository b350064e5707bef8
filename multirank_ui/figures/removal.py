"""S(f): every layer in one chart, or a panel for each."""

from typing import Any

import numpy as np
import pandas as pd

from multirank_core.removal import LARGEST, Outcome
from multirank_ui.figures import style
from multirank_ui.figures.style import Chart, Trace, axis
from multirank_ui.text import escaping, labels

_BASELINES = {
    "random": (style.GREY, "dot"),
    "alone": (style.GREEN, "dashdot"),
    "optimized": (style.PINK, "solid"),
    "adaptive": (style.GOLD, "longdash"),
    "borda": (style.PURPLE, "longdashdot"),
    "kemeny": (style.PURPLE, "longdashdot"),
    "insertion": (style.PURPLE, "longdashdot"),
}
_THEORY = "theory "
# With more layers than these, the legend gives only the goals, and pointing names a line.
_LAYER_MARKS = (*style.SYMBOLS, "triangle-down", "star", "cross", "pentagon", "hourglass")


def all_layers(
    table: pd.DataFrame, f: float, height: int = 380, outcome: Outcome = LARGEST
) -> Chart:
    """Every layer under one strategy. Colour and dash give the goal; shade and mark, the layer."""
    curves = sorted(_series(table), key=lambda curve: curve[0][1])
    traces, drawn = [], dict.fromkeys(style.COLOURS, 0)
    for number, ((layer, goal, _), rows) in enumerate(curves):
        line = {"color": style.COLOURS[goal], "dash": style.DASHES[goal], "width": 2.5}
        own: Trace = {"name": f"To {goal}", "legendgroup": goal, "showlegend": not drawn[goal]}
        if len(curves) <= len(_LAYER_MARKS):
            line["color"] = style.SHADES[goal][drawn[goal] % len(style.SHADES[goal])]
            own = {
                "name": f"{style.short(layer, 20)}: {goal}",
                "legendgroup": str(number),
                "mode": "lines+markers",
                "marker": {"symbol": _LAYER_MARKS[number], "size": 9, "maxdisplayed": 5 + number},
            }
        traces += _band(rows, line["color"], {"legendgroup": own["legendgroup"]})
        traces.append(_line(rows, layer, f"to {goal}", line) | own)
        drawn[goal] += 1
    figure = style.figure(
        traces,
        xaxis=axis(style.F_TITLE, range=[0, 1]),
        yaxis=axis(_title(outcome), range=_extent(table, outcome)),
        shapes=[_marker(f, 0)],
        annotations=[_marker_label(f, 0)],
        height=height,
    )
    return Chart("removal_curves", figure, table)


def by_layer(
    table: pd.DataFrame, method: str, f: float, panel_height: int = 290, outcome: Outcome = LARGEST
) -> Chart:
    """With theory in the table, simulations become markers and the theory is the line."""
    curves = _series(table)
    goals = {layer: goal for (layer, goal, _), _ in curves}
    names, count = list(goals), len(goals)
    columns = 3 if count in (5, 6, 9) else min(4, count)
    solved = {x.removeprefix(_THEORY) for (*_, x), _ in curves if x.startswith(_THEORY)}
    curves.sort(key=lambda curve: curve[0][2].removeprefix(_THEORY) == method)  # drawn on top
    traces, named = [], set()
    for (layer, goal, series), rows in curves:
        strategy = series.removeprefix(_THEORY)
        chosen = strategy == method
        colour, dash = (style.COLOURS[goal], style.DASHES[goal]) if chosen else _BASELINES[strategy]
        name = labels.STRATEGIES[strategy] + (f", to {goal}" if chosen else "")
        panel = style.suffix(names.index(layer))
        where = {"xaxis": f"x{panel}", "yaxis": f"y{panel}", "legendgroup": name}
        line = {"color": colour, "dash": dash, "width": 3 if chosen else 2}
        if series == strategy:
            traces += _band(rows, colour, where)
        if series in solved:
            trace = _line({x: values[::6] for x, values in rows.items()}, layer, name, line)
            marker = {"color": colour, "size": 6, "symbol": "circle-open"}
            traces.append(
                trace | where | {"mode": "markers", "marker": marker, "showlegend": False}
            )
        else:
            rank = {
                "legendrank": 1 + (goal != "destroy") if chosen else 3,
                "showlegend": name not in named,
            }
            traces.append(_line(rows, layer, name, line) | where | rank)
            named.add(name)

    lines = -(-count // columns)
    height = 130 + panel_height * lines
    layout: dict[str, Any] = {"shapes": [], "annotations": []}
    for number, (x, y) in enumerate(style.grid(count, columns, 0.1, 0.28 if lines > 1 else 0)):
        panel, first = style.suffix(number), number % columns == 0
        lowest = number + columns >= count
        layout[f"xaxis{panel}"] = axis(
            style.F_TITLE * lowest, range=[0, 1], domain=x, anchor=f"y{panel}", tickvals=[0, 0.5, 1]
        )
        layout[f"yaxis{panel}"] = axis(
            _title(outcome) * first,
            range=_extent(table, outcome),
            domain=y,
            anchor=f"x{panel}",
            showticklabels=first,
        )
        layout["annotations"].append(style.panel_title(names[number], goals[names[number]], number))
        layout["shapes"].append(_marker(f, number))
    layout["annotations"] += [_marker_label(f, number) for number in range(0, count, columns)]
    legend = {
        "orientation": "h",
        "x": 0,
        "y": 1 + 42 / (height - 130),
        "yanchor": "bottom",
        "font": {"size": 14},
    }
    figure = style.figure(traces, height=height, legend=legend, **layout)
    return Chart("removal_by_layer", figure, table)


def _title(outcome: Outcome) -> str:
    return f"{outcome.title}, S"


def _extent(table: pd.DataFrame, outcome: Outcome) -> list[float]:
    """The other outcomes may start far below 1, where a full axis would flatten them."""
    top = 1 if outcome.is_the_papers else float(table.S.max()) or 1
    return [-0.02 * top, 1.02 * top]


def _series(table: pd.DataFrame) -> list[tuple[tuple[str, str, str], dict[str, Any]]]:
    columns = {title: table[title].to_numpy(np.float32) for title in ("f", "S", "S_sem")}
    starts = np.flatnonzero(columns["f"] == 0)
    keys = zip(*(table[x].array[starts] for x in ("layer", "goal", "strategy")), strict=True)
    return [
        (key, {title: values[start:end] for title, values in columns.items()})
        for key, start, end in zip(keys, starts, [*starts[1:], len(table)], strict=True)
    ]


def _line(rows: dict[str, Any], layer: str, name: str, line: dict[str, Any]) -> Trace:
    hover = f"{escaping.plotly(layer)}, {name}<br>f = %{{x:.3f}}, S = %{{y:.3f}}<extra></extra>"
    return {
        "type": "scatter",
        "mode": "lines",
        "x": rows["f"],
        "y": rows["S"],
        "name": name,
        "legendgroup": name,
        "line": line,
        "hovertemplate": hover,
    }


def _band(rows: dict[str, Any], colour: Any, where: Trace) -> list[Trace]:
    """One standard error on each side."""
    if not (rows["S_sem"] > 0).any():
        return []
    band = {
        "type": "scatter",
        "mode": "none",
        "x": np.concatenate([rows["f"], rows["f"][::-1]]),
        "y": np.concatenate([rows["S"] + rows["S_sem"], (rows["S"] - rows["S_sem"])[::-1]]),
        "fill": "toself",
        "fillcolor": style.faded(colour, 0.25),
        "hoverinfo": "skip",
        "showlegend": False,
    }
    return [band | where]


def _marker(f: float, number: int) -> dict[str, Any]:
    panel = style.suffix(number)
    where = {"xref": f"x{panel}", "yref": f"y{panel} domain", "x0": f, "x1": f, "y0": 0, "y1": 1}
    return {"type": "line", "line": {"color": style.GREY, "width": 1.5}} | where


def _marker_label(f: float, number: int) -> dict[str, Any]:
    panel = style.suffix(number)
    where = {"xref": f"x{panel}", "yref": f"y{panel} domain", "x": f, "y": 0.98, "yanchor": "top"}
    return {
        "text": f"f = {f:.2f}",
        "showarrow": False,
        "xanchor": "left" if f < 0.7 else "right",
    } | where
