"""The command line's flags. A setting's flag fills the link parameter of the same meaning.

The core is imported late: --help and the dashboard's server parse flags, and must not wait for it.
"""

import argparse
from collections.abc import Collection
from typing import TYPE_CHECKING, Any, NoReturn

if TYPE_CHECKING:
    from multirank_ui.workspace.declaring import Declaration

COMMANDS = {
    "describe": "each layer's size and degrees",
    "rank": "the consensus ranking",
    "removal": "each layer's largest component, or another outcome, S(f)",
    "tradeoff": "O_D and O_K for each weight w",
    "plan": "the best nodes to remove, to vaccinate or to tell first",
    "fewest": "the fewest nodes that bring the layers to destroy down to a target",
    "order": "an order of removal that is good at every budget",
    "evaluate": "what removing your own list of nodes does",
}
PLANNING = ("plan", "fewest", "order", "evaluate")
_SHOWN = {
    "nodes": "the plan's nodes",
    "layers": "each layer's outcome",
    "effects": "every node's effect",
    "budgets": "other budgets",
    "later": "the test on later periods",
    "forecast": "the outcomes against the share of edges missing",
    "outbreaks": "the chance of each size of outbreak",
    "groups": "who is chosen and who is reached, by group",
    "policies": "the budget spent at random within each group",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"multirank: {message}. See '{self.prog} --help'.\n")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> NoReturn:
        from multirank_core import __version__  # late, so that no other flag waits for the core

        print(parser.prog, __version__)
        parser.exit()


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError("must be a whole number from 1 to 65535")
    return int(text)


def parser(argv: Collection[str]) -> argparse.ArgumentParser:
    """Return the parser. Only a command in `argv` gets its flags, since those need the core."""
    top = _Parser(
        prog="multirank", description="With no command, opens the dashboard.", allow_abbrev=False
    )
    top.add_argument("--version", action=_Version, nargs=0, help="print the version")
    top.add_argument("--port", type=_port, help="the dashboard's port (8501)")
    top.add_argument(
        "--address", help="where the dashboard listens (localhost); 0.0.0.0 serves a class"
    )
    top.add_argument("--no-browser", action="store_true", help="do not open a browser")
    _add_scheduler(top, None)

    commands = top.add_subparsers(dest="command", metavar="COMMAND")
    for name, about in COMMANDS.items():
        command = commands.add_parser(
            name, help=about, description=f"Prints {about}.", allow_abbrev=False
        )
        if name in argv:
            _add_network_flags(command)
            _add_settings_flags(command, name)
            _add_output_flags(command, name)
    _add_reproduce_flags(
        commands.add_parser("reproduce", help="the paper's figures and their data")
    )
    return top


def flags_of(field: str, declared: "Declaration") -> tuple[str, ...]:
    """Return the spellings of a setting's flag."""
    return declared.flags or (f"--{(declared.parameter or field).replace('_', '-')}",)


def _add_network_flags(command: argparse.ArgumentParser) -> None:
    from multirank_ui.cli import reading

    command.add_argument(
        "files", nargs="*", metavar="FILE", help="network files, or a saved analysis"
    )
    command.add_argument("--example", action="append", metavar="NAME", help="such as aarhus")
    command.add_argument(
        "--analysis", metavar="FILE", help="a saved analysis; other flags override it"
    )
    reading.add_flags(command.add_argument_group("reading files"))

    tidying = command.add_argument_group("tidying files")
    tidying.add_argument(
        "--merge-names",
        action="store_true",
        help="that differ only in case, spacing, width or a trailing dot",
    )
    tidying.add_argument("--weight-above", type=float, metavar="W", help="keep only heavier edges")
    tidying.add_argument(
        "--rename-layer", nargs=2, action="append", metavar=("OLD", "NEW"), help="repeatable"
    )
    tidying.add_argument(
        "--drop-inactive", action="store_true", help="nodes with no edge in a layer with a goal"
    )


def _add_settings_flags(command: argparse.ArgumentParser, name: str) -> None:
    from multirank_ui.workspace.settings import DECLARED, UNSET

    analysis, model = command.add_argument_group("analysis"), command.add_argument_group("model")
    analysis.add_argument("--scores", metavar="FILE", help="your own scores, for --centrality")
    for field, declared in DECLARED.items():
        if not declared.help or name not in (declared.commands or COMMANDS):
            continue
        parameter, default = declared.parameter or field, getattr(UNSET, field)
        about = declared.help
        if default not in (None, "", ()):
            about += f" ({','.join(declared.kind.write(default))})"
        (model if declared.of_model else analysis).add_argument(
            *flags_of(field, declared),
            dest=parameter,
            action="append",
            metavar=declared.kind.metavar,
            help=about,
        )


def _add_output_flags(command: argparse.ArgumentParser, name: str) -> None:
    command.add_argument("--format", choices=["table", "csv", "json"], default="table")
    _add_scheduler(command, argparse.SUPPRESS)
    if name == "rank":
        command.add_argument("--top", type=int, metavar="K", help="only the first K nodes")
        command.add_argument(
            "--no-goals", action="store_true", help="most central first in every layer"
        )
    if name == "rank" or name in PLANNING:
        command.add_argument(
            "--details", action="store_true", help="add each node's centralities and attributes"
        )
    if name in PLANNING:
        _add_plan_flags(command, name)


def _add_plan_flags(command: argparse.ArgumentParser, name: str) -> None:
    group = command.add_argument_group("plan")
    costs = group.add_mutually_exclusive_group()
    costs.add_argument("--costs", dest="cost_file", metavar="FILE", help="a table of node and cost")
    costs.add_argument(
        "--cost-attribute", metavar="NAME", help="the node attribute that is the cost"
    )
    if name == "evaluate":
        group.add_argument("--remove-file", metavar="FILE", help="the names, one to a line")
    if name == "order":
        return
    rows = group.add_mutually_exclusive_group()
    rows.add_argument(
        "--show",
        choices=list(_SHOWN),
        metavar="ROWS",
        help="; ".join(f"{word}: {about}" for word, about in _SHOWN.items())
        + f" ({'layers' if name == 'evaluate' else 'nodes'})",
    )
    if name == "plan":
        rows.add_argument("--front", action="store_true", help="every non-dominated plan")


def _add_reproduce_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--out", default="reproduced", metavar="FOLDER", help="where to write (reproduced)"
    )
    command.add_argument("--quick", action="store_true", help="at classroom size, not the paper's")
    command.add_argument(
        "--only", action="append", metavar="NAME", help="table-1, or figure-1 to figure-6"
    )
    _add_scheduler(command, argparse.SUPPRESS)


def _add_scheduler(command: argparse.ArgumentParser, default: Any) -> None:
    command.add_argument(
        "--scheduler", metavar="ADDRESS", default=default, help="run on this Dask scheduler"
    )
