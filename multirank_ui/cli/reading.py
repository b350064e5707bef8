"""The flags that say how files are read.

The core is imported late: --help and the dashboard's server parse flags, and must not wait for it.
"""

import argparse
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from multirank_core import Multiplex


def add_flags(group: Any) -> None:
    for role in ("source", "target", "layer", "weight"):
        none = ", or none" if role in ("layer", "weight") else ""
        group.add_argument(
            f"--{role}",
            dest=f"{role}_column",
            metavar="COLUMN",
            help=f"a name or a position from 0{none}",
        )
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether the first row is one"
    )
    group.add_argument("--directed", action=argparse.BooleanOptionalAction, help="for all layers")
    group.add_argument("--encoding", help="such as cp1251")
    group.add_argument(
        "--drop-interlayer", action="store_true", help="even if most rows join layers"
    )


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
    from multirank_core import read_multiplex
    from multirank_core.errors import InputError

    def column(role: str) -> str | int | None:
        text: str | None = getattr(arguments, f"{role}_column")
        return False if text == "none" else int(text) if text and text.isdecimal() else text

    try:
        return read_multiplex(
            *files,
            source=column("source"),
            target=column("target"),
            layer=column("layer"),
            weight=column("weight"),
            header=arguments.header,
            directed=arguments.directed,
            encoding=arguments.encoding,
            drop_interlayer=arguments.drop_interlayer,
        )
    except InputError as error:
        raise InputError(_as_flags(str(error))) from None


def _as_flags(message: str) -> str:
    """The library's messages name keywords; here, the remedy is a flag."""
    for keyword, flag in (
        ("header=True or header=False", "--header or --no-header"),
        ("drop_interlayer=True", "--drop-interlayer"),
        ("weight=False", "--weight none"),
        ("layer=False", "--layer none"),
    ):
        message = message.replace(keyword, flag)
    return re.sub(r"\b(source|target|layer|weight|encoding)=(\d+|'\w+'),?", r"--\1 \2", message)
