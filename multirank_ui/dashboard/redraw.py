"""Handing figures to Streamlit, and changing a chart in place.

Streamlit discards a Plotly chart and builds another whenever its figure changes, which flickers
and takes most of a redraw. So the chart keeps its first figure, and a small script (redraw.js)
gives it each later one. If the script cannot do that, the visitor gets Streamlit's way.
"""

import hashlib
from base64 import b64encode
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from plotly.io.json import to_json_plotly

from multirank_ui.dashboard import visit
from multirank_ui.figures.style import Figure

_script = st.components.v2.component(
    "multirank_redraw",
    js=Path(__file__).with_name("redraw.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


class _UnvalidatedFigure(go.Figure):  # type: ignore[misc]
    """Validating and copying take longer than computing. The tests validate every figure."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(layout={"template": {"layout": {}}}, _validate=False)
        self._as_dict, self._was_read = figure, False

    def to_dict(self) -> Any:
        self._was_read = True
        return self._as_dict

    def draw(self, **options: Any) -> None:
        state = visit.current()
        st.plotly_chart(self._as_dict if state.validates_figures else self, **options)
        if not (state.validates_figures or self._was_read):  # Streamlit reads figures another way
            state.validates_figures, state.redraws_in_place = True, False
            st.rerun()


@dataclass(frozen=True)
class _MountedChart:
    """The figure that Streamlit was given, and keeps being given."""

    unchangeable: Any  # what the script cannot bring up to date
    figure: _UnvalidatedFigure
    revision: str


def in_browser() -> bool:
    return bool(st.context.timezone)  # which only a browser reports


def rebuilt(figure: Figure, key: str, config: dict[str, Any], **options: Any) -> None:
    """Streamlit's way."""
    _UnvalidatedFigure(_packed(figure)).draw(key=key, config=config, **options)


def in_place(figure: Figure, key: str, config: dict[str, Any]) -> None:
    state = visit.current()
    if not (state.redraws_in_place and in_browser()):
        rebuilt(figure, key, config)
        return
    figure = _packed(figure)
    axes = {name: part for name, part in figure["layout"].items() if name[1:5] == "axis"}
    fixed = bool(axes) and all("range" in axis for axis in axes.values())
    looks = _all_but_points(figure) if fixed else None
    traces = to_json_plotly(figure["data"])
    # Plotly leaves the traces alone while this stays the same, as it does when only a mark moves.
    figure["layout"]["datarevision"] = _digest(traces)
    layout = to_json_plotly(figure["layout"])
    revision = _digest(layout)
    stamp = {"revision": revision, "looks": looks}
    # Streamlit fixes the height at the start, and Plotly the ranges that it resets to. A trace
    # that became another kind would leave its old line behind.
    kinds = [(trace["type"], trace.get("mode"), trace.get("fill")) for trace in figure["data"]]
    unchangeable = config, figure["layout"]["height"], repr(axes), kinds
    first = state.mounted_charts.get(key)
    if first is None or first.unchangeable != unchangeable:
        # Not under `meta`, because Plotly draws everything again when that changes.
        stamped = figure["layout"] | {"stamp": stamp | {"first": revision}}
        first = _MountedChart(
            unchangeable, _UnvalidatedFigure(figure | {"layout": stamped}), revision
        )
        state.mounted_charts[key] = first
    first.figure.draw(key=key, config=config)
    stamp["first"] = first.revision
    _script(
        key=f"redraw_{key}",
        data={"key": key, "traces": traces, "layout": layout, "stamp": stamp},
        on_failed_change=lambda: setattr(state, "redraws_in_place", False),
    )


def _all_but_points(figure: Figure) -> str | None:
    """Stands for all of a line chart but its points. While it stays, only they need drawing."""
    if any(trace["type"] != "scatter" for trace in figure["data"]):
        return None
    looks = [trace | {"x": None, "y": None} for trace in figure["data"]]
    return _digest(to_json_plotly([looks, figure["layout"]]))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _packed(part: Any) -> Any:
    """With long arrays as Plotly's typed ones, which are much quicker to write than decimals."""
    if isinstance(part, dict):
        return {name: _packed(value) for name, value in part.items()}
    if isinstance(part, list) and part and isinstance(part[0], dict):
        return list(map(_packed, part))
    if isinstance(part, np.ndarray) and part.ndim == 1 and part.dtype.str == "<f4":
        return {"dtype": "f4", "bdata": b64encode(part.tobytes()).decode()}
    return part
