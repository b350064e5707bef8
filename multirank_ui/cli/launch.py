"""Start the dashboard, from a checkout or from an installed package."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def launch(arguments: argparse.Namespace) -> int:
    installed = _PACKAGE / "_app" / "app.py"
    script = installed if installed.exists() else _PACKAGE.parent / "app.py"
    if arguments.scheduler:
        os.environ["MULTIRANK_SCHEDULER"] = arguments.scheduler
    options = {
        "server.port": arguments.port,
        "server.address": arguments.address,
        "server.headless": "true" if arguments.no_browser else None,
    }
    flags = [f"--{name}={value}" for name, value in options.items() if value is not None]
    # numba compiles on one core, so a second process fills its cache while the server starts.
    with subprocess.Popen(
        [sys.executable, "-m", "multirank_ui.cli.warm_up"], cwd=_PACKAGE.parent
    ) as warming:
        try:
            from streamlit.web import cli

            cli.main(["run", str(script), *flags], prog_name="multirank", standalone_mode=False)
        finally:
            warming.terminate()
    return 0
