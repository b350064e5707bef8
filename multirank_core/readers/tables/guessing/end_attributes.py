"""Pairs of columns that describe the two ends of an edge, such as role_i and role_j."""

import re
from itertools import permutations, product
from typing import NamedTuple

from multirank_core.readers.tables.table import WIDEST_FOR_PAIRS, Table
from multirank_core.readers.tables.vocabulary import is_called

# How the titles of such a pair may differ, if not as those of the ends do.
_MARKS = "source/target from/to src/dst origin/dest ego/alter 1/2 i/j a/b u/v"
_JOINS = " _.-"


class Described(NamedTuple):
    """One attribute, and the columns that give it for each end."""

    name: str
    of_source: int
    of_target: int


def find(table: Table, ends: tuple[int, int], free: list[int]) -> list[Described]:
    """Return the pairs of free columns in which a node always has the same value."""
    sources, targets = (table.sample(end).cells for end in ends)
    n_nodes = len({*sources, *targets})
    # Where few nodes come up again, any two columns look steady, and only their titles can tell.
    nodes_recur = 2 * len(sources) >= 2.5 * n_nodes
    free = free[:WIDEST_FOR_PAIRS]
    of_source = {position for position in free if _is_steady(sources, table.sample(position).cells)}
    of_target = {position for position in free if _is_steady(targets, table.sample(position).cells)}

    titled, untitled = [], []
    for one, two in permutations(free, 2):
        first, second = table.sample(one), table.sample(two)
        if one not in of_source or two not in of_target:
            continue
        if not _is_steady(sources + targets, first.cells + second.cells):
            continue
        name = _shared_name(table, ends, one, two)
        may_be_ties = first.values and (first.absent > 0 or second.absent > 0)
        may_be_ties = may_be_ties or is_called(name, "weight") or is_called(name, "layer")
        if name and first.given and (nodes_recur or not may_be_ties):
            titled.append(Described(name, one, two))
        elif nodes_recur and len(first.distinct) > 1:
            untitled.append(Described(_common_start(table, one, two), one, two))

    found: list[Described] = []
    for pair in titled + untitled:
        taken = {position for other in found for position in (other.of_source, other.of_target)}
        if taken.isdisjoint((pair.of_source, pair.of_target)):
            found.append(pair)
    return found


def pair_up(
    table: Table, ends: tuple[int, int], of_source: list[int], of_target: list[int]
) -> list[Described]:
    """Return the pairs among columns that are known to describe the ends."""
    pairs = [
        Described(name, one, two)
        for one, two in product(of_source, of_target)
        if (name := _shared_name(table, ends, one, two))
    ]
    # Those that their titles do not pair go together in order, if they have values in common.
    sources = [
        position for position in of_source if all(position != pair.of_source for pair in pairs)
    ]
    targets = [
        position for position in of_target if all(position != pair.of_target for pair in pairs)
    ]
    for one, two in zip(sources, targets, strict=False):
        if table.sample(one).given & table.sample(two).given:
            pairs.append(Described(_common_start(table, one, two), one, two))
    return pairs


def _shared_name(table: Table, ends: tuple[int, int], one: int, two: int) -> str:
    """Return what two titles share if they differ as two ends do: "age" from age1 and age2."""
    if not table.header:
        return ""
    source, target = (table.titles[end].lower() for end in ends)
    marks = [(source, target), _difference(source, target)]
    marks += [(mark.split("/")[0], mark.split("/")[1]) for mark in _MARKS.split()]
    for first, second in marks:
        name = _without_mark(table.titles[one], first)
        if name and name.lower() == _without_mark(table.titles[two], second).lower():
            return name
    return ""


def _is_steady(nodes: list[str], values: list[str]) -> bool:
    return len(set(zip(nodes, values, strict=True))) == len(set(nodes))


def _shared_length(one: str, two: str) -> int:
    """Return how many characters two titles have in common at their start."""
    differing = (
        position for position, pair in enumerate(zip(one, two, strict=False)) if pair[0] != pair[1]
    )
    return next(differing, min(len(one), len(two)))


def _difference(one: str, two: str) -> tuple[str, str]:
    """Return two titles without the start and the ending that they share."""
    start = _shared_length(one, two)
    one, two = one[start:], two[start:]
    ending = _shared_length(one[::-1], two[::-1])
    return one[: len(one) - ending], two[: len(two) - ending]


def _without_mark(title: str, mark: str) -> str:
    """Return a title without a mark at its start or its end, or nothing if it has none."""
    if not mark:
        return ""
    match = re.fullmatch(rf"(?is)(.+){re.escape(mark)}|{re.escape(mark)}(.+)", title)
    return (match[1] or match[2]).strip(_JOINS) if match else ""


def _common_start(table: Table, one: int, two: int) -> str:
    if not table.header:
        return f"{table.layer_name} {one + 1}"
    first, second = table.titles[one], table.titles[two]
    shared = first[: _shared_length(first, second)].strip(_JOINS)
    return shared if len(shared) > 2 else table.titles[one]
