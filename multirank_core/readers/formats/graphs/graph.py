"""What graph files share: nodes and edges with attributes, turned into a table of edges."""

from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from multirank_core._support import limits, phrases
from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.cells import is_number
from multirank_core.readers.files import File
from multirank_core.readers.options import Column
from multirank_core.readers.tables.shapes.lists import attributes_of
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import plain

Attributes = dict[str, str]
_BATCH = 500  # edges; so few that Python's garbage collector has little to go through
_MOST_ATTRIBUTES = 1000
_LABEL_TITLES = ("label", "nodelabel", "name", "vertexnames")
# The columns of every batch. Those of the edges' attributes follow, with a colon before each title.
_BASE_COLUMNS = pa.schema([("arc", pa.bool_()), ("source", pa.string()), ("target", pa.string())])


class Graph:
    """Collects one graph. Its edges are compressed, since they share the memory with the file."""

    def __init__(self, file: File, form: str, name: str = "") -> None:
        self.file_name, self.stem, self.form, self.name = file.title, file.stem, form, name
        self.nodes: dict[str, Attributes] = {}
        self.attributes: Attributes = {}
        self.directed: bool | None = None  # of the edges that do not say; None if nothing says
        self.unread: set[str] = set()  # the attributes that are not single values
        self._waiting: list[tuple[str, str, bool | None, Attributes]] = []
        self._batches: list[tuple[Any, int, bytes]] = []  # the schema, the size, the packed bytes
        self._n_edges = 0
        self._edge_titles: set[str] = set()

    def add_node(self, node: str, attributes: Attributes) -> None:
        self.nodes[node] = attributes
        limits.check_listed_nodes(self.file_name, len(self.nodes))

    def add_edge(self, source: str, target: str, arc: bool | None, attributes: Attributes) -> None:
        """Add an edge between two ids. `arc` is None if the edge does not say its direction."""
        self._waiting.append((source, target, arc, attributes))
        if len(self._waiting) == _BATCH:
            self._pack()

    def table(self, name: str, layer_name: str, builder: Builder) -> Table:
        """Return the edges as a table whose first two columns hold the names of the ends."""
        edges = self._unpacked()
        if self.unread:
            listed = phrases.listing(sorted(self.unread))
            where = phrases.quote(name)
            builder.report.set_aside(f"what is not a single value in {where}: {listed}")
        labels, nodes = self._described_nodes(name, builder)
        header = ["source", "target"]
        columns = [_labelled(edges[end], labels) for end in header]

        arcs = edges["arc"]
        said = arcs.unique().to_pylist() or [None]
        directions = {self.directed if arc is None else arc for arc in said}
        if len(directions) > 1:
            header.append("direction")
            columns.append(
                pc.if_else(arcs.fill_null(bool(self.directed)), "directed", "undirected")
            )
        for title in sorted(self._edge_titles):
            header.append(f"edge {title}" if plain(title) in ("source", "target") else title)
            columns.append(edges[f":{title}"].fill_null(""))
        directed = directions.pop() if len(directions) == 1 else None
        return Table(name, layer_name, header, columns, self.form, directed=directed, nodes=nodes)

    def _pack(self) -> None:
        if not self._waiting:
            return
        sources, targets, arcs, records = zip(*self._waiting, strict=True)
        self._waiting = []
        titles: set[str] = set().union(*records)
        self._edge_titles |= titles
        self._n_edges += len(arcs)
        remedy = "Keep only the layer and the weight."
        limits.check("edge attributes", len(self._edge_titles), _MOST_ATTRIBUTES, remedy)
        check_shape(self.file_name, self._n_edges, len(self._edge_titles))

        values = ([record.get(title, "") for record in records] for title in titles)
        texts = [pa.array(cells, pa.string()) for cells in (sources, targets, *values)]
        names = [*_BASE_COLUMNS.names, *(f":{title}" for title in titles)]
        batch = pa.record_batch([pa.array(arcs, pa.bool_()), *texts], names)
        stored = batch.serialize()
        self._batches.append((batch.schema, stored.size, pa.compress(stored, "zstd", asbytes=True)))

    def _unpacked(self) -> Any:
        self._pack()
        parts = [
            pa.table(pa.ipc.read_record_batch(pa.decompress(packed, size, "zstd"), schema))
            for schema, size, packed in self._batches
        ]
        return pa.concat_tables([_BASE_COLUMNS.empty_table(), *parts], promote_options="default")

    def _described_nodes(self, name: str, builder: Builder) -> tuple[dict[str, str], pd.DataFrame]:
        """Return each id's label, and the nodes' other attributes by label."""
        records = self.nodes.values()
        titles = list(dict.fromkeys(title for record in records for title in record))
        limits.check("node attributes", len(titles), _MOST_ATTRIBUTES, "Keep those that you need.")
        label_title = self._label_title(titles, name, builder.options.for_table(name).label)
        ids = [node.strip() for node in self.nodes]
        given = (record.get(label_title, "").strip() for record in records)
        labels = distinct_labels(zip(ids, given, strict=True), builder.report)
        others = [title for title in titles if title != label_title and title.strip()]
        rows = ([record.get(title, "") for title in others] for record in records)
        described = Table.from_rows(name, "", others, rows if others else ())
        names = [labels.get(node, "") for node in ids]
        return labels, attributes_of(described, range(len(others)), names, builder.report)

    def _label_title(self, titles: list[str], name: str, asked: Column) -> str:
        """Return the attribute that names the nodes, or nothing. Words go before numbers."""
        if asked is False:
            return ""
        if asked is not None and asked not in titles:
            raise ReadingError(
                f"The nodes of {phrases.quote(name)} have no attribute {phrases.quote(asked)} to "
                "use as the label.",
                f"They have {phrases.listing(titles) or 'none'}.",
            )
        if asked is not None:
            return str(asked)
        titles = sorted(titles)
        usual = [title for word in _LABEL_TITLES for title in titles if plain(title) == word]
        similar = [
            title
            for title in titles
            if plain(title).endswith(("name", "label")) or plain(title) == "id"
        ]
        ranked = [title for title in usual if not _is_a_class(self._values(title))]
        ranked += [title for title in similar if len(set(self._values(title))) == len(self.nodes)]
        in_words = [title for title in ranked if not all(map(is_number, self._values(title)))]
        return next(iter(in_words + ranked), "")

    def _values(self, title: str) -> list[str]:
        return [attributes.get(title, "") for attributes in self.nodes.values()]


