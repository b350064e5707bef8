"""The choice of network, and a model's own settings."""

from statistics import fmean
from typing import Any

import streamlit as st

from multirank_core.examples import EXAMPLES
from multirank_ui.dashboard.forms import files
from multirank_ui.dashboard.forms.controls import between, control, limits_of, setting
from multirank_ui.results import provenance
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.edits import Edited
from multirank_ui.workspace.settings import SOURCES


def draw(workspace: Workspace) -> None:
    """Draw the choice between a model, an example and an upload, and what each one needs."""
    settings = workspace.settings
    control(
        st.segmented_control,
        "Network",
        "source",
        settings.source,
        edits.choose_network,
        options=SOURCES,
        format_func=str.capitalize,
        required=True,
        width="stretch",
        help="A random model that you can tune, a network that comes with MultiRank, or your "
        "files.",
    )
    if settings.source == "model":
        _model(workspace)
    elif settings.source == "example":
        control(
            st.selectbox,
            "Example",
            "example",
            settings.example,
            lambda now, name: edits.choose_network(now, "example", name),
            options=list(EXAMPLES),
            format_func=lambda name: EXAMPLES[name].title,
            help=EXAMPLES[settings.example].about,
        )
    else:
        files.uploader("sidebar")


def _model(workspace: Workspace) -> None:
    settings, names = workspace.settings, workspace.outline.layer_names
    left, right = st.columns(2, gap="xsmall")
    control(
        left.number_input,
        "Layers, L",
        "layer_count",
        len(names),
        edits.set_layer_count,
        **limits_of("layers"),
        help="Each layer is one kind of link among the same nodes.",
    )
    setting(right.number_input, "Nodes, N", "n_nodes", step=500, help="Up to a million.")

    most = edits.largest_distance(len(names))
    _for_all_layers(
        workspace,
        "Kemeny distance, D",
        "distance",
        step=0.01,
        format="%.3g",
        **between((0.0, max(most, fmean(settings.distance)))),
        help="How differently the layers rank the nodes: 0 is the same ranking, and 0.5 is "
        f"unrelated. With {len(names)} layers it can be at most {most:g}.",
    )

    def choose_scale_free(now: Workspace, chosen: list[str]) -> Edited:
        return edits.change(now, layers=tuple("SF" if name in chosen else "ER" for name in names))

    # With a key, it stays open when its label changes.
    with st.expander(f"Layer types: {provenance.layer_types(settings.layers)}", key="layer_types"):
        control(
            st.multiselect,
            "Scale-free (SF) layers",
            "scale_free",
            [name for name, kind in zip(names, settings.layers, strict=True) if kind == "SF"],
            choose_scale_free,
            options=names,
            placeholder="None: all are ER",
            help="A scale-free layer has a few hubs. The others are Erdős–Rényi (ER): links fall "
            "at random, so all nodes have about as many.",
        )
        _for_all_layers(
            workspace, "Mean degree, c", "mean_degree", step=0.1, help="Links per node in a layer."
        )
        if "SF" in settings.layers:
            hint = "For SF layers. The nearer to 2, the larger the hubs."
            _for_all_layers(workspace, "Degree exponent, γ", "gamma", step=0.05, help=hint)


def _for_all_layers(workspace: Workspace, label: str, field: str, **options: Any) -> None:
    """Draw one slider for a setting that each layer, or each pair, may also have by itself."""
    values = getattr(workspace.settings, field)

    def set_all(now: Workspace, value: float) -> Edited:
        return edits.change(now, **{field: (value,)})

    control(st.slider, label, field, fmean(values), set_all, **limits_of(field) | options)
    if len(values) > 1:
        st.caption("This is the mean of values that differ. Moving it sets them all.")
