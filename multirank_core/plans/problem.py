"""What all questions about plans have in common, checked once."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.centrality import Centrality
from multirank_core.errors import InputError, UndefinedError
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.layer import Layer
from multirank_core.plans.missing_edges import MissingEdges, missing_edges
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.outcomes import (
    Outcome,
    OutcomeChoice,
    PerLayer,
    for_each_layer,
)
from multirank_core.removal.selection import removal_count

Nodes = Iterable[str | int]
Costs = Mapping[Any, float] | str  # by node name or index; or the name of a node attribute

FORCED, FREE, PROTECTED = -1, 0, 1
MOST_MISSING = 0.9


@dataclass(frozen=True, eq=False)
class Problem:
    """A network, its goals, what counts as damage and what a plan may do.

    Arrays by layer cover the layers that have a goal, in the network's order.
    """

    ensemble: Ensemble
    net: Multiplex
    missing: tuple[float, ...]
    missing_edges: tuple[MissingEdges, ...]
    costs: Floats | None  # None if a budget counts nodes
    constraint: Ints  # FORCED, FREE or PROTECTED, for each node
    keep_at_least: Floats  # as shares of the intact outcome
    effort: float
    notes: list[str]

    @classmethod
    def of(
        cls,
        net: Multiplex,
        goals: Goals,
        seed: int = 0,
        *,
        outcome: OutcomeChoice = "largest",
        transmission: PerLayer | None = None,
        missing: PerLayer = 0,
        costs: Costs | None = None,
        protect: Nodes = (),
        force: Nodes = (),
        keep_at_least: Mapping[str, float] | None = None,
        effort: float = 1,
        centrality: Centrality = "degree",
        layer_weights: Mapping[str, float] | None = None,
    ) -> "Problem":
        require_network(net)
        ensemble = Ensemble(
            net, goals, seed, centrality, layer_weights, outcome=outcome, transmission=transmission
        )
        names, missed = ensemble.layer_names, for_each_layer(missing, net.layer_names, 0)
        shares = {
            name: checks.number("The share of edges missing", missed[name], 0, MOST_MISSING)
            for name in names
        }
        floors = {
            checks.choice("kept layer", name, goals.keep): checks.number(
                "The share to keep connected", share
            )
            for name, share in checks.by_layer("keep_at_least", keep_at_least).items()
        }
        prices, notes = (None, []) if costs is None else node_costs(net, costs)
        return cls(
            ensemble,
            net,
            tuple(shares.values()),
            tuple(missing_edges(net, net.layer(x), share, seed) for x, share in shares.items()),
            prices,
            _constraint(net, protect, force),
            np.array([floors.get(name, 0.0) for name in names]),
            checks.number("effort", effort, 0, 1000),
            notes + ensemble.estimate_notes(),
        )

    @property
    def seed(self) -> int:
        return self.ensemble.seed

    @property
    def goals(self) -> Goals:
        return self.ensemble.goals

    @property
    def outcomes(self) -> tuple[Outcome, ...]:
        return self.ensemble.outcomes

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        return tuple(map(self.net.layer, self.ensemble.layer_names))

    @property
    def destroyed(self) -> Flags:
        return self.goals.destroyed(self.net.layer_names)

    @cached_property
    def node_costs(self) -> Floats:
        return np.ones(self.net.n_nodes) if self.costs is None else self.costs

    @property
    def sampled(self) -> bool:
        """Whether outcomes are estimated from random versions of the layers."""
        return any(self.missing) or any(0 < x.transmission < 1 for x in self.outcomes)

    def as_recorded(self) -> "Problem":
        """The same question, as if no edge were missing."""
        none = tuple(missing_edges(self.net, layer, 0, self.seed) for layer in self.layers)
        return replace(self, missing=(0.0,) * len(none), missing_edges=none)

    def by_outcome(self, values: Floats) -> Floats:
        """Sum the last axis, which is by layer, over the layers of each outcome."""
        return np.stack([values[..., list(x.rows)].sum(axis=-1) for x in self.outcomes], axis=-1)

    def require_destroyed(self) -> None:
        if not self.goals.destroy:
            raise UndefinedError(
                "There is nothing to plan, because no layer is destroyed. Choose at least one "
                "layer to destroy."
            )

    def budget_from(self, f: float | None, budget: float | None) -> float:
        """A count of nodes; or, with costs, a total."""
        if f is not None and budget is not None:
            raise InputError("Both f and a budget say how much to remove. Give only one of them.")
        if self.costs is not None:
            if budget is None:
                raise InputError(
                    "With costs, a fraction of the nodes has no one price. Give the budget as a "
                    "total, such as budget=100."
                )
            return checks.number("The budget", budget, 0, math.inf)
        if budget is None:
            share = checks.number("The fraction removed, f,", 0.3 if f is None else f)
            return removal_count(share, self.net.n_nodes)
        count = int(budget) if isinstance(budget, float) and budget.is_integer() else budget
        return checks.whole("Without costs, the budget", count, 0, self.net.n_nodes)


def _constraint(net: Multiplex, protect: Nodes, force: Nodes) -> Ints:
    protected, forced = net.indices_of(protect), net.indices_of(force)
    if len(both := np.intersect1d(protected, forced)):
        raise InputError(
            f"{phrases.listing(net.names_of(both))} cannot be both protected and forced. "
            "Choose one."
        )
    constraint = np.full(net.n_nodes, FREE)
    constraint[protected], constraint[forced] = PROTECTED, FORCED
    return constraint


def node_costs(net: Multiplex, given: Any) -> tuple[Floats, list[str]]:
    notes = []
    if isinstance(given, str):
        table = net.node_attributes
        if not len(table.columns):
            raise InputError(
                "This network has no node attributes to take costs from. Load it with a node "
                "list, or give the costs by node."
            )
        column = table[checks.choice("node attribute", given, list(table.columns))]
        if len(blank := column.index[pd.isna(column)]):
            notes.append(
                f"Nodes with no {phrases.quote(given)} cost 1 each: {phrases.listing(blank)}."
            )
        given = column.dropna()
    if not hasattr(given, "items"):
        raise InputError(
            "costs must be a dictionary from nodes to numbers, or the name of a node attribute."
        )
    by_node, costs = dict(given.items()), np.ones(net.n_nodes)
    costs[net.indices_of(by_node)] = [
        checks.number(f"The cost of {phrases.quote(node)}", cost, 0, math.inf)
        for node, cost in by_node.items()
    ]
    return costs, notes
