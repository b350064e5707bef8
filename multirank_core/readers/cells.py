"""Cells of text as numbers, and columns as codes."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support.arrays import Flags, Floats, Ints

ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
MISSING = {"", "na", "n/a", "nan", "<na>", "null", "none", "-", ".", "\\n", *map(str.lower, ERRORS)}
# How people say that a tie is there or not.
MARKS = dict.fromkeys(("true", "yes", "y", "x"), 1.0) | dict.fromkeys(("false", "no", "n"), 0.0)
LARGEST = 1e100  # a number beyond this is a slip, and would overflow once it is multiplied
DURATION = re.compile(
    r"(?:(?P<days>\d{1,5}) days?,? )?(?:(?P<hours>\d{1,6}):)?"
    r"(?P<minutes>\d{1,6}):(?P<seconds>[0-5]\d(?:[.,]\d+)?)",
    re.ASCII,
)
_SECONDS_IN = {"days": 86_400, "hours": 3600, "minutes": 60, "seconds": 1}
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<mark>[., '\xa0\u202f])\d{3}((?P=mark)\d{3})*([.,]\d+)?"
)


class NotANumberError(Exception):
    """A cell that should be a number is none. The argument is that cell."""


def is_number(text: str) -> bool:
    """Return whether a cell is a number, with a decimal point or a decimal comma."""
    return bool(_NUMBER.fullmatch(text))


def is_value(text: str) -> bool:
    """Return whether a cell could stand in a matrix."""
    return is_number(text) or text.lower() in MISSING or text.lower() in MARKS


def is_absent(text: str) -> bool:
    """Return whether a matrix's cell means that there is no edge."""
    if is_number(text):
        return float(text.replace(",", ".")) == 0
    return text.lower() in MISSING or MARKS.get(text.lower()) == 0


def as_text(value: object) -> str:
    """Return a stored value as the cell that a CSV file would have."""
    if value is None:
        return ""
    if not isinstance(value, float):
        return str(value)
    if math.isnan(value):
        return ""
    if value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    return repr(value)


@dataclass(frozen=True, eq=False)
class Coded:
    """A column as `values[codes]`. Cleaning touches each distinct value once, not each row."""

    codes: Ints
    values: Any  # a pyarrow array of text
    distinct: bool = False  # whether it is known that no value occurs twice

    @classmethod
    def of(cls, cells: Any) -> "Coded":
        """Return these cells coded. The values are then trimmed, so some may occur twice."""
        if not isinstance(cells, pa.ChunkedArray):
            cells = pa.chunked_array([cells], pa.string())
        codes, values = encode(cells.chunks)
        trimmed = pc.utf8_trim_whitespace(values)
        return cls(codes, trimmed, distinct=trimmed.equals(values))

    @classmethod
    def constant(cls, value: str, rows: int) -> "Coded":
        return cls(np.zeros(rows, np.int32), pa.array([value], pa.string()))

    def rows(self, chosen: Any) -> "Coded":
        return Coded(self.codes[chosen], self.values, self.distinct)

    def unified(self) -> "Coded":
        """Return the column with just one code for each value."""
        codes, values = encode([self.values])
        return Coded(codes[self.codes], values)

    def text(self) -> Any:
        """Return each row's cell, as a pyarrow array."""
        return self.values.take(self.codes)

    def has(self, value: str) -> bool:
        """Return whether this is one of the values, without looking at every row."""
        return bool(pc.index(self.values, value).as_py() >= 0)

    def equal(self, value: str) -> Flags:
        """Return for each row whether its cell is this value."""
        is_equal: Flags = np.asarray(pc.equal(self.values, value))[self.codes]
        return is_equal

    def renamed(self, names: dict[str, str]) -> "Coded":
        """Return the column with each key of `names` replaced by its value."""
        if not names:
            return self
        found = pc.index_in(self.values, pa.array(list(names), pa.string()))
        new = pa.array(list(names.values()), pa.string()).take(found)
        return Coded(self.codes, pc.coalesce(new, self.values))


