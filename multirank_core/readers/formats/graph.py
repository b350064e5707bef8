"""What graph files share: nodes and edges with attributes, turned into a table of edges."""

from dataclasses import replace
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.options import Column
from multirank_core.readers.tables.lists import attributes_of
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import plain

Attributes = dict[str, str]
_BATCH = 20_000
_MOST_ATTRIBUTES = 1000


class Graph:
    """Edges are packed into columns as they come: a million dictionaries would not fit."""

    def __init__(self, file: File, form: str, name: str = "") -> None:
        self.file_name, self.form, self.name = file.title, form, name
        self.nodes: dict[str, Attributes] = {}
        self.attributes: Attributes = {}
        self.directed: bool | None = None  # of the edges that do not say; None if nothing says
        self.unread: set[str] = set()  # attributes that are not single values
        self._waiting: list[tuple[str, str, bool | None, Attributes]] = []
        self._batches: list[tuple[Any, Any, Any, dict[str, Any]]] = []
        self._titles: set[str] = set()

    def add_node(self, node: str, attributes: Attributes) -> None:
        self.nodes[node] = attributes
        limits.check_listed_nodes(self.file_name, len(self.nodes))

    def add_edge(self, source: str, target: str, arc: bool | None, attributes: Attributes) -> None:
        self._waiting.append((source, target, arc, attributes))
        if len(self._waiting) == _BATCH:
            self._pack()

    @property
    def has_edges(self) -> bool:
        return bool(self._waiting or self._batches)

    def _pack(self) -> None:
        if not self._waiting:
            return
        sources, targets, arcs, records = zip(*self._waiting, strict=True)
        titles: set[str] = set().union(*records)
        self._titles |= titles
        remedy = "Keep only the layer and the weight."
        limits.check("edge attributes", len(self._titles), _MOST_ATTRIBUTES, remedy)
        check_shape(self.file_name, len(self._batches) * _BATCH + len(arcs), len(self._titles))
        columns = {x: pa.array([row.get(x, "") for row in records], pa.string()) for x in titles}
        ends = pa.array(sources, pa.string()), pa.array(targets, pa.string())
        self._batches.append((*ends, pa.array(arcs, pa.bool_()), columns))
        self._waiting = []

    def table(self, name: str, layer_name: str, builder: Builder) -> Table:
        """Its first two columns hold the names of the ends."""
        self._pack()
        if self.unread:
            listed = phrases.listing(sorted(self.unread))
            builder.report.set_aside(
                f"what is not a single value in {phrases.quote(name)}: {listed}"
            )
        labels, nodes = self._nodes(name, builder)
        ends = [pa.chunked_array([x[end] for x in self._batches], pa.string()) for end in (0, 1)]
        if labels := {key: label for key, label in labels.items() if key != label}:
            ids, new = (pa.array(list(x), pa.string()) for x in (labels, labels.values()))
            ends = [
                pc.coalesce(new.take(pc.index_in(pc.utf8_trim_whitespace(x), ids)), x) for x in ends
            ]
        titles = sorted(self._titles)
        columns = [
            pa.chunked_array([x[3].get(title, pa.repeat("", len(x[0]))) for x in self._batches])
            for title in titles
        ]
        header = [f"edge {x}" if plain(x) in ("source", "target") else x for x in titles]
        arcs = pa.chunked_array([x[2] for x in self._batches], pa.bool_())
        said = set(arcs.unique().to_pylist()) or {None}
        directed = {self.directed if arc is None else arc for arc in said}
        if len(directed) > 1:
            words = pc.if_else(arcs.fill_null(bool(self.directed)), "directed", "undirected")
            header, columns = ["direction", *header], [words, *columns]
        self._batches = []
        table = Table(name, layer_name, ["source", "target", *header], [*ends, *columns], self.form)
        return replace(table, nodes=nodes, directed=directed.pop() if len(directed) == 1 else None)

    def _nodes(self, name: str, builder: Builder) -> tuple[dict[str, str], pd.DataFrame]:
        records = self.nodes.values()
        titles = list(dict.fromkeys(title for record in records for title in record))
        limits.check("node attributes", len(titles), _MOST_ATTRIBUTES, "Keep those that you need.")
        key = self._label_key(titles, name, builder.options.for_table(name).label)
        ids = [node.strip() for node in self.nodes]
        pairs = zip(ids, (record.get(key, "").strip() for record in records), strict=True)
        labels = distinct_labels(pairs, builder.report)
        others = [title for title in titles if title != key and title.strip()]
        rows = ([record.get(title, "") for title in others] for record in records)
        described = Table.from_rows(name, "", others, rows if others else ())
        names = [labels.get(node, "") for node in ids]
        return labels, attributes_of(described, range(len(others)), names, builder.report)

    def _label_key(self, keys: list[str], name: str, asked: Column) -> str:
        """The node attribute to show as the name: a label or name, and words before numbers."""
        if asked is False:
            return ""
        if asked is not None:
            if asked not in keys:
                raise InputError(
                    f"The nodes of {phrases.quote(name)} have no attribute {phrases.quote(asked)} "
                    f"to use as the label. They have {phrases.listing(keys) or 'none'}."
                )
            return str(asked)

        def values(key: str) -> list[str]:
            return [attributes.get(key, "") for attributes in self.nodes.values()]

        def is_class(key: str) -> bool:
            given = [value for value in values(key) if value]
            return not given or (len(given) > 4 and 2 * len(set(given)) <= len(given))

        keys = sorted(keys)
        words = ("label", "nodelabel", "name", "vertexnames")
        ranked = [x for word in words for x in keys if plain(x) == word and not is_class(x)]
        others = [x for x in keys if plain(x).endswith(("name", "label")) or plain(x) == "id"]
        ranked += [key for key in others if len(set(values(key))) == len(self.nodes)]
        in_words = [key for key in ranked if not all(map(is_number, values(key)))]
        return next(iter(in_words + ranked), "")


def tables_of(graphs: list[Graph], file: File, builder: Builder) -> list[Table]:
    """Several graphs in one file have ids of their own, and are a layer each."""
    if len(graphs) == 1:
        return [graphs[0].table(file.title, file.stem, builder)]
    limits.check_size(0, len(graphs))
    given = [graph.name.strip() for graph in graphs]
    names = [
        name if name and given.count(name) == 1 else f"{name or file.stem} {number}"
        for number, name in enumerate(given, 1)
    ]
    return [
        graph.table(f"{file.title}, graph {name}", name, builder)
        for graph, name in zip(graphs, names, strict=True)
    ]
