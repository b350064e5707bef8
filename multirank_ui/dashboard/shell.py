"""What surrounds every page: the edits, the address, the header, the sidebar and the notices.

Each page calls `begin` itself, and there is no `st.navigation`. On a freshly started server,
Streamlit runs a linked page without the entry script, so nothing may depend on that script.
"""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import streamlit as st

from multirank_core import MultirankError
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
class _Slots:
    """The places of Undo and Redo, and of w and f. All four change when a slider moves."""

    undo: Any
    sliders: Any
    offer: Offer | None

    def fill(self, *, in_fragment: bool = False) -> None:
        with _inside(self.undo, in_fragment):
            header.undo_and_redo()
        if self.offer:
            with _inside(self.sliders, in_fragment):
                sidebar.sliders(self.offer)


@dataclass(frozen=True)
class Page:
    """A page that has begun."""

    analysis: Analysis
    beside_title: Any
    follows_sliders: bool  # if so, the slots are empty until `follow_sliders` fills them
    slots: _Slots

    def require_results(self) -> Analysis:
        """Return the analysis. If it can give no results, say why and end the page."""
        with st.container():
            has_results = self._has_results()
        if not has_results:
            if self.follows_sliders:
                self.slots.fill()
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
        # Slower work needs the whole page: to ask first, to show progress and to give way.
        in_fragment = is_quick and in_browser() and curves.follows_quickly(self.analysis)

        def fill(analysis: Analysis) -> None:
            for container, draw in sections:
                with _inside(container, in_fragment), show.explained():
                    draw(analysis)

        def first_time() -> None:
            self.slots.fill(in_fragment=in_fragment)
            fill(self.analysis)

        def again() -> bool:
            state = visit.current()
            had_notices = state.has_notices
            _take_input(state, status=None)
            if had_notices or state.has_notices or is_lost(self.analysis.executor):
                return False
            if not _differ_in_sliders_only(self.analysis.workspace, state.workspace):
                return False
            # The charts come first, since they are what the visitor waits for.
            fill(replace(self.analysis, workspace=state.workspace, runner=run_quietly))
            self.slots.fill(in_fragment=True)
            address.write(to_link(state.workspace))
            return True

        if in_fragment:
            partial_rerun.draw(first_time, again)
        else:
            first_time()


def begin(
    name: str,
    question: str | None,
    *,
    lead: str = "",
    offer: Offer | None = EVERYTHING,
    follows_sliders: bool = False,
    has_board: bool = False,
    shows_draft: bool = False,
) -> Page:
    """Take in the visitor's input, and draw what surrounds a page.

    Args:
        name: The page's name in `navigation.PAGES`.
        question: Its heading, or None for the aim's motto.
        lead: A sentence under the heading.
        offer: What its sidebar has. With None there is none, and the page is not about the
            visitor's network.
        follows_sliders: Whether the page ends with `Page.follow_sliders`.
        has_board: Whether nodes are chosen on it by clicking.
        shows_draft: Whether new files can be checked on it.
    """
    st.set_page_config(f"{name} · MultiRank", _ICON, layout="wide")
    st.logo(_LOGO, size="large")
    st.html(f"<style>{_STYLE}</style>")
    state = visit.current()
    _arrive(state, name)
    with st.container(key="status"):
        status = st.empty()
        address.keep_habits()
        seen_on = screen.current()
        if has_board or state.moves.is_open:
            for move in state.moves.receive(name):
                state.take_move(move)

    draft_before = state.workspace.draft
    _take_input(state, status)
    workspace = state.workspace
    if workspace.draft and workspace.draft is not draft_before and not shows_draft:
        navigation.go_to("Data")
    address.write(to_link(workspace))

    slider_slot = None
    if offer:
        with st.sidebar:
            slider_slot = sidebar.draw(workspace, offer)
    undo_slot, wants_to_share = header.draw()
    slots = _Slots(undo_slot, slider_slot, offer)
    if not follows_sliders:
        slots.fill()

    analysis = Analysis(workspace, waiting.PageRunner(status, _subject(workspace)), screen=seen_on)
    beside_title = header.title(question or workspace.aim.motto, lead, _about(analysis, offer))
    with st.container():  # one element, however many messages, so that the charts below stay put
        _notices(state)
        if offer:
            _files_notices(workspace, shows_draft)
        with show.explained():
            analysis = replace(analysis, executor=cluster.connect(os.environ.get(cluster.VARIABLE)))
        if wants_to_share:
            sharing.dialog(analysis)
    return Page(analysis, beside_title, follows_sliders, slots)


def _inside(container: Any, in_fragment: bool) -> Any:
    """Return where to write. A fragment writes one level down, so the whole page does likewise."""
    return container if in_fragment else container.container()


def _arrive(state: Visit, name: str) -> None:
    """On coming from another page, forget that page's charts and notices."""
    if state.page == name:
        return
    redraw.forget_charts()
    if state.page:  # `navigation.go_to` empties it, so that its notices come along
        state.clear_notices()
    state.page = name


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


def _about(analysis: Analysis, offer: Offer | None) -> str:
    """Return the line on the network. A page with no realisations shows a model's first."""
    if offer:
        with suppress(MultirankError):  # the page goes on to say what is wrong
            return provenance.network_line(analysis, first_only=not offer.realizations)
    return ""


def _notices(state: Visit) -> None:
    if state.refusal:
        st.error(escaping.markdown(f"{state.refusal} Nothing was changed."))
    if state.resets:
        st.warning(escaping.markdown(" ".join(state.resets)))


def _files_notices(workspace: Workspace, shows_draft: bool) -> None:
    if workspace.awaits_file and not workspace.draft:
        st.info(
            "This analysis needs your network file. A link, or a page that is reloaded, keeps the "
            "settings but never the data, so give the file now."
        )
    if workspace.draft and not shows_draft:
        can_be_used = workspace.draft.result.network is not None
        if can_be_used or workspace.awaits_file:
            label = "Your new files are not in use yet. Check them on the Data page."
            navigation.link_to("Data", label, icon=":material/pending:")
