"""The Data page's tidying. Each step is a control, and is undone by setting that back."""

from typing import Any

import streamlit as st

from multirank_core._support import phrases
from multirank_ui.dashboard import loading, show
from multirank_ui.dashboard.controls import bound
from multirank_ui.dashboard.visit import Visit
from multirank_ui.settings.uploads import Upload


def draw(visit: Visit, upload: Upload) -> None:
    def revise(**changes: Any) -> None:
        """The goals follow their layers' names."""
        before = visit.upload
        if before and loading.revise(visit, **changes) and visit.upload:
            old, new = before.shown_names, visit.upload.shown_names
            kept = {name for layer, name in old.items() if new[layer] == name}
            moved = {name: new[layer] for layer, name in old.items() if name not in kept}
            visit.settings = visit.settings.renamed(moved)

    def threshold(text: str) -> None:
        try:
            revise(weight_above=float(text.replace(",", ".")) if text.strip() else None)
        except ValueError:
            visit.notices.append(f"{phrases.quote(text)} is no weight. Type a number, such as 2.5.")

    alike = upload.lookalikes
    with st.expander("Tidy: merge names that look alike, and more" if alike else "Tidy"):
        if alike or upload.merge_names:
            bound(
                st.toggle,
                "Merge names that look alike",
                "merge_names",
                upload.merge_names,
                lambda merge: revise(merge_names=merge),
                help="Nodes and layers whose names differ only in case, spacing, width or a "
                "trailing dot. The spelling with the most edges stays.",
            )
            show.notes([phrases.listing((f"{a} → {b}" for a, b in alike.items()), 30)])
        bound(
            st.toggle,
            "Leave out nodes with no edges",
            "drop_inactive",
            upload.drop_inactive,
            lambda drop: revise(drop_inactive=drop),
            help="In the layers that are analysed. Otherwise they count in N, and in the fraction.",
        )
        weight, old, new = st.columns(3)
        bound(
            weight.text_input,  # a number input cannot be cleared once it starts with a value
            "Keep only edges above weight",
            "weight_above",
            "" if upload.weight_above is None else f"{upload.weight_above:.15g}",
            threshold,
            placeholder="All edges",
            help="An edge's weight is the sum of its rows, and 1 if it has none. Clear it to undo.",
        )
        name = old.selectbox("Rename the layer", upload.chosen, help="By its name in the file.")
        bound(
            new.text_input,
            "To",
            "new_name",
            upload.names.get(name, name),
            lambda text: revise(names=upload.names | {name: text.strip() or name}),
            help="Give two layers the same name to merge them. Clear it to undo.",
        )
        if upload.tidying:
            untidy = {"merge_names": False, "drop_inactive": False, "weight_above": None}
            st.button("Undo all tidying", on_click=revise, kwargs=untidy | {"names": {}})
