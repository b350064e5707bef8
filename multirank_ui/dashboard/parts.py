"""Parts of a page that follow w and f without the rest of it running again.

Most of a quick redraw would go on sending, and drawing, a sidebar that has not changed. So the
parts and the two sliders are one Streamlit fragment.
"""

import itertools
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from multirank_core import MultirankError, cold_start
from multirank_ui.analysis import Analysis, run_quietly
from multirank_ui.dashboard import live, redraw, show, sidebar, visit

Part = tuple[Any, Callable[[Analysis], None]]  # a container, and what fills it
_pages_drawn = itertools.count()


def _can_follow(analysis: Analysis) -> bool:
    """Slower work needs the whole page: to ask first, to show progress and to be interrupted."""
    try:
        return (
            redraw.in_browser() and analysis.settings.method == "borda" and live.is_quick(analysis)
        )
    except MultirankError:
        return False


def begin(analysis: Analysis, slot: Any, *, has_parts: bool) -> Analysis:
    """Draw the sliders in the sidebar's `slot`, unless `draw` is going to.

    A server's first page shows one realisation first, because that needs nothing compiled.
    """
    state = visit.current()
    follows = has_parts and _can_follow(analysis)
    state.early = follows and not next(_pages_drawn) and analysis.settings.realizations > 1
    state.slider_slot = slot if follows else None
    if state.slider_slot is None:
        sidebar.sliders(slot.container())  # a fragment writes one level down, too
    if not state.early:
        return analysis
    cold_start.allow_plain_work()
    return analysis.but(realizations=1)


def draw(analysis: Analysis, charts: list[Part], tables: list[Part]) -> None:
    """Everything on the page that depends on w or f. The parts hold no inputs of their own."""
    state = visit.current()
    if state.slider_slot is None:
        # Tables first, because the charts may take long.
        _fill([(place.container(), part) for place, part in [*tables, *charts]], analysis)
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
    if state.early:
        cold_start.allow_plain_work(0)
        st.rerun()


def _fill(parts: list[Part], analysis: Analysis) -> None:
    for container, part in parts:
        with container, show.explained():
            part(analysis)
