"""What a page does before its other imports, which take seconds on a fresh server."""

import gc
import importlib
import threading
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

_STYLE = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
_importing = threading.Lock()


def prepare() -> None:
    # Importing and compiling make millions of objects, which the collector would keep scanning.
    gc.set_threshold(50_000)
    st.html(f"<style>{_STYLE}</style>")
    preload = st.container(key="preload")
    if "visit" in st.session_state:
        return
    # Visitors run in threads, and one that arrived during another's imports could be handed a
    # half-loaded module.
    with _importing:
        # With an empty chart, the browser loads Plotly while the server works on the real ones.
        hidden = {"visible": False}
        layout = {"template": {"layout": {}}, "height": 10, "xaxis": hidden, "yaxis": hidden}
        preload.plotly_chart(go.Figure(layout=layout, _validate=False), config={"staticPlot": True})
        importlib.import_module("multirank_ui.dashboard.shell")
