"""The Data page's forms: the upload, which layers are analysed, and own scores."""

from typing import Any

import pandas as pd
import streamlit as st

from multirank_core import Multiplex
from multirank_core._support import phrases
from multirank_core.readers.files import File
from multirank_core.readers.scores import read_scores
from multirank_ui.dashboard import loading, show
from multirank_ui.dashboard.controls import bound
from multirank_ui.dashboard.visit import Visit
from multirank_ui.settings.fitting import fitted
from multirank_ui.settings.uploads import MOST_LAYERS, Upload, largest_first
from multirank_ui.text import escaping

_TEMPLATE = pd.DataFrame(
    {
        "source": list("AAADBCCE"),
        "target": list("BCDECDEF"),
        "layer": ["conflict"] * 4 + ["friendship"] * 4,
        "weight": [3, 1, 2, 1, 1, 2, 1, 1],
    }
)
_FORMS = {
    "Tables: CSV, text or Excel": (
        "A row for each link, as in the template. Also a file, sheet or column for each layer, "
        "matrices, adjacency lists, logs, surveys, sightings of groups, and stops along routes."
    ),
    "Network files": (
        "GraphML, GEXF, GML, Pajek, UCINET DL, Cytoscape, node-link JSON, muxViz, multinet, Matrix "
        "Market, KONECT, SNAP, Netzschleuder, GTFS, TNTP, R, MATLAB, numpy, and a saved analysis."
    ),
    "Several files, or a zip": (
        "Choose all the files of one network together. A list of nodes adds names and attributes. "
        "A README or a codebook is set aside."
    ),
}


def upload_box(visit: Visit) -> None:
    box, side = st.columns([3, 2], vertical_alignment="bottom")
    with side:
        adding = visit.attempt is not None and _adding()
        show.download("Download a template", "template", lambda: _TEMPLATE)
    with box:
        loading.uploader(visit, "page", adding=adding)


def beside_uploader(visit: Visit) -> Any:
    """Once a network is loaded, the uploader shares its row. Returns the rest of that row."""
    rest, box, side = st.columns([7, 2, 2], vertical_alignment="center")
    with side:
        adding = visit.attempt is not None and _adding()
    with box.container(key="another_upload"):
        loading.uploader(visit, "page", adding=adding, compact=True)
    return rest


def _adding() -> bool:
    return st.checkbox(
        "Add to my files",
        help="For a node list or a layer that you forgot. Otherwise new files replace the old.",
    )


def accepted_forms() -> None:
    for column, (title, forms) in zip(st.columns(3), _FORMS.items(), strict=True):
        column.markdown(f"**{title}**")
        column.caption(forms)


def layer_choice(visit: Visit, upload: Upload) -> None:
    whole = upload.whole
    show.heading("Layers to analyse")
    sizes = {layer.name: len(layer.edges) for layer in whole.layers}

    def choose(names: list[str]) -> None:
        if loading.revise(visit, chosen=tuple(names)) and visit.network:
            net = visit.network
            visit.settings = fitted(visit.settings, net.layer_names, net, visit.scores)[0]

    def label(name: str) -> str:
        return f"{name} → {upload.names[name]}" if upload.names.get(name, name) != name else name

    bound(
        st.multiselect,
        f"Layers ({len(upload.chosen)} of {len(sizes):,})",
        "chosen_layers",
        list(upload.chosen),
        choose,
        options=largest_first(whole),
        format_func=lambda name: f"{label(name)} ({sizes[name]:,})",
        max_selections=max(MOST_LAYERS, len(upload.chosen)),
        wrap=True,
        help="The list has the largest first, with each one's edges in brackets. Type to search.",
    )
    if origin := upload.origin:
        directed = [layer.name for layer in whole.layers if layer.directed]
        hidden = [name for name in directed if name not in upload.chosen]
        bound(
            st.multiselect,
            "Directed layers",
            "directed_layers",
            [name for name in directed if name in upload.chosen],
            lambda names: loading.reread(visit, origin.settled({"directed": (*names, *hidden)})),
            options=upload.chosen,
            placeholder="None",
            help="In these, an edge runs from source to target. That affects centralities; "
            "components ignore direction.",
        )


def own_scores(visit: Visit, net: Multiplex) -> None:
    with st.expander("Rank by your own scores", expanded=bool(visit.scores)):
        file = st.file_uploader(
            "Score table",
            key="score_file",
            help="A column of node names, and a column for each score. Higher is more important.",
        )
        if file:
            with show.explained():
                scores, skipped = read_scores(File(file.name, file.getvalue()))
                show.notes(
                    [f"Not numbers, so skipped: {phrases.listing(skipped)}."] * bool(skipped)
                )
                if scores != visit.scores:
                    visit.scores = scores
                    st.rerun()  # the sidebar lists them
        if visit.scores:
            show.sentence(
                f"Loaded {phrases.listing(visit.scores)}. Choose one in the sidebar, under Rank "
                "nodes by."
            )
        for column, values in visit.scores.items():
            if missing := [node for node in net.nodes if node not in values]:
                st.warning(
                    escaping.markdown(
                        f"{phrases.quote(column)} cannot be used until it scores "
                        f"{phrases.listing(missing)} too."
                    )
                )
