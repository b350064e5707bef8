"""Kernels that can run as plain Python, so that a first page need not wait for the compiler."""

import functools
from collections.abc import Callable
from types import FunctionType
from typing import Any, cast

import numpy as np

from multirank_core.arrays import Function, Ints, kernel

_LARGEST_ARRAY = 50_000
_plain_work_left = 0  # in array elements


def allow_plain_work(elements: int = 350_000) -> None:
    """Until they have had this much work, which takes under a second, kernels are not compiled."""
    global _plain_work_left
    _plain_work_left = elements


def first_page_kernel(function: Function) -> Function:
    """A kernel that gives the same result as plain Python."""
    compiled = kernel(function)

    @functools.wraps(function)
    def run(*arguments: Any) -> Any:
        global _plain_work_left
        if _plain_work_left > 0:
            size = max(x.size for x in arguments if isinstance(x, np.ndarray))
            _plain_work_left = _plain_work_left - 100 - size if size <= _LARGEST_ARRAY else 0
        if _plain_work_left <= 0:
            return compiled(*arguments)
        with np.errstate(over="ignore"):  # hashes wrap around, as they do when compiled
            return _plain(function)(*arguments)

    return cast(Function, run)


@functools.cache
def _plain(function: Any) -> Callable[..., Any]:
    """The function, with the compiled helpers in its module as plain Python too."""
    names = dict(function.__globals__)
    for name, value in names.items():
        if hasattr(value, "py_func"):
            names[name] = FunctionType(value.py_func.__code__, names)
    return FunctionType(function.__code__, names)


@first_page_kernel
def count_into(values: Ints, counts: Ints) -> None:
    """numpy's bincount holds the GIL, which stalls the other threads of an ensemble."""
    for index in range(len(values)):
        counts[values[index]] += 1
