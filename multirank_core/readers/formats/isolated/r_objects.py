"""An R file as one JSON line. Only data is passed on: functions and calls become null."""

import json
import sys
from typing import Any

from rdata.parser import CharFlags, RObjectType, parse_data

_VECTORS = (RObjectType.LGL, RObjectType.INT, RObjectType.REAL)


def main() -> None:
    """Read the file from standard input, and print its objects by name."""
    data = sys.stdin.buffer.read()
    is_workspace = data.startswith(b"RD")
    stored = parse_data(data, extension=".rda" if is_workspace else ".rds").object
    print(json.dumps(_pairs(stored) if is_workspace else {"": _plain(stored)}))


def _resolved(item: Any) -> Any:
    return item.referenced_object if item.info.type == RObjectType.REF else item


def _string(item: Any) -> str | None:
    item = _resolved(item)
    if item.info.type == RObjectType.SYM:
        item = item.value
    if item.value is None:
        return None
    is_latin = item.info.gp & CharFlags.LATIN1
    try:
        return str(item.value.decode("latin-1" if is_latin else "utf-8"))
    except UnicodeError:
        return str(item.value.decode("cp1252", errors="replace"))


def _pairs(item: Any) -> dict[str | None, Any]:
    """Return a pairlist, which is a chain of tagged values, as a dictionary."""
    pairs = {}
    while item is not None and item.info.type == RObjectType.LIST:
        if item.tag is not None:
            pairs[_string(item.tag)] = _plain(item.value[0])
        item = item.value[1]
    return pairs


def _plain(item: Any) -> Any:
    """Return an object's kind, values and attributes, or None if it holds no data."""
    kind = item.info.type
    if kind in _VECTORS:
        about = "logical" if kind == RObjectType.LGL else "numbers"
        values = item.value.tolist()
    elif kind == RObjectType.STR:
        about, values = "text", list(map(_string, item.value))
    elif kind == RObjectType.VEC:
        about, values = "list", list(map(_plain, item.value))
    elif kind == RObjectType.S4:
        about, values = "slots", []
    else:
        return None
    return {"kind": about, "values": values, "attributes": _pairs(item.attributes)}


if __name__ == "__main__":
    main()
