"""Tables in JSON, in any of the orientations of `DataFrame.to_json`, and JSON's values as cells."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from multirank_core.readers.cells import as_text
from multirank_core.readers.files import File
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import matches

_WRAPPERS = ("data", "attributes", "metadata", "properties")  # their entries are the attributes


def as_cell(value: Any) -> str:
    """Return a JSON value as text. JSON allows half a character, which becomes a question mark."""
    return as_text(value).encode(errors="replace").decode()


def are_all(values: Collection[Any], kind: type) -> bool:
    """Return whether there are values, and each is of this kind."""
    return bool(values) and all(isinstance(value, kind) for value in values)


def flattened(item: Any, unread: set[str]) -> dict[str, str]:
    """Return an object's single values as text. The keys of the others are added to `unread`."""
    if not isinstance(item, dict):
        return {"id": as_cell(item)}
    flat: dict[str, str] = {}
    for key, value in item.items():
        if key == "data" and isinstance(value, dict):  # Cytoscape has the real fields in there
            flat |= flattened(value, unread)
        elif key in _WRAPPERS and isinstance(value, dict):
            flat = flattened(value, unread) | flat
        elif key in ("source", "target") and isinstance(value, dict):  # after d3's layout
            flat[key] = as_cell(value.get("id", value.get("index")))
        elif key not in ("id", "source", "target") and isinstance(value, dict | list):
            unread.add(key)
        else:
            flat[as_cell(key)] = as_cell(value)
    return flat


def as_table(file: File, document: Any) -> Table | None:
    """Return the table that a document holds, or None if it holds none."""
    header, rows = _from_object(file, document) if isinstance(document, dict) else (None, document)
    if not isinstance(rows, list):
        return None
    if are_all(rows, dict):
        records = [flattened(row, set()) for row in rows]
        header = list(dict.fromkeys(key for record in records for key in record))
        check_shape(file.name, len(records), len(header))
        rows = [[record.get(key) for key in header] for record in records]
    if not are_all(rows, list):
        return None
    if any(isinstance(value, dict | list) for row in rows for value in row):
        return None
    titles = list(map(as_cell, header)) if isinstance(header, list) else None
    cells = (list(map(as_cell, row)) for row in rows)
    return replace(Table.from_rows(file.title, file.stem, titles, cells), form="a table in JSON")


def _from_object(file: File, document: dict[str, Any]) -> tuple[Any, Any]:
    """Return the header and the rows in an object. Either may turn out to be no list."""
    values = document.values()
    if isinstance(rows := document.get("data"), list):
        header, index = document.get("columns"), document.get("index")
        if isinstance(header, list) and isinstance(index, list) and are_all(rows, list):
            return ["", *header], [[key, *row] for key, row in zip(index, rows, strict=False)]
        return header, rows
    if are_all(values, dict):
        return _from_nested(file, document)
    if are_all(values, list):
        if len(set(map(len, values))) == 1 and matches(list(document), "source"):
            return list(document), _transposed(list(values))
        if any(values):  # each node's neighbours
            return None, [[key, *neighbours] for key, neighbours in document.items()]
    return None, None


def _from_nested(file: File, document: dict[str, Any]) -> tuple[Any, Any]:
    """Return the header and the rows of objects within an object, by row or by column."""
    inner = list(dict.fromkeys(key for value in document.values() for key in value))
    sizes = len(inner), len(document)
    check_shape(file.name, max(sizes), min(sizes))
    lines = [["", *inner]]
    lines += [[key, *map(value.get, inner)] for key, value in document.items()]
    is_by_row = all(map(str.isdecimal, document)) and not all(map(str.isdecimal, inner))
    header, *rows = lines if is_by_row else _transposed(lines)
    return header, rows


def _transposed(lines: list[list[Any]]) -> list[list[Any]]:
    return [list(line) for line in zip(*lines, strict=True)]
