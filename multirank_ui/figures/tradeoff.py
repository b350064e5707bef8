"""The plane of O_K and O_D: trade-off curves and fronts of plans."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from multirank_core.removal import LARGEST, MESSAGE, Outcome
from multirank_ui.figures import style
from multirank_ui.figures.style import Chart, Figure, Trace, axis
from multirank_ui.results import tables
from multirank_ui.settings import SPREADS

_SCORES = "O<sub>D</sub> = %{y:.3f}, O<sub>K</sub> = %{x:.3f}"


def curves(
    simulated: Mapping[str, pd.DataFrame],
    w: float | None,
    theory: Mapping[str, pd.DataFrame] | None = None,
    height: int = 400,
    name: str = "tradeoff",
    outcome: Outcome = LARGEST,
) -> Chart:
    """A curve with theory is drawn as markers, and its theory as the line."""
    theory = theory or {}
    traces = []
    for number, (label, rows) in enumerate(simulated.items()):
        colour = style.SERIES[number]
        line = {"color": colour, "dash": style.SERIES_DASHES[number], "width": 2.5}
        bars = {"color": style.faded(colour, 0.6), "thickness": 1, "width": 0}
        traces.append(
            _points(rows, label, "w", rows.w)
            | {
                "mode": "markers" if label in theory else "lines+markers",
                "line": line,
                "marker": {"color": colour, "size": 7, "symbol": style.SYMBOLS[number]},
                "error_x": bars | {"array": rows.o_keep_sem.fillna(0).to_numpy()},
                "error_y": bars | {"array": rows.o_destroy_sem.fillna(0).to_numpy()},
                "showlegend": True,
            }
        )
        if label in theory:
            shown = {"mode": "lines", "line": line, "showlegend": len(simulated) == 1}
            traces.append(_points(theory[label], "Theory", "w", theory[label].w) | shown)
    first = next(iter(simulated.values()))
    if w is not None and (now := first[first.w == w]).size:
        traces.append(_ring(now.o_keep.iloc[0], now.o_destroy.iloc[0], f"Now: w = {w:g}"))
    table = tables.stacked(dict(simulated) | {f"{label}, theory": x for label, x in theory.items()})
    return Chart(name, _plane(traces, table, height, outcome), table)


def front(
    plans: pd.DataFrame, borda: pd.DataFrame, chosen: tuple[float, float], outcome: Outcome
) -> Chart:
    """The plans are the first trace, so that a click's point index is a plan's."""
    steady = {"selected": {"marker": {"opacity": 1}}, "unselected": {"marker": {"opacity": 1}}}
    traces = [
        _points(plans, "Optimised plans", "Plan", plans.plan)
        | steady
        | {
            "mode": "lines+markers",
            "line": {"color": style.GREEN, "width": 1.5},
            "marker": {"color": style.GREEN, "size": 11, "symbol": "diamond"},
        },
        _points(borda, "Weighted Borda", "w", borda.w)
        | steady
        | {
            "mode": "lines+markers",
            "line": {"color": style.PURPLE, "width": 2},
            "marker": {"size": 5, "color": style.PURPLE},
        },
        _ring(chosen[1], chosen[0], "Chosen") | steady,
    ]
    table = tables.stacked({"Optimised plans": plans, "Weighted Borda": borda})
    return Chart("plans", _plane(traces, table, 440, outcome, zoomed=True), table)


def own_set(
    own: pd.DataFrame, start: pd.DataFrame, consensus: pd.DataFrame, plans: pd.DataFrame
) -> Chart:
    """The axes stay put while the user's point moves from `start`. Beyond, it waits at the edge.

    `own` has no row before the user's first move.
    """
    reach = pd.concat([start.clip(-0.6, 1.6), consensus, plans])[list(own)]
    low, high = reach.min().clip(upper=0), reach.max().clip(lower=1)
    shown = own.clip(low, high, axis=1)
    name = "You" if own.empty or shown.equals(own) else "You (off the chart)"
    rings = [_ring(x.o_keep, x.o_destroy, name) | {"cliponaxis": False} for x in shown.itertuples()]
    traces = [
        _points(rows, name, key, keys)
        | {"mode": "lines+markers", "line": {"color": colour, "width": 1.5}}
        | {"marker": {"color": colour, "size": 6, "symbol": symbol}}
        for rows, name, key, keys, colour, symbol in (
            (consensus, "Consensus", "w", consensus.w, style.PURPLE, "circle"),
            (plans, "Best plans", "Plan", plans.index + 1, style.GREEN, "diamond"),
        )
    ]
    table = tables.stacked({"You": own, "Consensus": consensus, "Best plans": plans})
    figure = _plane([*traces, *rings], pd.DataFrame([low - 0.05, high]), 380, zoomed=True)
    return Chart("sandbox_scores", figure, table)


def _points(rows: pd.DataFrame, name: str, key: str, keys: Any) -> Trace:
    return {
        "type": "scatter",
        "x": rows.o_keep.tolist(),
        "y": rows.o_destroy.tolist(),
        "name": name,
        "text": [f"{key} = {value:g}" for value in keys],
        "hovertemplate": f"{name}<br>%{{text}}<br>{_SCORES}<extra></extra>",
    }


def _ring(x: float, y: float, name: str) -> Trace:
    marker = {"symbol": "circle-open", "size": 22, "color": style.GOLD, "line": {"width": 3.5}}
    return {
        "type": "scatter",
        "mode": "markers",
        "x": [x],
        "y": [y],
        "name": name,
        "marker": marker,
        "hoverinfo": "skip",
        "showlegend": True,
    }


def _plane(
    traces: list[Trace],
    table: pd.DataFrame,
    height: int,
    outcome: Outcome = LARGEST,
    *,
    zoomed: bool = False,
) -> Figure:
    guide = {"type": "scatter", "hoverinfo": "skip", "showlegend": False}
    diagonal = {
        "x": [0, 1],
        "y": [1, 0],
        "mode": "lines",
        "line": {"color": style.GREY, "dash": "dot", "width": 1.5},
    }
    ideal = {
        "x": [1],
        "y": [1],
        "mode": "markers",
        "marker": {"symbol": "star", "size": 16, "color": style.GREY},
    }
    note = {"showarrow": False, "font": {"size": 13, "color": style.GREY}}
    notes = [note | {"x": 1, "y": 1, "text": "ideal", "yanchor": "bottom", "yshift": 6}]
    if not zoomed:
        along = {"x": 0.5, "y": 0.5, "textangle": 45, "xshift": -8, "yshift": -8}
        notes.append(note | along | {"text": "identical layers"})

    def extent(values: Any) -> list[float]:
        low, high = min(np.min(values), 0.9 if zoomed else 0), max(1, np.max(values))
        return [low - 0.04, high + 0.08 * (high - low)]

    def scores(title: str, goal: str, **options: Any) -> dict[str, Any]:
        title += f" ({outcome.name})" * (not outcome.is_the_papers and outcome.name not in SPREADS)
        drawn = axis(title, constrain="domain", showgrid=True, nticks=7, **options)
        drawn["title"]["font"]["color"] = style.COLOURS[goal]
        return drawn

    both = table[["o_keep", "o_destroy"]].stack()
    x, y = (extent(table[score] if zoomed else both) for score in ("o_keep", "o_destroy"))
    square = {"scaleanchor": "x", "scaleratio": (x[1] - x[0]) / (y[1] - y[0])}
    return style.figure(
        [*traces, guide | diagonal, guide | ideal],
        xaxis=scores(
            f"{'Promoting' if outcome is MESSAGE else 'Keeping'} score, O<sub>K</sub>",
            "keep",
            range=x,
        ),
        yaxis=scores(
            "Destroying score, O<sub>D</sub>", "destroy", range=y, constraintoward="top", **square
        ),
        legend=style.LEGEND | {"x": 0.5, "xanchor": "center"},
        annotations=notes,
        showlegend=True,
        height=height,
    )
