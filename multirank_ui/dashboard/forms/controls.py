"""Widgets for parts of the workspace. Each shows what is there, and requests an edit."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from multirank_ui.dashboard import visit
from multirank_ui.dashboard.runtime import widgets
from multirank_ui.workspace import Workspace, edits
from multirank_ui.workspace.edits import Edited
from multirank_ui.workspace.settings import DECLARED

Widget = Callable[..., Any]
MOST_OPTIONS = 5000  # in a menu of nodes; any other name can be typed


def control(
    widget: Widget,
    label: str,
    key: str,
    value: Any,
    edit: Callable[[Workspace, Any], Edited],
    **options: Any,
) -> None:
    """Show a value. A change becomes `edit(workspace, new_value)`, named by the label."""
    state = visit.current()
    widgets.bound(
        widget, label, key, value, lambda new: state.request(f"“{label}”", edit, new), **options
    )


def setting(widget: Widget, label: str, field: str, value: Any = None, **options: Any) -> None:
    """Show one field of the settings. `value` stands in for one that is not set."""
    if value is None:
        value = getattr(visit.current().workspace.settings, field)
    if isinstance(value, int | float) and not isinstance(value, bool):
        options = limits_of(field) | options

    def edit(workspace: Workspace, new: Any) -> Edited:
        return edits.change(workspace, **{field: _frozen(new)})

    control(widget, label, field, _thawed(value), edit, **options)


def percent(label: str, field: str, share: float, **options: Any) -> None:
    """Show a setting that is a share, in percent."""

    def edit(workspace: Workspace, typed: float) -> Edited:
        return edits.change(workspace, **{field: float(f"{typed / 100:.10g}")})

    limits = between((0.0, 100 * limits_of(field)["max_value"]))
    shown = float(f"{100 * share:.10g}")
    control(st.number_input, label, field, shown, edit, format="%g", **limits, **options)


def switch(widget: Widget, label: str, field: str, value: Any = None, **options: Any) -> Any:
    """Show one of the page's switches, and return its value."""
    if value is None:
        value = getattr(visit.current().workspace.views, field)

    def edit(workspace: Workspace, new: Any) -> Edited:
        return edits.change_views(workspace, **{field: _frozen(new)})

    control(widget, label, field, _thawed(value), edit, **options)
    return value


def button(label: str, edit: Callable[..., Edited], *values: Any, **options: Any) -> None:
    """Show a button that requests `edit(workspace, *values)`."""
    st.button(
        label, on_click=visit.current().request, args=(f"“{label}”", edit, *values), **options
    )


def between(bounds: Sequence[float]) -> dict[str, float]:
    """Return a widget's keywords for these bounds."""
    return {"min_value": bounds[0], "max_value": bounds[1]}


def limits_of(field: str) -> dict[str, float]:
    """Return a widget's keywords for a setting's bounds."""
    return between(DECLARED[field].kind.limits)


def _frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def _thawed(value: Any) -> Any:
    return list(value) if isinstance(value, tuple) else value
