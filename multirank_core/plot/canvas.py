"""What all figures share: their style, axes, legend and panels.

A figure is a plain dictionary in the form that `plotly.graph_objects.Figure` takes. That is far
quicker to build than Plotly's own objects, and does not need Plotly to be imported.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from multirank_core.plot import text
from multirank_core.plot.theme import LIGHT, Theme, faded

Figure = dict[str, Any]
Trace = dict[str, Any]
Layout = dict[str, Any]

# The one type scale, in pixels.
TITLE_SIZE, LABEL_SIZE, NOTE_SIZE = 14, 13, 12
LINE_HEIGHT = 17
LEGEND = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "traceorder": "normal"}
_LEGEND_ROW = 20
_FONT = '"Source Sans", "Source Sans Pro", "Helvetica Neue", Arial, sans-serif'


@dataclass(frozen=True)
class Style:
    """How a figure should look, as opposed to what it shows.

    Attributes:
        theme: The colours.
        width: The pixels that labels are fitted to. The figure itself fills whatever holds it.
        height: The height in pixels, or None for whatever suits the content.
        goal_words: Verbs to show in place of "destroy", "keep" and "promote".
        chosen_word: What is done to the chosen nodes, as in "Fraction removed".
    """

    theme: Theme = LIGHT
    width: int = 720
    height: int | None = None
    goal_words: Mapping[str, str] = field(default_factory=dict, hash=False)
    chosen_word: str = "removed"

    def goal_word(self, goal: str) -> str:
        """Return the verb for a goal, escaped for Plotly."""
        return text.escape(self.goal_words.get(goal, goal))


def figure(traces: list[Trace], style: Style, usual_height: float, **layout: Any) -> Figure:
    """Return a figure in this style. Entries in `layout` replace the usual ones."""
    theme = style.theme
    usual = {
        "template": {"layout": {}},  # Plotly's default template would be sent along in full.
        "height": style.height or round(usual_height),
        "paper_bgcolor": theme.paper,
        "plot_bgcolor": theme.paper,
        "font": {"family": _FONT, "size": LABEL_SIZE, "color": theme.ink},
        "margin": {"l": 60, "r": 16, "t": 12, "b": 52},  # Long labels and a legend widen these.
        "legend": LEGEND,
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": theme.paper, "font": {"family": _FONT, "color": theme.ink}},
    }
    return {"data": traces, "layout": usual | layout}


def axis(title: str, style: Style, *, colour: str | None = None, **options: Any) -> Layout:
    """Return an axis with a faint grid. The title may hold Plotly's markup."""
    theme = style.theme
    font = {"size": TITLE_SIZE, "color": colour or theme.ink}
    usual = {
        "title": {"text": title, "font": font, "standoff": 8},
        "tickfont": {"size": LABEL_SIZE, "color": theme.muted},
        "gridcolor": theme.grid,
        "showline": True,
        "linecolor": faded(theme.muted, 0.6),
        "ticklabelstandoff": 4,
        "zeroline": False,
        "automargin": True,
    }
    return usual | options


def name_axis(labels: Sequence[str], style: Style, title: str = "", **options: Any) -> Layout:
    """Return an axis with no line or grid, and a label at each of 0, 1, 2 and so on."""
    usual: Layout = {
        "tickvals": list(range(len(labels))),
        "ticktext": list(labels),
        "tickfont": {"size": LABEL_SIZE, "color": style.theme.ink},
        "tickangle": 0,
        "showgrid": False,
        "showline": False,
        "fixedrange": True,
    }
    return axis(title, style, **usual | options)


def note(words: str, style: Style, **options: Any) -> Layout:
    """Return a small, quiet annotation."""
    font = {"size": NOTE_SIZE, "color": style.theme.muted}
    return {"text": words, "showarrow": False, "font": font} | options


def band(across: Any, low: Any, high: Any, colour: str) -> Trace:
    """Return a pale area between two curves."""
    return {
        "type": "scatter",
        "mode": "none",
        "x": np.concatenate([across, across[::-1]]),
        "y": np.concatenate([high, low[::-1]]),
        "fill": "toself",
        "fillcolor": faded(colour, 0.2),
        "hoverinfo": "skip",
        "showlegend": False,
    }


def ring(across: float, up: float, style: Style) -> Trace:
    """Return a ring around a point, which marks what is selected."""
    marker = {"symbol": "circle-open", "size": 19, "color": style.theme.highlight}
    return {
        "type": "scatter",
        "mode": "markers",
        "x": [across],
        "y": [up],
        "marker": marker | {"line": {"width": 3}},
        "cliponaxis": False,
        "hoverinfo": "skip",
        "showlegend": False,
    }


