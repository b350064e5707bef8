"""Which two columns hold the ends of an edge: by the header's names, or else by their values."""

import re
from itertools import combinations, product
from typing import NamedTuple

from multirank_core.readers.cells import is_absent
from multirank_core.readers.tables import vocabulary
from multirank_core.readers.tables.sample import Sample
from multirank_core.readers.tables.table import Table
from multirank_core.readers.tables.vocabulary import are_twins, candidates, matches, plain, question

Roles = dict[str, int]
_ENDS = ("source", "target")
_OF_NODES = re.compile(r"node|vertex|junction|station|bus|id$")


class OtherFiles(NamedTuple):
    """What the other files say about a table's layers."""

    one_layer: bool = False  # each table may be a layer
    layer_list: bool = False  # a list names numbered layers


class Ends(NamedTuple):
    roles: Roles  # the source and the target; in an extended edge list, their layers too
    support: float
    named: bool = False


def propose(table: Table, given: Roles, other_files: OtherFiles, *, extended: bool) -> list[Ends]:
    """The likely pairs, given the roles that the user has set. `extended` allows two layers."""
    if "source" in given and "target" in given:
        return [Ends({role: given[role] for role in ("source", "target")}, 7, named=True)]
    header = ["" if j in given.values() else x for j, x in enumerate(table.header or [])]
    layers: Roles = {}
    sides = [matches(header, role) for role in ("source_layer", "target_layer")]
    if extended and all(sides) and not any(table.sample(side[0]).absent > 0.5 for side in sides):
        layers = {"layer": sides[0][0], "target_layer": sides[1][0]}
        if _two_layer_columns(table, header, layers):
            layers = {}
        header = ["" if j in layers.values() else x for j, x in enumerate(header)]
    found = _by_name(table, header, given)
    if not found and extended and not given and not layers and not other_files.one_layer:
        found = _extended(table)
    if not found and not given and not table.header and not other_files.layer_list:
        found = _numbered_steps(table)
    found = found or _by_value(table, header, given | layers, other_files)
    return [ends._replace(roles=ends.roles | layers) for ends in found]


def _two_layer_columns(table: Table, header: list[str], layers: Roles) -> bool:
    """layer1 and layer2 may as well be the weights in two layers."""
    one, two = (table.sample(j) for j in layers.values())
    third = any(plain(title) == "layer3" for title in header)
    gappy = one.numeric and min(one.absent, two.absent) > 0
    return third or (gappy and _equal_share(one, two) < 0.5)


def _equal_share(one: Sample, two: Sample) -> float:
    return sum(map(str.__eq__, one.cells, two.cells)) / len(one.cells) if one.cells else 1


def _by_name(table: Table, header: list[str], given: Roles) -> list[Ends]:
    """`source` may as well name a database, so a pair that shares its values goes first."""
    sources, targets = ([given[x]] if x in given else candidates(header, x) for x in _ENDS)
    pairs = [(u, v) for u, v in product(sources, targets) if not _is_no_end(table, (u, v))]
    sharing = [(u, v) for u, v in pairs if table.sample(u).names & table.sample(v).names]
    if not pairs or (not sharing and _outshone(table, pairs[0])):
        return []
    best = (sharing or pairs)[0]
    titles = [plain(table.titles[j]) for j in best]
    alike = (x for x in pairs if [plain(table.titles[j]) for j in x] == titles)
    return [Ends({"source": u, "target": v}, 7 if (u, v) == best else 6.5, True) for u, v in alike]


def _is_no_end(table: Table, pair: tuple[int, int]) -> bool:
    """start and end are often times, and a and b the columns of a matrix."""
    samples = [table.sample(j) for j in pair]
    timed = all(x.times for x in samples) and plain(table.titles[pair[0]]) == "start"
    vague = all(len(plain(table.titles[j])) <= 2 for j in pair)
    cells = vague and all(x.binary or (x.absent > 0.4 and table.width > 3) for x in samples)
    return timed or cells


