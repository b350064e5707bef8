"""UCINET's DL language: a heading of keywords and labels, then `data:`.

Read are full and half matrices, with or without their diagonal, and the formats edgelist1,
edgelist2, nodelist1, nodelist1b, nodelist2 and edgearray1. Each of the NM matrices is a layer; in
the list formats, ! or | stands between them. As in UCINET, letter case does not tell labels apart.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
from scipy import sparse

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Floats
from multirank_core.errors import ReadingError
from multirank_core.readers import cells
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.tables.shapes.matrix import add_matrix

_LABELS = re.compile(
    r"(?i)\b(?:(row|col|column|matrix|level)\s+)?labels?(?:\s+(embedded)\s*:?|\s*:)"
)
_SETTING = re.compile(
    r"(?i)\b(?P<size>n|nr|nc|nm)\s*[=\s]\s*(?P<value>\d{1,12})\b|\bformat\s*[=\s]\s*(?P<format>\w+)"
    r"|\bdiagonal\s*[=\s]\s*(?P<diagonal>absent|present)"
)
_TOKEN = re.compile(r'"([^"\n]*)"|([^\s,"]+)')
_SHORT_FORMATS = {"fm": "full", "uh": "upper", "lh": "lower"}
_SHORT_FORMATS |= {"el": "edgelist", "nl": "nodelist", "ea": "edgearray"}
_FORMATS = re.compile(r"(full|upper|lower)(?:matrix|half)?|(edgelist|nodelist|edgearray)(1b|1|2|)")
_MATRIX_FORMATS = ("full", "upper", "lower")
_BETWEEN_MATRICES = ("!", "|")
_MISSING_ABOVE = 1e37  # UCINET's code for a missing value


def is_dl(file: File) -> bool:
    """Return whether a file starts with DL and a size or a format."""
    return file.starts(rb"(?i)\s*dl[\s,]+(n[rcm]?\s*[=\s]\s*\d|format\b)")


def read_dl(file: File, builder: Builder) -> None:
    """Add a layer for each matrix."""
    heading, matrices = _parse(file)
    names = heading.layers
    if len(set(names)) != len(matrices):
        numbered = [f"{file.stem} {number}" for number in range(1, len(matrices) + 1)]
        names = numbered if len(matrices) > 1 else [file.stem]
    rows, columns = heading.rows.names(), heading.columns.names()
    if heading.variant == "2" and rows is None:
        rows = [f"row {number + 1}" for number in range(heading.rows.size)]
        columns = columns or [f"column {number + 1}" for number in range(heading.columns.size)]
    directed = False if heading.format in ("upper", "lower") else None
    for name, matrix in zip(names, matrices, strict=False):
        add_matrix(builder, name, matrix, rows, columns, directed=directed)
    builder.report.found(file.title, "UCINET DL")


@dataclass
class _Side:
    """The rows or the columns."""

    size: int = 0
    labels: list[str] = field(default_factory=list)
    embedded: bool = False  # whether the labels stand among the data
    _places: dict[str, int] = field(default_factory=dict)

    def place(self, token: str) -> int:
        """Return the position of a node that is given by number or by label, which may be new."""
        if len(self._places) < len(self.labels):
            self._places = {label.lower(): index for index, label in enumerate(self.labels)}
        if token.isdecimal() and not self.embedded:
            if not 0 < int(token[:15]) <= self.size:
                raise ValueError(f"it has no node {token[:15]}")
            return int(token) - 1
        if token.lower() not in self._places:
            self._places[token.lower()] = len(self.labels)
            self.labels.append(token)
            self.size = max(self.size, len(self.labels))
        return self._places[token.lower()]

    def names(self) -> list[str] | None:
        unlabelled = range(len(self.labels) + 1, self.size + 1)
        return [*self.labels, *map(str, unlabelled)] if self.labels else None


class _Heading:
    """What stands before `data:`."""

    def __init__(self, text: str) -> None:
        settings = [match.groupdict("") for match in _SETTING.finditer(text)]
        sizes = {own["size"].lower(): int(own["value"]) for own in settings if own["size"]}
        word = next((own["format"].lower() for own in settings if own["format"]), "full")
        self.format, self.variant = _format_and_variant(word)
        self.has_diagonal = all(own["diagonal"].lower() != "absent" for own in settings)
        self.n_matrices = sizes.get("nm", 1)
        self.rows = _Side(sizes.get("nr", sizes.get("n", 0)))
        self.columns = _Side(sizes.get("nc", sizes.get("n", 0)))
        n_nodes = max(self.rows.size, self.columns.size)
        limits.check_size(n_nodes, self.n_matrices)
        limits.check_listed_nodes("the DL file", n_nodes)
        self.layers: list[str] = []
        self._read_labels(_SETTING.sub(" ", text))

        is_one_mode = self.variant != "2" and self.rows.size == self.columns.size
        if is_one_mode and self.format not in _MATRIX_FORMATS:  # both ends share their labels
            self.rows.labels = self.rows.labels or self.columns.labels
            self.rows.embedded |= self.columns.embedded
            self.columns = self.rows

    def _read_labels(self, text: str) -> None:
        parts = _LABELS.split(text)[1:]
        sides = {"row": [self.rows], "col": [self.columns], "": [self.rows, self.columns]}
        for word, embedded, labels in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
            owner = (word or "").lower()[:3]
            if owner in ("mat", "lev"):
                self.layers = _labels(labels, self.n_matrices)
            for side in sides.get(owner, []):
                side.embedded |= bool(embedded)
                side.labels = _labels(labels, side.size) or side.labels


def _parse(file: File) -> tuple[_Heading, list[Any]]:
    text, *data = re.split(r"(?i)\bdata\s*:", file.data.decode(), maxsplit=1)
    try:
        if not data:
            raise ValueError("it has no line data:")
        heading = _Heading(text)
        read = _matrices if heading.format in _MATRIX_FORMATS else _lists
        return heading, list(read(heading, data[0]))
    except ValueError as error:
        raise ReadingError(
            f"{file.quoted} cannot be read as UCINET DL: {error}.",
            "Export it again, as a full matrix or an edge list.",
        ) from None
    except cells.NotANumberError as error:
        raise ReadingError(
            f"In {file.quoted}, {phrases.quote(error)} stands where a number should.",
            "Correct it, or say `labels embedded` if the data hold names.",
        ) from None


def _format_and_variant(word: str) -> tuple[str, str]:
    """Return such as ("edgelist", "1") from "edgelist1" or "el1"."""
    if len(word) <= 4 and word[:2] in _SHORT_FORMATS:
        word = _SHORT_FORMATS[word[:2]] + word[2:]
    if not (known := _FORMATS.fullmatch(word)):
        raise ValueError(f"the format {word[:30]} is not read")
    return known[1] or known[2], known[3] or ""


def _tokens(text: str) -> list[str]:
    return [quoted.strip() or bare for quoted, bare in _TOKEN.findall(text)]


def _labels(text: str, count: int) -> list[str]:
    """Return `count` labels. People leave the quotes off names if lines or commas part them."""
    for parts in (_tokens(text), re.split(r"[\n,]", text)):
        labels = list(filter(None, (part.strip(' \t"') for part in parts)))
        if len(labels) == count:
            return labels
    return _tokens(text)


def _numbers(tokens: Sequence[str] | Any) -> Floats:
    return np.nan_to_num(cells.numbers(pa.chunked_array([tokens], pa.string())))


def _matrices(heading: _Heading, data: str) -> Iterator[Any]:
    rows, columns = heading.rows, heading.columns
    n_cells = rows.size * columns.size * heading.n_matrices
    limits.check("cells in a DL file", n_cells, limits.LOOSE_VALUES, "Save it as an edge list.")
    is_given = np.ones((rows.size, columns.size), bool)
    if heading.format != "full":
        is_given = np.triu(is_given) if heading.format == "upper" else np.tril(is_given)
    if not heading.has_diagonal:
        np.fill_diagonal(is_given, False)

    tokens = [token for token in _tokens(data) if token not in _BETWEEN_MATRICES]
    n_labels = sum(side.size for side in (rows, columns) if side.embedded)
    each = int(is_given.sum()) + n_labels
    if len(tokens) != each * heading.n_matrices or not each:
        raise ValueError(
            f"it should have {each * heading.n_matrices:,} values, not {len(tokens):,}"
        )
    for start in range(0, len(tokens), each):
        own = np.array(tokens[start : start + each], object)
        row_places, column_places = np.arange(rows.size), np.arange(columns.size)
        if columns.embedded:
            top, own = np.split(own, [len(column_places)])
            column_places = np.array(list(map(columns.place, top)))
        if rows.embedded:
            firsts = np.cumsum([0, *(is_given.sum(axis=1) + 1)])[:-1]
            row_places, own = np.array(list(map(rows.place, own[firsts]))), np.delete(own, firsts)
        values = _numbers(own)
        values[np.abs(values) > _MISSING_ABOVE] = 0
        in_row, in_column = np.nonzero(is_given)
        places = row_places[in_row], column_places[in_column]
        yield sparse.coo_array((values, places), shape=is_given.shape).toarray()


def _lists(heading: _Heading, data: str) -> Iterator[Any]:
    rows, columns = heading.rows, heading.columns
    layers: list[list[tuple[int, int, str]]] = [[] for _ in range(heading.n_matrices)]
    current = n_lines = 0  # the matrix that is being read, and its lines so far
    for tokens in filter(None, map(_tokens, data.split("\n"))):
        if tokens[0] in _BETWEEN_MATRICES:
            current, n_lines = current + 1, 0
            continue
        if current >= heading.n_matrices:
            raise ValueError(f"it has more than the {heading.n_matrices} matrices that it declares")
        # In nodelist1b, a line starts with its number of neighbours in place of its node.
        node = n_lines if heading.variant == "1b" else rows.place(tokens[0])
        n_lines += 1
        if heading.format == "nodelist":
            others = [token for token in tokens[1:] if token != "0" or columns.embedded]
            layers[current] += [(node, columns.place(other), "1") for other in others]
        elif heading.format == "edgearray":
            for layer, value in zip(layers, tokens[2:], strict=False):
                layer.append((node, columns.place(tokens[1]), value))
        elif len(tokens) > 1:
            value = tokens[2] if len(tokens) > 2 else "1"
            layers[current].append((node, columns.place(tokens[1]), value))
        limits.check_size(0, 0, len(layers[current]))
    for entries in layers:
        sources, targets, values = zip(*entries, strict=True) if entries else ((), (), ())
        places = np.array(sources, int), np.array(targets, int)
        yield sparse.coo_array((_numbers(values), places), shape=(rows.size, columns.size))
