"""Start the dashboard, from a checkout or from an installed package."""

import argparse
import atexit
import os
import runpy
import subprocess
import sys
import threading
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_WARM_UP_AFTER = 10  # seconds, by which time most machines have drawn the first page


def launch(arguments: argparse.Namespace) -> None:
    """Run the dashboard's server in this process, until it is stopped."""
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
    warm_up = threading.Timer(_WARM_UP_AFTER, _warm_up)
    warm_up.daemon = True
    warm_up.start()
    sys.argv = ["streamlit", "run", str(script), *flags]
    runpy.run_module("streamlit", run_name="__main__")  # as `python -m streamlit` does


def _warm_up() -> subprocess.Popen[bytes]:
    """Compile in a process of its own, because compiling holds the GIL.

    It gives way to the pages, and ends with the server.
    """
    command = [sys.executable, "-m", "multirank_ui.cli.warm_up"]
    process = subprocess.Popen(
        command, cwd=_PACKAGE.parent, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    atexit.register(process.terminate)
    if sys.platform != "win32":
        os.setpriority(os.PRIO_PROCESS, process.pid, 19)
    return process
