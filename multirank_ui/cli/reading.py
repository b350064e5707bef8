"""The flags that say how files are read.

The core is imported late: --help and the dashboard's server parse flags, and must not wait for it.
"""

import argparse
import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from multirank_core import Multiplex


_COLUMNS = {
    "source": "where an edge starts: a name, or a position from 0",
    "target": "where an edge ends",
    "layer": "that names an edge's layer, or none",
    "weight": "of weights, or of 0 and 1 for whether there is a tie; or none",
    "time": "that says when a row happened, in numbers or dates; or none",
    "target_layer": "with the target's layer, in an extended edge list",
    "node": "with the ids, in a list of nodes; or none, to go by the order of the rows",
    "label": "or attribute that names the nodes; or none, to keep their ids",
    "group": "that tells the sightings, or a route's trips, apart; or none",
    "member": "that names who was seen, or the stop",
    "order": "that numbers a trip's stops; or none, to go by the order of the rows",
}
_SWITCHES = ("header", "day_first", "drop_interlayer", "directed")
_WORDS = {
    "shape": "of the tables with edges: edges, layer_columns, nominations, adjacency, "
    "attribute_value, matrix, two_mode, groups or routes",
    "empty_layer": "for rows with no layer: above, own or skip",
    "separator": "between cells: comma, semicolon, tab, bar or space",
    "groups_in": "of a group-by-individual matrix: rows or columns",
    "association": "the weight of two who were seen together: count or simple_ratio",
}
_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "bar": "|", "space": " "}


def add_flags(group: Any) -> None:
    for role, hint in _COLUMNS.items():
        group.add_argument(_flag(role), dest=f"{role}_column", metavar="COLUMN", help=hint)
    for keyword, hint in _WORDS.items():
        group.add_argument(_flag(keyword), metavar="WORD", help=hint)
    group.add_argument("--layer-columns", metavar="COLUMN,...", help="that are a layer each")
    group.add_argument(
        "--table",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "SETTING"),
        help="for one file or sheet, such as layer=2, or shape=nodes, layers or skip; repeatable",
    )
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether the first row is one"
    )
    group.add_argument(
        "--day-first", action=argparse.BooleanOptionalAction, help="whether 03/04/2021 is in April"
    )
    group.add_argument("--directed", action=argparse.BooleanOptionalAction, help="for all layers")
    group.add_argument("--encoding", help="such as cp1251")
    group.add_argument(
        "--drop-interlayer", action="store_true", help="even if most rows join layers"
    )
    group.add_argument(
        "--merge-names",
        action="store_true",
        help="that differ only in case, spacing, width or a trailing dot",
    )
    group.add_argument("--weight-above", type=float, metavar="W", help="keep only heavier edges")
    group.add_argument(
        "--rename-layer", nargs=2, action="append", metavar=("OLD", "NEW"), help="repeatable"
    )


def tidying(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords of `Multiplex.tidied` that the flags set."""
    steps = {
        "rename_layers": arguments.rename_layer and dict(arguments.rename_layer),
        "merge_names": arguments.merge_names or None,
        "weight_above": arguments.weight_above,
    }
    return {name: value for name, value in steps.items() if value is not None}


def is_saved_analysis(path: str) -> bool:
    """By content, since a network may be JSON too."""
    from multirank_core._support import limits
    from multirank_core.readers.files import is_saved_analysis

    try:
        if not Path(path).is_file():  # a pipe can be read only once
            return False
        with open(path, "rb") as file:
            return is_saved_analysis(file.read(limits.BYTES if b"{" in file.peek(64)[:64] else 0))
    except OSError:  # reading it as a network will report that
        return False


def network(files: list[str], arguments: argparse.Namespace) -> "Multiplex":
    """Says on stderr how the files were understood."""
    from multirank_core.errors import InputError
    from multirank_core.readers import read_files
    from multirank_core.readers.options import Options
    from multirank_core.readers.read import refuse_unknown_names
    from multirank_core.readers.report import Report, asking
    from multirank_ui.text import escaping, read_back

    keywords = {role: _value(role, getattr(arguments, f"{role}_column")) for role in _COLUMNS}
    keywords["layer_columns"] = _value("layer_columns", arguments.layer_columns)
    keywords |= {name: _value(name, getattr(arguments, name)) for name in _WORDS}
    for name in ("encoding", *_SWITCHES):
        keywords[name] = getattr(arguments, name)
    tables: dict[str, dict[str, Any]] = {}
    for table, setting in arguments.table:
        name, _, text = (
            setting.rpartition("=") if setting.count("=") < 2 else setting.partition("=")
        )
        name = name.replace("-", "_") or "shape"
        tables.setdefault(table, {})[name] = _value(name, text)
    report = Report(spell=as_flags)
    options = Options(**keywords, tables=tables)
    net = read_files(files, options, report)
    refuse_unknown_names(options, report, net)
    if questions := report.questions():
        raise InputError(asking(questions, as_flags))
    lines = read_back.two_lines(report, net)
    if weak := report.questions(report.weak):
        lines.append(f"Warning: {asking(weak, as_flags)}")
    for line in lines:
        print(escaping.terminal(line), file=sys.stderr)
    return net


def _flag(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def _value(keyword: str, text: str | None) -> Any:
    if text is None or keyword in _WORDS:
        return _SEPARATORS.get(text or "", text) if keyword == "separator" else text
    if keyword == "layer_columns":
        return [_value("layer", column.strip()) for column in text.split(",")]
    if keyword in _SWITCHES:
        return text.lower() not in ("no", "false", "none", "0")
    return False if text == "none" else int(text) if text.isdecimal() else text


def as_flags(keywords: dict[str, Any]) -> str:
    """The keywords of `read_multiplex`, as they are typed in a shell."""
    words = []
    for name, value in keywords.items():
        if name == "tables":
            for table, own in value.items():
                words += [x for key in own for x in ("--table", table, f"{key}={_text(own[key])}")]
        elif name in _SWITCHES:
            words.append(_flag(name if value else f"no_{name}"))
        else:
            words += [_flag(name), _text(value)]
    return shlex.join(words)


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "none"
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)
