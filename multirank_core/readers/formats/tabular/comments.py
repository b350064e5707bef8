"""Which lines of delimited text are comments or a footer.

A comment starts with #, % or //, followed by a space or by fewer cells than a row has. The header
itself may be commented out.
"""

import re
from collections import Counter

from multirank_core._support import phrases
from multirank_core.readers.cells import is_number
from multirank_core.readers.formats.tabular.separators import (
    COMMENT_MARK,
    HASHTAG,
    first_lines,
    is_header,
    split,
)
from multirank_core.readers.report import Report

_MARKED_LINE = re.compile(rb"\n[ \t]*(?:#|%|//)[^\n]*")
_FOOTER = re.compile(rb'(?i)(\n"?(sources?|notes?|total|data): [^\n]*\s*)+\Z')


def without_comments(
    name: str, data: bytes, separator: str, rows: list[list[str]], report: Report
) -> bytes:
    """Return the text without its comments. `rows` are its first rows that have no mark."""
    if not any(mark in data for mark in (b"#", b"%", b"/")):
        return data
    sorter = _Sorter(name, b"\n" + data, separator, rows, report)
    kept = _MARKED_LINE.sub(sorter.kept_part, sorter.data)[1:]
    note_comments(name, sorter.comments, report)
    return kept


class _Sorter:
    """Tells of each marked line whether it is a comment, the header or a row."""

    def __init__(
        self, name: str, data: bytes, separator: str, rows: list[list[str]], report: Report
    ) -> None:
        self.name, self.data, self.separator, self.report = name, data, separator, report
        self.width = Counter(map(len, rows)).most_common(1)[0][0] if rows else 0
        self.words = {cell for row in rows for cell in row if not is_number(cell)}
        self.comments: list[str] = []
        lines = (line.text for line in first_lines(data, comments=True))
        tagged = [split(line, separator) for line in lines if HASHTAG.match(line)]
        # Where names start with #, they stand in other columns too, or fill a list.
        is_list = self.width == 1 and len(tagged) > len(rows) / 2
        is_list = is_list and not any(" " in row[0] for row in tagged)
        later_cells = (cell for row in rows + tagged for cell in row[1:])
        self.has_hashtags = is_list or any(map(HASHTAG.match, later_cells))

    def kept_part(self, match: re.Match[bytes]) -> bytes:
        line = match[0][1:].decode()
        rest = COMMENT_MARK.sub("", line, count=1)
        row, is_spaced = split(rest, self.separator), self.separator == " "
        if self.has_hashtags and HASHTAG.match(line) and (not is_spaced or len(row) <= self.width):
            return match[0]
        if len(row) == self.width and self._is_the_header(row, match):
            return b"\n" + rest.strip(" ").encode()
        # With spaces between cells, a remark can have the width of a row by chance.
        is_stranger = is_spaced and self.words.isdisjoint(row[1:])
        is_full = len(row) == self.width and any(row[1:])
        if not is_full or not rest or rest[0].isspace() or is_stranger:
            self.comments.append(line.strip())
            return b""
        self.report.note(
            f"In {phrases.quote(self.name)}, full rows that start with {line.strip()[0]} were read "
            "as data. To make one a comment, put a space after the mark."
        )
        return match[0]

    def _is_the_header(self, row: list[str], match: re.Match[bytes]) -> bool:
        """Return whether a line has titles, and nothing but comments stands above it."""
        if not is_header(row) and not self._titles_numbers(row, match.end()):
            return False
        above = self.data[max(0, match.start() - 4096) : match.start()]
        return not _MARKED_LINE.sub(b"", above).strip()

    def _titles_numbers(self, row: list[str], end: int) -> bool:
        """Return whether a line has single words, and the line after it only numbers."""
        following = self.data[end + 1 : end + 4096].split(b"\n")[0]
        below = split(following.decode(errors="replace"), self.separator)
        are_words = all(cell and " " not in cell and not is_number(cell) for cell in row)
        are_numbers = bool(below) and all(map(is_number, below))
        return self.separator != " " and self.width > 1 and are_words and are_numbers


def note_comments(name: str, comments: list[str], report: Report) -> None:
    """List a file's comments as set aside."""
    if comments:
        lines = phrases.counted(len(comments), "comment line")
        report.set_aside(f"{lines} in {phrases.quote(name)}: {phrases.listing(comments, 1)}")


def without_footer(name: str, data: bytes, report: Report) -> bytes:
    """Return the text without last lines such as "Source: ..."."""
    tail = max(0, len(data) - 2000)
    if footer := _FOOTER.search(data[tail:]):
        text = phrases.quote(footer[0].decode(errors="replace").strip())
        report.set_aside(f"the footer of {phrases.quote(name)}: {text}")
        return data[: tail + footer.start()]
    return data
