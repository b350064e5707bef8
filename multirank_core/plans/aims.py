"""What a run of annealing aims at, as an energy that is adjusted between rounds."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.plans.forest import LARGEST, Forest
from multirank_core.plans.versions import Versions
from multirank_core.plans.walk import Energy

_DRIFT, _MOST_DRIFT = 0.1, 5  # of the logarithm of an outcome's weight
_SPRING, _PRICE_RATE = 0.15, 0.002  # in units of heat
# From hot to cold, in the unit that each aim names.
_WEIGHTED_HEAT, _DESTROY_HEAT, _REACH_HEAT = (0.7, 0.05), (0.3, 0.03), (0.3, 0.08)
_MELTABLE_NODES = 5000


class Reading(NamedTuple):
    """Where a run stands, by outcome, over the versions."""

    sizes: Floats  # the mean outcome
    deviations: Floats
    typical: Floats  # a root of the forest's sums, which is about the largest component's size


@dataclass(frozen=True, eq=False)
class Objective:
    """The scores and the limits of a question, with an entry for each outcome."""

    versions: Versions
    scoring: Floats  # (O_D and O_K, outcome + 2), as in `Archive`
    limits: Floats  # (outcome, low and high)

    @cached_property
    def destroyed(self) -> Flags:
        return np.array([outcome.destroyed for outcome in self.versions.outcomes])

    @cached_property
    def by_largest(self) -> Flags:
        return np.array([x.kind in ("largest", "mutual") for x in self.versions.outcomes])

    @cached_property
    def factors(self) -> Floats:
        """A component is worth about this much times a power of its size."""
        known = {"pairs": 0.5, "outbreak": 1 / self.versions.n_nodes}
        return np.array([known.get(outcome.kind, 1.0) for outcome in self.versions.outcomes])

    def worth(self) -> Floats:
        """Pairs and outbreaks are sums over components. Size⁴ stands in for the largest."""
        sizes = np.arange(self.versions.n_nodes + 1.0)
        sums = {"pairs": sizes * (sizes - 1) / 2, "outbreak": sizes**2 / self.versions.n_nodes}
        return np.array([sums.get(outcome.kind, sizes**4) for outcome in self.versions.outcomes])

    def read(self, forest: Forest) -> Reading:
        counts, firsts = self.versions.counts, self.versions.first_version[:-1]
        values = np.where(self.by_largest.repeat(counts), forest.totals[:, LARGEST], forest.sums)
        sizes, squares, sums = np.add.reduceat([values, values**2, forest.sums], firsts, 1) / counts
        typical = (np.abs(sums) / self.factors) ** (0.5 - 0.25 * self.by_largest) + 1
        return Reading(sizes, np.sqrt(np.abs(squares - sizes**2)), typical)

    def per_node(self, now: Reading) -> Floats:
        """What one more node in a typical component does to the scores."""
        growth = np.where(self.by_largest, 1, 2 * self.factors * now.typical)
        return np.asarray(np.abs(self.scoring[:, :-2]).sum(axis=0) * growth)


class Aim(ABC):
    """Holds the weights and the price of one run, and changes as that goes on."""

    tries_swaps = True

    def __init__(self, objective: Objective, budget: float, *, exact: bool) -> None:
        self.objective, self.budget, self.exact = objective, float(budget), exact
        self.tilt = np.zeros(len(objective.limits))  # the logarithm of each outcome's extra weight
        self.price = 0.0

    def worth(self) -> Floats:
        return self.objective.worth()

    @abstractmethod
    def energy(self, now: Reading, cooled: float) -> Energy:
        """For the next round, when `cooled` of the way from hot to cold."""

    def _within_budget(self, now: Reading, weights: Floats, heat: float) -> Energy:
        """`weights` are per node of a typical component, and the largest of them becomes 1.

        A destroyed outcome enters as that size squared, so that a broken layer does not slip back
        together, and a kept one as the size itself.
        """
        objective = self.objective
        destroyed, factors = objective.destroyed, objective.factors
        slopes = np.where(destroyed, 1 / (2 * now.typical * factors), -1 / np.sqrt(factors))
        roots = objective.by_largest.astype(np.int64) + ~destroyed
        rate = _PRICE_RATE * heat * min(1.0, 1000 / objective.versions.n_nodes)
        return self._energy(slopes * weights / weights.max(), roots, heat, _SPRING * heat, rate)

    def _energy(
        self, slopes: Floats, roots: Ints, heat: float, spring: float = 0.0, rate: float = 0.0
    ) -> Energy:
        counts = self.objective.versions.counts
        slopes, roots = (slopes / counts).repeat(counts), roots.repeat(counts)
        return Energy(slopes, roots, heat, self.budget, spring, rate, self.exact)


def _between(hot: float, cold: float, cooled: float) -> float:
    return float(hot * (cold / hot) ** cooled)


class Weighted(Aim):
    """The best sum of both scores within a budget. Heat is in nodes of the weightiest layer."""

    tries_swaps = False

    def energy(self, now: Reading, cooled: float) -> Energy:
        return self._within_budget(now, self._weights(now), _between(*_WEIGHTED_HEAT, cooled))

    def _weights(self, now: Reading) -> Floats:
        return self.objective.per_node(now)


class Balance(Weighted):
    """One point of the front: where O_D - O_K is `lead`, or else on the kept layers' floors."""

    def __init__(
        self, objective: Objective, budget: float, lead: float | None, *, exact: bool
    ) -> None:
        super().__init__(objective, budget, exact=exact)
        self.lead = lead

    def _weights(self, now: Reading) -> Floats:
        objective, weights = self.objective, self.objective.per_node(now)
        destroyed, floors = objective.destroyed, objective.limits[:, 0]
        weights /= np.where(destroyed, weights[destroyed].max() / 0.3, weights[~destroyed].max())
        if self.lead is None:
            weights = np.where(destroyed, weights, np.where(floors > 0, 1.0, 0.05 * weights))
            drift = np.where(now.sizes < floors, 1, -1) * (floors > 0)
        else:
            o_destroy, o_keep = objective.scoring[:, :-2] @ now.sizes + objective.scoring[:, -1]
            drift = np.sign(self.lead - o_destroy + o_keep) * destroyed
        self.tilt = (self.tilt + _DRIFT * drift).clip(-_MOST_DRIFT, _MOST_DRIFT)
        return np.asarray(weights * np.exp(self.tilt))


