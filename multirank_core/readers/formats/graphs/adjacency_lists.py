"""Files with a line for each node and its neighbours.

Cytoscape's SIF        node relation neighbour neighbour ...
networkx's adjlist     node neighbour neighbour ...       (or `node: neighbour, neighbour`)
its multiline form     node degree, then a line `neighbour {attributes}` for each
"""

import re
from collections.abc import Iterator

from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.graphs.graph import Graph
from multirank_core.readers.formats.graphs.nx_edgelist import printed_attributes
from multirank_core.readers.formats.lines import bad_line, numbered_lines
from multirank_core.readers.tables.shapes.neighbours import add_neighbours

_WITH_COLONS = rb"(#.*\n)*([\w.-]+ ?:( *[\w.-]+([ ,;\t]+[\w.-]+)*)? *\n){4}"
_AROUND_COLONS = r"[\s:,;]+"


def is_sif(file: File) -> bool:
    """Return whether a file is called SIF, which its content could not tell."""
    return file.suffix == ".sif"


def read_sif(file: File, builder: Builder) -> None:
    """Add a layer for each relation."""
    separator = "\t" if b"\t" in file.data else None  # with any tab, names may hold spaces

    def rows() -> Iterator[tuple[str, str, list[str]]]:
        for number, line in numbered_lines(file, ("# ",)):
            node, *rest = (cell.strip() for cell in line.split(separator))
            if len(rest) == 1:
                raise bad_line(file, number, line, "a node alone, or a node, a relation and nodes")
            yield node, rest[0] if rest else "", rest[1:]

    add_neighbours(rows(), builder)
    builder.report.found(file.title, "Cytoscape's SIF")


def is_adjlist(file: File) -> bool:
    """Return whether a file has networkx's heading or ending, or a colon after each node."""
    is_by_networkx = file.starts(rb"#.*\n# GMT .*\n#")
    return is_by_networkx or file.suffix.endswith("adjlist") or _has_colons(file)


def read_adjlist(file: File, builder: Builder) -> list[Graph]:
    """Add the list as one layer, or return it as a graph if its edges have attributes."""
    lines = numbered_lines(file, ("#",))
    if re.search(rb"(?m)\{.*\}$", file.data[:20_000]):
        return [_multiline(file, lines)]
    separator = _separator(file)
    rows = (re.split(separator, line) for _, line in lines)
    builder.declare_layer(file.stem)
    add_neighbours(((node, file.stem, others) for node, *others in rows), builder)
    builder.report.found(file.title, "an adjacency list")
    return []


def _has_colons(file: File) -> bool:
    if not file.starts(_WITH_COLONS):
        return False
    # Lines such as `name: Grove` have colons too, but their values start no other line.
    rows = [re.split(_AROUND_COLONS.encode(), line) for line in file.data[:20_000].split(b"\n")]
    nodes = {row[0] for row in rows} - {b""}
    return 4 * sum(not nodes.isdisjoint(row[1:]) for row in rows) > len(rows)


def _separator(file: File) -> str:
    """Return a regular expression for what stands between the names."""
    if _has_colons(file):
        return _AROUND_COLONS
    body = b"".join(line for line in file.data[:20_000].split(b"\n") if not line.startswith(b"#"))
    return next((re.escape(mark) for mark in "\t;,|" if mark.encode() in body), r"\s+")


def _multiline(file: File, lines: Iterator[tuple[int, str]]) -> Graph:
    graph, node = Graph(file, "a networkx adjacency list"), None
    for number, line in lines:
        edge = re.fullmatch(r"(?P<neighbour>[^{]+)[\s,;|]\{(?P<attributes>.*)\}", line)
        if edge and node is not None:
            graph.add_edge(node, edge["neighbour"], None, printed_attributes(edge["attributes"]))
        elif heading := re.fullmatch(r"(?P<node>.+)[\s,;|]\d+", line):
            node = heading["node"]
            graph.add_node(node, {})
        else:
            raise bad_line(file, number, line, "a node and its degree, or a neighbour and {...}")
    return graph
