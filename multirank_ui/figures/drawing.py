"""Pictures for a few named nodes: their layers side by side, and two rankings being combined."""

from collections.abc import Collection, Mapping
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


def wish_lists(places: pd.DataFrame, chosen: Collection[str] | None) -> Chart:
    """Two rankings, left and right. Given the `chosen` nodes, also the average between them.

    `places` has those three columns. A node's line crosses the middle at its average.
    """
    traces: list[style.Trace] = []
    for name, row in places.iterrows() if chosen else ():
        top = name in (chosen or ())
        line = {
            "color": style.PURPLE if top else style.faded(style.GREY, 0.3),
            "width": 1 + 2 * top,
        }
        traces.append({"x": [0, 1, 2], "y": row.tolist(), "mode": "lines", "line": line})
    colours = style.COLOURS["destroy"], style.PURPLE, style.COLOURS["keep"]
    names = [
        {
            "x": column,
            "y": place,
            "text": f"<b>{escaping.plotly(' '.join(tied.index))}</b>",
            "xanchor": ("right", "center", "left")[column],
            "yshift": 9 * (column == 1),
            "font": {"color": colours[column], "size": 13},
            "showarrow": False,
        }
        for column in ((0, 1, 2) if chosen else (0, 2))
        for place, tied in places.groupby(places.columns[column])
    ]
    titles = [style.short(title, 11, 2) for title in places]
    ticks = {
        "tickvals": [0, 1, 2],
        "ticktext": [titles[0], titles[1] if chosen else "?", titles[2]],
    }
    figure = style.figure(
        [trace | {"type": "scatter", "hoverinfo": "skip"} for trace in traces],
        xaxis=style.axis(
            "", range=[-0.9, 2.9], side="top", showgrid=False, fixedrange=True, **ticks
        ),
        yaxis=style.axis("Place on the list", range=[len(places) + 0.8, 0.2], fixedrange=True),
        annotations=names,
        margin={"l": 40, "r": 4, "t": 40, "b": 30},
        showlegend=False,
        height=300,
    )
    shown = places if chosen else places.drop(columns=places.columns[1])
    return Chart("wish_lists", figure, shown.rename_axis("node").reset_index())
