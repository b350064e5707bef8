"""GML: `key value` pairs, where a value is a number, a "string" or a [ list ] of more pairs.

networkx's parser is not used: it refuses keys such as graph-tool's `_pos`, and parallel edges
without a `multigraph` flag, both of which published files have.
"""

import re

from multirank_core._support import limits, phrases
from multirank_core._support.progress import checkpoint
from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.formats.lines import unescape

_OPENING = re.compile(rb'(?m)^(Creator\s*"[^"]*"\s*(Version\s*\S+)?)?[ \t]*graph\s*\[')
_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')

# The lists whose ] has not come yet, each with its key. The first stands for the file itself.
OpenLists = list[tuple[str, Attributes]]


def is_gml(file: File) -> bool:
    """Return whether a line near the start opens a graph."""
    return bool(_OPENING.search(file.data[:20_000]))


def read_gml(file: File, _: Builder) -> list[Graph]:
    """Return the graphs in a file."""
    graphs = [Graph(file, "GML")]  # the last is being read
    open_lists: OpenLists = [("", {})]
    key = None  # that is waiting for its value
    for count, match in enumerate(_TOKEN.finditer(file.data.decode())):
        token = match[0]
        if count % 500_000 == 0:
            checkpoint(match.start(), len(match.string))
        if token.startswith("#"):
            continue
        if token == "]" and key is None and len(open_lists) > 1:
            _close_list(open_lists, graphs, file)
        elif token in ("]", '"') or (key is None and not token.isidentifier()):
            line = match.string.count("\n", 0, match.start()) + 1
            raise _malformed(file, f"{phrases.quote(token)} on line {line:,} is out of place")
        elif key is None:
            key = token
        elif token == "[":
            open_lists.append((key, {}))
            remedy = "Export a flat graph."
            limits.check("levels of GML", len(open_lists), limits.MARKUP_DEPTH, remedy)
            key = None
        else:
            open_lists[-1][1][key] = unescape(token.strip('"'))
            key = None
    if len(open_lists) > 1 or len(graphs) == 1:
        raise _malformed(file, "it ends before its last ]")
    return graphs[:-1]


def _close_list(open_lists: OpenLists, graphs: list[Graph], file: File) -> None:
    """Use the innermost list: as a graph, as a node or an edge in it, or as a detail of those."""
    kind, attributes = open_lists.pop()
    graph, depth = graphs[-1], len(open_lists)
    if depth == 1 and kind == "graph":
        graph.directed = attributes.get("directed") == "1"
        graph.name = attributes.get("name") or attributes.get("label", "")
        limits.check_size(0, len(graphs))
        graphs.append(Graph(file, "GML"))
    elif depth == 2 and kind == "edge":
        graph.add_edge(attributes.pop("source", ""), attributes.pop("target", ""), None, attributes)
    elif depth == 2 and kind == "node":
        if attributes.get("isGroup") == "1":
            graph.unread.add("groups of nodes")
        else:
            graph.add_node(attributes.pop("id", ""), attributes)
    elif depth == 3:
        graph.unread.add(kind)
        if kind == "LabelGraphics" and "text" in attributes:  # as yEd writes a label
            open_lists[-1][1].setdefault("label", attributes["text"])


def _malformed(file: File, reason: str) -> ReadingError:
    return ReadingError(f"{file.quoted} is not valid GML: {reason}.", "Export it again.")
