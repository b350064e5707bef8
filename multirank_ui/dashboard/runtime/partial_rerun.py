"""Run only some sections of a page again, when only their inputs have changed.

Most of a quick redraw would go on sending, and drawing, a sidebar that has not changed. So the
sections and their controls are one Streamlit fragment, which writes into containers outside it.
"""

from collections.abc import Callable

import streamlit as st


def draw(first_time: Callable[[], None], again: Callable[[], bool]) -> None:
    """Call `first_time` now, and `again` whenever one of the controls that they draw is used.

    If `again` returns False, the change was not for the sections alone, and the whole page runs.
    """
    has_drawn = False

    @st.fragment
    def sections() -> None:
        nonlocal has_drawn
        if not has_drawn:
            has_drawn = True
            first_time()
        elif not again():
            st.rerun()

    sections()
