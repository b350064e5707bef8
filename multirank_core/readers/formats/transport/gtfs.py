"""A GTFS feed, as one table of stops in order. Platforms count as their station."""

from collections.abc import Iterable
from dataclasses import replace

import pyarrow as pa

from multirank_core._support import phrases
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.files import File
from multirank_core.readers.formats.tabular.delimited import read_delimited
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.table import Table
from multirank_core.readers.text import as_utf8

_PARTS = ("stop_times", "trips", "routes", "stops")
_OTHERS = "agency calendar fare feed_info frequencies shapes transfers pathways levels translations"
_KEYS = ("trip_id", "stop_id", "stop_sequence")
_BASIC = ("tram", "metro", "rail", "bus", "ferry", "cable tram", "aerial lift", "funicular")
_MODES = dict(enumerate(_BASIC)) | {11: "trolleybus", 12: "monorail"}
_EXTENDED = {1: "rail", 2: "coach", 4: "metro", 7: "bus", 8: "trolleybus", 9: "tram", 10: "ferry"}


def take_feed(files: list[File], builder: Builder) -> list[Table]:
    """Takes the files of a feed out of `files`."""
    found, report = {x.stem: x for x in files if x.stem in _PARTS}, builder.report
    if not all(part in found for part in _PARTS[:2]):
        return []
    tables = {}
    for file in [x for x in files if x.stem.startswith((*_PARTS, *_OTHERS.split()))]:
        files.remove(file)
        report.found(file.title, "part of a GTFS feed")
        if file is found.get(file.stem):
            text = replace(file, data=as_utf8(file, builder.options, report))
            tables[file.stem] = read_delimited(text, builder.options, report).headed
        elif file.stem in _PARTS:
            report.skip(file.title, "one GTFS feed is read at a time")

    def lookup(part: str, key: str, titles: Iterable[str]) -> dict[str, str]:
        """From each id to its first value under these titles, or else to itself."""
        if (table := tables.get(part)) is None:
            return {}
        columns = [table.cells(table.titles.index(x)) for x in titles if x in table.titles]
        rows = zip(table.cells(table.position("id", key)), *columns, strict=True)
        return {key: next(filter(None, values), key) for key, *values in rows}

    times, stations = tables["stop_times"], lookup("stops", "stop_id", ["parent_station"])
    trip, stop, order = (times.coded(times.position("id", x)) for x in _KEYS)
    stop, route = stop.renamed(stations), trip.renamed(lookup("trips", "trip_id", ["route_id"]))
    served, names = set(stop.values.to_pylist()), lookup("stops", "stop_id", ["stop_name"])
    lines = lookup("routes", "route_id", ["route_short_name", "route_long_name"])
    modes = {key: _mode(x) for key, x in lookup("routes", "route_id", ["route_type"]).items()}
    columns = {
        "route": route.renamed(distinct_labels(lines.items(), report)),
        "mode": route.renamed(modes),
        "trip_id": trip,
        "stop": stop.renamed(distinct_labels((x for x in names.items() if x[0] in served), report)),
        "stop_name": stop.renamed(names),
        "stop_sequence": order,
    }
    if len(set(modes.values())) > 1 and builder.options.for_table(times.name).layer is None:
        fact = f"Each route is a layer. The modes are {phrases.listing(sorted({*modes.values()}))}."
        by_mode = Choice("a layer for each mode", {"layer": 1})
        report.offers.append(Doubt(fact, (by_mode,), times.name))
    cells = [pa.chunked_array([x.text()]) for x in columns.values()]
    return [Table(times.name, "transit", [*columns], cells, "a GTFS feed", shape="routes")]


def _mode(route_type: str) -> str:
    """The extended types come in hundreds."""
    number = int(route_type) if route_type.isdecimal() and len(route_type) < 5 else -1
    return _MODES.get(number) or _EXTENDED.get(number // 100, f"type {route_type}")
