"""A grid of text, whatever file it came from, and its columns as codes."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import InputError

MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "\\n"}
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<mark>[., '\xa0\u202f])\d{3}((?P=mark)\d{3})*([.,]\d+)?"
)
_SAMPLE, _RUN = 2000, 20


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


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
            cells = pa.chunked_array([pa.array(cells, pa.string())])
        codes, values = encode(cells.chunks)
        trimmed = pc.utf8_trim_whitespace(values)
        return cls(codes, trimmed, distinct=trimmed.equals(values))

    @classmethod
    def constant(cls, value: str, rows: int) -> "Coded":
        return cls(np.zeros(rows, np.int32), pa.array([value], pa.string()))

    def rows(self, chosen: Any) -> "Coded":
        return Coded(self.codes[chosen], self.values, self.distinct)

    def text(self) -> Any:
        return self.values.take(self.codes)


def encode(chunks: list[Any]) -> tuple[Ints, Any]:
    """Each cell's code, and the distinct values in order of first appearance."""
    encoded = pa.chunked_array(chunks, pa.string()).combine_chunks().dictionary_encode()
    return encoded.indices.to_numpy(), encoded.dictionary


@dataclass(frozen=True, eq=False)
class Table:
    name: str  # the file or sheet, for messages
    layer_name: str  # if the table turns out to be one layer
    header: list[str] | None
    columns: list[Any]  # pyarrow chunked arrays of text
    form: str = "delimited text"
    decimal_comma: bool = False
    # What a graph file says besides its edges.
    nodes: list[str] = field(default_factory=list)
    directed: bool | None = None

    @classmethod
    def from_rows(
        cls, name: str, layer_name: str, header: list[str] | None, rows: Iterable[Sequence[str]]
    ) -> "Table":
        """Short rows are padded with empty cells."""
        blocks: list[list[Any]] = []
        remaining, count, width = iter(rows), 0, len(header or [])
        while block := list(islice(remaining, 20_000)):
            count += len(block)
            width = max(width, *map(len, block))
            check_shape(name, count, width)
            blocks.append([pa.array(x, pa.string()) for x in zip_longest(*block, fillvalue="")])
        columns = [
            pa.chunked_array(
                [b[j] if j < len(b) else pa.repeat("", len(b[0])) for b in blocks if b], pa.string()
            )
            for j in range(width)
        ]
        return cls(name, layer_name, header and header + [""] * (width - len(header)), columns)

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    @property
    def titles(self) -> list[str]:
        header = self.header or [""] * len(self.columns)
        return [title or f"column {position + 1}" for position, title in enumerate(header)]

    def cells(self, position: int, most: int | None = None) -> list[str]:
        return [cell.strip() for cell in self.columns[position][:most].to_pylist()]

    def with_header(self) -> "Table":
        header = [column[0].as_py().strip() for column in self.columns]
        return replace(self, header=header, columns=[column[1:] for column in self.columns])

    def without_header(self) -> "Table":
        if self.header is None:
            return self
        columns = [
            pa.chunked_array([pa.array([title]), *column.chunks])
            for title, column in zip(self.header, self.columns, strict=True)
        ]
        return replace(self, header=None, columns=columns)

    def without_blank_columns(self) -> "Table":
        """Margins in a sheet, and the empty cell after a trailing separator."""
        header = self.header or [""] * len(self.columns)
        kept = [
            position
            for position, column in enumerate(self.columns)
            if header[position] or any(self.cells(position, 20)) or _has_text(column)
        ]
        titles = self.header and [header[position] for position in kept]
        return replace(self, header=titles, columns=[self.columns[position] for position in kept])

    def preview(self) -> pd.DataFrame:
        titles = self.titles[:50]
        if len(set(titles)) < len(titles):
            titles = [f"{title} ({position + 1})" for position, title in enumerate(titles)]
        return pd.DataFrame({title: self.cells(j, 8) for j, title in enumerate(titles)})

    def numbers(self, position: int) -> Floats:
        """A column of numbers; NaN where a cell is empty or says that it is missing."""
        column = self.columns[position]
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
        thousands = "." if commas else "" if self.decimal_comma else ","
        return np.array([self._number(text, position, thousands) for text in texts])[coded.codes]

    def _number(self, text: str, position: int, thousands: str) -> float:
        if text.lower() in MISSING or text == self.titles[position]:
            return np.nan
        digits = text.replace("\u2212", "-")
        grouped = _GROUPED.fullmatch(digits)
        if grouped and (not is_number(digits) or grouped["mark"] == thousands):
            digits = digits.replace(grouped["mark"], "")
        if is_number(digits) and abs(value := float(digits.replace(",", "."))) < 1e100:
            return value
        raise InputError(
            f"In {phrases.quote(self.name)}, {phrases.quote(text)} under "
            f"{phrases.quote(self.titles[position])} is not a number. Correct it, or choose "
            "another weight column, or none (weight=False)."
        )


def check_shape(name: str, rows: int, columns: int) -> None:
    where = phrases.quote(name)
    limits.check(f"rows in {where}", rows, limits.ROWS, "Merge repeated rows, or use fewer layers.")
    limits.check(f"columns in {where}", columns, limits.COLUMNS, "Save it as an edge list.")
    limits.check(f"cells in {where}", rows * columns, limits.CELLS, "Leave out unused columns.")


@dataclass(frozen=True)
class Sample:
    """Enough of a column to tell what it holds."""

    cells: list[str]
    distinct: set[str]
    numeric: bool

    @classmethod
    def of(cls, table: Table, position: int) -> "Sample":
        column = table.columns[position]
        if len(column) > _SAMPLE:  # spread out, because files are often sorted
            rows = np.linspace(0, len(column) - _RUN, _SAMPLE // _RUN).astype(int)
            column = pa.chunked_array([x for row in rows for x in column[row : row + _RUN].chunks])
        cells = [cell.strip() for cell in column.to_pylist()]
        distinct = set(cells) - {""}
        numbers = [is_number(cell) for cell in distinct if cell.lower() not in MISSING]
        return cls(cells, distinct, bool(numbers) and all(numbers))

    @property
    def whole(self) -> bool:
        return self.numeric and all(re.fullmatch(r"\d+([.,]0+)?", x) for x in self.distinct)


def _has_text(column: Any) -> bool:
    return bool(pc.any(pc.not_equal(pc.utf8_trim_whitespace(column), "")).as_py())