def _outshone(table: Table, pair: tuple[int, int]) -> bool:
    """Named columns that share no node, beside two of text that share most of theirs."""
    others = [j for j in range(min(table.width, 40)) if j not in pair]
    return not table.is_graph and any(
        min(len(table.sample(j).names) for j in other)
        > min(len(table.sample(j).names) for j in pair)
        and sharing(table, *other) > 0.5
        and not table.sample(other[0]).values
        for other in combinations(others, 2)
    )


def _extended(table: Table) -> list[Ends]:
    """`node layer node layer [weight]`, or `layer node layer node [weight]`."""
    if table.width not in (4, 5) or not len(table):
        return []
    samples = [table.sample(j) for j in range(table.width)]
    same = [_equal_share(samples[j], samples[j + 2]) for j in (0, 1)]
    counts = [len(samples[j].distinct | samples[j + 2].distinct) for j in (0, 1)]
    decisive = counts[0] == counts[1] or max(same) > 0.99
    layer = int(same[1] >= same[0]) if decisive else int(counts[1] < counts[0])
    one, two = samples[layer].distinct, samples[layer + 2].distinct
    alike = len(one & two) > 0.5 * len(one | two)
    # In `node node weight weight weight`, the last column has zeros. An edge's own weight has none.
    five_numbers = len(samples) == 5 and all(x.numeric for x in samples) and samples[4].absent < 0.2
    if not ((five_numbers and alike) or sum(same) > 0.9):
        return []
    node = 1 - layer
    roles = {"source": node, "target": node + 2, "layer": layer, "target_layer": layer + 2}
    return [Ends(roles, 4)]


def _numbered_steps(table: Table) -> list[Ends]:
    """`step node node`: a rising count, beside pairs that recur and never join a node to itself."""
    samples = [table.sample(j) for j in range(min(table.width, 3))]
    if table.width not in (3, 4) or not all(x.whole for x in samples) or not samples[0].rising:
        return []
    steps, *sizes = (len(x.distinct) for x in samples)
    rows = list(zip(*(x.cells for x in samples), strict=True))
    alike = 2 * len(samples[1].names & samples[2].names) > max(sizes)
    recur = alike and len({row[1:] for row in rows}) < 0.6 * len(rows)
    loops = any(u == v for _, u, v in rows) or not any(t in pair for t, *pair in rows)
    if not recur or loops or samples[0].times or 2 * steps <= min(sizes):
        return []
    ends = {"source": 1, "target": 2}
    return [Ends(ends | {"time": 0}, 4), Ends(ends | {"layer": 0}, 3.5)]


def _by_value(table: Table, header: list[str], given: Roles, other_files: OtherFiles) -> list[Ends]:
    free = [j for j in range(min(table.width, 40)) if j not in given.values()]
    fixed = {role: given[role] for role in ("source", "target") if role in given}
    if "source" in fixed:
        pairs = [(fixed["source"], j) for j in free]
    elif "target" in fixed:
        pairs = [(j, fixed["target"]) for j in free]
    else:
        pairs = list(combinations(free, 2))
    if not pairs:
        return []

    def shared(pair: tuple[int, int]) -> float:
        one, two = map(table.sample, pair)
        return len(one.names & two.names) / (1.2 if one.numeric else 1)

    def variety(pair: tuple[int, int]) -> int:
        return sum(len(table.sample(j).distinct) for j in pair)

    misfit = {j: _misfit(table, j) for j in {j for pair in pairs for j in pair}}
    most = max(map(shared, pairs)) or 1
    usual = None if fixed else _usual_pair(table, free, other_files)
    points = {
        pair: 3 * shared(pair) / most
        - sum(misfit[j] for j in pair)
        - 1.5 * (table.sample(pair[0]).numeric != table.sample(pair[1]).numeric)
        + _hint(header, pair)
        + (usual[1] if usual and usual[0] == pair else 0)
        for pair in pairs
    }
    pairs.sort(key=lambda pair: (-points[pair], -variety(pair)))
    best = pairs[0]
    support = 2 + 0.5 * (sharing(table, *best) >= 0.2) - _implausible(table, best)
    if header and are_twins(header[best[0]], header[best[1]]) and support == 2.5:
        support = 4.5
    close = (pair for pair in pairs[:6] if points[pair] > points[best] - 2)
    return [
        Ends({"source": u, "target": v}, support - points[best] + points[u, v]) for u, v in close
    ]


