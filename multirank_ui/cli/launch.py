"""Start the dashboard, from a checkout or from an installed package."""

import argparse
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

from multirank_core import checks
from multirank_ui.cli import warm_up

_PACKAGE = Path(__file__).resolve().parents[1]


def launch(arguments: argparse.Namespace) -> None:
    installed = _PACKAGE / "_app" / "app.py"
    script = installed if installed.exists() else _PACKAGE.parent / "app.py"
    if arguments.port is not None:
        checks.whole("--port", arguments.port, 1, 65535)
    if arguments.scheduler:
        os.environ["MULTIRANK_SCHEDULER"] = arguments.scheduler
    options = {
        "server.port": arguments.port,
        "server.address": arguments.address,
        "server.headless": "true" if arguments.no_browser else None,
    }
    flags = [f"--{name}={value}" for name, value in options.items() if value is not None]
    from streamlit.web import cli

    threading.Thread(target=_warm_up, daemon=True).start()
    cli.main(["run", str(script), *flags], prog_name="multirank", standalone_mode=False)


def _warm_up() -> None:
    # Compiling holds the GIL. Shorter turns let the server hand the browser its files meanwhile.
    usual = sys.getswitchinterval()
    sys.setswitchinterval(usual / 10)
    warm_up.first_page()
    sys.setswitchinterval(usual)
    # The rest waits until the first page is drawn, and runs in a process of its own.
    time.sleep(5)
    code = f"from {warm_up.__name__} import other_pages; other_pages()"
    subprocess.run([sys.executable, "-c", code], cwd=_PACKAGE.parent, capture_output=True)
