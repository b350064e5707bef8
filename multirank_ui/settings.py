"""The one value that describes an analysis, and its form as text.

A URL, a saved file and the command line all hold that text form. Its parameter names, and the
defaults that a link leaves out, are a promise to existing links.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from multirank_core import Goals, Model, MultirankError, checks
from multirank_core.aggregation import METHODS
from multirank_core.centrality import CENTRALITIES
from multirank_core.errors import InputError
from multirank_core.examples import EXAMPLES
from multirank_core.model import KINDS

SOURCES = ("model", "example", "upload")
OWN_SCORE = "score "  # followed by a column of the user's score table
LAYER_RANGE = (2, 32)
NODE_RANGE = (10, 1_000_000)
DEGREE_RANGE = (0.0, 20.0)
GAMMA_RANGE = (2.05, 5.0)
REALIZATION_RANGE = (1, 1000)
SEED_RANGE = (0, 2**32 - 1)
WEIGHT_RANGE = (0.0, 1000.0)
EFFORT_RANGE = (0.0, 100.0)

Query = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Settings:
    source: str = "model"
    example: str = "aarhus"
    layers: tuple[str, ...] = ("ER",) * 4
    n_nodes: int = 1000
    mean_degree: tuple[float, ...] = (3.0,)  # one value, or one per layer
    gamma: tuple[float, ...] = (2.5,)
    distance: tuple[float, ...] = (0.3,)  # one value, or the matrix's upper triangle by rows
    destroy: tuple[str, ...] | None = None  # both None: the network's default goals
    keep: tuple[str, ...] | None = None
    method: str = "borda"
    w: float = 0.5
    f: float = 0.3
    realizations: int = 20
    seed: int = 0
    centrality: str = "degree"
    layer_centrality: tuple[tuple[str, str], ...] = ()
    layer_weights: tuple[tuple[str, float], ...] = ()
    protect: tuple[str, ...] = ()
    force: tuple[str, ...] = ()
    keep_at_least: tuple[tuple[str, float], ...] = ()
    effort: float = 1.0

    def model(self) -> Model:
        distance: Any = self.distance[0] if len(self.distance) == 1 else self.distance_matrix()
        return Model(self.layers, self.n_nodes, distance, self.mean_degree, self.gamma)

    def distance_matrix(self) -> Any:
        upper = np.zeros((len(self.layers),) * 2)
        upper[np.triu_indices(len(self.layers), 1)] = self.distance
        return upper + upper.T

    def sides(self, layer_names: Sequence[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The layers to destroy and to keep. Either may be empty."""
        if self.destroy is not None or self.keep is not None:
            return self.destroy or (), self.keep or ()
        if self.source == "example":
            goals = EXAMPLES[self.example].goals
            return goals.destroy, goals.keep
        half = max(1, len(layer_names) // 2)
        return tuple(layer_names[:half]), tuple(layer_names[half:])

    def goals(self, layer_names: Sequence[str]) -> Goals:
        return Goals(*self.sides(layer_names))

    def for_network(self, source: str, example: str | None = None) -> "Settings":
        """For another network: whatever names this one's layers or nodes is cleared."""
        example = example or self.example
        return replace(
            self,
            **{name: getattr(Settings, name) for name in _NAMING},
            source=source,
            example=example,
            f=EXAMPLES[example].f if source == "example" else self.f,
        )

    def with_layer_count(self, count: int) -> "Settings":
        """New layers repeat the last one, and the goals return to half and half."""

        def resized(values: tuple[Any, ...]) -> tuple[Any, ...]:
            return (values + values[-1:] * count)[:count]

        return replace(
            self.for_network("model"),
            layers=resized(self.layers),
            mean_degree=condensed(resized(self.mean_degree)),
            gamma=condensed(resized(self.gamma)),
            distance=self.distance[:1],
        )

    def renamed(self, names: Mapping[str, str]) -> "Settings":
        changes: dict[str, Any] = {}
        for field in ("destroy", "keep"):
            if (values := getattr(self, field)) is not None:
                changes[field] = tuple(names.get(name, name) for name in values)
        for field in ("layer_centrality", "layer_weights", "keep_at_least"):
            changes[field] = tuple((names.get(name, name), x) for name, x in getattr(self, field))
        return replace(self, **changes)

    def fitted(
        self,
        layer_names: Sequence[str],
        nodes: Callable[[], Collection[str]],
        score_names: Collection[str],
    ) -> tuple["Settings", list[str]]:
        """Without the layers, nodes and scores that do not exist, and those that were dropped."""
        dropped: list[str] = []

        def known(name: str, among: Collection[str], what: str) -> bool:
            if name not in among:
                dropped.append(f"{what} {checks.quote(name)}")
            return name in among

        def has_scores(centrality: str) -> bool:
            column = centrality.removeprefix(OWN_SCORE)
            return column == centrality or known(column, score_names, "score column")

        fit = self
        if self.destroy is not None or self.keep is not None:
            destroy, keep = (
                tuple(x for x in side if known(x, layer_names, "layer")) for side in self.sides(())
            )
            lost_all = bool(dropped) and not destroy + keep
            fit = replace(
                fit, destroy=None if lost_all else destroy, keep=None if lost_all else keep
            )
        names = set(nodes()) if self.protect or self.force else set()
        kept = fit.sides(layer_names)[1]
        fit = replace(
            fit,
            centrality=self.centrality if has_scores(self.centrality) else "degree",
            layer_centrality=tuple(
                (x, how)
                for x, how in self.layer_centrality
                if known(x, layer_names, "layer") and has_scores(how)
            ),
            layer_weights=tuple(x for x in self.layer_weights if known(x[0], layer_names, "layer")),
            keep_at_least=tuple(x for x in self.keep_at_least if known(x[0], kept, "kept layer")),
            protect=tuple(x for x in self.protect if known(x, names, "node")),
            force=tuple(x for x in self.force if known(x, names, "node")),
        )
        return fit, list(dict.fromkeys(dropped))


_NAMING = (
    "destroy",
    "keep",
    "layer_centrality",
    "layer_weights",
    "protect",
    "force",
    "keep_at_least",
)
_MODEL_ONLY = ("layers", "N", "c", "gamma", "D")


def condensed(values: Sequence[float]) -> tuple[float, ...]:
    """One value, if all are equal."""
    return (float(values[0]),) if len(set(values)) == 1 else tuple(map(float, values))


def _number(name: str, text: str, low: float, high: float) -> float:
    try:
        return checks.number(name, float(text), low, high)
    except ValueError:
        return checks.number(name, text, low, high)


def _whole(name: str, text: str, low: int, high: int) -> int:
    digits = text.isascii() and text.isdigit() and len(text) < 20
    return checks.whole(name, int(text) if digits else text, low, high)


def _centrality(text: str) -> str:
    return text if text.startswith(OWN_SCORE) else checks.choice("centrality", text, CENTRALITIES)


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
            # A layer's name may hold colons, and so may the name of a score column.
            at = text.find(":" + OWN_SCORE) if ":" + OWN_SCORE in text else text.rfind(":")
            if at < 1:
                raise InputError(f"{name} must look like layer:value, not {checks.quote(text)}.")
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
    "keep_at_least": ("keep_at_least", _by_layer(lambda name, x: _number(name, x, 0, 1))),
    "effort": ("effort", _one(_number, *EFFORT_RANGE)),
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
        problems.append(f"{checks.listing(sorted(both))} cannot be both destroyed and kept.")
        del values["destroy"], values["keep"]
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
            applies = name not in _MODEL_ONLY or settings.source == "model"
            wanted = applies and value != getattr(defaults, field)
        if value is not None and (wanted or complete):
            query[name] = _texts(name, value)
    return query


def _texts(name: str, value: Any) -> list[str]:
    if not isinstance(value, tuple):
        return [_text(value)]
    if name in _MODEL_ONLY:
        return [",".join(map(_text, value))]
    return [":".join(map(_text, x)) if isinstance(x, tuple) else x for x in value] or [""]


def _text(value: Any) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
