"""Rows go to stdout. Everything else goes to stderr, so that the rows can be piped."""

import sys
import time
from collections.abc import Callable
from typing import Any

import pandas as pd

from multirank_core.toolkit import Progress, watch
from multirank_ui.text import escaping

_QUIET_FOR = 1  # second
_LINE_WIDTH = 60


def say(*lines: str) -> None:
    """Print remarks, leaving out the empty ones."""
    for line in filter(None, lines):
        print(escaping.terminal(line), file=sys.stderr)


def print_rows(table: pd.DataFrame, form: str) -> None:
    """Print a table as "csv", "json" or an aligned "table"."""
    if form == "csv":
        sys.stdout.buffer.write(escaping.csv(table))
    elif form == "json":
        print(table.to_json(orient="records", double_precision=15))
    elif len(table):
        text = table.to_string(index=False, float_format="{:.4f}".format, max_colwidth=_LINE_WIDTH)
        print(escaping.terminal(text))
    else:
        print(escaping.terminal("  ".join(map(str, table.columns))))
    sys.stdout.flush()


def with_progress(label: str, seconds: float, work: Callable[[], Any]) -> Any:
    """Do the work. If it takes long, count on one line of a terminal, or rarely in a log."""
    is_terminal = sys.stderr.isatty()
    interval, line_end = (0.2, "\r") if is_terminal else (5, "\n")
    due, has_shown = time.monotonic() + _QUIET_FOR, False

    def report(progress: Progress) -> None:
        nonlocal due, has_shown
        if time.monotonic() >= due:
            due, has_shown = time.monotonic() + interval, True
            count = f": {progress.done:,} of {progress.total:,}" if progress.total else "..."
            print(label + count, end=line_end, file=sys.stderr, flush=True)

    try:
        with watch(report):
            return work()
    finally:
        if has_shown and is_terminal:
            print(" " * _LINE_WIDTH, end="\r", file=sys.stderr)
