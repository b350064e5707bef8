"""The dialog through which results leave the browser, and saved ones come back."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from multirank_core import MultirankError, writers
from multirank_core.toolkit import Ints
from multirank_ui.dashboard import show, visit
from multirank_ui.dashboard.forms import files
from multirank_ui.dashboard.forms.controls import switch
from multirank_ui.dashboard.runtime import widgets
from multirank_ui.export import report, snippet
from multirank_ui.export.graphml import graphml
from multirank_ui.results import Analysis
from multirank_ui.results.analysis import run_quietly
from multirank_ui.results.plans import planning
from multirank_ui.text import amounts, labels
from multirank_ui.workspace import Workspace, edits, link, saved
from multirank_ui.workspace.declaring import OWN_SCORE
from multirank_ui.workspace.settings import COST_TABLE
from multirank_ui.workspace.views import IMAGE_FORMATS


@st.dialog("Share and save", width="medium")
def dialog(analysis: Analysis) -> None:
    """Offer the link, the downloads, the Python, and a way to open a saved analysis."""
    widgets.notice_changes()
    if visit.current().requests:  # the dialog runs by itself, but an edit needs the whole page
        st.rerun()
    visit.claim_results(analysis.workspace)
    analysis = replace(analysis, runner=run_quietly)
    link_tab, downloads, python, reopen = st.tabs(
        ["Link", "Download", "Show the Python", "Open a saved analysis"]
    )
    with link_tab:
        _link(analysis.workspace)
    with downloads, show.explained():
        _downloads(analysis)
    with python, show.explained():
        code = snippet.python_for(analysis, _plan_in_hand(analysis))
        st.code(code, language="python", wrap_lines=True)
        if repr(snippet.NETWORK_FILE) in code:
            st.caption(f"`{snippet.NETWORK_FILE}` is the edge list from the Download tab.")
    with reopen:
        files.one_file(
            "Saved analysis",
            "saved_file",
            lambda now, file: edits.open_saved(now, file.data),
            "A .multirank.json file.",
        )


def _link(workspace: Workspace) -> None:
    query, settings = link.to_link(workspace), workspace.settings
    address = st.context.url or ""
    if query:
        address += f"?{urlencode(query, doseq=True)}"
    st.code(address, language=None, wrap_lines=True)
    if any(getattr(settings, name) and name not in query for name in link.LONG_LISTS):
        st.warning(labels.TOO_LONG_FOR_A_LINK)
    rankings = [settings.centrality or "", *dict(settings.layer_centrality).values()]
    is_needed = {
        "network files": settings.source == "upload",
        "cost table": settings.costs == COST_TABLE,
        "score table": any(choice.startswith(OWN_SCORE) for choice in rankings),
    }
    if needed := [what for what, needs in is_needed.items() if needs]:
        st.warning(
            f"The link holds your settings, but whoever opens it also needs your "
            f"{amounts.listed(needed)}. A saved analysis holds everything."
        )
    else:
        st.caption("Whoever can reach this server gets the same page from this link.")


def _plan_in_hand(analysis: Analysis) -> Ints | None:
    """Return the answer's nodes, if no search is needed for them."""
    try:
        return None if planning.seconds_to_answer(analysis) else planning.answer_nodes(analysis)
    except MultirankError:
        return None


def _downloads(analysis: Analysis) -> None:
    workspace, net, plan = analysis.workspace, analysis.network, _plan_in_hand(analysis)
    names = None if plan is None else net.names_of(plan)
    if names is None:
        show.sentence(
            "Plan has no answer yet. The report searches for one; the other files hold none."
        )
    else:
        show.sentence(f"These hold the answer from Plan: {amounts.listed(names, 6) or 'nobody'}.")

    upload = workspace.upload_in_use
    whole = upload.whole if upload else workspace.given_network or net
    _offer(
        "Save the analysis",
        "analysis.multirank.json",
        "The whole network, your settings and tables, and the plan, to open again later.",
        partial(saved.dump, workspace, names),
    )
    _offer(
        "Report",
        "multirank_report.html",
        "The question, the answer, the assumptions and the method. It opens offline.",
        partial(report.report, analysis),
    )
    _offer(
        "Edge list",
        snippet.NETWORK_FILE,
        "The whole network as CSV: every layer and every row.",
        partial(writers.edge_list, whole),
    )
    if net != whole:
        _offer(
            "Only what is analysed",
            "network_analysed.csv",
            "The edge list of your layers and your period, after tidying.",
            partial(writers.edge_list, net),
        )
    _offer(
        "GraphML",
        "network.graphml",
        "What is analysed, for Gephi, with each node's ranks and whether it is in the plan.",
        partial(graphml, analysis, plan),
    )
    switch(
        st.segmented_control,
        "Charts download as",
        "image_format",
        options=IMAGE_FORMATS,
        format_func=str.upper,
        required=True,
        help="Point at any chart and press its camera button. SVG stays sharp in a paper.",
    )


def _offer(label: str, file_name: str, about: str, make: Callable[[], bytes]) -> None:
    button, text = st.columns([2, 3], vertical_alignment="center")
    button.download_button(
        label,
        show.later(make),
        file_name,
        "application/octet-stream",
        on_click="ignore",
        icon=":material/download:",
        width="stretch",
    )
    text.caption(about)
