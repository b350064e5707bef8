"""From flags to a workspace, through the same parameters as a link's.

A link falls back on defaults with a note. A command refuses, since nobody may be reading its notes.
"""

import argparse
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from multirank_core import Multiplex
from multirank_core.errors import InputError
from multirank_core.readers import read_scores
from multirank_core.toolkit import checks, phrases
from multirank_ui.cli import reading, refusals
from multirank_ui.cli.output import say
from multirank_ui.results import Analysis
from multirank_ui.workspace import (
    Upload,
    Views,
    Workspace,
    edits,
    link,
    node_input,
    node_rules,
    released,
    saved,
)
from multirank_ui.workspace.declaring import ATTRIBUTE
from multirank_ui.workspace.fitting import fitted
from multirank_ui.workspace.settings import COST_TABLE, DECLARED, LAYER_LISTS

Flags = dict[str, Sequence[str]]  # what was typed, by link parameter

_LAYER_FLAGS = ("destroy", "keep", "promote")
_NODE_FLAGS = ("protect", "force", "remove", "sources")


def workspace_from(arguments: argparse.Namespace) -> Workspace:
    """Return the workspace that a command's flags describe."""
    refusals.refuse_mistaken_target(arguments)
    flags = _settings_flags(arguments)
    start = _starting_workspace(arguments, flags)
    workspace = _with_own_tables(_with_tidying(start, arguments), arguments)

    # Commas separate names, unless a name has one. So the network must be known first.
    without_names = {name: flags[name] for name in flags.keys() - {*_LAYER_FLAGS, *_NODE_FLAGS}}
    network = Analysis(_with_flags(workspace, without_names)).source
    for name in flags.keys() & _LAYER_FLAGS:
        flags[name] = _split(flags[name], network.layer_names)
    for name in flags.keys() & _NODE_FLAGS:
        flags[name] = _split(flags[name], getattr(network, "nodes", ()))
    if "remove" in flags and isinstance(network, Multiplex):
        flags["remove"] = node_rules.expanded(flags["remove"], network)
    workspace = _with_flags(workspace, flags)

    # Files come with no goals, so until a flag gives some, every layer is to be destroyed.
    has_goals = bool(flags.keys() & {"aim", *_LAYER_FLAGS}) or workspace.aim.main.goal == "promote"
    is_new_upload = bool(start.upload_in_use and not _saved_path(arguments))
    if getattr(arguments, "no_goals", False) or (is_new_upload and not has_goals):
        workspace = _destroying_all(workspace)
    workspace = _with_listed_nodes(workspace, arguments)

    refusals.refuse_meaningless(workspace, arguments)
    _refuse_lacking(workspace)
    if arguments.drop_inactive:
        workspace = _without_inactive_nodes(workspace)
        refusals.refuse_meaningless(workspace, arguments)
        _refuse_lacking(workspace)
    if edits.has_outdated_plan(start, workspace):
        workspace = workspace.with_settings(plan=None)
    return workspace


def _settings_flags(arguments: argparse.Namespace) -> Flags:
    flags: Flags = {}
    for field, declared in DECLARED.items():
        parameter = link.parameter_of(field)
        if (declared.help or field == "example") and getattr(arguments, parameter, None):
            flags[parameter] = getattr(arguments, parameter)

    # `plan` leaves a saved question alone, until it is given a budget.
    if arguments.command in ("fewest", "evaluate"):
        flags["question"] = [arguments.command]
    elif arguments.command == "plan" and (arguments.budget or arguments.f or arguments.front):
        flags["question"] = ["budget"]
    if getattr(arguments, "cost_file", None):
        flags["costs"] = [COST_TABLE]
    elif getattr(arguments, "cost_attribute", None):
        flags["costs"] = [ATTRIBUTE + arguments.cost_attribute]
    return flags


def _saved_path(arguments: argparse.Namespace) -> str | None:
    files = arguments.files
    if len(files) == 1 and not arguments.analysis and reading.holds_saved_analysis(files[0]):
        return str(files[0])
    return str(arguments.analysis) if arguments.analysis else None


def _starting_workspace(arguments: argparse.Namespace, flags: Flags) -> Workspace:
    """Return the saved analysis, or a workspace with the files' network, or an empty one."""
    saved_path = _saved_path(arguments)
    files = [] if saved_path and not arguments.analysis else arguments.files
    describes_model = any(
        declared.of_model and link.parameter_of(field) in flags
        for field, declared in DECLARED.items()
    )
    if sum(map(bool, (files, arguments.example, saved_path or describes_model))) != 1:
        raise InputError(
            "Give one network: files, --example NAME, --analysis FILE, or model options such as "
            "--layers ER,ER,SF,SF."
        )
    if files:
        net, read_back = reading.read(files, arguments)
        say(*read_back)
        workspace = Workspace(upload=Upload(net))
        return workspace.with_settings(source="upload", use_layers=net.layer_names)
    if stated := reading.keywords(arguments):
        raise InputError(
            f"No files are read, so {reading.as_flags(stated)} has no effect. Leave it out."
        )
    if saved_path:
        opened = saved.load(_read(saved_path))
        say(*opened.notes)
        return opened.workspace
    return Workspace()


