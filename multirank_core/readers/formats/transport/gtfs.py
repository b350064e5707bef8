"""A GTFS feed, as one table of stops in order. Platforms count as their station.

A link's weight is its number of trips on an average day of service. A trip counts for the share of
those days on which its calendar runs, and for each of its departures in frequencies.txt.
"""

import datetime
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags
from multirank_core.errors import ReadingError
from multirank_core.readers.builder import Builder, distinct_labels
from multirank_core.readers.cells import Coded, is_number
from multirank_core.readers.files import File
from multirank_core.readers.formats.tabular.delimited import read_delimited
from multirank_core.readers.report import Choice, Doubt, Report
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import plain
from multirank_core.readers.text import as_utf8

_USED = ("stop_times", "trips", "routes", "stops", "frequencies", "calendar", "calendar_dates")
# The specification's other files. In a feed, no other .txt file is read either.
_OTHERS = re.compile(
    r"(agency|fare|feed_info|shapes|transfers|pathways|levels|translations|attributions|areas"
    r"|stop_areas|networks|route_networks|timeframes|rider_categories|location|booking_rules).*"
)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MOST_DAYS = 3660  # of a calendar; feeds that never expire give an end date far in the future
_BASIC = ("tram", "metro", "rail", "bus", "ferry", "cable tram", "aerial lift", "funicular")
_MODES = dict(enumerate(_BASIC)) | {11: "trolleybus", 12: "monorail"}
# The extended route types come in hundreds.
_EXTENDED = {1: "rail", 2: "coach", 4: "metro", 7: "bus", 8: "trolleybus", 9: "tram", 10: "ferry"}


class _Feed:
    """The tables of a feed, by their files' names without the ending."""

    def __init__(self, tables: dict[str, Table]) -> None:
        self.tables = tables

    def has(self, part: str, title: str) -> bool:
        """Say whether a file has a column, whatever the case and spacing of its title."""
        return part in self.tables and plain(title) in map(plain, self.tables[part].titles)

    def rows(self, part: str, *titles: str) -> Iterator[tuple[str, ...]]:
        """Yield the cells under these titles, which are required. An absent file has no rows."""
        table = self.tables.get(part)
        if table is not None and len(table):
            columns = [table.cells(table.position("field", title)) for title in titles]
            yield from (row for row in zip(*columns, strict=True) if any(row))

    def lookup(self, part: str, key: str, *titles: str) -> dict[str, str]:
        """Return each id's first value under these optional titles, or else the id itself."""
        rows = self.rows(part, key, *(title for title in titles if self.has(part, title)))
        return {own: next(filter(None, values), own) for own, *values in rows}

    def refusal(self, part: str, cell: str, expected: str) -> ReadingError:
        return ReadingError(
            f"In {self.tables[part].quoted}, {phrases.quote(cell)} is not {expected}.",
            "Correct it.",
        )


def take_feed(files: list[File], builder: Builder) -> list[Table]:
    """Take the files of a feed out of `files`, and return its table. Without a feed, do nothing."""
    if not {"stop_times", "trips"} <= {file.stem for file in files}:
        return []
    feed, report = _take_files(files, builder), builder.report
    times = feed.tables["stop_times"]
    builder.start(times.name)
    trips, stops, order = (
        times.coded(times.position("field", title))
        for title in ("trip_id", "stop_id", "stop_sequence")
    )
    route_of = feed.lookup("trips", "trip_id", "route_id")
    if not feed.has("trips", "route_id"):
        report.note("trips.txt has no route_id, so each trip counts as a route of its own.")
    counts = _daily_trips(feed, report)
    kept = _running_rows(trips, route_of, counts, report)
    trips, stops, order = trips.rows(kept), stops.rows(kept), order.rows(kept)

    stations = stops.renamed(_stations(feed))
    names = feed.lookup("stops", "stop_id", "stop_name")
    served = set(stations.text().unique().to_pylist())
    labels = distinct_labels((pair for pair in names.items() if pair[0] in served), report)
    _add_coordinates(feed, labels, builder)
    routes = trips.renamed(route_of)
    lines = feed.lookup("routes", "route_id", "route_short_name", "route_long_name")
    types = feed.lookup("routes", "route_id", "route_type")
    modes = {route: _mode(route_type) for route, route_type in types.items()}
    columns = {
        "route": routes.renamed(distinct_labels(lines.items(), report)),
        "mode": routes.renamed(modes),
        "trip_id": trips,
        "stop": stations.renamed(labels),
        "stop_name": stations.renamed(names),
        "stop_sequence": order,
        "daily_trips": trips.renamed({trip: repr(count) for trip, count in counts.items()}),
    }
    if len(set(modes.values())) > 1 and builder.options.for_table(times.name).layer is None:
        fact = f"Each route is a layer. The modes are {phrases.listing(sorted({*modes.values()}))}."
        by_mode = Choice("a layer for each mode", {"layer": 1})
        report.offers.append(Doubt(fact, (by_mode,), times.name, "layer", (1,)))
    cells = [pa.chunked_array([column.text()]) for column in columns.values()]
    table = Table(times.name, "transit", [*columns], cells, "a GTFS feed", shape="routes")
    fixed = {"weight": "daily_trips", "time": False, "unknown": False}
    return [replace(table, fixed=fixed, text_columns=frozenset(["stop"]))]


