"""Validation at the public boundary."""

import math
from collections.abc import Collection, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from multirank_core._support.arrays import Floats
from multirank_core._support.phrases import listing, quote
from multirank_core.errors import InputError


def whole(name: str, value: object, low: int = 0, high: float = math.inf) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool) and low <= int(value) <= high:
        return int(value)
    span = f"of at least {low:,}" if high == math.inf else f"from {low:,} to {high:,}"
    raise InputError(f"{name} must be a whole number {span}, not {quote(value)}.")


def number(name: str, value: object, low: float = 0, high: float = 1) -> float:
    if (
        isinstance(value, Real)
        and not isinstance(value, bool)
        and value < 1e301
        and not value < -1e301
    ):
        real = float(value)
        if low <= real <= high:
            return real
    span = f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
    raise InputError(f"{name} must be a number {span}, not {quote(value)}.")


def numbers(name: str, values: object, low: float = 0, high: float = 1) -> Floats:
    """One number or a flat sequence of them, as an array."""
    items = np.atleast_1d(np.asarray(values, dtype=object))
    if items.size == 0:
        raise InputError(f"{name} is empty. Give at least one value.")
    return np.array([number(name, item, low, high) for item in items])


def names(name: str, values: object) -> tuple[str, ...]:
    """One name or several, as text and without repeats."""
    if not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list of names, not {quote(values)}.")
    return tuple(dict.fromkeys([values] if isinstance(values, str) else map(str, values)))


def by_layer(name: str, values: object) -> Mapping[str, object]:
    if values is not None and not isinstance(values, Mapping):
        raise InputError(f"{name} must be a dictionary from layer names to numbers.")
    return values or {}


def choice(name: str, value: object, allowed: Collection[str]) -> str:
    if isinstance(value, str) and value in allowed:
        return value
    raise InputError(f"Unknown {name} {quote(value)}. Choose from {listing(allowed, 12)}.")


def one_or_many(nodes: Any) -> tuple[Any, ...]:
    """One node or many. An iterator could be read only once."""
    return tuple(nodes) if isinstance(nodes, Iterable) and not isinstance(nodes, str) else (nodes,)
