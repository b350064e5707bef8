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
from multirank_core.errors import ReadingError
from multirank_core.readers.cells import Coded, NotANumberError, numbers
from multirank_core.readers.options import Keywords, Options
from multirank_core.readers.tables.sample import Sample
from multirank_core.readers.tables.vocabulary import plain

WIDEST = 200  # the columns that are searched for roles
WIDEST_FOR_PAIRS = 40  # the columns that are compared with each other
_BLOCK = 20_000  # rows that are held as Python objects at one time
_PREVIEW_ROWS = 8


@dataclass(frozen=True, eq=False)
class Table:
    """Columns of text, and whatever their format says about them."""

    name: str  # of the file or sheet, for messages and for `tables=`
    layer_name: str  # in case the table turns out to be one layer
    header: list[str] | None
    columns: list[Any]  # pyarrow chunked arrays of text
    form: str = "delimited text"
    decimal_comma: bool = False
    caption: str = ""  # the title just above it
    widened: bool = False  # whether it was made from rows of id, attribute and value
    bare_na: bool = False  # whether it quotes its names but not NA, as R does
    text_columns: frozenset[str] | None = None  # if it has types: the titles of those of text
    # What the format or a config says about it.
    shape: str | None = None
    directed: bool | None = None
    one_layer: bool = False
    fixed: Keywords = field(default_factory=dict)  # options that hold unless the user gives others
    belongs_to: tuple[str, ...] = ()  # for a list of nodes: the tables whose ids it explains
    nodes: pd.DataFrame | None = None  # a graph file's nodes by name, with their attributes
    _samples: dict[int, Sample] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def from_rows(
        cls, name: str, layer_name: str, header: list[str] | None, rows: Iterable[Sequence[str]]
    ) -> "Table":
        """Return a table of these rows. Short ones are padded with empty cells."""
        blocks: list[list[Any]] = []
        remaining, n_rows, width = iter(rows), 0, len(header or [])
        while block := list(islice(remaining, _BLOCK)):
            n_rows += len(block)
            width = max(width, *map(len, block))
            check_shape(name, n_rows, width)
            by_column = [*zip_longest(*block, fillvalue="")] or [("",) * len(block)]
            blocks.append([pa.array(cells, pa.string()) for cells in by_column])
            checkpoint()
        for arrays in blocks:
            arrays.extend([pa.repeat("", len(arrays[0]))] * (width - len(arrays)))
        columns = [
            pa.chunked_array([arrays[position] for arrays in blocks], pa.string())
            for position in range(width)
        ]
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
        """Whether a format declares that each row is an edge, between its first two columns."""
        return self.nodes is not None

    @cached_property
    def titles(self) -> list[str]:
        """The header, with a name such as "column 3" for each column that has none."""
        header = self.header or [""] * self.width
        return [title or f"column {position + 1}" for position, title in enumerate(header)]

    def title(self, position: int) -> str:
        """Return a column's title in quotation marks, for a message."""
        return phrases.quote(self.titles[position])

    def positions(self, most: int = WIDEST) -> range:
        """Return the positions of the columns that are worth searching."""
        return range(min(self.width, most))

    def options(self, general: Options) -> Options:
        """Return the user's options for this table, and the format's where the user gave none."""
        own = general.for_table(self.name)
        unsaid = {name: value for name, value in self.fixed.items() if getattr(own, name) is None}
        return replace(own, **unsaid) if unsaid else own

    def position(self, role: str, given: object) -> int:
        """Return the position of the column that the user gave by its title or its position."""
        if isinstance(given, Integral) and not isinstance(given, bool):
            if 0 <= int(given) < self.width:
                return int(given)
        elif isinstance(given, str):
            for spell in (str, plain):
                titles = [spell(title) for title in self.titles]
                if spell(given) and spell(given) in titles:
                    return titles.index(spell(given))
        role = role.replace("_", " ")
        if given is False:
            raise ReadingError(f"No column of {self.quoted} is the {role}.", "Choose one.")
        raise ReadingError(
            f"{self.quoted} has no column {phrases.quote(given)} to use as the {role}.",
            f"Its columns, counted from 0, are {phrases.listing(self.titles, 12)}.",
        )

    def stated(self, options: Options, role: str) -> list[int]:
        """Return the positions of the columns that an option names."""
        return [self.position(role, column) for column in options.columns(role)]

    def cells(self, position: int, most: int | None = None) -> list[str]:
        return [cell.strip() for cell in self.columns[position][:most].to_pylist()]

    def row(self, index: int) -> list[str]:
        return [column[index].as_py().strip() for column in self.columns]

    def sample(self, position: int) -> Sample:
        if position not in self._samples:
            self._samples[position] = Sample.of(self.columns[position])
        return self._samples[position]

    def coded(self, *positions: int) -> Coded:
        """Return these columns, one under the other."""
        chunks = [chunk for position in positions for chunk in self.columns[position].chunks]
        return Coded.of(pa.chunked_array(chunks, pa.string()))

    def numbers(self, position: int) -> Floats:
        """Return a column as numbers, with NaN where a cell is empty or says that it is missing."""
        column, title = self.columns[position], self.titles[position]
        try:
            return numbers(column, decimal_comma=self.decimal_comma, title=title)
        except NotANumberError as error:
            raise ReadingError(
                f"In {self.quoted}, {phrases.quote(error)} under {self.title(position)} is not a "
                "number.",
                "Correct it.",
            ) from None

    @property
    def headed(self) -> "Table":
        """This table with its first row as the header, unless it has one."""
        return self._other_way if self.header is None and len(self) else self

    @property
    def headless(self) -> "Table":
        """This table with its header, if it has one, as the first row."""
        return self if self.header is None else self._other_way

    @cached_property
    def _other_way(self) -> "Table":
        # It is kept for its samples. It never refers back, so that a large table is freed at once.
        if self.header is None:
            return replace(self, header=self.row(0), columns=[own[1:] for own in self.columns])
        columns = [
            pa.chunked_array([pa.array([title]), *column.chunks])
            for title, column in zip(self.header, self.columns, strict=True)
        ]
        return replace(self, header=None, columns=columns)

    def with_rows(self, rows: Any) -> "Table":
        """Return the table with only the rows at these positions."""
        return replace(self, columns=[column.take(rows) for column in self.columns])

    def with_columns(self, header: list[str], columns: list[Any]) -> "Table":
        """Return the table with other columns, which are pyarrow arrays, chunked or not."""
        chunked = [pa.table({"cells": column})[0] for column in columns]
        return replace(self, header=header, columns=chunked)

    def without_blank_columns(self) -> "Table":
        """Return the table without a sheet's margins, or the cell after a trailing separator."""
        header = self.header or [""] * self.width
        kept = [
            position
            for position, column in enumerate(self.columns)
            if header[position] or any(self.cells(position, 20)) or pc.any(_filled(column)).as_py()
        ]
        titles = self.header and [header[position] for position in kept]
        return replace(self, header=titles, columns=[self.columns[position] for position in kept])

    def without_blank_rows(self) -> "Table":
        """Return the table without empty rows, which would distort every count of rows."""
        has_text = np.zeros(len(self), dtype=bool)
        for column in self.columns:
            has_text |= np.asarray(_filled(column))
            if has_text.all():
                return self
        return replace(self, columns=[column.filter(has_text) for column in self.columns])

    def preview(self) -> pd.DataFrame:
        """Return the first rows, under distinct titles."""
        titles = self.titles[:WIDEST]
        if len(set(titles)) < len(titles):
            titles = [f"{title} ({position + 1})" for position, title in enumerate(titles)]
        columns = (self.cells(position, _PREVIEW_ROWS) for position in self.positions())
        rows = list(zip(*columns, strict=True))
        return pd.DataFrame(rows, columns=pd.Index(titles, dtype=object), dtype=object)


def check_shape(name: str, rows: int, columns: int) -> None:
    """Refuse a table that is past the limits."""
    where = phrases.quote(name)
    limits.check(f"rows in {where}", rows, limits.ROWS, "Merge repeated rows, or use fewer layers.")
    limits.check(f"columns in {where}", columns, limits.COLUMNS, "Save it as an edge list.")
    limits.check(f"cells in {where}", rows * columns, limits.CELLS, "Leave out unused columns.")


def _filled(column: Any) -> Any:
    return pc.not_equal(pc.utf8_trim_whitespace(column), "")
