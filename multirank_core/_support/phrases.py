"""Names, lists and counts as they appear in a message."""

from collections.abc import Iterable


def quote(value: object) -> str:
    text = str(value)
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"


def listing(values: Iterable[object], most: int = 8) -> str:
    """The first few values, quoted, for a message."""
    items = list(values)
    shown = ", ".join(quote(item) for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
