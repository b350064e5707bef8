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
_FAINT = {"color": style.faded(style.GREY, 0.45), "width": 1}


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


def wish_lists(places: pd.DataFrame, top: Collection[str] = ()) -> Chart:
    """Two rankings, left and right. Given the `top` nodes, also the averages between them.

    `places` has those three columns. A node's line crosses the middle at its average.
    """
    left, middle, right = places.columns
    traces: list[style.Trace] = [
        {
            "type": "scatter",
            "x": [0, 1, 2],
            "y": row.tolist(),
            "line": {"color": style.PURPLE, "width": 3} if name in top else _FAINT,
            "marker": {"size": 9 if name in top else 5},
            "hovertemplate": f"{name}: ({row[left]:g} + {row[right]:g}) / 2 = {row[middle]:g}"
            "<extra></extra>",
        }
        for name, row in places.iterrows()
    ]
    notes = [
        {"x": x, "y": place, "text": f"<b>{' '.join(tied.index)}</b>", "xanchor": anchor}
        | {"font": {"color": style.COLOURS[goal], "size": 13}, "showarrow": False}
        for x, column, anchor, goal in (
            (-0.05, left, "right", "destroy"),
            (2.05, right, "left", "keep"),
        )
        for place, tied in places.groupby(column)
    ]
    if top:
        best = places[middle][list(top)].sort_values()
        text = ", ".join(f"<b>{name}</b> {place:g}" for name, place in best.items())
        notes.append({"x": 1, "y": best.min(), "text": text, "ax": 0, "ay": -42, "standoff": 5})
    titles = [style.short(x, 11, 2) for x in (left, middle if top else "?", right)]
    fixed = {"fixedrange": True, "showgrid": False}
    figure = style.figure(
        traces if top else [{"type": "scatter", "x": [], "y": []}],
        xaxis=style.axis(
            "", range=[-1.3, 3.1], side="top", tickvals=[0, 1, 2], ticktext=titles, **fixed
        ),
        yaxis=style.axis("Place on the list", range=[len(places) + 0.8, 0.2], **fixed),
        annotations=notes,
        margin={"l": 40, "r": 4, "t": 36, "b": 32},
        showlegend=False,
        height=260,
    )
    shown = places if top else places.drop(columns=middle)
    return Chart("wish_lists", figure, shown.rename_axis("node").reset_index())
