"""What the line-by-line formats share."""

import html
import html.entities
import io
import math
import re
from collections.abc import Iterator

from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_core.errors import ReadingError
from multirank_core.readers.cells import LARGEST, is_number
from multirank_core.readers.files import File
from multirank_core.readers.tables.table import check_shape

_WORD = re.compile(r""""([^"]*)"(?!\S)|'([^']*)'(?!\S)|(\S+)""")


def words(line: str) -> list[str]:
    """Split a line at its spaces, except those within quotation marks."""
    if '"' not in line and "'" not in line:
        return line.split()
    return ["".join(parts).strip() for parts in _WORD.findall(line)]


def unescape(text: str) -> str:
    """Replace whole entities such as &amp; and &#233;. HTML's own rules would mangle "R&copy"."""
    return re.sub(r"&#?\w{1,32};", _character, text) if "&" in text else text


def _character(entity: re.Match[str]) -> str:
    is_known = entity[0].startswith("&#") or entity[0][1:] in html.entities.html5
    return html.unescape(entity[0]) if is_known else entity[0]


def numbered_lines(file: File, comment_marks: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    """Yield each trimmed line that is neither empty nor a comment, with its number from 1."""
    total = file.data.count(b"\n")
    check_shape(file.name, total, 1)
    for number, raw in enumerate(io.BytesIO(file.data), 1):
        if number % 50_000 == 0:
            checkpoint(number, total + 1)
        line = raw.decode().strip()
        if line and not line.startswith(comment_marks):
            yield number, line


def bad_line(file: File, number: int, line: str, expected: str) -> ReadingError:
    """Return the error for a line that is not what its format expects."""
    return ReadingError(
        f"Line {number:,} of {file.quoted}, {phrases.quote(line)}, should be {expected}.",
        "Correct or delete it.",
    )


def weight_in(cells: list[str], position: int) -> float:
    """Return the number at a position, or NaN if there is none."""
    if position >= len(cells) or not is_number(cells[position]):
        return math.nan
    value = float(cells[position].replace(",", "."))
    return value if abs(value) < LARGEST else math.nan
