"""When each row of a table of pairs happened.

The column is looked for last, among those that the reading leaves over, so times never change the
edges. One that nobody asked for and that cannot be read is left out, with a note.
"""

import re
from collections.abc import Collection
from contextlib import suppress
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags
from multirank_core.errors import InputError
from multirank_core.multiplex import dates
from multirank_core.multiplex.periods import label
from multirank_core.readers.builder import Builder, Times
from multirank_core.readers.cells import MARKS, MISSING, NotANumberError, numbers
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.table import WIDEST, Table
from multirank_core.readers.tables.vocabulary import plain, rank

_CLOCK = re.compile(r"(?i)\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?)?$")
_COMPACT_DATE = re.compile(r"(19|20)\d\d[01]\d[0-3]\d$")
_OTHER_TIME = re.compile(r"birth|born|dob|death|^(end|stop|finish)|(end|stop)$")
_SERIAL_1970 = 25_569  # spreadsheets count days from the end of 1899
_UNITS = 2  # the rank of titles such as day and year
_ORDERS = Choice("day first", {"day_first": True}), Choice("month first", {"day_first": False})


def read_times(
    table: Table, asked: int | None, used: Collection[int], rows: Flags, builder: Builder
) -> tuple[Times | None, list[int]]:
    """The times of these rows, and the columns that they came from."""
    options, report = builder.options.for_table(table.name), builder.report
    free = [j for j in range(min(table.width, WIDEST)) if j not in used]
    where = table.quoted
    try:
        position = _detected(table, free) if asked is None and options.time is not False else asked
        if position is None:
            return None, []
        columns = _with_partner(table, position, free)
        times = _read(table, columns, rows, builder, insisted=asked is not None)
    except InputError as error:
        if asked is not None or options.day_first is not None:
            raise InputError(f"The times of {where} cannot be read: {error}") from None
        report.set_aside(f"the times of {where}: {str(error).removesuffix('.')}")
        return None, []
    if asked is None and times and rank(table.titles[position], "time") != 0:
        report.note(f"No column is called time, so {table.title(position)} was taken as the time.")
    return times, columns if times else []


def _mostly(table: Table, position: int, pattern: re.Pattern[str]) -> bool:
    """One slip does not hide a column: reading it will point to the cell."""
    given = table.sample(position).given
    return 2 * sum(bool(pattern.match(cell[:80])) for cell in given) >= max(len(given), 1)


def _is_dates(table: Table, position: int) -> bool:
    if table.sample(position).numeric:
        called = re.search("date|day|datum", plain(table.titles[position]))
        return bool(called) and _mostly(table, position, _COMPACT_DATE)
    return _mostly(table, position, dates.LIKE_A_DATE)


def _detected(table: Table, free: list[int]) -> int | None:
    free = [j for j in free if table.sample(j).given and not _OTHER_TIME.search(_title(table, j))]
    ranks = {j: place for j in free if (place := rank(table.titles[j], "time")) is not None}
    named = sorted(ranks, key=ranks.__getitem__)
    dated = [j for j in free if _is_dates(table, j)]
    counted = [j for j in named if table.sample(j).numeric]
    for rivals in (
        [j for j in named if j in dated][:1],
        counted if counted and ranks[counted[0]] < _UNITS else [],
        dated,
        counted if any(len(table.sample(j).given) > 1 for j in counted) else [],
        [j for j in free if not table.header and table.sample(j).numeric and table.sample(j).times],
        [j for j in named if ranks[j] == 0][:1],
    ):
        if rivals:
            return _finest(table, rivals)
    return None


def _title(table: Table, position: int) -> str:
    return plain(table.titles[position])


def _finest(table: Table, rivals: list[int]) -> int:
    """Seconds beside a count of days will do, unless they start anew each day."""
    rivals = sorted(rivals, key=lambda j: -len(table.sample(j).given))
    if len(rivals) == 1:
        return rivals[0]
    with suppress(NotANumberError):
        values = np.array([numbers(pa.chunked_array([table.sample(j).cells])) for j in rivals])
        if not (np.diff(values[:, np.lexsort(values[::-1])]) < 0).any():
            return rivals[0]
    titles = phrases.listing(table.titles[j] for j in rivals)
    raise InputError(f"any of {titles} could be the time. Choose one, with time= or --time.")


