"""Which two columns hold the ends of an edge: by the header's names, or else by their values."""

import re
from itertools import combinations, permutations, product
from typing import NamedTuple

from multirank_core.readers.cells import is_absent
from multirank_core.readers.tables.guessing.rules import points, score
from multirank_core.readers.tables.guessing.signs import is_line_list, sharing
from multirank_core.readers.tables.sample import SECONDS_SINCE_1970, Sample
from multirank_core.readers.tables.table import WIDEST_FOR_PAIRS, Table
from multirank_core.readers.tables.vocabulary import (
    are_twins,
    beside_the_point,
    candidates,
    is_called,
    matches,
    plain,
    unnumbered,
)

Roles = dict[str, int]
Pair = tuple[int, int]
_OF_NODES = re.compile(r"node|vertex|junction|station|bus|id$")
_MOST_PAIRS = 6


class OtherFiles(NamedTuple):
    """What the other files say about a table's layers."""

    one_layer: bool = False  # whether each table may be a layer
    layer_list: bool = False  # whether a list names numbered layers


class Ends(NamedTuple):
    """Two columns as the ends, with the roles that follow from that choice."""

    roles: Roles  # the source and the target, and perhaps their layers or a count of steps
    support: float


def propose(table: Table, given: Roles, others: OtherFiles, *, extended: bool) -> list[Ends]:
    """Return the likely ends, given the roles that are set. `extended` allows a layer at each."""
    if "source" in given and "target" in given:
        return [_ends((given["source"], given["target"]), points("ends_are_named"))]
    header = _without(table.header or [], given)
    layers = _layer_at_each_end(table, header) if extended else {}
    header = _without(header, layers)

    found = _by_name(table, header, given)
    if not found and not others.one_layer:
        found = _line_list(table, given)
    if not found and extended and not given and not layers and not others.one_layer:
        found = _extended(table)
    if not found and not given and not table.header and not others.layer_list:
        found = _numbered_steps(table)
    if not found:
        found = _by_value(table, header, given | layers, others)
    return [Ends(ends.roles | layers, ends.support) for ends in found]


def _ends(pair: Pair, support: float) -> Ends:
    return Ends({"source": pair[0], "target": pair[1]}, support)


def _without(header: list[str], taken: Roles) -> list[str]:
    return ["" if position in taken.values() else title for position, title in enumerate(header)]


def _layer_at_each_end(table: Table, header: list[str]) -> Roles:
    """Return the columns that are called the source's and the target's layer, if they are that."""
    first, second = matches(header, "source_layer"), matches(header, "target_layer")
    if not first or not second:
        return {}
    one, two = table.sample(first[0]), table.sample(second[0])
    # layer1 and layer2 may as well be the weights in two layers.
    have_gaps = one.numeric and min(one.absent, two.absent) > 0
    are_weights = max(one.absent, two.absent) > 0.5 or (have_gaps and _equal_share(one, two) < 0.5)
    if are_weights or "layer3" in map(plain, header):
        return {}
    return {"layer": first[0], "target_layer": second[0]}


def _equal_share(one: Sample, two: Sample) -> float:
    """Return the share of rows in which two columns have the same cell."""
    return sum(map(str.__eq__, one.cells, two.cells)) / len(one.cells) if one.cells else 1


def _by_name(table: Table, header: list[str], given: Roles) -> list[Ends]:
    sources, targets = (
        [given[role]] if role in given else candidates(header, role)
        for role in ("source", "target")
    )
    pairs = [pair for pair in product(sources, targets) if not _only_called_ends(table, pair)]
    # "source" may as well name a database, so a pair that shares its values goes first.
    with_shared = [pair for pair in pairs if sharing(table, *pair)]
    if not pairs or (not with_shared and _is_outshone(table, pairs[0])):
        return []
    best = (with_shared or pairs)[0]

    def titles(pair: Pair) -> list[str]:
        return [plain(table.titles[position]) for position in pair]

    # Two columns with one title, such as "from" and "FROM", are rivals.
    namesakes = [pair for pair in pairs if pair != best and titles(pair) == titles(best)]
    return [_ends(pair, points("ends_are_named")) for pair in (best, *namesakes)]


def _only_called_ends(table: Table, pair: Pair) -> bool:
    """Return whether "start" and "end" are times, or "a" and "b" the columns of a matrix."""
    samples = [table.sample(position) for position in pair]
    titles = [plain(table.titles[position]) for position in pair]
    if titles[0] == "start" and all(sample.times for sample in samples):
        return True
    if any(len(title) > 2 for title in titles):
        return False
    is_alphabet = table.width > 7 and all(len(plain(title)) <= 1 for title in table.titles)
    return is_alphabet or all(
        sample.binary or (sample.absent > 0.4 and table.width > 3) for sample in samples
    )


