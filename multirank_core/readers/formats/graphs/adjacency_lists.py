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


def is_sif(file: File) -> bool:
    return file.suffix == ".sif"


def read_sif(file: File, builder: Builder) -> None:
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
    by_networkx = file.starts(rb"#.*\n# GMT .*\n#")
    return by_networkx or file.suffix.endswith("adjlist") or _has_colons(file)


def _has_colons(file: File) -> bool:
    """Lines such as `name: Grove` have colons too, but their values start no other line."""
    if not file.starts(_WITH_COLONS):
        return False
    rows = [re.split(rb"[\s:,;]+", line) for line in file.data[:20_000].split(b"\n")]
    nodes = {row[0] for row in rows} - {b""}
    return 4 * sum(not nodes.isdisjoint(row[1:]) for row in rows) > len(rows)


def read_adjlist(file: File, builder: Builder) -> list[Graph]:
    lines = numbered_lines(file, ("#",))
    if re.search(rb"(?m)\{.*\}$", file.data[:20_000]):
        return [_multiline(file, lines)]
    body = b"\n".join(x for x in file.data[:20_000].split(b"\n") if not x.startswith(b"#"))
    mark = next((x for x in "\t;,|" if x.encode() in body), r"\s+")
    separator = r"[\s:,;]+" if _has_colons(file) else mark.replace("|", r"\|")
    rows = (re.split(separator, line) for _, line in lines)
    builder.declare_layer(file.stem)
    add_neighbours(((row[0], file.stem, row[1:]) for row in rows), builder)
    builder.report.found(file.title, "an adjacency list")
    return []


def _multiline(file: File, lines: Iterator[tuple[int, str]]) -> Graph:
    graph, node = Graph(file, "a networkx adjacency list"), None
    for number, line in lines:
        if (edge := re.fullmatch(r"([^{]+)[\s,;|]\{(.*)\}", line)) and node is not None:
            graph.add_edge(node, edge[1], None, printed_attributes(edge[2]))
        elif heading := re.fullmatch(r"(.+)[\s,;|]\d+", line):
            graph.add_node(node := heading[1], {})
        else:
            raise bad_line(file, number, line, "a node and its degree, or a neighbour and {...}")
    return graph
