"""What the settings ask of a plan, in the form that the core takes."""

import hashlib
import json
from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import InputError, UndefinedError
from multirank_core.plans.missing_edges import edge_odds
from multirank_core.plans.problem import Costs, Problem, node_costs
from multirank_ui.results.analysis import CACHE, Analysis
from multirank_ui.settings import ATTRIBUTE, COST_TABLE, node_rules


def costs(analysis: Analysis) -> Costs | None:
    chosen = analysis.settings.costs
    if chosen != COST_TABLE:
        return chosen.removeprefix(ATTRIBUTE) or None
    if not analysis.cost_table:
        raise UndefinedError(
            "These settings take costs from a table, which a link does not carry. Upload it on "
            "the Plan page, or count every node the same."
        )
    known = set(analysis.network.nodes)
    if known.isdisjoint(analysis.cost_table):
        raise InputError(
            f"The cost table names {phrases.listing(analysis.cost_table, 3)}, and no node of this "
            "network. Give one whose first column has the nodes' names."
        )
    return {node: cost for node, cost in analysis.cost_table.items() if node in known}


def prices(analysis: Analysis) -> Floats:
    """What each node costs."""
    given = costs(analysis)
    if given is None:
        return np.ones(analysis.source.n_nodes)
    return node_costs(analysis.network, given)[0]


def cost_notes(analysis: Analysis) -> list[str]:
    """Which nodes have no cost, and which costs have no node."""
    given, table = costs(analysis), analysis.cost_table
    if given is None:
        return []
    if isinstance(given, str):
        return node_costs(analysis.network, given)[1]
    unlisted = [node for node in analysis.network.nodes if node not in table]
    return [
        f"{text}: {phrases.listing(names)}."
        for text, names in (
            ("In the cost table but not in the network", [x for x in table if x not in given]),
            ("Not in the cost table, so they cost 1 each", unlisted),
        )
        if names
    ]


def budget(analysis: Analysis) -> float:
    """A count of nodes. With costs it is a total: until one is given, the share f of them all."""
    s = analysis.settings
    if not s.costs:
        return analysis.budget
    return float(f"{s.f * prices(analysis).sum():.3g}") if s.budget is None else s.budget


def price_of(analysis: Analysis, nodes: Ints) -> float:
    return float(prices(analysis)[nodes].sum()) if analysis.settings.costs else len(nodes)


def constraints(analysis: Analysis) -> dict[str, list[str]]:
    """The nodes to protect and to force: those named, and those that meet a rule."""
    s, net = analysis.settings, analysis.network

    def members(names: tuple[str, ...], rules: tuple[str, ...]) -> list[str]:
        met = (np.flatnonzero(node_rules.matching(rule, net.node_attributes)) for rule in rules)
        return list(dict.fromkeys([*names, *(x for nodes in met for x in net.names_of(nodes))]))

    return {
        "protect": members(s.protect, s.protect_where),
        "force": members(s.force, s.force_where),
    }


def scoring_options(analysis: Analysis) -> dict[str, Any]:
    """The core's keywords that bear on how any set of nodes is scored."""
    s = analysis.settings
    return {**s.damage, "missing": s.missing, "costs": costs(analysis)}


def search_options(analysis: Analysis) -> dict[str, Any]:
    """Those, and the keywords that bear on a search."""
    s = analysis.settings
    return {
        **scoring_options(analysis),
        **constraints(analysis),
        "keep_at_least": dict(s.keep_at_least),
        "effort": s.effort,
    }


def problem(analysis: Analysis, **options: Any) -> Problem:
    """As `Problem.of`, but where edges may be missing is learnt once for all shares."""
    net, seed, missing = analysis.network, analysis.settings.seed, options.pop("missing", 0)
    recorded = Problem.of(net, analysis.goals, seed, **options)
    if not missing:
        return recorded
    odds = [
        CACHE.get(("odds", analysis.source_key, seed, x.name), partial(edge_odds, net, x, seed))
        for x in recorded.layers
    ]
    edges = tuple(x.when_missing(missing) for x in odds)
    return replace(recorded, missing=(missing,) * len(edges), missing_edges=edges)


def scoring_key(analysis: Analysis) -> Hashable:
    """Stands for the network, the goals, the seed and `scoring_options`."""
    s = analysis.settings
    table = sorted(analysis.cost_table.items()) if s.costs == COST_TABLE else []
    priced = s.costs, hashlib.sha256(json.dumps(table).encode()).digest()
    goals = analysis.layer_names, analysis.destroyed.tobytes()
    return analysis.source_key, goals, s.seed, analysis.damage_key, s.missing, priced


def search_key(analysis: Analysis) -> Hashable:
    """Likewise, for `search_options`."""
    s = analysis.settings
    nodes = s.protect, s.force, s.protect_where, s.force_where
    return scoring_key(analysis), nodes, s.keep_at_least, s.effort
