"""Finding groups and routes: rows that put a member in a group, as a stop is in a trip."""

from multirank_core.errors import ReadingError
from multirank_core.readers.cells import is_value
from multirank_core.readers.options import SHAPES, Options
from multirank_core.readers.report import Choice
from multirank_core.readers.tables.guessing.rules import points
from multirank_core.readers.tables.guessing.signs import sharing
from multirank_core.readers.tables.header import settle_header
from multirank_core.readers.tables.reading import Reading
from multirank_core.readers.tables.table import WIDEST, WIDEST_FOR_PAIRS, Table
from multirank_core.readers.tables.vocabulary import (
    is_called,
    matches,
    names_edges,
    plain,
    rank,
    unnumbered,
)

# For each role, the words of the vocabulary that name it.
GROUP_WORDS = {"member": "member", "group": "group", "layer": "layer"}
_ROUTE_WORDS = {"member": "stop", "order": "order", "layer": "route", "group": "trip"}
_MARGIN = 8  # the columns on either side of a matrix that may be no cells


def implied_shape(table: Table, options: Options) -> str | None:
    """Return the shape that follows from naming a member, a group or an order."""
    named = [column for role in ("member", "group", "order") for column in options.columns(role)]
    if not named or options.columns("source") or options.columns("target") or table.is_graph:
        return None
    titles = table.headed.titles
    if any(isinstance(own, str) and plain(own) not in map(plain, titles) for own in named):
        return None  # it is meant for another table, or else refused in the end
    is_route = options.columns("order") or (matches(titles, "order") and matches(titles, "stop"))
    return "routes" if is_route else "groups"


def propose_routes(table: Table, options: Options) -> list[Reading]:
    """Return the reading as stops in order, if the titles or the user say so."""
    titles = table.headed.titles
    is_titled = matches(titles, "order") and matches(titles, "stop") and not names_edges(titles)
    if not len(table) or not (is_titled or options.shape):
        return []
    return [_as_stated("routes", table, options, _ROUTE_WORDS)]


def propose_groups(table: Table, options: Options) -> list[Reading]:
    """Return the reading as a list of sightings or as a matrix of ticks, if either fits."""
    is_asked = options.shape == "groups"
    if not is_asked and (len(table) < 4 or names_edges(table.headed.titles)):
        return []
    matrices = [] if options.columns("member") else _group_matrix(table, options)
    if matrices or options.groups_in:
        return matrices
    if is_asked:
        return [_as_stated("groups", table, options, GROUP_WORDS)]
    return [] if options.header is False else _sightings(table.headed, options)


def are_plainly_sightings(reading: Reading) -> bool:
    """Return whether the titles leave no doubt that the rows put members in groups."""
    if "group" not in reading.roles:
        return False
    group, member = (_rank_of(reading.table, reading.roles, role) for role in ("group", "member"))
    return group == 0 or (group, member) == (1, 0)


def as_groups_instead(reading: Reading) -> list[Choice]:
    """Return the choices that read a table of pairs as groups or routes, if it may be that."""
    table, (source, target) = reading.table, reading.ends
    pairs = []
    titled = find_roles(table, Options(), GROUP_WORDS)
    if "group" in titled and "member" in titled:
        pairs.append((titled["group"], titled["member"]))
    if not sharing(table, source, target):
        pairs += [(source, target), (target, source)]
        if "layer" in reading.roles:
            pairs.append((source, reading.roles["layer"]))
    choices = []
    for group, member in pairs:
        shape = "routes" if is_called(table.titles[member], "stop") else "groups"
        meaning = f"{SHAPES[shape]}: {table.title(member)} by {table.title(group)}"
        keywords = {"shape": shape, "group": group, "member": member, "header": bool(table.header)}
        choices.append(Choice(meaning, keywords))
    return choices


def find_roles(table: Table, options: Options, words: dict[str, str]) -> dict[str, int]:
    """Return the columns that the user named, and then those with a known title."""
    stated = {role: table.stated(options, role) for role in words}
    roles = {role: positions[0] for role, positions in stated.items() if positions}
    taken = {position for positions in stated.values() for position in positions}
    for role in words:
        titles = [
            "" if position in taken else title
            for position, title in enumerate(table.titles[:WIDEST])
        ]
        if getattr(options, role) is None and (found := matches(titles, words[role])):
            roles[role] = found[0]
            taken.add(found[0])
    return roles


def margin(table: Table) -> list[int]:
    """Return the columns on either side of the ticks of a group-by-individual matrix."""
    positions = range(table.width)
    outer = sorted({*positions[:_MARGIN], *positions[-_MARGIN:]})
    return [position for position in outer if not table.sample(position).ticks]


def _rank_of(table: Table, roles: dict[str, int], role: str) -> int | None:
    return rank(table.titles[roles[role]], role)


def _stems(table: Table) -> list[str]:
    return [unnumbered(title) for title in table.titles]


