"""What each command prints: rows on stdout, everything else on stderr."""

import argparse
import shlex
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Ints
from multirank_core._support.progress import Progress, watch
from multirank_core.errors import InputError
from multirank_ui.cli.arguments import PLANNING
from multirank_ui.cli.inputs import analysis_from
from multirank_ui.cli.reproduce import reproduce
from multirank_ui.results import (
    answer,
    cluster,
    findings,
    holding_up,
    orders,
    plan_findings,
    plan_tables,
    planning,
    problems,
    tables,
)
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import Settings, aims
from multirank_ui.settings.query import to_query
from multirank_ui.text import escaping, labels

_QUICK_FORECAST = 50_000  # nodes and edges, over all layers


def run(arguments: argparse.Namespace) -> None:
    running: dict[str, Any] = {
        "runner": _with_progress,
        "executor": cluster.connect(arguments.scheduler),
    }
    if arguments.command == "reproduce":
        reproduce(Analysis(Settings(), **running), arguments, _say)
        return
    analysis, plan = analysis_from(arguments)
    analysis = replace(analysis, **running)
    goals, layers = analysis.goals, phrases.listing(analysis.source.layer_names, 12)
    if arguments.command == "tradeoff" and not goals.two_sided:
        raise InputError(f"This needs both --destroy and --keep. The layers are {layers}.")
    if arguments.command in ("plan", "fewest", "order") and not goals.destroy + goals.promote:
        raise InputError(f"This needs --destroy. The layers are {layers}.")
    table, remarks = _result(analysis, plan, arguments)
    if arguments.command != "describe":
        destroy, keep = (
            phrases.listing(side) or "nothing" for side in (goals.destroy, goals.favoured)
        )
        doing = f"Destroying {destroy}; {'promoting' if goals.promote else 'keeping'} {keep}."
        if arguments.command in PLANNING and arguments.command != "order":
            doing = (
                answer.question_line(analysis) if analysis.settings.aim is not aims.BREAK else doing
            )
        remarks = [doing, *findings.caveats(analysis), *remarks]
    _say(findings.network_line(analysis), *analysis.network.notes, *remarks)
    if arguments.format == "csv":
        sys.stdout.buffer.write(escaping.csv(table))
    elif arguments.format == "json":
        print(table.to_json(orient="records", double_precision=15))
    else:
        text = table.to_string(index=False, float_format="{:.4f}".format, max_colwidth=60)
        print(escaping.terminal(text if len(table) else "  ".join(map(str, table.columns))))
    sys.stdout.flush()


def _result(
    analysis: Analysis, saved_plan: Ints | None, arguments: argparse.Namespace
) -> tuple[pd.DataFrame, list[str]]:
    settings = analysis.settings
    if arguments.command == "describe":
        return analysis.network.describe(), []
    if arguments.command == "rank":
        most = None if arguments.top is None else checks.whole("--top", arguments.top, 1)
        table = tables.ranking(analysis, most, details=arguments.details)
        return table, [f"D_con = {analysis.consensus().distance:.6f}"]
    if arguments.command == "removal":
        table = tables.curves(analysis, {settings.method: analysis.curves()}, thin=False)
        if arguments.format == "table":  # a terminal gets a column per layer and 21 rows
            wide = table.pivot(index="f", columns="layer", values="S")[list(analysis.layer_names)]
            rows = np.unique(np.linspace(0, len(wide) - 1, 21).round().astype(int))
            table = wide.iloc[rows].reset_index(allow_duplicates=True).rename_axis(columns=None)
        return table, [findings.meaning_of_s(analysis)] * (not settings.measured.is_the_papers)
    if arguments.command == "tradeoff":
        curve = analysis.tradeoff()
        return curve, [
            *analysis.simulation().scale.notes,
            findings.tradeoff_line(curve, settings.w, promotes=settings.promotes),
        ]
    if arguments.command == "order":
        remarks = [orders.areas_line(analysis), *orders.notes(analysis), labels.PROXY_CAVEAT]
        return orders.table(analysis, details=arguments.details), remarks
    return _plan(
        analysis, planning.answer(analysis) if saved_plan is None else saved_plan, arguments
    )


