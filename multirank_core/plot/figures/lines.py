"""A plain chart of a few named curves, for whatever has no figure of its own."""

from collections.abc import Mapping

import pandas as pd

from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import Figure, Layout, Style, Trace
from multirank_core.plot.theme import DASHES, GOAL_DASHES, SYMBOLS

# Left to itself, Plotly labels 20 on a logarithmic axis as a small 2.
_ROUND_NUMBERS = [digit * 10**power for power in range(7) for digit in (1, 2, 5)]


def line_chart(
    curves: Mapping[str, pd.DataFrame],
    x_title: str,
    y_title: str,
    style: Style,
    *,
    goals: Mapping[str, str] | None = None,
    marks: Mapping[str, tuple[float, float]] | None = None,
    logarithmic: bool = False,
) -> Figure:
    """Draw tables with the columns x and y, by label. The columns low and high add a band.

    A curve whose label is in `goals` looks like that goal. `marks` ring points (x, y), by label.
    """
    traces: list[Trace] = []
    for number, (label, table) in enumerate(curves.items()):
        colour, dash = style.theme.series_colour(number), DASHES[number % len(DASHES)]
        if goal := (goals or {}).get(label):
            colour, dash = style.theme.goal_colour(goal), GOAL_DASHES[goal]
        across = table["x"].to_numpy()
        if "low" in table:
            band = canvas.band(across, table["low"].to_numpy(), table["high"].to_numpy(), colour)
            traces.append(band)
        hover = f"<b>{text.label(label, 60)}</b><br>%{{x}}: %{{y}}<extra></extra>"
        traces.append(
            {
                "type": "scatter",
                "mode": "lines+markers",
                "x": across,
                "y": table["y"].to_numpy(),
                "name": text.label(label, text.characters_in(style.width - 140, canvas.LABEL_SIZE)),
                "line": {"color": colour, "dash": dash, "width": 2.2},
                "marker": {"symbol": SYMBOLS[number % len(SYMBOLS)], "size": 7, "maxdisplayed": 25},
                "hovertemplate": hover,
                "showlegend": len(curves) > 1,
            }
        )
    for label, point in (marks or {}).items():
        traces.append(canvas.ring(*point, style) | {"name": text.escape(label), "showlegend": True})

    x_scale: Layout = {"type": "log", "tickvals": _ROUND_NUMBERS} if logarithmic else {}
    y_scale: Layout = {"type": "log", "dtick": 1} if logarithmic else {"rangemode": "tozero"}
    return canvas.figure(
        traces,
        style,
        380,
        xaxis=canvas.axis(x_title, style, **x_scale),
        yaxis=canvas.axis(y_title, style, **y_scale),
        showlegend=True,
    )
