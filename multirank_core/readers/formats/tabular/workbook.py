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
from multirank_core.readers.report import Report
from multirank_core.readers.tables.header import caption, find_start
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import names_edges

_NOTES = re.compile(r"(?i)read.?me|notes?|about|codebook|legend")
_SAMPLE_ROWS = 300
# calamine gives both of these as empty cells, so they are counted in the sheets' own XML.
_UNUSABLE = {
    rb' t="e"': "cells with an error such as #N/A, which count as empty",
    rb"</f>(?:<v ?/>|<v></v>)?</c>": (
        "formulas with no stored value, which count as empty until a spreadsheet program "
        "calculates and saves them"
    ),
}

Rows = Iterator[list[str]]


def is_workbook(file: File) -> bool:
    """Return whether a file is a zip that was not unpacked, or one of Office's older documents."""
    return file.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(file: File, builder: Builder) -> list[Table]:
    """Return the sheets' tables. Each is a layer named after its sheet, or if alone the file."""
    tables, report = [], builder.report
    for sheet, rows in _sheets(file):
        title = clean_name(sheet["name"])
        name = f"{file.title}, sheet {title}"
        if sheet["hidden"]:
            report.skip(name, "it is hidden")
        elif _NOTES.fullmatch(title) and name not in builder.options.tables:
            report.skip(name, "its name says that it holds notes")
        elif (table := _table(name, _without_comments(name, rows, report), builder)) is not None:
            tables.append(replace(table, layer_name=title))
            if sheet.get("dates"):
                report.note(
                    f"{phrases.quote(name)} has cells stored as dates. If Excel made them from "
                    "names such as MARCH1, format those columns as text and enter the names again."
                )
    _count_unusable(file, report)
    return [replace(tables[0], layer_name=file.stem)] if len(tables) == 1 else tables


def _sheets(file: File) -> Iterator[tuple[dict[str, Any], Rows]]:
    """Yield each sheet's heading and rows. The heading is complete once the rows have been read."""
    headings: list[dict[str, Any]] = []

    def sheet_of(line: Any) -> int:
        if isinstance(line, dict) and "name" in line:
            headings.append(line)
        elif isinstance(line, dict):
            headings[-1].update(line)
            checkpoint(*line.get("read", ()))
        return len(headings) - 1

    for number, lines in groupby(process.parse("sheets", file, "a workbook"), sheet_of):
        yield headings[number], (row for line in lines if isinstance(line, list) for row in line)


def _without_comments(name: str, rows: Rows, report: Report) -> Rows:
    comments = []
    for row in rows:
        if row and row[0].startswith(("# ", "% ")):
            comments.append(" ".join(row))
        else:
            yield row
    note_comments(name, comments, report)


def _table(name: str, rows: Rows, builder: Builder) -> Table | None:
    rows, ahead = tee(rows)
    filled = dict(islice(((place, row) for place, row in enumerate(ahead) if row), _SAMPLE_ROWS))
    del ahead  # or it would hold on to every row
    if not filled:
        return None
    places, first_rows = list(filled), list(filled.values())
    start, has_header = find_start(name, first_rows, builder.options, builder.report)
    header = first_rows[start] if has_header else None
    body = islice(rows, places[start] + 1 if has_header else places[start], None)
    table = Table.from_rows(name, "", header, body)
    if header and names_edges(header):
        table = table.without_blank_rows()
    table = replace(table, form="a sheet", caption=caption(first_rows[:start]))
    return _with_plain_accents(table.without_blank_columns())


def _with_plain_accents(table: Table) -> Table:
    """Return the table with its accents stored one way, as they are in text files."""
    columns = list(table.columns)
    for position, column in enumerate(columns):
        if pc.all(pc.string_is_ascii(column)).as_py() is False:
            columns[position] = pa.chunked_array([list(map(clean_name, column.to_pylist()))])
    header = table.header and list(map(clean_name, table.header))
    return replace(table, header=header, columns=columns)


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
