"""Translate the links, saved settings and flags of releases 1.0 and 1.1 into today's parameters.

Those releases had no `aim`. It followed from the outcome, and two lists served every aim. A list
that was left out beside the other was empty, the centrality was degree under every aim, and
a vaccine always worked.
"""

from collections.abc import Mapping, Sequence

from multirank_core.examples import EXAMPLES
from multirank_core.plans import USUAL_FRACTION
from multirank_ui.aims import AIMS, PAPERS_AIM, Aim
from multirank_ui.workspace.settings import UNSET

Query = Mapping[str, Sequence[str]]

_AIM_OF_OUTCOME = {"spread": "stop", "weight": "reduce", "message": "tell"}
_GOALS = ("destroy", "keep", "promote")
_EMPTY = [""]


def translate_link(query: Query) -> tuple[Query, list[str]]:
    """Return a link's parameters in today's form, and what in them was contradictory."""
    if "aim" in query:
        return _with_implied_chances(query, given=query), []
    translated, problems = translate_flags(query, stored={})
    aim = _last(translated, "aim")
    # A link's fraction was the network's own under every aim, though a command's was not.
    counts_nodes = "budget" in query and not _last(query, "costs")
    if aim and "f" not in query and not counts_nodes:
        translated["f"] = [str(_released_fraction(query))]
    if aim == "tell" and not _last(translated, "block") and "untreated" not in query:
        translated.pop("message_reach", None)  # which had an effect only beside a disease
    return translated, problems


def translate_saved(query: Query) -> tuple[Query, list[str]]:
    """Translate the settings of a file of versions 1 to 3, which spelt out every default."""
    given = dict(query)
    # These two stood for "not set". The fraction stays, since the saved plan rests on it.
    for name, default in (("centrality", "degree"), ("missing", "0")):
        if _last(given, name) == default:
            del given[name]
    if _last(given, "budget") and not _last(given, "costs"):
        given.pop("f", None)
    return translate_link(given)


def translate_flags(flags: Query, stored: Query) -> tuple[dict[str, Sequence[str]], list[str]]:
    """Lay flags over the parameters of a saved analysis, which are in today's form already.

    The flags --destroy, --keep and --promote name a goal, which is a different list under each aim.
    """
    problems = _contradictions(flags)
    query = {**stored, **{name: flags[name] for name in flags if name not in _GOALS}}
    stored_aim = AIMS.get(_last(stored, "aim"), PAPERS_AIM)
    aim = _aim_of(flags, stored, stored_aim)
    if _last(query, "outcome") in _AIM_OF_OUTCOME or "promote" in flags:
        query.pop("outcome", None)

    # An outcome took the lists along to its aim, whereas --aim finds each aim's own lists.
    is_implied = aim is not stored_aim and "aim" not in flags
    lists = _lists_by_goal(flags, stored, stored_aim if is_implied else aim)
    if is_implied:
        _imply(aim, query)
    if flags.keys() & _GOALS or (is_implied and any(map(any, lists.values()))):
        for side in aim.sides:
            query[side.setting] = lists.get(side.is_destroyed, _EMPTY)

    if _is_only_message(aim, lists) and "untreated" in flags:  # which was then the message's
        query["message_reach"] = query.pop("untreated")
    return _with_implied_chances(query, given=flags), problems


def _imply(aim: Aim, query: dict[str, Sequence[str]]) -> None:
    """Name the aim that an outcome implies, with the defaults that the outcome had."""
    query["aim"] = [aim.name]
    query.setdefault("centrality", ["degree"])
    if "chances" in aim.asks:
        query.setdefault("efficacy", ["1"])
    for side in aim.sides:
        query.pop(side.setting, None)
    if aim.name == "reduce" and _last(query, "source") == "upload":
        query["keep"] = _EMPTY  # only its first layer had a goal


def _aim_of(flags: Query, stored: Query, stored_aim: Aim) -> Aim:
    if "aim" in flags:
        return AIMS.get(_last(flags, "aim"), stored_aim)  # an unknown one is refused later
    if "promote" in flags and not any(flags.get("keep", ())):
        return AIMS["tell"]
    is_promoting = stored_aim.name == "tell" and "promote" in stored and "keep" not in flags
    if is_promoting and _last(flags, "outcome") == "spread":  # a message is a spread too
        return stored_aim
    if "outcome" in flags:
        return AIMS[_AIM_OF_OUTCOME.get(_last(flags, "outcome"), PAPERS_AIM.name)]
    return stored_aim


def _lists_by_goal(flags: Query, stored: Query, stored_aim: Aim) -> dict[bool, Sequence[str]]:
    """Return the lists that were given, by whether their layers are destroyed."""
    lists = {
        side.is_destroyed: stored[side.setting]
        for side in stored_aim.sides
        if side.setting in stored
    }
    if "destroy" in flags:
        lists[True] = flags["destroy"]
    if "promote" in flags and not any(flags.get("keep", ())):
        lists[False] = flags["promote"]
    elif "keep" in flags:
        lists[False] = flags["keep"]
    return lists


def _is_only_message(aim: Aim, lists: Mapping[bool, Sequence[str]]) -> bool:
    return aim.main.goal == "promote" and not any(lists.get(True, ()))


def _with_implied_chances(query: Query, given: Query) -> dict[str, Sequence[str]]:
    """Let a number that is given without `chances` choose its own way to set them."""
    aim = AIMS.get(_last(query, "aim"), PAPERS_AIM)
    ways = [way for way in ("untreated", "r0", "transmission") if way in given]
    if "chances" in given or "chances" not in aim.asks or not ways:
        return dict(query)
    if ways[-1] == (_last(query, "chances") or UNSET.chances):
        return dict(query)
    return {**query, "chances": ways[-1:]}


def _contradictions(flags: Query) -> list[str]:
    if "promote" not in flags:
        return []
    if any(flags.get("keep", ())):
        return ["Layers cannot be kept and promoted in one question. Leave one list out."]
    if _last(flags, "outcome") not in ("", "spread", "message"):
        return ["A promoted layer has a message as its outcome. Leave the outcome out."]
    if _last(flags, "aim") not in ("", "tell"):
        return ["Only the aim 'tell' has layers to promote. Leave the aim out."]
    return []


def _released_fraction(query: Query) -> float:
    source = _last(query, "source") or ("example" if "example" in query else "model")
    example = EXAMPLES.get(_last(query, "example") or "aarhus")
    return example.f if example and source == "example" else USUAL_FRACTION


def _last(query: Query, name: str) -> str:
    values = query.get(name)
    return values[-1] if values else ""
