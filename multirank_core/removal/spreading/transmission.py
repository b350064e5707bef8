"""Drawing which contacts transmit, for curves, searches and forecasts alike."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream, layer_generator
from multirank_core.removal import sample_sizes
from multirank_core.removal.selection import stable_order
from multirank_core.removal.spreading.cascades import Arcs, Cascades, draw

NO_SOURCES = np.zeros(0, np.int64)
_TRIAL, _FAILURES = 2**31, 2**31 + 1  # extend a path in ways that no other use does
_SURE = 40.0  # stands for the infinite hazard of a chance of 1, since 1 - exp(-40) rounds to 1


def hazards_of(chances: Floats | float) -> Floats:
    """Return -log(1 - chance), which adds up over contacts and over layers."""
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
    efficacy: float = 1.0  # the chance that a chosen node is immune, in each outbreak

    @cached_property
    def expected_edges(self) -> float:
        """The mean number of edges that transmit."""
        return float(np.broadcast_to(self.chances, len(self.edges)).sum())

    @cached_property
    def certain(self) -> bool:
        """Whether every draw comes out the same."""
        sure_edges = np.all((self.chances == 0) | (self.chances == 1))
        return bool(sure_edges) and self.efficacy in (0, 1)

    def as_arcs(self) -> tuple[Ints, Floats]:
        """Return pairs and hazards. An edge is two arcs, since at most one is ever tried."""
        hazards = np.broadcast_to(hazards_of(self.chances), len(self.edges))
        if self.directed:
            return self.edges, hazards
        return np.vstack([self.edges, self.edges[:, ::-1]]), np.tile(hazards, 2)

    @cached_property
    def arcs(self) -> Arcs:
        """The arcs by the node that they leave."""
        pairs, hazards = self.as_arcs()
        by_tail = stable_order(pairs[:, 0])
        return Arcs(
            starts=np.append(0, np.cumsum(np.bincount(pairs[:, 0], minlength=self.n_nodes))),
            heads=pairs[by_tail, 1].astype(np.int32),
            hazards=np.append(0, hazards[by_tail].cumsum()),
        )

    @cached_property
    def backwards(self) -> "Contacts":
        """The same contacts with every arc turned around."""
        return replace(self, edges=self.edges[:, ::-1])


@dataclass(frozen=True)
class Draws:
    """A source of simulated outbreaks. Equal `Draws` give equal outbreaks on equal contacts.

    Attributes:
        seed: The user's seed.
        path: Tells this use of the seed from all others.
        divisor: The usual sample is divided by this, as when several calls share one estimate.
        extends: Whether cascades that vary much get more than the usual sample.
    """

    seed: int
    path: tuple[int, ...] = ()
    divisor: int = 1
    extends: bool = True

    def _generator(self, contacts: Contacts) -> np.random.Generator:
        return layer_generator(contacts.name, self.seed, Stream.OUTBREAK, *self.path)

    def share_of(self, usual: float) -> int:
        """Return its part of a usual sample."""
        return math.ceil(usual / self.divisor)

    def transmitting(self, contacts: Contacts, count: int | None = None) -> Iterator[Ints]:
        """Yield the edges that transmit, for `count` outbreaks or as many as are quick to draw."""
        edges, rng = contacts.edges, self._generator(contacts)
        if count is None:
            affordable = sample_sizes.OUTBREAK_WORK // (contacts.n_nodes + len(edges))
            usual = np.clip(affordable, sample_sizes.LEAST_OUTBREAKS, sample_sizes.MOST_OUTBREAKS)
            count = 1 if contacts.certain else self.share_of(usual)
        for _ in range(count):
            checkpoint()
            yield edges.compress(rng.random(len(edges)) < contacts.chances, axis=0)

    def failures(self, contacts: Contacts) -> Callable[[int], Flags]:
        """Return a function that draws, for so many nodes, whether the vaccine would fail.

        It has its own stream, so that the edges that transmit do not depend on the efficacy.
        """
        if contacts.efficacy == 1:
            return lambda count: np.zeros(count, bool)
        rng = replace(self, path=(*self.path, _FAILURES))._generator(contacts)
        return lambda count: rng.random(count) >= contacts.efficacy

    def cascades(
        self,
        contacts: Contacts,
        sources: Ints,
        *,
        with_arcs: bool = True,
        start_odds: Floats | None = None,
    ) -> Iterator[Cascades]:
        """Yield enough cascades for an estimate, in parts that fit in memory.

        Their number is set beforehand, by a trial. Stopping at an amount of work would end more
        often on a large cascade than on a small one, and so overstate the mean.
        """
        trial = replace(self, path=(*self.path, _TRIAL)).cascades_within(
            contacts,
            sources,
            most=sample_sizes.TRIAL_SHARE * sample_sizes.MOST_CASCADES,
            work=sample_sizes.TRIAL_SHARE * sample_sizes.CASCADE_WORK,
            with_arcs=with_arcs,
            start_odds=start_odds,
        )
        tried = Cascades.concatenate(list(trial))
        affordable = sample_sizes.CASCADE_WORK * tried.n_cascades / tried.work
        # A cascade from many first cases varies less, so fewer will do.
        count = max(affordable, sample_sizes.LEAST_CASCADES / max(1, len(sources)) ** 0.5)
        if self.extends:
            sizes = np.diff(tried.first)
            for_small_error = (sizes.std() / sizes.mean() / sample_sizes.WANTED_ERROR) ** 2
            count = np.clip(for_small_error, count, sample_sizes.MOST_EXTENSION * count)
        most = min(count, sample_sizes.MOST_CASCADES)
        return self.cascades_within(
            contacts, sources, most=most, with_arcs=with_arcs, start_odds=start_odds
        )

    def cascades_within(
        self,
        contacts: Contacts,
        sources: Ints,
        *,
        most: float,
        work: float | None = None,
        with_arcs: bool = True,
        start_odds: Floats | None = None,
    ) -> Iterator[Cascades]:
        """Yield its share of `most` cascades in parts, or fewer if its share of `work` runs out.

        With no `sources` the nodes take turns to start, or else start as often as their odds say.
        """
        n_nodes, rng, count = contacts.n_nodes, self._generator(contacts), self.share_of(most)
        if start_odds is None and contacts.certain:
            count = min(count, 1 if len(sources) else n_nodes)
        elif not len(sources) and count > n_nodes:
            count -= count % n_nodes  # so that every node can start equally often
        keys = rng.integers(2**63, size=count)
        if len(sources):
            first_cases = sources[None]
        elif start_odds is None:
            first_cases = np.resize(rng.permutation(n_nodes), count)[:, None]
        else:
            first_cases = rng.choice(n_nodes, (count, 1), p=start_odds / start_odds.sum())
        work_left = math.inf if work is None else self.share_of(work)
        return self._in_parts(contacts, first_cases, keys, work_left, with_arcs)

    def versions(
        self, contacts: Contacts, count: int, n_first_cases: int
    ) -> Iterator[tuple[Cascades, Ints]]:
        """Yield, in parts, versions of all arcs that transmit, and a row of first cases for each.

        A version is a cascade that starts at every node.
        """
        n_nodes, rng = contacts.n_nodes, self._generator(contacts)
        keys = rng.integers(2**63, size=count)
        turns = np.resize(rng.permutation(n_nodes), (count, n_first_cases))
        for part in self._in_parts(contacts, np.arange(n_nodes)[None], keys, math.inf, True):
            yield part, turns[: part.n_cascades]
            turns = turns[part.n_cascades :]

    def _in_parts(
        self, contacts: Contacts, first_cases: Ints, keys: Ints, work: float, with_arcs: bool
    ) -> Iterator[Cascades]:
        """Yield a cascade for each key until the work is used up. Every part holds at least one."""
        done, draw_failures = 0, self.failures(contacts)
        while done < len(keys) and work > 0:
            own = first_cases if len(first_cases) == 1 else first_cases[done:]
            part_work = int(min(work, sample_sizes.CASCADE_WORK_IN_MEMORY))
            part = draw(contacts.arcs, own, keys[done:], part_work, with_arcs=with_arcs)
            if contacts.efficacy < 1:
                part = part._replace(unprotected=draw_failures(len(part.nodes)))
            done += part.n_cascades
            work -= part.work
            checkpoint()
            yield part