class Destroy(Aim):
    """The least outcome within a budget. Heat is in removals, at what one has lately been worth."""

    def __init__(self, objective: Objective, budget: float, *, exact: bool) -> None:
        super().__init__(objective, budget, exact=exact)
        self.price = self.usual_price = 1.0

    def energy(self, now: Reading, cooled: float) -> Energy:
        recent = 0.8 * self.usual_price + 0.2 * self.price
        self.usual_price = max(recent, self.usual_price / 2, 1e-6)
        heat = self.usual_price * _between(*_DESTROY_HEAT, cooled)
        return self._within_budget(now, self.objective.per_node(now), heat)


class Reach(Aim):
    """The least spending that brings every outcome within its limits. Heat is in removals."""

    def __init__(self, objective: Objective, total_cost: float, caution: Floats) -> None:
        """`caution` is how many standard deviations over the versions must fit under a limit."""
        super().__init__(objective, total_cost, exact=False)
        self.price, self.caution = 1.0, caution
        self.capped = objective.by_largest & objective.destroyed

    def worth(self) -> Floats:
        """A component counts by its nodes over the cap, since as many removals would mend it."""
        sizes = np.arange(self.objective.versions.n_nodes + 1)
        excess = np.maximum(sizes - self.objective.limits[:, 1:], 0)
        return np.where(self.capped[:, None], excess, super().worth())

    def energy(self, now: Reading, cooled: float) -> Energy:
        objective, (low, high) = self.objective, self.objective.limits.T
        outside = (now.sizes + self.caution * now.deviations > high) | (now.sizes < low)
        drift = _between(3 * _DRIFT, _DRIFT / 5, cooled) * np.where(outside, 1, -1)
        self.tilt = (self.tilt + drift).clip(
            np.where(self.capped, 0, -3 * _MOST_DRIFT), 3 * _MOST_DRIFT
        )
        allowed_per_node = np.where(self.capped, 1, high.clip(1e-9) / objective.versions.n_nodes)
        slopes = np.where(objective.destroyed, 1 / allowed_per_node, -0.1 / objective.factors**0.5)
        roots = np.where(objective.destroyed, 0, 1 + objective.by_largest)
        # A large network gets too few sweeps to recover from being melted.
        hot, cold = _REACH_HEAT
        hot *= np.clip((_MELTABLE_NODES / objective.versions.n_nodes) ** 0.3, 0.4, 1)
        return self._energy(slopes * np.exp(self.tilt), roots, _between(hot, cold, cooled))
