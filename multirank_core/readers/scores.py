"""A user's own scores: a table with a column of node names and a column for each score."""

import numpy as np

from multirank_core import checks
from multirank_core.errors import InputError
from multirank_core.readers.delimited import read_delimited
from multirank_core.readers.files import File, Unpacker
from multirank_core.readers.options import Options, Report
from multirank_core.readers.text import as_utf8
from multirank_core.readers.vocabulary import matches
from multirank_core.readers.xlsx import read_workbook

Scores = dict[str, dict[str, float]]  # by column, then by node


def read_scores(source: object) -> Scores:
    options, report = Options(), Report()
    tables = []
    for file in Unpacker().open_all([source]):
        if file.data.startswith(b"PK\x03\x04"):
            tables += read_workbook(file, options, report)
        else:
            tables.append(
                read_delimited(File(file.name, as_utf8(file, options, report)), options, report)
            )
    if len(tables) != 1 or len(tables[0].columns) < 2 or len(tables[0].without_header()) < 2:
        raise InputError(
            "Give one table with a header, a column of node names and columns of scores."
        )
    table = tables[0] if tables[0].header else tables[0].with_header()
    key = next(iter(matches(table.titles, "node")), 0)
    nodes = table.cells(key)
    named = [node for node in nodes if node]
    if len(set(named)) < len(named) or len(set(table.titles)) < len(table.titles):
        raise InputError(f"{checks.quote(table.name)} repeats a node or a column. List each once.")
    scores = {}
    for position, title in enumerate(table.titles):
        if position != key:
            try:
                values = table.numbers(position)
            except InputError as error:
                cause = str(error).partition(" Correct it")[0]
                raise InputError(
                    f"{cause} Beside the names, keep only columns of scores."
                ) from None
            scores[title] = {
                n: float(x) for n, x in zip(nodes, values, strict=True) if n and not np.isnan(x)
            }
    return scores
