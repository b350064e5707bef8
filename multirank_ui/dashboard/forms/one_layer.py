"""The sidebar's settings for a single layer."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from multirank_ui.dashboard.forms.controls import control, limits_of, switch
from multirank_ui.text import labels
from multirank_ui.workspace import Workspace, edits, node_rules
from multirank_ui.workspace.declaring import ATTRIBUTE, OWN_SCORE, condensed
from multirank_ui.workspace.edits import Edited


def centralities(workspace: Workspace) -> list[str]:
    """Return all that nodes can be ranked by."""
    net = workspace.given_network
    numeric = node_rules.numeric(net.node_attributes) if net and net.attribute_names else []
    return [
        *labels.CENTRALITIES,
        *(OWN_SCORE + column for column in workspace.scores),
        *(ATTRIBUTE + title for title in numeric),
    ]


def draw(workspace: Workspace) -> None:
    """Draw a choice of layer, and that layer's own settings."""
    settings, names = workspace.settings, workspace.outline.layer_names
    hint = "The settings below are for this layer only."
    layer = _chosen("Layer", "layer", workspace.views.layer, names, hint)
    control(
        st.selectbox,
        "Rank its nodes by",
        "own_centrality",
        dict(settings.layer_centrality).get(layer, workspace.centrality),
        partial(_override, "layer_centrality", layer, workspace.centrality),
        options=centralities(workspace),
        format_func=labels.centrality,
        help="Layers differ in function: betweenness suits transport, and PageRank influence.",
    )
    control(
        st.number_input,
        "Its weight",
        "own_weight",
        dict(settings.layer_weights).get(layer, 1.0),
        partial(_override, "layer_weights", layer, 1.0),
        step=0.5,
        **limits_of("layer_weights"),
        help="Its say in the consensus, on top of w. At 2 it counts as two layers.",
    )
    if settings.source == "model":
        _model_layer(workspace, names, names.index(layer))


def _chosen(label: str, field: str, value: str, names: Sequence[str], hint: str) -> str:
    shown = value if value in names else names[0]
    return str(switch(st.selectbox, label, field, shown, options=names, help=hint))


def _override(field: str, layer: str, usual: Any, workspace: Workspace, value: Any) -> Edited:
    values = dict(getattr(workspace.settings, field)) | {layer: value}
    if value == usual:
        del values[layer]
    return edits.change(workspace, **{field: tuple(values.items())})


def _model_layer(workspace: Workspace, names: Sequence[str], row: int) -> None:
    settings = workspace.settings
    fields = {"mean_degree": "Its mean degree, c"}
    if settings.layers[row] == "SF":
        fields["gamma"] = "Its exponent, γ"
    for field, label in fields.items():
        control(
            st.number_input,
            label,
            f"own_{field}",
            _for_each_layer(workspace, field)[row],
            partial(_set_for_layer, field, row),
            step=0.1,
            help="For this layer only.",
            **limits_of(field),
        )

    others = [name for name in names if name != names[row]]
    hint = "The other layer of the pair."
    other = names.index(
        _chosen("Compared with", "other_layer", workspace.views.other_layer, others, hint)
    )
    control(
        st.number_input,
        "Their distance, D",
        "own_distance",
        float(settings.distance_matrix()[row, other]),
        partial(_set_distance, row, other),
        step=0.05,
        **limits_of("distance"),
        help="For this pair of layers only.",
    )


def _for_each_layer(workspace: Workspace, field: str) -> list[float]:
    values: list[float] = np.resize(
        getattr(workspace.settings, field), len(workspace.settings.layers)
    ).tolist()
    return values


def _set_for_layer(field: str, row: int, workspace: Workspace, value: float) -> Edited:
    values = _for_each_layer(workspace, field)
    if row < len(values):  # unless the layer has gone meanwhile
        values[row] = value
    return edits.change(workspace, **{field: condensed(values)})


def _set_distance(row: int, other: int, workspace: Workspace, value: float) -> Edited:
    matrix = workspace.settings.distance_matrix()
    if max(row, other) < len(matrix):
        matrix[row, other] = matrix[other, row] = value
    return edits.change(
        workspace, distance=condensed(matrix[np.triu_indices(len(matrix), 1)].tolist())
    )
