"""The command line's flags. Each settings flag fills the URL parameter of its `dest`."""

import argparse
from collections.abc import Collection
from typing import Any, NoReturn

from multirank_ui.cli import reading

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
    """Only a command in `argv` gets its flags, since those take importing the core."""
    top = _Parser(
        prog="multirank", description="With no command, opens the dashboard.", allow_abbrev=False
    )
    top.add_argument("--version", action=_Version, nargs=0, help="print the version")
    top.add_argument("--port", type=_port, help="the dashboard's port (8501)")
    top.add_argument(
        "--address", help="where the dashboard listens (localhost); 0.0.0.0 serves a class"
    )
    top.add_argument("--no-browser", action="store_true", help="do not open a browser")
    _scheduler(top, None)
    commands = top.add_subparsers(dest="command", metavar="COMMAND")
    for name, about in COMMANDS.items():
        command = commands.add_parser(
            name, help=about, description=f"Prints {about}.", allow_abbrev=False
        )
        if name not in argv:
            continue
        _network_flags(command)
        _settings_flags(command, name)
        command.add_argument("--format", choices=["table", "csv", "json"], default="table")
        _scheduler(command, argparse.SUPPRESS)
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
            _plan_flags(command, name)
    reproduce = commands.add_parser("reproduce", help="the paper's figures and their data")
    reproduce.add_argument(
        "--out", default="reproduced", metavar="FOLDER", help="where to write (reproduced)"
    )
    reproduce.add_argument(
        "--quick", action="store_true", help="at classroom size, not the paper's"
    )
    reproduce.add_argument(
        "--only", action="append", metavar="NAME", help="table-1, or figure-1 to figure-6"
    )
    _scheduler(reproduce, argparse.SUPPRESS)
    return top


def _plan_flags(command: argparse.ArgumentParser, name: str) -> None:
    group = command.add_argument_group("plan")
    costs = group.add_mutually_exclusive_group()
    costs.add_argument("--costs", dest="cost_file", metavar="FILE", help="a table of node and cost")
    costs.add_argument(
        "--cost-attribute", metavar="NAME", help="the node attribute that is the cost"
    )
    if name == "evaluate":
        group.add_argument("--remove-file", metavar="FILE", help="the names, one to a line")
    if name != "order":
        rows = group.add_mutually_exclusive_group()
        rows.add_argument(
            "--show",
            choices=["nodes", "layers", "effects", "budgets", "later", "forecast"],
            help="the plan's nodes, each layer's outcome, every node's effect, other budgets, the "
            "test on later periods, or the outcomes against the share of edges "
            f"missing ({'layers' if name == 'evaluate' else 'nodes'})",
        )
        if name == "plan":
            rows.add_argument("--front", action="store_true", help="every non-dominated plan")


def _scheduler(command: argparse.ArgumentParser, default: Any) -> None:
    command.add_argument(
        "--scheduler", metavar="ADDRESS", default=default, help="run on this Dask scheduler"
    )


def _network_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "files", nargs="*", metavar="FILE", help="network files, or a saved analysis"
    )
    command.add_argument("--example", action="append", metavar="NAME", help="such as aarhus")
    command.add_argument(
        "--analysis", metavar="FILE", help="a saved analysis; other flags override it"
    )
    group = command.add_argument_group("reading files")
    reading.add_flags(group)
    group.add_argument(
        "--drop-inactive", action="store_true", help="nodes with no edge in a layer with a goal"
    )
    group.add_argument("--scores", metavar="FILE", help="your own scores, for --centrality")


def _settings_flags(command: argparse.ArgumentParser, name: str) -> None:
    from multirank_ui.settings import Settings
    from multirank_ui.settings.query import PARAMETERS, to_query

    groups = [command.add_argument_group(title) for title in ("analysis", "model")]
    groups[0].add_argument(
        "--promote",
        action="append",
        metavar="LAYERS",
        help="to spread a message through, in place of --keep",
    )
    defaults = to_query(Settings(), complete=True)
    for link, (_, x) in PARAMETERS.items():
        if x.about and name in (x.commands or COMMANDS):
            flags = (x.flags or "--" + link.replace("_", "-")).split()
            about = x.about + "".join(f" ({text})" for text in defaults.get(link, ()) if text)
            groups[x.of_model].add_argument(
                *flags, dest=link, action="append", metavar=x.kind.metavar, help=about
            )
