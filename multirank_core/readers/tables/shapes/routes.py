"""Stops in order. Each is joined to the next of its trip, and the weight counts the trips."""

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Ints
from multirank_core.errors import ReadingError
from multirank_core.multiplex.association import numbered_by
from multirank_core.readers.builder import Builder, Edges
from multirank_core.readers.options import Options
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes import other_columns
from multirank_core.readers.tables.shapes.groups import listed_members
from multirank_core.readers.tables.vocabulary import candidates


def read_routes(reading: Reading, builder: Builder) -> None:
    """Join each stop to the next one of its trip."""
    table, roles = reading.table, reading.roles
    options, source = table.options(builder.options), builder.report.sources[table.name]
    rows, stops = listed_members(reading, builder)
    trip_columns = _trip_columns(reading, options)
    source.columns["group"] = tuple(
        position for position in trip_columns if position != roles.get("layer")
    )
    keys: list[Ints] = [table.coded(position).unified().codes[rows] for position in trip_columns]
    lists_whole_trips = len(np.unique(rows)) < len(rows)
    trips = numbered_by(rows if lists_whole_trips else np.zeros_like(rows), *keys)

    places = table.numbers(roles["order"])[rows] if "order" in roles else np.arange(len(rows))
    order = np.lexsort((places, trips))
    goes_on = (np.diff(trips[order]) == 0) & (np.diff(stops.codes[order]) != 0)
    first, second = order[:-1][goes_on], order[1:][goes_on]
    unplaced = rows[second[~(places[first] < places[second])]]
    if len(unplaced):
        raise ReadingError(
            f"In {table.quoted}, {phrases.listing(table.row(unplaced[0]))} has no place of its "
            "own in the order.",
            "Number each trip's stops, and choose the column of trips as the group.",
        )

    counts = source.columns["weight"] = tuple(table.stated(options, "weight"))
    if counts:
        weights = table.numbers(counts[0])[rows[first]]
        builder.report.note("Each stop is joined to the next.")
    else:
        weights = np.ones(len(first))
        builder.report.note("Each stop is joined to the next. A weight is the number of trips.")
    every_row = np.ones(len(table), bool)
    timing = other_columns.times_of(reading, every_row, builder, (*trip_columns, *counts))
    other_columns.set_aside_unused(table, builder)
    layers = other_columns.layers_of(reading, None, builder).rows(rows[first])
    ends = stops.rows(np.concatenate([first, second]))
    times = timing.times and timing.times.rows(rows[first])
    builder.add(Edges(ends, layers, weights, times=times, derived=True))


def _trip_columns(reading: Reading, options: Options) -> list[int]:
    """Return the columns that together tell the trips apart."""
    table = reading.table
    columns = [reading.roles[role] for role in ("layer", "group") if role in reading.roles]
    if options.group is None:  # a trip's number may recur on another route, or the other way
        columns += candidates(table.titles, "trip") + candidates(table.titles, "route")
    return list(dict.fromkeys([*columns, *table.stated(options, "group")]))
