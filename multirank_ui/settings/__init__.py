"""The one frozen value that describes an analysis.

The link parameters' names, and the defaults that a link leaves out, are a promise to old links.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any

import numpy as np

from multirank_core import Goals, Model
from multirank_core._support import checks, phrases
from multirank_core.aggregation import METHODS
from multirank_core.centrality import CENTRALITIES
from multirank_core.errors import InputError
from multirank_core.examples import EXAMPLES
from multirank_core.model import LAYER_TYPES
from multirank_core.plans.question import MOST_MISSING, USUAL_FRACTION, USUAL_TARGET, Question
from multirank_core.removal import LARGEST, MESSAGE, OUTCOMES, SPREAD, Outcome
from multirank_core.removal.selection import fraction_for
from multirank_ui.settings import aims
from multirank_ui.settings import declaring as kinds
from multirank_ui.settings.declaring import ATTRIBUTE as ATTRIBUTE
from multirank_ui.settings.declaring import OWN_SCORE as OWN_SCORE
from multirank_ui.settings.declaring import Setting, condensed, declare

SOURCES = ("model", "example", "upload")
COST_TABLE = "table"
QUESTIONS = ("budget", "fewest", "evaluate")
SPREADS = {x.name: x for x in (SPREAD, MESSAGE)}
_LAYER_COUNTS = (2, 32)

Names = tuple[str, ...]
ByLayer = tuple[tuple[str, Any], ...]
_of_model = partial(declare, of_model=True, applies=lambda settings: settings.source == "model")
_naming = partial(declare, of_network=True)
_of_spread = partial(declare, applies=lambda settings: settings.spreads)
_SEARCHES = ("plan", "fewest", "order")
_constraint = partial(_naming, commands=_SEARCHES)


def _layer_types(name: str, text: str) -> Names:
    types = text.upper().split(",")
    checks.whole(f"The number of {name}", len(types), *_LAYER_COUNTS)
    return tuple(checks.choice("layer type", x.strip(), LAYER_TYPES) for x in types)


def _centrality(_: str, text: str) -> str:
    own = text.startswith((OWN_SCORE, ATTRIBUTE))
    return text if own else checks.choice("centrality", text, CENTRALITIES)


def _costs(name: str, text: str) -> str:
    if text in ("", COST_TABLE) or text.startswith(ATTRIBUTE):
        return text
    raise InputError(
        f"{name} must be '{COST_TABLE}' or '{ATTRIBUTE}NAME', not {phrases.quote(text)}."
    )


_LAYERS, _NODES, _RULES = map(kinds.names, ("LAYERS", "NODES", "RULE"))
_SHARE, _CENTRALITY = kinds.number(), kinds.one(_centrality)


@dataclass(frozen=True)
class Settings:
    # fmt: off
    source: str = declare("model", kinds.choice(SOURCES))
    example: str = declare("aarhus", kinds.choice(EXAMPLES))
    layers: Names = _of_model(
        ("ER",) * 4, kinds.one(_layer_types, "TYPES", *_LAYER_COUNTS), "such as ER,ER,SF,SF")
    n_nodes: int = _of_model(
        1000, kinds.whole(10, 10**6), "number of nodes", link="N", flags="--nodes -N")
    mean_degree: tuple[float, ...] = _of_model(
        (3.0,), kinds.numbers(0.0, 20.0), "one, or one per layer", link="c", flags="--mean-degree")
    gamma: tuple[float, ...] = _of_model((2.5,), kinds.numbers(2.05, 5.0), "exponent of SF layers")
    distance: tuple[float, ...] = _of_model(
        (0.3,), kinds.numbers(0.0, 1.0), "Kemeny distance, or the matrix's upper triangle by rows",
        link="D", flags="--distance -D")
    # If both are None, the network has its default goals. With the outcome "message", `keep` holds
    # the layers to promote, and links and flags call it `promote`.
    destroy: Names | None = _naming(None, _LAYERS, "with commas between, or repeated")
    keep: Names | None = _naming(None, _LAYERS, "layers with no goal are ignored")
    method: str = declare("borda", kinds.choice(METHODS), ", ".join(METHODS))
    w: float = declare(Question.w, _SHARE, "weight on destroying", flags="-w --w")
    f: float = declare(
        USUAL_FRACTION, _SHARE, "fraction removed; an example has its own", flags="-f --f")
    realizations: int = declare(20, kinds.whole(1, 1000), "networks or tie-breakings to average")
    seed: int = declare(Question.seed, kinds.whole(0, 2**32 - 1), "for every random choice")
    centrality: str = declare(
        "degree", _CENTRALITY, "pagerank, betweenness, ..., 'score COLUMN' or 'attribute NAME'")
    layer_centrality: ByLayer = _naming((), kinds.by_layer(_CENTRALITY), "one layer's own")
    layer_weights: ByLayer = _naming(
        (), kinds.by_layer(kinds.number(0.0, 1000.0)), "one layer's weight", link="layer_weight")
    protect: Names = _constraint((), _NODES, "never remove these")
    force: Names = _constraint((), _NODES, "always remove these")
    keep_at_least: ByLayer = _naming(
        (), kinds.by_layer(_SHARE), "of its intact outcome: work:0.5", commands=("plan", "fewest"))
    effort: float = declare(
        float(Question.effort), kinds.number(0.0, 100.0), "scales the search", commands=_SEARCHES)
    remove: Names = _naming((), _NODES, "your own list of nodes", commands=("evaluate",))
    outcome: str = declare(
        LARGEST.name, kinds.choice(OUTCOMES | SPREADS), ", ".join(OUTCOMES | SPREADS))
    transmission: float = declare(
        0.2, _SHARE, "the chance that a contact transmits; for 'outbreak', an edge",
        applies=lambda s: s.measured.average and (not s.spreads or s.chances == "transmission"))
    chances: str = _of_spread(
        "untreated", kinds.choice(("untreated", "transmission", "weights")),
        "what sets a spread's chances: untreated, transmission, or weights if they are chances")
    untreated: float | None = _of_spread(
        None, _SHARE, "the share of nodes that a spread reaches untreated", of_network=True)
    message_reach: float | None = _of_spread(
        None, _SHARE, "likewise for a message, if an outbreak is stopped too", of_network=True)
    weights: str = _of_spread(
        "contacts", kinds.choice(("contacts", "ignored")), "in a spread: contacts, or ignored")
    arcs: str = _of_spread(
        "one_way", kinds.choice(("one_way", "both_ways")), "in a spread: one_way, or both_ways")
    sources: Names = _of_spread((), _NODES, "a spread's known first cases", of_network=True)
    start: str = _naming("", kinds.text("TIME"), "use the log from this time or date on")
    stop: str = _naming("", kinds.text("TIME"), "and up to, but without, this one")
    question: str = declare("budget", kinds.choice(QUESTIONS))
    missing: float = declare(
        0.0, kinds.number(0.0, MOST_MISSING), "the share of the true edges never recorded",
        commands=(*_SEARCHES, "evaluate"))
    target: float = declare(
        USUAL_TARGET, _SHARE, "the target, as a share of the whole",
        flags="--down-to", commands=("fewest",))  # --target names a file's column
    costs: str = _naming("", kinds.one(_costs))
    budget: float | None = _naming(  # without costs, `fitted` turns it into f
        None, kinds.number(0.0, math.inf), "nodes to remove, in place of -f; with costs, a total",
        commands=("plan",))
    protect_where: Names = _constraint((), _RULES, "by attribute: stage=juvenile, or 'age<2'")
    force_where: Names = _constraint((), _RULES, "likewise")
    # fmt: on

    @property
    def measured(self) -> Outcome:
        return (OUTCOMES | SPREADS)[self.outcome]

    def outcome_of(self, destroyed: bool) -> Outcome:
        """For the layers to destroy, or for the others."""
        if self.spreads:
            return SPREAD if destroyed else MESSAGE if self.promotes else LARGEST
        return self.measured

    @property
    def spreads(self) -> bool:
        return self.outcome in SPREADS

    @property
    def promotes(self) -> bool:
        return self.aim is aims.TELL

    @property
    def aim(self) -> aims.Aim:
        return aims.AIMS.get(self.outcome, aims.BREAK)

    def with_aim(self, aim: aims.Aim, layer_names: Sequence[str], n_nodes: int) -> "Settings":
        """Layers and a budget that were chosen by hand stay, where they still make sense."""

        def usual_f(settings: Settings) -> float:
            if settings.aim is aims.BREAK and self.source != "upload":
                return Settings().for_network(self.source, self.example).f
            return fraction_for(aims.usual_budget(n_nodes), n_nodes)

        plain = replace(
            self, destroy=None, keep=None, keep_at_least=(), untreated=None, message_reach=None
        )
        new = replace(plain, outcome=aim.outcome, sources=() if aim is aims.TELL else self.sources)
        (destroy, keep), (first, second) = new.sides(layer_names), self.sides(layer_names)
        if (first, second) != plain.sides(layer_names) and not self.promotes and not new.promotes:
            destroy, keep = first or destroy, () if new.spreads or not first else second
        f = usual_f(new) if self.f in (usual_f(self), Settings.f) else self.f
        question = "budget" if new.promotes and self.question == "fewest" else self.question
        return replace(new, destroy=destroy, keep=keep, f=f, question=question)

    def with_count(self, count: int, n_nodes: int) -> "Settings":
        return replace(self, f=fraction_for(count, n_nodes))

    def model(self) -> Model:
        distance: Any = self.distance[0] if len(self.distance) == 1 else self.distance_matrix()
        return Model(self.layers, self.n_nodes, distance, self.mean_degree, self.gamma)

    def distance_matrix(self) -> Any:
        upper = np.zeros((len(self.layers),) * 2)
        upper[np.triu_indices(len(self.layers), 1)] = self.distance
        return upper + upper.T

    def sides(self, layer_names: Sequence[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The layers to destroy, and those to keep or to promote. Either may be empty."""
        if self.destroy is not None or self.keep is not None:
            return self.destroy or (), self.keep or ()
        half = max(1, len(layer_names) // 2)
        destroy, keep = tuple(layer_names[:half]), tuple(layer_names[half:])
        if self.source == "example":
            destroy, keep = EXAMPLES[self.example].goals.destroy, EXAMPLES[self.example].goals.keep
        elif self.source == "upload" and self.aim is not aims.BREAK:
            destroy, keep = (tuple(layer_names),) * 2 if self.spreads else (destroy[:1], ())
        return ((), keep) if self.promotes else (destroy, () if self.spreads else keep)

    def goals(self, layer_names: Sequence[str]) -> Goals:
        destroy, others = self.sides(layer_names)
        return Goals(destroy, promote=others) if self.promotes else Goals(destroy, others)

    def for_network(self, source: str, example: str | None = None) -> "Settings":
        """For another network: whatever names this one's layers or nodes is cleared."""
        example = example or self.example
        return replace(
            self,
            **{name: getattr(Settings, name) for name, x in DECLARED.items() if x.of_network},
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
        """Of layers that end up with one name, the first one's settings stay."""
        changes: dict[str, Any] = {}
        taken: set[str] = set()
        for field in ("destroy", "keep"):
            if (values := getattr(self, field)) is not None:
                new = dict.fromkeys(names.get(name, name) for name in values)
                changes[field] = tuple(name for name in new if name not in taken)
                taken.update(new)
        for field in ("layer_centrality", "layer_weights", "keep_at_least"):
            pairs = [(names.get(name, name), value) for name, value in getattr(self, field)]
            changes[field] = tuple(dict(pairs[::-1]).items())[::-1]
        return replace(self, **changes)


DECLARED: dict[str, Setting] = {x.name: x.metadata["setting"] for x in fields(Settings)}
