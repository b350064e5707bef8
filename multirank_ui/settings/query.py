"""Settings as text, which is how a URL, a saved file and the command line all hold them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from multirank_core import MultirankError
from multirank_core._support import phrases
from multirank_ui.settings import DECLARED, SPREADS, Settings

Query = Mapping[str, Sequence[str]]
PARAMETERS = {x.link or field: (field, x) for field, x in DECLARED.items()}
MODEL_ONLY = tuple(name for name, (_, x) in PARAMETERS.items() if x.of_model)


def from_query(query: Query) -> tuple[Settings, list[str]]:
    """The settings, with defaults in place of invalid values, and what was wrong with those."""
    values: dict[str, Any] = {}
    query, problems = _completed(query)
    for name, (field, setting) in PARAMETERS.items():
        if query.get(name):
            try:
                values[field] = setting.kind.read(name, query[name])
            except MultirankError as error:
                problems.append(str(error))
    count = len(values.get("layers", Settings.layers))
    for name, full in (("c", count), ("gamma", count), ("D", math.comb(count, 2))):
        if len(values.get(PARAMETERS[name][0], [0])) not in (1, full):
            problems.append(f"With {count} layers, {name} needs one value or {full}.")
            del values[PARAMETERS[name][0]]
    if both := set(values.get("destroy", ())) & set(values.get("keep", ())):
        problems.append(f"{phrases.listing(sorted(both))} cannot be both destroyed and kept.")
        del values["destroy"], values["keep"]
    if query.get("costs") and "costs" not in values:  # or a total would pass for a count
        values.pop("budget", None)
    source = values.get("source", "example" if "example" in values else "model")
    return replace(Settings().for_network(source, values.get("example")), **values), problems


def _completed(query: Query) -> tuple[Query, list[str]]:
    """With what its parameters imply."""
    given, problems = dict(query), []
    if "promote" in given and any(given.get("keep", ())):
        problems.append("Layers cannot be kept and promoted in one question. Leave one list out.")
    elif "promote" in given:
        if given.get("outcome", ["message"])[-1] not in SPREADS:
            problems.append("A promoted layer has a message as its outcome. Leave the outcome out.")
        given |= {"keep": given["promote"], "outcome": ["message"]}
    if given.get("transmission") and any(x in SPREADS for x in given.get("outcome", ())):
        given.setdefault("chances", ["transmission"])
    return given, problems


def to_query(settings: Settings, *, complete: bool = False) -> dict[str, list[str]]:
    """Only what differs from the defaults and bears on the source, unless `complete`."""
    defaults = Settings().for_network(settings.source, settings.example)
    query = {}
    for name, (field, setting) in PARAMETERS.items():
        value = getattr(settings, field)
        if name in ("source", "example"):
            wanted = settings.source == ("upload" if name == "source" else "example")
        else:
            wanted = setting.applies(settings) and value != getattr(defaults, field)
        if value is not None and (wanted or complete):
            query["promote" if name == "keep" and settings.promotes else name] = _texts(name, value)
    return query


def _texts(name: str, value: Any) -> list[str]:
    if not isinstance(value, tuple):
        return [_text(value)]
    if name in MODEL_ONLY:
        return [",".join(map(_text, value))]
    return [":".join(map(_text, x)) if isinstance(x, tuple) else x for x in value] or [""]


def _text(value: Any) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
