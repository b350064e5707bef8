"""A tiny network, with its layers side by side and its names written on the nodes."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core._support.arrays import Floats
from multirank_ui.figures import style
from multirank_ui.figures.style import Chart
from multirank_ui.text import escaping

_HIDDEN = {"visible": False, "range": [-1.15, 1.15], "fixedrange": True}


def labelled(net: Multiplex, goals: Mapping[str, str], xy: Floats) -> Chart:
    count, traces = len(net.layers), []
    layout: dict[str, Any] = {"annotations": [], "margin": {"l": 8, "r": 8, "t": 40, "b": 8}}
    for number, (x, y) in enumerate(style.grid(count, count, 0.03, 0)):
        layer, panel = net.layers[number], style.suffix(number)
        layout[f"xaxis{panel}"] = _HIDDEN | {"domain": x, "anchor": f"y{panel}"}
        layout[f"yaxis{panel}"] = _HIDDEN | {"domain": y, "anchor": f"x{panel}"}
        layout["annotations"].append(style.panel_title(layer.name, goals[layer.name], number))
        ends = np.full((2, len(layer.edges), 3), np.nan)  # a gap follows each edge
        ends[:, :, :2] = xy[layer.edges].transpose(2, 0, 1)
        edges = {
            "x": ends[0].ravel(),
            "y": ends[1].ravel(),
            "mode": "lines",
            "line": {"color": style.GREY, "width": 2},
            "hoverinfo": "skip",
        }
        nodes = {
            "x": xy[:, 0],
            "y": xy[:, 1],
            "mode": "markers+text",
            "text": [escaping.plotly(name) for name in net.nodes],
            "marker": {"size": 30, "color": style.COLOURS[goals[layer.name]]},
            "textfont": {"color": "white", "size": 16},
            "hoverinfo": "text",
        }
        where = {"type": "scatter", "xaxis": f"x{panel}", "yaxis": f"y{panel}"}
        traces += [edges | where, nodes | where]
    rows = [(x.name, *net.names_of(pair)) for x in net.layers for pair in x.edges]
    table = pd.DataFrame(rows, columns=["layer", "source", "target"])
    return Chart("six_nodes", style.figure(traces, height=270, showlegend=False, **layout), table)
