"""The sidebar's settings for a single layer."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import streamlit as st

from multirank_ui.dashboard.controls import bound, limits_of
from multirank_ui.dashboard.visit import Visit
from multirank_ui.settings import ATTRIBUTE, OWN_SCORE, fitting, node_rules
from multirank_ui.settings.declaring import condensed
from multirank_ui.text import labels


def centralities(visit: Visit) -> list[str]:
    net = fitting.given_network(visit.settings, visit.network)
    numeric = node_rules.numeric(net.node_attributes) if net and net.attribute_names else []
    return [
        *labels.CENTRALITIES,
        *(OWN_SCORE + column for column in visit.scores),
        *(ATTRIBUTE + title for title in numeric),
    ]


def draw(visit: Visit, names: Sequence[str]) -> None:
    settings = visit.settings
    name = st.selectbox("Layer", names, help="The settings below are for this layer only.")

    def override(field: str, value: Any, usual: Any) -> None:
        others = tuple(pair for pair in getattr(settings, field) if pair[0] != name)
        visit.change(**{field: others if value == usual else (*others, (name, value))})

    bound(
        st.selectbox,
        "Rank its nodes by",
        "own_centrality",
        dict(settings.layer_centrality).get(name, settings.centrality),
        lambda value: override("layer_centrality", value, settings.centrality),
        options=centralities(visit),
        format_func=labels.centrality,
        help="Layers differ in function: betweenness suits transport, PageRank suits influence.",
    )
    bound(
        st.number_input,
        "Its weight",
        "own_weight",
        dict(settings.layer_weights).get(name, 1.0),
        lambda value: override("layer_weights", value, 1.0),
        step=0.5,
        **limits_of("layer_weights"),
        help="Its say in the consensus, on top of w. At 2 it counts as two layers.",
    )
    if settings.source == "model":
        _one_model_layer(visit, names, names.index(name))


def _one_model_layer(visit: Visit, names: Sequence[str], row: int) -> None:
    settings = visit.settings
    for label, field in (
        ("Its mean degree, c", "mean_degree"),
        ("Its exponent, γ", "gamma"),
    ):
        values = np.resize(getattr(settings, field), len(names)).tolist()

        def apply(value: float, field: str = field, values: list[float] = values) -> None:
            visit.change(**{field: condensed([*values[:row], value, *values[row + 1 :]])})

        bound(
            st.number_input,
            label,
            f"own_{field}",
            values[row],
            apply,
            step=0.1,
            help="For this layer only.",
            **limits_of(field),
        )

    other = names.index(
        st.selectbox(
            "Compared with", [*names[:row], *names[row + 1 :]], help="The other layer of the pair."
        )
    )
    matrix = settings.distance_matrix()

    def set_distance(value: float) -> None:
        matrix[row, other] = matrix[other, row] = value
        visit.change(distance=condensed(matrix[np.triu_indices(len(names), 1)].tolist()))

    bound(
        st.number_input,
        "Their distance, D",
        "own_distance",
        float(matrix[row, other]),
        set_distance,
        step=0.05,
        **limits_of("distance"),
        help="For this pair of layers only.",
    )
