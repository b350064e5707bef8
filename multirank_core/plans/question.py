"""A question for the planner, as one frozen value that is checked when it is made."""

import dataclasses
import hashlib
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.centrality import Centrality
from multirank_core.errors import Advice, InputError, UndefinedError
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.ensemble import Ensemble
from multirank_core.removal.layer_values import sources_of
from multirank_core.removal.measures.choosing import OutcomeChoice, PerLayer, for_each_layer
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.measures.notes import unused_notes
from multirank_core.removal.selection import removal_count

Nodes = Iterable[str | int]
Costs = Mapping[Any, float] | str  # by node name or index; or the name of a node attribute

# Sorting by these puts the nodes in the order in which a plan may take them.
FORCED, FREE, PROTECTED = -1, 0, 1
MOST_MISSING = 0.9
UNKNOWN_GROUP = "(unknown)"
USUAL_FRACTION, USUAL_TARGET = 0.3, 0.01
# The fields that bear on how any set of nodes is scored. The others only shape a search.
_SCORING_FIELDS = ("seed", "outcome", "transmission", "missing", "costs", "budget")


@dataclass(frozen=True, eq=False)
class Question:
    """All that a user has said. Its fields are the public functions' keywords, with their defaults.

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
        object.__setattr__(self, "protect", checks.one_or_many(self.protect))
        object.__setattr__(self, "force", checks.one_or_many(self.force))
        checks.number("effort", self.effort, 0, 1000)
        # Working these out checks the options that they come from.
        _ = self.ensemble, self.missing_shares, self.kept_shares, self.node_costs, self.constraint

    def replace(self, **changes: Any) -> "Question":
        """Return the same question with some fields changed."""
        return dataclasses.replace(self, **changes)

    def keywords(self, names: Iterable[str] | None = None) -> dict[str, Any]:
        """Return those of the options, or of the named ones, that differ from their defaults."""
        options = [field.name for field in dataclasses.fields(self)]
        given = {name: getattr(self, name) for name in names or options}
        return {
            name: value
            for name, value in given.items()
            if name not in ("net", "goals") and not is_default(name, value)
        }

    def for_scoring(self) -> "Question":
        """Return it without the options that only shape a search."""
        return Question(self.net, self.goals, **self.keywords(_SCORING_FIELDS))

    @cached_property
    def key(self) -> bytes:
        """A cache key. Questions with the same answer share it, if their options are plain data."""
        goals = self.ensemble.layer_names, self.destroyed.tolist(), self.goals.promote
        return hashlib.sha256(repr([self.net.digest, goals, self.keywords()]).encode()).digest()

    @cached_property
    def ensemble(self) -> Ensemble:
        """The network's rankings and measures."""
        return Ensemble(
            self.net,
            self.goals,
            seed=self.seed,
            centrality=self.centrality,
            layer_weights=self.layer_weights,
            outcome=self.outcome,
            transmission=self.transmission,
        )

    @property
    def measures(self) -> tuple[Measure, ...]:
        """The measures that cover the layers with a goal."""
        return self.ensemble.measures

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The names of the layers behind each figure: one layer, or those judged together."""
        return self.ensemble.groups

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        """The layers that have a goal."""
        return tuple(self.net.layer(name) for name in self.ensemble.layer_names)

    @property
    def destroyed(self) -> Flags:
        """Which of those layers are to be destroyed."""
        return self.goals.destroyed(self.net.layer_names)

    @property
    def aimed(self) -> tuple[Measure, ...]:
        """The measures that the nodes are chosen for: the destroyed ones, or else all."""
        destroying = bool(self.goals.destroy)
        return tuple(measure for measure in self.measures if measure.destroyed == destroying)

    @property
    def aimed_layers(self) -> list[Layer]:
        """The layers of the `aimed` measures."""
        return [layer for measure in self.aimed for layer in measure.own(self.layers)]

    @property
    def sampled(self) -> bool:
        """Whether outcomes are estimated from random versions of the layers."""
        return any(self.missing_shares) or any(measure.simulated for measure in self.measures)

    @property
    def vaccine_can_fail(self) -> bool:
        """Whether a chosen node may still be infected."""
        return any(measure.spread and measure.spread.efficacy < 1 for measure in self.measures)

    @cached_property
    def missing_shares(self) -> tuple[float, ...]:
        """`missing`, by layer."""
        given = for_each_layer(self.missing, self.net.layer_names, 0)
        return tuple(
            checks.number("The share of edges missing", given[layer.name], 0, MOST_MISSING)
            for layer in self.layers
        )

    @cached_property
    def kept_shares(self) -> Floats:
        """`keep_at_least`, by layer."""
        shares = dict.fromkeys(self.ensemble.layer_names, 0.0)
        for name, share in checks.by_layer("keep_at_least", self.keep_at_least).items():
            checks.choice("kept layer", name, self.goals.keep)
            shares[name] = checks.number("The share to keep connected", share)
        return np.array(list(shares.values()))

    @cached_property
    def node_costs(self) -> Floats:
        """What each node costs."""
        costs = np.ones(self.net.n_nodes)
        given = self._costs_by_node()
        costs[self.net.indices_of(given)] = [
            checks.number(f"The cost of {phrases.quote(node)}", cost, 0, math.inf)
            for node, cost in given.items()
        ]
        return costs

    def _costs_by_node(self) -> dict[Any, Any]:
        if self.costs is None:
            return {}
        if isinstance(self.costs, str):
            return dict(_attribute(self.net, self.costs, "costs").dropna().items())
        if not hasattr(self.costs, "items"):
            raise InputError(
                "costs must be a dictionary from nodes to numbers, or the name of a node attribute."
            )
        return dict(self.costs.items())

    @cached_property
    def constraint(self) -> Ints:
        """FORCED, FREE or PROTECTED, for each node. A known first case counts as protected."""
        protected, forced = self.flags(self.protect), self.flags(self.force)
        if both := self.net.names_of(np.flatnonzero(protected & forced)):
            raise InputError(
                Advice(
                    f"{phrases.listing(both)} cannot be both protected and forced.",
                    "Choose one.",
                    option="force",
                    nearest=self.net.names_of(np.flatnonzero(forced & ~protected)),
                )
            )
        self.refuse_sources(forced)
        protected[sources_of(self.measures)] = True
        return np.select([protected, forced], [PROTECTED, FORCED], FREE)

    @cached_property
    def spend(self) -> float:
        """The budget, from `f` or `budget`: a count of nodes; or, with costs, a total."""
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

    @property
    def cost_notes(self) -> list[str]:
        """A note on the nodes that lack the attribute that `costs` names, if any do."""
        if not isinstance(self.costs, str):
            return []
        column = _attribute(self.net, self.costs, "costs")
        blank = column.index[pd.isna(column)]
        if not len(blank):
            return []
        return [f"Nodes with no {phrases.quote(self.costs)} cost 1 each: {phrases.listing(blank)}."]

    @property
    def notes(self) -> list[str]:
        """What a reader of any answer should know."""
        priced = self.costs if isinstance(self.costs, Mapping) else ()
        named = self.net.index_notes([*self.protect, *self.force, *priced])
        unused = [
            *unused_notes("target", self.target, self.goals.destroy, "it is no layer to destroy"),
            *unused_notes("missing", self.missing, self.ensemble.layer_names, "it has no goal"),
        ]
        return self.cost_notes + named + unused + self.ensemble.notes

    def flags(self, nodes: Nodes) -> Flags:
        """Return a flag for each node of the network, which is set for the given ones."""
        chosen = np.zeros(self.net.n_nodes, bool)
        chosen[self.net.indices_of(nodes)] = True
        return chosen

    def members_by(self, attribute: str) -> dict[Any, Ints]:
        """Return the nodes that have each value of an attribute, and last those that have none."""
        column = _attribute(self.net, attribute, "groups").reset_index(drop=True)
        groups = {value: np.array(nodes) for value, nodes in column.groupby(column).indices.items()}
        if column.isna().any():
            groups[UNKNOWN_GROUP] = np.flatnonzero(column.isna())
        return groups

    def by_measure(self, values: Floats) -> Floats:
        """Return values by layer, summed over the layers of each measure."""
        return np.array([values[list(measure.rows)].sum() for measure in self.measures])

    def harm(self, sizes: Floats) -> Floats:
        """Return the sum of the `aimed` measures in sizes by layer, signed so that less is good."""
        total = sizes[..., [measure.rows[0] for measure in self.aimed]].sum(axis=-1)
        return np.asarray(total if self.goals.destroy else -total)

    def hub_scores(self) -> Ints:
        """Return how well connected each node is in the `aimed` layers, to settle equal choices."""
        return np.asarray(sum(measure.hub_scores(self.layers) for measure in self.aimed))

    def require_aim(self) -> None:
        """Refuse goals that only keep layers."""
        if not (self.goals.destroy or self.goals.promote):
            raise UndefinedError(
                "There is nothing to plan, because no layer is destroyed. Choose at least one "
                "layer to destroy."
            )

    def refuse_sources(self, chosen: Flags) -> None:
        """Refuse a set that holds a known first case."""
        if both := self.net.names_of([node for node in sources_of(self.measures) if chosen[node]]):
            raise InputError(
                Advice(
                    f"{phrases.listing(both)} cannot be removed: a known first case has it "
                    "already.",
                    "Leave it out of the nodes to remove, or out of the sources.",
                    option="sources",
                )
            )


def is_default(name: str, value: Any) -> bool:
    """Return whether giving this value for the named option is the same as leaving it out."""
    if hasattr(value, "items"):
        return not len(value) and name != "costs"  # empty costs still make the budget a total
    return bool(value == getattr(Question, name, None))


def _attribute(net: Multiplex, attribute: str, purpose: str) -> pd.Series:
    table = net.node_attributes
    if not len(table.columns):
        raise InputError(
            f"This network has no node attributes to take {purpose} from. Load it with a node list."
        )
    return table[checks.choice("node attribute", attribute, list(table.columns))]
