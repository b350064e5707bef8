"""The `multirank` command."""

import os
import sys
from collections.abc import Sequence

from multirank_core import MultirankError
from multirank_ui.cli.arguments import parser
from multirank_ui.cli.commands import run
from multirank_ui.cli.launch import launch


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parser().parse_args(argv)
    try:
        (run if arguments.command else launch)(arguments)
    except MultirankError as error:
        print(f"multirank: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