def _with_flags(workspace: Workspace, flags: Flags) -> Workspace:
    stored = link.write_settings(workspace.settings)
    has_costs = "costs" in flags or "costs" in stored
    if "costs" in flags or ("f" in flags and not has_costs):  # the old budget would overrule them
        stored.pop("budget", None)
    if "budget" in flags and not has_costs:
        stored.pop("f", None)
    if "budget" in flags and "f" in flags:
        raise InputError("Both --budget and -f say how much to remove. Give only one of them.")
    query, contradictions = released.translate_flags(flags, stored)
    settings, bad_values = link.read_settings(query)
    if problems := contradictions + bad_values:
        raise InputError(problems[0])
    return replace(workspace, settings=settings)


def _with_tidying(workspace: Workspace, arguments: argparse.Namespace) -> Workspace:
    """Add the tidying flags to whatever tidying a saved analysis has."""
    changes: dict[str, Any] = {}
    if arguments.merge_names:
        changes["merge_names"] = True
    if arguments.weight_above is not None:
        least = checks.number("--weight-above", arguments.weight_above, -1e100, 1e100)
        before = workspace.settings.weight_above
        changes["weight_above"] = least if before is None else max(least, before)
    if not (changes or arguments.rename_layer or arguments.drop_inactive):
        return workspace
    upload = workspace.upload_in_use
    if upload is None:
        raise InputError("Only a network from files can be tidied. Leave those flags out.")
    if arguments.rename_layer:
        shown = upload.shown_names(workspace.settings)
        new_names = {
            checks.choice("layer", old, list(shown.values())): new
            for old, new in arguments.rename_layer
        }
        changes["rename_layers"] = tuple(
            (layer, new_names.get(name, name)) for layer, name in shown.items()
        )
    edited = edits.tidy(workspace, **changes)
    say(*edited.resets)
    return edited.workspace


def _without_inactive_nodes(workspace: Workspace) -> Workspace:
    """Keep only the layers with a goal, and the nodes that have an edge in them."""
    lists = {side.setting: names for side, names in workspace.layers.items()}
    with_goal = {name for names in lists.values() for name in names}
    shown = workspace.upload.shown_names(workspace.settings) if workspace.upload else {}
    in_use = tuple(layer for layer, name in shown.items() if name in with_goal)
    only_these = dict.fromkeys(LAYER_LISTS) | lists
    return workspace.with_settings(**only_these, use_layers=in_use, drop_inactive=True)


def _with_own_tables(workspace: Workspace, arguments: argparse.Namespace) -> Workspace:
    if arguments.scores:
        workspace = replace(workspace, scores=read_scores(arguments.scores)[0])
    if getattr(arguments, "cost_file", None):
        workspace = replace(workspace, cost_table=node_input.read_costs(arguments.cost_file))
    return workspace


def _destroying_all(workspace: Workspace) -> Workspace:
    aim = workspace.aim
    lists = {
        aim.side(destroyed=True).setting: workspace.outline.layer_names,
        aim.side(destroyed=False).setting: (),
    }
    return workspace.with_settings(**lists)


def _with_listed_nodes(workspace: Workspace, arguments: argparse.Namespace) -> Workspace:
    path = getattr(arguments, "remove_file", None)
    if not path:
        return workspace
    try:
        text = _read(path).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"'{path}' is not text in UTF-8. Save it as that.") from None
    known, unknown = node_input.nodes_in(text, Analysis(workspace).network)
    typed = workspace.settings.remove if arguments.remove else ()
    return workspace.with_settings(remove=tuple(dict.fromkeys([*typed, *known, *unknown])))


def _refuse_lacking(workspace: Workspace) -> None:
    """Raise if the settings name something that the network does not have."""
    _, lacking = fitted(replace(workspace, views=Views()))
    if not lacking:
        return
    outline = workspace.outline
    there_is = f"The layers are {phrases.listing(outline.layer_names, 12)}."
    if outline.net and outline.net.attribute_names:
        there_is += f" The node attributes are {phrases.listing(outline.net.attribute_names, 12)}."
    raise InputError(f"There is no {', '.join(lacking)}. {there_is}")


def _split(texts: Sequence[str], known: Collection[str]) -> list[str]:
    names = []
    for text in texts:
        names += [text] if text in known else text.split(",")
    return [name.strip() for name in names]


def _read(path: str) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"Cannot open '{path}': {error.strerror}. Check the path.") from None
