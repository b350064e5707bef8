"""A `Spread` that the chosen nodes block: how many nodes an outbreak still reaches.

On undirected contacts and from a random first case, that is a sum over components. In every other
case, cascades are followed along the arcs.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.parallel import gather
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import sample_sizes
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.measures.contract import Measure, Request, Search, VersionSampler
from multirank_core.removal.measures.of_components import SumMeasure
from multirank_core.removal.measures.outbreak import UniformOutbreak
from multirank_core.removal.selection import remaining_after
from multirank_core.removal.spread import Spread, settled_in
from multirank_core.removal.spreading.any_first_case import mean_reach
from multirank_core.removal.spreading.calibration import outbreak_worth
from multirank_core.removal.spreading.cascades import Cascades, add_losses_along, add_reach_for_sets
from multirank_core.removal.spreading.dominators import BlockingEvaluator
from multirank_core.removal.spreading.transmission import Contacts, Draws

SPREAD = replace(
    UniformOutbreak.outcome,
    name="spread",
    share="the share of all nodes that an outbreak reaches, on average",
    assumption="Each contact has one chance to transmit, in any of the layers and in any order of "
    "time. A chosen node is never infected, and passes nothing on.",
    joins_layers=True,
)
_LEAST_PARTS = 4  # of an evaluator's sample, to share among threads


def blocked_spread(request: Request, given: Spread) -> Measure:
    """Return the measure that suits this spread in the requested layers."""
    net = request.network()
    sources = tuple(np.unique(net.indices_of(given.sources)).tolist())
    spread = settled_in(given, net, request.layer_names, sources)
    contacts = spread.contacts([net.layer(name) for name in request.layer_names])
    kind = SpreadAlongArcs if contacts.directed or sources else UndirectedSpread
    return kind(request.rows, request.destroyed, spread, sources)


@dataclass(frozen=True)
class SpreadMeasure(Measure):
    """What all measures of a `Spread` share."""

    spread: Spread

    def contacts(self, layers: Sequence[Layer]) -> Contacts:
        """Return the one graph through which it spreads."""
        return self.spread.contacts(self.own(layers))

    def whole(self, layers: Sequence[Layer]) -> float:
        return float(layers[0].n_nodes)

    def edge_worths(self, layer: Layer) -> Floats | None:
        """Return the root of each count of contacts, which did best of the simple rules tried."""
        if self.spread.weights is None or layer.weights is None:
            return None
        return np.sqrt(layer.weights) if self.spread.weights == "contacts" else layer.weights

    def draw_sample(
        self, sampler: VersionSampler, share: float, most: float, work: float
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
            )
            return Cascades.concatenate(list(cascades))

        return gather(draw_part, None, n_parts, Cascades.concatenate)


class UndirectedSpread(SpreadMeasure, SumMeasure):
    """An outbreak from a random node, which fills its component among the edges that transmit."""

    outcome = SPREAD
    search = Search.SWAPS  # with weights, annealing does no better

    @staticmethod
    def worth(sizes: Floats, n_nodes: int) -> Floats:
        return outbreak_worth(sizes, n_nodes)

    def graphs(self, layers: Sequence[Layer]) -> list[Contacts]:
        return [self.contacts(layers)]


class SpreadAlongArcs(SpreadMeasure):
    """An outbreak that follows arcs, from the known first cases or from a random node."""

    outcome = SPREAD

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        if not self.sources:
            return mean_reach(self.contacts(layers), present, n_sets, draws)
        sources, present = np.array(self.sources, np.int64), present.copy()
        present[sources] = (1 << n_sets) - 1  # no set can remove them
        totals, n_cascades = np.zeros(n_sets), 0
        for part in draws.cascades(self.contacts(layers), sources):
            add_reach_for_sets(part, present, present, totals)
            n_cascades += part.n_cascades
        return totals / n_cascades

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        sources, positions = np.array(self.sources, np.int64), positions.astype(np.int32)
        positions[sources] = len(positions)  # they outlast every removal
        lost, n_cascades = np.zeros(len(positions) + 1), 0
        for part in draws.cascades(self.contacts(layers), sources):
            add_losses_along(part, positions, lost)
            n_cascades += part.n_cascades
        return remaining_after(lost)[counts] / n_cascades

    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        cascades = self.draw_sample(
            sampler, share, sample_sizes.SWAP_CASCADES, sample_sizes.SWAP_CASCADES_WORK
        )
        return BlockingEvaluator(sampler.layers[0].n_nodes, cascades)
