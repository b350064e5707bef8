"""Lists that accompany edges: nodes with their labels, layers with theirs, and Netzschleuder's."""

import re

from multirank_core import checks
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.files import File
from multirank_core.readers.table import Table
from multirank_core.readers.vocabulary import matches, names_edges, names_items, plain

_NODE_FILE = re.compile(r"(?i)(^|[^a-z])(node(s|_?list)?|vertices|actors|layout|attributes)$")
_LAYER_FILE = re.compile(r"(?i)(^|[^a-z])layers$")


def list_kind(table: Table) -> str | None:
    """Whether a table among others lists "nodes" or "layers", or neither."""
    header = table.header or []
    if names_edges(header) or table.nodes:
        return None
    if header and plain(header[0]) == "layerid" and not matches(header, "node")[1:]:
        return "layers" if len(header) <= 3 and "nodeid" not in map(plain, header) else None
    if _LAYER_FILE.search(table.layer_name) and len(set(table.cells(0))) == len(table):
        return "layers"
    if _NODE_FILE.search(table.layer_name) or len(table.columns) == 1:
        return "nodes"
    square = len(table) == len(table.columns) - 1 and sorted(header[1:]) == sorted(table.cells(0))
    if not names_items(header) or square:
        return None
    keys = [key for key in table.cells(matches(header, "node")[0]) if key]
    return "nodes" if len(set(keys)) == len(keys) else None


def read_layer_list(table: Table, builder: Builder) -> None:
    keys = table.cells(0)
    labels = keys
    if named := matches(table.header or [], "label"):
        labels = table.cells(named[0])
    elif len(table.columns) > 1:  # with no header, a label's words may have become columns
        rest = zip(*(table.cells(j) for j in range(1, len(table.columns))), strict=True)
        labels = [" ".join(words).strip() for words in rest]
    builder.layer_labels |= distinct_labels(zip(keys, labels, strict=True), builder.report)
    builder.report.found("a list of layers")


def read_node_list(table: Table, builder: Builder) -> None:
    """Call after the edges: the key is the column that holds the names that they use."""
    used = {name for part in builder.parts for name in part.ends.values.to_pylist()} - {""}
    header = table.header or []
    columns = [table.cells(j) for j in range(min(len(table.columns), 20))]
    preferred = matches(header, "node")
    key = max(
        range(len(columns)), key=lambda j: (len(used.intersection(columns[j])), j in preferred)
    )
    unlisted = sorted(used.difference(columns[key]))
    if len(unlisted) == len(used):
        builder.report.note(
            f"Skipped {checks.quote(table.name)}: it holds no edges, and names no node that has "
            "one."
        )
        return
    named = [j for j in matches(header, "label") if j < len(columns)]
    if not header and key == 0 and len(columns) > 1 and all(x.isdigit() for x in columns[0]):
        named = [1]
    labels = columns[named[0] if named else key]
    builder.node_labels |= distinct_labels(zip(columns[key], labels, strict=True), builder.report)
    builder.report.found("a list of nodes")
    if unlisted:
        builder.report.note(
            f"Nodes with edges but no row in {checks.quote(table.name)} keep their ids as names: "
            f"{checks.listing(unlisted, 4)}."
        )


def is_graph_properties(file: File) -> bool:
    return bool(re.match(rb"#?\s*prop_name\b", file.data))


def read_graph_properties(file: File, builder: Builder) -> None:
    """Netzschleuder's gprops.csv, whose `layer_key` row is a Python dictionary of layer names."""
    builder.report.found("Netzschleuder's graph properties")
    if row := re.search(r"(?m)^\"?layer_key\W.*", file.data.decode()):
        entries = re.findall(r"""(\d+)'?: (?:'((?:[^'\\]|\\.)*)'|""([^"]*)"")""", row[0])
        pairs = [(key, single or double) for key, single, double in entries]
        builder.layer_labels |= distinct_labels(pairs, builder.report)
