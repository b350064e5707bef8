"""A user's own scores: a table with a column of node names and a column for each score."""

import math
from dataclasses import replace

from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import Unpacker
from multirank_core.readers.formats.tabular.delimited import read_delimited
from multirank_core.readers.formats.tabular.workbook import is_workbook, read_workbook
from multirank_core.readers.options import Options
from multirank_core.readers.report import Report
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import matches
from multirank_core.readers.text import as_utf8

Scores = dict[str, dict[str, float]]  # by column, then by node


def read_scores(source: object) -> tuple[Scores, list[str]]:
    """Return the scores, and the titles of the columns that were skipped as no numbers."""
    table = _only_table(source)
    key = next(iter(matches(table.titles, "node")), 0)
    nodes = table.cells(key)
    named = [node for node in nodes if node]
    if len(set(named)) < len(named) or len(set(table.titles)) < len(table.titles):
        raise ReadingError(f"{table.quoted} repeats a node or a column.", "List each once.")
    scores, skipped, last_fault = {}, [], ""
    for position, title in enumerate(table.titles):
        if position == key:
            continue
        try:
            pairs = zip(nodes, table.numbers(position).tolist(), strict=True)
        except ReadingError as error:
            skipped.append(title)
            last_fault = str(error)
        else:
            scores[title] = {node: score for node, score in pairs if node and not math.isnan(score)}
    if not scores:
        raise ReadingError(f"{table.quoted} has no column of numbers.", last_fault)
    return scores, skipped


def _only_table(source: object) -> Table:
    options, report = Options(), Report()
    tables = []
    for file in Unpacker().open_all([source]):
        if is_workbook(file):
            tables += read_workbook(file, Builder(options, report))
        else:
            text = replace(file, data=as_utf8(file, options, report))
            tables.append(read_delimited(text, options, report))
    if len(tables) != 1 or tables[0].width < 2 or len(tables[0].headless) < 2:
        raise ReadingError(
            "This is no table of scores.",
            "Give one table with a header, a column of node names and columns of scores.",
        )
    return tables[0].headed
