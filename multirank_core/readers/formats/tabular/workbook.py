"""Workbooks (.xlsx, .xls, .xlsb, .ods): a table for each visible sheet with cells."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby, islice, tee
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_core.multiplex.names import clean_name
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.isolated import process
from multirank_core.readers.formats.tabular.comments import note_comments
from multirank_core.readers.options import Options
from multirank_core.readers.report import Report
from multirank_core.readers.tables.header import caption, find_start
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import names_edges

_NOTES = re.compile(r"(?i)read.?me|notes?|about|codebook|legend")
# calamine gives both of these as empty cells.
_UNUSABLE = {
    rb' t="e"': "cells with an error such as #N/A, which count as empty",
    rb"</f>(?:<v ?/>|<v></v>)?</c>": (
        "formulas with no stored value, which count as empty until a spreadsheet program "
        "calculates and saves them"
    ),
}


def is_workbook(file: File) -> bool:
    return file.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(file: File, builder: Builder) -> list[Table]:
    options, report = builder.options, builder.report
    tables = []
    for sheet, rows in _sheets(file):
        title = clean_name(sheet["name"])
        name = f"{file.title}, sheet {title}"
        if sheet["hidden"]:
            report.skip(name, "it is hidden")
        elif _NOTES.fullmatch(title) and name not in options.tables:
            report.skip(name, "its name says that it holds notes")
        elif (table := _table(name, _uncommented(name, rows, report), options, report)) is not None:
            tables.append(replace(table, layer_name=title))
            if sheet.get("dates"):
                report.note(
                    f"{phrases.quote(name)} has cells stored as dates. If Excel made them from "
                    "names such as MARCH1, format those columns as text and enter the names again."
                )
    _count_unusable(file, report)
    return [replace(tables[0], layer_name=file.stem)] if len(tables) == 1 else tables


def _table(name: str, rows: Iterator[list[str]], options: Options, report: Report) -> Table | None:
    rows, ahead = tee(rows)
    places = dict(islice(((place, row) for place, row in enumerate(ahead) if row), 300))
    del ahead  # or it would hold on to every row
    if not (first := list(places.values())):
        return None
    start, has_header = find_start(name, first, options, report)
    header = first[start] if has_header else None
    table = Table.from_rows(name, "", header, islice(rows, [*places][start] + has_header, None))
    table = table.without_blank_rows() if header and names_edges(header) else table
    table = replace(table, form="a sheet", caption=caption(first[:start]))
    return _normalized(table.without_blank_columns())


def _uncommented(name: str, rows: Iterator[list[str]], report: Report) -> Iterator[list[str]]:
    comments = []
    for row in rows:
        if row and row[0].startswith(("# ", "% ")):
            comments.append(" ".join(row))
        else:
            yield row
    note_comments(name, comments, report)


def _sheets(file: File) -> Iterator[tuple[dict[str, Any], Iterator[list[str]]]]:
    """Each sheet's heading, which is complete once its rows have been read, and those rows."""
    sheets: list[dict[str, Any]] = []

    def current(line: Any) -> int:
        if isinstance(line, dict) and "name" in line:
            sheets.append(line)
        elif isinstance(line, dict):
            sheets[-1].update(line)
            checkpoint(*line.get("read", ()))
        return len(sheets)

    for number, lines in groupby(process.parse("sheets", file, "a workbook"), current):
        yield sheets[number - 1], (row for x in lines if isinstance(x, list) for row in x)


def _normalized(table: Table) -> Table:
    """With accents stored one way, as in text files."""
    columns = [*table.columns]
    for j, column in enumerate(columns):
        if pc.all(pc.string_is_ascii(column)).as_py() is False:
            columns[j] = pa.chunked_array([[*map(clean_name, column.to_pylist())]])
    return replace(table, header=table.header and [*map(clean_name, table.header)], columns=columns)


def _count_unusable(file: File, report: Report) -> None:
    if not file.data.startswith(b"PK"):
        return
    counts = dict.fromkeys(_UNUSABLE, 0)
    damage = suppress(zipfile.BadZipFile, zlib.error, EOFError)
    with damage, zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        for member in archive.infolist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", member.filename):
                text = archive.open(member).read(member.file_size)
                for pattern in counts:
                    counts[pattern] += len(re.findall(pattern, text))
    for pattern, count in counts.items():
        report.count_aside(count, f"in {file.quoted}, {_UNUSABLE[pattern]}")
