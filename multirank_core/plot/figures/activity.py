"""How much was recorded in each layer, over time."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Floats
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex
from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import Figure, Layout, Style, Trace
from multirank_core.plot.theme import faded

_MOST_BINS = 120
_MOST_PANELS = 6
_HOVER = "%{y:,} from %{x}<extra></extra>"
_DAY = 86_400
_CALENDAR_STEPS = {
    "second": 1,
    "10 seconds": 10,
    "minute": 60,
    "5 minutes": 300,
    "15 minutes": 900,
    "hour": 3600,
    "3 hours": 3 * 3600,
    "6 hours": 6 * 3600,
    "day": _DAY,
    "week": 7 * _DAY,
    "4 weeks": 28 * _DAY,
}


class Activity(NamedTuple):
    """The rows of a log, counted in equal steps of time.

    Attributes:
        counts: A column for each timed layer, indexed by the start of each step.
        step: The length of a step, in the log's unit; for dates, in seconds.
        step_name: That length in words, such as "day".
    """

    counts: pd.DataFrame
    step: float
    step_name: str


def count_activity(net: Multiplex) -> Activity:
    """Count each timed layer's rows in round steps of time, no finer than the log's own."""
    times = {layer.name: layer.times for layer in net.layers if layer.times is not None}
    distinct = np.unique(np.concatenate([np.empty(0), *times.values()]))
    if not len(distinct):
        raise InputError("No row of this network has a time. Read it from a table that has one.")
    is_dated = any(layer.log.dated for layer in net.layers if layer.log)
    # A step finer than the log's own would leave every other bar empty.
    resolution = np.diff(distinct).min() if len(distinct) > 1 else 1
    step, step_name = _round_step(max(np.ptp(distinct) / _MOST_BINS, resolution), is_dated)

    first, last = _step_numbers(distinct[[0, -1]], step)
    n_steps = int(last - first) + 1
    counts = {
        name: np.bincount((_step_numbers(own, step) - first).astype(np.int64), minlength=n_steps)
        for name, own in times.items()
    }
    starts: Any = (first + np.arange(n_steps)) * step
    if is_dated:
        starts = starts.astype(np.int64).astype("datetime64[s]").astype("datetime64[us]")
    return Activity(pd.DataFrame(counts, pd.Index(starts, name="time")), step, step_name)


def activity_bars(
    activity: Activity,
    style: Style,
    *,
    goals: Mapping[str, str] | None = None,
    period: tuple[Any, Any] = (None, None),
) -> Figure:
    """Draw a row of bars for each layer, on one axis of time. Dragging selects a span of it.

    `goals` gives a layer's goal by its name. Whatever lies outside `period`, a start and a stop of
    the index's kind, is veiled. With many layers, the least active are summed in the last row.
    """
    counts = _fewer_layers(activity.counts)
    is_dated = isinstance(counts.index, pd.DatetimeIndex)
    starts = counts.index.to_numpy()
    step: Any = np.timedelta64(round(activity.step), "s") if is_dated else activity.step
    whole_span = [_as_coordinate(starts[0]), _as_coordinate(starts[-1] + step)]
    usual_height = 70 + max(150, 88 * counts.shape[1])
    headroom = 26 * counts.shape[1] / ((style.height or usual_height) - 70)
    panels = canvas.panels(counts.shape[1], 1, gutter=0, headroom=min(headroom, 0.6))

    traces: list[Trace] = []
    layout: Layout = {"annotations": []}
    names = text.without_shared_prefix(list(counts.columns))
    for layer, name, panel in zip(counts.columns, names, panels, strict=True):
        goal = (goals or {}).get(layer)
        width = activity.step * 1000 if is_dated else activity.step  # Plotly counts milliseconds.
        bars = {
            "type": "bar",
            "x": [_as_coordinate(start) for start in starts],
            "y": counts[layer].tolist(),
            "offset": 0,
            "width": 0.9 * width,
            "marker": {"color": style.theme.goal_colour(goal), "line": {"width": 0}},
            "unselected": {"marker": {"opacity": 1}},
            "hovertemplate": f"<b>{text.label(layer, 60)}</b><br>{_HOVER}",
        }
        traces += panel.place([bars])
        x_axis = canvas.axis(
            f"Time, with the links recorded per {activity.step_name}" if panel.ends_column else "",
            style,
            type="date" if is_dated else "linear",
            range=whole_span,
            showticklabels=panel.ends_column,
            showgrid=False,
            exponentformat="none",
            matches="x" if panel.suffix else None,
        )
        layout |= panel.axes(
            x_axis,
            canvas.axis("", style, nticks=4, tickformat=",", showline=False, fixedrange=True),
        )
        title = canvas.layer_title(name, goal, style, style.width - 160, most_lines=1)
        layout["annotations"].append(panel.title(title))

    veiled = [(whole_span[0], period[0]), (period[1], whole_span[1])]
    layout["shapes"] = [
        _veil(start, stop, style) for start, stop in veiled if None not in (start, stop)
    ]
    selecting = {"dragmode": "select", "selectdirection": "h"}
    return canvas.figure(traces, style, usual_height, showlegend=False, **selecting, **layout)


def _round_step(least: float, is_dated: bool) -> tuple[float, str]:
    """Return the shortest round step that is no shorter than `least`, and its name."""
    if is_dated:
        for name, seconds in _CALENDAR_STEPS.items():
            if seconds >= least:
                return seconds, name
        days, _ = _round_step(least / _DAY, is_dated=False)
        return days * _DAY, f"{days:,.0f} days"
    power = 10.0 ** math.floor(math.log10(least))
    step = next(digit * power for digit in (1, 2, 5, 10) if digit * power >= least * (1 - 1e-9))
    return step, "unit" if step == 1 else f"{step:,.10g} units"


def _step_numbers(times: Floats, step: float) -> Floats:
    return np.floor(times / step * (1 + 1e-15))  # 0.3 / 0.1 falls just short of 3.


def _fewer_layers(counts: pd.DataFrame) -> pd.DataFrame:
    if counts.shape[1] <= _MOST_PANELS:
        return counts
    is_shown = counts.columns.isin(counts.sum().nlargest(_MOST_PANELS - 1).index)
    others = counts.loc[:, ~is_shown]
    return counts.loc[:, is_shown].assign(**{f"{others.shape[1]} other layers": others.sum(axis=1)})


def _as_coordinate(time: Any) -> Any:
    """Return a number as a float, and a date as the text that Plotly reads."""
    return float(time) if isinstance(time, int | float) else str(time)


def _veil(start: Any, stop: Any, style: Style) -> Layout:
    return {
        "type": "rect",
        "xref": "x",
        "x0": _as_coordinate(start),
        "x1": _as_coordinate(stop),
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "fillcolor": faded(style.theme.paper, 0.72),
        "line": {"width": 0},
    }
