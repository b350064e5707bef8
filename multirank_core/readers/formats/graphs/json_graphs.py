"""JSON: node-link graphs (networkx, d3, vis, JGF, graphology), Cytoscape's, and pandas' tables."""

import json
from dataclasses import replace
from typing import Any

from multirank_core._support import limits, phrases
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import as_text
from multirank_core.readers.files import File, is_saved_analysis
from multirank_core.readers.formats.graphs.graph import Attributes, Graph
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import matches
from multirank_core.readers.text import ForeignFileError

_EDGE_LISTS = ("edges", "links", "adjacency")
_WRAPPED = ("data", "attributes", "metadata", "properties")  # their entries are the attributes


def is_json(file: File) -> bool:
    return file.starts(rb'\s*(\{\s*("|\}\s*$)|\[\s*[{\[])')


def read_json(file: File, builder: Builder) -> list[Graph] | list[Table]:
    if is_saved_analysis(file.data):
        raise InputError(
            f"{file.quoted} is a saved analysis. Give it alone, to the Data page "
            "or the multirank command."
        )
    document = _parsed(file)
    if found := _graphs_in(document, "", 0):
        return [_graph(file, name, x) for name, x in found]
    if table := _table(file, document):
        return [table]
    reason = "it is JSON with neither nodes and edges nor a table"
    raise ForeignFileError(file.name, reason, "Save it as node-link JSON, or as CSV.")


def _parsed(file: File) -> Any:
    # Parsed JSON takes up to 30 times its size, so its values are counted first.
    values = sum(map(file.data.count, (b",", b"[", b"{")))
    limits.check(f"values in {file.quoted}", values, limits.LOOSE_VALUES, "Use CSV.")
    text = file.data.decode()
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return [json.loads(line) for line in text.split("\n") if line.strip()]
    except (ValueError, RecursionError) as error:
        detail = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)[:80]
        raise InputError(f"{file.quoted} is not valid JSON ({detail}). Export it again.") from None


def _graphs_in(value: Any, name: str, depth: int) -> list[tuple[str, dict[str, Any]]]:
    """Graphs may be wrapped, listed, or stored under the names of their layers."""
    if isinstance(value, dict):
        if isinstance(elements := value.get("elements"), list):  # Cytoscape.js, in one list
            edges = [x for x in elements if "source" in _flat(x, set())]
            nodes = [x for x in elements if "source" not in _flat(x, set())]
            elements = {"nodes": nodes, "edges": edges}
        if isinstance(elements, dict):
            value = value | elements
        if any(isinstance(value.get(key), list) for key in _EDGE_LISTS):
            return [(name, value)]
        if _is_dict_of_dicts(value):
            links = [x | {"source": u, "target": v} for u in value for v, x in value[u].items()]
            mirrored = all(value[v].get(u) == x for u, row in value.items() for v, x in row.items())
            return [(name, {"nodes": list(value), "links": links, "directed": not mirrored})]
    if depth == 2 or not isinstance(value, dict | list):
        return []
    inner = value.items() if isinstance(value, dict) else (("", item) for item in value)
    return [graph for key, item in inner for graph in _graphs_in(item, key, depth + 1)]


def _is_dict_of_dicts(value: dict[str, Any]) -> bool:
    """As networkx nests a node, its neighbour and their edge's attributes."""
    rows = value.values()
    if not _all(rows, dict) or not any(rows):
        return False
    return all(key in value and isinstance(x, dict) for row in rows for key, x in row.items())


def _flat(item: Any, unread: set[str]) -> Attributes:
    if not isinstance(item, dict):
        return {"id": _text(item)}
    flat: Attributes = {}
    for key, value in item.items():
        if key in _WRAPPED and isinstance(value, dict):
            flat = _flat(value, unread) | flat if key != "data" else flat | _flat(value, unread)
        elif isinstance(value, dict) and key in ("source", "target"):  # after d3's layout
            flat[key] = _text(value.get("id", value.get("index")))
        elif isinstance(value, dict | list) and key not in ("id", "source", "target"):
            unread.add(key)
        else:
            flat[_text(key)] = _text(value)
    return flat


def _text(value: Any) -> str:
    return as_text(value).encode(errors="replace").decode()  # JSON allows half a character


