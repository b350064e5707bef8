"""Where the command starts, and how it ends."""

import os
import sys
from collections.abc import Sequence

from multirank_ui.cli.arguments import parser
from multirank_ui.cli.launch import launch

_INTERRUPTED = 130  # the shell's status for Ctrl-C


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, or with none open the dashboard. Return the exit status."""
    arguments = parser(sys.argv if argv is None else argv).parse_args(argv)
    if not arguments.command:
        launch(arguments)
        return 0

    # Imported late, so that the dashboard's server and --help do not wait for the core.
    from multirank_core import MultirankError
    from multirank_ui.cli.commands import run

    try:
        run(arguments)
    except MultirankError as error:
        print(f"multirank: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
