"""The layers side by side on one layout, with a removal that plays in the browser."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core.arrays import Flags, Floats, Ints
from multirank_core.components import component_labels
from multirank_core.layer import Layer
from multirank_core.selection import removal_count
from multirank_ui import escaping
from multirank_ui.figures import style
from multirank_ui.figures.style import Chart, Trace

MOST_NODES, MOST_EDGES, MOST_LAYERS = 1000, 15_000, 6
_STATES = ("removed", "fragment", "largest component")
_SYMBOL_CODES = np.array([4, 100, 0], np.uint8)  # x, open circle, circle
_HIDDEN = {"visible": False, "range": [-1.15, 1.15], "fixedrange": True}


def removal_film(
    net: Multiplex, goals: Mapping[str, str], xy: Floats, order: Ints, f: float
) -> Chart:
    """Starts at `f`. Edges are grouped by the frame in which they go, which keeps frames small."""
    steps = sorted({round(step / 20, 2) for step in range(21)} | {f})
    counts = np.array([removal_count(step, net.n_nodes) for step in steps])
    gone_at = np.searchsorted(counts, np.argsort(order), side="right")
    now = steps.index(f)
    names = [escaping.plotly(name) for name in net.nodes]
    size = float(np.clip(110 / net.n_nodes**0.5, 4, 13))
    traces: list[Trace] = []
    updates: list[list[Trace]] = [[] for _ in steps]
    columns: dict[str, Any] = {"node": net.nodes, "x": xy[:, 0], "y": xy[:, 1]}
    for number, layer in enumerate(net.layers):
        lost_at = gone_at[layer.edges].min(axis=1)
        for frame in np.unique(lost_at):
            traces.append(
                _edges(layer.edges[lost_at == frame], xy, number) | {"opacity": int(now < frame)}
            )
            for step, update in enumerate(updates):
                update.append({"type": "scatter", "opacity": int(step < frame)})
        states = [_states(layer, gone_at <= step) for step in range(len(steps))]
        for state, update in zip(states, updates, strict=True):
            update.append(
                {"type": "scatter", "marker": {"color": state, "symbol": _SYMBOL_CODES[state]}}
            )
        colours = [
            [0, style.faded(style.GREY, 0.6 if net.n_nodes < 300 else 0.25)],
            [0.5, style.PURPLE],
            [1, style.COLOURS[goals[layer.name]]],
        ]
        marker = {"size": size, "colorscale": colours, "cmin": 0, "cmax": 2} | updates[now][-1][
            "marker"
        ]
        traces.append(_nodes(xy, names, number) | {"mode": "markers", "marker": marker})
        columns[f"{layer.name} at f = {f:g}"] = np.array(_STATES)[states[now]]

    keys = [("Removed", "x", style.GREY), ("Fragment", "circle-open", style.PURPLE)]
    keys += [
        (f"Largest component ({goal})", "circle", style.COLOURS[goal])
        for goal in dict.fromkeys(goals[x] for x in net.layer_names)
    ]
    traces += [
        {
            "type": "scatter",
            "x": [None],
            "y": [None],
            "mode": "markers",
            "name": name,
            "marker": {"symbol": symbol, "color": colour, "size": 11},
        }
        for name, symbol, colour in keys
    ]
    frames = [
        {"name": f"{step:g}", "data": update} for step, update in zip(steps, updates, strict=True)
    ]
    layout = _panels(net, goals) | _player([frame["name"] for frame in frames], now)
    layout["height"] += 70
    return Chart("layers_drawn", style.figure(traces, frames, **layout), pd.DataFrame(columns))


def labelled(net: Multiplex, goals: Mapping[str, str], xy: Floats) -> Chart:
    """A tiny network with its names written on the nodes."""
    traces = []
    for number, layer in enumerate(net.layers):
        marker = {"size": 30, "color": style.COLOURS[goals[layer.name]]}
        text = {
            "mode": "markers+text",
            "marker": marker,
            "textfont": {"color": "white", "size": 16},
        }
        edges = _edges(layer.edges, xy, number) | {"line": {"color": style.GREY, "width": 2}}
        traces += [edges, _nodes(xy, [escaping.plotly(x) for x in net.nodes], number) | text]
    rows = [(x.name, *net.names_of(pair)) for x in net.layers for pair in x.edges]
    table = pd.DataFrame(rows, columns=["layer", "source", "target"])
    return Chart(
        "six_nodes", style.figure(traces, None, **_panels(net, goals) | {"height": 270}), table
    )


def _states(layer: Layer, removed: Flags) -> Ints:
    labels = component_labels(layer, removed)
    largest = np.bincount(labels[~removed], minlength=1).argmax()
    return np.where(removed, 0, 1 + (labels == largest)).astype(np.uint8)


def _on_panel(number: int) -> Trace:
    panel = style.suffix(number)
    return {"type": "scatter", "xaxis": f"x{panel}", "yaxis": f"y{panel}", "showlegend": False}


def _edges(pairs: Ints, xy: Floats, number: int) -> Trace:
    points = np.full((2, len(pairs), 3), np.nan, np.float32)
    points[:, :, :2] = xy[pairs].transpose(2, 0, 1)
    line = {"color": style.faded(style.GREY, 0.45 if len(xy) < 300 else 0.12), "width": 1}
    return _on_panel(number) | {
        "x": points[0].ravel(),
        "y": points[1].ravel(),
        "mode": "lines",
        "line": line,
        "hoverinfo": "skip",
    }


def _nodes(xy: Floats, names: list[str], number: int) -> Trace:
    x, y = xy.astype(np.float32).T.copy()
    return _on_panel(number) | {"x": x, "y": y, "text": names, "hoverinfo": "text"}


def _panels(net: Multiplex, goals: Mapping[str, str]) -> dict[str, Any]:
    count = len(net.layers)
    columns = count if count <= 4 else 3
    layout: dict[str, Any] = {
        "annotations": [],
        "height": 90 + 290 * -(-count // columns),
        "margin": {"l": 8, "r": 8, "t": 40, "b": 8},
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.14 if count <= 4 else 1.07,
            "yanchor": "bottom",
            "font": {"size": 14},
            "itemclick": False,
        },
    }
    for number, (x, y) in enumerate(style.grid(count, columns, 0.03, 0.14 if count > 4 else 0)):
        panel, name = style.suffix(number), net.layer_names[number]
        layout[f"xaxis{panel}"] = _HIDDEN | {"domain": x, "anchor": f"y{panel}"}
        layout[f"yaxis{panel}"] = _HIDDEN | {"domain": y, "anchor": f"x{panel}"}
        layout["annotations"].append(style.panel_title(name, goals[name], number))
    return layout


def _player(frames: list[Any], now: int) -> dict[str, Any]:
    def play(names: list[Any], milliseconds: int) -> dict[str, Any]:
        options = {
            "frame": {"duration": milliseconds, "redraw": True},
            "transition": {"duration": 0},
            "mode": "immediate",
        }
        return {"method": "animate", "args": [names, options]}

    buttons = [{"label": "▶ Play"} | play(frames, 400), {"label": "Pause"} | play([None], 0)]
    below = {"y": 0, "yanchor": "top"}
    menu = {
        "type": "buttons",
        "direction": "left",
        "x": 0,
        "xanchor": "left",
        "pad": {"t": 34},
        "showactive": False,
    }
    slider = {
        "active": now,
        "currentvalue": {"prefix": "Fraction removed, f = ", "font": {"size": 14}},
        "steps": [{"label": name} | play([name], 0) for name in frames],
        "pad": {"l": 150, "t": 10},
    }
    return {"updatemenus": [menu | below | {"buttons": buttons}], "sliders": [slider | below]}
