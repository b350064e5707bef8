"""The pages, and the ways from one to another. Every way carries the link, so Back can return."""

from typing import Any, NoReturn

import streamlit as st

from multirank_ui.dashboard import visit
from multirank_ui.workspace.link import to_link

PAGES = {
    "Overview": "app.py",
    "Data": "pages/data.py",
    "Consensus": "pages/consensus.py",
    "Removal": "pages/removal.py",
    "Trade-off": "pages/tradeoff.py",
    "Plan": "pages/plan.py",
    "Sandbox": "pages/sandbox.py",
    "Learn": "pages/learn.py",
}


def link_to(page: str, label: str = "", **look: Any) -> None:
    """Show a link to a page."""
    query = to_link(visit.current().workspace)
    st.page_link(PAGES[page], label=label or page, query_params=query, **look)


def go_to(page: str) -> NoReturn:
    """Leave for a page. The last edit's notices go along."""
    state = visit.current()
    state.page = ""
    st.switch_page(PAGES[page], query_params=to_link(state.workspace))
