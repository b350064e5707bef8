"""Dates as people write them, to seconds since 1970. A time with no zone counts as UTC."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import InputError

FIRST, END = -62_135_596_800, 253_402_300_800  # the years 1 to 9999
_PLAIN = ("%Y %m %d", "%d %b %Y", "%b %d %Y", "%Y %b %d", "%d %b %y", "%b %d %y", "%Y %m", "%b %Y")
_BY_ORDER = {True: ("%d %m %Y", "%d %m %y"), False: ("%m %d %Y", "%m %d %y")}
_FILLER = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|of|at")
_MONTH = re.compile(
    "january|february|march|april|may|june|july|august|september|sept|october|november|december"
)
LIKE_A_DATE = re.compile(
    r"(?i)([a-z]+\.?,? )?(\d{1,4}([-/.]) ?\d\d?\3 ?\d|\d{4}-\d\d$|\d{8}[ t]\d\d?:"
    rf"|(\d+\w?\w?\W*(of )?)?({_MONTH.pattern}|jan|feb|mar|apr|ju[nl]|aug|sep|oct|nov|dec)\W*\d)"
)
_TO_THE_HOUR = r"(?i)^(?P<day>.{4,40})[\st_](?P<hour>[01]?[0-9]|2[0-4])$"
_PAST_THE_HOUR = (
    r"(?ai)^(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d+)?))?[ \xa0\u202f]*"
    r"(?:(?P<half>[ap])\.?m\.? *)?(?P<utc>z|utc|gmt)?"
    r"(?:(?P<sign>[-+])(?P<hours>0?\d|1[0-4]):?(?P<minutes>[0-5]\d)?)?$"
)


class Dates(NamedTuple):
    seconds: Floats
    zoned: bool = False  # whether any had a zone, and was converted
    in_order: int | None = None  # the first whose meaning depends on day or month coming first
    open_order: bool = False  # whether nothing settles that, so that the day was put first


def read(text: Any, day_first: bool | None = None) -> Dates:
    """`text` is a pyarrow array of trimmed cells, none of them empty."""
    for zone in (None, "UTC"):
        with suppress(pa.ArrowInvalid):
            text[:100].cast(pa.timestamp("us", zone))  # to fail early: failing is slow
            seconds = np.asarray(text.cast(pa.timestamp("us", zone)).cast(pa.int64())) / 1e6
            if ((seconds >= FIRST) & (seconds < END)).all():
                return Dates(seconds, zoned=bool(zone))
    # Cut at the first colon, even a long log has few distinct halves.
    clock = pc.if_else(pc.match_substring(text, ":"), "", " 0:00")
    halves = pc.split_pattern(pc.binary_join_element_wise(text, clock, ""), ":", max_splits=1)
    head, of_head = _parts(pc.list_element(halves, 0), _TO_THE_HOUR)
    tail, of_tail = _parts(pc.list_element(halves, 1), _PAST_THE_HOUR)
    micros = _time_of_day(head.hour.astype(float).to_numpy()[of_head], tail, of_tail)
    days = head.day.fillna("").map(_words)
    plain = _midnights(days, _PLAIN)
    readings = {
        order: (np.where(np.isnan(plain), _midnights(days, formats), plain)[of_head] + micros) / 1e6
        for order, formats in _BY_ORDER.items()
    }
    allowed = [x for order, x in readings.items() if day_first in (None, order)]
    whole = [x for x in allowed if ((x >= FIRST) & (x < END)).all()]
    if not whole:
        raise InputError(_fault(text, readings, day_first))
    differ = np.flatnonzero(readings[True] != readings[False])
    zoned = bool((tail.utc.notna() | tail.sign.notna()).any())
    first = int(differ[0]) if len(differ) else None
    return Dates(whole[0], zoned, first, open_order=len(whole) > 1 and first is not None)


def _parts(text: Any, pattern: str) -> tuple[pd.DataFrame, Ints]:
    """The pattern's groups in each distinct value, and which of those each cell has."""
    coded = text.dictionary_encode()
    values = pd.Series(coded.dictionary.to_pylist(), dtype=object)
    return values.str.extract(pattern), coded.indices.to_numpy()


def _words(day: str) -> str:
    """Such as "14 mar 2021" from "Sunday, 14th of March, 2021"."""
    day = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1 \2 \3", day.lower())
    words = (x for x in re.findall(r"\d+|[^\d\s,./-]+", day) if not _FILLER.fullmatch(x))
    return " ".join(x[:3] if _MONTH.fullmatch(x) else x for x in words)


def _midnights(days: pd.Series, formats: tuple[str, ...]) -> Floats:
    """In microseconds, by the first format that fits; NaN if none does."""
    codes, distinct = pd.factorize(days.where(days.str.contains(r"\d"), ""))  # not "now"
    found = np.full(len(distinct), np.nan)
    for form in formats:
        left = np.flatnonzero(np.isnan(found))
        parsed = pd.to_datetime(distinct[left], format=form, errors="coerce").to_numpy("M8[us]")
        found[left] = np.where(np.isnat(parsed), np.nan, parsed.astype(np.int64))
    return np.asarray(found[codes])


def _time_of_day(hour: Floats, tail: pd.DataFrame, of_tail: Ints) -> Floats:
    """In microseconds, and in UTC."""
    numbers = tail[["second", "hours", "minutes"]].replace(",", ".", regex=True).astype(float)
    second, hours, minutes = numbers.fillna(0).to_numpy().T
    ahead = np.where(tail.sign == "-", -60, 60) * (60 * hours + minutes)
    past = np.round(1e6 * (60 * tail.minute.astype(float).to_numpy() + second - ahead))
    am, pm = (tail.half.isin(marks).to_numpy()[of_tail] for marks in (["a", "A"], ["p", "P"]))
    hour = np.where(am & (hour > 12), np.nan, hour)
    return np.asarray(3.6e9 * np.where(am | pm, hour % 12 + 12 * pm, hour) + past[of_tail])


def _fault(text: Any, readings: dict[bool, Floats], day_first: bool | None) -> str:
    def first(rows: Any) -> str:
        return phrases.quote(text[int(np.argmax(rows))].as_py())

    unfit = {order: ~((x >= FIRST) & (x < END)) for order, x in readings.items()}
    if (neither := unfit[True] & unfit[False]).any():
        return f"{first(neither)} is not a date such as 2021-03-14 or 2021-03-14 09:30"
    if day_first is None:
        return f"{first(unfit[False])} has the day first, but {first(unfit[True])} the month"
    return f"{first(unfit[day_first])} cannot have the {'day' if day_first else 'month'} first"
