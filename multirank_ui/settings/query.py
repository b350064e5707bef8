"""Settings as text, which is how a URL, a saved file and the command line all hold them.

The parameters' names, and the defaults that a link leaves out, are a promise to existing links.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from multirank_core import MultirankError
from multirank_core._support import checks, phrases
from multirank_core.aggregation import METHODS
from multirank_core.centrality import CENTRALITIES
from multirank_core.errors import InputError
from multirank_core.examples import EXAMPLES
from multirank_core.model import KINDS
from multirank_core.plans.problem import MOST_MISSING
from multirank_core.removal.outcomes import OUTCOMES
from multirank_ui.settings import (
    ATTRIBUTE,
    COST_TABLE,
    DEGREE_RANGE,
    EFFORT_RANGE,
    GAMMA_RANGE,
    LAYER_RANGE,
    NODE_RANGE,
    OWN_SCORE,
    QUESTIONS,
    REALIZATION_RANGE,
    SEED_RANGE,
    SOURCES,
    WEIGHT_RANGE,
    Settings,
    condensed,
)

Query = Mapping[str, Sequence[str]]
MODEL_ONLY = ("layers", "N", "c", "gamma", "D")


def _number(name: str, text: str, low: float, high: float) -> float:
    try:
        return checks.number(name, float(text), low, high)
    except ValueError:
        return checks.number(name, text, low, high)


def _whole(name: str, text: str, low: int, high: int) -> int:
    digits = text.isascii() and text.isdigit() and len(text) < 20
    return checks.whole(name, int(text) if digits else text, low, high)


def _centrality(text: str) -> str:
    own = text.startswith((OWN_SCORE, ATTRIBUTE))
    return text if own else checks.choice("centrality", text, CENTRALITIES)


def _costs(name: str, text: str) -> str:
    if text in ("", COST_TABLE) or text.startswith(ATTRIBUTE):
        return text
    raise InputError(
        f"{name} must be '{COST_TABLE}' or '{ATTRIBUTE}NAME', not {phrases.quote(text)}."
    )


def _layers(name: str, texts: Sequence[str]) -> tuple[str, ...]:
    kinds = texts[-1].upper().split(",")
    checks.whole(f"The number of {name}", len(kinds), *LAYER_RANGE)
    return tuple(checks.choice("layer type", kind.strip(), KINDS) for kind in kinds)


Parser = Callable[[str, Sequence[str]], Any]


def _one(parse: Callable[..., Any], *bounds: Any) -> Parser:
    return lambda name, texts: parse(name, texts[-1], *bounds)


def _numbers(low: float, high: float) -> Parser:
    return lambda name, texts: condensed(
        [_number(name, x, low, high) for x in texts[-1].split(",")]
    )


def _names(_: str, texts: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for text in texts if text))


def _by_layer(parse: Callable[[str, str], Any]) -> Parser:
    def parser(name: str, texts: Sequence[str]) -> tuple[tuple[str, Any], ...]:
        pairs = {}
        for text in filter(None, texts):
            # A layer's name may hold colons, and so may the name of a score or an attribute.
            own = re.search(f":({OWN_SCORE}|{ATTRIBUTE})", text)
            at = own.start() if own else text.rfind(":")
            if at < 1:
                raise InputError(f"{name} must look like layer:value, not {phrases.quote(text)}.")
            pairs[text[:at]] = parse(name, text[at + 1 :])
        return tuple(pairs.items())

    return parser


# Each parameter's field, and how to read it.
PARAMETERS: dict[str, tuple[str, Parser]] = {
    "source": ("source", _one(checks.choice, SOURCES)),
    "example": ("example", _one(checks.choice, EXAMPLES)),
    "layers": ("layers", _layers),
    "N": ("n_nodes", _one(_whole, *NODE_RANGE)),
    "c": ("mean_degree", _numbers(*DEGREE_RANGE)),
    "gamma": ("gamma", _numbers(*GAMMA_RANGE)),
    "D": ("distance", _numbers(0, 1)),
    "destroy": ("destroy", _names),
    "keep": ("keep", _names),
    "method": ("method", _one(checks.choice, METHODS)),
    "w": ("w", _one(_number, 0, 1)),
    "f": ("f", _one(_number, 0, 1)),
    "realizations": ("realizations", _one(_whole, *REALIZATION_RANGE)),
    "seed": ("seed", _one(_whole, *SEED_RANGE)),
    "centrality": ("centrality", lambda _, texts: _centrality(texts[-1])),
    "layer_centrality": ("layer_centrality", _by_layer(lambda _, text: _centrality(text))),
    "layer_weight": ("layer_weights", _by_layer(lambda name, x: _number(name, x, *WEIGHT_RANGE))),
    "protect": ("protect", _names),
    "force": ("force", _names),
    "remove": ("remove", _names),
    "keep_at_least": ("keep_at_least", _by_layer(lambda name, x: _number(name, x, 0, 1))),
    "effort": ("effort", _one(_number, *EFFORT_RANGE)),
    "outcome": ("outcome", _one(checks.choice, OUTCOMES)),
    "transmission": ("transmission", _one(_number, 0, 1)),
    "question": ("question", _one(checks.choice, QUESTIONS)),
    "missing": ("missing", _one(_number, 0, MOST_MISSING)),
    "target": ("target", _one(_number, 0, 1)),
    "costs": ("costs", _one(_costs)),
    "budget": ("budget", _one(_number, 0, math.inf)),
    "protect_where": ("protect_where", _names),
    "force_where": ("force_where", _names),
}


def from_query(query: Query) -> tuple[Settings, list[str]]:
    """The settings, with defaults in place of invalid values, and what was wrong with those."""
    values: dict[str, Any] = {}
    problems = []
    for name, (field, parse) in PARAMETERS.items():
        if query.get(name):
            try:
                values[field] = parse(name, query[name])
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


def to_query(settings: Settings, *, complete: bool = False) -> dict[str, list[str]]:
    """Only what differs from the defaults and bears on the source, unless `complete`."""
    defaults = Settings().for_network(settings.source, settings.example)
    query = {}
    for name, (field, _) in PARAMETERS.items():
        value = getattr(settings, field)
        if name in ("source", "example"):
            wanted = settings.source == ("upload" if name == "source" else "example")
        else:
            applies = name not in MODEL_ONLY or settings.source == "model"
            applies &= name != "transmission" or name in settings.damage
            wanted = applies and value != getattr(defaults, field)
        if value is not None and (wanted or complete):
            query[name] = _texts(name, value)
    return query


def _texts(name: str, value: Any) -> list[str]:
    if not isinstance(value, tuple):
        return [_text(value)]
    if name in MODEL_ONLY:
        return [",".join(map(_text, value))]
    return [":".join(map(_text, x)) if isinstance(x, tuple) else x for x in value] or [""]


def _text(value: Any) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
