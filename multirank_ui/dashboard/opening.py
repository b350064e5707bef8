"""What a page does before its other imports, which take seconds on a fresh server."""

import gc
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

_STYLE = Path(__file__).with_name("style.css").read_text(encoding="utf-8")


def prepare() -> None:
    # Importing and compiling make millions of objects, which the collector would keep scanning.
    gc.set_threshold(50_000)
    st.html(f"<style>{_STYLE}</style>")
    preload = st.container(key="preload")
    if "visit" not in st.session_state:
        # With an empty chart, the browser loads Plotly while the server works on the real ones.
        hidden = {"visible": False}
        layout = {"template": {"layout": {}}, "height": 10, "xaxis": hidden, "yaxis": hidden}
        preload.plotly_chart(go.Figure(layout=layout, _validate=False), config={"staticPlot": True})
    # Two visitors import in two threads, and Python can hand out a half-loaded module when they
    # enter a package by different submodules. Here, both wait until the core is whole.
    import multirank_core  # noqa: F401
