"""Widgets that show a value held elsewhere, so that no page change or new bound can reset it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from multirank_ui.dashboard import visit
from multirank_ui.settings import DECLARED

_TAKE_A_DEFAULT = ("multiselect", "pills", "segmented_control")


@dataclass
class _ShownWidget:
    version: int  # part of its key
    titles: list[str]
    value: Any  # as the browser last had it
    apply: Callable[[Any], object]


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    value: Any,
    apply: Callable[[Any], object],
    **options: Any,
) -> None:
    """Show `value`. The next run's `apply_edits` calls `apply` with what the visitor made of it.

    The browser sends every widget's value with each change, so a value that we have replaced can
    come back and pass for an edit. A replaced value therefore gets a new version of the widget.
    """
    # The browser holds a choice by its label, so new labels need a new version too.
    titles = list(map(options.get("format_func", str), options.get("options", ())))
    widgets = _shown_widgets()
    old = widgets.get(key, _ShownWidget(0, [], ..., apply))
    version = old.version + (old.titles != titles or not _same(old.value, value))
    widgets[key] = _ShownWidget(version, titles, value, apply)
    start = _starting_at(widget, value, options.get("options", ()))
    widget(label, key=f"{key}--{version}", **start, **options)


def apply_edits() -> set[str]:
    """Take in whatever differs from what was shown, and return those widgets' keys.

    Not by `on_change`: Streamlit calls that once, and abandons it if the next input arrives
    meanwhile. A difference stays until some run has taken it in.
    """
    edited = set()
    for key, shown in list(_shown_widgets().items()):
        value = st.session_state.get(f"{key}--{shown.version}", shown.value)
        if not _same(shown.value, value):
            shown.apply(value)
            shown.value = value
            edited.add(key)
    return edited


def _shown_widgets() -> dict[str, _ShownWidget]:
    widgets: dict[str, _ShownWidget] = st.session_state.setdefault("shown_widgets", {})
    return widgets


def _same(shown: Any, value: Any) -> bool:
    if isinstance(shown, list) and isinstance(value, list):
        return set(shown) == set(value)  # a new version would close the open list
    return bool(shown == value)


def _starting_at(widget: Callable[..., Any], value: Any, choices: Sequence[Any]) -> dict[str, Any]:
    if widget.__name__ == "selectbox":
        return {"index": choices.index(value)}
    return {"default" if widget.__name__ in _TAKE_A_DEFAULT else "value": value}


def setting(widget: Callable[..., Any], label: str, field: str, **options: Any) -> None:
    """A widget for one field of the settings."""
    state = visit.current()
    value = getattr(state.settings, field)

    def apply(new: Any) -> None:
        state.change(**{field: tuple(new) if isinstance(new, list) else new})

    if isinstance(value, int | float):
        options = limits_of(field) | options
    bound(
        widget, label, field, list(value) if isinstance(value, tuple) else value, apply, **options
    )


def percent(label: str, field: str, share: float, **options: Any) -> None:
    """For a setting that is a share."""
    state = visit.current()
    bound(
        st.number_input,
        label,
        f"{field}_percent" if field == "transmission" else field,  # which also has a slider
        float(f"{100 * share:.10g}"),
        lambda given: state.change(**{field: float(f"{given / 100:.10g}")}),
        **between((0.0, 100 * limits_of(field)["max_value"])),
        format="%g",
        **options,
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


def between(bounds: Sequence[float]) -> dict[str, float]:
    return {"min_value": bounds[0], "max_value": bounds[1]}


def limits_of(field: str) -> dict[str, float]:
    return between(DECLARED[field].kind.limits)
