"""Which sightings are of one group.

Field workers often number their groups anew with each day, scan or site. Going by the number alone
would then join animals that never met. The arrays here have an entry for each sighting.
"""

from typing import NamedTuple

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.association import numbered_by
from multirank_core.multiplex.tidy import lookalike_notes
from multirank_core.readers.builder import Builder
from multirank_core.readers.options import GROUP_SPANS
from multirank_core.readers.report import Choice, Doubt
from multirank_core.readers.tables.guessing.signs import idle_reason
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.shapes.names import group_labels
from multirank_core.readers.tables.table import WIDEST_FOR_PAIRS, Table
from multirank_core.readers.tables.times import Timing
from multirank_core.readers.tables.vocabulary import is_called, matches

_DAY = 86_400
_SAME_NIGHT = 3600  # seconds between two sightings of one group, on either side of midnight
_SAME_SCAN = 600  # seconds between two sightings of one scan


class _Evidence(NamedTuple):
    """What splitting the groups further would do."""

    splits: bool  # whether any group falls apart
    parts_repeats: bool  # whether it parts two sightings of one member, which proves the split
    is_regular: bool  # whether many groups fall apart, and into groups rather than single members

    @classmethod
    def of(cls, groups: Ints, finer: Ints, members: Ints) -> "_Evidence":
        n_before, n_after = _count(groups), _count(finer)
        n_sightings = _count(numbered_by(groups, members))
        return cls(
            splits=n_after > n_before,
            parts_repeats=_count(numbered_by(finer, members)) > n_sightings,
            is_regular=n_after >= 1.25 * n_before and _alone(finer) - _alone(groups) < 0.3,
        )


def tell_groups_apart(
    reading: Reading, rows: Ints, members: Ints, layers: Ints, timing: Timing, builder: Builder
) -> Ints:
    """Return a number for the group of each sighting, which is in the table's row `rows`."""
    table, options = reading.table, reading.table.options(builder.options)
    columns = table.stated(options, "group") or [reading.roles["group"]]
    labels = [group_labels(table, position, builder).rows(rows) for position in columns]
    has_no_group = np.any([own.equal("") for own in labels], axis=0)
    builder.report.count_aside(int(has_no_group.sum()), "rows with no group")
    apart = np.where(has_no_group, rows, -1)
    groups = numbered_by(layers, apart, *(own.codes for own in labels))

    spans = _by_span(table, groups, rows, members, timing)
    span = options.group_span or _guess_span(reading, spans, members, builder)
    groups = spans[span]
    if not isinstance(options.group, tuple):
        groups, columns = _by_setting(reading, groups, rows, members, builder)
    builder.report.sources[table.name].columns["group"] = tuple(columns)
    return groups


def _count(groups: Ints) -> int:
    return int(groups.max(initial=-1)) + 1


def _alone(groups: Ints) -> float:
    """Return the share of sightings that are a group of their own."""
    return np.count_nonzero(np.bincount(groups) == 1) / max(len(groups), 1)


def _by_span(
    table: Table, groups: Ints, rows: Ints, members: Ints, timing: Timing
) -> dict[str, Ints]:
    """Return the groups for each meaning of the option `group_span`."""
    if timing.times is None:  # times that could not be read can still be told apart
        cells = [table.coded(position).codes[rows] for position in matches(table.titles, "time")]
        daily = numbered_by(groups, *cells[:1])
        return {"always": groups, "day": daily, "time": numbered_by(groups, *cells)}
    seconds = timing.times.values[rows]
    if not timing.times.dated:
        daily = numbered_by(groups, seconds)
        return {"always": groups, "day": daily, "time": daily}
    local_days = np.floor((timing.times.values + timing.ahead)[rows] / _DAY)
    daily = _runs(groups, seconds, _SAME_NIGHT, local_days)
    scans = _runs(daily, seconds, _SAME_SCAN, seconds)
    by_moment = numbered_by(scans, seconds)
    are_quick_scans = _Evidence.of(scans, by_moment, members)
    if are_quick_scans.parts_repeats and are_quick_scans.is_regular:
        scans = by_moment
    return {"always": groups, "day": daily, "time": scans}


