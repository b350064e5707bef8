"""A plan's forecast against the share of edges missing, beside the consensus ranking's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from multirank_ui.figures import style
from multirank_ui.figures.style import Figure, Trace, axis

_LOOKS = {  # as in the chart of plans
    "consensus": ("Consensus ranking", style.PURPLE, "dash", "circle"),
    "plan": ("This plan", style.GREEN, "solid", "diamond"),
}


@dataclass(frozen=True, eq=False)
class Panel:
    goal: str
    title: str  # of its axis
    rows: pd.DataFrame  # of one measure, from `holding_up.forecasts`
    layer: str | None = None  # None for a score
    target: float | None = None


def against_missing(panels: Sequence[Panel], missing: float) -> Figure:
    """Panels stand one above the other, so that they fit a phone. `missing` is marked."""
    traces: list[Trace] = []
    layout: dict[str, Any] = {"shapes": [], "annotations": []}
    for number, (panel, (_, y)) in enumerate(
        zip(panels, style.grid(len(panels), 1, 0, 0.17 * (len(panels) > 1)), strict=True)
    ):
        name, last = style.suffix(number), number == len(panels) - 1
        where = {"xaxis": f"x{name}", "yaxis": f"y{name}"}
        for removal in _LOOKS:
            rows = panel.rows[panel.rows.removal == removal]
            traces += [trace | where for trace in _band_and_line(rows, removal, not number)]
        widest = 100 * panel.rows.missing.max()
        layout[f"xaxis{name}"] = axis(
            "True edges that the data miss" * last,
            anchor=f"y{name}",
            range=[-0.03 * widest, 1.03 * widest],
            ticksuffix="%",
            showticklabels=last,
        )
        scale = axis(panel.title, anchor=f"x{name}", domain=y, range=_extent(panel), nticks=6)
        scale["title"]["font"]["color"] = style.COLOURS[panel.goal]
        if len(panels) > 1:
            scale["title"]["text"] = panel.title.replace(", ", ",<br>").replace(" score,<br>", ", ")
        layout[f"yaxis{name}"] = scale
        if panel.layer is not None:
            layout["annotations"].append(style.panel_title(panel.layer, panel.goal, number))
        if panel.target is not None:
            across = {"xref": f"x{name} domain", "x0": 0, "x1": 1, "yref": f"y{name}"}
            level = {"y0": panel.target, "y1": panel.target}
            layout["shapes"].append(_guide("target", "end", "right", "top") | across | level)
        if missing:
            upright = {"yref": f"y{name} domain", "y0": 0, "y1": 1, "xref": f"x{name}"}
            place = {"x0": 100 * missing, "x1": 100 * missing}
            layout["shapes"].append(
                _guide("assumed" * last, "start", "left", "bottom") | upright | place
            )
    legend = style.LEGEND | {"y": 1.07, "traceorder": "reversed"}
    return style.figure(traces, legend=legend, height=300 + 50 * len(panels), **layout)


def _band_and_line(rows: pd.DataFrame, removal: str, named: bool) -> list[Trace]:
    name, colour, dash, symbol = _LOOKS[removal]
    x = (100 * rows.missing).tolist()
    band = {
        "mode": "none",
        "x": x + x[::-1],
        "y": rows.high.tolist() + rows.low.tolist()[::-1],
        "fill": "toself",
        "fillcolor": style.faded(colour, 0.2),
        "hoverinfo": "skip",
        "showlegend": False,
    }
    line = {
        "mode": "lines+markers",
        "x": x,
        "y": rows.forecast.tolist(),
        "name": name,
        "line": {"color": colour, "dash": dash, "width": 2.5},
        "marker": {"color": colour, "symbol": symbol, "size": 8},
        "text": [f"{r.forecast:,.2f} ({r.low:,.2f} to {r.high:,.2f})" for r in rows.itertuples()],
        "hovertemplate": f"{name}, with %{{x}} missing<br>%{{text}}<extra></extra>",
        "showlegend": named,
    }
    return [{"type": "scatter", "legendgroup": removal} | trace for trace in (band, line)]


def _extent(panel: Panel) -> list[float]:
    """From 0, and for a score up to 1 at least, so that a small change looks small."""
    low = min(0, panel.rows.low.min())
    high = max(panel.rows.high.max(), panel.target or 0, panel.layer is None) or 1
    return [float(low - 0.04 * (high - low)), float(high + 0.07 * (high - low))]


def _guide(text: str, end: str, xanchor: str, yanchor: str) -> dict[str, Any]:
    label = {"text": text, "textposition": end, "xanchor": xanchor, "yanchor": yanchor}
    return {
        "type": "line",
        "line": {"color": style.GREY, "width": 1.5, "dash": "dot"},
        "label": label | {"textangle": 0, "font": {"size": 13, "color": style.GREY}},
    }
