"""Colours for layers and for the values of nodes' attributes. All work on white and on black."""

from typing import Any

import numpy as np
import pandas as pd

from multirank_core import plot
from multirank_core.toolkit import Floats
from multirank_ui.picture.words import shortened

_GREY = "#8A9099"
# None of these is a goal's colour, and the scale rises in lightness.
_CATEGORIES = ("#8E5BD0", "#009E73", "#C9A100", "#D4689F", "#4CC3D9", "#8C5A3C", "#A4C639")
_SCALE = ("#6A3D9A", "#4470A8", "#21A0A0", "#6CC455", "#E3C418")
_MOST_ATTRIBUTES = 12


def of_goal(goal: str, place: int = 0) -> str:
    """Return a goal's colour, or the shade that tells one of its layers apart on a map."""
    shades = plot.LIGHT.goal_shades(goal)  # the same in both themes
    return shades[place % len(shades)]


def of_category(place: int) -> str:
    """Return a colour for something that has no goal."""
    return _CATEGORIES[place % len(_CATEGORIES)]


def by_attribute(attributes: pd.DataFrame) -> list[dict[str, Any]]:
    """Return, for each column, every node's value as text and its group, and the groups' looks."""
    names = attributes.columns[:_MOST_ATTRIBUTES]
    return [_coloured(str(name), attributes[name]) for name in names]


def _coloured(name: str, column: pd.Series) -> dict[str, Any]:
    values = [None if pd.isna(value) else _as_text(value) for value in column]
    numeric = pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column)
    if numeric and column.nunique() > len(_CATEGORIES):
        groups, labels = _ranges(column.to_numpy(float, na_value=np.nan))
        colours = list(_SCALE[: len(labels)])
    else:
        groups, labels = _commonest(values)
        colours = list(_CATEGORIES[: len(labels)])

    left_over = {value for value, group in zip(values, groups, strict=True) if group < 0}
    if left_over:
        groups = [len(labels) if group < 0 else group for group in groups]
        labels.append(_label_for_the_rest(left_over))
        colours.append(_GREY)
    return {
        "name": shortened(name, 30),
        "values": values,
        "groups": groups,
        "labels": labels,
        "colours": colours,
    }


def _commonest(values: list[str | None]) -> tuple[list[int], list[str]]:
    """Give each of the commonest values a group, and any other value the group -1."""
    counts = pd.Series(values, dtype=object).value_counts().sort_index()
    labels = sorted(counts.nlargest(len(_CATEGORIES)).index)
    return [labels.index(value) if value in labels else -1 for value in values], labels


def _ranges(numbers: Floats) -> tuple[list[int], list[str]]:
    """Group numbers into ranges with about as many nodes each. A missing one gets the group -1."""
    known = ~np.isnan(numbers)
    shares = np.arange(len(_SCALE)) / len(_SCALE)
    starts = np.unique(np.quantile(numbers[known], shares, method="higher"))
    groups = np.where(known, np.searchsorted(starts, numbers, side="right") - 1, -1)
    labels = []
    for group, start in enumerate(starts):
        low, high = _as_text(start), _as_text(numbers[groups == group].max())
        labels.append(low if low == high else f"{low} to {high}")
    return groups.tolist(), labels


def _label_for_the_rest(values: set[str | None]) -> str:
    if None not in values:
        return "other"
    return "no value" if len(values) == 1 else "other or no value"


def _as_text(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else shortened(str(value), 40)
