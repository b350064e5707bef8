"""What a run of annealing aims at, as an energy that is adjusted between rounds."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from multirank_core._support.arrays import Floats, Ints
from multirank_core.plans.sampling.versions import Versions
from multirank_core.plans.searches.annealing.objective import Objective, Reading
from multirank_core.plans.searches.annealing.walk import Energy
from multirank_core.plans.searches.terms import Limits
from multirank_core.removal.components.forest_state import Forest
from multirank_core.removal.tolerances import NEVER_ZERO
from multirank_core.trade_off.scoring import LinearScore


class _Span(NamedTuple):
    """A quantity that falls geometrically as a run cools."""

    hot: float
    cold: float

    def at(self, cooled: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** cooled)


# Each aim says what the unit of its temperature is.
_WEIGHTED_TEMPERATURE = _Span(0.7, 0.05)
_DESTROY_TEMPERATURE = _Span(0.3, 0.03)
_CHEAPEST_TEMPERATURE = _Span(0.3, 0.08)
_BUDGET_PENALTY, _PRICE_RATE = 0.15, 0.002  # in units of temperature
_DRIFT, _MOST_DRIFT = 0.1, 5  # of the logarithm of a measure's weight: in a round, and in all
_FIRST_DESTROY_WEIGHT, _UNFLOORED_WEIGHT = 0.3, 0.05  # beside 1 for the weightiest kept layer
_MELTABLE_NODES = 5000
_PAIRS_SPAN = 0.05  # in place of O_D, per connected pair and node; it only spreads out the archive


class Aim(ABC):
    """Holds the weights and the price of one run, and changes them as that goes on."""

    tries_swaps = True  # whether a node that cannot return tries to trade places with a neighbour

    def __init__(self, objective: Objective, budget: float, *, spend_all: bool) -> None:
        self.objective = objective
        self.budget = float(budget)
        self.spend_all = spend_all
        self.price = 0.0  # of one unit of cost, in energy
        self._log_multipliers = np.zeros(len(objective.destroyed))  # of each measure's weight

    def worths(self) -> Floats:
        """Return what a component adds to the forest's sum, as a (measure, size) array."""
        return self.objective.worths

    @abstractmethod
    def energy(self, now: Reading, cooled: float) -> Energy:
        """Return the energy of the next round, when `cooled` of the way from hot to cold."""

    def _budgeted_energy(self, now: Reading, weights: Floats, temperature: float) -> Energy:
        """Return an energy that weighs a node in each measure's typical component by `weights`.

        A destroyed outcome enters as that component's size squared, so that a broken layer does
        not slip back together, and a kept one as the size itself.
        """
        objective = self.objective
        # These slopes make one such node count 1, and the largest weight is then made 1 too.
        if_destroyed = np.where(objective.by_largest, 1 / (2 * now.typical_size), 1 / now.growth)
        slopes = np.where(objective.destroyed, if_destroyed, -objective.nodes_per_root(now))
        square_roots = objective.by_largest.astype(np.int64) + ~objective.destroyed
        energy = self._energy(slopes * weights / weights.max(), square_roots, temperature)
        return energy._replace(
            budget_penalty=_BUDGET_PENALTY * temperature,
            price_rate=_PRICE_RATE * temperature * min(1.0, 1000 / objective.versions.n_nodes),
        )

    def _energy(self, slopes: Floats, square_roots: Ints, temperature: float) -> Energy:
        """Return an energy at a fixed price, with each measure's slope shared by its versions."""
        counts = self.objective.versions.counts
        return Energy(
            slopes=(slopes / counts).repeat(counts),
            square_roots=square_roots.repeat(counts),
            temperature=temperature,
            budget=self.budget,
            budget_penalty=0.0,
            price_rate=0.0,
            spend_all=self.spend_all,
        )


class WeightedSum(Aim):
    """The best sum of both scores. Temperature is in nodes of the weightiest layer."""

    tries_swaps = False

    def energy(self, now: Reading, cooled: float) -> Energy:
        return self._budgeted_energy(now, self._weights(now), _WEIGHTED_TEMPERATURE.at(cooled))

    def _weights(self, now: Reading) -> Floats:
        return self.objective.score_per_node(now)


