"""Delimited text: commas, semicolons, tabs, bars or runs of spaces.

Above the table there may be titles and a `sep=` line.
"""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from multirank_core._support import limits, phrases
from multirank_core.errors import ReadingError
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.formats.tabular import comments, separators
from multirank_core.readers.formats.tabular.separators import HASHTAG, first_lines, split
from multirank_core.readers.options import SEPARATORS, Options
from multirank_core.readers.report import Report
from multirank_core.readers.tables.header import caption, find_start
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import names_edges

_SIDE_COMMENT = re.compile(rb"(?<=\S) +# [^\n]*")
_BARE_NA = re.compile(
    rb'(?<![^\n\t;,| ])NA(?![^\n\t;,| ])(?=(?:[^"\n]*"[^"\n]*")*[^"\n]*(?:\n|\Z))'
)


def read_delimited(file: File, options: Options, report: Report) -> Table:
    """Return the table in a text file, with a header if that has known titles."""
    own = options.for_table(file.title)
    data, separator = _table_text(file, own.separator, report)
    lines = list(first_lines(data, comments=True))
    lines = [line for line in lines if any(split(line.text, separator))]
    if not lines:
        return Table(file.title, file.stem, None, [])
    rows = [split(line.text, separator) for line in lines]
    start, has_header = find_start(file.title, rows, options, report)
    header = rows[start] if has_header else None
    width = max(len(row) for row in rows[start : start + 2])
    # Only a very large file could have too many lines, and counting them takes time.
    check_shape(file.name, data.count(b"\n") if len(data) > 2 * limits.ROWS else 1, width)

    body = data[lines[start].end if has_header else lines[start].start :]
    quotes_names = _quotes_all_text([line.text for line in lines[start + 1 :]], separator)
    has_bare_na = quotes_names and b"NA" in body
    if has_bare_na and b'"NA"' in body:  # that is a name, so the cells must tell the two apart
        body, has_bare_na = _BARE_NA.sub(b'""', body), False
    table = _parse(file, body, separator, header, width)
    if b'"' in data and any(pc.any(pc.match_substring(own, "\n")).as_py() for own in table.columns):
        _check_long_cells(file.name, data, separator, width, report)
    if header and names_edges(header):  # early, to find row numbers and the titles of sections
        table = table.without_blank_rows()
    table = replace(
        table,
        form=f"text separated by {SEPARATORS[separator]}",
        caption=caption(rows[:start]),
        directed=_snap_direction(file),
        decimal_comma=separator == ";",
        bare_na=has_bare_na,
    )
    if header and table.width > len(header) and own.header is not False:
        table = _fit_to_header(table, header, separator, report)
    return table.without_blank_columns()


def _table_text(file: File, stated: str | None, report: Report) -> tuple[bytes, str]:
    """Return a file's text without comments and a footer, and its separator."""
    data, separator = file.data, stated
    if declared := re.match(rb'"?sep=([\t;,| ])"?[^\n]*\n', data):
        data, separator = data[declared.end() :], stated or declared[1].decode()
    unpadded = separators.without_padding(data)
    if unpadded is not data and (not separator or separator.encode() in unpadded[-2000:]):
        data = unpadded
        report.set_aside(f"the separators that pad the end of each line of {file.quoted}")
    sample = [line.text for line in first_lines(data, comments=False)]
    if len(sample) < 2:  # perhaps every name is a hashtag
        marked = (line.text for line in first_lines(data, comments=True))
        sample += filter(HASHTAG.match, marked)
    separator = separator or separators.guess_separator(sample)
    if separator == " ":
        if b" # " in data and b'"' not in data:
            data = _SIDE_COMMENT.sub(b"", data)
        if not data.isascii():
            data = data.replace("\xa0".encode(), b" ")
        sample = [_SIDE_COMMENT.sub(b"", line.encode()).decode() for line in sample]
        sample = [line.replace("\xa0", " ") for line in sample]
    rows = [split(line, separator) for line in sample]
    data = comments.without_comments(file.name, data, separator, rows, report)
    return comments.without_footer(file.name, data, report), separator


def _quotes_all_text(lines: list[str], separator: str) -> bool:
    """Return whether every word but NA, TRUE and FALSE is in quotation marks, as R writes them."""
    if not any('"' in line for line in lines):
        return False
    bare = (cell for line in lines for cell in split(re.sub(r'"[^"]*"', "", line), separator))
    return all(cell in ("", "NA", "TRUE", "FALSE") or not cell[0].isalpha() for cell in bare)


def _snap_direction(file: File) -> bool | None:
    """Return whether the first line says "directed graph" or "undirected graph", as SNAP's does."""
    said = re.match(rb"# (Und|D)irected graph\b", file.data)
    return None if said is None else said[1] == b"D"


def _single_spaces(body: bytes) -> bytes:
    """Return the text with one space between cells, and none at either end of a line."""
    if body.startswith(b" ") or any(run in body for run in (b"\t", b"  ", b" \n", b"\n ")):
        if b'"' in body:
            body = re.sub(rb'("[^"\n]*")|[ \t]+', lambda match: match[1] or b" ", body)
        else:
            body = body.replace(b"\t", b" ")
            while b"  " in body:  # each pass halves every run
                body = body.replace(b"  ", b" ")
        body = body.replace(b" \n", b"\n").replace(b"\n ", b"\n")
    return body.strip(b" ")


