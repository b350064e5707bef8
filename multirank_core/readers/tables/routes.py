"""Stops in order. Each is joined to the next of its trip, and the weight counts the trips."""

import numpy as np

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.options import Options
from multirank_core.readers.tables import memberships
from multirank_core.readers.tables.edge_list import account_for_columns, layers_of
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import candidates, names_edges

_WORDS = {"member": "stop", "order": "order", "layer": "route", "group": "trip", "time": ""}


def propose(table: Table, options: Options) -> list[Reading]:
    if table.is_graph or not len(table):
        return []
    table = table.headless if options.header is False else table.headed
    roles = memberships.find_roles(table, options, _WORDS)
    sure = "order" in roles and not names_edges(table.titles)
    if "member" not in roles or not (sure or options.shape == "routes"):
        return []
    columns = () if "order" in roles else memberships.member_columns(table, roles["member"])
    return [Reading("routes", 7, table, roles, columns)]


def read_routes(reading: Reading, builder: Builder) -> None:
    table, roles = reading.table, reading.roles
    rows, stops = memberships.listed_members(reading, builder)
    # A trip's number may be its own only within a route and a direction.
    parts = [roles[x] for x in ("layer", "group") if x in roles]
    if builder.options.for_table(table.name).group is None:
        parts += candidates(table.titles, "trip") + candidates(table.titles, "route")
    keys = [memberships.codes(table, j)[rows] for j in parts]
    in_rows = len(np.unique(rows)) < len(rows)  # a row lists a whole trip
    trips = rows if in_rows else memberships.numbered_by(0 * rows, *keys)
    places = table.numbers(roles["order"])[rows] if "order" in roles else np.arange(len(rows))
    order = np.lexsort((places, trips))
    onward = (np.diff(trips[order]) == 0) & (np.diff(stops.codes[order]) != 0)
    first, second = order[:-1][onward], order[1:][onward]
    if len(tied := second[~(places[first] < places[second])]):
        raise InputError(
            f"In {phrases.quote(table.name)}, {phrases.listing(table.row(rows[tied[0]]))} has no "
            "place of its own in the order. Number each trip's stops, and choose the column that "
            "tells the trips apart as the group."
        )
    times = account_for_columns(reading, np.ones(len(table), bool), builder, parts)
    builder.add_nodes(stops.text().unique())
    builder.report.note("Each stop is joined to the next. A weight is the number of trips.")
    ends, layers = stops.rows(np.concatenate([first, second])), layers_of(reading, None, builder)
    times = times and times._replace(values=times.values[rows[first]])
    builder.add(
        Edges(ends, layers.rows(rows[first]), np.ones(len(first)), times=times, derived=True)
    )
