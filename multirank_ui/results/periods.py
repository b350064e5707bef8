"""The part of a timed log that is analysed."""

import math

import pandas as pd

from multirank_core import Multiplex
from multirank_core.errors import InputError
from multirank_core.toolkit import SHARED

_DATE_UNITS = (1, 60, 3600, 86_400)  # seconds


def in_period(whole: Multiplex, start: str, stop: str) -> Multiplex:
    """Return the network of the rows from `start` up to `stop`. An empty end is open."""
    if not (start or stop):
        return whole
    key = "period", whole.digest, start, stop
    net = SHARED.get(key, lambda: whole.between(start or None, stop or None))
    if not timed_rows(net):
        first, last = span(whole)
        raise InputError(
            f"Nothing was recorded in that period. The log runs from {first} to {last}."
        )
    return net


def timed_rows(net: Multiplex) -> int:
    """Return the number of rows that have a time."""
    return sum(layer.log.n_timed for layer in net.layers if layer.log)


def span(net: Multiplex) -> tuple[str, str]:
    """Return the first and the last time, as a user would type them."""
    ends = [
        float(layer.times[end])
        for layer in net.layers
        if layer.times is not None and len(layer.times)
        for end in (0, -1)
    ]
    return net.time_label(min(ends, default=0)), net.time_label(max(ends, default=0))


def rounded(net: Multiplex, one_end: str | float, other_end: str | float) -> tuple[str, str]:
    """Return the period between two places on a chart's time axis, with round ends."""
    if isinstance(one_end, str):
        first, last = sorted(pd.Timestamp(end).timestamp() for end in (one_end, other_end))
        units = [unit for unit in _DATE_UNITS if unit <= (last - first) / 20] or [1]
        step = float(units[-1])
    else:
        first, last = sorted([one_end, float(other_end)])
        step = 10.0 ** math.floor(math.log10((last - first) / 100 or 1))
    start, stop = (float(f"{round(end / step) * step:.12g}") for end in (first, last))
    return net.time_label(start), net.time_label(stop)
