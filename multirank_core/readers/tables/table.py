"""A grid of text, whatever file it came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, zip_longest
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Floats
from multirank_core._support.progress import checkpoint
from multirank_core.errors import InputError
from multirank_core.readers.cells import Coded, NotANumberError, numbers
from multirank_core.readers.tables.sample import Sample
from multirank_core.readers.tables.vocabulary import plain

WIDEST = 200  # columns that are searched for roles


@dataclass(frozen=True, eq=False)
class Table:
    name: str  # the file or sheet, for messages and for `tables=`
    layer_name: str  # if the table turns out to be one layer
    header: list[str] | None
    columns: list[Any]  # pyarrow chunked arrays of text
    form: str = "delimited text"
    decimal_comma: bool = False
    caption: str = ""  # the title just above it
    widened: bool = False  # from rows of id, attribute and value
    # What the format or a config says about it.
    shape: str | None = None
    directed: bool | None = None
    one_layer: bool = False
    belongs_to: tuple[str, ...] = ()  # for a list of nodes: the tables whose ids it explains
    nodes: pd.DataFrame | None = None  # a graph file's nodes by name, with their attributes
    _samples: dict[int, Sample] = field(default_factory=dict, init=False, repr=False)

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
            cells = [*zip_longest(*block, fillvalue="")] or [("",) * len(block)]
            blocks.append([pa.array(x, pa.string()) for x in cells])
            checkpoint()
        padded = [[*b, *[pa.repeat("", len(b[0]))] * (width - len(b))] for b in blocks]
        columns = [pa.chunked_array([b[j] for b in padded], pa.string()) for j in range(width)]
        return cls(name, layer_name, header and header + [""] * (width - len(header)), columns)

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    @property
    def quoted(self) -> str:
        return phrases.quote(self.name)

    @property
    def width(self) -> int:
        return len(self.columns)

    @property
    def is_graph(self) -> bool:
        """Whether a format has declared its first two columns to be the ends."""
        return self.nodes is not None

    @cached_property
    def titles(self) -> list[str]:
        header = self.header or [""] * self.width
        return [title or f"column {position + 1}" for position, title in enumerate(header)]

    def title(self, position: int) -> str:
        return phrases.quote(self.titles[position])

    def position(self, role: str, given: object) -> int:
        """Of the column that the user gave by name or position."""
        number = int(given) if isinstance(given, Integral) and not isinstance(given, bool) else -1
        if 0 <= number < self.width:
            return number
        if isinstance(given, str):
            for spell in (str, plain):
                if spell(given) and spell(given) in map(spell, self.titles):
                    return [*map(spell, self.titles)].index(spell(given))
        raise InputError(
            f"{self.quoted} has no column {phrases.quote(given)} to use as the "
            f"{role}. Its columns, counted from 0, are {phrases.listing(self.titles, 12)}."
        )

    def cells(self, position: int, most: int | None = None) -> list[str]:
        return [cell.strip() for cell in self.columns[position][:most].to_pylist()]

    def row(self, index: int) -> list[str]:
        return [column[index].as_py().strip() for column in self.columns]

    def sample(self, position: int) -> Sample:
        if position not in self._samples:
            self._samples[position] = Sample.of(self.columns[position])
        return self._samples[position]

    def coded(self, *positions: int) -> Coded:
        """These columns, one under the other."""
        chunks = [chunk for position in positions for chunk in self.columns[position].chunks]
        return Coded.of(pa.chunked_array(chunks, pa.string()))

    def numbers(self, position: int) -> Floats:
        """NaN where a cell is empty or says that it is missing."""
        column, title = self.columns[position], self.titles[position]
        try:
            return numbers(column, decimal_comma=self.decimal_comma, title=title)
        except NotANumberError as error:
            raise InputError(
                f"In {self.quoted}, {phrases.quote(error)} under "
                f"{self.title(position)} is not a number. Correct it."
            ) from None

    @property
    def headed(self) -> "Table":
        """With the first row as the header, unless it has one."""
        return self._other_way if self.header is None and len(self) else self

    @property
    def headless(self) -> "Table":
        return self if self.header is None else self._other_way

    @cached_property
    def _other_way(self) -> "Table":
        """Kept for its samples. It never refers back, so that a large table is freed at once."""
        if self.header is None:
            return replace(self, header=self.row(0), columns=[x[1:] for x in self.columns])
        titled = zip(self.header, self.columns, strict=True)
        columns = [pa.chunked_array([pa.array([title]), *x.chunks]) for title, x in titled]
        return replace(self, header=None, columns=columns)

    def without_blank_columns(self) -> "Table":
        """Margins in a sheet, and the empty cell after a trailing separator."""
        header = self.header or [""] * self.width
        filled = (any(self.cells(j, 20)) or _has_text(x) for j, x in enumerate(self.columns))
        kept = [j for j, has_text in enumerate(filled) if header[j] or has_text]
        titles = self.header and [header[position] for position in kept]
        return replace(self, header=titles, columns=[self.columns[position] for position in kept])

    def without_blank_rows(self) -> "Table":
        """Spreadsheets save them as bare separators. They would distort every count of rows."""
        filled = np.zeros(len(self), dtype=bool)
        for column in self.columns:
            filled |= np.asarray(_filled_cells(column))
            if filled.all():
                return self
        return replace(self, columns=[column.filter(filled) for column in self.columns])

    def preview(self) -> pd.DataFrame:
        titles = self.titles[:WIDEST]
        if len(set(titles)) < len(titles):
            titles = [f"{title} ({position + 1})" for position, title in enumerate(titles)]
        rows = zip(*(self.cells(j, 5) for j in range(len(titles))), strict=True)
        return pd.DataFrame(list(rows), columns=pd.Index(titles, dtype=object), dtype=object)


def check_shape(name: str, rows: int, columns: int) -> None:
    where = phrases.quote(name)
    limits.check(f"rows in {where}", rows, limits.ROWS, "Merge repeated rows, or use fewer layers.")
    limits.check(f"columns in {where}", columns, limits.COLUMNS, "Save it as an edge list.")
    limits.check(f"cells in {where}", rows * columns, limits.CELLS, "Leave out unused columns.")


def _has_text(column: Any) -> bool:
    return bool(pc.any(_filled_cells(column)).as_py())


def _filled_cells(column: Any) -> Any:
    return pc.not_equal(pc.utf8_trim_whitespace(column), "")
