"""An outcome applied to layers, and its value as nodes are chosen: one class for each formula."""

import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import cascades, components
from multirank_core.removal.outcomes import Outcome
from multirank_core.removal.spread import Spread, counts_of
from multirank_core.removal.transmission import Contacts, Draws

NO_SOURCES = np.zeros(0, np.int64)


@dataclass(frozen=True)
class Measure:
    """One measured quantity: of a single layer, or of the layers that share a figure.

    This class has the functions of component sizes.
    """

    outcome: Outcome
    rows: tuple[int, ...]  # among the layers that have a goal
    destroyed: bool
    transmission: float = 1.0  # for every pair, where there is no `spread`
    spread: Spread | None = None  # settled
    sources: tuple[int, ...] = ()

    @property
    def of_components(self) -> bool:
        return type(self) is Measure

    def own(self, layers: Sequence[Layer]) -> list[Layer]:
        return [layers[row] for row in self.rows]

    def whole(self, layers: Sequence[Layer], removals: int = 0) -> float:
        """The most that it can be: when all nodes are connected and every edge transmits."""
        n = layers[0].n_nodes - removals
        return float(self.outcome.worths(n)[-1] if self.outcome.worth else n)

    def contacts(self, layers: Sequence[Layer]) -> list[Contacts]:
        """The graphs that count: one, or one for each layer that fails together."""
        own = self.own(layers)
        if self.spread:
            return [self.spread.contacts(own)]
        return [Contacts(x.name, x.n_nodes, undirected_edges(x), self.transmission) for x in own]

    def hub_scores(self, layers: Sequence[Layer]) -> Ints:
        """Higher for a better connected node. Layers that share a figure add their degrees."""
        return functools.reduce(np.add, (layer.degrees() for layer in self.own(layers)))

    def edge_worths(self, layer: Layer) -> Floats | None:
        """What each edge counts for in the best simple rule known; None if all are alike."""
        if self.spread is None or self.spread.weights is None or layer.weights is None:
            return None
        return np.sqrt(layer.weights) if self.spread.weights == "contacts" else layer.weights

    def among(self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws) -> Floats:
        """Its value for each choice. Bit s of `present[i]` says whether choice s leaves i out."""
        if self.outcome.worth:
            worths, [contacts] = self.outcome.worths(len(present)), self.contacts(layers)
            each = draws.transmitting(contacts)
            sums = [components.sums_among(edges, present, n_sets, worths) for edges in each]
            return np.asarray(np.mean(sums, axis=0))
        if len(group := self.own(layers)) > 1:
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
        if len(group := self.own(layers)) > 1:
            return components.mutual_along(group, positions, counts).astype(float)
        return components.largest_along(group[0], positions)[counts].astype(float)


class WeightLeft(Measure):
    """The summed weight of the edges that have both their nodes."""

    def whole(self, layers: Sequence[Layer], removals: int = 0) -> float:
        return float(counts_of(layers[self.rows[0]]).sum()) or 1.0

    def contacts(self, layers: Sequence[Layer]) -> list[Contacts]:
        return []

    def hub_scores(self, layers: Sequence[Layer]) -> Ints:
        [layer] = self.own(layers)
        strengths = np.bincount(layer.edges.ravel(), layer.edge_weights().repeat(2), layer.n_nodes)
        return np.unique(strengths, return_inverse=True)[1]

    def edge_worths(self, layer: Layer) -> Floats | None:
        return layer.weights

    def among(self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws) -> Floats:
        [layer] = self.own(layers)
        left, amounts = (
            present[layer.edges[:, 0]] & present[layer.edges[:, 1]],
            layer.edge_weights(),
        )
        return np.array([(amounts * (left >> bit & 1)).sum() for bit in range(n_sets)])

    def along(self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws) -> Floats:
        [layer] = self.own(layers)
        lost_at = np.minimum(positions[layer.edges[:, 0]], positions[layer.edges[:, 1]])
        return _remaining(np.bincount(lost_at, layer.edge_weights(), len(positions) + 1))[counts]


class Reached(Measure):
    """The nodes reached along arcs, from the sources or from a random node."""

    def _first_cases(self, present: Ints, everyone: int) -> tuple[Ints, Ints, Ints]:
        """The first cases of any choice; and, as bits, who starts and who can be reached."""
        sources, present = np.array(self.sources, np.int64), present.copy()
        present[sources] = everyone
        return sources, present, present

    def among(self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws) -> Floats:
        sources, starting, reachable = self._first_cases(present, (1 << n_sets) - 1)
        totals, count = np.zeros(n_sets), 0
        for part in draws.cascades(self.contacts(layers)[0], sources) if starting.any() else ():
            cascades.reached_among(part, starting, reachable, totals)
            count += part.n_cascades
        return totals / max(count, 1)

    def along(self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws) -> Floats:
        sources, positions = np.array(self.sources, np.int64), positions.astype(np.int32)
        positions[sources] = len(positions)
        lost, count = np.zeros(len(positions) + 1), 0
        for part in draws.cascades(self.contacts(layers)[0], sources):
            cascades.lost_along(part, positions, lost)
            count += part.n_cascades
        return _remaining(lost)[counts] / count


class Seeded(Reached):
    """The nodes reached from the chosen ones."""

    def hub_scores(self, layers: Sequence[Layer]) -> Ints:
        """An arc that comes in is of no use to a seed."""
        tails = self.contacts(layers)[0].as_arcs()[0][:, 0]
        return np.bincount(tails, minlength=layers[0].n_nodes)

    def _first_cases(self, present: Ints, everyone: int) -> tuple[Ints, Ints, Ints]:
        chosen = ~present & everyone
        return np.flatnonzero(chosen), chosen, np.full_like(present, everyone)

    def along(self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws) -> Floats:
        """A node is reached once any node that a cascade backwards from it meets is chosen."""
        n, [contacts] = len(positions), self.contacts(layers)
        parts = draws.cascades(contacts.backwards, NO_SOURCES, with_arcs=False)
        first = np.concatenate(
            [np.minimum.reduceat(positions[x.nodes], x.first[:-1]) for x in parts]
        )
        return np.asarray(np.bincount(first + 1, minlength=n + 1).cumsum()[counts] * n / len(first))


def _remaining(lost: Any) -> Floats:
    return np.asarray(lost[::-1].cumsum()[::-1], float)


def _mean(curves: Iterable[Floats]) -> Floats:
    """Without holding them all."""
    mean: Any = 0.0
    for count, curve in enumerate(curves, 1):
        mean = mean + (curve - mean) / count
    return np.asarray(mean)


def undirected_edges(layer: Layer) -> Ints:
    """Each linked pair once, with the lower end first."""
    if not layer.directed:
        return layer.edges
    return Layer.from_pairs(layer.name, layer.n_nodes, layer.edges[:, 0], layer.edges[:, 1]).edges
