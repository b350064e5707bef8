"""Drawing which edges transmit, for curves, searches and forecasts alike."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.removal import cascades
from multirank_core.removal.cascades import Arcs, Cascades

_MOST_OUTBREAKS = 4000
_OUTBREAK_WORK = 20_000_000  # outbreaks × (nodes + edges)
_LEAST_CASCADES, _MOST_CASCADES = 400, 100_000
_CASCADE_WORK, _CASCADES_HELD = 5_000_000, 2_000_000  # in the nodes and arcs that they reach
_SURE = 40.0  # the hazard of a chance of 1


def hazards_of(chances: Floats | float) -> Floats:
    """-log(1 - chance), which adds up over contacts and over layers."""
    with np.errstate(divide="ignore"):
        return np.asarray(np.minimum(-np.log1p(-np.asarray(chances, float)), _SURE))


@dataclass(frozen=True, eq=False)
class Contacts:
    """The pairs through which something can pass, each with its own chance."""

    name: str  # seeds the draws
    n_nodes: int
    edges: Ints
    chances: Floats | float = 1.0
    directed: bool = False

    @cached_property
    def expected_edges(self) -> float:
        return float(np.broadcast_to(self.chances, len(self.edges)).sum())

    @cached_property
    def certain(self) -> bool:
        return bool(np.all((self.chances == 0) | (self.chances == 1)))

    def as_arcs(self) -> tuple[Ints, Floats]:
        """Pairs and hazards. An edge is two arcs, since at most one of them is ever tried."""
        hazards = np.broadcast_to(hazards_of(self.chances), len(self.edges))
        if self.directed:
            return self.edges, hazards
        return np.vstack([self.edges, self.edges[:, ::-1]]), np.tile(hazards, 2)

    @cached_property
    def arcs(self) -> Arcs:
        pairs, hazards = self.as_arcs()
        order = np.sort(pairs[:, 0].astype(np.int64) << 32 | np.arange(len(pairs))) & 0xFFFFFFFF
        starts = np.append(0, np.cumsum(np.bincount(pairs[:, 0], minlength=self.n_nodes)))
        return Arcs(starts, pairs[order, 1].astype(np.int32), np.append(0, hazards[order].cumsum()))

    @cached_property
    def backwards(self) -> "Contacts":
        return replace(self, edges=self.edges[:, ::-1])


@dataclass(frozen=True)
class Draws:
    """Where outbreaks get their randomness, and among how many calls their work is shared."""

    seed: int
    path: tuple[int, ...] = ()
    calls: int = 1

    def _generator(self, contacts: Contacts) -> np.random.Generator:
        return layer_generator(contacts.name, self.seed, Stream.OUTBREAK, *self.path)

    def transmitting(self, contacts: Contacts, count: int | None = None) -> Iterator[Ints]:
        """For each of `count` outbreaks, or as many as are quick, the edges that transmit."""
        edges, rng = contacts.edges, self._generator(contacts)
        if count is None:
            most = np.clip(_OUTBREAK_WORK // (contacts.n_nodes + len(edges)), 20, _MOST_OUTBREAKS)
            count = 1 if contacts.certain else -(-most // self.calls)
        for _ in range(count):
            checkpoint()
            yield edges.compress(rng.random(len(edges)) < contacts.chances, axis=0)

    def cascades(
        self,
        contacts: Contacts,
        sources: Ints,
        most: float = _MOST_CASCADES,
        work: float = _CASCADE_WORK,
        *,
        least: int = _LEAST_CASCADES,
        with_arcs: bool = True,
    ) -> Iterator[Cascades]:
        """In parts that fit in memory. With no `sources`, the nodes take turns to start."""
        n, rng = contacts.n_nodes, self._generator(contacts)
        least = math.ceil(least / max(1, len(sources)) ** 0.5)  # many first cases vary less
        most, least, work = (int(-(-x // self.calls)) for x in (most, least, work))
        if contacts.certain:
            most = min(most, 1 if len(sources) else n)
        elif not len(sources) and most > n:
            most -= most % n
        keys, turns = rng.integers(2**63, size=most), np.resize(rng.permutation(n), most)
        done = 0
        while done < most and (work > 0 or done < least):
            count, size = (most, min(work, _CASCADES_HELD)) if work > 0 else (least, _CASCADES_HELD)
            first = sources[None] if len(sources) else turns[done:count, None]
            part = cascades.draw(contacts.arcs, first, keys[done:count], size, with_arcs=with_arcs)
            done, work = done + part.n_cascades, work - part.size
            checkpoint()
            yield part
