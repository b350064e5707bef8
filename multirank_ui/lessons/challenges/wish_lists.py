"""A picture of two rankings being combined."""

from collections.abc import Collection
from typing import Any

import pandas as pd

from multirank_core import plot
from multirank_core.plot import canvas
from multirank_ui.results import Analysis
from multirank_ui.results.charts import Chart, style_for


def wish_lists_chart(base: Analysis, places: pd.DataFrame, top: Collection[str]) -> Chart:
    """Return two rankings, left and right. Given the `top` nodes, lines show their averages too.

    `places` has those three columns. A node's line crosses the middle at its average.
    """
    style = style_for(base, 0.37, 260)
    left, middle, right = places.columns
    notes = [*_names(places[left], "destroy", style), *_names(places[right], "keep", style)]
    traces: list[dict[str, Any]] = [{"type": "scatter", "x": [], "y": []}]
    if top:
        traces = [_line(str(name), row, name in top, style) for name, row in places.iterrows()]
        best = places[middle][list(top)].sort_values()
        text = ", ".join(f"<b>{name}</b> {place:g}" for name, place in best.items())
        notes.append({"x": 1, "y": best.min(), "text": text, "ax": 0, "ay": -42, "standoff": 5})

    titles = [title.replace(" ", "<br>", 1) for title in (left, middle if top else "?", right)]
    figure = canvas.figure(
        traces,
        style,
        260,
        xaxis=canvas.name_axis(titles, style, range=[-1.3, 3.1], side="top"),
        yaxis=canvas.axis(
            "Place on the list",
            style,
            range=[len(places) + 0.8, 0.2],
            fixedrange=True,
            showgrid=False,
        ),
        annotations=notes,
        margin={"l": 40, "r": 4, "t": 36, "b": 8},
        showlegend=False,
    )
    shown = places if top else places.drop(columns=middle)
    return Chart("wish_lists", figure, shown.rename_axis("node").reset_index())


def _names(places: pd.Series, goal: str, style: plot.Style) -> list[dict[str, Any]]:
    """Return the letters along one list: on the left for the goal to destroy, else on the right."""
    where = (
        {"x": -0.05, "xanchor": "right"} if goal == "destroy" else {"x": 2.05, "xanchor": "left"}
    )
    font = {"color": style.theme.goal_colour(goal), "size": 13}
    return [
        {"y": place, "text": f"<b>{' '.join(tied.index)}</b>", "font": font, "showarrow": False}
        | where
        for place, tied in places.groupby(places)
    ]


def _line(name: str, places: pd.Series, is_top: bool, style: plot.Style) -> dict[str, Any]:
    left, average, right = places
    faint = {"color": plot.faded(style.theme.muted, 0.45), "width": 1}
    return {
        "type": "scatter",
        "x": [0, 1, 2],
        "y": [left, average, right],
        "line": {"color": style.theme.accent, "width": 3} if is_top else faint,
        "marker": {"size": 9 if is_top else 5},
        "hovertemplate": f"{name}: ({left:g} + {right:g}) / 2 = {average:g}<extra></extra>",
    }
