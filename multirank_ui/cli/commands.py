"""What each command prints: a table, and the remarks that go with it."""

import argparse
from collections.abc import Callable

import numpy as np
import pandas as pd

from multirank_core.errors import InputError
from multirank_core.toolkit import checks, phrases
from multirank_ui.cli import output, planning
from multirank_ui.cli.inputs import workspace_from
from multirank_ui.cli.reproduce import reproduce
from multirank_ui.results import Analysis, assumptions, cluster, provenance
from multirank_ui.results.ranking import node_tables
from multirank_ui.results.removal import findings, orders, tables
from multirank_ui.text import amounts
from multirank_ui.workspace import Workspace

Printed = tuple[pd.DataFrame, list[str]]

_ROWS_IN_A_TERMINAL = 21


def run(arguments: argparse.Namespace) -> None:
    """Run the command that the arguments name."""
    empty = Analysis(Workspace(), output.with_progress, cluster.connect(arguments.scheduler))
    if arguments.command == "reproduce":
        reproduce(empty, arguments)
        return
    analysis = empty.on(workspace_from(arguments))
    _require_goals(analysis, arguments.command)
    table, remarks = _COMMANDS[arguments.command](analysis, arguments)
    notes = dict.fromkeys([*provenance.left_out(analysis), *analysis.network.notes])
    output.say(provenance.network_line(analysis), *notes)
    if arguments.command != "describe":
        output.say(_goals_line(analysis), *provenance.caveats(analysis))
    output.say(*remarks)
    output.print_rows(table, arguments.format)


def _require_goals(analysis: Analysis, command: str) -> None:
    goals, layers = analysis.goals, phrases.listing(analysis.source.layer_names, 12)
    if command == "tradeoff" and not goals.two_sided:
        raise InputError(f"This needs both --destroy and --keep. The layers are {layers}.")
    if command in ("plan", "fewest", "order") and not (goals.destroy or goals.promote):
        raise InputError(f"This needs --destroy. The layers are {layers}.")


def _goals_line(analysis: Analysis) -> str:
    parts = [f"{goal.side.doing} {phrases.listing(goal.layers)}" for goal in analysis.each_goal]
    line = f"{amounts.capitalized('; '.join(parts))}."
    for goal in analysis.each_goal:
        if goal.is_together:
            layers = phrases.listing(goal.layers)
            line += f" {layers} count as one network, so a table gives each the same figure."
    return line


def _describe(analysis: Analysis, _: argparse.Namespace) -> Printed:
    return analysis.network.describe(), []


def _rank(analysis: Analysis, arguments: argparse.Namespace) -> Printed:
    most = None if arguments.top is None else checks.whole("--top", arguments.top, 1)
    table = node_tables.ranking(analysis, most, details=arguments.details)
    return table, [
        f"D_con = {analysis.consensus().distance:.6f}",
        node_tables.tie_at_the_cut(analysis),
    ]


def _removal(analysis: Analysis, arguments: argparse.Namespace) -> Printed:
    curves = {analysis.settings.method: analysis.curves()}
    table = tables.curves(tables.each_layer(analysis), curves, thin=False)
    if arguments.format == "table":  # a terminal gets a column for each layer, and a few rows
        wide = table.pivot(index="f", columns="layer", values="S")[list(analysis.layer_names)]
        rows = np.unique(np.linspace(0, len(wide) - 1, _ROWS_IN_A_TERMINAL).round().astype(int))
        table = wide.iloc[rows].reset_index(allow_duplicates=True).rename_axis(columns=None)
    return table, [assumptions.meaning_of_s(analysis)]


def _tradeoff(analysis: Analysis, _: argparse.Namespace) -> Printed:
    curve = analysis.tradeoff()
    return curve, [*analysis.simulation().scale.notes, findings.tradeoff_line(analysis)]


def _order(analysis: Analysis, arguments: argparse.Namespace) -> Printed:
    remarks = [orders.areas_line(analysis), *orders.notes(analysis), assumptions.UNCHANGING]
    return orders.table(analysis, details=arguments.details), remarks


_COMMANDS: dict[str, Callable[[Analysis, argparse.Namespace], Printed]] = {
    "describe": _describe,
    "rank": _rank,
    "removal": _removal,
    "tradeoff": _tradeoff,
    "order": _order,
    "plan": planning.answer,
    "fewest": planning.answer,
    "evaluate": planning.answer,
}
