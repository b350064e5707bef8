"""What every benchmark shares."""

import os
import statistics
import time
from pathlib import Path
from typing import NamedTuple

import multirank_core as mr

_BESIDE_THE_CLONE = Path(__file__).resolve().parents[2] / "shared" / "data"
PUBLIC_DATA = Path(os.environ.get("MULTIRANK_DATA", _BESIDE_THE_CLONE))
HALVES = mr.Goals(["L1", "L2"], ["L3", "L4"])


class Row(NamedTuple):
    work: str
    measured: str


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def race(*works, rounds=5):
    """Each work's median seconds and its result. Turns alternate, so drift hits all alike."""
    runs = [[timed(work) for work in works] for _ in range(rounds + 1)][1:]
    return [(statistics.median(x[0] for x in own), own[0][1]) for own in zip(*runs, strict=True)]


def seconds(value):
    return f"{value:.3g} s" if value >= 0.1 else f"{1000 * value:.3g} ms"


def ratio(work, ours, theirs, peer):
    factor = theirs / ours
    times = f"{seconds(ours)} against {seconds(theirs)}"
    return Row(work, f"{factor:,.{0 if factor > 100 else 1}f}× {peer} ({times})")


def same(condition, what):
    if not condition:
        raise SystemExit(f"The two sides disagree on {what}, so their times cannot be compared.")
