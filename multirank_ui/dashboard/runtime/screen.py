"""Whether the visitor's screen is dark, and whether it is a phone's."""

import streamlit as st

from multirank_ui.dashboard.runtime.components import script
from multirank_ui.results.screen import Screen

_watch = script("screen")


def current() -> Screen:
    """Return the best guess, and mount the script that corrects it.

    Streamlit tells the theme, but may be wrong at first, and does not run the page when it changes.
    """
    seen = (st.session_state.get("script_screen") or {}).get("seen")
    if isinstance(seen, dict):
        st.session_state["screen"] = Screen(bool(seen.get("isDark")), bool(seen.get("isNarrow")))
    is_phone = "Mobi" in st.context.headers.get("User-Agent", "")
    screen: Screen = st.session_state.setdefault(
        "screen", Screen(st.context.theme.type == "dark", is_phone)
    )
    data = {"isDark": screen.is_dark, "isNarrow": screen.is_narrow}
    _watch(key="script_screen", data=data, on_seen_change=lambda: None)
    return screen
