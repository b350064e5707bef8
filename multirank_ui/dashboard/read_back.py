"""A file's first rows beside what was made of them, and the questions that remain."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core import Multiplex
from multirank_core._support import phrases
from multirank_core.readers.report import Choice, Doubt, Source
from multirank_ui.dashboard import loading, show
from multirank_ui.dashboard.controls import bound
from multirank_ui.dashboard.visit import Visit
from multirank_ui.settings.uploads import Attempt
from multirank_ui.text import escaping, read_back

_ROWS, _BUTTONS = 4, 3


def draw(attempt: Attempt, net: Multiplex | None) -> Source | None:
    """`net` is None after a failure. Returns the file or sheet that is shown."""
    report = attempt.report
    if not (sources := read_back.edges_first(report)):
        return None
    in_doubt = [x.table for x in report.doubts + report.weak if x.table in report.sources]
    usual = report.sources[in_doubt[0]] if in_doubt else sources[0]
    source = report.sources.get(st.session_state.get("inspected_table", ""), usual)
    given, understood = st.container(key="read_back").columns([6, 5], gap="medium")
    with given:
        if len(sources) > 1:
            bound(
                st.selectbox,
                "Look at",
                "inspected",
                source.name,
                lambda name: st.session_state.update(inspected_table=name),
                options=sorted(report.sources),  # in an order that no correction disturbs
                label_visibility="collapsed",
                help="The file or sheet to check or correct.",
            )
        else:
            st.markdown(f"**Your file:** {escaping.markdown(source.name)}")
        _own_rows(source, report.openings.get(source.name, ""))
    if net is not None:
        with understood:
            st.markdown(f"**Read as** {escaping.markdown(source.taken_for)}")
            edges = read_back.first_edges(report, source, net)[:_ROWS]
            st.markdown("\n".join(f"- {escaping.markdown(line[:150])}" for line in edges))
            show.notes([read_back.some_names(net)])
    return source


def _own_rows(source: Source, opening: str) -> None:
    if source.preview is not None:
        rows, roles = source.preview.head(_ROWS), read_back.roles(source)
        titles = [f"{x} ({roles[j]})" if roles.get(j, x) != x else x for j, x in enumerate(rows)]
        if len(set(titles)) == len(titles):
            rows = rows.set_axis(pd.Index(titles, dtype=object), axis=1)
        st.dataframe(rows, hide_index=True, row_height=26)
    elif opening:
        st.code(opening, language=None)


def questions(visit: Visit, attempt: Attempt, *, offers: bool = True) -> None:
    report = attempt.report
    with st.container():  # one element, so that the folds below stay as they are
        for number, doubt in enumerate(report.questions()):
            with _box("Please choose.", doubt.question):
                for place, choice in enumerate(doubt.choices[:_BUTTONS]):
                    _button(visit, attempt, choice, f"{number}_{place}", shown=place == 0)
                _folded(visit, attempt, "More", doubt.choices[_BUTTONS:], f"more_{number}")
        if attempt.awaits_yes and not report.doubts:
            _confirmation(visit, attempt, report.questions(report.weak))
        for number, doubt in enumerate(report.questions(report.offers) if offers else ()):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.info(escaping.markdown(doubt.question))
                for place, choice in enumerate(doubt.choices):
                    _button(visit, attempt, choice, f"offer_{number}_{place}")


def _box(title: str, question: str) -> Any:
    st.warning(f"**{title}** {escaping.markdown(question)}")
    return st.container(horizontal=True, gap="xsmall")


def _confirmation(visit: Visit, attempt: Attempt, doubts: list[Doubt]) -> None:
    """One yes is for the whole reading."""
    more = f" And {phrases.counted(len(doubts) - 2, 'more doubt')}." * bool(doubts[2:])
    with _box("Is this right?", " ".join(x.question for x in doubts[:2]) + more):
        st.button("Yes, that is right", on_click=loading.confirm, args=(visit,), type="primary")
        _folded(visit, attempt, "No, read it as", doubts[0].choices[1:], "other")


def _folded(
    visit: Visit, attempt: Attempt, label: str, choices: Sequence[Choice], key: str
) -> None:
    if choices:
        with st.popover(label):
            for place, choice in enumerate(choices):
                _button(visit, attempt, choice, f"{key}_{place}")


def _button(
    visit: Visit, attempt: Attempt, choice: Choice, key: str, *, shown: bool = False
) -> None:
    meaning = choice.meaning[:1].upper() + choice.meaning[1:]
    st.button(
        escaping.markdown(meaning + " (as shown)" * shown),
        key=f"choice_{key}",
        on_click=loading.reread,
        args=(visit, attempt.settled(choice.keywords)),
        type="primary" if shown else "secondary",
    )


def holds_results(visit: Visit) -> bool:
    """On a page of results: whether the reading in use is in doubt. If so, ask instead."""
    upload = visit.upload
    if visit.settings.source != "upload" or not (upload and upload.origin):
        return False
    if upload.origin.report.doubts or upload.origin.awaits_yes:
        draw(upload.origin, upload.whole)
        questions(visit, upload.origin, offers=False)
        st.page_link("pages/data.py", label="Correct it on the Data page", icon=":material/edit:")
        return True
    return False
