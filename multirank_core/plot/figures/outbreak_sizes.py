"""How likely outbreaks of each size are, without a plan and with it."""

import math

import numpy as np
import pandas as pd

from multirank_core.plot import canvas
from multirank_core.plot.canvas import Figure, Style, Trace
from multirank_core.plot.theme import faded

_MOST_BARS = 20
_LABELS = {"none": "Doing nothing", "plan": "This plan"}


def outbreak_bars(chances: pd.DataFrame, large: int, style: Style) -> Figure:
    """Draw the table from `Plan.outbreaks`, with a line at the least size that counts as large."""
    width = math.ceil(len(chances) / _MOST_BARS)
    # No bar holds sizes from both sides of the line.
    starts = large + width * ((chances.index.to_numpy() - large) // width)
    binned = chances.groupby(starts).sum()
    firsts, lasts = binned.index.to_numpy().clip(0), binned.index.to_numpy() + width - 1
    spans = [
        f"{first:,}" if first == last else f"{first:,} to {last:,}"
        for first, last in zip(firsts, lasts, strict=True)
    ]
    colours = {"none": faded(style.theme.muted, 0.45), "plan": style.theme.goal_colour("destroy")}
    traces: list[Trace] = [
        {
            "type": "bar",
            "name": label,
            "x": (binned.index.to_numpy() + (width - 1) / 2).tolist(),
            "y": np.round(binned[column], 5).tolist(),
            "customdata": spans,
            "marker": {"color": colours[column]},
            "hovertemplate": f"{label}<br>%{{customdata}} cases: %{{y:.1%}}<extra></extra>",
        }
        for column, label in _LABELS.items()
    ]
    divide = {
        "type": "line",
        "x0": large - 0.5,
        "x1": large - 0.5,
        "yref": "y domain",
        "y0": 0,
        "y1": 1,
        "line": {"color": style.theme.muted, "width": 1.2, "dash": "dot"},
        "label": {
            "text": " large →",
            "textposition": "end",
            "textangle": 0,
            "xanchor": "left",
            "yanchor": "top",
            "font": {"size": canvas.NOTE_SIZE, "color": style.theme.muted},
        },
    }
    orientation = "h" if style.width >= 400 else "v"  # A narrow legend leaves the line in view.
    return canvas.figure(
        traces,
        style,
        300,
        xaxis=canvas.axis("All cases in one outbreak", style, showgrid=False),
        yaxis=canvas.axis("Chance", style, tickformat=".0%", nticks=4),
        shapes=[divide],
        bargap=0.15,
        margin={"l": 50, "r": 8, "t": 4, "b": 40},
        showlegend=True,
        legend={"x": 1, "xanchor": "right", "y": 1, "yanchor": "top", "orientation": orientation},
    )