def _take_files(files: list[File], builder: Builder) -> _Feed:
    tables, report = {}, builder.report
    for file in list(files):
        is_of_feed = file.stem in _USED or file.suffix == ".txt" or _OTHERS.fullmatch(file.stem)
        is_stated = file.stem not in _USED and file.title in builder.options.tables
        if not is_of_feed or is_stated:
            continue
        files.remove(file)
        builder.start(file.title)
        report.found(file.title, "part of a GTFS feed")
        is_optional = file.stem not in _USED[:2]
        if file.stem not in _USED:
            report.skip(file.title, "in a GTFS feed, it says nothing about stops or trips")
        elif file.stem in tables:
            report.skip(file.title, "one GTFS feed is read at a time")
        elif is_optional and builder.options.only_for_table(file.title).shape == "skip":
            report.skip(file.title, "you chose so")
        else:
            text = replace(file, data=as_utf8(file, builder.options, report))
            tables[file.stem] = read_delimited(text, builder.options, report).headed
    return _Feed(tables)


def _running_rows(
    trips: Coded, route_of: dict[str, str], counts: dict[str, float], report: Report
) -> Flags:
    """Return for each stop time whether its trip is known and runs, and account for the others."""
    ids = trips.values.to_pylist()
    unknown = sorted({trip for trip in ids if trip and trip not in route_of})
    if unknown:
        listed = phrases.listing(unknown, 4)
        report.set_aside(f"trips that are missing from trips.txt, and so have no route: {listed}")
    idle = {trip for trip in ids if counts.get(trip) == 0}
    report.count_aside(len(idle), "trips that run on no day of the calendar")
    return np.array([counts.get(trip, 0) > 0 for trip in ids], bool)[trips.codes]


def _daily_trips(feed: _Feed, report: Report) -> dict[str, float]:
    """Return how often each trip runs on an average day on which any does."""
    departures: Counter[str] = Counter()
    fields = "trip_id", "start_time", "end_time", "headway_secs"
    for trip, start, end, headway in feed.rows("frequencies", *fields):
        if not re.fullmatch(r"[1-9]\d{0,8}(\.0*)?", headway):
            raise feed.refusal("frequencies", headway, "a number of seconds between departures")
        # The end time itself has no departure.
        duration = _seconds(feed, end) - _seconds(feed, start)
        departures[trip] += max(math.ceil(duration / float(headway)), 1)

    service_of = feed.lookup("trips", "trip_id", "service_id")
    try:
        days = _service_days(feed)
    except ReadingError as error:  # the links are still right without it
        report.set_aside(f"the calendars. {error.cause.removesuffix('.')}")
        days = {}
    services = set(service_of.values())
    n_days = len(set().union(*(days.get(service, ()) for service in services)))
    shares = {service: len(own) / n_days for service, own in days.items()} if n_days else {}
    if n_days:
        report.note(f"A weight is the number of trips on an average day of service, of {n_days:,}.")
    else:
        report.note("A weight is the number of trips. No calendar says on which days they run.")
    if n_days and (unlisted := sorted(services - set(days))):
        listed = phrases.listing(unlisted, 4)
        report.note(f"Services that no calendar lists count as running every day: {listed}.")
    return {
        trip: departures.get(trip, 1) * shares.get(service, 1)
        for trip, service in service_of.items()
    }


def _service_days(feed: _Feed) -> dict[str, set[int]]:
    """Return the days on which each service runs, as ordinals of dates."""
    days: dict[str, set[int]] = {}
    weekly = feed.rows("calendar", "service_id", "start_date", "end_date", *_WEEKDAYS)
    for service, start, end, *runs in weekly:
        first, last = _day(feed, "calendar", start), _day(feed, "calendar", end)
        span = range(first, min(last + 1, first + _MOST_DAYS))
        # The first ordinal is a Monday.
        days.setdefault(service, set()).update(day for day in span if runs[(day - 1) % 7] == "1")
    exceptions = feed.rows("calendar_dates", "service_id", "date", "exception_type")
    for service, date, kind in exceptions:
        own, day = days.setdefault(service, set()), _day(feed, "calendar_dates", date)
        if kind == "1":
            own.add(day)
        else:
            own.discard(day)
    return days


def _day(feed: _Feed, part: str, cell: str) -> int:
    try:
        return datetime.date.fromisoformat(cell).toordinal()
    except ValueError:
        raise feed.refusal(part, cell, "a date such as 20210314") from None


def _seconds(feed: _Feed, clock: str) -> int:
    """Return the seconds since the day of service began, whose hours may run past 24."""
    if not (match := re.fullmatch(r"(\d{1,3}):(\d\d)(?::(\d\d))?", clock)):
        raise feed.refusal("frequencies", clock, "a time such as 06:30:00")
    hours, minutes, seconds = map(int, match.groups("0"))
    return 3600 * hours + 60 * minutes + seconds


def _stations(feed: _Feed) -> dict[str, str]:
    """Return each stop's station. A boarding area lies in a platform, and that in a station."""
    parents = feed.lookup("stops", "stop_id", "parent_station")
    return {stop: parents.get(parent, parent) for stop, parent in parents.items()}


def _add_coordinates(feed: _Feed, labels: dict[str, str], builder: Builder) -> None:
    if not (feed.has("stops", "stop_lat") and feed.has("stops", "stop_lon")):
        return
    places = {
        labels[stop]: [float(cell.replace(",", ".")) for cell in place]
        for stop, *place in feed.rows("stops", "stop_id", "stop_lat", "stop_lon")
        if stop in labels and all(map(is_number, place))
    }
    builder.add_nodes(list(places), pd.DataFrame(list(places.values()), columns=["lat", "lon"]))


def _mode(route_type: str) -> str:
    number = int(route_type) if route_type.isdecimal() and len(route_type) < 5 else -1
    return _MODES.get(number) or _EXTENDED.get(number // 100, f"type {route_type}")
