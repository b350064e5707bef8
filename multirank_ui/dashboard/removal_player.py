"""The Removal page's picture: the layers as the consensus takes their nodes away."""

import streamlit as st

from multirank_ui.dashboard import player, show
from multirank_ui.dashboard.partial_rerun import Section
from multirank_ui.figures import removal_frames
from multirank_ui.results import layout, tables
from multirank_ui.results.analysis import Analysis


def section(analysis: Analysis) -> Section:
    """Put the heading here, and return the picture for `partial_rerun.draw`."""
    with st.container():
        show.heading(
            "Watch the layers",
            "A node has the same position in every layer. Point at it for its name.",
        )
        names = list(analysis.layer_names)
        if len(names) > removal_frames.MOST_LAYERS:
            first = names[:3] + names[-3:]
            chosen = st.multiselect(
                "Layers to draw",
                names,
                first,
                max_selections=removal_frames.MOST_LAYERS,
                help="Up to six fit.",
            )
            names = chosen or first
    return st.container(), lambda analysis: _draw(analysis, names)


def _draw(analysis: Analysis, names: list[str]) -> None:
    net = analysis.trial.net.select(names)
    if net.n_nodes <= removal_frames.MOST_NODES and net.n_edges <= removal_frames.MOST_EDGES:
        goals = dict(zip(analysis.layer_names, tables.goal_names(analysis), strict=True))
        removal = layout.positions(analysis), analysis.order, analysis.settings.f
        player.play(
            removal_frames.removal_film(net, goals, *removal),
            lambda: removal_frames.node_states(net, *removal),
        )
    else:
        show.sentence(
            f"Above {removal_frames.MOST_NODES:,} nodes or "
            f"{removal_frames.MOST_EDGES:,} edges a drawing is a blur, "
            "so here is each layer's largest component in nodes."
        )
        show.table("layer_outcomes", tables.layer_outcomes(analysis))
