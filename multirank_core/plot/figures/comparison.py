"""A plan beside other ways to spend its budget, as bars."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import LABEL_SIZE, Figure, Layout, Style, Trace
from multirank_core.plot.theme import faded

_BAR_HEIGHT = 30
_BREAKS = "Breaks a limit that was set"


class Bars(NamedTuple):
    """One panel of a comparison.

    Attributes:
        name: What the panel is about, such as a layer.
        goal: "destroy", where less is better; "keep" or "promote"; or None.
        quantity: What the bars measure, with its unit.
        rows: A bar for each row, which the index names, with the columns value, low and high. The
            last is the one that matters. A column breaks may mark those that break a constraint.
        as_percent: Whether the values are shares, to be shown in percent.
    """

    name: str
    goal: str | None
    quantity: str
    rows: pd.DataFrame
    as_percent: bool = False


def comparison_bars(groups: Sequence[Bars], style: Style) -> Figure:
    """Draw a panel for each group of bars. All must have the same rows.

    Each bar has its figure and a whisker for its range. One that breaks a constraint is hatched.
    """
    choices = list(groups[0].rows.index)
    per_line = text.characters_in(0.34 * style.width, LABEL_SIZE)
    labels = [text.label(choice, per_line, 2) for choice in choices]
    labels[-1] = f"<b>{labels[-1]}</b>"
    room = style.width - min(0.34 * style.width, text.widest(choices, LABEL_SIZE)) - 20
    n_columns = canvas.column_count(len(groups), room, narrowest=150)
    names = text.without_shared_prefix([group.name for group in groups])
    titles = [
        _title(group, name, style, 0.95 * room / n_columns)
        for group, name in zip(groups, names, strict=True)
    ]
    headroom = canvas.tallest(titles) + 16
    n_rows = math.ceil(len(groups) / n_columns)
    usual_height = n_rows * (headroom + _BAR_HEIGHT * len(choices)) + 16
    share = headroom * n_rows / ((style.height or usual_height) - 16)
    panels = canvas.panels(len(groups), n_columns, gutter=0.08, headroom=min(share, 0.6))

    traces: list[Trace] = []
    layout: Layout = {"annotations": [], "margin": {"l": 8, "r": 8, "t": 0, "b": 8}}
    for group, panel, title in zip(groups, panels, titles, strict=True):
        ends = group.rows[["value", "high"]].max(axis=1)
        figures = [_amount(value, group) for value in group.rows["value"]]
        traces += panel.place(_traces(group, ends.tolist(), figures, style))
        # The longest bar leaves room for its figure.
        for_figure = (text.widest(figures, LABEL_SIZE) + 14) * n_columns / room
        right = (float(ends.max()) or 1) / (1 - min(for_figure, 0.6))
        layout |= panel.axes(
            {"visible": False, "range": [0, right], "fixedrange": True},
            canvas.name_axis(
                labels,
                style,
                range=[len(choices) - 0.5, -0.5],
                showticklabels=panel.starts_row,
                showline=True,
            ),
        )
        layout["annotations"].append(panel.title(title))

    hatched = [trace for trace in traces if trace.get("name") == _BREAKS]
    if hatched:
        hatched[0]["showlegend"] = True
        layout |= {"showlegend": True, "legend": {"orientation": "h", "x": 0, "y": 0}}
        usual_height += 30
    return canvas.figure(traces, style, usual_height, barmode="overlay", **layout)


def _title(group: Bars, name: str, style: Style, width: float) -> str:
    quantity = text.label(group.quantity, text.characters_in(width, canvas.NOTE_SIZE), 2)
    small = f'<span style="font-size:{canvas.NOTE_SIZE}px">{quantity}</span>'
    heading = canvas.layer_title(name, group.goal, style, width)
    return f"{heading}<br>{canvas.coloured(small, style.theme.muted)}"


def _amount(value: float, group: Bars) -> str:
    """Write a figure with about three digits, and no more decimals than it has."""
    if group.as_percent:
        return f"{value:.0%}" if value >= 0.1 else f"{100 * value:.2g}%"
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _traces(group: Bars, ends: list[float], figures: list[str], style: Style) -> list[Trace]:
    rows, theme = group.rows, style.theme
    colours = [faded(theme.muted, 0.35) for _ in figures]
    colours[-1] = theme.goal_colour(group.goal)
    hovers = []
    for choice, figure, low, high in zip(
        rows.index, figures, rows["low"], rows["high"], strict=True
    ):
        span = f" ({_amount(low, group)} to {_amount(high, group)})" if high > low else ""
        hovers.append(f"{text.escape(choice)}: {figure}{span}")
    common = {"y": list(range(len(rows))), "showlegend": False}
    shape = {"type": "bar", "orientation": "h", "width": 0.68}
    bars = shape | {
        "x": rows["value"].tolist(),
        "marker": {"color": colours, "line": {"width": 0}},
        "error_x": {
            "array": (rows["high"] - rows["value"]).clip(lower=0).tolist(),
            "arrayminus": (rows["value"] - rows["low"]).clip(lower=0).tolist(),
            "color": theme.ink,
            "thickness": 1.2,
            "width": 0,
        },
        "hovertext": hovers,
        "hoverinfo": "text",
    }
    beside_bars = {
        "type": "scatter",
        "mode": "text",
        "x": ends,
        "text": [f" {figure}" for figure in figures[:-1]] + [f" <b>{figures[-1]}</b>"],
        "textposition": "middle right",
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    traces = [common | bars, common | beside_bars]
    if "breaks" in rows and rows["breaks"].any():
        pattern = {"shape": "/", "fgcolor": theme.ink, "fillmode": "overlay", "solidity": 0.12}
        hatching = {
            "name": _BREAKS,
            "x": rows["value"].where(rows["breaks"]).tolist(),
            "marker": {"color": faded(theme.paper, 0), "pattern": pattern, "line": {"width": 0}},
            "hoverinfo": "skip",
        }
        traces.append(common | shape | hatching)
    return traces
