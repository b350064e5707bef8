"""What surrounds every page: the edits, the address, the header, the sidebar and the notices.

Each page calls `begin` itself, and there is no `st.navigation`. On a freshly started server,
Streamlit runs a linked page without the entry script, so nothing may depend on that script.
"""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import streamlit as st

from multirank_core.toolkit import is_lost, watch
from multirank_ui.dashboard import navigation, show, visit
from multirank_ui.dashboard.forms import sharing, sidebar
from multirank_ui.dashboard.forms.sidebar import EVERYTHING, Offer
from multirank_ui.dashboard.runtime import address, partial_rerun, redraw, screen, waiting, widgets
from multirank_ui.dashboard.runtime.components import in_browser
from multirank_ui.dashboard.views import curves, header
from multirank_ui.dashboard.visit import Visit
from multirank_ui.results import Analysis, cluster, provenance
from multirank_ui.results.analysis import run_quietly
from multirank_ui.text import advice, escaping
from multirank_ui.workspace import Workspace
from multirank_ui.workspace.link import to_link

Section = tuple[Any, Callable[[Analysis], None]]  # a container, and what fills it

_FOLDER = Path(__file__).parent
# As text, since Streamlit would fetch one of its own icons from the internet.
_ICON = (_FOLDER / "icon.svg").read_text(encoding="utf-8")
_LOGO = (_FOLDER / "logo.svg").read_text(encoding="utf-8")
_STYLE = (_FOLDER / "runtime" / "style.css").read_text(encoding="utf-8")


@dataclass(frozen=True)
class Page:
    """A page that has begun."""

    analysis: Analysis
    offer: Offer | None
    slider_slot: Any
    undo_slot: Any
    beside_title: Any = None

    def require_results(self) -> Analysis:
        """Return the analysis. If it can give no results, say why and end the page."""
        with st.container():
            has_results = self._has_results()
        if not has_results:
            self.draw_sliders_and_undo()
            st.stop()
        return self.analysis

    def _has_results(self) -> bool:
        if self.analysis.workspace.awaits_file:
            return False
        with show.explained():
            show.notes(map(advice.for_page, provenance.caveats(self.analysis)))
            return True
        return False

    def waiting_in(self, status: Any, ask_above: float) -> Analysis:
        """Return the analysis with its progress bar in another place, and another patience."""
        runner = waiting.PageRunner(status, _subject(self.analysis.workspace), ask_above)
        return replace(self.analysis, runner=runner)

    def follow_sliders(self, sections: Sequence[Section], *, is_quick: bool = True) -> None:
        """Fill, in order, all that depends on w or f. When they move, little else runs again."""

        def fill(analysis: Analysis) -> None:
            for container, draw in sections:
                with container, show.explained():
                    draw(analysis)

        def first_time() -> None:
            self.draw_sliders_and_undo()
            fill(self.analysis)

        def again() -> bool:
            state = visit.current()
            had_notices = bool(state.resets or state.refusal)
            _take_input(state, status=None)
            needs_page = (
                had_notices or state.resets or state.refusal or is_lost(self.analysis.executor)
            )
            if needs_page or not _differ_in_sliders_only(self.analysis.workspace, state.workspace):
                return False
            # The charts come first, since they are what the visitor waits for.
            fill(replace(self.analysis, workspace=state.workspace, runner=run_quietly))
            self.draw_sliders_and_undo()
            address.write(to_link(state.workspace))
            return True

        if is_quick and in_browser() and curves.follows_quickly(self.analysis):
            partial_rerun.draw(first_time, again)
        else:  # slower work needs the whole page: to ask first, to show progress and to give way
            self.draw_sliders_and_undo(nested=True)
            for container, draw in sections:
                with container.container(), show.explained():
                    draw(self.analysis)

    def draw_sliders_and_undo(self, *, nested: bool = False) -> None:
        """Fill the two slots. A fragment writes one level down, so `nested` does likewise."""
        if self.undo_slot is None:
            return
        with self.undo_slot.container() if nested else self.undo_slot:
            header.undo_and_redo()
        if self.offer:
            with self.slider_slot.container() if nested else self.slider_slot:
                sidebar.sliders(self.offer)


