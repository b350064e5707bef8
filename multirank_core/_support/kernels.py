"""Compiling hot loops with numba."""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# nogil under a thread pool: numba's own threading can abort when two threads enter it.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(rf"(?:from|import) {_PACKAGE.name}([\w.]*)(?: import (\([^)]*|.*))?")


def kernel(function: Function) -> Function:
    """Compile a loop that Python calls, and keep the machine code for later runs.

    numba notices changes only in the kernel's own file. It files the code under the function's
    name, so for that moment the name gets a digest of all the source that the file can include.
    """
    name = function.__qualname__
    function.__qualname__ = f"{name}_{_digest(Path(function.__code__.co_filename))}"
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder can be written, so each process compiles for itself
        return cast(Function, numba.njit(**_OPTIONS)(function))
    finally:
        function.__qualname__ = name


@cache
def _digest(path: Path) -> str:
    files = [path]
    for file in files:
        files += [other for other in _source(file)[1] if other not in files]
    return hashlib.sha256("".join(_source(file)[0] for file in files).encode()).hexdigest()[:16]


@cache
def _source(path: Path) -> tuple[str, list[Path]]:
    """A file's text, and the files of this package that it imports."""
    text, stems = path.read_text(encoding="utf-8") if path.is_file() else "", []
    for module, names in _IMPORT.findall(text):
        stem = _PACKAGE.joinpath(*module.split("."))
        stems += [stem, *(stem / name for name in re.findall(r"\w+", names))]
    files = (file for stem in stems for file in (stem.with_suffix(".py"), stem / "__init__.py"))
    return text, list(dict.fromkeys(filter(Path.is_file, files)))


def inner(function: Function) -> Function:
    """Compile a helper into the kernels that call it. Called from Python, it is interpreted."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def outlined(function: Function) -> Function:
    """Like `inner`, for a helper that is too long to be worth copying into each caller."""
    return cast(Function, register_jitable(**_OPTIONS)(function))
