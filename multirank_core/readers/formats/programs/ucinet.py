"""UCINET's DL language: a heading of keywords and labels, then `data:`.

Read are full and half matrices, with or without their diagonal, and the formats edgelist1,
edgelist2, nodelist1, nodelist1b, nodelist2 and edgearray1. Each of the NM matrices is a layer; in
the list formats, ! or | stands between them. As in UCINET, letter case does not tell labels apart.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
from scipy import sparse

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError
from multirank_core.readers import cells
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.tables.shapes.matrix import add_matrix

_LABELS = re.compile(
    r"(?i)\b(?:(row|col|column|matrix|level)\s+)?labels?(?:\s+(embedded)\s*:?|\s*:)"
)
_SETTING = re.compile(
    r"(?i)\b(n|nr|nc|nm)\s*[=\s]\s*(\d{1,12})\b|\bformat\s*[=\s]\s*(\w+)"
    r"|\bdiagonal\s*[=\s]\s*(absent|present)"
)
_TOKEN = re.compile(r'"([^"\n]*)"|([^\s,"]+)')
_SHORT = {"fm": "full", "uh": "upper", "lh": "lower"}
_SHORT |= {"el": "edgelist", "nl": "nodelist", "ea": "edgearray"}
_FORMATS = re.compile(r"(full|upper|lower)(?:matrix|half)?|(edgelist|nodelist|edgearray)(1b|1|2|)")


def is_dl(file: File) -> bool:
    return file.starts(rb"(?i)\s*dl[\s,]+(n[rcm]?\s*[=\s]\s*\d|format\b)")


@dataclass
class _Side:
    """The rows or the columns."""

    size: int = 0
    labels: list[str] = field(default_factory=list)
    embedded: bool = False
    _places: dict[str, int] = field(default_factory=dict)

    def place(self, token: str) -> int:
        if len(self._places) < len(self.labels):
            self._places = {label.lower(): index for index, label in enumerate(self.labels)}
        if self.embedded or not token.isdecimal():
            if token.lower() not in self._places:
                self._places[token.lower()] = len(self.labels)
                self.labels.append(token)
                self.size = max(self.size, len(self.labels))
            return self._places[token.lower()]
        if not 0 < int(token[:15]) <= self.size:
            raise ValueError(f"it has no node {token[:15]}")
        return int(token) - 1

    def names(self) -> list[str] | None:
        unnamed = range(len(self.labels) + 1, self.size + 1)
        return [*self.labels, *map(str, unnamed)] if self.labels else None


class _Heading:
    def __init__(self, text: str) -> None:
        found = _SETTING.findall(text)
        sizes = {name.lower(): int(value) for name, value, _, _ in found if name}
        word = next((form.lower() for _, _, form, _ in found if form), "full")
        if len(word) <= 4 and word[:2] in _SHORT:
            word = _SHORT[word[:2]] + word[2:]
        if not (known := _FORMATS.fullmatch(word)):
            raise ValueError(f"the format {word[:30]} is not read")
        self.format, self.variant = known[1] or known[2], known[3] or ""
        self.diagonal = "absent" not in (x[3].lower() for x in found)
        self.count = sizes.get("nm", 1)
        self.rows = _Side(sizes.get("nr", sizes.get("n", 0)))
        self.columns = _Side(sizes.get("nc", sizes.get("n", 0)))
        limits.check_size(max(self.rows.size, self.columns.size), self.count)
        limits.check_listed_nodes("the DL file", max(self.rows.size, self.columns.size))
        self.layers: list[str] = []
        parts = _LABELS.split(_SETTING.sub(" ", text))[1:]
        for owner, embedded, labels in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
            owner = (owner or "").lower()[:3]
            if owner in ("mat", "lev"):
                self.layers = _labels(labels, self.count)
            sides = {"row": [self.rows], "col": [self.columns], "": [self.rows, self.columns]}
            for side in sides.get(owner, []):
                side.embedded |= bool(embedded)
                side.labels = _labels(labels, side.size) or side.labels
        one_mode = self.variant != "2" and self.rows.size == self.columns.size
        if one_mode and self.format not in ("full", "upper", "lower"):
            self.rows.labels = self.rows.labels or self.columns.labels
            self.rows.embedded |= self.columns.embedded
            self.columns = self.rows


def _tokens(text: str) -> list[str]:
    return [quoted.strip() or bare for quoted, bare in _TOKEN.findall(text)]


def _labels(text: str, count: int) -> list[str]:
    """People leave the quotation marks off names with spaces, if lines or commas part them."""
    for parts in (_tokens(text), re.split(r"[\n,]", text)):
        if len(labels := [x for part in parts if (x := part.strip(' \t"'))]) == count:
            return labels
    return _tokens(text)


def read_dl(file: File, builder: Builder) -> None:
    text, *data = re.split(r"(?i)\bdata\s*:", file.data.decode(), maxsplit=1)
    try:
        if not data:
            raise ValueError("it has no line data:")
        heading = _Heading(text)
        read = _matrices if heading.format in ("full", "upper", "lower") else _lists
        matrices = list(read(heading, data[0]))
    except ValueError as error:
        raise InputError(
            f"{file.quoted} cannot be read as UCINET DL: {error}. Export it again, as "
            "a full matrix or an edge list."
        ) from None
    except cells.NotANumberError as error:
        raise InputError(
            f"In {file.quoted}, {phrases.quote(error)} stands where a number should. "
            "Correct it, or say `labels embedded` if the data hold names."
        ) from None
    names = heading.layers
    if len(set(names)) != len(matrices):
        numbered = [f"{file.stem} {k + 1}" for k in range(len(matrices))]
        names = numbered if matrices[1:] else [file.stem]
    directed = False if heading.format in ("upper", "lower") else None
    for name, matrix in zip(names, matrices, strict=False):
        rows, columns = heading.rows.names(), heading.columns.names()
        if heading.variant == "2" and rows is None:
            rows = [f"row {k + 1}" for k in range(heading.rows.size)]
            columns = columns or [f"column {k + 1}" for k in range(heading.columns.size)]
        add_matrix(builder, name, matrix, rows, columns, directed=directed)
    builder.report.found(file.title, "UCINET DL")


def _matrices(heading: _Heading, data: str) -> Iterator[object]:
    rows, columns = heading.rows, heading.columns
    cell_count = rows.size * columns.size * heading.count
    limits.check("cells in a DL file", cell_count, limits.LOOSE_VALUES, "Save it as an edge list.")
    given = np.ones((rows.size, columns.size), bool)
    given = {"upper": np.triu, "lower": np.tril}.get(heading.format, np.asarray)(given)
    if not heading.diagonal:
        np.fill_diagonal(given, False)
    tokens = [token for token in _tokens(data) if token not in ("!", "|")]
    each = int(given.sum()) + rows.embedded * rows.size + columns.embedded * columns.size
    if len(tokens) != each * heading.count or not each:
        raise ValueError(f"it should have {each * heading.count:,} values, not {len(tokens):,}")
    for start in range(0, len(tokens), each):
        own = np.array(tokens[start : start + each], object)
        across, down = np.arange(columns.size), np.arange(rows.size)
        if columns.embedded:
            across, own = np.array([*map(columns.place, own[: len(across)])]), own[len(across) :]
        if rows.embedded:
            firsts = np.cumsum([0, *(given.sum(axis=1) + 1)])[:-1]
            down, own = np.array([*map(rows.place, own[firsts])]), np.delete(own, firsts)
        values = np.nan_to_num(cells.numbers(pa.chunked_array([own], pa.string())))
        values[np.abs(values) > 1e37] = 0  # UCINET's code for a missing value
        i, j = np.nonzero(given)
        yield sparse.coo_array((values, (down[i], across[j])), shape=given.shape)


def _lists(heading: _Heading, data: str) -> Iterator[object]:
    rows, columns = heading.rows, heading.columns
    layers: list[list[tuple[int, int, str]]] = [[] for _ in range(heading.count)]
    current = count = 0
    for line in data.split("\n"):
        if not (tokens := _tokens(line)):
            continue
        if tokens[0] in ("!", "|"):
            current, count = current + 1, 0
            continue
        if current >= heading.count:
            raise ValueError(f"it has more than the {heading.count} matrices that it declares")
        node = count if heading.variant == "1b" else rows.place(tokens[0])
        count += 1
        if heading.format == "nodelist":
            others = [x for x in tokens[1:] if x != "0" or columns.embedded]
            layers[current] += [(node, columns.place(x), "1") for x in others]
        elif heading.format == "edgearray":
            for layer, value in zip(layers, tokens[2:], strict=False):
                layer.append((node, columns.place(tokens[1]), value))
        elif len(tokens) > 1:
            layers[current].append((node, columns.place(tokens[1]), [*tokens, "1"][2]))
        limits.check_size(0, 0, len(layers[current]))
    for entries in layers:
        i, j, text = zip(*entries, strict=True) if entries else ((), (), ())
        values = np.nan_to_num(cells.numbers(pa.chunked_array([text], pa.string())))
        places = np.array(i, int), np.array(j, int)
        yield sparse.coo_array((values, places), shape=(rows.size, columns.size))