def begin(
    name: str,
    question: str | None,
    *,
    lead: str = "",
    offer: Offer | None = EVERYTHING,
    follows_sliders: bool = False,
) -> Page:
    """Take in the visitor's input, and draw what surrounds a page.

    With no `question`, the heading is the aim's. `offer` says what the sidebar has, if there is
    one. A page that `follows_sliders` must end with `Page.follow_sliders`, which then draws the
    sliders and Undo.
    """
    st.set_page_config(f"{name} · MultiRank", _ICON, layout="wide")
    st.logo(_LOGO, size="large")
    st.html(f"<style>{_STYLE}</style>")
    state = visit.current()
    if state.page != name:
        redraw.forget_charts()
        if state.page:
            state.clear_notices()
        state.page = name

    with st.container(key="status"):
        status = st.empty()
        address.keep_habits()
        seen_on = screen.current()
        if state.moves.is_open or name in ("Sandbox", "Learn"):
            for move in state.moves.receive(name):
                state.take_move(move)
    draft_before = state.workspace.draft
    _take_input(state, status)
    workspace = state.workspace
    if workspace.draft and workspace.draft is not draft_before and name != "Data":
        navigation.go_to("Data")  # where new files can be checked
    address.write(to_link(workspace))

    slider_slot = None
    if offer:
        with st.sidebar:
            slider_slot = sidebar.draw(workspace, offer)
    undo_slot, wants_to_share = header.draw()
    runner = waiting.PageRunner(status, _subject(workspace))
    page = Page(Analysis(workspace, runner, screen=seen_on), offer, slider_slot, undo_slot)
    if not follows_sliders:
        page.draw_sliders_and_undo(nested=True)
        page = replace(page, undo_slot=None)

    heading = question or workspace.aim.motto
    page = replace(page, beside_title=header.title(heading, lead, page.analysis if offer else None))
    with st.container():  # one element, however many messages, so that the charts below stay put
        _notices(state)
        with show.explained():
            executor = cluster.connect(os.environ.get(cluster.VARIABLE))
            page = replace(page, analysis=replace(page.analysis, executor=executor))
        if wants_to_share:
            sharing.dialog(page.analysis)
    return page


def _take_input(state: Visit, status: Any) -> None:
    """Make the edits that the controls, or Back and Forward, ask for."""
    widgets.notice_changes()
    if status is None:
        state.work_off_requests()
    else:
        if address.came_by_back_or_forward():
            state.return_to(address.read())
        with waiting.ProgressBar(status, "Reading your files") as bar, watch(bar.report):
            state.work_off_requests()
    visit.claim_results(state.workspace)


def _differ_in_sliders_only(before: Workspace, after: Workspace) -> bool:
    old = before.settings
    return after.with_settings(w=old.w, f=old.f, budget=old.budget) == before


def _subject(workspace: Workspace) -> tuple[object, ...]:
    """Return what stands for the network's size, for which a long wait is agreed to once."""
    settings, upload = workspace.settings, workspace.upload_in_use
    return settings.source, settings.example, settings.n_nodes, len(settings.layers), id(upload)


def _notices(state: Visit) -> None:
    workspace = state.workspace
    if state.refusal:
        st.error(escaping.markdown(f"{state.refusal} Nothing was changed."))
    if state.resets:
        st.warning(escaping.markdown(" ".join(state.resets)))
    if workspace.awaits_file and not workspace.draft and state.page != "Learn":
        st.info(
            "This analysis needs your network file. A link, or a page that is reloaded, keeps the "
            "settings but never the data, so give the file now."
        )
    if workspace.draft and state.page not in ("Data", "Learn"):
        can_be_used = workspace.draft.result.network is not None
        if can_be_used or workspace.awaits_file:
            label = "Your new files are not in use yet. Check them on the Data page."
            navigation.link_to("Data", label, icon=":material/pending:")
