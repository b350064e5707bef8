"""The one frozen value that describes an analysis."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from multirank_core import Goals, Model
from multirank_core.examples import EXAMPLES

SOURCES = ("model", "example", "upload")
OWN_SCORE = "score "  # followed by a column of the user's score table
ATTRIBUTE = "attribute "  # followed by the name of a node attribute
COST_TABLE = "table"
QUESTIONS = ("budget", "fewest", "evaluate")
LAYER_RANGE = (2, 32)
NODE_RANGE = (10, 1_000_000)
DEGREE_RANGE = (0.0, 20.0)
GAMMA_RANGE = (2.05, 5.0)
REALIZATION_RANGE = (1, 1000)
SEED_RANGE = (0, 2**32 - 1)
WEIGHT_RANGE = (0.0, 1000.0)
EFFORT_RANGE = (0.0, 100.0)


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
    remove: tuple[str, ...] = ()  # the user's own set of nodes
    outcome: str = "largest"
    transmission: float = 0.2  # has a meaning only for outbreaks
    question: str = "budget"
    missing: float = 0.0
    target: float = 0.01
    costs: str = ""  # none, COST_TABLE, or ATTRIBUTE and a name
    budget: float | None = None  # with costs, a total; without, f holds the budget
    protect_where: tuple[str, ...] = ()  # as in node_rules.py
    force_where: tuple[str, ...] = ()

    @property
    def damage(self) -> dict[str, Any]:
        """What counts as damage, as the core's keywords."""
        spread = {"transmission": self.transmission} if self.outcome == "outbreak" else {}
        return {"outcome": self.outcome} | spread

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


_NAMING = (
    "destroy",
    "keep",
    "layer_centrality",
    "layer_weights",
    "protect",
    "force",
    "keep_at_least",
    "remove",
    "costs",
    "budget",
    "protect_where",
    "force_where",
)


def condensed(values: Sequence[float]) -> tuple[float, ...]:
    """One value, if all are equal."""
    return (float(values[0]),) if len(set(values)) == 1 else tuple(map(float, values))