def _misfit(table: Table, position: int) -> float:
    """How much speaks against a column as node names."""
    sample, title = table.sample(position), (table.header or ["?"] * table.width)[position]
    zeros = sample.values and sample.absent > 0.35 and table.width > 3
    return (
        3 * sample.empty
        + 3 * sample.measures
        + 2 * (len(sample.distinct) == 1 < len(sample.cells) - 2)
        + 2 * (sample.binary or zeros)
        + 2 * (sample.prose or (sample.times and not (sample.numeric and sample.numbers[0] > 1e8)))
        + (3 if not title else 0.5) * sample.numbering
        + 1.5 * bool(matches([title], "weight") or matches([title], "layer"))
        + 1.5 * (vocabulary.beside_the_point(title) not in (None, "identifiers"))
    )


def _hint(header: list[str], pair: tuple[int, int]) -> float:
    """Ends mostly stand side by side, and a header may name one of them, or both alike."""
    points = 0.3 * (pair[1] - pair[0] == 1)
    if header:
        one, two = (header[j] for j in pair)
        points += are_twins(one, two) * (2.5 if _OF_NODES.search(plain(one)) else 1.2)
        points += 1.2 * bool(matches([one], "source") or matches([two], "target"))
    return points


def _usual_pair(
    table: Table, free: list[int], other_files: OtherFiles
) -> tuple[tuple[int, int], float] | None:
    """Among bare numbers, small ids, weights and layers all overlap, so custom has a say."""
    varied = [j for j in free if table.sample(j).numeric or len(table.sample(j).distinct) > 1]
    if len(varied) < 3 or not all(table.sample(j).numeric for j in varied):
        return None
    first, second, third = (len(table.sample(j).distinct) for j in varied[:3])
    if other_files.one_layer and len(varied) == 3:
        # `node node weight`, unless the first column is so plain that it may be a layer.
        return (varied[0], varied[1]), 6 if 3 * first > min(second, third) else 2.5
    if len(varied) == table.width <= 4 and 2 * first <= min(second, third):
        return (1, 2), 6  # De Domenico's `layer node node [weight]`
    if len(varied) == table.width <= 4 and other_files.layer_list:
        return (1, 2), 2.5
    return (varied[0], varied[1]), 0.3


def _implausible(table: Table, pair: tuple[int, int]) -> float:
    """Two columns of codes or of a matrix give loops, and one pair over and over."""
    one, two = map(table.sample, pair)
    rows = list(zip(one.cells, two.cells, strict=True))
    if len(rows) < 4:
        return 0
    loops = sum(u == v for u, v in rows) / len(rows)
    blank = sum(is_absent(u) or is_absent(v) for u, v in rows) / len(rows)
    measures = (one.measures or two.measures) and table.width > 2
    prose = one.prose and two.prose and not one.names & two.names
    dates = any(x.times and not x.numeric for x in (one, two)) and table.width > 2
    # Each row is about one thing, such as a species, and the other column only classes it.
    described = (one.unique or two.unique) and table.width > 3 and not one.names & two.names
    faults = (loops > 0.4) + (blank > 0.6 and table.width > 3) + measures + prose + dates
    return 1.6 * (faults + _has_more_nodes(table, pair)) + 0.8 * described


def _has_more_nodes(table: Table, pair: tuple[int, int]) -> bool:
    """Rows that name three nodes or more are groups or lists, of which a pair is only a part."""
    one, two = map(table.sample, pair)
    for j in set(range(min(table.width, 40))) - set(pair):
        other = table.sample(j)
        if other.numeric:  # numbers overlap by chance, so only titles such as id1, id2, id3 tell
            titles = {question(table.titles[k]) for k in (j, *pair)}
            alike = bool(table.header) and len(titles) == 1
        else:
            alike = len(other.names) > 3 and other.inside(one.names | two.names) > 0.5
        if alike and other.cells not in (one.cells, two.cells):
            return True
    return False


def sharing(table: Table, one: int, two: int) -> float:
    """The share of the plainer column's values that the other has too."""
    a, b = table.sample(one).names, table.sample(two).names
    return len(a & b) / max(min(len(a), len(b)), 1)
