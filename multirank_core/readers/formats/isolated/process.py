"""Parsing in a process of its own, with a cap on its memory.

A small workbook or R file can declare billions of cells. The libraries take the memory first, and
one of them then aborts the process, which on a server would end everybody's visit.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from multirank_core._support import limits
from multirank_core._support.progress import checkpoint
from multirank_core.errors import LimitError, ReadingError
from multirank_core.readers.files import File

_LAUNCH = """
import contextlib, runpy, sys
with contextlib.suppress(ImportError, ValueError, OSError):
    import resource
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_DATA, (int(sys.argv[2]),) * 2)
runpy.run_path(sys.argv[1], run_name="__main__")
"""


def parse(script: str, file: File, kind: str) -> Iterator[Any]:
    """Yield the values that a script prints about a file. `kind` is what a message calls it."""
    path = Path(__file__).with_name(f"{script}.py")
    command = [sys.executable, "-P", "-c", _LAUNCH, str(path), str(limits.MEMORY)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as complaints:
        given.write(file.data)
        given.seek(0)
        with subprocess.Popen(
            command, stdin=given, stdout=subprocess.PIPE, stderr=complaints, env=environment
        ) as process:
            assert process.stdout is not None
            room = limits.BYTES
            try:
                while (line := process.stdout.readline(room)).endswith(b"\n"):
                    room -= len(line)
                    yield json.loads(line)
                    checkpoint()
                if len(line) == room:
                    raise _too_large(file)
            except BaseException:
                process.kill()
                raise
        complaints.seek(0)
        said = complaints.read()[-20_000:]
    if any(sign in said for sign in (b"MemoryError", b"memory allocation", b"limit exceeded")):
        raise _too_large(file)
    if b"ModuleNotFoundError" in said:
        raise ReadingError(f"Reading {kind} needs a missing library.", "Install MultiRank again.")
    if process.returncode:
        raise ReadingError(
            f"{file.quoted} is damaged, password-protected or not {kind} that can be read.",
            "Save it as CSV or .xlsx.",
        )


def _too_large(file: File) -> LimitError:
    return LimitError(
        f"{file.quoted} is too large once it is opened. Delete stray cells far from "
        "the table and whatever you do not need, or save the edges as CSV."
    )
