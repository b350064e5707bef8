"""What the line-by-line formats share."""

import io
import math
from collections.abc import Iterator

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.readers.files import File
from multirank_core.readers.table import check_shape, is_number


def numbered_lines(file: File, comment_marks: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    check_shape(file.name, file.data.count(b"\n"), 1)
    for number, raw in enumerate(io.BytesIO(file.data), 1):
        line = raw.decode().strip()
        if line and not line.startswith(comment_marks):
            yield number, line


def bad_line(file: File, number: int, line: str, expected: str) -> InputError:
    return InputError(
        f"Line {number:,} of {phrases.quote(file.name)}, {phrases.quote(line)}, should be "
        f"{expected}. Correct or delete it."
    )


def weight_in(cells: list[str], position: int) -> float:
    """The number at a position, or NaN if there is none."""
    if position < len(cells) and is_number(cells[position]):
        value = float(cells[position].replace(",", "."))
        return value if abs(value) < 1e100 else math.nan
    return math.nan
