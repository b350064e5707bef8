"""When each row of a table happened.

The columns are looked for last, among those that the reading leaves over, so times never change the
edges. Times that nobody asked for and that cannot be read are left out, with a note.
"""

from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core.errors import InputError, ReadingError
from multirank_core.multiplex import dates, periods
from multirank_core.readers.builder import Builder, Times
from multirank_core.readers.cells import MARKS, MISSING, NotANumberError, all_match, numbers
from multirank_core.readers.options import TIME_FORMATS
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.guessing import time_columns
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import plain, rank

_SERIAL_1970 = 25_569  # spreadsheets count days from the end of 1899
_SIX_DIGITS = {"ddmmyy": "%d%m%y", "mmddyy": "%m%d%y", "yymmdd": "%y%m%d"}
_DAY_ORDERS = Choice("day first", {"day_first": True}), Choice("month first", {"day_first": False})
_CORRECT_IT = "Correct it, or leave it empty."


class Timing(NamedTuple):
    """A table's times, and where they came from."""

    times: Times | None = None
    columns: tuple[int, ...] = ()
    ahead: Floats | float = 0.0  # the seconds by which each row's own clock is ahead of UTC


class _OpenOrderError(ReadingError):
    """The dates may have the day or the month first, and nothing settles which."""


def read_times(
    table: Table, guessed: int | None, used: Collection[int], rows: Flags, builder: Builder
) -> Timing:
    """Return the times of these rows. `guessed` is a column that is taken unless one is stated."""
    options, report = table.options(builder.options), builder.report
    asked = table.stated(options, "time") or ([] if guessed is None else [guessed])
    free = [position for position in table.positions() if position not in (*used, *asked)]
    try:
        if isinstance(options.time, tuple):
            columns = time_columns.in_order(table, asked)
        elif asked:
            columns = time_columns.with_partners(table, asked[0], free)
        else:
            columns = [] if options.time is False else time_columns.detect(table, free)
        if not columns:
            return Timing()
        timing = _Reader(table, columns, rows, builder, insisted=bool(asked)).read()
    except ReadingError as error:
        if asked or options.day_first is not None or options.time_format is not None:
            cause = f"The times of {table.quoted} cannot be read: {error.cause}"
            raise ReadingError(cause, error.remedy) from None
        choices = _DAY_ORDERS if isinstance(error, _OpenOrderError) else ()
        report.set_aside(f"the times of {table.quoted}: {str(error).removesuffix('.')}", *choices)
        return Timing()
    is_plain = any(rank(table.titles[position], "time") == 0 for position in columns)
    if timing.times and not asked and not is_plain:
        titles = " with ".join(map(table.title, columns))
        report.note(f"No column is called time, so {titles} was taken as the time.")
    return timing


