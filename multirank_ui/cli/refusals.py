"""Flags that contradict each other, or would have no effect, are refused and never ignored."""

import argparse
import re

from multirank_core.errors import InputError
from multirank_core.toolkit import checks, phrases
from multirank_ui.cli import reading
from multirank_ui.workspace import Workspace

_OF_DISEASES = ("r0", "efficacy", "large")
_OF_SPREADS = ("untreated", "message_reach", "chances", "weights", "arcs", "sources", "importance")


def refuse_meaningless(workspace: Workspace, arguments: argparse.Namespace) -> None:
    """Raise for the first flag that the command cannot honour."""
    if "chances" in workspace.aim.asks:
        _check_spread(workspace, arguments)
    else:
        _check_no_spread(workspace, arguments)
    _check_question(workspace, arguments)
    _check_budget(workspace, arguments)


def _check_no_spread(workspace: Workspace, arguments: argparse.Namespace) -> None:
    aim = workspace.aim
    if arguments.transmission and aim.outcome_name(workspace.settings, aim.main) != "outbreak":
        raise InputError("--transmission has a meaning only with --outcome spread or outbreak.")
    for name in (*_OF_SPREADS, *_OF_DISEASES):
        if getattr(arguments, name, None):
            raise InputError(f"--{name.replace('_', '-')} needs --outcome spread, or --promote.")


def _check_spread(workspace: Workspace, arguments: argparse.Namespace) -> None:
    settings = workspace.settings
    layers = {side.goal: names for side, names in workspace.layers.items()}
    for way in ("untreated", "r0", "transmission"):
        if getattr(arguments, way) and settings.chances != way:
            raise InputError(
                "Give only one of --untreated, --r0, --transmission and --chances weights."
            )
    for name in _OF_DISEASES:
        if getattr(arguments, name, None) and not layers["destroy"]:
            raise InputError(f"--{name} is for a disease. Leave it out, or add --destroy.")
    if "promote" in layers and not layers["promote"]:
        raise InputError("Say which layers the message passes through, with --promote.")
    if arguments.message_reach and "promote" not in layers:
        raise InputError("--message-reach needs --promote. For a disease, use --untreated.")
    if settings.chances == "weights" and settings.weights == "ignored" and arguments.weights:
        raise InputError("Weights cannot be both ignored and the chances. Leave one flag out.")
    if arguments.sources and "promote" in layers and not layers["destroy"]:
        raise InputError("A message starts at the chosen nodes. Use --force in place of --sources.")


def _check_question(workspace: Workspace, arguments: argparse.Namespace) -> None:
    if arguments.command == "evaluate" and not workspace.settings.remove:
        raise InputError("Name the nodes to evaluate, with --remove or --remove-file.")
    floors = dict(workspace.settings.keep_at_least)
    if getattr(arguments, "keep_at_least", None) and (idle := floors.keys() - workspace.floors):
        raise InputError(
            f"There is no kept layer {phrases.listing(sorted(idle))}. Name it with --keep, or "
            "leave --keep-at-least out."
        )
    aim = workspace.aim
    if arguments.aim and arguments.outcome and "outcome" not in aim.asks:
        own = aim.outcome_name(workspace.settings, aim.main)
        if arguments.outcome[-1] != own:
            raise InputError(f"The aim '{aim.name}' has the outcome '{own}'. Leave --outcome out.")


def refuse_mistaken_target(arguments: argparse.Namespace) -> None:
    """Raise if --target was given a share, since that flag names a file's column."""
    typed = reading.given(arguments, "target") or ""
    if arguments.command == "fewest" and re.fullmatch(r"\d*\.\d+", typed):
        raise InputError(f"--target names a file's column. Use --down-to {typed}.")


def _check_budget(workspace: Workspace, arguments: argparse.Namespace) -> None:
    settings, command = workspace.settings, arguments.command
    if command in ("fewest", "order", "evaluate") and arguments.f:
        raise InputError(f"'{command}' takes no budget. Leave -f out, or use 'plan'.")
    if command == "plan" and settings.costs:
        has_new_costs = arguments.cost_file or arguments.cost_attribute
        if arguments.f or (has_new_costs and not arguments.budget):
            raise InputError(
                "With costs, give the budget as a total, such as --budget 100, not as -f."
            )
    if settings.budget is not None and not settings.costs:
        count = int(settings.budget) if settings.budget % 1 == 0 else settings.budget
        checks.whole("--budget", count, 0, workspace.outline.n_nodes)
