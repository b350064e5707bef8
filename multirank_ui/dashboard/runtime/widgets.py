"""Widgets that show a value held elsewhere, so that no page change or new bound can reset it.

The browser sends every widget's value with each change, so a value that we have replaced can come
back and pass for an edit. A replaced value therefore gets a new version of the widget.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

_TAKE_A_DEFAULT = ("multiselect", "pills", "segmented_control")


@dataclass
class _Shown:
    version: int  # part of the widget's key
    form: object  # what the browser would take for a different widget
    value: Any  # as the browser last had it
    on_change: Callable[[Any], None]


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    value: Any,
    on_change: Callable[[Any], None],
    **options: Any,
) -> None:
    """Show a value. The next run's `notice_changes` calls back with what the user made of it."""
    # The browser holds a choice by its label, so new labels need a new version too.
    titles = list(map(options.get("format_func", str), options.get("options", ())))
    form = titles, options.get("min_value"), options.get("max_value")
    old = _shown().get(key)
    version = 0
    if old:
        is_same = old.form == form and _is_same(old.value, value)
        version = old.version if is_same else old.version + 1
    _shown()[key] = _Shown(version, form, value, on_change)
    widget(label, key=f"{key}--{version}", **_starting_at(widget, value, options), **options)


def notice_changes() -> None:
    """Call back for each widget that differs from what was shown.

    This is not Streamlit's `on_change`, which is called once, and is abandoned if the next input
    arrives meanwhile. A difference stays until some run has noticed it.
    """
    for key, shown in list(_shown().items()):
        value = st.session_state.get(f"{key}--{shown.version}", shown.value)
        if not _is_same(shown.value, value):
            shown.on_change(value)
            shown.value = value


def _shown() -> dict[str, _Shown]:
    widgets: dict[str, _Shown] = st.session_state.setdefault("shown_widgets", {})
    return widgets


def _is_same(shown: Any, value: Any) -> bool:
    if isinstance(shown, list) and isinstance(value, list) and len(shown) == len(value):
        # In any order, since a new version would close the open list. Files cannot be hashed.
        return shown == value or all(item in shown for item in value)
    return bool(shown == value)


def _starting_at(widget: Callable[..., Any], value: Any, options: Mapping[str, Any]) -> Any:
    if widget.__name__ == "file_uploader":  # which is always shown empty
        return {}
    if widget.__name__ in ("selectbox", "radio"):
        return {"index": None if value is None else list(options["options"]).index(value)}
    return {"default" if widget.__name__ in _TAKE_A_DEFAULT else "value": value}
