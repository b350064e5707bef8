"""Handing figures to Streamlit, changing a chart in place, and hearing of clicks on it.

Streamlit discards a Plotly chart and builds another whenever its figure changes, which flickers
and takes most of a redraw. So the chart keeps its first figure, and a small script gives it each
later one. If the script cannot do that, the visitor gets Streamlit's way.
"""

import hashlib
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from plotly.io.json import to_json_plotly

from multirank_ui.dashboard.runtime.components import in_browser, script

Figure = dict[str, Any]
# Takes a point's x, y and customdata, and the numbers of its trace and of the point in that. For a
# click between the lines of a line chart, the customdata and the two numbers are None.
OnClick = Callable[[dict[str, Any]], None]

_script = script("redraw")


class _UnvalidatedFigure(go.Figure):  # type: ignore[misc]
    """Validating and copying take longer than computing. The tests validate every figure."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(layout={"template": {"layout": {}}}, _validate=False)
        self._as_dict = figure
        self._was_read = False

    def to_dict(self) -> Any:
        self._was_read = True
        return self._as_dict

    def draw(self, **options: Any) -> None:
        state = _state()
        st.plotly_chart(self._as_dict if state.validates else self, theme=None, **options)
        if not (state.validates or self._was_read):  # Streamlit reads figures another way
            state.validates, state.redraws_in_place = True, False
            st.rerun()


@dataclass(frozen=True)
class _Mounted:
    """The figure that Streamlit was given, and keeps being given."""

    unchangeable: Any  # what the script cannot bring up to date
    figure: _UnvalidatedFigure
    revision: str


@dataclass
class _State:
    mounted: dict[str, _Mounted] = field(default_factory=dict)  # this page's charts, by key
    redraws_in_place: bool = True
    validates: bool = False


def _state() -> _State:
    state: _State = st.session_state.setdefault("redrawing", _State())
    return state


def forget_charts() -> None:
    """Start afresh, as the browser does on another page."""
    _state().mounted.clear()


def rebuilt(figure: Figure, key: str, config: dict[str, Any], **options: Any) -> None:
    """Draw a chart in Streamlit's way."""
    _UnvalidatedFigure(_packed(figure)).draw(key=key, config=config, **options)


def in_place(
    figure: Figure, key: str, config: dict[str, Any], on_click: OnClick | None = None
) -> None:
    """Draw a chart, or bring the one that is there up to date."""
    state, script_key = _state(), f"script_redraw_{key}"
    if not in_browser():
        rebuilt(figure, key, config)
        return
    data: dict[str, Any] = {"key": key, "takesClicks": on_click is not None}
    if state.redraws_in_place:
        if on_click and _is_line_chart(figure):
            anywhere = {"clickanywhere": True, "hoveranywhere": True}
            figure = figure | {"layout": figure["layout"] | anywhere}
        data |= _draw_first_figure(_packed(figure), key, config)
    else:
        rebuilt(figure, key, config)

    def clicked() -> None:
        if on_click and (point := st.session_state[script_key].get("click")):
            on_click(point)

    def failed() -> None:
        state.redraws_in_place = False

    _script(key=script_key, data=data, on_failed_change=failed, on_click_change=clicked)


def _draw_first_figure(figure: Figure, key: str, config: dict[str, Any]) -> dict[str, Any]:
    """Give Streamlit the figure that it already has, and return the latest for the script."""
    axes = {name: part for name, part in figure["layout"].items() if name[1:5] == "axis"}
    has_fixed_axes = bool(axes) and all("range" in axis for axis in axes.values())
    looks = _all_but_points(figure) if has_fixed_axes else None
    traces = to_json_plotly(figure["data"])
    # Plotly leaves the traces alone while this stays the same, as it does when only a mark moves.
    figure["layout"]["datarevision"] = _digest(traces)
    layout = to_json_plotly(figure["layout"])
    stamp = {"revision": _digest(layout), "looks": looks}

    # Streamlit fixes the height at the start, and Plotly the ranges that it resets to. A trace
    # that became another kind would leave its old line behind.
    kinds = [(trace["type"], trace.get("mode"), trace.get("fill")) for trace in figure["data"]]
    unchangeable = config, figure["layout"]["height"], repr(axes), kinds
    mounted = _state().mounted
    if key not in mounted or mounted[key].unchangeable != unchangeable:
        # Not under `meta`, because Plotly draws everything again when that changes.
        stamped = figure["layout"] | {"stamp": stamp | {"first": stamp["revision"]}}
        first = _UnvalidatedFigure(figure | {"layout": stamped})
        mounted[key] = _Mounted(unchangeable, first, _digest(layout))
    mounted[key].figure.draw(key=key, config=config)
    return {"traces": traces, "layout": layout, "stamp": stamp | {"first": mounted[key].revision}}


def _is_line_chart(figure: Figure) -> bool:
    return all(trace["type"] == "scatter" for trace in figure["data"])


def _all_but_points(figure: Figure) -> str | None:
    """Return a digest of all of a line chart but its points. While it stays, only they move."""
    if not _is_line_chart(figure):
        return None
    looks = [trace | {"x": None, "y": None} for trace in figure["data"]]
    return _digest(to_json_plotly([looks, figure["layout"]]))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _packed(part: Any) -> Any:
    """Return it with long arrays as Plotly's typed ones, which are much quicker to write."""
    if isinstance(part, dict):
        return {name: _packed(value) for name, value in part.items()}
    if isinstance(part, list) and part and isinstance(part[0], dict):
        return list(map(_packed, part))
    if isinstance(part, np.ndarray) and part.ndim == 1 and part.dtype.str == "<f4":
        return {"dtype": "f4", "bdata": b64encode(part.tobytes()).decode()}
    return part
