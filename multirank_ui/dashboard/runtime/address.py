"""The address bar, and the browser's Back and Forward."""

import streamlit as st

from multirank_ui.dashboard.runtime.components import script

try:
    from streamlit.runtime.scriptrunner import get_script_run_ctx
except ImportError:  # Back then changes the page, and leaves the settings as they are
    get_script_run_ctx = None  # type: ignore[assignment]

Query = dict[str, list[str]]

_habits = script("habits")


def read() -> Query:
    """Return the parameters that the browser has reported."""
    return {name: st.query_params.get_all(name) for name in st.query_params}


def write(query: Query) -> None:
    """Put these parameters in the address."""
    # What the browser reports may be from before our last change reached it.
    last_written = st.session_state.get("written_query", query)
    if query != read() or query != last_written:
        st.query_params.from_dict(query)
    st.session_state["written_query"] = query


def came_by_back_or_forward() -> bool:
    """Return whether this run follows one of those. Only then is the address newer than we are."""
    context = get_script_run_ctx() if get_script_run_ctx is not None else None
    return bool(getattr(context, "is_history_navigation", False))


def keep_habits() -> None:
    """Mount the script that keeps the history short, and that shows tooltips on a tap."""
    _habits(key="script_habits")
