"""Lists that accompany edges: nodes with their labels, layers with theirs, and Netzschleuder's."""

import re
from itertools import combinations

from multirank_core._support import phrases
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.edge_list import without_point_zero
from multirank_core.readers.files import File
from multirank_core.readers.matrix import matrix_shape
from multirank_core.readers.options import Options
from multirank_core.readers.table import Coded, Sample, Table, is_number
from multirank_core.readers.vocabulary import matches, names_edges, names_items, plain

_NODE_FILE = re.compile(
    r"(?i)(^|[^a-z])(node(s|_?list)?|vertices|actors|layout|attributes|labels)$"
)
_LAYER_FILE = re.compile(r"(?i)(^|[^a-z])layers$")


def list_kind(table: Table, options: Options, *, beside_named_edges: bool) -> str | None:
    """Whether a table among others lists "nodes" or "layers", or neither."""
    header, titles = table.header or [], table.titles
    chosen = isinstance(options.source, str) and plain(options.source) in map(plain, header)
    called_nodes = bool(_NODE_FILE.search(table.layer_name))
    if (
        table.nodes
        or chosen
        or (names_edges(header) and not (called_nodes and names_items(header[:1])))
    ):
        return None
    if header and plain(header[0]) == "layerid":
        return "layers" if len(header) <= 3 and "nodeid" not in map(plain, header) else None
    if _LAYER_FILE.search(table.layer_name) and len(set(table.cells(0))) == len(table):
        return "layers"
    if len(titles) == 1 or (called_nodes and names_items(header)):
        return "nodes"
    samples = [Sample.of(table, j) for j in range(min(len(titles), 20))]
    keyed = any(len(x.distinct) == sum(map(bool, x.cells)) for x in samples)
    linked = any(
        a.distinct & b.distinct
        and a.cells != b.cells
        and ((len(titles) <= 3 and not header) or not a.numeric)
        for a, b in combinations(samples, 2)
    )
    hinted = called_nodes or names_items(header) or beside_named_edges
    return "nodes" if hinted and keyed and not linked and not matrix_shape(table) else None


def read_layer_list(table: Table, builder: Builder) -> None:
    keys = table.cells(0)
    labels = keys
    if named := matches(table.header or [], "label"):
        labels = table.cells(named[0])
    elif len(table.columns) > 1:  # with no header, a label's words may have become columns
        labels = _words_after_id(table)
    builder.layer_labels |= distinct_labels(zip(keys, labels, strict=True), builder.report)
    builder.report.found("a list of layers")


def read_node_list(table: Table, builder: Builder) -> None:
    """Call after the edges: the key is the column that holds the names that they use."""
    used = {name for part in builder.parts for name in part.ends.values.to_pylist()} - {""}
    first = {column[0].as_py().strip() for column in table.columns} if len(table) else used
    if (
        table.header is None
        and len(table) > 1
        and not first & used
        and not any(map(is_number, first))
    ):
        # A first row with no known name is an isolated node only where there is nothing beside it.
        table = table.with_header() if len(first) > 1 else table
    header = table.header or []
    columns = [_names(table, j, builder) for j in range(min(len(table.columns), 20))]
    preferred = matches(header, "node")
    key = max(
        range(len(columns)), key=lambda j: (len(used.intersection(columns[j])), j in preferred)
    )
    unlisted = sorted(used.difference(columns[key]))
    if len(unlisted) == len(used):
        builder.report.note(
            f"Skipped {phrases.quote(table.name)}: it holds no edges, and names no node that has "
            "one."
        )
        return
    named = [j for j in matches(header, "label") if j < len(columns)]
    labels = columns[named[0] if named else key]
    if not header and key == 0 and len(columns) > 1 and all(x.isdigit() for x in columns[0]):
        ragged = table.form.endswith("spaces") and not all(columns[-1])
        labels = _words_after_id(table) if ragged else columns[1]
    pairs = [*zip(columns[key], labels, strict=True), *((name, name) for name in unlisted)]
    builder.node_labels |= distinct_labels(pairs, builder.report)
    builder.report.found("a list of nodes")
    if unlisted:
        builder.report.note(
            f"Nodes with edges but no row in {phrases.quote(table.name)} keep their ids as names: "
            f"{phrases.listing(unlisted, 4)}."
        )


def _names(table: Table, position: int, builder: Builder) -> list[str]:
    if position == 0 or position in matches(table.header or [], "node"):
        return list(
            without_point_zero(Coded.of(table.columns[position]), builder).text().to_pylist()
        )
    return table.cells(position)


def _words_after_id(table: Table) -> list[str]:
    rest = zip(*(table.cells(j) for j in range(1, len(table.columns))), strict=True)
    return [" ".join(words).strip() for words in rest]


def is_graph_properties(file: File) -> bool:
    return bool(re.match(rb"#?\s*prop_name\b", file.data))


def read_graph_properties(file: File, builder: Builder) -> None:
    """Netzschleuder's gprops.csv, whose `layer_key` row is a Python dictionary of layer names."""
    builder.report.found("Netzschleuder's graph properties")
    if row := re.search(r"(?m)^\"?layer_key\W.*", file.data.decode()):
        entries = re.findall(r"""(\d+)'?: (?:'((?:[^'\\]|\\.)*)'|""([^"]*)"")""", row[0])
        pairs = [(key, single or double) for key, single, double in entries]
        builder.layer_labels |= distinct_labels(pairs, builder.report)
