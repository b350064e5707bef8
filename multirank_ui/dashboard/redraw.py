"""Handing figures to Streamlit, and changing a chart in place.

Streamlit discards a Plotly chart and builds another whenever its figure changes, which flickers
and takes most of a redraw. So the chart keeps its first figure, and a small script (redraw.js)
gives it each later one. If the script cannot do that, the visitor gets Streamlit's way.
"""

import hashlib
import time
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


class _Unchanging(go.Figure):  # type: ignore[misc]
    """Validating and copying take longer than computing. The tests validate every figure."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(layout={"template": {"layout": {}}}, _validate=False)
        self._as_dict = figure

    def to_dict(self) -> Any:
        return self._as_dict


@dataclass(frozen=True)
class _First:
    frame: Any
    figure: _Unchanging
    revision: str


def in_browser() -> bool:
    return bool(st.context.timezone)  # which only a browser reports


def rebuilt(figure: Figure, key: str, config: dict[str, Any], **options: Any) -> None:
    """Streamlit's way."""
    st.plotly_chart(_Unchanging(_packed(figure)), key=key, config=config, **options)


def animation(figure: Figure, key: str, config: dict[str, Any]) -> None:
    """Drawing one stalls the browser, so the charts above it, and any next move, go first."""
    if in_browser():
        time.sleep(0.4)
    rebuilt(figure, key, config)


def in_place(figure: Figure, key: str, config: dict[str, Any]) -> None:
    state = visit.current()
    if not (state.redraws_in_place and in_browser()):
        rebuilt(figure, key, config)
        return
    figure = _packed(figure)
    spec = to_json_plotly(figure)
    revision = hashlib.sha256(spec.encode()).hexdigest()
    # Streamlit fixes the height at the start, and Plotly the ranges that it resets to. A trace
    # that became another kind would leave its old line behind.
    kinds = [(trace["type"], trace.get("mode"), trace.get("fill")) for trace in figure["data"]]
    axes = {name: part for name, part in figure["layout"].items() if name[1:5] == "axis"}
    frame = config, figure["layout"]["height"], repr(axes), kinds
    first = state.first_figures.get(key)
    if first is None or first.frame != frame:
        marked = figure["layout"] | {"meta": {"first": revision, "revision": revision}}
        first = _First(frame, _Unchanging(figure | {"layout": marked}), revision)
        state.first_figures[key] = first
    st.plotly_chart(first.figure, key=key, config=config)
    _script(
        key=f"redraw_{key}",
        data={"key": key, "spec": spec, "revision": revision, "first": first.revision},
        on_failed_change=lambda: setattr(state, "redraws_in_place", False),
    )


def _packed(part: Any) -> Any:
    """With long arrays as Plotly's typed ones, which are much quicker to write than decimals."""
    if isinstance(part, dict):
        return {name: _packed(value) for name, value in part.items()}
    if isinstance(part, list) and part and isinstance(part[0], dict):
        return list(map(_packed, part))
    if isinstance(part, np.ndarray) and part.ndim == 1 and part.dtype.str in ("<f4", "|u1"):
        return {"dtype": part.dtype.str[1:], "bdata": b64encode(part.tobytes()).decode()}
    return part
