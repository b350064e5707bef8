"""The answer at the top of Plan, which is drawn again as it improves."""

import itertools
from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from multirank_ui.dashboard import show
from multirank_ui.dashboard.forms.controls import button
from multirank_ui.results import Analysis, charts
from multirank_ui.results.plans import method, planning, tables
from multirank_ui.results.plans.answer import Answer
from multirank_ui.results.plans.cautions import Caution
from multirank_ui.text import escaping
from multirank_ui.workspace import edits

_MOST_NAMES = 15
_SIZES_HEIGHT = 135  # so that the answer fits a screen 720 pixels high
_NOTICED = 0.7  # seconds of searching, beyond which a rule's answer stands in
_LONG = 6  # seconds, beyond which a short search's answer does
_SHORT_SEARCH = 0.1  # of the effort


class AnswerView:
    """The names and their effect on the left, and the comparison on the right."""

    def __init__(self) -> None:
        left, right = st.columns([11, 10], gap="medium")
        self._card, self.status = left.empty(), left.empty()
        self.below_card = left.container()
        self._chart, self._below_chart = right.empty(), right.container()
        self._drafts = itertools.count()

    def search(self, analysis: Analysis) -> Answer:
        """Find the answer and draw it. Quicker ones stand in meanwhile."""
        seconds, workspace = planning.seconds_to_answer(analysis), analysis.workspace
        if seconds > _NOTICED:
            self._draw(Answer.provisional(analysis, planning.quick_nodes(analysis)))
        if seconds > _LONG and not (workspace.missing or workspace.floors):
            hurried = analysis.replace(effort=analysis.settings.effort * _SHORT_SEARCH)
            self._draw(Answer.provisional(analysis, planning.answer_nodes(hurried)))
        answer = Answer.to(analysis)
        self._draw(answer)
        return answer

    def _draw(self, answer: Answer) -> None:
        # What is drawn twice in one run needs another key each time.
        suffix = f"_provisional_{next(self._drafts)}" if answer.is_provisional else ""
        with self._card.container(border=True, key=f"answer{suffix}"):
            badge = " :orange-badge[Provisional]" if answer.is_provisional else ""
            st.markdown(f"**{escaping.markdown(answer.title)}**{badge}")
            if answer.names:
                st.subheader(escaping.markdown(answer.names_line(_MOST_NAMES)), anchor=False)
            if answer.is_provisional:
                rows = pd.DataFrame({"node": answer.names})
                show.download("Download", f"plan{suffix}", lambda: rows, "names")
            else:
                show.download(
                    "Download the plan", "plan", partial(tables.nodes, answer.assessed), "names"
                )
            goal = answer.analysis.each_goal[0].side.goal
            with st.container(key=f"effect_{goal}{suffix}"):
                st.header(escaping.markdown(answer.headline), anchor=False)
            if answer.outbreaks:
                sizes = charts.outbreak_sizes(answer.analysis, answer.outbreaks, 0.5, _SIZES_HEIGHT)
                with st.container(key=f"panel_outbreaks{suffix}"):
                    show.chart(replace(sizes, name=sizes.name + suffix))
            show.sentence(" ".join(answer.details))
        chart = charts.comparison(answer.assessed)
        with self._chart.container():
            hint = escaping.markdown(method.rivals_line(answer.assessed))
            with show.panel(f"comparison{suffix}", "Beside other ways to choose", hint):
                show.chart(replace(chart, name=chart.name + suffix))

    def sureness(self, answer: Answer) -> None:
        """Draw how far to trust it, and what may be wrong. Some of this takes further searches."""
        with self.below_card:
            show.notes([" ".join(answer.conditions)])
            _left_out(answer.left_out)
        with self._below_chart, show.explained():
            st.markdown(f"**How sure?** {escaping.markdown(answer.sureness)}")
            cautions = answer.cautions()
            if cautions:
                _caution(cautions[0], 0)
            if others := cautions[1:]:
                title = "1 more check" if len(others) == 1 else f"{len(others)} more checks"
                with st.expander(title, key="more_checks"):
                    for number, caution in enumerate(others, 1):
                        _caution(caution, number)


def _left_out(lines: list[str]) -> None:
    """Show the first thing that was left out of the user's files, and fold any others away."""
    show.notes(lines[:1])
    if lines[1:]:
        with st.expander(f"{len(lines) - 1} more about your files"):
            show.bullets(lines[1:])


def _caution(caution: Caution, number: int) -> None:
    """Draw a caution with its remedies. Only the first of a page is a yellow box."""
    with st.container(horizontal=True, vertical_alignment="center", key=f"caution_{number}"):
        text = escaping.markdown(caution.text)
        if number == 0 and not caution.is_question:
            st.warning(text)
        else:
            st.markdown(text)
        for label, changes in caution.remedies.items():
            button(label, partial(edits.change, **changes), key=f"mend_{number}_{label}")
