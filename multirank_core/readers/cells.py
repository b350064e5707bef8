"""Cells of text as numbers, and columns as codes."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support.arrays import Floats, Ints

ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
MISSING = {"", "na", "n/a", "nan", "<na>", "null", "none", "-", ".", "\\n", *map(str.lower, ERRORS)}
# How people say that a tie is there or not.
MARKS = dict.fromkeys(("true", "yes", "y", "x"), 1.0) | dict.fromkeys(("false", "no", "n"), 0.0)
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<mark>[., '\xa0\u202f])\d{3}((?P=mark)\d{3})*([.,]\d+)?"
)


class NotANumberError(Exception):
    """Its argument is the cell."""


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def is_value(text: str) -> bool:
    """Whether it could stand in a matrix."""
    return is_number(text) or text.lower() in MISSING or text.lower() in MARKS


def is_absent(text: str) -> bool:
    """Whether, as a matrix's cell, it means no edge."""
    if is_number(text):
        return float(text.replace(",", ".")) == 0
    return text.lower() in MISSING or MARKS.get(text.lower()) == 0


def as_text(value: object) -> str:
    """A stored value as the cell that a CSV file would have."""
    if isinstance(value, float):
        whole = value.is_integer() and abs(value) < 1e16
        return "" if value != value else str(int(value)) if whole else repr(value)
    return "" if value is None else str(value)


@dataclass(frozen=True, eq=False)
class Coded:
    """A column as `values[codes]`. Cleaning touches each distinct value once, not each row."""

    codes: Ints
    values: Any  # a pyarrow array of text
    distinct: bool = False  # whether it is known that no value occurs twice

    @classmethod
    def of(cls, cells: Any) -> "Coded":
        """The values are trimmed, and some may occur twice."""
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
        """With one code for each value."""
        codes, values = encode([self.values])
        return Coded(codes[self.codes], values)

    def text(self) -> Any:
        return self.values.take(self.codes)

    def equal(self, value: str) -> Any:
        return np.asarray(pc.equal(self.values, value))[self.codes]

    def renamed(self, names: dict[str, str]) -> "Coded":
        if not names:
            return self
        found = pc.index_in(self.values, pa.array(list(names), pa.string()))
        new = pa.array(list(names.values()), pa.string()).take(found)
        return Coded(self.codes, pc.coalesce(new, self.values))


def encode(chunks: list[Any]) -> tuple[Ints, Any]:
    """Each cell's code, and the distinct values in order of first appearance."""
    # Chunks share one dictionary, and only their codes need to be joined.
    encoded = pa.chunked_array(chunks, pa.string()).dictionary_encode().combine_chunks()
    return encoded.indices.to_numpy(), encoded.dictionary


def numbers(column: Any, *, decimal_comma: bool = False, title: str = "") -> Floats:
    """NaN where a cell is empty, says that it is missing, or repeats the column's title."""
    try:
        values = np.array(column.cast(pa.float64()))
        if np.isfinite(values).all() and np.abs(values).max(initial=0) < 1e100:
            return values
    except pa.ArrowInvalid:
        pass
    coded = Coded.of(column)
    texts = coded.values.to_pylist()
    # One decimal comma in the column settles what 1,250 and 1.250 mean.
    commas = any("," in x and is_number(x) and not _GROUPED.fullmatch(x) for x in texts)
    thousands = "." if commas else "" if decimal_comma else ","
    parsed = [np.nan if x == title and not is_value(x) else _number(x, thousands) for x in texts]
    return np.array(parsed, float)[coded.codes]


def _number(text: str, thousands: str) -> float:
    if text.lower() in MISSING or text.lower() in MARKS:
        return MARKS.get(text.lower(), np.nan)
    digits = text.replace("\u2212", "-")
    grouped = _GROUPED.fullmatch(digits)
    if grouped and (not is_number(digits) or grouped["mark"] == thousands):
        digits = digits.replace(grouped["mark"], "")
    if is_number(digits) and abs(value := float(digits.replace(",", "."))) < 1e100:
        return value
    raise NotANumberError(text)


def without_point_zero(coded: Coded) -> Coded:
    """Spreadsheets and pandas write the id 1 as 1.0. Among other decimals, 1.0 stays a name."""
    values = coded.values
    # R writes 100000 as 1e+05, and numpy writes every number so.
    short, whole = pc.match_substring(values, "e+"), r"^(\d*([.,]0+)?|NA|\d(\.\d+)?e\+\d\d)$"
    if pc.any(short).as_py() and pc.all(pc.match_substring_regex(values, whole)).as_py():
        plain = {x: as_text(float(x)) for x in values.filter(short).to_pylist()}
        values = (coded := coded.renamed(plain)).values
    ends = (".0", ".00", ",0", ",00", ".000")
    if not any(pc.any(pc.ends_with(values, end)).as_py() for end in ends):
        return coded
    decimals = values.filter(pc.match_substring_regex(values, r"^-?\d+[.,]\d+$"))
    if not pc.all(pc.match_substring_regex(decimals, r"[.,]0+$")).as_py():
        return coded
    return Coded(coded.codes, pc.replace_substring_regex(values, r"^(-?\d+)[.,]0+$", r"\1"))
