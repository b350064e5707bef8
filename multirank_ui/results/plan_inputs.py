"""What the settings ask of a plan, in the form that the core takes."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

import multirank_core as mr
from multirank_core._support import phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import InputError, UndefinedError
from multirank_core.plans.question import Costs, Question
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import ATTRIBUTE, COST_TABLE, node_rules

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "budget": mr.optimize_removal,
    "fewest": mr.fewest_removals,
    "evaluate": mr.evaluate_removal,
    "order": mr.optimize_order,
}


def question(analysis: Analysis, kind: str | None = None) -> Question:
    """With the options that the library's function for this `kind` of question takes."""
    s, kind = analysis.settings, kind or analysis.settings.question
    options: dict[str, Any] = {
        **vars(s) | {"f": None, "transmission": None} | analysis.damage,
        **constraints(analysis),
        "costs": costs(analysis),
        "budget": budget(analysis) if kind == "budget" else None,
        "w": s.w if analysis.goals.two_sided else Question.w,
        "keep_at_least": dict(s.keep_at_least),
        "centrality": analysis.centrality,
        "layer_weights": dict(s.layer_weights),
    }
    if analysis.goals.promote and kind in ("fewest", "order"):
        raise UndefinedError("A message has only two questions: a budget, or your own list.")
    taken = inspect.signature(FUNCTIONS[kind]).parameters.keys() & options.keys()
    return Question(analysis.network, analysis.goals, **{name: options[name] for name in taken})


def costs(analysis: Analysis) -> Costs | None:
    chosen = analysis.settings.costs
    if chosen != COST_TABLE:
        return chosen.removeprefix(ATTRIBUTE) or None
    if not analysis.cost_table:
        raise UndefinedError(
            "These settings take costs from a table, which a link does not carry. Upload it on "
            "the Plan page, under More, or count every node the same."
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
    return Question(analysis.network, analysis.goals, costs=costs(analysis)).node_costs


def cost_notes(analysis: Analysis) -> list[str]:
    """Which nodes have no cost, and which costs have no node."""
    given, table = costs(analysis), analysis.cost_table
    if given is None:
        return []
    if isinstance(given, str):
        return Question(analysis.network, analysis.goals, costs=given).cost_notes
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


def rule_notes(analysis: Analysis) -> list[str]:
    """A node whose attribute is unknown meets no rule."""
    s, net = analysis.settings, analysis.network
    return [
        f"The rule {phrases.quote(rule)} does not {verb} {phrases.listing(names, 4)}, whose value "
        "is "
        f"unknown. Name them, if it should."
        for verb, rules in (("protect", s.protect_where), ("force", s.force_where))
        for rule in rules
        for covered in [set(constraints(analysis)[verb])]
        for unknown in [net.names_of(np.flatnonzero(node_rules.unknown(rule, net.node_attributes)))]
        if (names := [x for x in unknown if x not in covered])
    ]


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
