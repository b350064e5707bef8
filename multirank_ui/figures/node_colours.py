"""Colours for the values of nodes' attributes."""

from typing import Any

import numpy as np
import pandas as pd

from multirank_ui.figures import style

_MOST_ATTRIBUTES = 12
# None is a goal's colour, and the scale rises in lightness.
_CATEGORIES = (style.PURPLE, style.GREEN, style.GOLD, style.PINK, "#4CC3D9", "#8C5A3C", "#A4C639")
_SCALE = ("#6A3D9A", "#4470A8", "#21A0A0", "#6CC455", "#E3C418")


def by_attribute(attributes: pd.DataFrame) -> list[dict[str, Any]]:
    """For each column: every node's value as text and its group, and each group's look."""
    return [
        _coloured(str(name), attributes[name]) for name in attributes.columns[:_MOST_ATTRIBUTES]
    ]


def _coloured(name: str, column: pd.Series) -> dict[str, Any]:
    values = [None if pd.isna(x) else _text(x) for x in column]
    numeric = pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column)
    colours: tuple[str, ...]
    if numeric and column.nunique() > len(_CATEGORIES):
        groups, labels, colours = *_ranges(column.to_numpy(float, na_value=np.nan)), _SCALE
    else:
        groups, labels, colours = *_commonest(values), _CATEGORIES
    colours = colours[: len(labels)]
    if -1 in groups:
        unnamed = {values[node] is None for node, group in enumerate(groups) if group < 0}
        rest = " or ".join("no value" if missing else "other" for missing in sorted(unnamed))
        groups = [len(labels) if group < 0 else group for group in groups]
        labels, colours = [*labels, rest], (*colours, style.GREY)
    return {
        "name": style.shortened(name, 30),
        "values": values,
        "groups": groups,
        "labels": labels,
        "colours": colours,
    }


def _commonest(values: list[str | None]) -> tuple[list[int], list[str]]:
    counts = pd.Series(values, dtype=object).value_counts().sort_index()
    labels = sorted(counts.nlargest(len(_CATEGORIES)).index)
    return [labels.index(x) if x in labels else -1 for x in values], labels


def _ranges(numbers: np.ndarray) -> tuple[list[int], list[str]]:
    """Ranges with about as many nodes each."""
    known = ~np.isnan(numbers)
    shares = np.arange(len(_SCALE)) / len(_SCALE)
    starts = np.unique(np.quantile(numbers[known], shares, method="higher"))
    groups = np.where(known, np.searchsorted(starts, numbers, side="right") - 1, -1)
    ends = [(start, numbers[groups == group].max()) for group, start in enumerate(starts)]
    return groups.tolist(), [" to ".join(dict.fromkeys(map(_text, pair))) for pair in ends]


def _text(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else style.shortened(str(value), 40)
