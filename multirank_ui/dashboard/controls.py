"""Widgets that show a value held elsewhere, so that no page change or new bound can reset it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from multirank_ui.dashboard import visit

_TAKE_A_DEFAULT = ("multiselect", "pills", "segmented_control")


@dataclass
class _Edition:
    number: int
    titles: list[str]
    value: Any  # as the browser last had it


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    value: Any,
    apply: Callable[[Any], object],
    **options: Any,
) -> None:
    """Show `value`, and call `apply` with what the visitor changes it to.

    The browser sends every widget's value with each change, so a value that we have replaced can
    come back and pass for an edit. A replaced value therefore gets a new edition of the widget.
    """
    # The browser holds a choice by its label, so new labels need a new edition too.
    titles = list(map(options.get("format_func", str), options.get("options", ())))
    editions: dict[str, _Edition] = st.session_state.setdefault("editions", {})
    edition = editions.get(key, _Edition(0, [], ...))
    if edition.titles != titles or not _same(edition.value, value):
        edition = editions[key] = _Edition(edition.number + 1, titles, value)
    name = f"{key}--{edition.number}"

    def changed() -> None:
        if editions[key] is edition and not _same(edition.value, st.session_state[name]):
            edition.value = st.session_state[name]
            apply(edition.value)

    start = _starting_at(widget, value, options.get("options", ()))
    widget(label, key=name, on_change=changed, **start, **options)


def _same(shown: Any, value: Any) -> bool:
    if isinstance(shown, list) and isinstance(value, list):
        return set(shown) == set(value)  # a new edition would close the open list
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
