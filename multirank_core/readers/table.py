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

from multirank_core import checks, limits
from multirank_core.arrays import Floats
from multirank_core.errors import InputError
from multirank_core.readers.coding import Coded
from multirank_core.readers.options import Options
from multirank_core.readers.vocabulary import matches, names_edges, names_items, plain

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "\\n"}
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[-+]?\d{1,3}(?P<mark>[., '\xa0\u202f])\d{3}((?P=mark)\d{3})*([.,]\d+)?")
TITLE_ROWS = 30


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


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
        comma = self.decimal_comma or any(
            "," in text and is_number(text) and not _GROUPED.fullmatch(text) for text in texts
        )
        return np.array([self._number(text, position, comma) for text in texts])[coded.codes]

    def _number(self, text: str, position: int, decimal_comma: bool) -> float:
        if text.lower() in _MISSING or text == self.titles[position]:
            return np.nan
        digits = text.replace("\u2212", "-")
        grouped = _GROUPED.fullmatch(digits)
        if grouped and (not is_number(digits) or (grouped["mark"] == "," and not decimal_comma)):
            digits = digits.replace(grouped["mark"], "")
        if is_number(digits) and abs(value := float(digits.replace(",", "."))) < 1e100:
            return value
        raise InputError(
            f"In {checks.quote(self.name)}, {checks.quote(text)} under "
            f"{checks.quote(self.titles[position])} is not a number. Correct it, or choose "
            "another weight column, or none (weight=False)."
        )


def check_shape(name: str, rows: int, columns: int) -> None:
    where = checks.quote(name)
    limits.check(f"rows in {where}", rows, limits.ROWS, "Merge repeated rows, or use fewer layers.")
    limits.check(f"columns in {where}", columns, limits.COLUMNS, "Save it as an edge list.")
    limits.check(f"cells in {where}", rows * columns, limits.CELLS, "Leave out unused columns.")


def find_start(rows: Sequence[Sequence[str]], options: Options) -> tuple[int, bool]:
    """Where a table starts among its first non-empty rows, and whether that row is its header."""
    wanted = {
        plain(column)
        for column in (options.source, options.target, options.layer, options.weight)
        if isinstance(column, str)
    }
    filled = [sum(map(bool, row)) for row in rows]
    usual = sorted(filled)[len(filled) // 2] if filled else 0
    if options.header is not False:
        for index, row in enumerate(rows[:TITLE_ROWS]):
            named = len(wanted) > 1 and wanted <= set(map(plain, row))
            # Data such as "a b layer" must not pass for a header further down.
            leads = index == 0 or all(count < filled[index] for count in filled[:index])
            if named or (names_edges(row) and (leads or _spelled_out(row))):
                return index, True
    start = 0
    while start < min(TITLE_ROWS, len(rows) - 1) and filled[start] < min(usual, 2):
        start += 1
    if options.header is not None or not rows:
        return start, bool(options.header and rows)
    return start, names_items(rows[start]) or bool(wanted & set(map(plain, rows[start])))


def _spelled_out(row: Sequence[str]) -> bool:
    return all(len(row[matches(row, role)[0]]) > 1 for role in ("source", "target"))


def _has_text(column: Any) -> bool:
    return bool(pc.any(pc.not_equal(pc.utf8_trim_whitespace(column), "")).as_py())
