"""Stops in order. Each is joined to the next of its trip, and the weight counts the trips."""

import numpy as np

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.multiplex.association import numbered_by
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.options import Options
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes import memberships
from multirank_core.readers.tables.shapes.edge_list import account_for_columns, layers_of
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import candidates, matches, names_edges

_WORDS = {"member": "stop", "order": "order", "layer": "route", "group": "trip"}


def propose(table: Table, options: Options) -> list[Reading]:
    titles = table.headed.titles
    sure = matches(titles, "order") and matches(titles, "stop") and not names_edges(titles)
    if not len(table) or not (sure or options.shape):
        return []
    return [memberships.as_stated("routes", table, options, _WORDS)]


def read_routes(reading: Reading, builder: Builder) -> None:
    table, roles = reading.table, reading.roles
    rows, stops = memberships.listed_members(reading, builder)
    parts = [roles[x] for x in ("layer", "group") if x in roles]
    if builder.options.for_table(table.name).group is None:  # a trip's number may recur
        parts += candidates(table.titles, "trip") + candidates(table.titles, "route")
    whole_trips = rows if len(np.unique(rows)) < len(rows) else 0 * rows  # where a row lists one
    trips = numbered_by(whole_trips, *(table.coded(j).unified().codes[rows] for j in parts))
    places = table.numbers(roles["order"])[rows] if "order" in roles else np.arange(len(rows))
    order = np.lexsort((places, trips))
    onward = (np.diff(trips[order]) == 0) & (np.diff(stops.codes[order]) != 0)
    first, second = order[:-1][onward], order[1:][onward]
    if len(tied := rows[second[~(places[first] < places[second])]]):
        raise InputError(
            f"In {table.quoted}, {phrases.listing(table.row(tied[0]))} has no place of its own in "
            "the order. Number each trip's stops, and choose the column of trips as the group."
        )
    times = account_for_columns(reading, np.ones(len(table), bool), builder, parts)
    times = times and times._replace(values=times.values[rows[first]])
    builder.report.note("Each stop is joined to the next. A weight is the number of trips.")
    layers = layers_of(reading, None, builder).rows(rows[first])
    ends = stops.rows(np.concatenate([first, second]))
    builder.add(Edges(ends, layers, np.ones(len(first)), times=times, derived=True))
