"""What a run of annealing aims at, as an energy that is adjusted between rounds."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.plans.evaluators.forest import Forest
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches.annealing.objective import Measurement, Objective
from multirank_core.plans.searches.annealing.walk import Energy

_DRIFT, _MOST_DRIFT = 0.1, 5  # of the logarithm of an outcome's weight
_BUDGET_PENALTY, _PRICE_RATE = 0.15, 0.002  # in units of temperature
# From hot to cold, in the unit that each aim names.
_WEIGHTED_COOLING, _DESTROY_COOLING, _REACH_COOLING = (0.7, 0.05), (0.3, 0.03), (0.3, 0.08)
_MELTABLE_NODES = 5000
_PAIRS_SPAN = 0.05  # in place of O_D, per connected pair and node; it only spreads out the archive


class Aim(ABC):
    """Holds the weights and the price of one run, and changes as that goes on."""

    tries_swaps = True

    def __init__(self, objective: Objective, budget: float, *, spend_all: bool) -> None:
        self.objective, self.budget, self.spend_all = objective, float(budget), spend_all
        self.log_multipliers = np.zeros(len(objective.limits))  # of each measure's weight
        self.price = 0.0

    def worth(self) -> Floats:
        return self.objective.worth

    @abstractmethod
    def energy(self, now: Measurement, cooled: float) -> Energy:
        """For the next round, when `cooled` of the way from hot to cold."""

    def _within_budget(self, now: Measurement, weights: Floats, temperature: float) -> Energy:
        """`weights` are per node of a typical component, and the largest of them becomes 1.

        A destroyed outcome enters as that size squared, so that a broken layer does not slip back
        together, and a kept one as the size itself.
        """
        objective = self.objective
        destroyed, growth = objective.destroyed, now.growth
        of_destroyed = np.where(objective.by_largest, 1 / (2 * now.typical), 1 / growth)
        slopes = np.where(destroyed, of_destroyed, -objective.per_root(now))
        square_roots = objective.by_largest.astype(np.int64) + ~destroyed
        rate = _PRICE_RATE * temperature * min(1.0, 1000 / objective.versions.n_nodes)
        return self._energy(
            slopes * weights / weights.max(),
            square_roots,
            temperature,
            _BUDGET_PENALTY * temperature,
            rate,
        )

    def _energy(
        self,
        slopes: Floats,
        square_roots: Ints,
        temperature: float,
        budget_penalty: float = 0.0,
        rate: float = 0.0,
    ) -> Energy:
        counts = self.objective.versions.counts
        slopes, square_roots = (slopes / counts).repeat(counts), square_roots.repeat(counts)
        return Energy(
            slopes, square_roots, temperature, self.budget, budget_penalty, rate, self.spend_all
        )


def _between(hot: float, cold: float, cooled: float) -> float:
    return float(hot * (cold / hot) ** cooled)


class Weighted(Aim):
    """The best sum of both scores. Temperature is in nodes of the weightiest layer."""

    tries_swaps = False

    def energy(self, now: Measurement, cooled: float) -> Energy:
        return self._within_budget(now, self._weights(now), _between(*_WEIGHTED_COOLING, cooled))

    def _weights(self, now: Measurement) -> Floats:
        return self.objective.per_node(now)


class Balance(Weighted):
    """One point of the front: where O_D - O_K is `lead`, or else on the kept layers' floors."""

    def __init__(
        self, objective: Objective, budget: float, lead: float | None, *, spend_all: bool
    ) -> None:
        super().__init__(objective, budget, spend_all=spend_all)
        self.lead = lead

    def _weights(self, now: Measurement) -> Floats:
        return self._steered(self.objective, now)

    def _steered(self, objective: Objective, now: Measurement) -> Floats:
        weights = objective.per_node(now)
        destroyed, floors = objective.destroyed, objective.limits[:, 0]
        weights /= np.where(destroyed, weights[destroyed].max() / 0.3, weights[~destroyed].max())
        if self.lead is None:
            weights = np.where(destroyed, weights, np.where(floors > 0, 1.0, 0.05 * weights))
            drift = np.where(now.sizes < floors, 1, -1) * (floors > 0)
        else:
            o_destroy, o_keep = objective.scoring[:, :-2] @ now.sizes + objective.scoring[:, -1]
            drift = np.sign(self.lead - o_destroy + o_keep) * destroyed
        self.log_multipliers = (self.log_multipliers + _DRIFT * drift).clip(
            -_MOST_DRIFT, _MOST_DRIFT
        )
        return np.asarray(weights * np.exp(self.log_multipliers))


