"""Drawing which edges transmit, for curves, searches and forecasts alike."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator

_MOST_OUTBREAKS = 4000
_OUTBREAK_WORK = 20_000_000  # outbreaks × (nodes + edges)


@dataclass(frozen=True, eq=False)
class Contacts:
    """The pairs through which something can pass, each with its own chance."""

    name: str  # seeds the draws
    n_nodes: int
    edges: Ints
    chances: Floats | float = 1.0

    @property
    def expected_edges(self) -> float:
        return float(np.broadcast_to(self.chances, len(self.edges)).sum())

    @property
    def certain(self) -> bool:
        return bool(np.all((self.chances == 0) | (self.chances == 1)))


@dataclass(frozen=True)
class Draws:
    """Where outbreaks get their randomness, and among how many calls their work is shared."""

    seed: int
    path: tuple[int, ...] = ()
    calls: int = 1

    def transmitting(self, contacts: Contacts, count: int | None = None) -> Iterator[Ints]:
        """For each of `count` outbreaks, or as many as are quick, the edges that transmit."""
        edges = contacts.edges
        rng = layer_generator(contacts.name, self.seed, Stream.OUTBREAK, *self.path)
        if count is None:
            most = np.clip(_OUTBREAK_WORK // (contacts.n_nodes + len(edges)), 20, _MOST_OUTBREAKS)
            count = 1 if contacts.certain else -(-most // self.calls)
        for _ in range(count):
            checkpoint()
            yield edges[rng.random(len(edges)) < contacts.chances]
