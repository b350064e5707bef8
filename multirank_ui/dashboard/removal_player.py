"""The Removal page's picture: the layers as the consensus takes their nodes away."""

import streamlit as st

from multirank_ui.dashboard import network_view, show
from multirank_ui.dashboard.partial_rerun import Section
from multirank_ui.results.analysis import Analysis


def section(analysis: Analysis) -> Section:
    """Put the heading here, and return the picture for `partial_rerun.draw`."""
    show.heading(
        "Watch the layers",
        "Press Play to remove the nodes in the order of the consensus. Point at a node to find it "
        "in every layer. A large network is drawn as its components, each sized by its nodes.",
    )
    return st.container(), _draw


def _draw(analysis: Analysis) -> None:
    network_view.playback(
        analysis.trial.net,
        "layers_drawn",
        goals=analysis.goals,
        order=analysis.order,
        f=analysis.settings.f,
        height=420 if len(analysis.layer_names) <= 4 else 620,
        runner=analysis.runner,
    )
