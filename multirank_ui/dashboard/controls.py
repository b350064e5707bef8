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
    # Setting an unchanged value would snap back a slider that is still being dragged.
    if visit.current().arrived or key not in st.session_state or st.session_state[key] != value:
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


def between(bounds: tuple[float, float]) -> dict[str, float]:
    return {"min_value": bounds[0], "max_value": bounds[1]}
