"""Array types, the compiler for hot loops, and the seed convention."""

from collections.abc import Callable
from enum import IntEnum
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Function = TypeVar("Function", bound=Callable[..., Any])

# nogil under a thread pool: numba's own threading can abort when two threads enter it.
# Without its runtime (_nrt), numba counts no references: code compiles and runs faster.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls. The caller makes every array that it needs."""
    return _compiled(function, cache=True)


def allocating_kernel(function: Function) -> Function:
    """Compile a loop that makes arrays of its own."""
    return _compiled(function, cache=True, _nrt=True)


def inner(function: Function) -> Function:
    """Compile a helper that only kernels call.

    numba's cache notices changes only in a kernel's own file. After editing a helper that is
    used from another file, touch that file too.
    """
    return _compiled(function, no_cpython_wrapper=True, forceinline=True)


def _compiled(function: Function, **options: bool) -> Function:
    jit: Any = numba.njit
    return cast(Function, jit(**_OPTIONS | options)(function))


class Stream(IntEnum):
    """Uses of randomness, kept apart so that one never shifts another."""

    MODEL = 0
    TIES = 1
    NULL_MODEL = 2
    SEARCH = 3
    PLAN = 4
    SOURCES = 5
    DROPOUT = 6
    RANDOM_ORDER = 7


def generator(seed: int, stream: Stream, *path: int) -> np.random.Generator:
    """The generator for one use of a seed, for example one realisation."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(stream, *path)))
