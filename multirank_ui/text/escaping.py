"""Names from files stay text: one helper for each place that would interpret them."""

import html
import re
import sys

import pandas as pd

from multirank_core.readers.formats.native import guard
from multirank_core.writers import spreadsheet_bytes

# Streamlit finds emoji codes, links and arrows after unescaping, so an invisible mark splits them.
_AFTER_UNESCAPING = re.compile(r":(?=\S)|(?<=www)(?=\.)|@|[-<>~](?=[-=>])", re.I)


def markdown(text: object) -> str:
    flat = _AFTER_UNESCAPING.sub(lambda match: match[0] + "\u2060", " ".join(str(text).split()))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", flat)


def plotly(text: object) -> str:
    """Plotly renders some HTML, and fills in %{...}."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{").replace("$", "&#36;")


def terminal(text: str) -> str:
    """Names from files must neither steer the terminal nor trip on its encoding."""
    plain = text.translate(dict.fromkeys([*range(10), *range(11, 32), *range(127, 160)], "?"))
    encoding = sys.stdout.encoding or "utf-8"
    return plain.encode(encoding, "backslashreplace").decode(encoding)


def csv(table: pd.DataFrame) -> bytes:
    """A table for a spreadsheet, in which no name runs as a formula."""
    safe = table.copy()
    for title in table.select_dtypes(exclude=["number", "bool"]):
        safe[title] = [guard(cell) if isinstance(cell, str) else cell for cell in table[title]]
    titles = [guard(str(title)) for title in table]
    return spreadsheet_bytes(safe.to_csv(index=False, header=titles, lineterminator="\n"))