def _with_partner(table: Table, position: int, free: list[int]) -> list[int]:
    """A column of days and one of times of day belong together, in that order."""
    free = [j for j in free if not _OTHER_TIME.search(_title(table, j))]
    if _mostly(table, position, _CLOCK):
        return [*[j for j in free if _is_dates(table, j)][:1], position]
    if not _is_dates(table, position) or any(":" in x for x in table.sample(position).given):
        return [position]
    # A duration looks like a time of day, so the title must agree.
    named = [j for j in free if not table.header or rank(table.titles[j], "time") is not None]
    return [position, *[j for j in named if _mostly(table, j, _CLOCK)][:1]]


def _cells(table: Table, position: int, rows: Flags) -> Any:
    """Trimmed, and null where there is no time."""
    text = pc.utf8_trim_whitespace(table.columns[position])
    none = pc.is_in(pc.ascii_lower(text), pa.array([*MISSING, "nat", "?"]))
    none = pc.or_(none, pa.array(~rows))
    return (pc.if_else(none, None, text) if pc.any(none).as_py() else text).combine_chunks()


def _read(
    table: Table, columns: list[int], rows: Flags, builder: Builder, *, insisted: bool
) -> Times | None:
    text, title = _cells(table, columns[0], rows), " and ".join(map(table.title, columns))
    values, given = np.full(len(table), np.nan), np.asarray(text.is_valid())
    if not given.any():
        return None
    dated, clock = _is_dates(table, columns[0]), _mostly(table, columns[0], _CLOCK)
    if len(columns) == 2:
        joined = pc.binary_join_element_wise(text, _cells(table, columns[1], rows), " ")
        if bare := joined.null_count - text.null_count:
            builder.report.note(f"Dates with no time of day, which count from midnight: {bare:,}.")
        text = pc.coalesce(joined, text)
    elif clock:
        if not insisted:
            raise InputError(
                f"{title} has times of day but no dates. If all are of one day, choose it with "
                "time= or --time."
            )
        builder.report.note(f"The times of day under {title} count in seconds since midnight.")
        text = pc.binary_join_element_wise("1970-01-01", text, " ")
    text = text.drop_null()
    if dated or clock:
        values[given] = _seconds(table, title, text, builder, insisted=insisted)
        return Times(values, dated)
    try:
        if len(marks := text.filter(pc.is_in(pc.ascii_lower(text), pa.array(list(MARKS))))):
            raise NotANumberError(marks[0].as_py())
        values[given] = numbers(pa.chunked_array([text]), decimal_comma=table.decimal_comma)
    except NotANumberError as error:
        raise InputError(
            f"under {title}, {phrases.quote(error)} is neither a number nor a date like the rest. "
            "Correct it, or leave it empty."
        ) from None
    called_date = "date" in _title(table, columns[0])
    if called_date and 30_000 < np.nanmin(values) <= np.nanmax(values) < 60_000:  # 1982 to 2064
        builder.report.note(f"The numbers under {title} were read as a spreadsheet's dates.")
        return Times(np.round((values - _SERIAL_1970) * 86_400), dated=True)
    return Times(values, dated=False)


def _seconds(table: Table, title: str, text: Any, builder: Builder, *, insisted: bool) -> Any:
    day_first, report = builder.options.for_table(table.name).day_first, builder.report
    try:
        found = dates.read(text, day_first)
    except InputError as error:
        raise InputError(f"under {title}, {error}. Correct it, or leave it empty.") from None
    if found.in_order is not None:
        cell = phrases.quote(text[found.in_order].as_py())
        doubt = f"{cell} could have the day or the month first."
        question = f"In {table.quoted}, {doubt}"
        if not found.open_order:
            meant = label(found.seconds[found.in_order], dated=True)
            report.note(f"Under {title}, dates such as {cell} were read as {meant}.")
        elif insisted:
            report.ask(question, *_ORDERS, table=table.name)
        else:
            offer = Doubt(f"{question} Choose, to keep the times.", _ORDERS, table.name)
            report.offers.append(offer)
            raise InputError(
                f"under {title}, {doubt} To keep them, say which: day_first=True or False, "
                "--day-first or --no-day-first."
            )
    if found.zoned:
        report.note(f"Times with a zone, under {title}, were converted to UTC.")
    return found.seconds
