"""One stream of versions of a question's layers."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.missing_edges import MissingEdges, missing_edges
from multirank_core.removal import sample_sizes
from multirank_core.removal.spreading.transmission import Draws


@dataclass(frozen=True, eq=False)
class Sampler:
    """Draws plausible complete networks and outbreaks. Two samplers on one stream draw the same."""

    question: Question
    stream: Stream
    missing: tuple[MissingEdges | None, ...]  # by layer
    parts: int = 1  # of a simulation
    divisor: int = 1  # of the usual sample
    extends: bool = True  # as in `Draws`

    @classmethod
    def of(
        cls, question: Question, stream: Stream, *, with_errors: bool = False, divisor: int = 1
    ) -> "Sampler":
        """Make a sampler. A Spread is always simulated in parts; "outbreak", only `with_errors`."""
        in_parts = any(
            measure.spread or (with_errors and measure.outcome.average)
            for measure in question.measures
        )
        missing = tuple(
            missing_edges(question.net, layer, share, question.seed) if share else None
            for layer, share in zip(question.layers, question.missing_shares, strict=True)
        )
        parts = sample_sizes.SIMULATION_PARTS if in_parts else 1
        # Sets that are only ranked against each other share their draws, and need no larger sample.
        extends = with_errors or stream == Stream.FORECAST
        return cls(question, stream, missing, parts, divisor, extends)

    @property
    def layers(self) -> Sequence[Layer]:
        """The recorded layers that have a goal."""
        return self.question.layers

    @property
    def batches(self) -> int:
        """The number of independent batches that an estimate averages."""
        if not any(self.missing):
            return max(1, self.parts // self.divisor)
        least, most = sample_sizes.LEAST_NETWORK_BATCHES, sample_sizes.MOST_NETWORK_BATCHES
        if any(measure.outcome.average for measure in self.question.measures):
            return least  # the networks share the outbreaks, and each needs many
        work_per_batch = sample_sizes.NETWORKS_PER_BATCH * self.question.ensemble.work
        usual = int(np.clip(sample_sizes.NETWORK_WORK // work_per_batch, least, most))
        return max(1, usual // self.divisor)

    def misses_edges(self, rows: Sequence[int]) -> bool:
        """Return whether any of these layers is taken to have unrecorded edges."""
        return any(self.missing[row] for row in rows)

    def networks(
        self,
        batch: int,
        count: int = sample_sizes.NETWORKS_PER_BATCH,
        rows: Container[int] | None = None,
    ) -> list[tuple[Layer, ...]]:
        """Return `count` plausible complete networks; or just the recorded one, if that is so.

        Given `rows`, only those layers are completed.
        """
        completed = {}
        for row, (layer, missing) in enumerate(zip(self.layers, self.missing, strict=True)):
            if missing and (rows is None or row in rows):
                rng = layer_generator(layer.name, self.question.seed, self.stream, batch)
                completed[row] = missing.completions(count, rng)
        if not completed:
            return [tuple(self.layers)]
        by_layer = [completed.get(row, [layer] * count) for row, layer in enumerate(self.layers)]
        return list(zip(*by_layer, strict=True))

    def networks_with_draws(self, batch: int) -> Iterator[tuple[tuple[Layer, ...], Draws]]:
        """Yield the networks of one batch of an estimate, each with its share of the outbreaks."""
        networks = self.networks(batch)
        for number, layers in enumerate(networks):
            yield layers, self.draws(len(networks) * self.batches, batch, number)

    def draws(self, divisor: int, *path: int) -> Draws:
        """Return a source of outbreaks, for one of `divisor` calls that share an estimate."""
        return Draws(self.question.seed, (self.stream, *path), divisor * self.divisor, self.extends)