def _parse(file: File, body: bytes, separator: str, header: list[str] | None, width: int) -> Table:
    """Return the rows as a table. pyarrow reads them, unless they are ragged or oddly quoted."""
    if separator == " ":
        body = _single_spaces(body)
    columns = _parse_regular(body, separator, width)
    if columns is None:
        return Table.from_rows(file.title, file.stem, header, _rows(file.name, body, separator))
    return Table(file.title, file.stem, header and header + [""] * (width - len(header)), columns)


def _parse_regular(body: bytes, separator: str, width: int) -> list[Any] | None:
    """Return the columns if all rows have one width and their quotes are in order, or else None."""
    has_quotes = b'"' in body
    if has_quotes and (body.count(b'"') % 2 or _has_space_before_quote(body, separator)):
        return None
    names = [str(position) for position in range(width)]
    as_text = dict.fromkeys(names, pa.string())
    try:
        parsed = arrow_csv.read_csv(
            pa.py_buffer(body),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=separator, newlines_in_values=has_quotes),
            arrow_csv.ConvertOptions(column_types=as_text, check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    return list(parsed.columns)


def _has_space_before_quote(body: bytes, separator: str) -> bool:
    if separator == " " or b' "' not in body:
        return False
    return bool(re.search(rb'[\n%b] +"' % re.escape(separator).encode(), b"\n" + body))


def _rows(name: str, body: bytes, separator: str) -> Iterator[list[str]]:
    if separator != " ":  # the csv module allows no space after a closing quote
        body = re.sub(rb'" +(?=\n|\Z|%b)' % re.escape(separator).encode(), b'"', body)
    lines = io.TextIOWrapper(io.BytesIO(body), "utf-8", newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    n_lines_read = 0
    try:
        for row in reader:
            n_lines_read = reader.line_num
            if row:
                yield row
    except csv.Error:
        raise _unclosed(name, body.split(b"\n", n_lines_read + 1)[n_lines_read]) from None


def _unclosed(name: str, line: bytes) -> ReadingError:
    return ReadingError(
        f"In {phrases.quote(name)}, the row {phrases.quote(line.decode())} has a quotation mark "
        "that is not closed, or an overlong cell.",
        "Correct that row.",
    )


def _check_long_cells(name: str, data: bytes, separator: str, width: int, report: Report) -> None:
    """Look for two stray quotation marks, which make one cell of all the rows between them."""
    mark = separator.encode()
    quoted_cell = rb'(?<![^\n%b])"(?:[^"]|"")*+"(?=(?P<trailing> *[^ \n%b])?)' % (mark, mark)
    for cell in re.finditer(quoted_cell, data):
        first, *others = cell[0].split(b"\n")
        if others and cell["trailing"]:
            raise _unclosed(name, first)
        if others and all(line.count(mark) == width - 1 > 0 for line in others[:-1] or [first]):
            report.note(
                f"In {phrases.quote(name)}, the cell that starts {phrases.quote(first.decode())} "
                f"runs over {len(others) + 1:,} lines. If those are rows, delete its quotes."
            )
            return


def _fit_to_header(table: Table, header: list[str], separator: str, report: Report) -> Table:
    """Explain rows that have more cells than the header, or else refuse them."""
    extra = [table.cells(position) for position in range(len(header), table.width)]
    if not any(map(any, extra)):
        return table
    if len(extra) == 1 and all(extra[0]) and _has_row_names(table, header, separator):
        return replace(table, header=["", *header])
    if separator == " " and not names_edges(header):  # a label with spaces, in a list of layers
        words = zip(table.cells(len(header) - 1), *extra, strict=True)
        labels = pa.array([" ".join(parts).strip() for parts in words], pa.string())
        return table.with_columns(header, [*table.columns[: len(header) - 1], labels])
    report.found(table.name, table.form).preview = table.preview()
    row = next(index for index, cells in enumerate(zip(*extra, strict=True)) if any(cells))
    text = separator.join(column[row].as_py() for column in table.columns)
    raise ReadingError(
        f"In {table.quoted}, the row {phrases.quote(text)} has more cells than the header's "
        f"{len(header)}.",
        f"Put quotation marks around values that contain {SEPARATORS[separator]}, or name every "
        "column.",
    )


def _has_row_names(table: Table, header: list[str], separator: str) -> bool:
    """Return whether the first column names or numbers the rows, which R does without a title."""
    keys = table.cells(0)
    if not names_edges(header) and len(header) == len(keys):
        return True  # a matrix
    are_numbers = len(set(keys)) == len(keys) and all(key.isdigit() for key in keys)
    are_no_ids = keys[:3] == ["1", "2", "3"] or not is_number(table.cells(1, 1)[0])
    return are_numbers and are_no_ids and (separator != " " or names_edges(header))
