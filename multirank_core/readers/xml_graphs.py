"""GraphML and GEXF, streamed. Entities are refused, never expanded.

networkx's readers are not used: they expand entities, refuse graphs with mixed directions, and
merge parallel edges that share an id, which is how many files hold their layers.
"""

import io
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException, ElementTree

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError
from multirank_core.readers.files import File
from multirank_core.readers.graph import Attributes, Graph

_DIRECTED = dict.fromkeys(("true", "1", "directed"), True)
_DIRECTED |= dict.fromkeys(("false", "0", "undirected", "mutual"), False)


def is_xml(file: File) -> bool:
    return bool(re.match(rb"\s*<(\?xml|!|(\w+:)?(graphml|gexf|html))", file.data[:1000], re.I))


def read_xml(file: File) -> Graph:
    elements = _elements(file)
    _, root, _ = next(elements)
    if root not in ("graphml", "gexf"):
        raise InputError(
            f"{phrases.quote(file.name)} is XML or HTML, but not GraphML or GEXF. "
            "Export the network in one of those, or as CSV."
        )
    graph = Graph("GraphML" if root == "graphml" else "GEXF")
    titles: dict[tuple[str, str], str] = {}
    defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
    directed, scope = False, "node"
    for event, tag, element in elements:
        if event == "start":
            if tag == "graph":
                directed = (
                    element.get("edgedefault") or element.get("defaultedgetype")
                ) == "directed"
            elif tag == "attributes":
                scope = element.get("class", "node")
        elif tag in ("key", "attribute"):
            owner = element.get("for", "all") if tag == "key" else scope
            title = element.get("attr.name") or element.get("title") or element.get("id", "")
            for kind in ("node", "edge", "graph") if owner == "all" else (owner,):
                titles[kind, element.get("id", "")] = title
                for child in element:
                    if _tag(child) == "default" and kind in defaults:
                        defaults[kind][title] = child.text or ""
        elif tag == "node":
            graph.nodes[element.get("id", "")] = defaults[tag] | _attributes(element, tag, titles)
            element.clear()
        elif tag == "edge":
            own = element.get("directed") or element.get("type")
            attributes = defaults[tag] | _attributes(element, tag, titles)
            if own and own not in _DIRECTED:  # networkx puts an attribute called type here
                attributes["type"] = own
            arc = _DIRECTED.get(own, directed)
            graph.add_edge(element.get("source", ""), element.get("target", ""), arc, attributes)
            element.clear()
        elif tag == "hyperedge":
            raise InputError(
                f"{phrases.quote(file.name)} has hyperedges. Export it with pairs only."
            )
        elif tag == "graph":
            graph.attributes = _attributes(element, tag, titles)
    return graph


def _attributes(element: Any, kind: str, titles: dict[tuple[str, str], str]) -> Attributes:
    found = {name: element.get(name) for name in ("label", "weight", "kind") if element.get(name)}
    for child in element:
        if _tag(child) == "data":
            key = child.get("key", "")
            if len(child) == 0:
                found[titles.get((kind, key), key)] = child.text or ""
            for part in child.iter():  # yEd keeps the label inside its drawing
                if _tag(part) == "NodeLabel" and (part.text or "").strip():
                    found["label"] = part.text
        elif _tag(child) == "attvalues":
            for value in child:
                key = value.get("for") or value.get("id", "")
                found[titles.get((kind, key), key)] = value.get("value", "")
    return found


def _tag(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def _elements(file: File) -> Iterator[tuple[str, str, Any]]:
    # The bytes are UTF-8 by now, whatever the declaration says.
    data = re.sub(rb"\A\s*<\?xml[^>]*\?>", b"", file.data, count=1)
    depth = 0
    try:
        for event, element in ElementTree.iterparse(io.BytesIO(data), ("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > limits.MARKUP_DEPTH:
                limits.check(
                    "levels of XML",
                    depth,
                    limits.MARKUP_DEPTH,
                    "Export the network as a flat graph.",
                )
            yield event, _tag(element), element
    except DefusedXmlException:
        raise InputError(
            f"{phrases.quote(file.name)} defines XML entities, which are never expanded. "
            "Remove its DOCTYPE, or export it again."
        ) from None
    except ParseError as error:
        raise InputError(
            f"{phrases.quote(file.name)} is not well-formed XML ({error}). Export it again."
        ) from None
