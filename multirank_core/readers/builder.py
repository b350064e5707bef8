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
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core.readers.cells import Coded
from multirank_core.readers.options import Options
from multirank_core.readers.report import Choice, Doubt, Report

_BLOCK = 200_000  # rows that are held as Python objects at one time


class Times(NamedTuple):
    """When each row happened."""

    values: Floats  # NaN where a row has no time
    dated: bool  # whether the values are dates, as seconds since 1970

    def rows(self, chosen: Flags | Ints) -> "Times":
        return Times(self.values[chosen], self.dated)


@dataclass(frozen=True, eq=False)
class Edges:
    """Rows that each join two named nodes in a named layer."""

    ends: Coded  # every row's source, then every row's target
    layers: Coded
    weights: Floats | None  # NaN where a row has none
    arcs: Flags | None = None  # whether each row is directed, if the file says so
    times: Times | None = None
    matrix_like: bool = False  # whether a symmetric tie has a row for each direction
    derived: bool = False  # whether they come from groups or routes, and are no rows of a file
    # Whether each row only says that its node was seen once, for the simple ratio index.
    sightings: bool = False
    origin: str = ""  # the scope of the ids
    table: str = ""  # the report's name for where they come from

    def __len__(self) -> int:
        return len(self.layers.codes)

    def rows(self, chosen: Flags | Ints) -> "Edges":
        """Return the rows that a mask or a list of positions picks."""
        if chosen.dtype == bool and chosen.all():
            return self
        both_ends = self.ends.codes.reshape(2, -1)[:, chosen].ravel()
        return replace(
            self,
            ends=replace(self.ends, codes=both_ends),
            layers=self.layers.rows(chosen),
            weights=None if self.weights is None else self.weights[chosen],
            arcs=None if self.arcs is None else self.arcs[chosen],
            times=self.times and self.times.rows(chosen),
        )


@dataclass(frozen=True, eq=False)
class Nodes:
    """Nodes that exist with or without edges."""

    names: Coded
    attributes: pd.DataFrame | None  # a row for each name
    origin: str


class Builder:
    """Collects edges, nodes and layers by name. `assembly.build` makes the network of them."""

    def __init__(self, options: Options, report: Report) -> None:
        self.options = options
        self.report = report
        self.origin = ""  # the scope of the ids that are being read, which is mostly one table
        self.parts: list[Edges] = []
        self.nodes: list[Nodes] = []
        self.layers: dict[str, bool] = {}  # those declared, in order, and whether each is directed
        self.timed_layers: dict[str, bool] = {}  # those declared timed, and whether each is dated
        self.layer_labels: dict[str, str] = {}
        self.row_order = numbered(0)  # the nodes of the last matrix, for lists that go by position
        self.exact_names = False  # whether MultiRank wrote them, so that there is nothing to clean
        self.lost_rows = 0  # that turned out to be no edge
        self._n_rows = 0
        self._numbered_nodes: Coded | None = None

    def start(self, table: str) -> None:
        """Say which file or table is read next."""
        self.origin = self.report.current = table

    def declare_layer(self, name: str, *, directed: bool = False) -> None:
        """Give a layer its place in the order, and keep it even if it has no edges."""
        name = name.strip()
        self.layers[name] = self.layers.get(name, False) or directed
        limits.check_size(0, len(self.layers))

    def add(self, edges: Edges) -> None:
        self._n_rows += len(edges)
        limits.check_size(0, 0, self._n_rows)
        self.parts.append(replace(edges, origin=self.origin, table=self.report.current))

    def add_rows(self, rows: Iterable[tuple[Any, ...]]) -> None:
        """Add rows of source, target, layer and weight. A fifth item may say which are arcs."""
        remaining = iter(rows)
        while block := list(islice(remaining, _BLOCK)):
            sources, targets, layers, weights, *further = zip(*block, strict=True)
            given_weights = None if np.isnan(weights).all() else np.array(weights)
            arcs = np.array(further[0], bool) if further and None not in further[0] else None
            self.add(Edges(Coded.of(sources + targets), Coded.of(layers), given_weights, arcs))
            checkpoint()

    def add_nodes(self, names: Any, attributes: pd.DataFrame | None = None) -> None:
        """Add nodes that exist with or without edges. `attributes` has a row for each."""
        if not len(names):
            return
        text = names if isinstance(names, pa.Array) else pa.array(list(names), pa.string())
        coded = Coded(np.arange(len(text), dtype=np.int32), pc.utf8_trim_whitespace(text))
        if attributes is not None and not len(attributes.columns):
            attributes = None
        self.nodes.append(Nodes(coded, attributes, self.origin))

    def add_numbered_nodes(self, count: int, labels: dict[str, str] | None = None) -> Any:
        """Add the nodes 1 to `count`, of which some may have distinct labels, and return them."""
        limits.check_size(count, 1)
        nodes = self._numbered_nodes  # many layers share one such list
        if labels or nodes is None or len(nodes.values) != count:
            numbers = Coded(np.arange(count, dtype=np.int32), numbered(count))
            nodes = replace(numbers.renamed(labels or {}), distinct=True)
        self._numbered_nodes = None if labels else nodes
        self.nodes.append(Nodes(nodes, None, self.origin))
        self.row_order = nodes.values
        return nodes.values

    def node_names(self, origins: Collection[str] = ()) -> set[str]:
        """Return the names that have come from these files or tables so far, or from all."""
        named = [(part.origin, part.ends) for part in self.parts]
        named += [(nodes.origin, nodes.names) for nodes in self.nodes]
        arrays = [names.values for origin, names in named if not origins or origin in origins]
        return set(pa.chunked_array(arrays, pa.string()).unique().to_pylist()) - {""}

    def layer_names(self) -> set[str]:
        with_edges = (name for part in self.parts for name in part.layers.values.to_pylist())
        return {*self.layers, *with_edges}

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
        """Count the rows between layers, and ask if they are most of the file.

        `couplings` join a node to itself in another layer. `crossing` rows join two nodes.
        """
        between = couplings + crossing
        self.report.count_aside(between, "inter-layer rows, which join different layers")
        if 2 * crossing > total - couplings and not self.options.drop_interlayer:
            question = (
                f"{phrases.quote(name)} is not a multiplex: {between:,} of its {total:,} rows "
                "join different layers, and only edges within a layer can be used."
            )
            choice = Choice("only the edges within layers", {"drop_interlayer": True})
            self.report.ask(Doubt(question, (choice,)))


def numbered(count: int, prefix: str = "") -> Any:
    """Return the names 1 to `count` as a pyarrow array, without a Python object for each."""
    limits.check_size(count, 1)
    digits = pa.array(np.arange(1, count + 1, dtype=np.int32)).cast(pa.string())
    return pc.binary_join_element_wise(prefix, digits, "") if prefix else digits


def distinct_labels(ids_and_labels: Iterable[tuple[str, str]], report: Report) -> dict[str, str]:
    """Return each id's label. An id with none is its own, and a shared label gets the id added."""
    labels = {key: label or key for key, label in ids_and_labels if key}
    uses = Counter(labels.values())
    if len(uses) == len(labels):
        return labels
    shared = sorted(label for label, count in uses.items() if count > 1)
    report.note(f"Different ids share a label, so the id was added: {phrases.listing(shared, 4)}.")
    return {key: f"{label} ({key})" if uses[label] > 1 else label for key, label in labels.items()}
