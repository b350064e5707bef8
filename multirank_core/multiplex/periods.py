"""The bounds of a period: from what people give to the floats of a log, and back."""

import datetime
import math
from contextlib import suppress
from numbers import Real

import numpy as np
import pandas as pd
import pyarrow as pa

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.multiplex import dates

Bound = float | str | datetime.date | np.datetime64 | None
UNITS_PER_SECOND = {"seconds": 1, "milliseconds": 1000}
_LIKELY_DATES = 3e8, 4e9  # in seconds since 1970: the years 1979 to 2096


def unit_since_1970(first: float, last: float) -> str | None:
    """Return the unit in which times from `first` to `last` look like dates, if there is one."""
    for unit, per_second in UNITS_PER_SECOND.items():
        if _LIKELY_DATES[0] <= first / per_second and last / per_second <= _LIKELY_DATES[1]:
            return unit
    return None


def as_time(name: str, given: object, *, dated: bool, unit: str | None = None) -> float:
    """Return a bound as a log's time. `name` is what a message calls it.

    If the times are numbers that count a `unit` since 1970, the bound may be a date too.
    """
    number = _as_number(given)
    if not dated and not math.isnan(number):
        return number
    per_second = UNITS_PER_SECOND[unit] if unit and not dated else 1
    if dated or unit:
        if isinstance(given, str):
            return per_second * _written_date(name, given)
        if isinstance(given, datetime.date | np.datetime64) and not pd.isna(given):
            with suppress(ValueError, OverflowError):
                micros = pd.Timestamp(given).to_datetime64().astype("M8[us]").astype(np.int64)
                return per_second * (int(micros) / 1e6)
    is_a_year = isinstance(given, int) and 1000 <= given <= 9999
    if math.isnan(number) or is_a_year:
        kind = "dates, such as '2021-03-14'" if dated else "numbers"
        raise InputError(
            f"This network's times are {kind}, so {name} must be one too, not "
            f"{phrases.quote(given)}."
        )
    return number


def _as_number(given: object) -> float:
    if isinstance(given, Real | str) and not isinstance(given, bool | np.timedelta64):
        with suppress(ValueError, OverflowError):
            return float(given)
    return math.nan


def _written_date(name: str, text: str) -> float:
    try:
        found = dates.read(pa.array([text.strip().encode(errors="replace")], pa.string()))
    except InputError as error:
        raise InputError(f"This network's times are dates, but as {name}, {error}.") from None
    if found.open_order:
        raise InputError(
            f"As {name}, {phrases.quote(text)} could have the day or the month first. Write it as "
            f"year-month-day, such as {label(found.seconds[0], dated=True)}."
        )
    return float(found.seconds[0])


def as_date(time: float) -> pd.Timestamp:
    """Return seconds since 1970 as a timestamp, and NaN as NaT."""
    return pd.NaT if math.isnan(time) else pd.Timestamp(np.datetime64(_micros(time), "us"))


def label(time: float, *, dated: bool) -> str:
    """Return a time as the shortest text that, as a bound, chooses the same rows."""
    if not dated or not dates.FIRST <= time < dates.END:
        return repr(float(time)).removesuffix(".0")
    text = str(np.datetime64(_micros(time), "us")).replace("T", " ").rstrip("0")
    return text.removesuffix(".").removesuffix(":00").removesuffix(" 00:00")


def _micros(time: float) -> int:
    """Return a time in whole microseconds. One that lies between two stands for the later."""
    whole = math.floor(time)
    micros = whole * 10**6 + round((time - whole) * 1e6)
    return micros + 1 if micros / 10**6 < time else micros
