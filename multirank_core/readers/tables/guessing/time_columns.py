"""Which columns say when a row happened."""

import re
from contextlib import suppress
from itertools import pairwise

import numpy as np
import pyarrow as pa

from multirank_core._support import phrases
from multirank_core.errors import ReadingError
from multirank_core.multiplex import dates
from multirank_core.readers.cells import NotANumberError, is_number, numbers
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import is_called, plain, rank

_CLOCK = re.compile(r"(?i)\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?)?$")
_COMPACT_DATE = re.compile(r"(19|20)\d\d[01]\d[0-3]\d$")
_CALLED_DATE = re.compile("date|day|datum")
_OTHER_TIME = re.compile(r"birth|born|dob|death|^(end|stop|finish)|(end|stop)$")
_IN_SECONDS = re.compile(r"(?i)[(\[_ ](s|secs?|seconds)[)\]]?$")
_DATE_PARTS = ("year|yr|yyyy", "month|mon|mm", "day|dd|dayofmonth")
_CLOCK_PARTS = {"hour|hr": 3600, "minute|min": 60, "second|sec": 1}
_LIKELY_SERIALS = 30_000, 60_000  # the years 1982 to 2064
_UNIT_RANK = 2  # of titles such as "day" and "year", among the names for a time


def has_clock(table: Table, position: int) -> bool:
    """Return whether a column holds times of day without dates."""
    return _mostly(table, position, _CLOCK)


def has_dates(table: Table, position: int) -> bool:
    """Return whether a column holds written dates. 20210314 is one only under a fitting title."""
    if table.sample(position).numeric:
        is_called_date = _CALLED_DATE.search(plain(table.titles[position]))
        return bool(is_called_date) and _mostly(table, position, _COMPACT_DATE)
    return _mostly(table, position, dates.LIKE_A_DATE)


def has_serials(table: Table, position: int) -> bool:
    """Return whether a column that is called a date counts days, as a spreadsheet does."""
    sample = table.sample(position)
    if not sample.numeric or "date" not in plain(table.titles[position]):
        return False
    has_six_digits = all(re.fullmatch(r"\d{6}", cell) for cell in sample.given)
    is_likely = sample.numbers[0] > _LIKELY_SERIALS[0] and sample.numbers[-1] < _LIKELY_SERIALS[1]
    return is_likely and not has_six_digits


def seconds_per_unit(table: Table, position: int) -> int:
    """Return the unit of a column that counts on from a date. Unless it says so, it is seconds."""
    if _has_fractions_of_days(table, position):
        return 86_400
    title = plain(table.titles[position])
    return next((unit for words, unit in _CLOCK_PARTS.items() if re.fullmatch(words, title)), 1)


def detect(table: Table, free: list[int]) -> list[int]:
    """Return the columns that give the time, in the order in which they are put together."""
    free = [
        position for position in _without_other_times(table, free) if table.sample(position).given
    ]
    ranks = {
        position: place
        for position in free
        if (place := rank(table.titles[position], "time")) is not None
    }
    named = sorted(ranks, key=ranks.__getitem__)
    dated = [position for position in free if _has_days(table, position)]
    counted = [position for position in named if table.sample(position).numeric]
    parts = date_parts(table, free)

    if named_dates := [position for position in named if position in dated]:
        return with_partners(table, named_dates[0], free)
    if counted and ranks[counted[0]] < _UNIT_RANK:
        clock = _finest(table, counted)
        if clock is None and parts:
            return parts
        return _counted_time(table, _the_one(table, clock, counted), dated)
    if dated:
        return with_partners(table, _the_one(table, _finest(table, dated), dated), free)
    if parts:
        return parts
    if not any(len(table.sample(position).given) > 1 for position in counted):
        counted = []
    if not counted and not table.header:
        counted = [
            position
            for position in free
            if table.sample(position).numeric and table.sample(position).times
        ]
    if counted:
        return [_the_one(table, _finest(table, counted), counted)]
    # Reading a column that is plainly called time will say what is wrong with it.
    return [position for position in named if ranks[position] == 0][:1]


