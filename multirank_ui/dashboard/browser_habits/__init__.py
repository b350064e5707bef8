"""What visitors expect of any web page, and Streamlit leaves out: Back, and tooltips by touch."""

from pathlib import Path

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from multirank_ui.dashboard.visit import PAGE_VIEWS, Visit

_script = st.components.v2.component(
    "multirank_browser_habits",
    js="\n".join(
        Path(__file__).with_name(f"{name}.js").read_text(encoding="utf-8")
        for name in ("history", "chart_taps", "mount")
    ),
    isolate_styles=False,
)


def mount() -> None:
    _script(key="browser_habits", data=[name for names in PAGE_VIEWS.values() for name in names])


def follow_back_button(visit: Visit) -> None:
    """After Back or Forward, show the lesson or view in the address. The settings stay.

    On other runs the address may be older than our last change to it, and so cannot be trusted.
    """
    if getattr(get_script_run_ctx(), "is_history_navigation", False):
        names = PAGE_VIEWS.get(visit.page, ())
        visit.views |= {name: st.query_params[name] for name in names if name in st.query_params}
