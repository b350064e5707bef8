"""Dates as people write them, to seconds since 1970. A time with no zone counts as UTC."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats, Ints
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
_ZONE = r"(?i):\d\d[^-+]*(?P<sign>[-+])(?P<hours>0?\d|1[0-4]):?(?P<minutes>[0-5]\d)?$"


class Dates(NamedTuple):
    """A column of dates, and what was assumed to read it."""

    seconds: Floats
    zoned: bool = False  # whether any had a zone, and was converted
    in_order: int | None = None  # the first whose meaning depends on day or month coming first
    open_order: bool = False  # whether nothing settles that, so that the day was put first


def read(text: Any, day_first: bool | None = None) -> Dates:
    """Return the dates in a pyarrow array of trimmed cells, none of which is empty."""
    if iso := _read_iso(text):
        return iso
    # Cut at the first colon, even a long log has few distinct halves.
    midnight = pc.if_else(pc.match_substring(text, ":"), "", " 0:00")
    halves = pc.split_pattern(pc.binary_join_element_wise(text, midnight, ""), ":", max_splits=1)
    heads, head_of = _parts(pc.list_element(halves, 0), _TO_THE_HOUR)
    tails, tail_of = _parts(pc.list_element(halves, 1), _PAST_THE_HOUR)
    micros = _time_of_day(heads.hour.astype(float).to_numpy()[head_of], tails, tail_of)

    # Read the days with the day first (True) and with the month first (False).
    days = heads.day.fillna("").map(_words)
    unmistakable = _midnights(days, _PLAIN)
    readings = {}
    for order, formats in _BY_ORDER.items():
        midnights = np.where(np.isnan(unmistakable), _midnights(days, formats), unmistakable)
        readings[order] = (midnights[head_of] + micros) / 1e6
    allowed = [seconds for order, seconds in readings.items() if day_first in (None, order)]
    complete = [seconds for seconds in allowed if _are_dates(seconds).all()]
    if not complete:
        raise InputError(_fault(text, readings, day_first))

    differing = np.flatnonzero(readings[True] != readings[False])
    return Dates(
        seconds=complete[0],
        zoned=bool((tails.utc.notna() | tails.sign.notna()).any()),
        in_order=int(differing[0]) if len(differing) else None,
        open_order=len(complete) > 1 and len(differing) > 0,
    )


def zone_offsets(text: Any) -> Floats:
    """Return the seconds by which each date's zone is ahead of UTC, which is 0 if it has none."""
    zones = pc.extract_regex(text, _ZONE).flatten()
    sign, hours, minutes = (part.fill_null("") for part in zones)
    hours, minutes = (pc.utf8_lpad(part, 1, "0").cast(pa.float64()) for part in (hours, minutes))
    seconds = 3600 * np.asarray(hours) + 60 * np.asarray(minutes)
    return np.asarray(np.where(pc.equal(sign, "-"), -seconds, seconds))


def _read_iso(text: Any) -> Dates | None:
    """Return the dates if pyarrow can read them all, which is much the quickest way."""
    for zone in (None, "UTC"):
        with suppress(pa.ArrowInvalid):
            text[:100].cast(pa.timestamp("us", zone))  # to fail early, since failing is slow
            seconds = np.asarray(text.cast(pa.timestamp("us", zone)).cast(pa.int64())) / 1e6
            if _are_dates(seconds).all():
                return Dates(seconds, zoned=bool(zone))
    return None


def _are_dates(seconds: Floats) -> Flags:
    return (seconds >= FIRST) & (seconds < END)


def _parts(text: Any, pattern: str) -> tuple[pd.DataFrame, Ints]:
    """Return the pattern's groups in each distinct value, and which of those each cell has."""
    coded = text.dictionary_encode()
    values = pd.Series(coded.dictionary.to_pylist(), dtype=object)
    return values.str.extract(pattern), coded.indices.to_numpy()


def _words(day: str) -> str:
    """Return a day's bare words, such as "14 mar 2021" from "Sunday, 14th of March, 2021"."""
    day = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1 \2 \3", day.lower())
    words = [word for word in re.findall(r"\d+|[^\d\s,./-]+", day) if not _FILLER.fullmatch(word)]
    return " ".join(word[:3] if _MONTH.fullmatch(word) else word for word in words)


def _midnights(days: pd.Series, formats: tuple[str, ...]) -> Floats:
    """Return each day's start in microseconds, by the first format that fits, or else NaN."""
    codes, distinct = pd.factorize(days.where(days.str.contains(r"\d"), ""))  # not "now"
    found = np.full(len(distinct), np.nan)
    for form in formats:
        left = np.flatnonzero(np.isnan(found))
        parsed = pd.to_datetime(distinct[left], format=form, errors="coerce").to_numpy("M8[us]")
        found[left] = np.where(np.isnat(parsed), np.nan, parsed.astype(np.int64))
    return np.asarray(found[codes])


def _time_of_day(hour: Floats, tails: pd.DataFrame, tail_of: Ints) -> Floats:
    """Return the microseconds since midnight in UTC. `tails` has what follows the hour."""
    texts = tails[["second", "hours", "minutes"]].astype(object).fillna("0")
    second, zone_hours, zone_minutes = texts.replace(",", ".", regex=True).to_numpy(float).T
    ahead = np.where(tails.sign == "-", -60, 60) * (60 * zone_hours + zone_minutes)
    past_the_hour = np.round(1e6 * (60 * tails.minute.astype(float).to_numpy() + second - ahead))
    is_am = tails.half.isin(["a", "A"]).to_numpy()[tail_of]
    is_pm = tails.half.isin(["p", "P"]).to_numpy()[tail_of]
    hour = np.where(is_am & (hour > 12), np.nan, hour)
    hour = np.select([is_am, is_pm], [hour % 12, hour % 12 + 12], hour)
    return np.asarray(3.6e9 * hour + past_the_hour[tail_of])


def _fault(text: Any, readings: dict[bool, Floats], day_first: bool | None) -> str:
    """Return why no order of day and month fits all cells, as part of a sentence."""

    def first(rows: Flags) -> str:
        return phrases.quote(text[int(np.argmax(rows))].as_py())

    unfit = {order: ~_are_dates(seconds) for order, seconds in readings.items()}
    if (neither := unfit[True] & unfit[False]).any():
        return f"{first(neither)} is not a date such as 2021-03-14 or 2021-03-14 09:30"
    if day_first is None:
        return f"{first(unfit[False])} has the day first, but {first(unfit[True])} the month"
    return f"{first(unfit[day_first])} cannot have the {'day' if day_first else 'month'} first"
