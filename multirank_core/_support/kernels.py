"""Compiling hot loops with numba.

A `kernel` is called from Python. An `inner` or `outlined` helper is called from a kernel.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from multirank_core._support.kernel_cache import delete_outdated, source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels release the GIL and run under a thread pool. numba's own threading (`parallel=True`) is
# never used, because it can abort the process when two threads enter it.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls, and keep the machine code for later runs."""
    source = Path(function.__code__.co_filename)
    name = function.__qualname__
    # numba files the code under the function's name, so for this moment the name has the digest.
    function.__qualname__ = f"{name}_{source_digest(source)}"
    try:
        compiled = numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:  # No folder can be written, so each process compiles for itself.
        return cast(Function, numba.njit(**_OPTIONS)(function))
    finally:
        function.__qualname__ = name
    if compiled is not function:  # With NUMBA_DISABLE_JIT, it is the function itself.
        delete_outdated(Path(compiled.stats.cache_path), source.parent)
    return cast(Function, compiled)


def inner(function: Function) -> Function:
    """Compile a helper into the kernels that call it. Called from Python, it is interpreted."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def outlined(function: Function) -> Function:
    """Compile a helper that is too long to be worth copying into each kernel that calls it."""
    return cast(Function, register_jitable(**_OPTIONS)(function))
