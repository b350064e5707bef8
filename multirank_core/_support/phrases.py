"""Names, lists and counts as they appear in a message."""

from collections.abc import Iterable

_LONGEST_QUOTE = 60


def quote(value: object) -> str:
    """Return a value in quotation marks, cut short if it is long."""
    text = str(value)
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return f"'{text}'"


def listing(values: Iterable[object], most: int = 8) -> str:
    """Return the first few values in quotation marks, and say how many more there are."""
    items = list(values)
    shown = ", ".join(quote(item) for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, such as "1 node" or "2,500 nodes"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
