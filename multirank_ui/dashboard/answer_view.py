"""The answer at the top of Plan, which is drawn again as it improves."""

import itertools
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from multirank_core._support.arrays import Ints
from multirank_ui.dashboard import show, visit
from multirank_ui.figures import charts
from multirank_ui.results import answer, findings, plan_findings, plan_tables, planning, problems
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import escaping

_MOST_NAMES = 12


class AnswerView:
    """Names and sentences on the left, and the comparison on the right."""

    def __init__(self) -> None:
        left, right = st.columns([11, 10], gap="medium")
        self._names, self.status, self._sentence = left.empty(), left.empty(), left.empty()
        self.below_names = left.container()
        self._chart, self._below_chart = right.empty(), right.container()
        self._drafts = itertools.count()

    def provisional(self, analysis: Analysis, order: Ints) -> None:
        draft, table = (
            f"_provisional_{next(self._drafts)}",
            pd.DataFrame({"node": analysis.network.names_of(order)}),
        )
        with self._names.container(border=True, key=f"answer{draft}"):
            _names(analysis, order, " :orange-badge[Provisional]")
            st.caption("A quick answer, while the search looks for a better one.")
            show.download(
                "Download this provisional answer", f"plan{draft}", lambda: table, "names"
            )
        self._compare(analysis, np.sort(order), draft)

    def final(self, analysis: Analysis, nodes: Ints) -> None:
        order = planning.by_effect(analysis, nodes)
        with self._names.container(border=True, key="answer"):
            _names(analysis, order)
            show.notes([f"In order of effect. {answer.stand_ins_line(analysis, nodes)}"])
            whole = partial(plan_tables.plan_nodes, analysis, nodes)
            show.download("Download the plan", "plan", whole, "names")
        self._compare(analysis, nodes)
        with self._below_chart:
            spreading = findings.spread_line(analysis), answer.below_one_line(analysis, nodes)
            legend = answer.rivals_line(analysis, nodes)
            show.notes([" ".join([legend, *spreading]), *plan_findings.conditions(analysis)])
            if analysis.settings.question == "fewest":
                show.notes([plan_findings.target_line(analysis)])

    def _compare(self, analysis: Analysis, nodes: Ints, suffix: str = "") -> None:
        self._sentence.markdown(escaping.markdown(answer.sentence(analysis, nodes)))
        chart = charts.comparison(analysis, nodes)
        with self._chart.container():
            show.chart(replace(chart, name=chart.name + suffix))

    def sureness(self, analysis: Analysis, nodes: Ints) -> None:
        """How far to trust it, and what is wrong with it. Some of this takes a search."""
        state = visit.current()
        with self.below_names, show.explained():
            if line := answer.bound_line(analysis, nodes) or answer.later_line(analysis, nodes):
                st.markdown(f"**How sure?** {escaping.markdown(line)}")
            for number, problem in enumerate(problems.problems(analysis, nodes)):
                with st.container(
                    horizontal=True, vertical_alignment="center", key=f"problem_{number}"
                ):
                    st.warning(escaping.markdown(problem.text))
                    for label, mended in problem.remedies.items():
                        st.button(
                            label,
                            f"mend_{number}_{label}",
                            on_click=setattr,
                            args=(state, "settings", mended),
                        )


def _names(analysis: Analysis, order: Ints, mark: str = "") -> None:
    st.markdown(f"**{escaping.markdown(answer.title(analysis, order))}**{mark}")
    if len(order):
        st.subheader(
            escaping.markdown(answer.names_line(analysis, order, _MOST_NAMES)), anchor=False
        )
