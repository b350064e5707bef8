"""The names that people give to columns. Within a role, an earlier group wins over a later one."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from unicodedata import normalize


def _groups(*groups: str) -> list[frozenset[str]]:
    return [frozenset(group.split()) for group in groups]


VAGUE_LAYERS = ("network", "mode", "channel", "line", "category", "context")
_SIGHTINGS = "sighting flock party encounter herd pod shoal roost subgroup"
WORDS = {
    "source": _groups(
        "source src from origin sender actor pre presynaptic initiator giver aggressor",
        "focal ego",
        "node1 nodea actor1 id1 vertex1 v1 individual1 person1 name1 gene1 genea proteina protein1 "
        "tail start subject donor nominator winner caller u i a orig respondent reporter exporter "
        "infector",
    ),
    "target": _groups(
        "target tgt trg to dest destination dst receiver recipient rec post postsynaptic alter",
        "node2 nodeb actor2 id2 vertex2 v2 individual2 person2 name2 gene2 geneb proteinb protein2 "
        "head end object partner nominee loser callee victim recip v j b importer reactor infectee",
    ),
    "layer": _groups(
        "layer layername layerlabel",
        "layerid",
        "uniquecarrier opuniquecarrier",
        "carrier airline opcarrier",
        "uniquecarriername carriername",
        "type relation relationship relationtype relationshiptype edgetype linktype tietype tie "
        "behaviour behavior beh behav interaction interactiontype kind",
        " ".join(VAGUE_LAYERS),
    ),
    "weight": _groups(
        "weight weights edgeweight poids gewicht peso",
        "w value count counts strength frequency freq n synapses duration mins minutes seconds "
        "departures departuresperformed intensity number durationsec durationsecs "
        "durationseconds durationmin durationmins durationminutes",
    ),
    "time": _groups(
        "time timestamp datetime date t ts unixtime epoch timestep when datum fecha zeit",
        "start starttime startdate startdatetime timestart datestart begin onset timeofday",
        "hour day week month year",
    ),
    "source_layer": _groups("sourcelayer layersource layer1 fromlayer layerfrom layera srclayer"),
    "target_layer": _groups("targetlayer layertarget layer2 tolayer layerto layerb dstlayer"),
    "node": _groups("nodeid id index node vertex", "name nodename nodelabel label actor"),
    "attribute": _groups("attribute attr variable key property field"),
    "value": _groups("value val"),
    # A 0/1 column that says whether the row is an edge.
    "presence": _groups(
        "tie edge link linked connected present presence exists observed istie isedge hastie "
        "hasedge adjacency relation relationship interaction"
    ),
    "label": _groups("nodelabel layerlabel label", "name nodename layername"),
    "occasion": _groups(f"{_SIGHTINGS} group"),
    "group": _groups(_SIGHTINGS, "group", "event survey scan observation obs sample", "date"),
    "member": _groups(
        "individual indiv ind animal bird dolphin whale fish bat tag ring",
        "member person participant id name",
    ),
    "members": _groups("members member individuals ids animals composition participants ind"),
    "stop": _groups("stop station halt", "port"),
    "order": _groups("stopsequence sequence seq stoporder order stopseq position stopno"),
    "route": _groups("route line", "routeshortname routelongname layer mode"),
    # Where or when a group was seen. Each of these may number its groups anew.
    "setting": _groups(
        "site location loc place area region station plot transect colony pen enclosure feeder "
        "waterhole island pond lake room ward farm scan survey session visit round period season "
        "year month week day hour timegroup trial event observation obs sample video camera"
    ),
    # What a member is, which says nothing about who was together.
    "trait": _groups("sex gender age ageclass agesex species status rank stage size mass role"),
    # In a list of cases, the column that names another case.
    "infector": _groups(
        "infectedby infector infectedfrom contractedfrom exposedby sourcecase indexcase "
        "primarycase parentcase infectionsource sourceofinfection infectorcase"
    ),
    # Sources whose links surely run one way, and those whose links may.
    "mover": _groups("origin orig exporter infector seller supplier shipper donor"),
    "doer": _groups("from sender actor pre presynaptic initiator giver aggressor winner caller"),
    "trip": _groups("trip journey run", "shape pattern variant branch", "direction dir"),
}
# "Source ID" and "from_node" are sources too.
_FILLERS = re.compile(r"^(?:node|id)|(?:id|node|nodeid|name|label|airport|airportid|code)$")
_NUMBERED = re.compile(r"(.*?)[\W_]*\d+\W*|\W*\d+(?:st|nd|rd|th)?[\W_]*(.+)")
_NO_LAYER = {
    "times": r"(start|end)?(date|time)(time|stamp|set|interval)?s?|t|hour|start|end",
    "remarks": r"comments?|notes?|remarks?|description|details?|references?|citation|url|doi",
    "identifiers": r"(edge|row|object|[fgo])?(id|index|key|suid)|(shared)?name|unnamed\d*",
    "about the drawing": r"colou?r|style|width|selected|arrows?",
    "about the recording": r"observer|recorder|coder|recordedby|enteredby",
    "totals": r"total|sum|all|any|grandtotal",
}
# How the titles of two ends differ, at their start or their end. ArcInfo has FNODE and TNODE.
_TWINS = "0/1 1/2 a/b i/j x/y /1 /2 f/t from/to source/target src/dst start/end sender/receiver"
_MORE_TWINS = "origin/destination ego/alter pre/post"
_TWIN_MARKS = [marks.split("/") for marks in f"{_TWINS} {_MORE_TWINS}".split()]
# The roles whose titles may end in a word such as "id" or "name".
_WITH_ENDINGS = ("occasion", "group", "member", "stop", "route", "trip", "setting", "infector")
# What Gephi writes under Type, in its languages, and whether that is an arc.
_ARC = (
    r"directed|orient[ée]e?|dirigid[ao]|gerichtet|diret[at]+[ao]|orientat[ao]?|direcionad[ao]"
    r"|skierowan[ay]|(?:ориентированное|направленное)|有向的?"
)
_DIRECTION = re.compile(
    rf"(?P<arc>{_ARC})|mutual|(?:un|in|no[n]?|não|nie|не)[ -]?(?:{_ARC})|[无無]向的?"
)


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """Return a title in lower case, without units in brackets, spaces or punctuation."""
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", normalize("NFKC", name[:200]).lower())


def matches(header: Sequence[str], role: str) -> list[int]:
    """Return the positions of the columns whose titles fit a role best."""
    return next(filter(None, _fits(header, role)), [])


def candidates(header: Sequence[str], role: str) -> list[int]:
    """Return the positions of all columns whose titles fit a role, the best first."""
    return list(dict.fromkeys(position for found in _fits(header, role) for position in found))


@lru_cache(maxsize=4096)
def rank(title: str, role: str) -> int | None:
    """Return how far down a role's names a title is found, or None if it is none of them."""
    return next((place for place, found in enumerate(_fits([title], role)) if found), None)


