"""An outcome applied to layers, and its value as nodes are removed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import components
from multirank_core.removal.components import SETS_AT_ONCE
from multirank_core.removal.outcomes import LARGEST, OUTCOMES, Outcome
from multirank_core.removal.transmission import Contacts, Draws

OutcomeChoice = str | Mapping[str, str]
PerLayer = float | Mapping[str, float]


@dataclass(frozen=True)
class Measure:
    """One measured quantity: of a single layer, or of the layers that share a figure."""

    outcome: Outcome
    rows: tuple[int, ...]  # among the layers that have a goal
    destroyed: bool
    transmission: float = 1.0

    def whole(self, n_nodes: int) -> float:
        """Its value when all nodes are connected and every edge transmits."""
        return float(self.outcome.worths(n_nodes)[-1] if self.outcome.worth else n_nodes)

    def contacts(self, layers: Sequence[Layer]) -> list[Contacts]:
        """The graphs whose components count: one, or one for each layer that fails together."""
        own = (layers[row] for row in self.rows)
        return [Contacts(x.name, x.n_nodes, undirected_edges(x), self.transmission) for x in own]

    def among(self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws) -> Floats:
        """Its value on each set of nodes. Bit s of `present[i]` says whether i is in set s."""
        if self.outcome.worth:
            worths, [contacts] = self.outcome.worths(len(present)), self.contacts(layers)
            each = draws.transmitting(contacts)
            sums = [components.sums_among(edges, present, n_sets, worths) for edges in each]
            return np.asarray(np.mean(sums, axis=0))
        group = [layers[row] for row in self.rows]
        if len(group) > 1:
            sets, first = (present >> bit & 1 for bit in range(n_sets)), np.ones(1, np.int64)
            return np.array([components.mutual_along(group, x, first)[0] for x in sets], float)
        occupied = np.bitwise_or.reduce(present) >> np.arange(n_sets) & 1
        return np.where(occupied, components.largest_among(group[0], present, n_sets), 0.0)

    def along(self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws) -> Floats:
        """Its value after each of the rising `counts` of removals; i goes at `positions[i]`."""
        if self.outcome.worth:
            worths, [contacts] = self.outcome.worths(len(positions)), self.contacts(layers)
            each = draws.transmitting(contacts)
            return _mean(components.sums_along(x, positions, worths)[counts] for x in each)
        group = [layers[row] for row in self.rows]
        if len(group) > 1:
            return components.mutual_along(group, positions, counts).astype(float)
        return components.largest_along(group[0], positions)[counts].astype(float)


def _mean(curves: Iterable[Floats]) -> Floats:
    """Without holding them all."""
    mean: Any = 0.0
    for count, curve in enumerate(curves, 1):
        mean = mean + (curve - mean) / count
    return np.asarray(mean)


def chosen_measures(
    layer_names: Sequence[str], goals: Goals, outcome: OutcomeChoice, transmission: PerLayer | None
) -> tuple[Measure, ...]:
    """The measures that cover the layers with a goal, from a user's two keywords."""
    names = goals.among(layer_names)
    chosen = {
        name: OUTCOMES[checks.choice("outcome", given, OUTCOMES)]
        for name, given in for_each_layer(outcome, layer_names, LARGEST.name).items()
    }
    chances = for_each_layer(transmission, layer_names, None)
    if transmission is not None and not any(x.average for x in chosen.values()):
        raise InputError(
            "A transmission has a meaning only for outbreaks. Leave it out, or choose the "
            "outcome 'outbreak'."
        )
    found = []
    for row, name in enumerate(names):
        own, destroyed, chance = chosen[name], name in goals.destroy, 1.0
        if own.average:
            if chances[name] is None:
                raise InputError(
                    f"An outbreak in {phrases.quote(name)} needs the chance that an edge "
                    "transmits. Give one, such as transmission=0.2."
                )
            chance = checks.number("The transmission", chances[name])
        alike = [chosen[x] is own and (x in goals.destroy) == destroyed for x in names]
        rows = tuple(np.flatnonzero(alike).tolist()) if own.joins_layers else (row,)
        found.append(Measure(own, rows, destroyed, chance))
    return tuple(dict.fromkeys(found))


def for_each_layer(given: object, layer_names: Sequence[str], default: object) -> dict[str, object]:
    """One value for all layers, or a mapping that may leave some to the default."""
    if not isinstance(given, Mapping):
        return dict.fromkeys(layer_names, given)
    for name in given:
        checks.choice("layer", name, layer_names)
    return {name: given.get(name, default) for name in layer_names}


def by_layer(measures: Sequence[Measure], values: Sequence[Any], axis: int = -1) -> Floats:
    """From a value for each measure to one for each layer, along a new axis."""
    rows = {row: value for x, value in zip(measures, values, strict=True) for row in x.rows}
    return np.stack([rows[row] for row in range(len(rows))], axis=axis)


def sizes_without(
    measures: Sequence[Measure], layers: Sequence[Layer], removed: Flags, draws: Draws
) -> Floats:
    """(set, layer): every layer's outcome without each row of `removed`."""
    parts = []
    for first in range(0, len(removed), SETS_AT_ONCE):
        stay = ~removed[first : first + SETS_AT_ONCE]
        present = (stay << np.arange(len(stay), dtype=np.int32)[:, None]).sum(0, dtype=np.int32)
        values = [x.among(layers, present, len(stay), draws) for x in measures]
        parts.append(by_layer(measures, values))
    return np.concatenate(parts)


def undirected_edges(layer: Layer) -> Ints:
    """Each linked pair once, with the lower end first."""
    if not layer.directed:
        return layer.edges
    return Layer.from_pairs(layer.name, layer.n_nodes, layer.edges[:, 0], layer.edges[:, 1]).edges
