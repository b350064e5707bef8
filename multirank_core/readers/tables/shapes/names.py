"""The names in people's tables: marks for "unknown", ids such as 1.0, and several in one cell."""

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Ints
from multirank_core.multiplex.tidy import lookalike_notes
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.cells import ERRORS, Coded, all_match, without_point_zero
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.table import Table

# How programs write a missing value. In a table with types, these can only be names.
_MISSING_VALUES = ("NA", "N/A", "NaN", "nan", "NULL", "null", "None", "\\N", "<NA>")
_UNKNOWN_WORDS = ("unknown", "unk", "unidentified", "unid", "none", "n/a", "missing")
_MARKS = tuple(
    {*_MISSING_VALUES, "?", "??", "-", "--", "."}.union(
        *({word, word.title(), word.upper()} for word in _UNKNOWN_WORDS)
    )
)
_NUMBER_MARKS = ("0", "-1", "-9", "-99", "-999", "99", "999", "9999", "99999")
_NUMERIC_ID = r"^(\d+(\.0+)?|[\d.]+e\+\d+)?$"
_GROUPED = "[1-9][0-9]{0,2}([.,' \xa0\u202f][0-9]{3})+"
_ANY_DIGITS = f"^([0-9]*|{_GROUPED})$"
_BETWEEN_NAMES = r"\s*[,;|&+/]\s*|\s+and\s+"


def node_names(table: Table, columns: tuple[int, ...], coded: Coded, builder: Builder) -> Coded:
    """Return the cells of these columns as names. One that stands for nobody becomes empty."""
    stated, report = table.options(builder.options).unknown, builder.report
    coded = _blanked(coded, [*ERRORS, *(stated or ())])
    if stated is None:
        marks = _present(coded, _MARKS)
        others = coded.values.filter(pc.invert(pc.is_in(coded.values, pa.array(_MARKS))))
        if marks and all_match(others, _NUMERIC_ID):
            nobody = marks
        else:
            nobody = ["NA"] if table.bare_na and "NA" in marks else []
        if nobody:
            coded = _blanked(coded, nobody)
            report.note(f"{phrases.listing(nobody)} was read as an unknown node.", _keep(nobody))
        if table.text_columns is not None:
            marks = [mark for mark in marks if mark not in _MISSING_VALUES]
        doubtful = [mark for mark in marks if mark not in nobody] or _outlying_numbers(coded)
        if doubtful:
            _ask_about_marks(table, columns, doubtful, nobody, builder)
    if table.text_columns and all(
        table.titles[position] in table.text_columns for position in columns
    ):
        return coded
    whole = without_point_zero(_without_thousands_marks(coded))
    if whole is not coded:
        report.note("Names such as 1.0 or 1e+05 were read as whole numbers.")
    return whole


def _without_thousands_marks(coded: Coded) -> Coded:
    """Return ids such as 5,001 as plain digits, if some also occur in that spelling."""
    values = coded.values
    if not all_match(values[:100], _ANY_DIGITS) or pc.all(pc.ascii_is_decimal(values)).as_py():
        return coded
    grouped = values.filter(pc.match_substring_regex(values, f"^{_GROUPED}$")).to_pylist()
    plain = {cell: re.sub(r"\D", "", cell) for cell in grouped}
    if not _present(coded, tuple(plain.values())) or not all_match(values, _ANY_DIGITS):
        return coded
    return coded.renamed(plain)


def group_labels(table: Table, position: int, builder: Builder) -> Coded:
    """Return a column of groups, in which a mark for "unknown" has become empty."""
    labels, stated = table.coded(position), table.options(builder.options).unknown
    builder.report.notes += lookalike_notes(labels.values.unique(), table.titles[position])
    if stated is not None:
        return _blanked(labels, [*ERRORS, *stated]).unified()
    marks = _present(labels, _MARKS)
    if all_match(labels.values, r"^[A-Z]{2}$"):  # among such codes, NA is one of them
        marks = []
    if marks:
        fact = f"Under {table.title(position)}, {phrases.listing(marks)} was read as no group."
        builder.report.note(fact, _keep(marks))
    return _blanked(labels, [*ERRORS, *marks]).unified()


