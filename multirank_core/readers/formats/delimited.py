"""Delimited text: commas, semicolons, tabs, bars or runs of spaces.

Above the table there may be titles and a `sep=` line. A comment starts with #, % or //, followed
by a space or by fewer cells than a row has. The header itself may be commented out.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import pyarrow as pa
from pyarrow import csv as arrow_csv

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.options import Options
from multirank_core.readers.report import Report
from multirank_core.readers.tables.header import TITLE_ROWS, caption, find_start
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import are_twins, names_edges, names_items

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_MARKED = re.compile(rb"\n[ \t]*(?:#|%|//)[^\n]*")
_SIDE_COMMENT = re.compile(rb"(?<=\S) +# [^\n]*")
_MARK = re.compile(r"\s*(?:#+|%+|//)")
_TAG = re.compile(r"#\w")
_DECIMAL_COMMA_ROW = re.compile(r"\s*([^,\s]+\s+){2,}-?\d+(,\d+)?\s*")
_SAMPLE_LINES = 300


def read_delimited(file: File, options: Options, report: Report) -> Table:
    data, separator = file.data, None
    if declared := re.match(rb'"?sep=([\t;,| ])"?[^\n]*\n', data):
        data, separator = data[declared.end() :], declared[1].decode()
    sample = [line for line, _ in _first_lines(data, comments=False)]
    if len(sample) < 2:  # perhaps every name is a hashtag
        sample += [line for line, _ in _first_lines(data, comments=True) if _TAG.match(line)]
    separator = separator or _separator(sample)
    if separator == " ":
        data = _SIDE_COMMENT.sub(b"", data) if b" # " in data and b'"' not in data else data
        data = data.replace("\xa0".encode(), b" ") if not data.isascii() else data
        sample = [_SIDE_COMMENT.sub(b"", x.encode()).decode().replace("\xa0", " ") for x in sample]
    rows = [_split(line, separator) for line in sample]
    data = _without_footer(
        file.name, _without_comments(file.name, data, separator, rows, report), report
    )

    lines = [(_split(line, separator), span) for line, span in _first_lines(data, comments=True)]
    lines = [(row, span) for row, span in lines if any(row)]
    if not lines:
        return Table(file.title, file.stem, None, [])
    rows = [row for row, _ in lines]
    start, has_header = find_start(file.title, rows, options, report)
    header = rows[start] if has_header else None
    width = max(len(row) for row in rows[start : start + 2])
    check_shape(file.name, data.count(b"\n") if len(data) > 2 * limits.ROWS else 1, width)
    table = _parse(file, data, lines[start][1][has_header], separator, header, width)
    if header and len(table.columns) > len(header):
        table = _fit_to_header(table, header, separator)
    form = f"text separated by {_SEPARATORS[separator]}"
    table = replace(
        table,
        form=form,
        caption=caption(rows[:start]),
        decimal_comma=separator == ";",
        directed=_directed(file),
    )
    return table.without_blank_columns()


def _directed(file: File) -> bool | None:
    """What SNAP's first line says."""
    said = re.match(rb"# (Und|D)irected graph\b", file.data)
    return said and said[1] == b"D"


def _first_lines(data: bytes, *, comments: bool) -> Iterator[tuple[str, tuple[int, int]]]:
    """Lines with text, and where each starts and ends."""
    stream, count = io.BytesIO(data), 0
    while count < _SAMPLE_LINES and stream.tell() < 2**22 and (raw := stream.readline(2**22)):
        raw += _rest_of_cell(raw, stream)
        line = raw.decode(errors="replace").rstrip("\r\n")
        if line.strip() and (comments or not _MARK.match(line)):
            count += 1
            yield line, (stream.tell() - len(raw), stream.tell())


def _rest_of_cell(line: bytes, stream: io.BytesIO) -> bytes:
    """The further lines of a quoted cell, as a spreadsheet writes a title with a line break."""
    start, rest = stream.tell(), b""
    if line.count(b'"') % 2 and not line.startswith((b"#", b"%")):
        for _ in range(10):
            rest += stream.readline(2**16)
            if rest.count(b'"') % 2:
                return rest
    stream.seek(start)
    return b""


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.strip().replace("\t", " ")
    try:
        row = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        row = [line]
    return [cell.strip() for cell in row]


def _separator(lines: list[str]) -> str:
    """The one that gives a known header or, failing that, cuts most lines alike.

    Spaces come last, because names and titles hold them too.
    """
    shares = {}
    for mark in "\t;,|":
        rows = [_split(line, mark) for line in lines]
        if any(names_edges(row) for row in rows[:TITLE_ROWS]):
            return mark
        # An adjacency list has rows of all lengths, but the separator in nearly each.
        ragged = sum(len(row) > 1 for row in rows) / max(len(rows), 1)
        shares[mark] = max(_regularity(rows), 0.65 * (ragged > 0.7))
    spaced = [_split(line, " ") for line in lines]
    if (
        len(lines) > 1
        and not re.search(r"[\t;,|]", lines[0])
        and len(spaced[1]) >= len(spaced[0])
        and _is_header(spaced[0])
    ):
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


