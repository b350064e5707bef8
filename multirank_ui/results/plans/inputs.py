"""What a workspace asks of a plan, in the form that the planner takes."""

from typing import Any

import numpy as np

from multirank_core.errors import InputError, UndefinedError
from multirank_core.plans import Costs, Question
from multirank_core.toolkit import Floats, Ints, phrases
from multirank_ui.results.analysis import Analysis
from multirank_ui.text import amounts
from multirank_ui.workspace import node_rules
from multirank_ui.workspace.declaring import ATTRIBUTE
from multirank_ui.workspace.settings import COST_TABLE

_CONSTRAINTS = {"protect": "Never chosen", "force": "Always chosen"}


def question(analysis: Analysis, kind: str | None = None) -> Question:
    """Return the question of one kind: "budget", "fewest", "evaluate" or "order".

    It has just the options that the library's function for that kind takes, so that no other
    setting changes its key, and its keywords are those of the Python snippet.
    """
    workspace, settings = analysis.workspace, analysis.settings
    kind = kind or settings.question
    if analysis.goals.promote and kind in ("fewest", "order"):
        raise UndefinedError("A message has only two questions: a budget, or your own list.")

    options: dict[str, Any] = analysis.outcome_keywords | {
        "seed": settings.seed,
        "missing": workspace.missing,
        "costs": costs(analysis),
    }
    if kind != "evaluate":
        options |= constraints(analysis) | {"effort": settings.effort}
    if kind in ("budget", "order"):
        options["layer_weights"] = dict(settings.layer_weights)
    if kind == "budget":
        options["centrality"] = analysis.centrality
        options |= {"budget": budget(analysis), "keep_at_least": workspace.floors}
    elif kind == "fewest":
        options |= {"target": settings.target, "keep_at_least": workspace.floors}
    elif kind == "order" and analysis.goals.two_sided:
        options["w"] = settings.w
    return Question(analysis.network, analysis.goals, **options)


def costs(analysis: Analysis) -> Costs | None:
    """Return the costs by node, the attribute that holds them, or None if all nodes count 1."""
    chosen, table = analysis.settings.costs, analysis.workspace.cost_table
    if chosen != COST_TABLE:
        return chosen.removeprefix(ATTRIBUTE) or None
    if not table:
        raise UndefinedError(
            "These settings take costs from a table, and there is none yet. Upload it on the Plan "
            "page, under More, or count every node the same."
        )
    known = set(analysis.network.nodes)
    if known.isdisjoint(table):
        raise InputError(
            f"The cost table names {phrases.listing(table, 3)}, and no node of this network. Give "
            "one whose first column has the nodes' names."
        )
    return {node: cost for node, cost in table.items() if node in known}


def prices(analysis: Analysis) -> Floats:
    """Return what each node costs."""
    return Question(analysis.network, analysis.goals, costs=costs(analysis)).node_costs


def price_of(analysis: Analysis, nodes: Ints) -> float:
    """Return what some nodes cost together; without costs, their number."""
    return float(prices(analysis)[nodes].sum()) if analysis.settings.costs else len(nodes)


def budget(analysis: Analysis) -> float:
    """Return a count of nodes; or with costs a total, which until it is set is the share f."""
    settings = analysis.settings
    if not settings.costs:
        return analysis.workspace.count
    if settings.budget is not None:
        return settings.budget
    return float(f"{analysis.workspace.f * prices(analysis).sum():.3g}")


def constraints(analysis: Analysis) -> dict[str, list[str]]:
    """Return the nodes to protect and to force: those named, and those that meet a rule."""
    net, found = analysis.network, {}
    for name in _CONSTRAINTS:
        members = list(getattr(analysis.settings, name))
        for rule in getattr(analysis.settings, f"{name}_where"):
            members += node_rules.members(rule, net)
        found[name] = list(dict.fromkeys(members))
    return found


def constraint_lines(analysis: Analysis) -> list[str]:
    """Return who is never chosen and who always is."""
    return [
        f"{_CONSTRAINTS[name]}: {phrases.listing(nodes, 4)}."
        for name, nodes in constraints(analysis).items()
        if nodes
    ]


def conditions(analysis: Analysis) -> list[str]:
    """Return the limits in force and any gaps in the costs, whose controls are folded away."""
    workspace, lines = analysis.workspace, []
    if analysis.has_importance:
        importance = workspace.settings.importance
        if importance.startswith(ATTRIBUTE):
            lines.append(f"Each node is weighted by its {importance.removeprefix(ATTRIBUTE)}.")
        else:
            lines.append(f"Only the group {importance} counts.")
    if workspace.settings.question != "evaluate":
        lines += constraint_lines(analysis)
        lines += [
            f"{phrases.quote(layer)} keeps at least {amounts.percent(share)}."
            for layer, share in workspace.floors.items()
        ]
    if workspace.missing:
        lines.append(
            f"{amounts.percent(workspace.missing)} of the true links are taken to be missing."
        )
    return lines + cost_notes(analysis)


def cost_notes(analysis: Analysis) -> list[str]:
    """Return which nodes have no cost, and which costs have no node."""
    given, table = costs(analysis), analysis.workspace.cost_table
    if given is None:
        return []
    if isinstance(given, str):
        return list(Question(analysis.network, analysis.goals, costs=given).cost_notes)
    notes = []
    if strangers := [node for node in table if node not in given]:
        notes.append(f"In the cost table but not in the network: {phrases.listing(strangers)}.")
    if unlisted := [node for node in analysis.network.nodes if node not in table]:
        notes.append(f"Not in the cost table, so they cost 1 each: {phrases.listing(unlisted)}.")
    return notes


def rule_notes(analysis: Analysis) -> list[str]:
    """Return the nodes that a rule passes over because their value is unknown."""
    net, notes = analysis.network, []
    for name, covered in constraints(analysis).items():
        for rule in getattr(analysis.settings, f"{name}_where"):
            unknown = net.names_of(np.flatnonzero(node_rules.unknown(rule, net.node_attributes)))
            if passed_over := [node for node in unknown if node not in covered]:
                notes.append(
                    f"The rule {phrases.quote(rule)} does not cover "
                    f"{phrases.listing(passed_over, 4)}, whose value is unknown. Name them, if it "
                    "should."
                )
    return notes
