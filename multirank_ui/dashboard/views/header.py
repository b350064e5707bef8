"""The top of every page: the way to the other pages, Undo and Redo, and the page's question."""

from typing import Any

import streamlit as st

from multirank_ui.dashboard import navigation, visit
from multirank_ui.text import escaping


def draw() -> tuple[Any, bool]:
    """Draw the header. Return the slot for `undo_and_redo`, and whether Share was pressed."""
    with st.container(horizontal=True, gap=None, vertical_alignment="center", key="header"):
        for page in navigation.PAGES:
            navigation.link_to(page)
        st.space("stretch")
        undo_slot = st.container(width="content", key="undo_slot")
        return undo_slot, st.button("Share and save", icon=":material/ios_share:", type="tertiary")


def undo_and_redo() -> None:
    """Draw the two buttons. Each says which change it would take back or make again."""
    state = visit.current()
    buttons = (
        ("Undo", state.history.past, state.request_undo),
        ("Redo", state.history.future, state.request_redo),
    )
    with st.container(horizontal=True, gap="small", width="content"):
        for label, steps, request in buttons:
            st.button(
                label,
                key=label.lower(),
                icon=f":material/{label.lower()}:",
                type="tertiary",
                disabled=not steps,
                on_click=request,
                help=escaping.markdown(f"{label} {steps[-1].change}") if steps else None,
            )


def title(question: str, lead: str, about: str) -> Any:
    """Draw the page's question, and a line on its network. Return the room beside the question."""
    with st.container(horizontal=True, vertical_alignment="center", key="title"):
        st.header(question, anchor=False, width="content")
        st.space("stretch")
        beside = st.container(horizontal=True, width="content", gap="xsmall")
    with st.container(key="about"):
        if lead:
            st.caption(f"**{lead}** {escaping.markdown(about)}")
        elif about:
            st.caption(escaping.markdown(about))
    return beside
