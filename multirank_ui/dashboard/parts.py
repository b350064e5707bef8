"""Parts of a page that follow w and f without the rest of it running again.

Most of a quick redraw would go on sending, and drawing, a sidebar that has not changed. So the
parts and the two sliders are one Streamlit fragment.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_ui.dashboard import live, redraw, show, sidebar, visit
from multirank_ui.results.analysis import Analysis, run_quietly

Part = tuple[Any, Callable[[Analysis], None]]  # a container, and what fills it


def can_follow(analysis: Analysis) -> bool:
    """Slower work needs the whole page: to ask first, to show progress and to be interrupted."""
    try:
        return (
            redraw.in_browser() and analysis.settings.method == "borda" and live.is_quick(analysis)
        )
    except MultirankError:
        return False


def begin(slot: Any, *, follows: bool) -> None:
    """Draw the sliders in the sidebar's `slot`, or leave that to `draw` if the page `follows`."""
    visit.current().slider_slot = slot if follows else None
    if not follows:
        sidebar.sliders(slot.container())  # a fragment writes one level down, too


def draw(analysis: Analysis, charts: list[Part], tables: list[Part]) -> None:
    """Everything on the page that depends on w or f. The parts hold no inputs of their own."""
    state = visit.current()
    if state.slider_slot is None:
        # Tables first, because the charts may take long.
        wanted = charts if state.early else [*tables, *charts]
        _fill([(place.container(), part) for place, part in wanted], analysis)
        return
    settings = state.settings

    @st.fragment
    def follow() -> None:
        if state.settings is settings:
            sidebar.sliders(state.slider_slot)
            _fill([*charts, *tables], analysis)
        else:  # a slider has moved, and it is the charts that the visitor waits for
            moved = replace(analysis, settings=state.settings, runner=run_quietly)
            _fill([*charts, *tables], moved)
            sidebar.sliders(state.slider_slot)
        state.write_url()

    follow()


def _fill(parts: list[Part], analysis: Analysis) -> None:
    for container, part in parts:
        with container, show.explained():
            part(analysis)
