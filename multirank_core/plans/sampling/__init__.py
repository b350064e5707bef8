"""How layers become versions of themselves: missing edges are added, then each edge transmits.

The search, the choice and the forecast all draw from a `Sampler`, each with its own stream.
"""

from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Ints
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.missing_edges import MissingEdges, missing_edges
from multirank_core.removal import sample_sizes
from multirank_core.removal.measures import Measure
from multirank_core.removal.transmission import Draws

NETWORKS_AT_ONCE, _LEAST_BATCHES = 20, 2
_PARTS = 10  # independent simulations, whose spread gives a figure's error
_DRAW_WORK = 20_000_000  # complete networks × (nodes + edges)


@dataclass(frozen=True, eq=False)
class Sampler:
    question: Question
    stream: Stream
    missing: tuple[MissingEdges | None, ...]  # by layer
    parts: int = 1
    thrift: int = 1

    @classmethod
    def of(
        cls, question: Question, stream: Stream, *, with_errors: bool = False, thrift: int = 1
    ) -> "Sampler":
        """A `thrift` of 4 takes a quarter of the usual draws."""
        in_parts = any(x.spread or (with_errors and x.outcome.average) for x in question.measures)
        shares = zip(question.layers, question.missing_shares, strict=True)
        found = (missing_edges(question.net, x, y, question.seed) if y else None for x, y in shares)
        return cls(question, stream, tuple(found), _PARTS if in_parts else 1, thrift)

    @property
    def batches(self) -> int:
        """That a figure rests on: of complete networks, or else of outbreaks."""
        if not any(self.missing):
            return max(1, self.parts // self.thrift)
        if any(measure.outcome.average for measure in self.question.measures):
            return _LEAST_BATCHES  # the networks share the outbreaks, and each needs many
        affordable = _DRAW_WORK // NETWORKS_AT_ONCE // self.question.ensemble.work
        most = sample_sizes.MOST_NETWORK_BATCHES
        return max(1, int(np.clip(affordable, _LEAST_BATCHES, most)) // self.thrift)

    def networks(
        self, batch: int, count: int = NETWORKS_AT_ONCE, rows: Container[int] | None = None
    ) -> list[tuple[Layer, ...]]:
        """Plausible complete networks. If no edge is missing, the recorded one is the only one.

        Given `rows`, only those layers are completed.
        """
        layers, seed = self.question.layers, self.question.seed
        missing = [x if rows is None or row in rows else None for row, x in enumerate(self.missing)]
        if not any(missing):
            return [layers]
        drawn = [
            own.completions(count, layer_generator(layer.name, seed, self.stream, batch))
            if own
            else [layer] * count
            for layer, own in zip(layers, missing, strict=True)
        ]
        return list(zip(*drawn, strict=True))

    def draws(self, calls: int, *path: int) -> Draws:
        """For the edges that transmit in one of `calls` networks."""
        return Draws(self.question.seed, (self.stream, *path), calls * self.thrift)

    def varies(self, measure: Measure) -> bool:
        certain = all(x.certain for x in measure.contacts(self.question.layers))
        return not certain or any(self.missing[row] for row in measure.rows)

    def versions(
        self, measure: Measure, count: int, batch: int, completions: int = 0
    ) -> list[Ints]:
        """The edges that count, for each graph of each of about `count` versions.

        Each has a complete network of its own, unless they are to share so many `completions`.
        """
        networks = self.networks(batch, completions or count, measure.rows)
        return [
            edges
            for number, layers in enumerate(networks)
            for draws in [self.draws(1, batch, number)]
            for contacts in measure.contacts(layers)
            for edges in draws.transmitting(contacts, count // len(networks))
        ]
