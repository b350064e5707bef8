"""A `Spread` in promoted layers: how many nodes a message from the chosen ones reaches."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import sample_sizes
from multirank_core.removal.evaluator import Evaluator
from multirank_core.removal.measures.contract import Measure, Request, VersionSampler
from multirank_core.removal.measures.spread import (
    SPREAD,
    OutbreakProfile,
    SpreadMeasure,
    packed_importance,
    profile_of,
)
from multirank_core.removal.spread import Spread, settled_in
from multirank_core.removal.spreading.cascades import add_reach_for_sets
from multirank_core.removal.spreading.coverage import CoverageEvaluator
from multirank_core.removal.spreading.transmission import NO_SOURCES, Draws

MESSAGE = replace(
    SPREAD,
    name="message",
    title="Expected reach",
    share="the share of all nodes that a message from the chosen ones reaches, on average",
    clause="the message reaches {amount}",
    assumption="The chosen nodes start the message, and each contact has one chance to pass it "
    "on. A message and an outbreak do not act on each other.",
)


def promoted_spread(request: Request, given: Spread) -> Measure:
    """Return the measure of this spread as a message. Its sources and efficacy play no part."""
    net = request.network()
    spread = settled_in(given.with_sure_vaccine(), net, request.layer_names, ())
    return MessageReach(request.rows, request.destroyed, spread, (), packed_importance(spread, net))


class MessageReach(SpreadMeasure):
    """The objective of influence maximisation (Kempe, Kleinberg and Tardos 2003)."""

    outcome = MESSAGE
    starts_at_chosen = True

    def hub_scores(self, layers: Sequence[Layer]) -> Ints:
        """Return out-degrees, since an arc that comes in is of no use to a seed."""
        pairs, _ = self.contacts(layers).as_arcs()
        return np.bincount(pairs[:, 0], minlength=layers[0].n_nodes)

    def value_for_sets(
        self, layers: Sequence[Layer], present: Ints, n_sets: int, draws: Draws
    ) -> Floats:
        all_sets = (1 << n_sets) - 1
        seeds, reachable = ~present & all_sets, np.full_like(present, all_sets)
        totals, n_cascades = np.zeros(n_sets), 0
        if not seeds.any():
            return totals
        importance = self.importance(len(present))
        # Cascades from all the sets' seeds together hold all that any one set reaches.
        for part in draws.cascades(self.contacts(layers), np.flatnonzero(seeds)):
            add_reach_for_sets(part, seeds, reachable, importance, totals)
            n_cascades += part.n_cascades
        return totals / n_cascades

    def removal_curve(
        self, layers: Sequence[Layer], positions: Ints, counts: Ints, draws: Draws
    ) -> Floats:
        # A node is reached as soon as any node of a cascade backwards from it is chosen.
        n_nodes = len(positions)
        parts = draws.cascades(
            self.contacts(layers).backwards,
            NO_SOURCES,
            with_arcs=False,
            start_odds=self._start_odds(n_nodes),
        )
        earliest = np.concatenate(
            [np.minimum.reduceat(positions[part.nodes], part.first[:-1]) for part in parts]
        )
        n_reached = np.bincount(earliest + 1, minlength=n_nodes + 1).cumsum()
        return np.asarray(n_reached[counts] * self.whole(layers) / len(earliest))

    def evaluator(self, sampler: VersionSampler, share: float = 1) -> Evaluator:
        n_nodes = sampler.layers[0].n_nodes
        most = sample_sizes.SWAP_REVERSE_SETS + n_nodes
        work, odds = sample_sizes.SWAP_REVERSE_SETS_WORK, self._start_odds(n_nodes)
        sets = self.draw_sample(sampler, share, most, work, odds)
        return CoverageEvaluator(n_nodes, sets, self.whole(sampler.layers))

    def profile(self, layers: Sequence[Layer], chosen: Flags, draws: Draws) -> OutbreakProfile:
        nobody = np.zeros(len(chosen))
        if not chosen.any():
            return OutbreakProfile(size_chances=np.append(1.0, nobody), risks=nobody)
        parts = draws.cascades(self.contacts(layers), np.flatnonzero(chosen))
        return profile_of(parts, blocked=np.zeros_like(chosen))

    def _start_odds(self, n_nodes: int) -> Floats | None:
        """Return how often a backward cascade starts from each node, unless all count alike."""
        return self.importance(n_nodes) if self.packed_importance else None
