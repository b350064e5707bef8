"""The answer, as `plan`, `fewest` and `evaluate` print it."""

import argparse
import shlex
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from multirank_ui.cli.arguments import flags_of
from multirank_ui.results import Analysis
from multirank_ui.results.plans import groups, holding_up, method, outbreaks, planning, tables
from multirank_ui.results.plans.answer import Answer, question_line
from multirank_ui.results.plans.assessment import EXPLAINED, Assessment
from multirank_ui.results.plans.cautions import Caution
from multirank_ui.results.removal.tables import each_layer
from multirank_ui.workspace import Workspace
from multirank_ui.workspace.settings import DECLARED, LAYER_LISTS

_QUICK_FORECAST = 50_000  # nodes and edges, over all layers


def answer(analysis: Analysis, arguments: argparse.Namespace) -> tuple[pd.DataFrame, list[str]]:
    """Return the rows that were asked for, and the answer in sentences."""
    found = Answer.to(analysis)
    # Unless it is asked for, a forecast for missing edges is made only if it is quick.
    with_missing = arguments.show == "forecast" or analysis.ensemble().work <= _QUICK_FORECAST
    remarks = _remarks(found, arguments.command, with_missing=with_missing)
    if getattr(arguments, "front", False):
        return _front(analysis, arguments.format), remarks
    shown = arguments.show or ("layers" if arguments.command == "evaluate" else "nodes")
    return _rows(found.assessed, shown, details=arguments.details), remarks


def _rows(assessed: Assessment, shown: str, *, details: bool) -> pd.DataFrame:
    if shown == "nodes":
        table = tables.nodes(assessed, details=details)
        # The newest column comes last, so that the others keep their positions.
        return table.assign(ranking_place=table.pop("ranking_place"))
    if shown == "layers":
        return tables.layers(assessed, each_layer(assessed.analysis))
    if shown == "effects":
        return tables.effects(assessed, of_all=True)
    if shown == "budgets":
        return assessed.budgets_for(assessed.analysis.explained_goal)
    if shown == "outbreaks":
        return outbreaks.of(assessed).chances.reset_index()
    if shown == "groups":
        return groups.table(assessed)
    if shown == "policies":
        return groups.policies(assessed).rename_axis("choice").reset_index()
    if shown == "later":
        return planning.later(assessed.analysis).splits.reset_index()
    return holding_up.forecasts(assessed)


def _front(analysis: Analysis, form: str) -> pd.DataFrame:
    plans = planning.front(analysis).plans
    names = [analysis.network.names_of(plan.removed) for plan in plans]
    removed = names if form == "json" else ["; ".join(row) for row in names]
    return tables.scores(plans).assign(removed=removed)


def _remarks(found: Answer, command: str, *, with_missing: bool) -> list[str]:
    analysis, assessed = found.analysis, found.assessed
    lines = [
        question_line(analysis),
        f"{found.title}: {found.names_line(EXPLAINED)}." if found.names else f"{found.title}.",
        " ".join([f"{found.headline}.", *found.details]),
        found.sureness,
        found.stand_ins,
    ]
    if len(found.names) > EXPLAINED:
        lines.append("--show effects explains them all.")
    for caution in found.cautions(with_missing=with_missing):
        lines.append(_with_remedies(analysis.workspace, command, caution))
    if with_missing:
        lines += [holding_up.forecast_line(assessed), holding_up.assumption(analysis)]
    else:
        lines.append(
            "A few unrecorded edges can undo a plan. --show forecast says how it holds up."
        )
    scores = {"O_D": assessed.plan.o_destroy, "O_K": assessed.plan.o_keep}
    return [
        *lines,
        *found.conditions,
        method.scores_line(assessed),
        ", ".join(f"{name} = {score:.4f}" for name, score in scores.items() if np.isfinite(score)),
        *method.scale_notes(assessed),
        *found.assumptions,
    ]


def _with_remedies(workspace: Workspace, command: str, caution: Caution) -> str:
    remedies = [
        f"{label}: {_to_type(workspace, command, changes)}."
        for label, changes in caution.remedies.items()
    ]
    return " ".join([caution.text, *remedies])


def _to_type(workspace: Workspace, command: str, changes: Mapping[str, Any]) -> str:
    """Return the flags for some changes of settings, after the command if that changes too."""
    words = []
    if changes.get("question", workspace.settings.question) != workspace.settings.question:
        command = "evaluate" if changes["question"] == "evaluate" else "plan"
        words.append(command)
    for field, value in changes.items():
        declared = DECLARED[field]
        is_taken = declared.help and command in (declared.commands or [command])
        if is_taken and field not in LAYER_LISTS:
            words += _with_values(flags_of(field, declared)[0], declared.kind.write(value))
    if "aim" in changes:  # the flags name a goal, whichever list holds it
        for side, names in workspace.with_settings(**changes).layers.items():
            words += _with_values(f"--{side.goal}", names)
    return shlex.join(words)


def _with_values(flag: str, values: Sequence[str]) -> list[str]:
    """Return a flag with its values. It is repeated if commas between them would be ambiguous."""
    if not any("," in value for value in values):
        values = [",".join(values)]
    words = []
    for value in values:
        words += [f"{flag}={value}"] if value.startswith("-") else [flag, value]
    return words
