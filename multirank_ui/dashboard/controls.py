"""Widgets that show a value held elsewhere, so that no page change or new bound can reset it."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from multirank_ui.dashboard import visit


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    value: Any,
    apply: Callable[[Any], object],
    **options: Any,
) -> None:
    # The browser holds a choice by its label, so new labels need the value sent again.
    shown = (
        list(map(options["format_func"], options["options"])) if "format_func" in options else []
    )
    relabelled = st.session_state.get(f"{key}_labels") != shown
    st.session_state[f"{key}_labels"] = shown
    # Setting an unchanged value would snap back a slider that is still being dragged.
    if visit.current().arrived or relabelled or st.session_state.get(key, ...) != value:
        st.session_state[key] = value
    widget(label, key=key, on_change=lambda: apply(st.session_state[key]), **options)


def setting(widget: Callable[..., Any], label: str, field: str, **options: Any) -> None:
    """A widget for one field of the settings."""
    state = visit.current()
    value = getattr(state.settings, field)

    def apply(new: Any) -> None:
        state.change(**{field: tuple(new) if isinstance(new, list) else new})

    bound(
        widget, label, field, list(value) if isinstance(value, tuple) else value, apply, **options
    )


def view(widget: Callable[..., Any], label: str, name: str, **options: Any) -> Any:
    """A widget for what a page shows, which is remembered and put in the link."""
    views = visit.current().views
    if views.get(name) not in options["options"]:
        views[name] = options["options"][0]
    bound(
        widget,
        label,
        name,
        views[name],
        lambda new: views.update({name: new}),
        required=True,
        **options,
    )
    return views[name]


def between(bounds: tuple[float, float]) -> dict[str, float]:
    return {"min_value": bounds[0], "max_value": bounds[1]}
