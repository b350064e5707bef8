"""The sidebar: the network, the aim and the ranking. A page offers what has an effect on it."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from multirank_ui.dashboard import visit
from multirank_ui.dashboard.forms import aim, network, one_layer, spread
from multirank_ui.dashboard.forms.controls import setting
from multirank_ui.text import labels
from multirank_ui.workspace import Workspace


@dataclass(frozen=True)
class Offer:
    """Which of the sidebar's parts a page has, besides the network."""

    aim: bool = True
    ranking: bool = True
    fraction: bool = True
    realizations: bool = True


EVERYTHING = Offer()


def draw(workspace: Workspace, offer: Offer) -> Any:
    """Draw the sidebar, and return the container that `sliders` belong in."""
    network.draw(workspace)
    if workspace.awaits_file:
        return st.container()
    if offer.aim:
        aim.choice(workspace)
        aim.layers(workspace, workspace.aim.main)
        if workspace.aim.asks_for_other:
            aim.layers(workspace, workspace.aim.other)
        with st.container():  # always there, so that what follows keeps its place
            spread.contagion(workspace)
            aim.can_change_layers(workspace)
    slider_slot = st.container()
    if offer.ranking:
        _ranking(workspace, offer)
    return slider_slot


def sliders(offer: Offer) -> None:
    """Draw w and f."""
    workspace = visit.current().workspace
    if workspace.awaits_file:
        return
    if offer.ranking and workspace.has_two_goals:
        first, second = (workspace.aim.side(destroyed=side) for side in (True, False))
        setting(
            st.slider,
            f"Weight on {first.doing}, w",
            "w",
            step=0.05,
            format="%.3g",
            help=f"At 1 only {first.doing} counts, at 0 only {second.doing}, and at 0.5 both "
            "count equally. On Plan, it chooses among the best plans.",
        )
    if offer.fraction:
        setting(
            st.slider,
            f"Fraction {workspace.action.done}, f",
            "f",
            workspace.f,
            step=0.01,
            help="The share of all nodes that is chosen, from the top of the ranking down.",
        )


def _ranking(workspace: Workspace, offer: Offer) -> None:
    setting(
        st.selectbox,
        "Consensus method",
        "method",
        options=list(labels.METHODS),
        format_func=labels.METHODS.get,
        help="How the layers' rankings become one. Borda averages each node's ranks. Kemeny seeks "
        "the ranking that disagrees least with the layers. Its exact form proves that it has found "
        "the best one, on small networks.",
    )
    if offer.aim:
        with st.expander("Details of the aim"):
            aim.details(workspace)
    with st.expander("Centrality and sampling"):
        setting(
            st.selectbox,
            "Rank nodes by",
            "centrality",
            workspace.centrality,
            options=one_layer.centralities(workspace),
            format_func=labels.centrality,
            help="What makes a node important within a layer. Degree counts its links, and "
            "strength adds up their weights. You can load your own scores on the Data page.",
        )
        if offer.realizations:
            setting(
                st.number_input,
                "Realisations",
                "realizations",
                step=10,
                help="How many model networks, or ways of breaking ties, are averaged.",
            )
        setting(
            st.number_input,
            "Seed",
            "seed",
            help="The same seed gives the same random choices, and so the same numbers.",
        )
    with st.expander("One layer at a time"):
        one_layer.draw(workspace)
