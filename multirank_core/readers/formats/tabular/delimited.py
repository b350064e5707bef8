"""Delimited text: commas, semicolons, tabs, bars or runs of spaces.

Above the table there may be titles and a `sep=` line.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.formats.tabular import comments
from multirank_core.readers.formats.tabular.comments import HASHTAG, first_lines, is_header, split
from multirank_core.readers.options import SEPARATORS, Options
from multirank_core.readers.report import Report
from multirank_core.readers.tables.header import TITLE_ROWS, caption, find_start
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import names_edges

_SIDE_COMMENT = re.compile(rb"(?<=\S) +# [^\n]*")
_QUOTED = re.compile(r'(?<![^\t;,| ])"[^"]*"(?![^\t;,| ])')
_DECIMAL_COMMA_ROW = re.compile(r"\s*([^,\s]+\s+){2,}-?\d+(,\d+)?\s*")


def read_delimited(file: File, options: Options, report: Report) -> Table:
    data, separator = file.data, None
    if declared := re.match(rb'"?sep=([\t;,| ])"?[^\n]*\n', data):
        data, separator = data[declared.end() :], declared[1].decode()
    sample = [line for line, _ in first_lines(data, comments=False)]
    if len(sample) < 2:  # perhaps every name is a hashtag
        sample += [line for line, _ in first_lines(data, comments=True) if HASHTAG.match(line)]
    separator = options.for_table(file.title).separator or separator or _separator(sample)
    if separator == " ":
        data = _SIDE_COMMENT.sub(b"", data) if b" # " in data and b'"' not in data else data
        data = data.replace("\xa0".encode(), b" ") if not data.isascii() else data
        sample = [_SIDE_COMMENT.sub(b"", x.encode()).decode().replace("\xa0", " ") for x in sample]
    rows = [split(line, separator) for line in sample]
    data = comments.without_comments(file.name, data, separator, rows, report)
    data = comments.without_footer(file.name, data, report)

    lines = [(split(line, separator), span) for line, span in first_lines(data, comments=True)]
    lines = [(row, span) for row, span in lines if any(row)]
    if not lines:
        return Table(file.title, file.stem, None, [])
    rows = [row for row, _ in lines]
    start, has_header = find_start(file.title, rows, options, report)
    header = rows[start] if has_header else None
    width = max(len(row) for row in rows[start : start + 2])
    check_shape(file.name, data.count(b"\n") if len(data) > 2 * limits.ROWS else 1, width)
    table = _parse(file, data, lines[start][1][has_header], separator, header, width)
    if b'"' in data and any(pc.any(pc.match_substring(x, "\n")).as_py() for x in table.columns):
        _check_long_cells(file.name, data, separator, width, report)
    if header and names_edges(header):  # early, to find row numbers and the titles of sections
        table = table.without_blank_rows()
    if header and len(table.columns) > len(header):
        table = _fit_to_header(table, header, separator)
    form = f"text separated by {SEPARATORS[separator]}"
    table = replace(table, form=form, caption=caption(rows[:start]), directed=_directed(file))
    table = replace(table, decimal_comma=separator == ";")
    return table.without_blank_columns()


def _directed(file: File) -> bool | None:
    """What SNAP's first line says."""
    said = re.match(rb"# (Und|D)irected graph\b", file.data)
    return said and said[1] == b"D"


def _separator(lines: list[str]) -> str:
    """The one that gives a known header or, failing that, cuts most lines alike.

    Spaces come last, because names and titles hold them too.
    """
    shares = {}
    for mark in "\t;,|":
        if any(names_edges(split(line, mark)) for line in lines[:TITLE_ROWS]):
            return mark
        rows = [split(_QUOTED.sub("_", line), mark) for line in lines]
        # An adjacency list has rows of all lengths, but the separator in nearly each.
        ragged = sum(len(row) > 1 for row in rows) / max(len(rows), 1)
        shares[mark] = max(_regularity(rows), 0.65 * (ragged > 0.7))
    spaced = [split(line, " ") for line in lines]
    only_spaces = len(lines) > 1 and not re.search(r"[\t;,|]", lines[0])
    if only_spaces and len(spaced[1]) >= len(spaced[0]) and is_header(spaced[0]):
        return " "
    if len(lines) > 1 and all(_DECIMAL_COMMA_ROW.fullmatch(line) for line in lines[1:]):
        shares[","] = 0
    best = max(shares.values())
    if best >= 0.4 and (best > 0.6 or _regularity(spaced) <= 0.9):
        return next(mark for mark, share in shares.items() if share >= 0.8 * best)
    return " " if _regularity(spaced) else ","