class BalanceByPairs(Balance):
    """`Balance` for missing edges, without the noise of sampling them.

    Edges that fall at random join two components at a rate that goes with the product of their
    sizes, so what they can rebuild is set by the pairs that remain connected. This aim lowers
    those pairs in the `recorded` layers, and looks at the `drawn` versions only to steer.
    """

    def __init__(
        self,
        drawn: Objective,
        recorded: Versions,
        budget: float,
        lead: float | None,
        *,
        spend_all: bool,
    ) -> None:
        scoring = drawn.scoring.copy()
        scoring[0, :-2] *= _PAIRS_SPAN / recorded.n_nodes / -scoring[0, :-2].sum()
        scoring[0, -1] = 1
        unlimited = np.tile([-np.inf, np.inf], (len(drawn.limits), 1))
        super().__init__(Objective(recorded, scoring, unlimited), budget, lead, spend_all=spend_all)
        self.drawn, self.turn = drawn, 0

    @cached_property
    def _gauge(self) -> Forest:
        return self.drawn.versions.forest(self.drawn.worth)

    def energy(self, now: Measurement, cooled: float) -> Energy:
        self.turn += 1
        gauge = self._gauge._replace(starts=self.drawn.versions.batch(self.turn))
        weights = self._steered(self.drawn, self.drawn.read(gauge, now.removed))
        of_kept = max(0.1, weights[~self.drawn.destroyed].max() / weights.max())
        return self._within_budget(now, weights, of_kept * _between(*_WEIGHTED_COOLING, cooled))


class Destroy(Aim):
    """The least outcome. Temperature is in removals, at what one has lately been worth."""

    def __init__(self, objective: Objective, budget: float, *, spend_all: bool) -> None:
        super().__init__(objective, budget, spend_all=spend_all)
        self.price = self.usual_price = 1.0

    def energy(self, now: Measurement, cooled: float) -> Energy:
        recent = 0.8 * self.usual_price + 0.2 * self.price
        self.usual_price = max(recent, self.usual_price / 2, 1e-6)
        temperature = self.usual_price * _between(*_DESTROY_COOLING, cooled)
        return self._within_budget(now, self.objective.per_node(now), temperature)


class Reach(Aim):
    """The least spending that keeps every outcome in its limits. Temperature is in removals."""

    def __init__(self, objective: Objective, total_cost: float, caution: Floats) -> None:
        """`caution` is how many standard deviations over the versions must fit under a limit."""
        super().__init__(objective, total_cost, spend_all=False)
        self.price, self.caution = 1.0, caution
        self.capped = objective.by_largest & objective.destroyed

    def worth(self) -> Floats:
        """A component counts by its nodes over the cap, since as many removals would mend it."""
        sizes = np.arange(self.objective.versions.n_nodes + 1)
        excess = np.maximum(sizes - self.objective.limits[:, 1:], 0)
        return np.where(self.capped[:, None], excess, super().worth())

    def energy(self, now: Measurement, cooled: float) -> Energy:
        objective, (low, high) = self.objective, self.objective.limits.T
        outside = (now.sizes + self.caution * now.deviations > high) | (now.sizes < low)
        drift = _between(3 * _DRIFT, _DRIFT / 5, cooled) * np.where(outside, 1, -1)
        self.log_multipliers = (self.log_multipliers + drift).clip(
            np.where(self.capped, 0, -3 * _MOST_DRIFT), 3 * _MOST_DRIFT
        )
        allowed_per_node = np.where(self.capped, 1, high.clip(1e-9) / objective.versions.n_nodes)
        slopes = np.where(objective.destroyed, 1 / allowed_per_node, -0.1 * objective.per_root(now))
        square_roots = np.where(objective.destroyed, 0, 1 + objective.by_largest)
        # A large network gets too few sweeps to recover from being melted.
        hot, cold = _REACH_COOLING
        hot *= np.clip((_MELTABLE_NODES / objective.versions.n_nodes) ** 0.3, 0.4, 1)
        return self._energy(
            slopes * np.exp(self.log_multipliers), square_roots, _between(hot, cold, cooled)
        )
