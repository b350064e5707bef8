"""The boxes that take a visitor's files."""

from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core import Multiplex
from multirank_core.readers import File, base_name
from multirank_core.toolkit import phrases
from multirank_ui.dashboard import show
from multirank_ui.dashboard.forms.controls import control
from multirank_ui.text import escaping
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.edits import Edited

_TEMPLATE = pd.DataFrame(
    {
        "source": list("AAADBCCE"),
        "target": list("BCDECDEF"),
        "layer": ["conflict"] * 4 + ["friendship"] * 4,
        "weight": [3, 1, 2, 1, 1, 2, 1, 1],
    }
)
_FORMS = {
    "Tables: CSV, text, Excel or Parquet": (
        "A row for each link, as in the template. Also a file, sheet or column for each layer, "
        "matrices, adjacency lists, logs, surveys, sightings of groups, and stops along routes."
    ),
    "Network files": (
        "GraphML, GEXF, GML, Pajek, UCINET DL, Cytoscape, node-link JSON, muxViz, multinet, Matrix "
        "Market, KONECT, SNAP, Netzschleuder, GTFS, TNTP, R, MATLAB, numpy, and a saved analysis."
    ),
    "Several files, or a zip": (
        "Choose all the files of one network together. A list of nodes adds names, attributes and "
        "coordinates. A README or a codebook is set aside."
    ),
}


def uploader(place: str, label: str = "Network files", *, adds: bool = False) -> None:
    """Draw a box for network files. They replace the network in use, unless it `adds` to it."""
    edit = edits.add_files if adds else edits.take_files
    control(
        st.file_uploader,
        label,
        f"files_{place}",
        [],
        lambda now, given: edit(now, map(_as_file, given)),
        accept_multiple_files=True,
        help="For a node list or a layer that you forgot. Your corrections and settings stay."
        if adds
        else "Tables, matrices or network files: one or several, zipped or not. Choose all the "
        "files of one network together.",
    )


def one_file(label: str, key: str, edit: Callable[[Workspace, File], Edited], hint: str) -> None:
    """Draw a box for a single file."""
    control(
        st.file_uploader, label, key, None, lambda now, given: edit(now, _as_file(given)), help=hint
    )


def first_upload() -> None:
    """Draw the large box, with a template and the forms that are read."""
    box, side = st.columns([3, 1], vertical_alignment="bottom")
    with box:
        uploader("page")
    with side:
        show.download("Download a template", "template", lambda: _TEMPLATE)
    for column, (title, forms) in zip(st.columns(3), _FORMS.items(), strict=True):
        column.markdown(f"**{title}**")
        column.caption(forms)


def further_uploads(workspace: Workspace) -> None:
    """Draw two small boxes: for other files, and for more files."""
    with st.container(horizontal=True, key="further_uploads", width="content"):
        uploader("page", "Load other files")
        has_files = workspace.draft or (workspace.upload and workspace.upload.reading)
        if has_files:
            uploader("more", "Add to my files", adds=True)


def own_scores(workspace: Workspace, net: Multiplex) -> None:
    """Draw the box for a table of scores, and say what is wrong with the one in use."""
    with st.expander("Rank by your own scores", expanded=bool(workspace.scores)):
        hint = "A column of node names, and a column for each score. Higher is more important."
        one_file("Score table", "score_file", edits.give_scores, hint)
        if workspace.scores:
            show.sentence(
                f"Loaded {phrases.listing(workspace.scores)}. On the other pages, choose one in "
                "the sidebar, under “Centrality and sampling”."
            )
        for column, scores in workspace.scores.items():
            if unscored := [node for node in net.nodes if node not in scores]:
                missing = phrases.listing(unscored)
                text = f"{phrases.quote(column)} cannot be used until it scores {missing} too."
                st.warning(escaping.markdown(text))


def _as_file(uploaded: Any) -> File:
    return File(base_name(uploaded.name), uploaded.getvalue())
