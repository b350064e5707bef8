"""A question for the planner, as one frozen value that is checked when it is made."""

import hashlib
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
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
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.measures import (
    Measure,
    OutcomeChoice,
    PerLayer,
    for_each_layer,
    sources_of,
)
from multirank_core.removal.selection import removal_count

Nodes = Iterable[str | int]
Costs = Mapping[Any, float] | str  # by node name or index; or the name of a node attribute

FORCED, FREE, PROTECTED = -1, 0, 1
MOST_MISSING = 0.9
USUAL_FRACTION, USUAL_TARGET = 0.3, 0.01
# The fields that bear on how any set of nodes is scored. The others only shape a search.
SCORING = ("seed", "outcome", "transmission", "missing", "costs", "budget")


@dataclass(frozen=True, eq=False)
class Question:
    """Its fields are the public functions' keywords, with their defaults.

    Arrays by layer cover the layers that have a goal, in the network's order.
    """

    net: Multiplex
    goals: Goals
    seed: int = 0
    outcome: OutcomeChoice = Ensemble.outcome
    transmission: PerLayer | None = None
    missing: PerLayer = 0
    costs: Costs | None = None
    budget: float | None = None
    f: float | None = None
    target: PerLayer = USUAL_TARGET
    w: float = 0.5
    protect: Nodes = ()
    force: Nodes = ()
    keep_at_least: Mapping[str, float] | None = None
    effort: float = 1
    centrality: Centrality = Ensemble.centrality
    layer_weights: Mapping[str, float] | None = None

    def __post_init__(self) -> None:
        require_network(self.net)
        for name in ("protect", "force"):
            object.__setattr__(self, name, checks.one_or_many(getattr(self, name)))
        checks.number("effort", self.effort, 0, 1000)
        _ = self.ensemble, self.missing_shares, self.kept_shares, self.node_costs, self.constraint

    def replace(self, **changes: Any) -> "Question":
        return replace(self, **changes)

    def keywords(self, names: Iterable[str] | None = None) -> dict[str, Any]:
        """Those of the options, or of the named ones, that differ from their defaults."""
        given = {x: getattr(self, x) for x in names or [x.name for x in fields(self)[2:]]}
        return {x: y for x, y in given.items() if not is_default(x, y)}

    def for_scoring(self) -> "Question":
        return Question(self.net, self.goals, **self.keywords(SCORING))

    @cached_property
    def key(self) -> bytes:
        """Equal for questions that have the same answer, if their options are plain Python."""
        goals = self.ensemble.layer_names, self.destroyed.tolist(), self.goals.promote
        return hashlib.sha256(repr([self.net.digest, goals, self.keywords()]).encode()).digest()

    @cached_property
    def ensemble(self) -> Ensemble:
        ranked = self.net, self.goals, self.seed, self.centrality, self.layer_weights
        return Ensemble(*ranked, outcome=self.outcome, transmission=self.transmission)

    @property
    def measures(self) -> tuple[Measure, ...]:
        return self.ensemble.measures

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The names of the layers behind each figure: one layer, or those judged together."""
        return self.ensemble.groups

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        return tuple(map(self.net.layer, self.ensemble.layer_names))

    @property
    def destroyed(self) -> Flags:
        return self.goals.destroyed(self.net.layer_names)

    @cached_property
    def missing_shares(self) -> tuple[float, ...]:
        given, what = for_each_layer(self.missing, self.net.layer_names, 0), "edges missing"
        shares = (given[layer.name] for layer in self.layers)
        return tuple(checks.number(f"The share of {what}", x, 0, MOST_MISSING) for x in shares)

    @cached_property
    def kept_shares(self) -> Floats:
        """`keep_at_least`, by layer."""
        given = {
            checks.choice("kept layer", name, self.goals.keep): checks.number(
                "The share to keep connected", share
            )
            for name, share in checks.by_layer("keep_at_least", self.keep_at_least).items()
        }
        return np.array([given.get(layer.name, 0.0) for layer in self.layers])

    @cached_property
    def node_costs(self) -> Floats:
        if self.costs is None:
            return np.ones(self.net.n_nodes)
        return node_costs(self.net, self.costs)[0]

    @cached_property
    def constraint(self) -> Ints:
        """FORCED, FREE or PROTECTED, for each node."""
        protected, forced = self.flags(self.protect), self.flags(self.force)
        if both := self.net.names_of(np.flatnonzero(protected & forced)):
            raise InputError(
                f"{phrases.listing(both)} cannot be both protected and forced. Choose one."
            )
        self.refuse_sources(forced)
        protected[sources_of(self.measures)] = True
        return np.select([protected, forced], [PROTECTED, FORCED], FREE)

    def refuse_sources(self, chosen: Flags) -> None:
        if both := self.net.names_of([x for x in sources_of(self.measures) if chosen[x]]):
            raise InputError(
                f"{phrases.listing(both)} cannot be removed: a known first case has it already. "
                "Leave it out of the nodes to remove, or out of the sources."
            )

    @property
    def cost_notes(self) -> list[str]:
        return [] if self.costs is None else node_costs(self.net, self.costs)[1]

    @property
    def notes(self) -> list[str]:
        priced = self.costs if isinstance(self.costs, Mapping) else ()
        named = self.net.index_notes([*self.protect, *self.force, *priced])
        return self.cost_notes + named + self.ensemble.notes

    @property
    def sampled(self) -> bool:
        """Whether outcomes are estimated from random versions of the layers."""
        return any(self.missing_shares) or any(
            x.spread or 0 < x.transmission < 1 for x in self.measures
        )

    def by_measure(self, values: Floats) -> Floats:
        """Sum the last axis, which is by layer, over the layers of each measure."""
        return np.stack([values[..., list(x.rows)].sum(axis=-1) for x in self.measures], axis=-1)

    @property
    def aimed(self) -> tuple[Measure, ...]:
        """What the nodes are chosen for: the destroyed measures, or else the others."""
        return tuple(x for x in self.measures if x.destroyed == bool(self.goals.destroy))

    def harm(self, sizes: Floats) -> Floats:
        """From sizes by layer, the sum of the `aimed` measures, signed so that less is better."""
        total = sizes[..., [x.rows[0] for x in self.aimed]].sum(axis=-1)
        return np.asarray(total if self.goals.destroy else -total)

    def require_aim(self) -> None:
        if not (self.goals.destroy or self.goals.promote):
            raise UndefinedError(
                "There is nothing to plan, because no layer is destroyed. Choose at least one "
                "layer to destroy."
            )

    @cached_property
    def spend(self) -> float:
        """From `f` or `budget`: a count of nodes; or, with costs, a total."""
        f, budget = self.f, self.budget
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
            share = checks.number("The fraction removed, f,", USUAL_FRACTION if f is None else f)
            return removal_count(share, self.net.n_nodes)
        count = int(budget) if isinstance(budget, float) and budget.is_integer() else budget
        return checks.whole("Without costs, the budget", count, 0, self.net.n_nodes)

    def flags(self, nodes: Nodes) -> Flags:
        chosen = np.zeros(self.net.n_nodes, bool)
        chosen[self.net.indices_of(nodes)] = True
        return chosen


def is_default(name: str, value: Any) -> bool:
    if hasattr(value, "items"):
        return not len(value) and name != "costs"  # empty costs still make the budget a total
    return bool(value == getattr(Question, name, None))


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
