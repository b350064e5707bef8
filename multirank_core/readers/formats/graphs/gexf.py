"""What GEXF adds to an edge: fields on its tag, and the times at which it exists.

An edge may have a `timestamp` or a `start`, a list of `timestamps` or `intervals`, or <spell>
elements with either. Each such time becomes a row, and an interval counts at its start. The rows
share the edge's weight, unless the weight itself is given for each time.
"""

import re

from multirank_core.readers.cells import is_number
from multirank_core.readers.formats.graphs.graph import Attributes

_DIRECTIONS = ("directed", "undirected", "mutual")


def start_of(tag: Attributes) -> str:
    """Return the time at which an element starts, or nothing if it has none."""
    start = tag.get("timestamp") or tag.get("start") or tag.get("startopen") or ""
    return "" if "inf" in start.lower() else start.strip()


def edge_rows(
    tag: Attributes, values: Attributes, spells: list[str], timed_weights: list[tuple[str, str]]
) -> list[Attributes]:
    """Return the attributes of each row of one edge. `timed_weights` has (start, weight) pairs."""
    values = _with_tag_fields(tag, values)
    if "time" in values:  # the file's own attribute says more than how long the edge is drawn
        return [values]
    if timed_weights:
        return [values | {"time": start, "weight": weight} for start, weight in timed_weights]
    starts = spells or _listed_starts(tag) or [start_of(tag)]
    if starts == [""]:
        return [values]
    if len(starts) > 1 and is_number(weight := values.get("weight", "")):
        values["weight"] = repr(float(weight.replace(",", ".")) / len(starts))
    return [values | {"time": start} for start in starts]


def _listed_starts(tag: Attributes) -> list[str]:
    """Return the times in timestamps="<[1, 5]>", or the starts in intervals="<[1, 2]; [5, 7]>"."""
    if "timestamps" in tag:
        return [time for time in re.split(r"[<>\[\],;\s]+", tag["timestamps"]) if time]
    starts = re.findall(r"[\[(]\s*([^,\])]*),", tag.get("intervals", ""))
    return [start_of({"start": start}) for start in starts]


def _with_tag_fields(tag: Attributes, given: Attributes) -> Attributes:
    values = {name: tag[name] for name in ("label", "kind") if tag.get(name)} | given
    if tag.get("type", "mutual") not in _DIRECTIONS:  # networkx puts an attribute called type here
        values["type"] = tag["type"]
    # Gephi may write the weight both on the tag and as an attribute called Weight.
    twin = next((title for title in values if title.lower() == "weight"), None)
    if twin:
        values["weight"] = values.pop(twin)
    if tag.get("weight"):
        values["weight"] = tag["weight"]
    return values