def _without_comments(
    name: str, data: bytes, separator: str, rows: list[list[str]], report: Report
) -> bytes:
    if not any(mark in data for mark in (b"#", b"%", b"/")):
        return data
    data = b"\n" + data
    width = Counter(map(len, rows)).most_common(1)[0][0] if rows else 0
    known = {cell for row in rows for cell in row if not is_number(cell)}
    tagged = [_split(x, separator) for x, _ in _first_lines(data, comments=True) if _TAG.match(x)]
    # Where names start with #, they stand in other columns too, or fill a list.
    hashtags = any(_TAG.match(cell) for row in rows + tagged for cell in row[1:]) or (
        width == 1 and len(tagged) > len(rows) / 2 and not any(" " in row[0] for row in tagged)
    )
    comments: list[str] = []

    def over_numbers(row: list[str], end: int) -> bool:
        """Whether words in a comment title the numbers in the next line."""
        below = _split(
            data[end + 1 : end + 4096].split(b"\n")[0].decode(errors="replace"), separator
        )
        words = all(cell and " " not in cell and not is_number(cell) for cell in row)
        return (
            separator != " " and width > 1 and words and bool(below) and all(map(is_number, below))
        )

    def judge(match: re.Match[bytes]) -> bytes:
        line = match[0][1:].decode()
        rest = _MARK.sub("", line, count=1)
        row = _split(rest, separator)
        if hashtags and _TAG.match(line) and (separator != " " or len(row) <= width):
            return match[0]
        if (
            len(row) == width
            and (_is_header(row) or over_numbers(row, match.end()))
            and not _MARKED.sub(b"", data[: match.start()][-4096:]).strip()
        ):
            return b"\n" + rest.strip(" ").encode()
        # With spaces between cells, a remark can have the width of a row by chance.
        stranger = separator == " " and known.isdisjoint(row[1:])
        if len(row) != width or not rest or rest[0].isspace() or not any(row[1:]) or stranger:
            comments.append(line.strip())
            return b""
        report.note(
            f"In {phrases.quote(name)}, full rows that start with {line.strip()[0]} were read as "
            "data. To make one a comment, put a space after the mark."
        )
        return match[0]

    data = _MARKED.sub(judge, data)[1:]
    if comments:
        lines = phrases.counted(len(comments), "comment line")
        report.set_aside(f"{lines} in {phrases.quote(name)}: {phrases.listing(comments, 1)}")
    return data


def _without_footer(name: str, data: bytes, report: Report) -> bytes:
    tail = max(0, len(data) - 2000)
    if footer := re.search(rb'(?i)(\n"?(sources?|notes?|total|data): [^\n]*\s*)+\Z', data[tail:]):
        text = phrases.quote(footer[0].decode(errors="replace").strip())
        report.set_aside(f"the footer of {phrases.quote(name)}: {text}")
        return data[: tail + footer.start()]
    return data


def _is_header(row: list[str]) -> bool:
    twins = any(len(a) > 2 and are_twins(a, b) for a, b in pairwise(row))
    return names_edges(row) or twins or (names_items(row) and len(row) > 1)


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
    if quoted and (
        body.count(b'"') % 2 or (separator != " " and b' "' in body and _padded(body, separator))
    ):
        return None
    names = [str(position) for position in range(width)]
    try:
        parsed = arrow_csv.read_csv(
            pa.py_buffer(body),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=separator, newlines_in_values=quoted),
            arrow_csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), check_utf8=False
            ),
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
        line = body.split(b"\n", last + 1)[last].decode()
        raise InputError(
            f"In {phrases.quote(name)}, the row {phrases.quote(line)} has a quotation mark that is "
            "not closed, or an overlong cell. Correct that row."
        ) from None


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
        labels = [
            " ".join(parts).strip()
            for parts in zip(table.cells(len(header) - 1), *extra, strict=True)
        ]
        columns = [*table.columns[: len(header) - 1], pa.chunked_array([labels], pa.string())]
        return replace(table, header=header, columns=columns)
    row = next(index for index, cells in enumerate(zip(*extra, strict=True)) if any(cells))
    text = separator.join(column[row].as_py() for column in table.columns)
    raise InputError(
        f"In {phrases.quote(table.name)}, the row {phrases.quote(text)} has more cells than the "
        f"header's {len(header)}. Put quotation marks around values that contain "
        f"{_SEPARATORS[separator]}, or name every column."
    )
