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


def as_time(name: str, given: object, *, dated: bool) -> float:
    """`name` is the bound's, for a message."""
    if dated and isinstance(given, str):
        return _written_date(name, given)
    time = math.nan
    with suppress(ValueError, OverflowError):
        if isinstance(given, Real | str) and not isinstance(given, bool | np.timedelta64):
            time = float(given)
        elif dated and isinstance(given, datetime.date | np.datetime64) and not pd.isna(given):
            time = int(pd.Timestamp(given).to_datetime64().astype("M8[us]").astype(np.int64)) / 1e6
    if math.isnan(time) or (dated and isinstance(given, int) and 1000 <= given <= 9999):  # a year
        kind = "dates, such as '2021-03-14'" if dated else "numbers"
        raise InputError(
            f"This network's times are {kind}, so {name} must be one too, not "
            f"{phrases.quote(given)}."
        )
    return time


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
    return pd.NaT if math.isnan(time) else pd.Timestamp(np.datetime64(_micros(time), "us"))


def label(time: float, *, dated: bool) -> str:
    """As short as is exact. As a bound, the text chooses the same rows as `time`."""
    if not dated or not dates.FIRST <= time < dates.END:
        return repr(float(time)).removesuffix(".0")
    text = str(np.datetime64(_micros(time), "us")).replace("T", " ").rstrip("0")
    return text.removesuffix(".").removesuffix(":00").removesuffix(" 00:00")


def _micros(time: float) -> int:
    """Dates are whole microseconds, so a time between two of them stands for the later."""
    whole = math.floor(time)
    micros = whole * 10**6 + round((time - whole) * 1e6)
    return micros + int(micros / 10**6 < time)