def tables_of(graphs: list[Graph], builder: Builder) -> list[Table]:
    """Return a table for each graph of one file. Several have their own ids, and a layer each."""
    first = graphs[0]
    if len(graphs) == 1:
        return [first.table(first.file_name, first.stem, builder)]
    limits.check_size(0, len(graphs))
    given, tables = [graph.name.strip() for graph in graphs], []
    for number, (graph, name) in enumerate(zip(graphs, given, strict=True), 1):
        layer = name if name and given.count(name) == 1 else f"{name or first.stem} {number}"
        tables.append(graph.table(f"{first.file_name}, graph {layer}", layer, builder))
    return tables


def _is_a_class(values: list[str]) -> bool:
    """Return whether the values are absent, or so few that they sort the nodes and name none."""
    given = list(filter(None, values))
    return not given or (len(given) > 4 and 2 * len(set(given)) <= len(given))


def _labelled(ids: Any, labels: dict[str, str]) -> Any:
    """Return a column of ids with each one's label in its place."""
    changed = {key: label for key, label in labels.items() if key != label}
    if not changed:
        return ids
    places = pc.index_in(pc.utf8_trim_whitespace(ids), pa.array(list(changed), pa.string()))
    return pc.coalesce(pa.array(list(changed.values()), pa.string()).take(places), ids)
