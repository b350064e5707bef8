"""Everything that belongs to one visitor, in one object that outlives page changes."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from multirank_core import Multiplex, MultirankError
from multirank_core._support.arrays import Ints
from multirank_core.readers.scores import Scores
from multirank_ui.dashboard.background import Job
from multirank_ui.results import planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings
from multirank_ui.settings.query import from_query, to_query
from multirank_ui.settings.uploads import Attempt, Upload

PAGE_VIEWS = {"Learn": ("lesson",), "Trade-off": ("view", "vary")}
BASELINES = ("random", "alone")
_LONGEST_LINK = 16_000  # characters; servers refuse much more


@dataclass
class Visit:
    settings: Settings
    notices: list[str] = field(default_factory=list)  # shown once, at the top of the page
    upload: Upload | None = None
    attempt: Attempt | None = None  # the latest reading, which may have failed
    pending: Attempt | None = None  # files that wait to be read
    scores: Scores = field(default_factory=dict)
    cost_table: Mapping[str, float] = field(default_factory=dict)
    plan: tuple[Hashable, Ints] | None = None  # the question that it answers, and its nodes
    provisional: tuple[Hashable, Ints] | None = None  # likewise, while the search runs
    explains_all: Hashable = None  # the question whose whole plan was asked to be explained
    came_by_link: bool = False  # one that says what to do with the file that it waits for
    asks_for_aim: bool = False
    approved: tuple[Hashable, float] = (None, 0)  # a network, and the seconds agreed to for it
    views: dict[str, str] = field(default_factory=dict)  # by the parameters in PAGE_VIEWS
    baselines: list[str] = field(default_factory=lambda: list(BASELINES))
    image_format: str = "png"
    page: str = ""
    written: dict[str, list[str]] | None = None  # the query that was last put in the URL
    mounted_charts: dict[str, Any] = field(default_factory=dict)  # of this page; see redraw.py
    redraws_in_place: bool = True
    validates_figures: bool = False
    slider_slot: Any = None  # in the sidebar, if partial_rerun.py is to draw w and f
    uploads_taken: int = 0  # part of each uploader's key, so that raising it empties them
    has_played: bool = False  # whether the browser may hold moves; see moves.py
    last_move: int = 0  # the number of the last one taken
    answers: dict[str, tuple[str, ...]] = field(default_factory=dict)  # by challenge
    checked: dict[str, list[tuple[str, ...]]] = field(default_factory=dict)  # likewise, in order
    given_up: set[str] = field(default_factory=set)  # the challenges whose answer was asked for
    guesses: dict[str, str] = field(default_factory=dict)  # by lesson
    asked: dict[str, str] = field(default_factory=dict)  # by board: what its last move asked for
    search: Job | None = None  # for the Sandbox's best plans

    @property
    def network(self) -> Multiplex | None:
        return self.upload.network if self.upload else None

    def change(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)

    def link(self) -> dict[str, list[str]]:
        """The query that leads back to what is on the screen."""
        views = {x: [self.views[x]] for x in PAGE_VIEWS.get(self.page, ()) if x in self.views}
        if self.page == "Removal" and set(self.baselines) != set(BASELINES):
            views["compare"] = self.baselines or [""]
        query = to_query(self.settings) | views
        if len(urlencode(query, doseq=True)) > _LONGEST_LINK:
            query.pop("remove", None)
        return query

    def write_url(self) -> None:
        query = self.link()
        reported = {name: st.query_params.get_all(name) for name in st.query_params}
        # What the browser reports may be from before our last change reached it.
        if query != reported or self.written not in (None, query):
            st.query_params.from_dict(query)
        self.written = query

    def plan_for(self, analysis: Analysis, *, provisional: bool = False) -> Ints | None:
        held = self.provisional if provisional else self.plan
        try:
            return held[1] if held and held[0] == planning.question_key(analysis) else None
        except MultirankError:
            return None


def current() -> Visit:
    if "visit" not in st.session_state:
        settings, problems = from_query(
            {name: st.query_params.get_all(name) for name in st.query_params}
        )
        notices = [
            f"The link has a value that cannot be used, so the default is. {x}" for x in problems
        ]
        views = {
            x: st.query_params[x]
            for page in PAGE_VIEWS.values()
            for x in page
            if x in st.query_params
        }
        baselines = st.query_params.get_all("compare") or list(BASELINES)
        asked = to_query(settings).keys() - {"source", "effort", "seed", "realizations"}
        by_link = settings.source == "upload" and bool(asked)
        st.session_state["visit"] = Visit(
            settings, notices, views=views, baselines=baselines, came_by_link=by_link
        )
    visit: Visit = st.session_state["visit"]
    return visit