def _graph(file: File, name: str, stored: dict[str, Any]) -> Graph:
    about = _flat(stored.get("graph"), set()) | _flat(stored, set())
    graph = Graph(file, "JSON", _text(name) or about.get("name") or about.get("label", ""))
    if isinstance(stored.get("directed"), bool):
        graph.directed = stored["directed"]
    listed = stored.get("nodes", stored.get("vertices", []))
    if isinstance(listed, dict):
        listed = [{"id": key} | (x if isinstance(x, dict) else {}) for key, x in listed.items()]
    nodes = [_flat(node, graph.unread) for node in listed] if isinstance(listed, list) else []
    keys = (x for x in ("id", "key", "name", "label") if nodes and all(x in n for n in nodes))
    key = next(keys, "")
    ids = [node[key] if key else str(index) for index, node in enumerate(nodes)]
    items: list[Any] = next(stored[x] for x in _EDGE_LISTS if isinstance(stored.get(x), list))
    if items is stored.get("adjacency"):
        items = [
            {"source": node, "target": x.get("id")} | {k: v for k, v in x.items() if k != "id"}
            for node, neighbours in zip(ids, items, strict=False)
            for x in (neighbours if isinstance(neighbours, list) else ())
            if isinstance(x, dict)
        ]
    edges = [_edge(file, item, graph.unread) for item in items]
    ends = {end for edge in edges for end in edge[:2]}
    positions = {str(index): node for index, node in enumerate(ids)}
    # d3 refers to a node by its place in the list.
    by_place = ends <= set(positions) and (not ends <= set(ids) or key not in ("id", "key"))
    if by_place and key == "name" and ends <= set(ids):
        by_place = False
    for node, attributes in zip(ids, nodes, strict=True):
        if key in ("id", "key"):
            del attributes[key]
        if attributes.get("value") == node:  # as networkx fills Cytoscape's fields
            del attributes["value"]
        graph.add_node(node, attributes)
    if by_place and len(graph.nodes) < len(ids):  # namesakes, told apart only by their place
        graph.nodes, by_place = dict(zip(positions, nodes, strict=True)), False
    for source, target, attributes in edges:
        arc = {"True": True, "False": False}.get(attributes.pop("directed", ""))
        if by_place:
            source, target = positions[source], positions[target]
        graph.add_edge(source, target, arc, attributes)
    return graph


def _edge(file: File, item: Any, unread: set[str]) -> tuple[str, str, Attributes]:
    if isinstance(item, list) and len(item) in (2, 3):
        weight = dict(zip(["weight"], item[2:], strict=False))
        extra = item[2] if item[2:] and isinstance(item[2], dict) else weight
        item = extra | {"source": item[0], "target": item[1]}
    attributes = _flat(item, unread)
    titles = list(attributes)
    ends = [
        role if role in attributes else next((titles[j] for j in matches(titles, role)), None)
        for role in ("source", "target")
    ]
    if ends[0] is None or ends[1] is None:
        raise InputError(
            f"In {file.quoted}, the edge {phrases.quote(_text(item))} has no "
            "source or no target. Give each edge both."
        )
    return attributes.pop(ends[0]), attributes.pop(ends[1]), attributes


def _table(file: File, document: Any) -> Table | None:
    """In any of the orientations of `DataFrame.to_json`."""
    header, rows = None, document
    if isinstance(document, dict) and isinstance(document.get("data"), list):
        header, rows, index = document.get("columns"), document["data"], document.get("index")
        if isinstance(header, list) and isinstance(index, list) and _all(rows, list):
            header, rows = ["", *header], [[x, *row] for x, row in zip(index, rows, strict=False)]
    elif isinstance(document, dict) and _all(document.values(), dict):
        inner = list(dict.fromkeys(key for value in document.values() for key in value))
        check_shape(file.name, max(len(inner), len(document)), min(len(inner), len(document)))
        cells = [[key, *(value.get(x) for x in inner)] for key, value in document.items()]
        header, rows = ["", *inner], cells
        by_row = all(map(str.isdecimal, document)) and not all(map(str.isdecimal, inner))
        if not by_row:  # a column under each key
            header, *rows = map(list, zip(header, *cells, strict=True))
    elif isinstance(document, dict) and _all(document.values(), list):
        if len({len(x) for x in document.values()}) == 1 and matches(list(document), "source"):
            header, rows = list(document), [*map(list, zip(*document.values(), strict=True))]
        elif any(document.values()):
            rows = [[key, *value] for key, value in document.items()]
    if not isinstance(rows, list) or not rows:
        return None
    if _all(rows, dict):
        records = [_flat(row, set()) for row in rows]
        header = list(dict.fromkeys(key for record in records for key in record))
        check_shape(file.name, len(records), len(header))
        rows = [[record.get(key) for key in header] for record in records]
    if not _all(rows, list) or any(isinstance(x, dict | list) for row in rows for x in row):
        return None
    titles = [*map(_text, header)] if isinstance(header, list) else None
    table = Table.from_rows(file.title, file.stem, titles, ([*map(_text, row)] for row in rows))
    return replace(table, form="a table in JSON")


def _all(values: Any, kind: type) -> bool:
    return bool(values) and all(isinstance(value, kind) for value in values)
