"""The dialog through which results leave the browser, and saved ones come back."""

from collections.abc import Callable
from dataclasses import replace
from urllib.parse import urlencode

import streamlit as st

from multirank_core import writers
from multirank_ui.dashboard import show
from multirank_ui.dashboard.visit import Visit
from multirank_ui.export import report, saved, snippet
from multirank_ui.export.graphml import graphml
from multirank_ui.results import answer, orders, planning
from multirank_ui.results.analysis import Analysis, run_quietly
from multirank_ui.settings import COST_TABLE
from multirank_ui.text import labels


@st.dialog("Share and save", width="medium")
def dialog(visit: Visit, analysis: Analysis) -> None:
    analysis = replace(analysis, runner=run_quietly)
    link, files, python, reopen = st.tabs(
        ["Link", "Download", "Show the Python", "Open a saved analysis"]
    )
    with link:
        query = urlencode(visit.link(), doseq=True)
        st.code(f"{st.context.url or ''}{query and '?'}{query}", language=None, wrap_lines=True)
        if analysis.settings.remove and "remove" not in visit.link():
            st.warning(labels.TOO_LONG_FOR_A_LINK)
        if analysis.settings.source == "upload":
            st.warning(
                "The link holds the settings only: whoever opens it needs your file too. A saved "
                "analysis holds both."
            )
        elif analysis.settings.costs == COST_TABLE:
            st.warning("Whoever opens the link needs your cost table too. A saved analysis has it.")
        else:
            st.caption("Whoever can reach this server gets the same numbers from this link.")
    with files, show.explained():
        _downloads(visit, analysis)
    with python, show.explained():
        code = snippet.python_for(
            analysis,
            visit.plan_for(analysis),
            with_order=orders.STRATEGY in visit.baselines,
            upload=visit.upload,
        )
        st.code(code, language="python", wrap_lines=True)
        if f"read_multiplex({snippet.NETWORK_FILE!r})" in code:
            st.caption(f"`{snippet.NETWORK_FILE}` is the edge list from the Download tab.")
    with reopen:
        file = st.file_uploader(
            "Saved analysis", key=f"saved_{visit.uploads_taken}", help="A .multirank.json file."
        )
        if file:
            with show.explained():
                restore(visit, saved.load(file.getvalue()))
                st.rerun()


def restore(visit: Visit, opened: saved.Opened) -> None:
    analysis = opened.analysis
    visit.settings, visit.scores = analysis.settings, analysis.scores
    visit.cost_table = analysis.cost_table
    if analysis.upload is not None:
        visit.upload, visit.attempt = opened.upload, None
    visit.plan = None if opened.plan is None else (planning.question_key(analysis), opened.plan)
    visit.notices += opened.notes
    visit.asks_for_aim = False
    visit.uploads_taken += 1


def _downloads(visit: Visit, analysis: Analysis) -> None:
    plan, _ = visit.plan_for(analysis), analysis.goals
    quick = visit.plan_for(analysis, provisional=True) if plan is None else None
    if plan is not None:
        names = answer.names_line(analysis, plan, 6)
        show.sentence(f"These hold the finished answer from the Plan page: {names}.")
    elif quick is not None:
        show.sentence(
            "The search has not finished. The report holds the provisional answer, and says so; "
            "the other files hold none."
        )
    else:
        show.sentence(
            "There is no answer from the Plan page yet. The report searches for one; the other "
            "files hold none."
        )
    offers: list[tuple[str, str, str, Callable[[], bytes]]] = [
        (
            "Save the analysis",
            "analysis.multirank.json",
            "The network, the settings, any costs and the chosen plan, to reopen later.",
            lambda: saved.dump(analysis, plan, visit.upload),
        ),
        (
            "Report",
            "multirank_report.html",
            "The question, the answer, the assumptions and the method. It opens offline.",
            lambda: report.report(analysis, plan, quick, visit.upload),
        ),
        (
            "Edge list",
            snippet.NETWORK_FILE,
            "The network as CSV, with its isolated nodes.",
            lambda: writers.edge_list(analysis.network),
        ),
        (
            "GraphML",
            "network.graphml",
            "For Gephi, with each node's ranks and plan membership.",
            lambda: graphml(analysis, plan),
        ),
    ]
    for label, file_name, about, make in offers:
        button, text = st.columns([2, 3], vertical_alignment="center")
        button.download_button(
            label,
            make,
            file_name,
            "application/octet-stream",
            on_click="ignore",
            icon=":material/download:",
            width="stretch",
        )
        text.caption(about)
    chosen = st.segmented_control(
        "Charts download as",
        ["png", "svg"],
        default=visit.image_format,
        format_func=str.upper,
        required=True,
        help="Point at any chart and press its camera button.",
    )
    st.caption("Point at a chart and press its camera button. SVG stays sharp in a paper.")
    if chosen and chosen != visit.image_format:
        visit.image_format = chosen
        st.rerun()
