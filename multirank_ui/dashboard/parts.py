"""Parts of a page that follow w and f without the rest of it running again.

Most of a quick redraw would go on sending, and drawing, a sidebar that has not changed. So the
parts and the two sliders are one Streamlit fragment.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_ui.analysis import Analysis, run_quietly
from multirank_ui.dashboard import live, redraw, show, sidebar, visit

Part = tuple[Any, Callable[[Analysis], None]]  # a container, and what fills it


def can_follow(analysis: Analysis) -> bool:
    """Slower work needs the whole page: to ask first, to show progress and to be interrupted."""
    try:
        return (
            redraw.in_browser() and analysis.settings.method == "borda" and live.is_quick(analysis)
        )
    except MultirankError:
        return False


def draw(analysis: Analysis, charts: list[Part], tables: list[Part]) -> None:
    """Everything on the page that depends on w or f. The parts hold no inputs of their own."""
    state = visit.current()
    if state.slider_slot is None:
        _fill([*tables, *charts], analysis)  # tables first, because the charts may take long
        return

    @st.fragment
    def follow() -> None:
        if analysis.settings is state.settings:
            sidebar.sliders(state.slider_slot)
            _fill([*charts, *tables], analysis)
        else:  # a slider has moved, and it is the charts that the visitor waits for
            _fill(
                [*charts, *tables], replace(analysis, settings=state.settings, runner=run_quietly)
            )
            sidebar.sliders(state.slider_slot)
        state.write_url()

    follow()


def _fill(parts: list[Part], analysis: Analysis) -> None:
    for container, part in parts:
        with container, show.explained():
            part(analysis)
