"""Everything that belongs to one visitor, in one object that outlives page changes."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from multirank_core import Multiplex, MultirankError
from multirank_core.arrays import Ints
from multirank_core.readers.scores import Scores
from multirank_ui.analysis import Analysis
from multirank_ui.query import from_query
from multirank_ui.settings import Settings
from multirank_ui.uploads import Attempt, Upload


@dataclass
class Visit:
    settings: Settings
    notices: list[str] = field(default_factory=list)  # shown once, at the top of the page
    upload: Upload | None = None
    attempt: Attempt | None = None  # the latest reading, which may have failed
    pending: Attempt | None = None  # files that wait to be read
    scores: Scores = field(default_factory=dict)
    plan: tuple[Hashable, Ints] | None = None  # the question that it answers, and its nodes
    approved: tuple[Hashable, float] = (None, 0)  # a network, and the seconds agreed to for it
    image_format: str = "png"
    page: str = ""
    arrived: bool = True  # whether this run is the first on its page
    uploads_taken: int = 0  # part of each uploader's key, so that raising it empties them

    @property
    def network(self) -> Multiplex | None:
        return self.upload.network if self.upload else None

    def change(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)

    def plan_for(self, analysis: Analysis) -> Ints | None:
        try:
            return self.plan[1] if self.plan and self.plan[0] == analysis.plan_key else None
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
        st.session_state["visit"] = Visit(settings, notices)
    visit: Visit = st.session_state["visit"]
    return visit