def is_called(title: str, role: str) -> bool:
    """Return whether a title is one of a role's names."""
    return rank(title, role) is not None


def beside_the_point(title: str) -> str | None:
    """Return what a column holds, if its title says that it is neither layers nor ties."""
    for content, words in _NO_LAYER.items():
        if re.fullmatch(words, plain(title)):
            return content
    return None


def unnumbered(title: str) -> str:
    """Return a title without its number: friend1, friend_2 and "3rd friend" all give "friend"."""
    match = _NUMBERED.fullmatch(title)
    if match is None:
        return title
    return match[1] or match[2] or ""


def are_twins(one: str, two: str) -> bool:
    """Return whether two titles differ as user_a and user_b do, or from_city and to_city."""
    one, two = (re.sub(r"(?<=\d)id$", "", plain(title)) for title in (one, two))
    for first, second in _TWIN_MARKS:
        if one and one.endswith(first) and two == one.removesuffix(first) + second:
            return True
        if first and one.startswith(first) and two == second + one.removeprefix(first):
            return True
    return False


def is_arc(word: str) -> bool | None:
    """Return whether a word says "directed", or None if it is no word for a direction."""
    match = _DIRECTION.fullmatch(normalize("NFKC", word).lower().rstrip("."))
    return None if match is None else bool(match["arc"])


def names_edges(cells: Sequence[str]) -> bool:
    """Return whether a row reads as the header of an edge list."""
    ends = [
        plain(cells[position])
        for role in ("source", "target")
        for position in matches(cells, role)[:1]
    ]
    if len(ends) < 2:
        return False
    if all(len(end) > 2 for end in ends):
        return True
    # Letters alone could as well be nodes.
    return min(ends) == "from" or bool({"layer", "weight"} & set(map(plain, cells)))


def names_items(cells: Sequence[str]) -> bool:
    """Return whether a row reads as the header of a list of nodes or layers."""
    return bool(matches(cells, "node")) or "layerid" in map(plain, cells)


def _fits(header: Sequence[str], role: str) -> Iterator[list[int]]:
    """Yield the positions of the titles in each group of a role's names, the best group first."""
    names = [plain(title) for title in header]
    bare = [_FILLERS.sub("", name) for name in names]
    tries = [(names, group) for group in WORDS[role]]
    if role in ("source", "target"):
        tries.insert(1, (bare, WORDS[role][0]))
    elif role == "layer":
        tries += [(bare, group) for group in WORDS[role]]
    elif role in _WITH_ENDINGS:
        stems = [re.sub(r"(?<=.)(id|name|code|no|nr|num|number)$", "", name) for name in names]
        tries = [(stems, group) for group in WORDS[role]]
    for spellings, group in tries:
        yield [position for position, name in enumerate(spellings) if name in group]
    if role == "layer":
        yield [position for position, name in enumerate(names) if name.endswith("type")]