class _Reader:
    """Turns the cells of one or more columns into times."""

    def __init__(
        self, table: Table, columns: list[int], rows: Flags, builder: Builder, *, insisted: bool
    ) -> None:
        self.table, self.columns, self.rows, self.insisted = table, columns, rows, insisted
        self.options, self.report = table.options(builder.options), builder.report
        self.title = " and ".join(map(table.title, columns))

    def read(self) -> Timing:
        table, first = self.table, self.columns[0]
        text, rest = self._cells(first), self.columns[1:]
        in_parts = len(self.columns) >= 3
        if in_parts:  # the year, the month and the day
            parts = (_without_decimals(self._cells(position)) for position in self.columns[:3])
            text, rest = pc.binary_join_element_wise(*parts, " "), self.columns[3:]
        if text.null_count == len(text):
            return Timing()

        if time_columns.has_clock(table, first):
            return self._times_of_day(text)
        if not in_parts and not time_columns.has_dates(table, first):
            times = self._from_digits(text)
            if not (rest and times.dated):
                return Timing(times, (first,))
            text = _as_written(times.values)
        if rest and time_columns.has_clock(table, rest[0]):
            text, rest = self._with_clock(text, rest[0]), []
        seconds, ahead = self._dates(text)
        # What is left are numbers that count on from the date, such as hours and minutes.
        for position in rest:
            unit = time_columns.seconds_per_unit(table, position)
            more = unit * np.nan_to_num(self._numbers(self._cells(position)))
            seconds += more if unit == 1 else np.round(more)
        times = self._checked(seconds, seconds, "dates") if rest else Times(seconds, dated=True)
        return Timing(times, tuple(self.columns), ahead)

    def _cells(self, position: int) -> Any:
        """Return a column's trimmed cells, with null where a row has no time."""
        text = pc.utf8_trim_whitespace(self.table.columns[position])
        is_missing = pc.is_in(pc.ascii_lower(text), pa.array([*MISSING, "nat", "?"]))
        is_missing = pc.or_(is_missing, pa.array(~self.rows))
        if pc.any(is_missing).as_py():
            text = pc.if_else(is_missing, None, text)
        return text.combine_chunks()

    def _with_clock(self, days: Any, position: int) -> Any:
        joined = pc.binary_join_element_wise(days, self._cells(position), " ")
        if bare := joined.null_count - days.null_count:
            self.report.note(f"Dates with no time of day, which count from midnight: {bare:,}.")
        return pc.coalesce(joined, days)

    def _times_of_day(self, text: Any) -> Timing:
        if not self.insisted:
            raise ReadingError(
                f"{self.title} has times of day but no dates.",
                "If all are of one day, choose that column as the time.",
            )
        self.report.note(f"The times of day under {self.title} count in seconds since midnight.")
        seconds, _ = self._dates(pc.binary_join_element_wise("1970-01-01", text, " "))
        return Timing(Times(seconds, dated=False), (self.columns[0],))

    def _dates(self, text: Any) -> tuple[Floats, Floats]:
        """Return written dates as seconds since 1970, and how far each zone is ahead of UTC."""
        given = text.drop_null()
        try:
            found = dates.read(given, self.options.day_first)
        except InputError as error:
            raise ReadingError(f"under {self.title}, {error}.", _CORRECT_IT) from None
        if found.in_order is not None:
            self._settle_order(given, found.in_order, found)
        seconds, ahead = np.full(len(text), np.nan), np.zeros(len(text))
        has_time = np.asarray(text.is_valid())
        seconds[has_time] = found.seconds
        if found.zoned:
            self.report.note(f"Times with a zone, under {self.title}, were converted to UTC.")
            ahead[has_time] = dates.zone_offsets(given)
        return seconds, ahead

    def _settle_order(self, given: Any, example: int, found: dates.Dates) -> None:
        """Tell or ask how a date is read whose day and month could change places."""
        table, cell = self.table, phrases.quote(given[example].as_py())
        if not found.open_order:
            meant = periods.label(found.seconds[example], dated=True)
            self.report.note(f"Under {self.title}, dates such as {cell} were read as {meant}.")
            return
        fact = f"{cell} could have the day or the month first."
        question = f"In {table.quoted}, {fact}"
        if self.insisted:
            self.report.ask(self._doubt(question, _DAY_ORDERS))
            return
        self.report.offers.append(
            self._doubt(f"{question} Choose, to keep the times.", _DAY_ORDERS)
        )
        raise _OpenOrderError(f"under {self.title}, {fact}", "To keep them, say which.")

    def _numbers(self, text: Any) -> Floats:
        try:
            marks = text.filter(pc.is_in(pc.ascii_lower(text), pa.array(list(MARKS))))
            if len(marks):  # as a weight, "yes" would be 1
                raise NotANumberError(marks[0].as_py())
            values = np.full(len(text), np.nan)
            given = pa.chunked_array([text.drop_null()])
            values[np.asarray(text.is_valid())] = numbers(
                given, decimal_comma=self.table.decimal_comma
            )
        except NotANumberError as error:
            raise ReadingError(
                f"under {self.title}, {phrases.quote(error)} is neither a number nor a date like "
                "the rest.",
                _CORRECT_IT,
            ) from None
        return values

    def _from_digits(self, text: Any) -> Times:
        """Return times that are written as numbers, which may stand for dates."""
        values, form = self._numbers(text), self.options.time_format
        if form:
            return self._in_format(values, form)
        first, last = np.nanmin(values), np.nanmax(values)
        if "date" in plain(self.table.titles[self.columns[0]]):
            if time_columns.has_serials(self.table, self.columns[0]):
                note = f"The numbers under {self.title} were read as a spreadsheet's dates."
                self.report.note(note, _format_choice("numbers"))
                return self._checked(values, np.round((values - _SERIAL_1970) * 86_400), "dates")
            if forms := _six_digit_formats(text.drop_null(), values):
                cell = phrases.quote(text.drop_null()[0].as_py())
                question = (
                    f"In {self.table.quoted}, a date such as {cell} does not say which digits "
                    "are the day, the month and the year."
                )
                choices = tuple(map(_format_choice, [*forms, "numbers"]))
                self.report.warn(self._doubt(question, choices))
                return self._in_format(values, forms[0])
        if unit := periods.unit_since_1970(first, last):
            fact = f"The times under {self.title} look like {unit} since 1970, and stay numbers."
            self.report.note(fact, _format_choice(unit))
            self.report.offers.append(self._doubt(fact, (_format_choice(unit),)))
        return Times(values, dated=False)

    def _in_format(self, values: Floats, form: str) -> Times:
        if form == "numbers":
            return Times(values, dated=False)
        if form in _SIX_DIGITS:
            seconds = _six_digit_dates(values, form)
        else:
            seconds = np.round(values / periods.UNITS_PER_SECOND[form], 6)
        return self._checked(values, seconds, TIME_FORMATS[form])

    def _checked(self, values: Floats, seconds: Floats, meaning: str) -> Times:
        """Return numbers as the dates that they were turned into, if each is one."""
        is_unfit = ~np.isnan(values) & ~((seconds >= dates.FIRST) & (seconds < dates.END))
        if is_unfit.any():
            cell = phrases.quote(periods.label(values[is_unfit][0], dated=False))
            raise ReadingError(
                f"under {self.title}, {cell} is not one of the {meaning}.",
                "Correct it, or choose another meaning for the times.",
            )
        return Times(seconds, dated=True)

    def _doubt(self, question: str, choices: tuple[Choice, ...]) -> Doubt:
        return Doubt(question, choices, self.table.name, "time", tuple(self.columns))


