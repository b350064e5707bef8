"""The lines of delimited text, and which of them are comments or a footer.

A comment starts with #, % or //, followed by a space or by fewer cells than a row has. The header
itself may be commented out.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from multirank_core._support import phrases
from multirank_core.readers.cells import is_number
from multirank_core.readers.report import Report
from multirank_core.readers.tables.vocabulary import are_twins, names_edges, names_items

_MARKED = re.compile(rb"\n[ \t]*(?:#|%|//)[^\n]*")
_MARK = re.compile(r"\s*(?:#+|%+|//)")
HASHTAG = re.compile(r"#\w")
_SAMPLE_LINES = 300


def first_lines(data: bytes, *, comments: bool) -> Iterator[tuple[str, tuple[int, int]]]:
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


def split(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.strip().replace("\t", " ")
    try:
        row = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        row = [line]
    return [cell.strip() for cell in row]


def without_comments(
    name: str, data: bytes, separator: str, rows: list[list[str]], report: Report
) -> bytes:
    if not any(mark in data for mark in (b"#", b"%", b"/")):
        return data
    data = b"\n" + data
    width = Counter(map(len, rows)).most_common(1)[0][0] if rows else 0
    known = {cell for row in rows for cell in row if not is_number(cell)}
    tagged = [split(x, separator) for x, _ in first_lines(data, comments=True) if HASHTAG.match(x)]
    # Where names start with #, they stand in other columns too, or fill a list.
    listed = width == 1 and len(tagged) > len(rows) / 2 and not any(" " in x[0] for x in tagged)
    hashtags = listed or any(HASHTAG.match(cell) for row in rows + tagged for cell in row[1:])
    comments: list[str] = []

    def over_numbers(row: list[str], end: int) -> bool:
        """Whether words in a comment title the numbers in the next line."""
        line = data[end + 1 : end + 4096].split(b"\n")[0]
        below = split(line.decode(errors="replace"), separator)
        words = all(cell and " " not in cell and not is_number(cell) for cell in row)
        return separator != " " and width > 1 and words and all(map(is_number, below or [""]))

    def judge(match: re.Match[bytes]) -> bytes:
        line = match[0][1:].decode()
        rest = _MARK.sub("", line, count=1)
        row = split(rest, separator)
        if hashtags and HASHTAG.match(line) and (separator != " " or len(row) <= width):
            return match[0]
        titles = len(row) == width and (is_header(row) or over_numbers(row, match.end()))
        if titles and not _MARKED.sub(b"", data[: match.start()][-4096:]).strip():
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
    note_comments(name, comments, report)
    return data


def note_comments(name: str, comments: list[str], report: Report) -> None:
    if comments:
        lines = phrases.counted(len(comments), "comment line")
        report.set_aside(f"{lines} in {phrases.quote(name)}: {phrases.listing(comments, 1)}")


def without_footer(name: str, data: bytes, report: Report) -> bytes:
    tail = max(0, len(data) - 2000)
    if footer := re.search(rb'(?i)(\n"?(sources?|notes?|total|data): [^\n]*\s*)+\Z', data[tail:]):
        text = phrases.quote(footer[0].decode(errors="replace").strip())
        report.set_aside(f"the footer of {phrases.quote(name)}: {text}")
        return data[: tail + footer.start()]
    return data


def is_header(row: list[str]) -> bool:
    twins = any(len(a) > 2 and are_twins(a, b) for a, b in pairwise(row))
    return names_edges(row) or twins or (names_items(row) and len(row) > 1)