def _is_outshone(table: Table, named: Pair) -> bool:
    """Return whether two columns of text share most of their names, and have more of them."""

    def variety(pair: Pair) -> int:
        return min(len(table.sample(position).names) for position in pair)

    others = [position for position in table.positions(WIDEST_FOR_PAIRS) if position not in named]
    return not table.is_graph and any(
        variety(pair) > variety(named)
        and sharing(table, *pair) > 0.5
        and not table.sample(pair[0]).values
        for pair in combinations(others, 2)
    )


def _line_list(table: Table, given: Roles) -> list[Ends]:
    """Propose a row for each case, with a column that names the case which it came from."""
    taken = {position for role, position in given.items() if role not in ("source", "target")}
    free = [position for position in table.positions(WIDEST_FOR_PAIRS) if position not in taken]
    pairs = [
        (source, target)
        for source, target in permutations(free, 2)
        if (given.get("source", source), given.get("target", target)) == (source, target)
        and is_line_list(table, source, target)
    ]
    if not pairs:
        return []
    best = max(pairs, key=lambda pair: _shared_count(table, pair))
    return [_ends(best, points("line_list"))]


def _extended(table: Table) -> list[Ends]:
    """Propose `node layer node layer [weight]`, or `layer node layer node [weight]`."""
    if table.width not in (4, 5) or not len(table):
        return []
    samples = [table.sample(position) for position in range(table.width)]
    # Of the first two columns, the layer is the one that is plainer, or that recurs two further on.
    equal = [_equal_share(samples[first], samples[first + 2]) for first in (0, 1)]
    variety = [len(samples[first].distinct | samples[first + 2].distinct) for first in (0, 1)]
    if variety[0] == variety[1] or max(equal) > 0.99:
        layer = 1 if equal[1] >= equal[0] else 0
    else:
        layer = 1 if variety[1] < variety[0] else 0

    one, two = samples[layer].distinct, samples[layer + 2].distinct
    have_same_layers = len(one & two) > 0.5 * len(one | two)
    # In `node node weight weight weight`, the last column has zeros. An edge's own weight has none.
    all_numeric = all(sample.numeric for sample in samples)
    has_weight = table.width == 5 and all_numeric and samples[4].absent < 0.2
    if not (has_weight and have_same_layers) and sum(equal) <= 0.9:
        return []
    node = 1 - layer
    roles = {"source": node, "target": node + 2, "layer": layer, "target_layer": layer + 2}
    return [Ends(roles, points("layer_at_each_end"))]


def _numbered_steps(table: Table) -> list[Ends]:
    """Propose `step node node`: a rising count, beside pairs that recur and are never loops."""
    if table.width not in (3, 4):
        return []
    samples = steps, sources, targets = table.sample(0), table.sample(1), table.sample(2)
    if not all(sample.whole for sample in samples) or not steps.rising or steps.times:
        return []
    sizes = len(sources.distinct), len(targets.distinct)
    rows = list(zip(steps.cells, sources.cells, targets.cells, strict=True))
    share_names = 2 * len(sources.names & targets.names) > max(sizes)
    pairs_recur = len({row[1:] for row in rows}) < 0.6 * len(rows)
    has_loops = any(source == target for _, source, target in rows)
    # If the first column were an end, it would never equal the others.
    is_no_end = any(step in pair for step, *pair in rows)
    has_many_steps = 2 * len(steps.distinct) > min(sizes)
    if has_loops or not (share_names and pairs_recur and is_no_end and has_many_steps):
        return []
    ends = {"source": 1, "target": 2}
    return [
        Ends(ends | {"time": 0}, points("steps_are_times")),
        Ends(ends | {"layer": 0}, points("steps_are_layers")),
    ]


def _by_value(table: Table, header: list[str], given: Roles, others: OtherFiles) -> list[Ends]:
    """Propose the pairs of columns whose values look most like the ends of edges."""
    free = [
        position for position in table.positions(WIDEST_FOR_PAIRS) if position not in given.values()
    ]
    customary: dict[Pair, float] = {}
    if "source" in given:
        pairs = [(given["source"], position) for position in free]
    elif "target" in given:
        pairs = [(position, given["target"]) for position in free]
    else:
        pairs, customary = list(combinations(free, 2)), _customary_pair(table, free, others)
    if not pairs:
        return []

    as_names = {position: _as_names(table, position) for position in set().union(*pairs)}
    most_shared = max(_shared_count(table, pair) for pair in pairs) or 1
    fit = {
        pair: as_names[pair[0]]
        + as_names[pair[1]]
        + _as_pair(table, header, pair, most_shared)
        + customary.get(pair, 0)
        for pair in pairs
    }

    def variety(pair: Pair) -> int:
        return sum(len(table.sample(position).distinct) for position in pair)

    pairs.sort(key=lambda pair: (-fit[pair], -variety(pair)))
    best = pairs[0]
    support = _as_edge_list(table, header, best)
    close = [pair for pair in pairs[:_MOST_PAIRS] if fit[pair] > fit[best] - 2]
    return [_ends(pair, support - fit[best] + fit[pair]) for pair in close]


def _shared_count(table: Table, pair: Pair) -> float:
    """Return how many names two columns share. Numbers count less, since they overlap by chance."""
    one, two = map(table.sample, pair)
    return len(one.names & two.names) / (1.2 if one.numeric else 1)