def _runs(groups: Ints, seconds: Floats, pause: float, periods: Floats) -> Ints:
    """Split each group where a new period starts after more than `pause` seconds."""
    order = np.lexsort((seconds, groups))
    has_time = ~np.isnan(seconds[order])
    is_later = (np.diff(seconds[order]) > pause) & (np.diff(periods[order]) != 0)
    starts = (np.diff(groups[order]) != 0) | is_later | (has_time[1:] != has_time[:-1])
    runs = np.zeros(len(groups), np.int64)
    runs[order[1:]] = np.cumsum(starts)
    return runs


def _guess_span(reading: Reading, spans: dict[str, Ints], members: Ints, builder: Builder) -> str:
    table, position = reading.table, reading.roles["group"]
    by_day = _Evidence.of(spans["always"], spans["day"], members)
    span = "day" if by_day.parts_repeats or by_day.is_regular else "always"
    by_time = _Evidence.of(spans["day"], spans["time"], members)
    if by_time.is_regular:
        span = "time"
    title = table.title(position)
    if span != "always":
        builder.report.note(f"{title} recurs, so each {span}'s is a new group.")
    if by_time.splits or (by_day.splits and not by_day.parts_repeats):
        # Offer only the spans that give different groups.
        distinct = {_count(spans[name]): name for name in ("time", "day", "always", span)}
        offered = dict.fromkeys([span, *distinct.values()])
        choices = tuple(Choice(GROUP_SPANS[name], {"group_span": name}) for name in offered)
        question = (
            f"In {table.quoted}, the same {title} comes up at different times. If the numbers "
            "start anew, those are different groups."
        )
        builder.report.warn(Doubt(question, choices, table.name, "group", (position,)))
    return span


def _by_setting(
    reading: Reading, groups: Ints, rows: Ints, members: Ints, builder: Builder
) -> tuple[Ints, list[int]]:
    """Split the groups by columns such as the site, and return them with all their columns.

    The cells cannot tell a site from a member's sex, so only a known title splits without asking.
    """
    table, first = reading.table, reading.roles["group"]
    in_roles = builder.report.sources[table.name].columns.values()
    used = {position for positions in in_roles for position in positions}
    free = [
        position
        for position in table.positions(WIDEST_FOR_PAIRS)
        if position not in used
        and not is_called(table.titles[position], "trait")
        and not table.sample(position).measures
        and not idle_reason(table, position)
    ]
    taken, possible = [first], []
    for position in sorted(
        free, key=lambda position: not is_called(table.titles[position], "setting")
    ):
        finer = numbered_by(groups, table.coded(position).unified().codes[rows])
        evidence = _Evidence.of(groups, finer, members)
        is_setting = is_called(table.titles[position], "setting")
        if evidence.is_regular and is_setting:
            groups = finer
            taken.append(position)
            settings = table.coded(position).values.unique()
            builder.report.notes += lookalike_notes(settings, table.titles[position])
        elif evidence.is_regular or (evidence.splits and is_setting):
            possible.append(position)
    if taken[1:] or possible:
        _ask_about_columns(reading, taken, possible, builder)
    return groups, taken


def _ask_about_columns(
    reading: Reading, taken: list[int], possible: list[int], builder: Builder
) -> None:
    table = reading.table

    def choice(columns: list[int]) -> Choice:
        meaning = f"a group is one {' and one '.join(map(table.title, columns))}"
        return Choice(meaning, {"group": columns, "member": reading.roles["member"]})

    keys = [taken, *([*taken, position] for position in possible[:4])]
    if taken[1:]:
        keys.append(taken[:1])
    others = phrases.listing(table.titles[position] for position in (*taken[1:], *possible))
    question = (
        f"In {table.quoted}, the same {table.title(taken[0])} comes up with different values of "
        f"{others}. If the numbers start anew with each, those are different groups."
    )
    doubt = Doubt(question, tuple(map(choice, keys)), table.name, "group", (*taken, *possible))
    builder.report.warn(doubt)
