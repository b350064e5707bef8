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
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import plain

Attributes = dict[str, str]
_BATCH = 500  # few enough that Python's garbage collector has little to go through
_MOST_ATTRIBUTES = 1000


class Graph:
    """Edges are compressed as they come, since they share the memory with the whole file."""

    def __init__(self, file: File, form: str, name: str = "") -> None:
        self.file_name, self.stem, self.form, self.name = file.title, file.stem, form, name
        self.nodes: dict[str, Attributes] = {}
        self.attributes: Attributes = {}
        self.directed: bool | None = None  # of the edges that do not say; None if nothing says
        self.unread: set[str] = set()  # attributes that are not single values
        self._waiting: list[tuple[str, str, bool | None, Attributes]] = []
        self._batches: list[Any] = []
        self._count = 0
        self._titles: set[str] = set()

    def add_node(self, node: str, attributes: Attributes) -> None:
        self.nodes[node] = attributes
        limits.check_listed_nodes(self.file_name, len(self.nodes))

    def add_edge(self, source: str, target: str, arc: bool | None, attributes: Attributes) -> None:
        self._waiting.append((source, target, arc, attributes))
        if len(self._waiting) == _BATCH:
            self._pack()

    def _pack(self) -> None:
        if not self._waiting:
            return
        sources, targets, arcs, records = zip(*self._waiting, strict=True)
        titles: set[str] = set().union(*records)
        self._titles |= titles
        remedy = "Keep only the layer and the weight."
        limits.check("edge attributes", len(self._titles), _MOST_ATTRIBUTES, remedy)
        self._count += len(arcs)
        check_shape(self.file_name, self._count, len(self._titles))
        cells = [sources, targets, *([row.get(x, "") for row in records] for x in titles)]
        arrays = [pa.array(arcs, pa.bool_()), *(pa.array(x, pa.string()) for x in cells)]
        batch = pa.record_batch(arrays, ["arc", "source", "target", *(f":{x}" for x in titles)])
        packed = batch.serialize()
        self._batches.append((batch.schema, packed.size, pa.compress(packed, "zstd", asbytes=True)))
        self._waiting = []

    def _unpacked(self) -> Any:
        """A column for the direction, for each end, and for each attribute after a colon."""
        self._pack()
        none = [("arc", pa.bool_()), ("source", pa.string()), ("target", pa.string())]
        parts = [
            pa.table(pa.ipc.read_record_batch(pa.decompress(packed, size, "zstd"), schema))
            for schema, size, packed in self._batches
        ]
        return pa.concat_tables([pa.schema(none).empty_table(), *parts], promote_options="default")

    def table(self, name: str, layer_name: str, builder: Builder) -> Table:
        """Its first two columns hold the names of the ends."""
        edges = self._unpacked()
        if self.unread:
            listed = phrases.listing(sorted(self.unread))
            where = phrases.quote(name)
            builder.report.set_aside(f"what is not a single value in {where}: {listed}")
        labels, nodes = self._nodes(name, builder)
        ends = [edges["source"], edges["target"]]
        if labels := {key: label for key, label in labels.items() if key != label}:
            ids, new = (pa.array(list(x), pa.string()) for x in (labels, labels.values()))
            places = (pc.index_in(pc.utf8_trim_whitespace(x), ids) for x in ends)
            ends = [pc.coalesce(new.take(k), x) for k, x in zip(places, ends, strict=True)]
        titles = sorted(self._titles)
        columns = [edges[f":{title}"].fill_null("") for title in titles]
        header = [f"edge {x}" if plain(x) in ("source", "target") else x for x in titles]
        arcs = edges["arc"]
        said = set(arcs.unique().to_pylist()) or {None}
        directed = {self.directed if arc is None else arc for arc in said}
        if len(directed) > 1:
            words = pc.if_else(arcs.fill_null(bool(self.directed)), "directed", "undirected")
            header, columns = ["direction", *header], [words, *columns]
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


def tables_of(graphs: list[Graph], builder: Builder) -> list[Table]:
    """Several graphs in one file have ids of their own, and are a layer each."""
    if len(graphs) == 1:
        return [graphs[0].table(graphs[0].file_name, graphs[0].stem, builder)]
    limits.check_size(0, len(graphs))
    given = [graph.name.strip() for graph in graphs]
    names = [
        name if name and given.count(name) == 1 else f"{name or graphs[0].stem} {number}"
        for number, name in enumerate(given, 1)
    ]
    named = zip(graphs, names, strict=True)
    return [graph.table(f"{graph.file_name}, graph {x}", x, builder) for graph, x in named]