def _as_names(table: Table, position: int) -> float:
    """Return the points of one column as node names."""
    sample, title = table.sample(position), table.header[position] if table.header else "?"
    is_mostly_zero = sample.values and sample.absent > 0.35 and table.width > 3
    may_be_long_ids = sample.numeric and sample.numbers[0] > SECONDS_SINCE_1970
    return score(
        end_has_empty_cells=sample.empty,
        end_holds_measures=sample.measures,
        end_is_constant=len(sample.distinct) == 1 and len(sample.cells) > 3,
        end_says_yes_or_no=sample.binary or is_mostly_zero,
        end_holds_prose_or_times=sample.prose or (sample.times and not may_be_long_ids),
        end_is_an_untitled_count=sample.numbering and not title,
        end_is_a_count=sample.numbering and bool(title),
        end_is_called_weight_or_layer=is_called(title, "weight") or is_called(title, "layer"),
        end_is_called_a_remark=beside_the_point(title) not in (None, "identifiers"),
    )


def _as_pair(table: Table, header: list[str], pair: Pair, most_shared: float) -> float:
    """Return the points of two columns for going together."""
    one, two = (header[position] for position in pair) if header else ("", "")
    twins = are_twins(one, two)
    of_nodes = bool(_OF_NODES.search(plain(one)))
    return score(
        ends_share_names=_shared_count(table, pair) / most_shared,
        ends_mix_numbers_and_words=table.sample(pair[0]).numeric != table.sample(pair[1]).numeric,
        ends_are_adjacent=pair[1] - pair[0] == 1,
        ends_have_twin_titles=twins and not of_nodes,
        ends_have_twin_titles_of_nodes=twins and of_nodes,
        one_end_is_named=is_called(one, "source") or is_called(two, "target"),
    )


def _customary_pair(table: Table, free: list[int], others: OtherFiles) -> dict[Pair, float]:
    """Return the points that custom gives a pair, where ids, weights and layers are all numbers."""
    varied = [
        position
        for position in free
        if table.sample(position).numeric or len(table.sample(position).distinct) > 1
    ]
    if len(varied) < 3 or not all(table.sample(position).numeric for position in varied):
        return {}
    first, second, third = (len(table.sample(position).distinct) for position in varied[:3])
    leading = varied[0], varied[1]
    if others.one_layer and len(varied) == 3:
        may_start_with_layer = 3 * first <= min(second, third)
        if may_start_with_layer:
            return {leading: points("layer_file_may_start_with_ends")}
        return {leading: points("layer_file_starts_with_ends")}
    if len(varied) == table.width <= 4:
        if 2 * first <= min(second, third):
            return {(1, 2): points("plain_first_column_precedes_ends")}
        if others.layer_list:
            return {(1, 2): points("listed_layers_precede_ends")}
    return {leading: points("numbers_start_with_ends")}


def _as_edge_list(table: Table, header: list[str], pair: Pair) -> float:
    """Return how well the best pair supports an edge list, against the other shapes."""
    share_names = sharing(table, *pair) >= 0.2
    faults = _faults(table, pair) if len(table) >= 4 else 0
    twins = bool(header) and are_twins(header[pair[0]], header[pair[1]])
    return faults + score(
        any_two_columns=True,
        best_ends_share_names=share_names,
        sound_ends_with_twin_titles=twins and share_names and not faults,
    )


def _faults(table: Table, pair: Pair) -> float:
    """Return the points lost where two columns look like codes, or like part of a matrix."""
    one, two = map(table.sample, pair)
    rows = list(zip(one.cells, two.cells, strict=True))
    loops = sum(source == target for source, target in rows) / len(rows)
    blanks = sum(is_absent(source) or is_absent(target) for source, target in rows) / len(rows)
    are_apart = not one.names & two.names
    return score(
        pairs_are_loops=loops > 0.4,
        pairs_are_blank=blanks > 0.6 and table.width > 3,
        pairs_hold_measures=(one.measures or two.measures) and table.width > 2,
        pairs_are_prose=one.prose and two.prose and are_apart,
        pairs_hold_dates=(one.written_times or two.written_times) and table.width > 2,
        rows_name_more_nodes=_names_more_nodes(table, pair),
        rows_describe_one_thing=(one.unique or two.unique) and table.width > 3 and are_apart,
    )


def _names_more_nodes(table: Table, pair: Pair) -> bool:
    """Return whether a third column names nodes too, as in a table of groups or of neighbours."""
    one, two = map(table.sample, pair)
    for position in table.positions(WIDEST_FOR_PAIRS):
        other = table.sample(position)
        if other.cells in (one.cells, two.cells):
            continue
        if other.numeric:  # numbers overlap by chance, so only titles such as id1, id2, id3 tell
            stems = {unnumbered(table.titles[each]) for each in (position, *pair)}
            if table.header and len(stems) == 1:
                return True
        elif len(other.names) > 3 and other.inside(one.names | two.names) > 0.5:
            return True
    return False