def with_one_name_each(
    table: Table, columns: tuple[int, int], edges: Edges, builder: Builder
) -> Edges:
    """Return the edges with a row for each name, where a cell lists several nodes."""
    stated, values = table.options(builder.options).split_names, edges.ends.values
    if stated is False or table.is_graph:
        return edges
    is_list = pc.match_substring_regex(values, r"[,;|&+/]| and ")
    if not pc.any(is_list).as_py():
        return edges
    lists = {cell: re.split(_BETWEEN_NAMES, cell) for cell in values.filter(is_list).to_pylist()}
    if stated is None:
        alone = set(values.filter(pc.invert(is_list)).to_pylist()) - {""}
        known = sorted(cell for cell, names in lists.items() if alone.issuperset(names))
        if not known:
            return edges
        splits = 2 * len(known) > len(lists)
        question = (
            f"In {table.quoted}, a cell such as {phrases.quote(known[0])} seems to list several "
            "nodes, since each of them also stands alone."
        )
        choices = (
            Choice("several nodes" if split else "one name", {"split_names": split})
            for split in (splits, not splits)
        )
        builder.report.warn(Doubt(question, tuple(choices), table.name, "names", columns))
        if not splits:
            return edges
    return _split(edges, lists)


def _split(edges: Edges, lists: dict[str, list[str]]) -> Edges:
    """Return a row for each source and each target that a row lists."""
    parts = [lists.get(cell, [cell]) for cell in edges.ends.values.to_pylist()]
    names = Coded.of([name for own in parts for name in own])
    sizes = np.array([len(own) for own in parts])
    starts = np.cumsum(sizes) - sizes
    sources, targets = edges.ends.codes.reshape(2, -1)
    n_pairs = sizes[sources] * sizes[targets]
    limits.check_size(0, 0, int(n_pairs.sum()))
    rows = np.repeat(np.arange(len(edges)), n_pairs)
    within: Ints = np.arange(len(rows)) - np.repeat(np.cumsum(n_pairs) - n_pairs, n_pairs)
    which_source, which_target = np.divmod(within, sizes[targets[rows]])
    places = [starts[sources[rows]] + which_source, starts[targets[rows]] + which_target]
    return replace(edges.rows(rows), ends=names.rows(np.concatenate(places)))


def _present(coded: Coded, marks: tuple[str, ...]) -> list[str]:
    found = coded.values.filter(pc.is_in(coded.values, pa.array(marks, pa.string())))
    return sorted(set(found.to_pylist()))


def _blanked(coded: Coded, marks: list[str]) -> Coded:
    return coded.renamed(dict.fromkeys(_present(coded, tuple(marks)), ""))


def _keep(marks: list[str]) -> Choice:
    return Choice(f"{phrases.listing(marks)} is a name", {"unknown": False})


def _outlying_numbers(coded: Coded) -> list[str]:
    """Return codes such as -1 or 999 that occur often, and lie far from all other ids."""
    marks = _present(coded, _NUMBER_MARKS)
    if not marks:
        return []
    others = coded.values.filter(pc.invert(pc.is_in(coded.values, pa.array([*marks, ""]))))
    with suppress(pa.ArrowInvalid):
        ids = np.asarray(others.cast(pa.int64()))
        if len(ids) < 5 or ids.min() < 0:
            return []
        span = max(int(ids.max() - ids.min()), 10)
        return [
            mark
            for mark in marks
            if (int(mark) < 0 or not ids.min() - span <= int(mark) <= ids.max() + span)
            and coded.equal(mark).sum() > 2
        ]
    return []


def _ask_about_marks(
    table: Table, columns: tuple[int, ...], marks: list[str], nobody: list[str], builder: Builder
) -> None:
    listed = phrases.listing(marks)
    question = (
        f"In {table.quoted}, {listed} was read as a node's name, but may stand for an unknown "
        "node. As one node, it joins others that have nothing in common."
    )
    choices = (
        Choice(f"{listed} is a name", {"unknown": nobody or False}),
        Choice(f"{listed} is nobody", {"unknown": [*nobody, *marks]}),
    )
    builder.report.note(f"{listed} was read as a node's name.")
    builder.report.warn(Doubt(question, choices, table.name, "names", columns))
