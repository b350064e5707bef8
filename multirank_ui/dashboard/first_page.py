"""A server's first Overview runs twice, and the first run shows one realisation.

That needs nothing compiled. Its sidebar comes last, so that the browser draws the charts before
it loads any widget.
"""

import itertools
from contextlib import suppress

import streamlit as st

from multirank_core import MultirankError
from multirank_ui.dashboard import parts, sidebar, visit
from multirank_ui.results.analysis import Analysis

_pages_drawn = itertools.count()


def begin(analysis: Analysis, *, eligible: bool) -> Analysis:
    state = visit.current()
    state.early = eligible and not next(_pages_drawn) and analysis.settings.realizations > 1
    if not state.early:
        return analysis
    state.slider_slot = None
    return analysis.replace(realizations=1)


def end(analysis: Analysis) -> None:
    """Follow an early result with the full one."""
    state = visit.current()
    if not state.early:
        return
    with st.sidebar:
        parts.begin(sidebar.draw(state), follows=False)
    # Worked out now, because the next run would fade the early charts while it compiled.
    full = analysis.replace(realizations=state.settings.realizations)
    with suppress(MultirankError):  # the next run explains it
        full.curves()
        full.tradeoff()
    st.rerun()
