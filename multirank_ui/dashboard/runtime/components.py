"""The small scripts that run in the browser beside Streamlit's own."""

from pathlib import Path
from typing import Any

import streamlit as st

_SCRIPTS = Path(__file__).with_name("scripts")


def script(name: str) -> Any:
    """Return the function that mounts a script. It draws nothing, and may reach the whole page."""
    source = (_SCRIPTS / f"{name}.js").read_text(encoding="utf-8")
    return st.components.v2.component(f"multirank_{name}", js=source, isolate_styles=False)


def in_browser() -> bool:
    """Return whether a real browser is connected. Only that reports a time zone."""
    return bool(st.context.timezone)
