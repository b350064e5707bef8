"""The lines of delimited text, and what separates their cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from multirank_core.readers.tables.header import MOST_TITLE_ROWS
from multirank_core.readers.tables.vocabulary import are_twins, names_edges, names_items

COMMENT_MARK = re.compile(r"\s*(?:#+|%+|//)")
HASHTAG = re.compile(r"#\w")
_SAMPLE_LINES, _SAMPLE_BYTES = 300, 2**22
_QUOTED_CELL = re.compile(r'(?<![^\t;,| ])"[^"]*"(?![^\t;,| ])')
_DECIMAL_COMMA_ROW = re.compile(r"\s*([^,\s]+\s+){2,}-?\d+(,\d+)?\s*")


class Line(NamedTuple):
    """A line of text, and the offsets of the bytes where it starts and ends."""

    text: str
    start: int
    end: int


def first_lines(data: bytes, *, comments: bool) -> Iterator[Line]:
    """Yield some hundreds of the lines that have text, with or without the comments."""
    stream, count = io.BytesIO(data), 0
    while count < _SAMPLE_LINES and stream.tell() < _SAMPLE_BYTES:
        start = stream.tell()
        if not (raw := stream.readline(_SAMPLE_BYTES)):
            return
        text = (raw + _rest_of_cell(raw, stream)).decode(errors="replace").rstrip("\r\n")
        if text.strip() and (comments or not COMMENT_MARK.match(text)):
            count += 1
            yield Line(text, start, stream.tell())


def _rest_of_cell(line: bytes, stream: io.BytesIO) -> bytes:
    """Read the further lines of a quoted cell, such as a title with a line break."""
    start, rest = stream.tell(), b""
    if line.count(b'"') % 2 and not line.startswith((b"#", b"%")):
        for _ in range(10):
            rest += stream.readline(2**16)
            if rest.count(b'"') % 2:
                return rest
    stream.seek(start)
    return b""


def split(line: str, separator: str) -> list[str]:
    """Return a line's trimmed cells."""
    if separator == " ":
        line = line.strip().replace("\t", " ")
    try:
        row = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        row = [line]
    return [cell.strip() for cell in row]


def is_header(row: list[str]) -> bool:
    """Return whether a row has titles that are known, or twins such as user_a and user_b."""
    has_twins = any(len(one) > 2 and are_twins(one, two) for one, two in pairwise(row))
    return names_edges(row) or has_twins or (names_items(row) and len(row) > 1)


def guess_separator(lines: list[str]) -> str:
    """Return the separator that gives a known header or, failing that, cuts most lines alike.

    Spaces come last, because names and titles hold them too.
    """
    shares = {}
    for mark in "\t;,|":
        if any(names_edges(split(line, mark)) for line in lines[:MOST_TITLE_ROWS]):
            return mark
        rows = [split(_QUOTED_CELL.sub("_", line), mark) for line in lines]
        # An adjacency list has rows of all lengths, but the separator in nearly each.
        is_in_most = sum(len(row) > 1 for row in rows) > 0.7 * len(rows)
        shares[mark] = max(_regularity(rows), 0.65 if is_in_most else 0)
    spaced = [split(line, " ") for line in lines]
    starts_with_spaces = len(lines) > 1 and not re.search(r"[\t;,|]", lines[0])
    if starts_with_spaces and len(spaced[1]) >= len(spaced[0]) and is_header(spaced[0]):
        return " "
    if len(lines) > 1 and all(_DECIMAL_COMMA_ROW.fullmatch(line) for line in lines[1:]):
        shares[","] = 0
    best = max(shares.values())
    if best > 0.6 or (best >= 0.4 and _regularity(spaced) <= 0.9):
        return next(mark for mark, share in shares.items() if share >= 0.8 * best)
    return " " if _regularity(spaced) else ","


def without_padding(data: bytes) -> bytes:
    """Undo what a spreadsheet does to a file that it opens with the wrong separator, and saves.

    It pads each line with its own separator, and puts a line that has quotation marks in quotes.
    """
    lines = [line.text for line in first_lines(data, comments=False) if line.text.strip(";, ")]
    for mark in ";,":
        if len(lines) < 2 or sum(line.endswith(mark) for line in lines) < 0.8 * len(lines):
            continue
        rows = [list(filter(None, split(line, mark))) for line in lines]
        whole_lines = [row[0] for row in rows if len(row) == 1]
        inner = guess_separator(whole_lines)
        is_regular = _regularity([split(line, inner) for line in whole_lines]) > 0.5
        if len(whole_lines) > 0.8 * len(rows) and inner not in (mark, " ") and is_regular:
            data = re.sub(rb"(?m)%b+$" % mark.encode(), b"", data)
            return re.sub(rb'(?m)^"((?:[^"\n]|"")*)"$', _unquoted, data)
    return data


def _unquoted(line: re.Match[bytes]) -> bytes:
    return line[1].replace(b'""', b'"')


def _regularity(rows: list[list[str]]) -> float:
    """Return the share of rows with the commonest number of cells, if that is two or more."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0) / max(len(rows), 1)
