"""What every page does first: navigation, sidebar and URL.

Each page calls `begin` itself, and there is no `st.navigation`. On a freshly started server,
Streamlit runs a linked page without the entry script, so nothing may depend on that script.
"""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import streamlit as st

from multirank_core._support import phrases
from multirank_ui.dashboard import (
    aim_form,
    browser_habits,
    controls,
    distance_control,
    loading,
    moves,
    partial_rerun,
    read_back,
    sharing,
    show,
    sidebar,
    visit,
    waiting,
)
from multirank_ui.dashboard.visit import Visit
from multirank_ui.figures import style
from multirank_ui.results import cluster, findings
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings.fitting import fitted
from multirank_ui.text import escaping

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
# Streamlit would fetch one of its own icons from the internet.
_ICON = Path(__file__).with_name("icon.svg").read_text(encoding="utf-8")
_STYLE = Path(__file__).with_name("style.css").read_text(encoding="utf-8") + "".join(
    f'[class*="st-key-goal_{goal}"] [data-tag] {{ background: {colour}; }}'
    for goal, colour in style.COLOURS.items()
)


def begin(
    page: str,
    question: str,
    *,
    lead: str = "",
    needs_network: bool = True,
    with_sidebar: bool = True,
    reruns_partly: bool = False,
    form: Callable[[Analysis], None] | None = None,
) -> Analysis:
    """Draw what surrounds a page. With `needs_network`, stop if there is nothing to analyse.

    A page that `reruns_partly` ends with `partial_rerun.draw`. A `form` is drawn even if the
    settings are refused, since it is where they can be mended.
    """
    st.set_page_config(f"{page} · MultiRank", _ICON, layout="wide")
    state = visit.current()
    if state.page != page:
        state.page, state.mounted_charts = page, {}
    st.html(f"<style>{_STYLE}</style>")
    with st.container(key="status"):
        status = st.empty()
        browser_habits.mount()
        if state.has_played or page in ("Sandbox", "Learn"):
            moves.receive(state)
    controls.apply_edits()  # after the moves, which were made on the network before any edit
    browser_habits.follow_back_button(state)
    if state.pending:
        loading.read_pending(state, status)
        status.empty()
    _fit_settings(state)
    distance_control.keep_possible(state)
    analysis = Analysis(
        state.settings,
        state.network,
        state.scores,
        waiting.runner(status),
        cost_table=state.cost_table,
    )
    state.slider_slot = None
    if with_sidebar:
        with st.sidebar:
            slot = sidebar.draw(state)
        if reruns_partly and partial_rerun.is_possible(analysis):
            state.slider_slot = slot
        else:
            sidebar.sliders(slot.container())  # a fragment writes one level down, too
    state.write_url()

    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        for title, path in PAGES.items():
            st.page_link(path, label=title)
        st.space("stretch")
        share = st.button("Share and save", icon=":material/ios_share:")
    st.header(question, anchor=False)
    with st.container():  # one element, however many messages, so that the charts below stay put
        _messages(state)
        with show.explained():
            analysis = replace(analysis, executor=cluster.connect(os.environ.get(cluster.VARIABLE)))
        if share:
            sharing.dialog(state, analysis)
        held = needs_network and read_back.holds_results(state)
        if not held and (names := sidebar.layer_names(state)):
            _ask_for_the_aim(state, names)
            if form:
                form(analysis)
        if needs_network and (held or not _ready(analysis, page, lead)):
            if state.slider_slot is not None:  # the page would have drawn them
                sidebar.sliders(state.slider_slot)
            st.stop()
    return analysis


def _ask_for_the_aim(state: Visit, names: Sequence[str]) -> None:
    """After an upload, until it is answered. Plan has nothing to show before that."""
    s, on_plan = state.settings, state.page == "Plan"
    unasked = state.asks_for_aim and s.source == "upload" and s.destroy is None and s.keep is None
    reading = state.upload.origin if state.upload else None
    in_doubt = reading and (reading.report.doubts or reading.awaits_yes)
    if not unasked or in_doubt or state.page in ("Learn", "Sandbox"):
        return
    if aim_form.invitation(state, names, explained=on_plan):
        st.switch_page(PAGES["Plan"])
    if on_plan:
        st.stop()


def _ready(analysis: Analysis, page: str, lead: str) -> bool:
    if analysis.settings.source == "upload" and analysis.upload is None:
        st.info(
            "This analysis needs your network file: a link carries the settings, but never the "
            "data. Upload it in the sidebar, or see the Data page for a template."
        )
        return False
    with show.explained():
        line = findings.network_line(analysis, first_only=page in ("Plan", "Sandbox"))
        lines = [f"{line} {lead}".strip()] * (page != "Plan")  # there it goes below the answer
        show.notes([*lines, *findings.caveats(analysis)])
        return True
    return False


def _fit_settings(state: Visit) -> None:
    names = sidebar.layer_names(state)
    if names:
        state.settings, dropped = fitted(state.settings, names, state.network, state.scores)
        if dropped:
            shown = ", ".join(dropped[:8]) + ", and more" * (len(dropped) > 8)
            state.notices.append(
                f"Left out of the settings, because this network has none: {shown}."
            )


def _messages(state: Visit) -> None:
    for notice in state.notices:
        st.warning(escaping.markdown(notice))
    state.notices = []
    if (
        state.attempt
        and state.attempt.error
        and (state.settings.source == "upload" or state.page == "Data")
    ):
        names = phrases.listing(file.name for file in state.attempt.files)
        still = (
            " The previous network is still in use."
            if state.upload or state.settings.source != "upload"
            else ""
        )
        st.error(escaping.markdown(f"Could not load {names}. {state.attempt.error}{still}"))
    upload = state.upload
    if state.settings.source == "upload" and upload and state.page not in ("Data", "Learn", "Plan"):
        if state.settings.destroy is None and state.settings.keep is None:
            st.caption("**Choose your goals in the sidebar.** For now, they are a guess.")
        hints = []
        if upload.whole.notes:
            hints.append("Something was set aside or noted while loading.")
        if len(upload.chosen) < len(upload.whole.layers):
            hints.append(
                f"{len(upload.chosen)} of {len(upload.whole.layers):,} layers are analysed."
            )
        if hints:
            st.page_link(
                PAGES["Data"],
                label=" ".join([*hints, "See the Data page."]),
                icon=":material/info:",
            )