class Balance(WeightedSum):
    """One point of the front: where O_D - O_K is `lead`, or else on the kept layers' floors."""

    def __init__(
        self, objective: Objective, budget: float, lead: float | None, *, spend_all: bool
    ) -> None:
        super().__init__(objective, budget, spend_all=spend_all)
        self.lead = lead

    def _weights(self, now: Reading) -> Floats:
        return self._steer(self.objective, now)

    def _steer(self, objective: Objective, now: Reading) -> Floats:
        """Shift the weights one step towards the wanted point, and return them."""
        destroyed, floors = objective.destroyed, objective.limits.low
        weights = objective.score_per_node(now)
        destroy_unit = weights[destroyed].max() / _FIRST_DESTROY_WEIGHT
        weights /= np.where(destroyed, destroy_unit, weights[~destroyed].max())
        if self.lead is None:
            # A layer with a floor gains weight while it is below that, and loses it otherwise.
            has_floor = floors > 0
            weights[~destroyed] *= _UNFLOORED_WEIGHT
            weights[has_floor] = 1.0
            direction = np.where(has_floor, np.where(now.sizes < floors, 1, -1), 0)
        else:
            # Destroying gains weight while it is behind its lead, and loses it otherwise.
            o_destroy, o_keep = objective.scoring.apply(now.sizes[None])[:, 0]
            direction = np.where(destroyed, np.sign(self.lead - o_destroy + o_keep), 0)
        drifted = self._log_multipliers + _DRIFT * direction
        self._log_multipliers = drifted.clip(-_MOST_DRIFT, _MOST_DRIFT)
        return np.asarray(weights * np.exp(self._log_multipliers))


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
        factors = drawn.scoring.destroy.factors
        per_pair = factors * (_PAIRS_SPAN / recorded.n_nodes / -factors.sum())
        scoring = drawn.scoring._replace(destroy=LinearScore(per_pair, offset=1.0))
        objective = Objective(recorded, scoring, Limits.none(len(factors)))
        super().__init__(objective, budget, lead, spend_all=spend_all)
        self._drawn = drawn
        self._turn = 0

    @cached_property
    def _drawn_forest(self) -> Forest:
        return self._drawn.versions.forest(self._drawn.worths)

    def energy(self, now: Reading, cooled: float) -> Energy:
        drawn = self._drawn
        self._turn += 1
        forest = drawn.versions.on_batch(self._drawn_forest, self._turn)
        weights = self._steer(drawn, drawn.read(forest, now.removed))
        # The temperature follows the kept layers' weight, or it would melt them when that is low.
        kept_weight = max(0.1, weights[~drawn.destroyed].max() / weights.max())
        return self._budgeted_energy(now, weights, kept_weight * _WEIGHTED_TEMPERATURE.at(cooled))


class Destroy(Aim):
    """The least outcome. Temperature is in removals, at what one has lately been worth."""

    def __init__(self, objective: Objective, budget: float, *, spend_all: bool) -> None:
        super().__init__(objective, budget, spend_all=spend_all)
        self.price = self._usual_price = 1.0

    def energy(self, now: Reading, cooled: float) -> Energy:
        moving_average = 0.8 * self._usual_price + 0.2 * self.price
        self._usual_price = max(moving_average, self._usual_price / 2, 1e-6)
        temperature = self._usual_price * _DESTROY_TEMPERATURE.at(cooled)
        return self._budgeted_energy(now, self.objective.score_per_node(now), temperature)


class Cheapest(Aim):
    """The least spending that keeps every outcome in its limits. Temperature is in removals.

    The price stays at 1, and a measure gains weight for as long as it is outside its limits.
    `caution` is how many standard deviations over the versions must fit under each ceiling.
    """

    def __init__(self, objective: Objective, total_cost: float, caution: Floats) -> None:
        super().__init__(objective, total_cost, spend_all=False)
        self.price = 1.0
        self._caution = caution
        self._capped = objective.by_largest & objective.destroyed

    def worths(self) -> Floats:
        """Count a component by its nodes over the cap, since as many removals would mend it."""
        sizes = np.arange(self.objective.versions.n_nodes + 1)
        excess = np.maximum(sizes - self.objective.limits.high[:, None], 0)
        return np.where(self._capped[:, None], excess, super().worths())

    def energy(self, now: Reading, cooled: float) -> Energy:
        objective, n_nodes = self.objective, self.objective.versions.n_nodes
        low, high = objective.limits
        outside = (now.sizes + self._caution * now.deviations > high) | (now.sizes < low)
        drift = _Span(3 * _DRIFT, _DRIFT / 5).at(cooled) * np.where(outside, 1, -1)
        least = np.where(self._capped, 0, -3 * _MOST_DRIFT)
        self._log_multipliers = (self._log_multipliers + drift).clip(least, 3 * _MOST_DRIFT)

        allowed_per_node = np.where(self._capped, 1, high.clip(NEVER_ZERO) / n_nodes)
        if_kept = -0.1 * objective.nodes_per_root(now)
        slopes = np.where(objective.destroyed, 1 / allowed_per_node, if_kept)
        square_roots = np.where(objective.destroyed, 0, 1 + objective.by_largest)

        # A large network gets too few sweeps to recover from being melted.
        hot, cold = _CHEAPEST_TEMPERATURE
        hot *= np.clip((_MELTABLE_NODES / n_nodes) ** 0.3, 0.4, 1)
        temperature = _Span(hot, cold).at(cooled)
        return self._energy(slopes * np.exp(self._log_multipliers), square_roots, temperature)
