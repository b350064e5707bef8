"""When w or f moves, run again only the sections of a page that depend on them.

Most of a quick redraw would go on sending, and drawing, a sidebar that has not changed. So the
sections and the two sliders are one Streamlit fragment.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from multirank_core import MultirankError
from multirank_core._support.parallel import is_lost
from multirank_ui.dashboard import controls, ensemble_charts, redraw, show, sidebar, visit
from multirank_ui.results.analysis import Analysis, run_quietly

Section = tuple[Any, Callable[[Analysis], None]]  # a container, and what fills it


def is_possible(analysis: Analysis) -> bool:
    """Slower work needs the whole page: to ask first, to show progress and to be interrupted."""
    try:
        quick = analysis.settings.method == "borda" and ensemble_charts.is_quick(analysis)
    except MultirankError:
        return False
    return quick and redraw.in_browser()


def draw(analysis: Analysis, sections: list[Section]) -> None:
    """Fill, in order, everything that depends on w or f. Sections hold no inputs of their own."""
    state = visit.current()
    if state.slider_slot is None:
        _fill([(place.container(), fill) for place, fill in sections], analysis)
        return
    settings = state.settings

    @st.fragment
    def sliders_and_sections() -> None:
        if controls.apply_edits() - {"w", "f"}:  # another control's change came with a slider's
            st.rerun()
        if is_lost(analysis.executor):  # only a whole run connects again
            st.rerun()
        if state.settings is settings:
            sidebar.sliders(state.slider_slot)
            _fill(sections, analysis)
        else:  # a slider has moved, and it is the charts that the visitor waits for
            _fill(sections, replace(analysis, settings=state.settings, runner=run_quietly))
            sidebar.sliders(state.slider_slot)
        state.write_url()

    sliders_and_sections()


def _fill(sections: list[Section], analysis: Analysis) -> None:
    for container, fill in sections:
        with container, show.explained():
            fill(analysis)