def _regularity(rows: list[list[str]]) -> float:
    """The share of rows that have the most common number of cells, if that is two or more."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0) / max(len(rows), 1)


def _single_spaces(body: bytes) -> bytes:
    if any(run in body for run in (b"\t", b"  ", b" \n", b"\n ")) or body[:1] == b" ":
        if b'"' in body:
            body = re.sub(rb'("[^"\n]*")|[ \t]+', lambda match: match[1] or b" ", body)
        else:
            body = body.replace(b"\t", b" ")
            while b"  " in body:
                body = body.replace(b"  ", b" ")
        body = body.replace(b" \n", b"\n").replace(b"\n ", b"\n")
    return body.strip(b" ")


def _parse(
    file: File, data: bytes, start: int, separator: str, header: list[str] | None, width: int
) -> Table:
    """The rows from `start` on. pyarrow reads them, unless they are ragged or oddly quoted."""
    body = _single_spaces(data[start:]) if separator == " " else data[start:]
    columns = _parse_regular(body, separator, width)
    if columns is None:
        return Table.from_rows(file.title, file.stem, header, _rows(file.name, body, separator))
    return Table(file.title, file.stem, header and header + [""] * (width - len(header)), columns)


def _parse_regular(body: bytes, separator: str, width: int) -> list[Any] | None:
    """The columns, if all rows have one width."""
    quoted = b'"' in body
    padded = quoted and separator != " " and b' "' in body and _padded(body, separator)
    if padded or (quoted and body.count(b'"') % 2):
        return None
    names = [str(position) for position in range(width)]
    try:
        text = dict.fromkeys(names, pa.string())
        parsed = arrow_csv.read_csv(
            pa.py_buffer(body),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=separator, newlines_in_values=quoted),
            arrow_csv.ConvertOptions(column_types=text, check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    return list(parsed.columns)


def _padded(body: bytes, separator: str) -> bool:
    return bool(re.search(rb"[\n" + re.escape(separator).encode() + rb'] +"', b"\n" + body))


def _rows(name: str, body: bytes, separator: str) -> Iterable[list[str]]:
    if separator != " ":
        body = re.sub(rb'" +(?=\n|\Z|' + re.escape(separator).encode() + rb")", b'"', body)
    lines = io.TextIOWrapper(io.BytesIO(body), "utf-8", newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    last = 0
    try:
        for row in reader:
            last = reader.line_num
            if row:
                yield row
    except csv.Error:
        raise _unclosed(name, body.split(b"\n", last + 1)[last]) from None


def _unclosed(name: str, line: bytes) -> InputError:
    return InputError(
        f"In {phrases.quote(name)}, the row {phrases.quote(line.decode())} has a quotation mark "
        "that is not closed, or an overlong cell. Correct that row."
    )


def _check_long_cells(name: str, data: bytes, separator: str, width: int, report: Report) -> None:
    """Two stray quotation marks make one cell of all the rows between them."""
    mark = separator.encode()
    for cell in re.finditer(rb'(?<![^\n%b])"(?:[^"]|"")*+"(?=( *[^ \n%b])?)' % (mark, mark), data):
        first, *others = cell[0].split(b"\n")
        if others and cell[1]:
            raise _unclosed(name, first)
        if others and all(line.count(mark) == width - 1 > 0 for line in others[:-1] or [first]):
            report.note(
                f"In {phrases.quote(name)}, the cell that starts {phrases.quote(first.decode())} "
                f"runs over {len(others) + 1:,} lines. If those are rows, delete its quotes."
            )
            return


def _fit_to_header(table: Table, header: list[str], separator: str) -> Table:
    """Rows with more cells than the header has."""
    extra = [table.cells(position) for position in range(len(header), len(table.columns))]
    if not any(map(any, extra)):
        return table
    keys = table.cells(0)
    numbered = all(extra[0]) and len(set(keys)) == len(keys) and all(key.isdigit() for key in keys)
    plausible = keys[:3] == ["1", "2", "3"] or not is_number(table.cells(1, 1)[0])
    if len(extra) == 1 and not names_edges(header) and all(extra[0]) and len(header) == len(keys):
        return replace(table, header=["", *header])  # a matrix from R, which has no corner cell
    if len(extra) == 1 and numbered and plausible and (separator != " " or names_edges(header)):
        return replace(table, header=["", *header])  # R numbers its rows, without a title
    if separator == " " and not names_edges(header):  # a label with spaces, in a list of layers
        words = zip(table.cells(len(header) - 1), *extra, strict=True)
        labels = [" ".join(parts).strip() for parts in words]
        columns = [*table.columns[: len(header) - 1], pa.chunked_array([labels], pa.string())]
        return replace(table, header=header, columns=columns)
    row = next(index for index, cells in enumerate(zip(*extra, strict=True)) if any(cells))
    text = separator.join(column[row].as_py() for column in table.columns)
    raise InputError(
        f"In {table.quoted}, the row {phrases.quote(text)} has more cells than the "
        f"header's {len(header)}. Put quotation marks around values that contain "
        f"{SEPARATORS[separator]}, or name every column."
    )
