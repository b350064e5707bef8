"""The sidebar, which is the same on every page."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import streamlit as st

from multirank_core import load_example
from multirank_core.examples import EXAMPLES
from multirank_core.model import model_layer_names
from multirank_ui.dashboard import aim_form, distance_control, layer_form, loading
from multirank_ui.dashboard.controls import bound, limits_of, setting
from multirank_ui.dashboard.visit import Visit, current
from multirank_ui.results import findings
from multirank_ui.settings import SOURCES
from multirank_ui.text import labels


def layer_names(visit: Visit) -> tuple[str, ...]:
    """Known even when the settings describe no feasible model; empty before an upload."""
    if visit.settings.source == "model":
        return model_layer_names(len(visit.settings.layers))
    if visit.settings.source == "example":
        return load_example(visit.settings.example).layer_names
    return visit.network.layer_names if visit.network else ()


def draw(visit: Visit) -> Any:
    """Returns the container that `sliders` belong in."""
    in_sandbox = visit.page == "Sandbox"  # which has one network, and counts its components
    names = layer_names(visit)
    _source(visit)
    if visit.settings.source == "model":
        _model(visit, names)
    on_plan = visit.page == "Plan"  # which asks these itself
    if names and not on_plan and not in_sandbox:
        aim_form.choice(visit, names)
    for goal in aim_form.goals_in_order(visit) if names else ():
        if not on_plan or visit.settings.source == "model":
            aim_form.layers(visit, names, goal, "_sidebar" * on_plan)
    with st.container():  # always there, so that what follows keeps its place
        if names and not on_plan and visit.settings.spreads:
            aim_form.strength(visit)
    slider_slot = st.container()
    setting(
        st.selectbox,
        "Consensus method",
        "method",
        options=list(labels.METHODS),
        format_func=labels.METHODS.get,
        help="How the layers' rankings become one. Borda averages each node's ranks. Kemeny seeks "
        "the ranking that disagrees least with the layers; its exact form proves the best one, on "
        "small networks.",
    )
    if names and not on_plan and not in_sandbox:
        with st.expander("Details of the aim"):
            aim_form.details(visit)
    with st.expander("Centrality and sampling"):
        setting(
            st.selectbox,
            "Rank nodes by",
            "centrality",
            options=layer_form.centralities(visit),
            format_func=labels.centrality,
            help="What makes a node important within a layer. Degree counts its edges. You can "
            "load your own scores on the Data page, and nodes' numeric attributes are listed too.",
        )
        if not in_sandbox:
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
    if names:
        with st.expander("One layer at a time"):
            layer_form.draw(visit, names)
    return slider_slot


def sliders(slot: Any) -> None:
    visit = current()
    setting(
        slot.slider,
        "Weight on destroying, w",
        "w",
        step=0.05,
        disabled=not all(visit.settings.sides(layer_names(visit))),
        help="At 1 only the layers to destroy count, at 0 only those to keep or to promote, and at "
        "0.5 all equally. On Plan, it chooses among the best plans. It needs layers of both kinds.",
    )
    setting(
        slot.slider,
        "Fraction removed, f",
        "f",
        step=0.01,
        help="The share of all nodes that is removed, from the top of the consensus down.",
    )


def _source(visit: Visit) -> None:
    def switch(source: str, example: str | None = None) -> None:
        visit.settings = visit.settings.for_network(source, example)

    bound(
        st.segmented_control,
        "Network",
        "source",
        visit.settings.source,
        switch,
        options=SOURCES,
        format_func=str.capitalize,
        required=True,
        width="stretch",
        help="A random model that you can tune, a network that ships with MultiRank, or your "
        "files.",
    )
    if visit.settings.source == "example":
        bound(
            st.selectbox,
            "Example",
            "example",
            visit.settings.example,
            lambda name: switch("example", name),
            options=list(EXAMPLES),
            format_func=lambda name: EXAMPLES[name].title,
            help=EXAMPLES[visit.settings.example].about,
        )
    elif visit.settings.source == "upload":
        loading.uploader(visit, "sidebar")


def _model(visit: Visit, names: Sequence[str]) -> None:
    settings = visit.settings

    def resize(count: int) -> None:
        visit.settings = visit.settings.with_layer_count(count)

    left, right = st.columns(2)
    with left:
        bound(
            st.number_input,
            "Layers, L",
            "layer_count",
            len(names),
            resize,
            **limits_of("layers"),
            help="Each layer is one kind of link among the same nodes.",
        )
    with right:
        setting(
            st.number_input,
            "Nodes, N",
            "n_nodes",
            step=500,
            help="Up to a million.",
        )
    distance_control.draw(visit)
    # With a key, it stays open when its label changes.
    with st.expander(f"Layer types: {findings.layer_types(settings.layers)}", key="layer_types"):
        bound(
            st.multiselect,
            "Scale-free (SF) layers",
            "scale_free",
            [name for name, kind in zip(names, settings.layers, strict=True) if kind == "SF"],
            lambda chosen: visit.change(
                layers=tuple("SF" if name in chosen else "ER" for name in names)
            ),
            options=names,
            placeholder="None: all are ER",
            help="A scale-free layer has a few hubs. The others are Erdős–Rényi (ER): links fall "
            "at random, so degrees are alike.",
        )
        _for_all_layers(
            visit,
            "Mean degree, c",
            "mean_degree",
            0.1,
            "Edges per node in a layer.",
        )
        _for_all_layers(
            visit,
            "Degree exponent, γ",
            "gamma",
            0.05,
            "For SF layers. The nearer to 2, the larger the hubs.",
        )


def _for_all_layers(visit: Visit, label: str, field: str, step: float, hint: str) -> None:
    values = getattr(visit.settings, field)
    bound(
        st.slider,
        label,
        field,
        float(np.mean(values)),
        lambda value: visit.change(**{field: (value,)}),
        step=step,
        help=hint,
        **limits_of(field),
    )
    if len(values) > 1:
        st.caption("The mean of the layers' own values. Moving it sets them all.")
