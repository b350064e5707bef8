"""A `Spread` that the chosen nodes block: how many nodes an outbreak still reaches.

On undirected contacts and from a random first case, that is a sum over components. In every other
case, cascades are followed along the arcs.
"""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.articulation import SumEvaluator
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.measures.contract import Measure, Request, Search, VersionSampler
from multirank_core.removal.measures.of_components import SumMeasure
from multirank_core.removal.measures.outbreak import UniformOutbreak
from multirank_core.removal.selection import remaining_after
from multirank_core.removal.spread import Spread, settled_in
from multirank_core.removal.spreading import percolation
from multirank_core.removal.spreading.any_first_case import mean_reach
from multirank_core.removal.spreading.calibration import outbreak_worth
from multirank_core.removal.spreading.cascades import (
    ALL_SETS,
    Cascades,
    add_losses_along,
    add_outbreaks,
    add_reach_for_sets,
)
from multirank_core.removal.spreading.dominators import BlockingEvaluator
from multirank_core.removal.spreading.importance import importance_by_node
from multirank_core.removal.spreading.transmission import Contacts, Draws

SPREAD = replace(
    UniformOutbreak.outcome,
    name="spread",
    share="the share of all nodes that an outbreak reaches, on average",
    assumption="Each contact has one chance to transmit, in any of the layers and in any order of "
    "time. A chosen node is never infected and passes nothing on, unless its vaccine fails.",
    joins_layers=True,
)
_LEAST_PARTS = 4  # of an evaluator's sample, to share among threads


def blocked_spread(request: Request, given: Spread) -> Measure:
    """Return the measure that suits this spread in the requested layers."""
    net = request.network()
    sources = tuple(np.unique(net.indices_of(given.sources)).tolist())
    if not request.destroyed:  # a node that is taken out of a kept layer is gone for sure
        given = given.with_sure_vaccine()
    spread = settled_in(given, net, request.layer_names, sources)
    contacts = spread.contacts([net.layer(name) for name in request.layer_names])
    kind: type[SpreadMeasure] = UndirectedSpread
    if contacts.directed or sources:
        kind = SpreadAlongArcs
    elif spread.efficacy < 1 or spread.importance is not None:
        kind = WeightedUndirectedSpread
    return kind(request.rows, request.destroyed, spread, sources, packed_importance(spread, net))


def packed_importance(spread: Spread, net: Multiplex) -> bytes:
    """Return each node's importance as bytes, which can be hashed; or none, if all count alike."""
    if spread.importance is None:
        return b""
    return importance_by_node(spread.importance, net).tobytes()


class OutbreakProfile(NamedTuple):
    """More about an outbreak than its mean. Both arrays count everyone, whatever the importance."""

    size_chances: Floats  # that it reaches 0 to N nodes
    risks: Floats  # by node, the chance of being reached


@dataclass(frozen=True)
class SpreadMeasure(Measure):
    """What all measures of a `Spread` share."""

    spread: Spread
    packed_importance: bytes = field(default=b"", repr=False)

    def importance(self, n_nodes: int) -> Floats:
        """Return what each node's case counts for."""
        if not self.packed_importance:
            return np.ones(n_nodes)
        return np.frombuffer(self.packed_importance).copy()

    @property
    def resolution(self) -> float:
        importance = self.importance(1)
        return self.outcome.resolution * float(importance[importance > 0].mean())

    @abstractmethod
    def profile(self, layers: Sequence[Layer], chosen: Flags, draws: Draws) -> OutbreakProfile:
        """Return how large it may be, and whom it may reach, when these nodes are chosen."""

    def contacts(self, layers: Sequence[Layer]) -> Contacts:
        """Return the one graph through which it spreads."""
        return self.spread.contacts(self.own(layers))

    def whole(self, layers: Sequence[Layer]) -> float:
        return float(self.importance(layers[0].n_nodes).sum())

    def edge_worths(self, layer: Layer) -> Floats | None:
        """Return the root of each count of contacts, which did best of the simple rules tried."""
        if self.spread.weights is None or layer.weights is None:
            return None
        return np.sqrt(layer.weights) if self.spread.weights == "contacts" else layer.weights

    def draw_sample(
        self,
        sampler: VersionSampler,
        share: float,
        most: float,
        work: float,
        start_odds: Floats | None = None,
    ) -> Cascades:
        """Draw an evaluator's cascades: this `share` of `most` of them, or of so much `work`.

        For seeds they run backwards, and only their nodes are kept.
        """
        n_nodes = sampler.layers[0].n_nodes
        most = share * min(most, sample_sizes.SWAP_CASCADES_PER_NODE * n_nodes)
        work = share * (work + sample_sizes.SWAP_WORK_PER_NODE * n_nodes)
        networks = sampler.networks(0, sample_sizes.NETWORKS_PER_BATCH, self.rows)
        n_parts = max(len(networks), _LEAST_PARTS)

        def draw_part(_: None, number: int) -> Cascades:
            contacts = self.contacts(networks[number % len(networks)])
            cascades = sampler.draws(n_parts, number).cascades_within(
                contacts.backwards if self.starts_at_chosen else contacts,
                np.array(self.sources, np.int64),
                most=most,
                work=work,
                with_arcs=not self.starts_at_chosen,
                start_odds=start_odds,
            )
            return Cascades.concatenate(list(cascades))

        return gather(draw_part, None, n_parts, Cascades.concatenate)


