"""The flags that say how files are read, and the read-back that says how they were."""

import argparse
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from multirank_core import Multiplex
from multirank_core.errors import InputError
from multirank_core.readers import (
    OPTIONS,
    ROLES,
    Corrections,
    Draft,
    asking,
    is_saved_analysis,
    read_draft,
)
from multirank_core.toolkit import checks, limits, phrases
from multirank_ui.text import read_back

_METAVARS = {"column": "COLUMN", "columns": "COLUMN,...", "choice": "WORD", "number": "N"}
_MOST_COLUMNS_NAMED = 8
_EDGES_SHOWN = 3


def add_flags(group: Any) -> None:
    """Add a flag for each of the readers' options."""
    for name, option in OPTIONS.items():
        about = option.help.replace("%", "%%")
        if option.kind == "switch":
            group.add_argument(
                _flag(name), dest=_dest(name), action=argparse.BooleanOptionalAction, help=about
            )
            continue
        if option.kind == "choice":
            about += f" One of: {', '.join(map(option.to_text, option.choices))}."
        metavar = _METAVARS.get(option.kind, "TEXT")
        group.add_argument(_flag(name), dest=_dest(name), metavar=metavar, help=about)
    group.add_argument(
        "--table",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "SETTING"),
        help="For one file or sheet, such as layer=2, or shape=nodes, layers or skip. Repeatable.",
    )


def given(arguments: argparse.Namespace, option: str) -> Any:
    """Return what was typed for one of the readers' options, or None."""
    return getattr(arguments, _dest(option))


def keywords(arguments: argparse.Namespace) -> dict[str, Any]:
    """Return the keywords of `read_multiplex` that the flags give."""
    found: dict[str, Any] = {}
    for name, option in OPTIONS.items():
        if (typed := given(arguments, name)) is not None:
            found[name] = typed if option.kind == "switch" else option.from_text(typed)
    for table, setting in arguments.table:
        name, has_name, text = setting.partition("=")
        if not has_name:  # a word alone is a shape
            name, text = "shape", setting
        name = checks.choice("setting for a table", name.replace("-", "_"), OPTIONS)
        found.setdefault("tables", {}).setdefault(table, {})[name] = OPTIONS[name].from_text(text)
    return found


def as_flags(chosen: Mapping[str, Any]) -> str:
    """Return keywords of `read_multiplex` as they are typed in a shell."""
    words = []
    for name, value in chosen.items():
        if name == "tables":
            for table, own in value.items():
                for key in own:
                    words += ["--table", table, f"{key}={OPTIONS[key].to_text(own[key])}"]
        elif OPTIONS[name].kind == "switch":
            words.append(_flag(name if value else f"no_{name}"))
        else:
            words += [_flag(name), OPTIONS[name].to_text(value)]
    return shlex.join(words)


def holds_saved_analysis(path: str) -> bool:
    """Return whether a file is a saved analysis, by its content, since a network may be JSON."""
    try:
        if not Path(path).is_file():  # a pipe can be read only once
            return False
        with open(path, "rb") as file:
            could_be_json = b"{" in file.peek(64)[:64]
            return could_be_json and is_saved_analysis(file.read(limits.BYTES))
    except OSError:  # reading it as a network will report that
        return False


def read(paths: list[str], arguments: argparse.Namespace) -> tuple[Multiplex, list[str]]:
    """Return the network in the files, and lines that say how they were understood."""
    stated = keywords(arguments)
    draft = read_draft(paths, Corrections.of(stated), spell=as_flags)
    questions = [asking([doubt], as_flags) for doubt in draft.questions]
    if any(doubt.blocking for doubt in draft.questions):  # the rest can be answered with them
        raise InputError("\n".join(questions))
    if draft.network is None:
        raise InputError(str(draft.problem))
    if idle := stated.get("tables", {}).keys() - draft.keywords.get("tables", {}).keys():
        names = phrases.listing(table.name for table in draft.tables)
        raise InputError(f"There is no table {phrases.listing(idle)}. The tables are {names}.")
    lines = _read_back(draft, draft.network)
    lines += [f"Warning: {question}" for question in questions]
    return draft.network, lines


def _read_back(draft: Draft, net: Multiplex) -> list[str]:
    table = next((table for table in draft.tables if table.samples), draft.tables[0])
    how = f"Read {phrases.quote(table.name)} as {table.description}"
    if table.rows is not None:
        columns = [
            f"{ROLES[role].label.lower()} {phrases.quote(title)}"
            for title, role in zip(table.rows.columns, table.roles, strict=True)
            if role != "unused"
        ]
        if columns:
            how += f": {', '.join(columns[:_MOST_COLUMNS_NAMED])}"
    if len(draft.tables) > 1:
        how += f"; and {len(draft.tables) - 1:,} more"
    starts = "; ".join(map(read_back.edge_line, table.samples[:_EDGES_SHOWN])) or "no edges"
    return [f"{how}.", f"It starts: {starts}. {read_back.some_names(net)}"]


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def _dest(option: str) -> str:
    return f"read_{option}"  # since `target` and others are settings too