def _as_stated(shape: str, table: Table, options: Options, words: dict[str, str]) -> Reading:
    """Return the reading of a table whose shape is known, though its titles may not be."""
    if options.member is False:
        raise ReadingError(f"No column of {table.quoted} is the member.", "Choose one.")
    named = (column for role in words for column in options.columns(role))
    is_titled = any(isinstance(column, str) for column in named)
    if options.header is None and (is_titled or matches(_stems(table.headed), words["member"])):
        table = table.headed
    table, doubts = settle_header(table, options)
    roles = find_roles(table, options, words)
    if not roles and table.width == 2 and options.group is None:
        roles = {"group": 0, "member": 1}
    elif "member" not in roles:  # each row is a whole group
        stems = _stems(table)
        free = [position for position in range(table.width) if position not in roles.values()]
        likely = [*matches(stems, words["member"]), *matches(stems, "members"), *free]
        roles["member"] = likely[0] if likely else 0
    support = points("groups_or_routes_are_named")
    return Reading(shape, support, table, roles, _member_columns(table, roles), doubts=doubts)


def _member_columns(table: Table, roles: dict[str, int]) -> tuple[int, ...]:
    """Return the columns of members where each row is a whole group: member1, member2 and so on."""
    if "group" in roles or "order" in roles:
        return ()
    stems, first = _stems(table), roles["member"]
    return tuple(
        position for position in range(first, table.width) if stems[position] == stems[first]
    )


def _sightings(table: Table, options: Options) -> list[Reading]:
    roles = find_roles(table, options, GROUP_WORDS)
    listing = matches(_stems(table), "members")
    if listing and (len(listing) > 2 or table.sample(listing[0]).lists):
        roles = {role: position for role, position in roles.items() if role == "layer"}
        roles["member"] = listing[0]
        support = points("rows_list_members")
    elif "group" in roles and "member" in roles and _are_sightings(table, roles):
        support = points("rows_are_sightings")
    else:
        return []
    keywords = {"group": roles.get("group", False), "member": roles["member"]}
    columns = _member_columns(table, roles)
    return [Reading("groups", support, table, roles, columns, keywords=keywords)]


def _are_sightings(table: Table, roles: dict[str, int]) -> bool:
    """Return whether each row is one member's sighting, and neither a pair nor a membership."""
    group, member = table.sample(roles["group"]), table.sample(roles["member"])
    free = [
        position for position in table.positions(WIDEST_FOR_PAIRS) if position not in roles.values()
    ]
    others = [table.sample(position) for position in free]
    varied = [own for own in others if 2 * len(own.names) > len(member.names) and not own.times]
    has_partner = any(own.inside(member.names) > (0.9 if own.numeric else 0.5) for own in varied)
    # A row for each member is a list of nodes, unless the groups are told apart by site or time.
    titles = (table.titles[position] for position in free)
    has_setting = any(is_called(title, "setting") or is_called(title, "time") for title in titles)
    if group.unique or has_partner or (member.unique and not (has_setting and group.whole)):
        return False
    # People and their clubs are two kinds of node, so the titles must be those of field work.
    group_rank, member_rank = _rank_of(table, roles, "group"), _rank_of(table, roles, "member")
    if group_rank == 0:
        return True
    if member_rank == 0:
        return group_rank == 1 or all(own.numeric or len(own.names) < 5 for own in varied)
    # So are numbered groups with a time and further columns, as a collar records them.
    is_timed = any(own.written_times for own in others)
    return group_rank == 1 and group.whole and is_timed and len(others) > 1


def _group_matrix(table: Table, options: Options) -> list[Reading]:
    """Propose a matrix of ticks, with a group in each row or in each column."""
    middle = table.width // 2
    if len(table) < 2 or not any(
        table.headed.sample(position).ticks for position in (middle, table.width - 2)
    ):
        return []
    first_row = table.headless.row(0)
    is_bare = all(map(is_value, first_row)) and len(set(first_row)) < 4
    has_header = not is_bare if options.header is None else options.header
    table = table.headed if has_header else table.headless
    outer = margin(table)
    if 2 * len(outer) >= table.width:
        return []

    down_the_side = [table.titles[outer[0]], *table.cells(outer[0], 2)] if outer else []
    labels = {"columns": table.titles[middle : middle + 2], "rows": down_the_side}
    named = [side for side, own in labels.items() if matches([*map(unnumbered, own)], "occasion")]
    is_sure = bool(named) or (bool(outer) and table.sample(outer[0]).written_times)
    has_row_names = 0 in outer or any(table.sample(position).unique for position in outer)
    is_likely = is_sure or (bool(table.header) and not has_row_names)
    if not options.shape and not (is_likely and table.width - len(outer) > 3):
        return []
    support = points("ticks_under_named_groups" if is_sure else "ticks_without_row_names")
    side = options.groups_in or next(iter(named), "rows")
    return [Reading("groups", support, table, keywords={"groups_in": side})]
