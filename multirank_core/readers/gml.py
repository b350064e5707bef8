"""GML: `key value` pairs, where a value is a number, a "string" or a [ list ] of more pairs.

networkx's parser is not used: it refuses keys such as graph-tool's `_pos`, and parallel edges
without a `multigraph` flag, both of which published files have.
"""

import html
import re

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError
from multirank_core.readers.files import File
from multirank_core.readers.graph import Attributes, Graph

_OPENING = re.compile(rb'(?m)^(Creator\s*"[^"]*"\s*(Version\s*\S+)?)?[ \t]*graph\s*\[')
_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')


def is_gml(file: File) -> bool:
    return bool(_OPENING.search(file.data[:20_000]))


def read_gml(file: File) -> Graph:
    graph = Graph("GML")
    edges: list[Attributes] = []
    open_lists: list[tuple[str, Attributes]] = [("", {})]
    key, directed = None, False
    for match in _TOKEN.finditer(file.data.decode()):
        token = match[0]
        if token.startswith("#"):
            continue
        if token == "]" and key is None and len(open_lists) > 1:
            kind, attributes = open_lists.pop()
            if kind == "graph":
                directed = attributes.get("directed") == "1"
            elif kind == "node" and len(open_lists) == 2:
                graph.nodes[attributes.pop("id", "")] = attributes
            elif kind == "edge" and len(open_lists) == 2:
                edges.append(attributes)
        elif token in ("]", '"') or (key is None and not token.isidentifier()):
            line = match.string.count("\n", 0, match.start()) + 1
            raise _malformed(file, f"{phrases.quote(token)} on line {line:,} is out of place")
        elif key is None:
            key = token
        elif token == "[":
            open_lists.append((key, {}))
            limits.check(
                "levels of GML", len(open_lists), limits.MARKUP_DEPTH, "Export a flat graph."
            )
            key = None
        else:
            open_lists[-1][1][key] = html.unescape(token.strip('"'))
            key = None
    if len(open_lists) > 1:
        raise _malformed(file, "it ends before its last ]")
    for edge in edges:
        graph.add_edge(edge.pop("source", ""), edge.pop("target", ""), directed, edge)
    return graph


def _malformed(file: File, reason: str) -> InputError:
    return InputError(f"{phrases.quote(file.name)} is not valid GML: {reason}. Export it again.")