def _format_choice(form: str) -> Choice:
    return Choice(TIME_FORMATS[form], {"time_format": form})


def _without_decimals(text: Any) -> Any:
    return pc.replace_substring_regex(text, r"\.0+$", "")


def _as_written(seconds: Floats) -> Any:
    """Return times as ISO text, with null for NaN. A midnight is only its date."""
    whole = pa.array(np.floor(seconds), from_pandas=True).cast(pa.int64())
    return pc.replace_substring(whole.cast(pa.timestamp("s")).cast(pa.string()), " 00:00:00", "")


def _six_digit_dates(values: Floats, form: str) -> Floats:
    """Return numbers such as 140521 as seconds since 1970, with NaN for each that is no date."""
    distinct, codes = np.unique(values, return_inverse=True)
    digits = [f"{value:06.0f}" if value.is_integer() else "" for value in distinct.tolist()]
    days = pd.to_datetime(digits, format=_SIX_DIGITS[form], errors="coerce").to_numpy("M8[s]")
    return np.asarray(np.where(np.isnat(days), np.nan, days.astype(np.int64))[codes])


def _six_digit_formats(text: Any, values: Floats) -> list[str]:
    """Return the orders in which all cells are dates, the one with the shortest span first."""
    # A spreadsheet drops a leading zero. 202103 is a month, and sorts well as a number.
    if not all_match(text, r"^\d{5,6}$") or all_match(text, r"^(19|20)\d\d(0[1-9]|1[0-2])$"):
        return []
    given = values[~np.isnan(values)]
    spans = {form: np.ptp(_six_digit_dates(given, form)) for form in _SIX_DIGITS}
    return sorted((form for form in spans if not np.isnan(spans[form])), key=spans.__getitem__)
