"""The `multirank` command."""

import os
import sys
from collections.abc import Sequence

from multirank_ui.cli.arguments import parser


def main(argv: Sequence[str] | None = None) -> int:
    # Imports wait until the command is known, so that the dashboard and --help start at once.
    arguments = parser().parse_args(argv)
    if arguments.command is None:
        from multirank_ui.cli.launch import launch

        return launch(arguments)

    from multirank_core import MultirankError
    from multirank_ui.cli.commands import run

    try:
        run(arguments)
    except MultirankError as error:
        print(f"multirank: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
