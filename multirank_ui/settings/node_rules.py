"""Nodes chosen by an attribute, with rules such as `stage=juvenile` and `age<2`."""

import operator
import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags

_COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_MOST_VALUES = 30  # an attribute with more is a measurement or a name, not a grouping


def matching(rule: str, attributes: pd.DataFrame) -> Flags:
    """The nodes that meet the rule. None does if it names no attribute, or orders text."""
    for column, sign, value in _readings(rule, attributes):
        if pd.api.types.is_numeric_dtype(column):
            return np.asarray(_COMPARISONS[sign](column, _number(value)))
        if sign == "=":
            return np.asarray((column == value).fillna(False), bool)
    return np.zeros(len(attributes), bool)


def unknown(rule: str, attributes: pd.DataFrame) -> Flags:
    """The nodes that have no value for the rule to judge."""
    for column, _, _ in _readings(rule, attributes):
        return np.asarray(column.isna())
    return np.zeros(len(attributes), bool)


def _readings(rule: str, attributes: pd.DataFrame) -> Iterator[tuple[pd.Series, str, str]]:
    """A name or a value may itself hold a sign, so each one is tried as the comparison."""
    for sign in re.finditer("|".join(_COMPARISONS), rule):
        if (title := rule[: sign.start()].strip()) in attributes.columns:
            yield attributes[title], sign[0], rule[sign.end() :].strip()


def _number(text: str) -> float:
    """Not `pd.to_numeric`, which can be off in the last digit, and then equals no value."""
    try:
        return float(text) if text.isascii() and "_" not in text else np.nan
    except ValueError:
        return np.nan


def groups(attributes: pd.DataFrame) -> list[str]:
    """A rule for each value of the attributes that have only a few."""
    return [
        f"{title}={value!r}".removesuffix(".0") if isinstance(value, float) else f"{title}={value}"
        for title, column in attributes.items()
        if column.nunique() <= _MOST_VALUES
        for value in sorted(column.dropna().unique().tolist())
    ]


def numeric(attributes: pd.DataFrame) -> list[str]:
    """The attributes that can rank nodes, or price them."""
    return list(attributes.select_dtypes("number").columns)
