"""What counts as damage. Every outcome is a function of the sizes of a layer's components."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import components
from multirank_core.removal.components import SETS_AT_ONCE

OUTCOMES = ("largest", "pairs", "outbreak", "mutual")
OutcomeChoice = str | Mapping[str, str]
PerLayer = float | Mapping[str, float]

_MOST_OUTBREAKS = 4000
_OUTBREAK_WORK = 20_000_000  # outbreaks × (nodes + edges)


@dataclass(frozen=True)
class Outcome:
    """One measured quantity: of a single layer, or of the layers that fail together."""

    kind: str
    rows: tuple[int, ...]  # among the layers that have a goal
    destroyed: bool
    transmission: float = 1.0

    def whole(self, n_nodes: int) -> float:
        """Its value when all nodes are connected and every edge transmits."""
        return n_nodes * (n_nodes - 1) / 2 if self.kind == "pairs" else n_nodes

    def among(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, sampling: "Sampling"
    ) -> Floats:
        """Its value on each set of nodes. Bit s of `present[i]` says whether i is in set s."""
        layer = layers[self.rows[0]]
        if self.kind == "largest":
            occupied = np.bitwise_or.reduce(present) >> np.arange(n_sets) & 1
            return np.where(occupied, components.largest_among(layer, present, n_sets), 0.0)
        if self.kind == "pairs":
            return components.pairs_among(layer.edges, present, n_sets).astype(float)
        sets = [present >> bit & 1 for bit in range(n_sets)]
        if self.kind == "mutual":
            group, first = [layers[row] for row in self.rows], np.ones(1, np.int64)
            return np.array([components.mutual_along(group, x, first)[0] for x in sets], float)
        draws = sampling.transmitting(layer, self.transmission)
        pairs = np.mean([components.pairs_among(x, present, n_sets) for x in draws], axis=0)
        return np.asarray((2 * pairs + np.sum(sets, axis=1)) / layer.n_nodes)

    def along(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, sampling: "Sampling"
    ) -> Floats:
        """Its value after each of the rising `counts` of removals; i goes at `positions[i]`."""
        layer = layers[self.rows[0]]
        if self.kind == "largest":
            return components.largest_along(layer, positions)[counts].astype(float)
        if self.kind == "pairs":
            return components.pairs_along(layer.edges, positions)[counts].astype(float)
        if self.kind == "mutual":
            group = [layers[row] for row in self.rows]
            return components.mutual_along(group, positions, counts).astype(float)
        pairs = np.zeros(len(counts))
        for number, edges in enumerate(sampling.transmitting(layer, self.transmission)):
            pairs += (components.pairs_along(edges, positions)[counts] - pairs) / (number + 1)
        return (2 * pairs + layer.n_nodes - counts) / layer.n_nodes


@dataclass(frozen=True)
class Sampling:
    """Where outbreaks get their randomness, and among how many calls their work is shared."""

    seed: int
    path: tuple[int, ...] = ()
    calls: int = 1

    def transmitting(self, layer: Layer, transmission: float) -> Iterator[Ints]:
        """For each of many outbreaks, the edges that transmit. A pair of nodes has one chance."""
        edges = undirected_edges(layer)
        rng = layer_generator(layer.name, self.seed, Stream.OUTBREAK, *self.path)
        count = np.clip(_OUTBREAK_WORK // (layer.n_nodes + len(edges)), 20, _MOST_OUTBREAKS)
        for _ in range(-(-count // self.calls) if 0 < transmission < 1 else 1):
            checkpoint()
            yield edges[rng.random(len(edges)) < transmission]


def chosen_outcomes(
    layer_names: Sequence[str], goals: Goals, outcome: OutcomeChoice, transmission: PerLayer | None
) -> tuple[Outcome, ...]:
    """The outcomes that cover the layers with a goal, from a user's two keywords."""
    names = goals.among(layer_names)
    kinds = {
        name: checks.choice("outcome", kind, OUTCOMES)
        for name, kind in for_each_layer(outcome, layer_names, "largest").items()
    }
    chances = for_each_layer(transmission, layer_names, None)
    if transmission is not None and "outbreak" not in kinds.values():
        raise InputError(
            "A transmission has a meaning only for outbreaks. Leave it out, or choose the "
            "outcome 'outbreak'."
        )
    found = []
    for row, name in enumerate(names):
        kind, destroyed = kinds[name], name in goals.destroy
        rows, chance = (row,), 1.0
        if kind == "outbreak":
            if chances[name] is None:
                raise InputError(
                    f"An outbreak in {phrases.quote(name)} needs the chance that an edge "
                    "transmits. Give one, such as transmission=0.2."
                )
            chance = checks.number("The transmission", chances[name])
        together = tuple(
            other
            for other, x in enumerate(names)
            if kinds[x] == kind == "mutual" and (x in goals.destroy) == destroyed
        )
        if len(together) > 1:
            found.append(Outcome(kind, together, destroyed))
        else:  # a layer that depends on no other just has its largest component
            found.append(Outcome("largest" if together else kind, rows, destroyed, chance))
    return tuple(dict.fromkeys(found))


def for_each_layer(given: object, layer_names: Sequence[str], default: object) -> dict[str, object]:
    """One value for all layers, or a mapping that may leave some to the default."""
    if not isinstance(given, Mapping):
        return dict.fromkeys(layer_names, given)
    for name in given:
        checks.choice("layer", name, layer_names)
    return {name: given.get(name, default) for name in layer_names}


def by_layer(outcomes: Sequence[Outcome], values: Sequence[Any], axis: int = -1) -> Floats:
    """From a value for each outcome to one for each layer, along a new axis."""
    rows = {row: value for x, value in zip(outcomes, values, strict=True) for row in x.rows}
    return np.stack([rows[row] for row in range(len(rows))], axis=axis)


def sizes_without(
    outcomes: Sequence[Outcome], layers: Sequence[Layer], removed: Flags, sampling: Sampling
) -> Floats:
    """(set, layer): every layer's outcome without each row of `removed`."""
    parts = []
    for first in range(0, len(removed), SETS_AT_ONCE):
        stay = ~removed[first : first + SETS_AT_ONCE]
        present = (stay << np.arange(len(stay), dtype=np.int32)[:, None]).sum(0, dtype=np.int32)
        values = [x.among(layers, present, len(stay), sampling) for x in outcomes]
        parts.append(by_layer(outcomes, values))
    return np.concatenate(parts)


def undirected_edges(layer: Layer) -> Ints:
    """Each linked pair once, with the lower end first."""
    if not layer.directed:
        return layer.edges
    return Layer.from_pairs(layer.name, layer.n_nodes, layer.edges[:, 0], layer.edges[:, 1]).edges
