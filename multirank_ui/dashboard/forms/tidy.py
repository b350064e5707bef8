"""Which of an upload's layers are analysed, and their tidying."""

import streamlit as st

from multirank_core.errors import InputError
from multirank_core.toolkit import phrases
from multirank_ui.dashboard import show
from multirank_ui.dashboard.forms.controls import button, control, switch
from multirank_ui.workspace import Upload, Workspace, edits
from multirank_ui.workspace.edits import Edited
from multirank_ui.workspace.uploads import MOST_LAYERS, largest_first


def layer_choice(workspace: Workspace, upload: Upload) -> None:
    """Draw the list of layers to analyse."""
    in_use = upload.layers_in_use(workspace.settings)
    new_names = dict(workspace.settings.rename_layers)
    sizes = {layer.name: len(layer.edges) for layer in upload.whole.layers}

    def title(name: str) -> str:
        renamed = f" → {new_names[name]}" if name in new_names else ""
        return f"{name}{renamed} ({sizes[name]:,})"

    control(
        st.multiselect,
        "Layers to analyse",
        "chosen_layers",
        list(in_use),
        lambda now, names: edits.tidy(now, use_layers=tuple(names)),
        options=largest_first(upload.whole),
        format_func=title,
        max_selections=max(MOST_LAYERS, len(in_use)),
        wrap=True,
        help="The list has the largest first, with each one's links in brackets. Type to search.",
    )


def draw(workspace: Workspace, upload: Upload) -> None:
    """Draw the steps of tidying. Each is a control, and is undone by setting that back."""
    settings = workspace.settings
    lookalikes = upload.lookalikes(settings)
    title = "Tidy: merge names that look alike, and more" if lookalikes else "Tidy"
    with st.expander(title, key="tidy"):
        if lookalikes or settings.merge_names:
            control(
                st.toggle,
                "Merge names that look alike",
                "merge_names",
                settings.merge_names,
                lambda now, merges: edits.tidy(now, merge_names=merges),
                help="Nodes and layers whose names differ only in case, spacing, width or a "
                "trailing dot. The spelling with the most links stays.",
            )
            show.notes([phrases.listing((f"{old} → {new}" for old, new in lookalikes.items()), 30)])
        control(
            st.toggle,
            "Leave out nodes with no links",
            "drop_inactive",
            settings.drop_inactive,
            lambda now, drops: edits.tidy(now, drop_inactive=drops),
            help="In the layers that are analysed. Otherwise they count among the nodes.",
        )
        weight, old_name, new_name = st.columns(3)
        control(
            weight.text_input,  # a number input cannot be cleared once it starts with a value
            "Keep only links above weight",
            "weight_above",
            "" if settings.weight_above is None else f"{settings.weight_above:.15g}",
            _set_least_weight,
            placeholder="All links",
            help="A link's weight is the sum of its rows, and 1 if it has none. Clear it to undo.",
        )

        in_use = upload.layers_in_use(settings)
        layer = workspace.views.layer if workspace.views.layer in in_use else in_use[0]
        switch(
            old_name.selectbox,
            "Rename the layer",
            "layer",
            layer,
            options=in_use,
            help="By its name in the file.",
        )
        control(
            new_name.text_input,
            "New name",
            "new_name",
            dict(settings.rename_layers).get(layer, layer),
            lambda now, text: _rename(now, layer, text.strip()),
            help="Give two layers the same name to merge them. Clear it to undo.",
        )
        if upload.tidying(settings):
            button("Undo all tidying", _untidy)


def _set_least_weight(workspace: Workspace, text: str) -> Edited:
    try:
        least = float(text.replace(",", ".")) if text.strip() else None
    except ValueError:
        raise InputError(
            f"{phrases.quote(text)} is no weight. Type a number, such as 2.5."
        ) from None
    return edits.tidy(workspace, weight_above=least)


def _rename(workspace: Workspace, layer: str, name: str) -> Edited:
    new_names = dict(workspace.settings.rename_layers) | {layer: name}
    if name in ("", layer):
        del new_names[layer]
    return edits.tidy(workspace, rename_layers=tuple(new_names.items()))


def _untidy(workspace: Workspace) -> Edited:
    return edits.tidy(
        workspace, rename_layers=(), merge_names=False, weight_above=None, drop_inactive=False
    )