def profile_of(parts: Iterable[Cascades], blocked: Flags) -> OutbreakProfile:
    """Return the profile of what the blocked nodes leave of some cascades."""
    size_counts, times_reached = np.zeros(len(blocked) + 1), np.zeros(len(blocked))
    for part in parts:
        add_outbreaks(part, blocked, size_counts, times_reached)
    return OutbreakProfile(size_counts / size_counts.sum(), times_reached / size_counts.sum())


class UndirectedSpread(SpreadMeasure, SumMeasure):
    """An outbreak from a random node, which fills its component among the edges that transmit."""

    outcome = SPREAD
    search = Search.SWAPS  # with weights, annealing does no better

    @staticmethod
    def worth(sizes: Floats, n_nodes: int) -> Floats:
        return outbreak_worth(sizes, n_nodes)

    def graphs(self, layers: Sequence[Layer]) -> list[Contacts]:
        return [self.contacts(layers)]

    def outbreaks(self, layers: Sequence[Layer], draws: Draws) -> Iterator[tuple[Ints, Flags]]:
        """Yield for each outbreak the edges that transmit, and the nodes whose vaccine fails."""
        contacts = self.contacts(layers)
        draw_failures = draws.failures(contacts)
        for edges in draws.transmitting(contacts):
            yield edges, draw_failures(contacts.n_nodes)

    def profile(self, layers: Sequence[Layer], chosen: Flags, draws: Draws) -> OutbreakProfile:
        size_counts, summed_sizes = np.zeros(len(chosen) + 1), np.zeros(len(chosen))
        for edges, unprotected in self.outbreaks(layers, draws):
            sizes = percolation.outbreak_from_each(edges, chosen & ~unprotected)
            size_counts += np.bincount(sizes, minlength=len(size_counts))
            summed_sizes += sizes  # a node is reached from just the nodes that it would reach
        return OutbreakProfile(size_counts / size_counts.sum(), summed_sizes / size_counts.sum())


class WeightedUndirectedSpread(UndirectedSpread):
    """The same where a vaccine can fail or cases differ in importance, which annealing ignores."""

    search = Search.ONLY_SWAPS

    def most_after(self, layers: Sequence[Layer], removals: int) -> float:
        return self.whole(layers)

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        importance, all_sets = self.importance(len(present)), np.int32(ALL_SETS)
        values = [
            percolation.reached_for_sets(
                edges, np.where(unprotected, all_sets, present), n_sets, importance
            )
            for edges, unprotected in self.outbreaks(layers, draws)
        ]
        return np.asarray(np.mean(values, axis=0))

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        importance, never = self.importance(len(positions)), len(positions)
        total, n_outbreaks = np.zeros(len(counts)), 0
        for edges, unprotected in self.outbreaks(layers, draws):
            own = np.where(unprotected, never, positions)
            total += percolation.reached_curve(edges, own, importance)[counts]
            n_outbreaks += 1
        return total / n_outbreaks

    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        contacts, graphs = self.contacts(sampler.layers), self.draw_graphs(sampler, share)
        n_nodes, n_graphs = contacts.n_nodes, len(graphs.starts)
        unprotected = sampler.draws(1).failures(contacts)(n_graphs * n_nodes).reshape(n_graphs, -1)
        chance_of_start = np.arange(n_nodes + 1) / n_nodes  # in a component of each size
        return SumEvaluator(graphs, chance_of_start, self.importance(n_nodes), unprotected)


class SpreadAlongArcs(SpreadMeasure):
    """An outbreak that follows arcs, from the known first cases or from a random node."""

    outcome = SPREAD

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        importance = self.importance(len(present))
        if not self.sources:
            return mean_reach(self.contacts(layers), present, n_sets, importance, draws)
        sources, present = np.array(self.sources, np.int64), present.copy()
        present[sources] = (1 << n_sets) - 1  # no set can remove them
        starting, totals, n_cascades = np.full_like(present, ALL_SETS), np.zeros(n_sets), 0
        for part in draws.cascades(self.contacts(layers), sources):
            add_reach_for_sets(part, starting, present, importance, totals)
            n_cascades += part.n_cascades
        return totals / n_cascades

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        sources, positions = np.array(self.sources, np.int64), positions.astype(np.int32)
        positions[sources] = len(positions)  # they outlast every removal
        importance = self.importance(len(positions))
        lost, n_cascades = np.zeros(len(positions) + 1), 0
        for part in draws.cascades(self.contacts(layers), sources):
            add_losses_along(part, positions, importance, lost)
            n_cascades += part.n_cascades
        return remaining_after(lost)[counts] / n_cascades

    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        cascades = self.draw_sample(
            sampler, share, sample_sizes.SWAP_CASCADES, sample_sizes.SWAP_CASCADES_WORK
        )
        return BlockingEvaluator(cascades, self.importance(sampler.layers[0].n_nodes))

    def profile(self, layers: Sequence[Layer], chosen: Flags, draws: Draws) -> OutbreakProfile:
        sources = np.array(self.sources, np.int64)
        return profile_of(draws.cascades(self.contacts(layers), sources), chosen)
