"""The Streamlit side of the pages. No other package imports streamlit.

Visitors run in threads, and threads that import different modules at once can be handed a
half-loaded one. So every page imports this package first, and Python's lock on it makes the
others wait while the first visitor loads everything.
"""

import gc
import importlib

import streamlit as st


def _load_everything() -> None:
    """Import all that the pages need. Meanwhile, a blank chart has the browser load Plotly."""
    hidden = {"visible": False}
    layout = {"template": {"layout": {}}, "height": 10, "xaxis": hidden, "yaxis": hidden}
    place = st.empty()
    blank = {"data": [{"y": []}], "layout": layout}
    place.plotly_chart(blank, theme=None, config={"staticPlot": True})
    importlib.import_module("multirank_ui.dashboard.shell")
    place.empty()


# Importing and compiling make millions of objects, which the collector would keep scanning.
gc.set_threshold(50_000)
with st.spinner("Starting MultiRank…"):
    _load_everything()
