"""Compiling hot loops with numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# nogil under a thread pool: numba's own threading can abort when two threads enter it.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls, and keep the machine code for later runs."""
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder can be written, so each process compiles for itself
        return cast(Function, numba.njit(**_OPTIONS)(function))


def inner(function: Function) -> Function:
    """Compile a helper into the kernels that call it. Called from Python, it is interpreted.

    numba's cache notices changes only in a kernel's own file. After editing a helper that is
    used from another file, touch that file too.
    """
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def outlined(function: Function) -> Function:
    """Like `inner`, for a helper that is too long to be worth copying into each caller."""
    return cast(Function, register_jitable(**_OPTIONS)(function))
