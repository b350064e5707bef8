"""Names from files stay text: one helper for each place that would interpret them."""

import re
import sys

import pandas as pd

from multirank_core.readers import guard
from multirank_core.writers import spreadsheet_bytes

# Streamlit finds emoji codes, links and arrows after unescaping, so an invisible mark splits them.
_FOUND_AFTER_UNESCAPING = re.compile(r":(?=\S)|(?<=www)(?=\.)|@|[-<>~](?=[-=>])", re.I)
_WORD_JOINER = "\u2060"
_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
_CONTROL_CHARACTERS = dict.fromkeys([*range(10), *range(11, 32), *range(127, 160)], "?")


def markdown(text: object) -> str:
    """Return Markdown that shows the text as it is, on one line."""
    one_line = " ".join(str(text).split())
    split = _FOUND_AFTER_UNESCAPING.sub(lambda match: match[0] + _WORD_JOINER, one_line)
    return _PUNCTUATION.sub(r"\\\1", split)


def terminal(text: str) -> str:
    """Return text that neither steers a terminal nor trips on its encoding."""
    encoding = sys.stdout.encoding or "utf-8"
    plain = text.translate(_CONTROL_CHARACTERS)
    return plain.encode(encoding, "backslashreplace").decode(encoding)


def csv(table: pd.DataFrame) -> bytes:
    """Return a table for a spreadsheet, in which no name runs as a formula."""
    safe = table.copy()
    for title in table.select_dtypes(exclude=["number", "bool"]):
        safe[title] = [guard(cell) if isinstance(cell, str) else cell for cell in table[title]]
    titles = [guard(str(title)) for title in table]
    return spreadsheet_bytes(safe.to_csv(index=False, header=titles, lineterminator="\n"))
