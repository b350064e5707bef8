"""A server's first Overview shows one realisation first, because that needs nothing compiled."""

import itertools

import streamlit as st

from multirank_core import cold_start
from multirank_ui.analysis import Analysis
from multirank_ui.dashboard import visit

_pages_drawn = itertools.count()


def begin(analysis: Analysis, *, eligible: bool) -> Analysis:
    state = visit.current()
    state.early = eligible and not next(_pages_drawn) and analysis.settings.realizations > 1
    if not state.early:
        return analysis
    cold_start.allow_plain_work()
    return analysis.but(realizations=1)


def end() -> None:
    """Follow an early result with the full one."""
    if visit.current().early:
        cold_start.allow_plain_work(0)
        st.rerun()