def with_partners(table: Table, position: int, free: list[int]) -> list[int]:
    """Return a column with those that complete it, such as a date with its time of day."""
    free = [other for other in _without_other_times(table, free) if other != position]
    if position in (parts := date_parts(table, [position, *free])):
        return parts
    if has_clock(table, position):
        days = [other for other in free if _has_days(table, other)]
        return [*days[:1], position]
    has_own_clock = any(":" in cell for cell in table.sample(position).given)
    if not _has_days(table, position) or has_own_clock or table.sample(position).measures:
        return [position]
    clocks = _clocks(table, free)
    if has_serials(table, position):
        clocks += [other for other in free if _has_fractions_of_days(table, other)]
    return [position, *clocks[:1]]


def in_order(table: Table, columns: list[int]) -> list[int]:
    """Return columns that the user gave, in the order in which they are put together."""
    if sorted(parts := date_parts(table, columns)) == sorted(columns):
        return parts
    return sorted(
        columns, key=lambda position: (not has_dates(table, position), has_clock(table, position))
    )


def _mostly(table: Table, position: int, pattern: re.Pattern[str]) -> bool:
    # One slip does not hide a column: reading it will point to the cell.
    given = table.sample(position).given
    return 2 * sum(bool(pattern.match(cell[:80])) for cell in given) >= max(len(given), 1)


def _has_days(table: Table, position: int) -> bool:
    return has_dates(table, position) or has_serials(table, position)


def _has_fractions_of_days(table: Table, position: int) -> bool:
    """Return whether a column holds times of day as a spreadsheet counts them, from 0 to 1."""
    sample = table.sample(position)
    is_time = plain(table.titles[position]) == "time"
    return is_time and sample.measures and sample.numbers[0] >= 0 and sample.numbers[-1] < 1


def _without_other_times(table: Table, columns: list[int]) -> list[int]:
    return [
        position for position in columns if not _OTHER_TIME.search(plain(table.titles[position]))
    ]


def _clocks(table: Table, free: list[int]) -> list[int]:
    # A duration looks like a time of day, so the title must agree.
    named = [
        position
        for position in free
        if not table.header or is_called(table.titles[position], "time")
    ]
    return [position for position in named if has_clock(table, position)]


def date_parts(table: Table, free: list[int]) -> list[int]:
    """Return the columns of the year, month and day, and of the time of day; or none."""

    def called(words: str) -> list[int]:
        return [
            position for position in free if re.fullmatch(words, plain(table.titles[position]))
        ][:1]

    parts = [position for words in _DATE_PARTS for position in called(words)]
    if len(parts) < 3 or min(table.sample(parts[0]).numbers, default=0) < 1000:
        return []
    if clocks := _clocks(table, [position for position in free if position not in parts]):
        return [*parts, clocks[0]]
    for words in _CLOCK_PARTS:
        if not called(words) or not table.sample(called(words)[0]).numeric:
            break
        parts += called(words)
    return parts


def _finest(table: Table, rivals: list[int]) -> int | None:
    """Return the rival with the most values, if the others only ever rise with it."""
    rivals = sorted(rivals, key=lambda position: -len(table.sample(position).given))
    if len(rivals) == 1:
        return rivals[0]
    with suppress(NotANumberError):
        values = np.array(
            [numbers(pa.chunked_array([table.sample(position).cells])) for position in rivals]
        )
        if not (np.diff(values[:, np.lexsort(values[::-1])]) < 0).any():
            return rivals[0]
    return None


def _the_one(table: Table, chosen: int | None, rivals: list[int]) -> int:
    if chosen is None:
        rivals = sorted(rivals, key=lambda position: -len(table.sample(position).given))
        titles = phrases.listing(table.titles[position] for position in rivals)
        raise ReadingError(f"any of {titles} could be the time.", "Choose one.")
    return chosen


def _counted_time(table: Table, position: int, dated: list[int]) -> list[int]:
    """Return a column of numbers as the time, unless its numbers start anew with each date."""
    for day in dated:
        if _CALLED_DATE.search(plain(table.titles[day])) and _starts_anew(table, position, day):
            return [day, position] if _IN_SECONDS.search(table.titles[position]) else [day]
    return [position]


def _starts_anew(table: Table, position: int, day: int) -> bool:
    """Return whether the ranges of the numbers on two different days overlap."""
    by_day: dict[str, list[float]] = {}
    for date, cell in zip(table.sample(day).cells, table.sample(position).cells, strict=True):
        if date and is_number(cell):
            by_day.setdefault(date, []).append(float(cell.replace(",", ".")))
    ranges = sorted((min(values), max(values)) for values in by_day.values())
    return any(later[0] < earlier[1] for earlier, later in pairwise(ranges))
