"""What the line-by-line formats share."""

import html
import html.entities
import io
import math
import re
from collections.abc import Iterator

from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_core.errors import InputError
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.tables.table import check_shape

_WORD = re.compile(r""""([^"]*)"(?!\S)|'([^']*)'(?!\S)|(\S+)""")


def words(line: str) -> list[str]:
    """Separated by spaces, except within quotation marks."""
    if '"' not in line and "'" not in line:
        return line.split()
    return ["".join(parts).strip() for parts in _WORD.findall(line)]


def unescape(text: str) -> str:
    """Only a whole entity such as &amp; or &#233;. HTML's own rules would mangle "R&copy"."""
    return re.sub(r"&#?\w{1,32};", _character, text) if "&" in text else text


def _character(entity: re.Match[str]) -> str:
    known = entity[0][1] == "#" or entity[0][1:] in html.entities.html5
    return html.unescape(entity[0]) if known else entity[0]


def numbered_lines(file: File, comment_marks: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    total = file.data.count(b"\n")
    check_shape(file.name, total, 1)
    for number, raw in enumerate(io.BytesIO(file.data), 1):
        if number % 50_000 == 0:
            checkpoint(number, total + 1)
        line = raw.decode().strip()
        if line and not line.startswith(comment_marks):
            yield number, line


def bad_line(file: File, number: int, line: str, expected: str) -> InputError:
    return InputError(
        f"Line {number:,} of {file.quoted}, {phrases.quote(line)}, should be "
        f"{expected}. Correct or delete it."
    )


def weight_in(cells: list[str], position: int) -> float:
    """The number at a position, or NaN if there is none."""
    if position < len(cells) and is_number(cells[position]):
        value = float(cells[position].replace(",", "."))
        return value if abs(value) < 1e100 else math.nan
    return math.nan
