"""Validation at the public boundary.

Each check returns the value in its plain Python form, or raises an `InputError`. Its first
argument is what the message calls the value.
"""

import math
from collections.abc import Collection, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from multirank_core._support.arrays import Floats
from multirank_core._support.phrases import listing, quote
from multirank_core.errors import InputError

_LARGEST_NUMBER = 1e301  # Python's integers can be too large to become a float.


def whole(name: str, value: object, low: int = 0, high: float = math.inf) -> int:
    """Return a whole number from `low` to `high`. True and False do not count as numbers."""
    if isinstance(value, Integral) and not isinstance(value, bool) and low <= int(value) <= high:
        return int(value)
    span = f"of at least {low:,}" if high == math.inf else f"from {low:,} to {high:,}"
    raise InputError(f"{name} must be a whole number {span}, not {quote(value)}.")


def number(name: str, value: object, low: float = 0, high: float = 1) -> float:
    """Return a finite number from `low` to `high`. True and False do not count as numbers."""
    if isinstance(value, Real) and not isinstance(value, bool):
        is_finite = value < _LARGEST_NUMBER and not value < -_LARGEST_NUMBER
        if is_finite and low <= float(value) <= high:
            return float(value)
    span = f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
    raise InputError(f"{name} must be a number {span}, not {quote(value)}.")


def numbers(name: str, values: object, low: float = 0, high: float = 1) -> Floats:
    """Return one number, or a flat sequence of them, as an array."""
    items = np.atleast_1d(np.asarray(values, dtype=object))
    if items.size == 0:
        raise InputError(f"{name} is empty. Give at least one value.")
    return np.array([number(name, item, low, high) for item in items])


def names(name: str, values: object) -> tuple[str, ...]:
    """Return one name or several as a tuple of text, without repeats."""
    if isinstance(values, str):
        return (values,)
    if not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list of names, not {quote(values)}.")
    return tuple(dict.fromkeys(map(str, values)))


def by_layer(name: str, values: object) -> Mapping[str, object]:
    """Return a mapping by layer name. None stands for an empty one."""
    if values is None:
        return {}
    if not isinstance(values, Mapping):
        raise InputError(f"{name} must be a dictionary from layer names to numbers.")
    return values


def choice(name: str, value: object, allowed: Collection[str]) -> str:
    """Return a text that is one of those allowed."""
    if isinstance(value, str) and value in allowed:
        return value
    raise InputError(f"Unknown {name} {quote(value)}. Choose from {listing(allowed, 12)}.")


def one_or_many(nodes: Any) -> tuple[Any, ...]:
    """Return one node or several as a tuple, which unlike an iterator can be read twice."""
    if isinstance(nodes, Iterable) and not isinstance(nodes, str):
        return tuple(nodes)
    return (nodes,)
