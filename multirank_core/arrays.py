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
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls."""
    return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))


def inner(function: Function) -> Function:
    """Compile a helper that only kernels call. It must not allocate.

    Without reference counting, passing arrays costs nothing.
    """
    options = _OPTIONS | {"no_cpython_wrapper": True, "_nrt": False, "forceinline": True}
    return cast(Function, numba.njit(**options)(function))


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
