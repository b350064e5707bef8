"""The command, run in this process."""

import io
import json
import shlex
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import pandas as pd

from multirank_ui.cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str


def run(line, *paths):
    """Run a line as a shell would split it. The paths follow it whole."""
    out, err = io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = main([*shlex.split(line), *map(str, paths)])
        except SystemExit as stop:
            status = stop.code
    return Run(status, out.buffer.getvalue().decode(), err.getvalue())


def rows(line, *paths):
    """The table that a line prints."""
    done = run(line, *paths, "--format", "json")
    assert done.status == 0, done.err
    return pd.DataFrame(json.loads(done.out))