def encode(chunks: list[Any]) -> tuple[Ints, Any]:
    """Return each cell's code, and the distinct values in order of first appearance."""
    # Chunks share one dictionary, and only their codes need to be joined.
    encoded = pa.chunked_array(chunks, pa.string()).dictionary_encode().combine_chunks()
    return encoded.indices.to_numpy(), encoded.dictionary


def numbers(column: Any, *, decimal_comma: bool = False, title: str = "") -> Floats:
    """Return a column as numbers, with NaN where a cell is missing or repeats the title."""
    try:
        values = np.array(column.cast(pa.float64()))
        if np.isfinite(values).all() and np.abs(values).max(initial=0) < LARGEST:
            return values
    except pa.ArrowInvalid:
        pass
    coded = Coded.of(column)
    cells = coded.values.to_pylist()
    thousands = _thousands_mark(cells, decimal_comma=decimal_comma)
    parsed = [
        np.nan if cell == title and not is_value(cell) else _number(cell, thousands)
        for cell in cells
    ]
    return np.array(parsed, float)[coded.codes]


def _thousands_mark(cells: list[str], *, decimal_comma: bool) -> str:
    """Return the mark that groups thousands in a number such as 1,250 or 1.250, if either does."""
    if any("," in cell and is_number(cell) and not _GROUPED.fullmatch(cell) for cell in cells):
        return "."  # one decimal comma settles it for the whole column
    return "" if decimal_comma else ","


def _number(text: str, thousands: str) -> float:
    if text.lower() in MISSING or text.lower() in MARKS:
        return MARKS.get(text.lower(), np.nan)
    digits = text.replace("\u2212", "-")
    grouped = _GROUPED.fullmatch(digits)
    if grouped and (not is_number(digits) or grouped["mark"] == thousands):
        digits = digits.replace(grouped["mark"], "")
    if is_number(digits) and abs(value := float(digits.replace(",", "."))) < LARGEST:
        return value
    raise NotANumberError(text)


def seconds(coded: Coded) -> Floats:
    """Return durations such as 1:02:30 or 2:30 in seconds, with NaN where a cell is missing."""
    totals = []
    for cell in coded.values.to_pylist():
        if match := DURATION.fullmatch(cell):
            parts = match.groupdict("0").items()
            totals.append(sum(float(n.replace(",", ".")) * _SECONDS_IN[unit] for unit, n in parts))
        elif cell.lower() in MISSING:
            totals.append(math.nan)
        else:
            raise NotANumberError(cell)
    return np.array(totals, float)[coded.codes]


def without_point_zero(coded: Coded) -> Coded:
    """Return ids as whole numbers, which spreadsheets and pandas write as 1.0, and R as 1e+05.

    Among other decimals, 1.0 stays a name.
    """
    has_exponent = pc.match_substring(coded.values, "+")
    whole = r"^(\d*([.,]0+)?|NA|\d(\.\d+)?[eE]\+\d\d)$"
    if pc.any(has_exponent).as_py() and all_match(coded.values, whole):
        written = coded.values.filter(has_exponent).to_pylist()
        coded = coded.renamed({cell: as_text(float(cell)) for cell in written})
    values = coded.values
    endings = (".0", ".00", ",0", ",00", ".000")
    if not any(pc.any(pc.ends_with(values, ending)).as_py() for ending in endings):
        return coded
    decimals = values.filter(pc.match_substring_regex(values, r"^-?\d+[.,]\d+$"))
    if not all_match(decimals, r"[.,]0+$"):
        return coded
    return Coded(coded.codes, pc.replace_substring_regex(values, r"^(-?\d+)[.,]0+$", r"\1"))


def all_match(values: Any, pattern: str) -> bool:
    """Return whether a pyarrow array has values, and each of them matches a regular expression."""
    return bool(pc.all(pc.match_substring_regex(values, pattern)).as_py())
