"""The look that all charts share. Colours are colour-blind safe and work on white and on black."""

import textwrap
from dataclasses import dataclass
from typing import Any

import pandas as pd

from multirank_ui.text import escaping

Figure = dict[str, Any]  # in the form that plotly.graph_objects.Figure takes
Trace = dict[str, Any]

COLOURS = {"destroy": "#D55E00", "keep": "#1B84D1"}
SHADES = {  # to tell apart the layers of one goal
    "destroy": (COLOURS["destroy"], "#F0A04B", "#A8402A"),
    "keep": (COLOURS["keep"], "#62BCEB", "#4560B8"),
}
DASHES = {"destroy": "solid", "keep": "dash", "promote": "dash"}
COLOURS["promote"], SHADES["promote"] = COLOURS["keep"], SHADES["keep"]  # it takes that place
GREY, PURPLE, GREEN, GOLD, PINK = "#8A9099", "#8E5BD0", "#009E73", "#C9A100", "#D4689F"
SERIES = (PURPLE, GREEN, GOLD, PINK, GREY)  # for anything that is not a goal
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x")
SERIES_DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
LEGEND = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "font": {"size": 14}}
F_TITLE = "Fraction removed, f"


@dataclass(frozen=True, eq=False)
class Chart:
    """A figure with the rows that it was drawn from."""

    name: str
    figure: Figure
    table: pd.DataFrame


def figure(traces: list[Trace], **layout: Any) -> Figure:
    base = {
        "template": {"layout": {}},
        "height": 380,
        "font": {"size": 14},
        "margin": {"l": 60, "r": 16, "t": 36, "b": 52},
        "legend": LEGEND,
        "hovermode": "closest",
    }
    return {"data": traces, "layout": base | layout}


def axis(title: str, **options: Any) -> dict[str, Any]:
    text = {"text": title, "font": {"size": 15}, "standoff": 12}
    return {
        "title": text,
        "tickfont": {"size": 13},
        "zeroline": False,
        "automargin": True,
    } | options


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def shortened(name: str, most: int) -> str:
    """Cut in the middle if it must be: long names tend to differ at their ends."""
    return name if len(name) <= most else f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def short(name: str, width: int, lines: int = 1) -> str:
    """Shortened, wrapped and escaped for Plotly."""
    wrapped = textwrap.wrap(shortened(name, width * lines), width + 4 * (lines > 1))
    return "<br>".join(map(escaping.plotly, wrapped))


def panel_title(layer: str, goal: str, number: int) -> dict[str, Any]:
    return {
        "text": short(f"{layer}: {goal}", 24, 2),
        "xref": f"x{suffix(number)} domain",
        "yref": f"y{suffix(number)} domain",
        "x": 0.5,
        "y": 1,
        "yanchor": "bottom",
        "showarrow": False,
        "font": {"size": 14, "color": COLOURS[goal]},
    }


def suffix(number: int) -> str:
    """Plotly calls the axes of panels 0, 1 and 2 x, x2 and x3."""
    return str(number + 1) if number else ""


def grid(
    count: int, columns: int, gap_x: float, gap_y: float
) -> list[tuple[list[float], list[float]]]:
    """Each panel's x and y domain, in reading order. Gaps are shares of one panel."""
    rows = -(-count // columns)
    width, height = 1 / (columns - gap_x), 1 / (rows - gap_y)
    domains = []
    for row, column in (divmod(number, columns) for number in range(count)):
        x = [column * width, min(1, (column + 1 - gap_x) * width)]
        domains.append((x, [max(0, 1 - (row + 1 - gap_y) * height), 1 - row * height]))
    return domains
