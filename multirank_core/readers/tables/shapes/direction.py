"""Whether the rows of a table of pairs run one way. They are taken to only if the file says so."""

import re

import numpy as np

from multirank_core._support.arrays import Flags
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.options import DIRECTIONS
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.guessing.signs import is_line_list
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import WORDS, is_arc, plain

ONE_WAY = Choice(DIRECTIONS[True], {"directed": True})
BOTH_WAYS = Choice(DIRECTIONS[False], {"directed": False})
_MOVEMENT = re.compile(r"(?i)(?<![a-z])(move|shipment|transfer|trade|infect|transmi|migra|flow)")
_MOST_ROWS = 200_000  # that are searched for pairs given both ways


def arcs_of(reading: Reading) -> Flags | None:
    """Return for each row whether it is directed, or None if the file does not say."""
    table = reading.table
    if "direction" not in reading.roles:
        return None if table.directed is None else np.full(len(table), table.directed)
    words = table.coded(reading.roles["direction"])
    return np.array([bool(is_arc(word)) for word in words.values.to_pylist()], bool)[words.codes]


def tell_if_unsaid(reading: Reading, edges: Edges, builder: Builder) -> None:
    """Note rows that may run one way but were read as undirected. Warn if they likely do."""
    table, report = reading.table, builder.report
    is_said = edges.arcs is not None or table.options(builder.options).directed is not None
    if is_said or not table.header or builder.exact_names or not len(edges):
        return
    source, target = reading.ends
    is_doing = _starts_or_ends_with(table, source, "doer")
    titles = () if reading.layer_columns else table.titles  # those would name single layers
    of_movement = any(_MOVEMENT.search(name) for name in (table.layer_name, *titles))
    is_moving = _starts_or_ends_with(table, source, "mover") or is_line_list(table, source, target)
    is_moving = is_moving or (of_movement and (is_doing or "source" in plain(table.titles[source])))
    if not (is_moving or is_doing):
        return
    report.note("The links were read as undirected, so each runs both ways.", ONE_WAY)
    if is_moving and _share_given_both_ways(edges) < 0.9:
        question = (
            f"In {table.quoted}, the links seem to run one way, from {table.title(source)} to "
            f"{table.title(target)}, but were read as undirected. That lets a spread run backwards."
        )
        report.warn(Doubt(question, (BOTH_WAYS, ONE_WAY), table.name, "direction"))


def _starts_or_ends_with(table: Table, position: int, role: str) -> bool:
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+", table.titles[position])
    return any(word.lower() in WORDS[role][0] for word in words[:1] + words[-1:])


def _share_given_both_ways(edges: Edges) -> float:
    sources, targets = edges.ends.codes.reshape(2, -1)[:, :_MOST_ROWS].astype(np.int64)
    arcs = np.unique(sources << 32 | targets)
    return float(np.isin(arcs, targets << 32 | sources).mean())
