"""A user's own scores: a table with a column of node names and a column for each score."""

import numpy as np

from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File, Unpacker
from multirank_core.readers.formats.tabular.delimited import read_delimited
from multirank_core.readers.formats.tabular.workbook import is_workbook, read_workbook
from multirank_core.readers.options import Options
from multirank_core.readers.report import Report
from multirank_core.readers.tables.vocabulary import matches
from multirank_core.readers.text import as_utf8

Scores = dict[str, dict[str, float]]  # by column, then by node


def read_scores(source: object) -> tuple[Scores, list[str]]:
    """The scores, and the columns that were skipped because they are not numbers."""
    options, report = Options(), Report()
    tables = []
    for file in Unpacker().open_all([source]):
        if is_workbook(file):
            tables += read_workbook(file, Builder(options, report))
        else:
            text = File(file.name, as_utf8(file, options, report))
            tables.append(read_delimited(text, options, report))
    if len(tables) != 1 or len(tables[0].columns) < 2 or len(tables[0].headless) < 2:
        raise InputError(
            "Give one table with a header, a column of node names and columns of scores."
        )
    table = tables[0].headed
    key = next(iter(matches(table.titles, "node")), 0)
    nodes = table.cells(key)
    named = [node for node in nodes if node]
    if len(set(named)) < len(named) or len(set(table.titles)) < len(table.titles):
        raise InputError(f"{table.quoted} repeats a node or a column. List each once.")
    scores, skipped, cause = {}, [], ""
    for position, title in enumerate(table.titles):
        if position == key:
            continue
        try:
            values = table.numbers(position).tolist()
        except InputError as error:
            skipped.append(title)
            cause = str(error)
        else:
            pairs = zip(nodes, values, strict=True)
            scores[title] = {node: x for node, x in pairs if node and not np.isnan(x)}
    if not scores:
        raise InputError(f"{table.quoted} has no column of numbers. {cause}")
    return scores, skipped
