"""Nodes chosen by an attribute, with rules such as `stage=juvenile` and `age<2`."""

import operator
import re
from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from multirank_core import Multiplex
from multirank_core.toolkit import Flags
from multirank_ui.workspace.declaring import as_text

_COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_MOST_VALUES = 30  # an attribute with more is a measurement or a name, not a grouping


def matching(rule: str, attributes: pd.DataFrame) -> Flags:
    """Return which nodes meet the rule. None does if it names no attribute, or orders text."""
    for column, sign, value in _readings(rule, attributes):
        if pd.api.types.is_numeric_dtype(column):
            return np.asarray(_COMPARISONS[sign](column, _number(value)))
        if sign == "=":
            return np.asarray((column == value).fillna(False), bool)
    return np.zeros(len(attributes), bool)


def members(rule: str, net: Multiplex) -> list[str]:
    """Return the names of the nodes that meet the rule."""
    return net.names_of(np.flatnonzero(matching(rule, net.node_attributes)))


def expanded(names: Iterable[str], net: Multiplex) -> list[str]:
    """Return the names, with each rule among them replaced by the nodes that meet it."""
    known, found = set(net.nodes), []
    for name in names:
        found += [name] if name in known else members(name, net) or [name]
    return list(dict.fromkeys(found))


def unknown(rule: str, attributes: pd.DataFrame) -> Flags:
    """Return which nodes have no value for the rule to judge."""
    for column, _, _ in _readings(rule, attributes):
        return np.asarray(column.isna())
    return np.zeros(len(attributes), bool)


def groups(attributes: pd.DataFrame) -> list[str]:
    """Return a rule for each value of the attributes that have only a few."""
    return [
        f"{title}={as_text(value)}"
        for title in groupings(attributes)
        for value in sorted(attributes[title].dropna().unique().tolist())
    ]


def groupings(attributes: pd.DataFrame) -> list[str]:
    """Return the attributes that sort the nodes into a few groups."""
    return [str(title) for title, column in attributes.items() if column.nunique() <= _MOST_VALUES]


def numeric(attributes: pd.DataFrame) -> list[str]:
    """Return the attributes that can rank nodes, or price them."""
    return list(attributes.select_dtypes("number").columns)


def _readings(rule: str, attributes: pd.DataFrame) -> Iterator[tuple[pd.Series, str, str]]:
    """Yield a column, a sign and a value. A name may itself hold a sign, so each is tried."""
    for sign in re.finditer("|".join(_COMPARISONS), rule):
        title = rule[: sign.start()].strip()
        if title in attributes.columns:
            yield attributes[title], sign[0], rule[sign.end() :].strip()


def _number(text: str) -> float:
    # Not `pd.to_numeric`, which can be off in the last digit, and then equals no value.
    if not text.isascii() or "_" in text:
        return np.nan
    try:
        return float(text)
    except ValueError:
        return np.nan