def legend_entry(name: str, **looks: Any) -> Trace:
    """Return a trace that draws nothing, and only explains a line or a marker in the legend."""
    mode = "+".join(f"{part}s" for part in ("line", "marker") if part in looks)
    return {"type": "scatter", "x": [None], "y": [None], "name": name, "mode": mode} | looks


class Panel(NamedTuple):
    """One of several plots in a figure."""

    suffix: str  # Plotly calls the axes of successive panels x, x2, x3 and so on.
    across: list[float]  # its share of the figure's width, from and to
    up: list[float]
    starts_row: bool
    ends_column: bool

    def place(self, traces: list[Trace]) -> list[Trace]:
        """Return the traces, moved to this panel."""
        axes = {"xaxis": f"x{self.suffix}", "yaxis": f"y{self.suffix}"}
        return [trace | axes for trace in traces]

    def axes(self, x_axis: Layout, y_axis: Layout) -> Layout:
        """Return the entries of a layout that give this panel these axes."""
        return {
            f"xaxis{self.suffix}": x_axis | {"domain": self.across, "anchor": f"y{self.suffix}"},
            f"yaxis{self.suffix}": y_axis | {"domain": self.up, "anchor": f"x{self.suffix}"},
        }

    def title(self, words: str) -> Layout:
        """Return an annotation above the panel's left corner."""
        return {
            "text": words,
            "font": {"size": TITLE_SIZE},
            "align": "left",
            "showarrow": False,
            "xref": "paper",
            "x": self.across[0],
            "xanchor": "left",
            "yref": "paper",
            "y": self.up[1],
            "yanchor": "bottom",
        }


def panels(count: int, n_columns: int, *, gutter: float, headroom: float) -> list[Panel]:
    """Return panels in reading order.

    `gutter` is the share of a column that is left between it and the next. `headroom` is the share
    of a row that is left above it, for titles.
    """
    n_rows = math.ceil(count / n_columns)
    column_width = 1 / (n_columns - gutter)
    found = []
    for number in range(count):
        row, column = divmod(number, n_columns)
        found.append(
            Panel(
                suffix=str(number + 1) if number else "",
                across=[column * column_width, min(1, (column + 1 - gutter) * column_width)],
                up=[(n_rows - row - 1) / n_rows, (n_rows - row - headroom) / n_rows],
                starts_row=column == 0,
                ends_column=number + n_columns >= count,
            )
        )
    return found


def column_count(count: int, width: float, narrowest: float) -> int:
    """Return how many panels go in a row, so that none is too narrow and the rows are even."""
    most = max(1, int(width // narrowest))
    return math.ceil(count / math.ceil(count / most))


def layer_title(
    name: str, goal: str | None, style: Style, width: float, most_lines: int = 3
) -> str:
    """Return a layer's name in bold and its goal in the goal's colour, within a width in pixels."""
    n_characters = text.characters_in(width, TITLE_SIZE)
    lines = text.wrap(name, n_characters, most_lines)
    title = f"<b>{'<br>'.join(map(text.escape, lines))}</b>"
    if not goal:
        return title
    word = style.goal_word(goal)
    gap = "  " if len(lines[-1]) + len(word) < n_characters else "<br>"
    return title + gap + coloured(word, style.theme.goal_colour(goal))


def goal_tag(goal: str, style: Style) -> str:
    """Return a goal in brackets and in its colour, to follow a name in a legend."""
    return coloured(f"({style.goal_word(goal)})", style.theme.goal_colour(goal))


def coloured(words: str, colour: str) -> str:
    """Return escaped text in a colour."""
    return f'<span style="color:{colour}">{words}</span>'


def legend_height(entries: Sequence[str], width: float) -> int:
    """Estimate the height in pixels of a legend above a figure. The entries may hold markup."""
    widths = [48 + text.width_of(re.sub("<.*?>", "", entry), LABEL_SIZE - 1) for entry in entries]
    if sum(widths) <= width:
        return _LEGEND_ROW
    # Once it needs a second row, Plotly gives every entry the width of the widest.
    return _LEGEND_ROW * math.ceil(len(entries) / max(1, width // max(widths)))


def tallest(labels: Sequence[str]) -> int:
    """Return the height in pixels of the label with the most lines."""
    return LINE_HEIGHT * max(label.count("<br>") + 1 for label in labels)
