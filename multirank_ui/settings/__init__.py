"""The one frozen value that describes an analysis."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from multirank_core import Goals, Model
from multirank_core._support import phrases
from multirank_core.examples import EXAMPLES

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
                dropped.append(f"{what} {phrases.quote(name)}")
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
        names = set(nodes()) if self.protect or self.force or self.remove else set()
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
            remove=tuple(x for x in self.remove if known(x, names, "node")),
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
    "remove",
)


def condensed(values: Sequence[float]) -> tuple[float, ...]:
    """One value, if all are equal."""
    return (float(values[0]),) if len(set(values)) == 1 else tuple(map(float, values))
