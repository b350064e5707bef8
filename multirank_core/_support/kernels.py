"""Compiling hot loops with numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# nogil under a thread pool: numba's own threading can abort when two threads enter it.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls, and keep the machine code for later runs."""
    try:
        return _compiled(function, cache=True)
    except RuntimeError:  # no folder can be written, so each process compiles for itself
        return _compiled(function)


def inner(function: Function) -> Function:
    """Compile a helper that only kernels call.

    numba's cache notices changes only in a kernel's own file. After editing a helper that is
    used from another file, touch that file too.
    """
    return _compiled(function, no_cpython_wrapper=True, forceinline=True)


def outlined(function: Function) -> Function:
    """Like `inner`, for a helper that is too long to be worth copying into each caller."""
    return _compiled(function, no_cpython_wrapper=True)


def _compiled(function: Function, **options: bool) -> Function:
    jit: Any = numba.njit
    return cast(Function, jit(**_OPTIONS | options)(function))
