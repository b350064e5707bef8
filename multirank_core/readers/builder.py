"""What every reader feeds: edges, nodes and layers, still by name."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.progress import checkpoint
from multirank_core.readers.cells import Coded
from multirank_core.readers.options import Options
from multirank_core.readers.report import Choice, Report


class Times(NamedTuple):
    values: Floats  # NaN where a row has none
    dated: bool


@dataclass(frozen=True, eq=False)
class Edges:
    ends: Coded  # every row's source, then every row's target
    layers: Coded
    weights: Floats | None  # NaN where a row has none
    arcs: Flags | None = None  # for each row, if the file says whether it is directed
    matrix_like: bool = False  # whether a symmetric tie has a row for each direction
    origin: str = ""
    times: Times | None = None
    derived: bool = False  # from groups or routes, so that a repeat is no row of a file

    def __len__(self) -> int:
        return len(self.layers.codes)

    def rows(self, kept: Flags) -> "Edges":
        if kept.all():
            return self
        weights = None if self.weights is None else self.weights[kept]
        arcs = None if self.arcs is None else self.arcs[kept]
        ends, layers = self.ends.rows(np.tile(kept, 2)), self.layers.rows(kept)
        times = self.times and Times(self.times.values[kept], self.times.dated)
        return replace(self, ends=ends, layers=layers, weights=weights, arcs=arcs, times=times)


@dataclass(frozen=True, eq=False)
class Nodes:
    names: Coded
    attributes: pd.DataFrame | None  # a row for each name
    origin: str


class Builder:
    """Collects edges, nodes and layers by name. `assembly.build` makes the network of them."""

    def __init__(self, options: Options, report: Report) -> None:
        self.options = options
        self.report = report
        self.origin = ""  # the file or table that is being read
        self.parts: list[Edges] = []
        self.nodes: list[Nodes] = []
        self.layers: dict[str, bool] = {}  # declared, in order, with whether they are directed
        self.timed_layers: dict[str, bool] = {}  # declared so, with whether they are dated
        self.layer_labels: dict[str, str] = {}
        self.row_order = numbered(0)  # of the last matrix, for lists that go by position
        self.exact_names = False  # MultiRank wrote them, so there is nothing to clean
        self.lost_rows = 0  # that turned out to be no edge
        self._rows = 0
        self._numbers: Coded | None = None

    def declare_layer(self, name: str, *, directed: bool = False) -> None:
        name = name.strip()
        self.layers[name] = self.layers.get(name, False) or directed
        limits.check_size(0, len(self.layers))

    def add(self, edges: Edges) -> None:
        self._rows += len(edges)
        limits.check_size(0, 0, self._rows)
        self.parts.append(replace(edges, origin=self.origin))

    def add_rows(self, rows: Iterable[tuple[Any, ...]]) -> None:
        """Rows of source, target, layer, weight and perhaps whether it is an arc, or None."""
        remaining = iter(rows)
        while block := list(islice(remaining, 200_000)):
            sources, targets, layers, weights, *arcs = zip(*block, strict=True)
            given = None if np.isnan(weights).all() else np.array(weights)
            flags = np.array(arcs[0], bool) if arcs and None not in arcs[0] else None
            self.add(Edges(Coded.of(sources + targets), Coded.of(layers), given, flags))
            checkpoint()

    def add_nodes(self, names: Any, attributes: pd.DataFrame | None = None) -> None:
        """Nodes that exist with or without edges."""
        if len(names):
            text = names if isinstance(names, pa.Array) else pa.array(list(names), pa.string())
            coded = Coded(np.arange(len(text), dtype=np.int32), pc.utf8_trim_whitespace(text))
            described = attributes if attributes is not None and len(attributes.columns) else None
            self.nodes.append(Nodes(coded, described, self.origin))

    def add_numbered_nodes(self, count: int, labels: dict[str, str] | None = None) -> Any:
        """The nodes 1 to `count`, some with distinct labels. Many layers share one such list."""
        limits.check_size(count, 1)
        if labels or not self._numbers or len(self._numbers.values) != count:
            names = Coded(np.arange(count, dtype=np.int32), numbered(count)).renamed(labels or {})
            nodes = replace(names, distinct=True)
        else:
            nodes = self._numbers
        self._numbers = None if labels else nodes
        self.nodes.append(Nodes(nodes, None, self.origin))
        self.row_order = nodes.values
        return nodes.values

    def node_names(self, origins: Collection[str] = ()) -> set[str]:
        """So far, from these files or tables, or else from all."""
        named = [(x.origin, x.ends) for x in self.parts] + [(x.origin, x.names) for x in self.nodes]
        arrays = [x.values for origin, x in named if not origins or origin in origins]
        return set(pa.chunked_array(arrays, pa.string()).unique().to_pylist()) - {""}

    def layer_names(self) -> set[str]:
        return {*self.layers, *(x for part in self.parts for x in part.layers.values.to_pylist())}

    def relabel(self, labels: dict[str, str], origins: Collection[str] = ()) -> None:
        """Turn ids into labels, in what came from these files or tables, or else in all."""
        labels = {key: label for key, label in labels.items() if key != label}
        for index, part in enumerate(self.parts):
            if not origins or part.origin in origins:
                self.parts[index] = replace(part, ends=part.ends.renamed(labels))
        for index, nodes in enumerate(self.nodes):
            if not origins or nodes.origin in origins:
                self.nodes[index] = replace(nodes, names=nodes.names.renamed(labels))

    def set_aside_interlayer(self, name: str, couplings: int, crossing: int, total: int) -> None:
        """`couplings` join a node to itself in another layer; `crossing` rows join two nodes."""
        what = "inter-layer rows, which join different layers"
        self.report.count_aside(couplings + crossing, what)
        if 2 * crossing > total - couplings and not self.options.drop_interlayer:
            self.report.ask(
                f"{phrases.quote(name)} is not a multiplex: {couplings + crossing:,} of its "
                f"{total:,} rows join different layers, and only edges within a layer can be used.",
                Choice("only the edges within layers", {"drop_interlayer": True}),
            )


def numbered(count: int, prefix: str = "") -> Any:
    """The names 1 to `count`, without a Python object for each."""
    limits.check_size(count, 1)
    digits = pa.array(np.arange(1, count + 1, dtype=np.int32)).cast(pa.string())
    return pc.binary_join_element_wise(prefix, digits, "") if prefix else digits


def distinct_labels(pairs: Iterable[tuple[str, str]], report: Report) -> dict[str, str]:
    """Labels by id. An id with no label is its own, and a shared label gets the id added."""
    labels = {key: label or key for key, label in pairs if key}
    seen = Counter(labels.values())
    if len(seen) == len(labels):
        return labels
    shared = sorted(label for label, count in seen.items() if count > 1)
    report.note(f"Different ids share a label, so the id was added: {phrases.listing(shared, 4)}.")
    return {key: f"{label} ({key})" if seen[label] > 1 else label for key, label in labels.items()}
