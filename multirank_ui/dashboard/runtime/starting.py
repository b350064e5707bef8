"""What the first visitor of a server sets off, and sees meanwhile."""

import gc
import importlib

import streamlit as st

_HIDDEN = {"visible": False}
_BLANK_CHART = {
    "data": [{"y": []}],
    "layout": {"template": {"layout": {}}, "height": 10, "xaxis": _HIDDEN, "yaxis": _HIDDEN},
}


def load(module: str) -> None:
    """Import a module under a spinner. Meanwhile, a blank chart has the browser load Plotly."""
    # Importing and compiling make millions of objects, which the collector would keep scanning.
    gc.set_threshold(50_000)
    with st.spinner("Starting MultiRank…"):
        place = st.empty()
        place.plotly_chart(_BLANK_CHART, theme=None, config={"staticPlot": True})
        importlib.import_module(module)
        place.empty()
