"""Whose cases count, and for how much."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import Advice, InputError
from multirank_core.multiplex import Multiplex

# Nodes by name or index; a mapping from those to numbers; or the name of a node attribute.
Importance = Iterable[str | int] | Mapping[Any, float] | str
_GREATEST = 1e100  # so that its squares, which an error is worked out from, stay finite


def as_plain_data(importance: Any) -> Importance | None:
    """Return it as text, a dictionary or a tuple, which compare and print by their content."""
    if importance is None or isinstance(importance, str):
        return importance
    if hasattr(importance, "items"):
        return {node: _checked(node, value) for node, value in importance.items()}
    return checks.one_or_many(importance)


def importance_by_node(importance: Importance, net: Multiplex) -> Floats:
    """Return each node's importance, which is 0 where none is given."""
    by_node: Mapping[Any, float]
    if isinstance(importance, Mapping):
        by_node = importance
    elif not isinstance(importance, str):
        by_node = dict.fromkeys(importance, 1.0)
    elif importance not in net.attribute_names and importance in net.nodes:
        by_node = {importance: 1.0}
    else:
        by_node = _from_attribute(importance, net)
    values = np.zeros(net.n_nodes)
    values[net.indices_of(by_node)] = list(by_node.values())
    if not values.any():
        cause = "Every node has the importance 0, so no case would count."
        raise InputError(Advice(cause, "Give at least one node more.", option="importance"))
    return values


def _from_attribute(name: str, net: Multiplex) -> dict[str, float]:
    if name not in net.attribute_names:
        cause = f"There is no node attribute or node called {phrases.quote(name)}."
        remedy = "Give a numeric attribute, a list of nodes, or a number by node."
        raise InputError(Advice(cause, remedy, option="importance"))
    column = net.node_attributes[name].dropna()
    if pd.api.types.is_bool_dtype(column):
        column = column.astype(float)
    if not all(isinstance(value, int | float) for value in column.tolist()):
        cause = f"The attribute {phrases.quote(name)} does not hold numbers."
        remedy = "To count the cases of one group, give a list of its nodes."
        raise InputError(Advice(cause, remedy, option="importance"))
    return {node: _checked(node, value) for node, value in column.items()}


def _checked(node: object, value: object) -> float:
    what = f"The importance of {phrases.quote(node)}"
    return checks.number(what, checks.number(what, value, 0, math.inf), 0, _GREATEST)