def _plan(
    analysis: Analysis, nodes: Ints, arguments: argparse.Namespace
) -> tuple[pd.DataFrame, list[str]]:
    plan = planning.assess(analysis, nodes).plan
    scores = {"O_D": plan.o_destroy, "O_K": plan.o_keep}
    exact = ", ".join(f"{name} = {x:.4f}" for name, x in scores.items() if np.isfinite(x))
    remarks = [
        *_answer(analysis, nodes, forecast=arguments.show == "forecast"),
        *plan_findings.conditions(analysis),
        plan_findings.scores_line(analysis, nodes),
        *[exact] * bool(exact),
        *plan_findings.scale_notes(analysis, nodes),
        *plan_findings.assumptions(analysis),
    ]
    if getattr(arguments, "front", False):
        plans = planning.front(analysis).plans
        names = [analysis.network.names_of(plan.removed) for plan in plans]
        removed = names if arguments.format == "json" else ["; ".join(row) for row in names]
        return plan_tables.plans(plans).assign(removed=removed), ["The suggested plan:", *remarks]
    shown = arguments.show or ("layers" if arguments.command == "evaluate" else "nodes")
    if shown == "nodes":
        return plan_tables.plan_nodes(analysis, nodes, details=arguments.details), remarks
    makers: dict[str, Callable[[Analysis, Ints], pd.DataFrame]] = {
        "layers": plan_tables.plan_layers,
        "effects": partial(plan_tables.effects, whole=True),
        "budgets": answer.budgets,
        "later": lambda *_: planning.later(analysis).splits.reset_index(),
        "forecast": holding_up.forecasts,
    }
    return makers[shown](analysis, nodes), remarks


def _answer(analysis: Analysis, nodes: Ints, *, forecast: bool) -> list[str]:
    """Unless asked for, a forecast for missing edges is made only if it is quick."""
    s, forecast = analysis.settings, forecast or analysis.ensemble().work <= _QUICK_FORECAST
    names = answer.names_line(analysis, planning.by_effect(analysis, nodes), planning.EXPLAINED)
    wrong = list(problems.problems(analysis, nodes, with_missing=forecast))
    lines = [
        f"{answer.title(analysis, nodes)}{': ' * bool(names)}{names}.",
        answer.sentence(analysis, nodes),
        answer.below_one_line(analysis, nodes),
        plan_findings.target_line(analysis) if s.question == "fewest" else "",
        answer.stand_ins_line(analysis, nodes),
        f"The {planning.EXPLAINED} best connected are explained; --show effects explains all."
        * (len(nodes) > planning.EXPLAINED),
        answer.bound_line(analysis, nodes) or answer.later_line(analysis, nodes),
        *(
            " ".join(
                [x.text, *(f"{label}: {_flags(analysis, y)}." for label, y in x.remedies.items())]
            )
            for x in wrong
        ),
    ]
    if not forecast:
        lines.append(
            "A few unrecorded edges can undo a plan. --show forecast says how it holds up."
        )
    else:
        verdict = holding_up.verdict(analysis, nodes)
        lines += [
            verdict.text * all(x.text != verdict.text for x in wrong),
            holding_up.assumption(analysis),
        ]
    return list(filter(None, lines))


def _flags(analysis: Analysis, mended: Settings) -> str:
    """What to change on the command line."""
    now = analysis.settings
    spelt_out = replace(now, destroy=analysis.goals.destroy, keep=analysis.goals.favoured)
    old, parts = to_query(spelt_out, complete=True), list[str]()
    for name, values in to_query(mended, complete=True).items():
        if name == "question" and mended.question != now.question:
            parts.insert(0, "evaluate" if mended.question == "evaluate" else "plan")
        elif name == "f" and values != old[name]:
            parts.append(f"--budget {replace(analysis, settings=mended).budget}")
        elif values != old.get(name):
            parts.append(f"--{name.replace('_', '-')} {shlex.quote(','.join(values))}")
    return " ".join(parts)


def _say(*lines: str) -> None:
    for line in lines:
        print(escaping.terminal(line), file=sys.stderr)


def _with_progress(label: str, seconds: float, work: Callable[[], Any]) -> Any:
    interactive = sys.stderr.isatty()
    due, shown = time.monotonic() + 1, False

    def report(progress: Progress) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            due, shown = time.monotonic() + (0.2 if interactive else 5), True
            count = f": {progress.done:,} of {progress.total:,}" if progress.total else "..."
            print(label + count, end="\r" if interactive else "\n", file=sys.stderr, flush=True)

    try:
        with watch(report):
            return work()
    finally:
        if shown and interactive:
            print(" " * 60, end="\r", file=sys.stderr)
