"""GML: `key value` pairs, where a value is a number, a "string" or a [ list ] of more pairs.

networkx's parser is not used: it refuses keys such as graph-tool's `_pos`, and parallel edges
without a `multigraph` flag, both of which published files have.
"""

import re

from multirank_core._support import limits, phrases
from multirank_core._support.progress import checkpoint
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.formats.lines import unescape

_OPENING = re.compile(rb'(?m)^(Creator\s*"[^"]*"\s*(Version\s*\S+)?)?[ \t]*graph\s*\[')
_FLATTEN = "Export a flat graph."
_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')


def is_gml(file: File) -> bool:
    return bool(_OPENING.search(file.data[:20_000]))


def read_gml(file: File, builder: Builder) -> list[Graph]:
    graphs = [Graph(file, "GML")]  # the last is being read
    open_lists: list[tuple[str, Attributes]] = [("", {})]
    key = None
    for count, match in enumerate(_TOKEN.finditer(file.data.decode())):
        token = match[0]
        if count % 500_000 == 0:
            checkpoint(match.start(), len(match.string))
        if token.startswith("#"):
            continue
        if token == "]" and key is None and len(open_lists) > 1:
            kind, attributes = open_lists.pop()
            if kind == "graph" and len(open_lists) == 1:
                graphs[-1].directed = attributes.get("directed") == "1"
                graphs[-1].name = attributes.get("name") or attributes.get("label", "")
                graphs.append(Graph(file, "GML"))
                limits.check_size(0, len(graphs) - 1)
            elif len(open_lists) == 2:
                _add(graphs[-1], kind, attributes)
            elif len(open_lists) == 3:
                graphs[-1].unread.add(kind)
                if kind == "LabelGraphics" and "text" in attributes:  # as yEd writes a label
                    open_lists[-1][1].setdefault("label", attributes["text"])
        elif token in ("]", '"') or (key is None and not token.isidentifier()):
            line = match.string.count("\n", 0, match.start()) + 1
            raise _malformed(file, f"{phrases.quote(token)} on line {line:,} is out of place")
        elif key is None:
            key = token
        elif token == "[":
            open_lists.append((key, {}))
            limits.check("levels of GML", len(open_lists), limits.MARKUP_DEPTH, _FLATTEN)
            key = None
        else:
            open_lists[-1][1][key] = unescape(token.strip('"'))
            key = None
    if len(open_lists) > 1 or len(graphs) == 1:
        raise _malformed(file, "it ends before its last ]")
    return graphs[:-1]


def _add(graph: Graph, kind: str, attributes: Attributes) -> None:
    if kind == "edge":
        graph.add_edge(attributes.pop("source", ""), attributes.pop("target", ""), None, attributes)
    elif kind == "node" and attributes.get("isGroup") != "1":
        graph.add_node(attributes.pop("id", ""), attributes)
    elif kind == "node":
        graph.unread.add("groups of nodes")


def _malformed(file: File, reason: str) -> InputError:
    return InputError(f"{file.quoted} is not valid GML: {reason}. Export it again.")
