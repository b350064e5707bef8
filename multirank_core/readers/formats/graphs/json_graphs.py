"""Graphs in JSON: node-link (networkx, d3, vis, JGF, graphology), and Cytoscape's."""

import json
from typing import Any

from multirank_core._support import limits, phrases
from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder
from multirank_core.readers.files import File, is_saved_analysis
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.formats.tabular.json_tables import are_all, as_cell, as_table, flattened
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import matches
from multirank_core.readers.text import ForeignFileError

_EDGE_LISTS = ("edges", "links", "adjacency")
_DEEPEST = 2  # how far inside the document a graph is looked for

Stored = dict[str, Any]  # one graph, as the document has it
Edge = tuple[str, str, Attributes]


def is_json(file: File) -> bool:
    """Return whether a file starts as an object does, or as a list of objects or lists."""
    return file.starts(rb'\s*(\{\s*("|\}\s*$)|\[\s*[{\[])')


def read_json(file: File, _: Builder) -> list[Graph] | list[Table]:
    """Return the graphs in a document, or else its table."""
    if is_saved_analysis(file.data):
        raise ReadingError(
            f"{file.quoted} is a saved analysis.",
            "Give it alone, to the Data page or the multirank command.",
        )
    document = _parsed(file)
    if found := _graphs_in(document, name="", depth=0):
        return [_graph(file, name, stored) for name, stored in found]
    if table := as_table(file, document):
        return [table]
    reason = "it is JSON with neither nodes and edges nor a table"
    raise ForeignFileError(file.name, reason, "Save it as node-link JSON, or as CSV.")


def _parsed(file: File) -> Any:
    # Parsed JSON takes up to 30 times its size, so its values are counted first.
    n_values = sum(map(file.data.count, (b",", b"[", b"{")))
    limits.check(f"values in {file.quoted}", n_values, limits.LOOSE_VALUES, "Use CSV.")
    try:
        return _document_or_lines(file.data.decode())
    except (ValueError, RecursionError) as error:
        detail = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)[:80]
        cause = f"{file.quoted} is not valid JSON ({detail})."
        raise ReadingError(cause, "Export it again.") from None


def _document_or_lines(text: str) -> Any:
    """Parse one document, or else a list with a document from each line."""
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
        return [json.loads(line) for line in text.split("\n") if line.strip()]


def _graphs_in(value: Any, name: str, depth: int) -> list[tuple[str, Stored]]:
    """Return the graphs with their names. They may be wrapped, listed, or stored by layer."""
    if isinstance(value, dict):
        value = value | _cytoscape_elements(value.get("elements"))
        if any(isinstance(value.get(key), list) for key in _EDGE_LISTS):
            return [(name, value)]
        if _is_dict_of_dicts(value):
            return [(name, _from_dict_of_dicts(value))]
    if depth == _DEEPEST or not isinstance(value, dict | list):
        return []
    inner = value.items() if isinstance(value, dict) else (("", item) for item in value)
    return [graph for key, item in inner for graph in _graphs_in(item, key, depth + 1)]


def _cytoscape_elements(elements: Any) -> Stored:
    """Return the nodes and the edges, which Cytoscape.js may keep in one list."""
    if not isinstance(elements, list):
        return elements if isinstance(elements, dict) else {}
    parted: Stored = {"nodes": [], "edges": []}
    for element in elements:
        parted["edges" if "source" in flattened(element, set()) else "nodes"].append(element)
    return parted


def _is_dict_of_dicts(value: Stored) -> bool:
    """Return whether it nests a node, a neighbour and their edge's attributes, as networkx does."""
    rows = value.values()
    if not are_all(rows, dict) or not any(rows):
        return False
    entries = (entry for row in rows for entry in row.items())
    return all(node in value and isinstance(attributes, dict) for node, attributes in entries)


def _from_dict_of_dicts(neighbours: Stored) -> Stored:
    entries = [
        (source, target, attributes)
        for source, row in neighbours.items()
        for target, attributes in row.items()
    ]
    links = [own | {"source": source, "target": target} for source, target, own in entries]
    is_mirrored = all(neighbours[target].get(source) == own for source, target, own in entries)
    return {"nodes": list(neighbours), "links": links, "directed": not is_mirrored}


def _graph(file: File, name: str, stored: Stored) -> Graph:
    about = flattened(stored.get("graph"), set()) | flattened(stored, set())
    graph = Graph(file, "JSON", as_cell(name) or about.get("name") or about.get("label", ""))
    if isinstance(stored.get("directed"), bool):
        graph.directed = stored["directed"]
    nodes = _nodes(stored, graph.unread)
    keys = ("id", "key", "name", "label") if nodes else ()
    key = next((key for key in keys if all(key in node for node in nodes)), "")
    places = [str(place) for place in range(len(nodes))]
    ids = [node[key] for node in nodes] if key else places
    edges = [_edge(file, item, graph.unread) for item in _edge_items(stored, ids)]

    # d3 refers to a node by its place in the list.
    ends = {end for source, target, _ in edges for end in (source, target)}
    are_ids = key in ("id", "key", "name") and ends <= set(ids)
    are_places = ends <= set(places) and not are_ids
    has_namesakes = len(set(ids)) < len(ids)
    for place, node, attributes in zip(places, ids, nodes, strict=True):
        if key in ("id", "key"):
            del attributes[key]
        if attributes.get("value") == node:  # as networkx fills Cytoscape's fields
            del attributes["value"]
        graph.add_node(place if are_places and has_namesakes else node, attributes)
    id_of = dict(zip(places, ids, strict=True)) if are_places and not has_namesakes else {}
    for source, target, attributes in edges:
        is_arc = {"True": True, "False": False}.get(attributes.pop("directed", ""))
        graph.add_edge(id_of.get(source, source), id_of.get(target, target), is_arc, attributes)
    return graph


def _nodes(stored: Stored, unread: set[str]) -> list[Attributes]:
    listed = stored.get("nodes", stored.get("vertices", []))
    if isinstance(listed, dict):  # by id
        entries = listed.items()
        listed = [{"id": key} | (node if isinstance(node, dict) else {}) for key, node in entries]
    return [flattened(node, unread) for node in listed] if isinstance(listed, list) else []


def _edge_items(stored: Stored, ids: list[str]) -> list[Any]:
    """Return the edges as the document has them, or made from its list of neighbours by node."""
    key = next(key for key in _EDGE_LISTS if isinstance(stored.get(key), list))
    if key != "adjacency":
        return list(stored[key])
    items = []
    for node, neighbours in zip(ids, stored[key], strict=False):
        for neighbour in neighbours if isinstance(neighbours, list) else ():
            if isinstance(neighbour, dict):
                attributes = dict(neighbour)
                items.append({"source": node, "target": attributes.pop("id", None)} | attributes)
    return items


def _edge(file: File, item: Any, unread: set[str]) -> Edge:
    if isinstance(item, list) and len(item) in (2, 3):
        source, target, *rest = item
        item = {"source": source, "target": target}
        if rest:
            item = (rest[0] if isinstance(rest[0], dict) else {"weight": rest[0]}) | item
    attributes = flattened(item, unread)
    titles = list(attributes)

    def take(role: str) -> str:
        fitting = (
            [role]
            if role in attributes
            else [titles[position] for position in matches(titles, role)]
        )
        if not fitting:
            raise ReadingError(
                f"In {file.quoted}, the edge {phrases.quote(as_cell(item))} has no source or no "
                "target.",
                "Give each edge both.",
            )
        return attributes.pop(fitting[0])

    return take("source"), take("target"), attributes
