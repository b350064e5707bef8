import signal
import subprocess
import sys

import pytest

# Exit handlers run last first, so this one sees what the launcher's has done.
A_SERVER_THAT_STOPS = """
import atexit, os
from multirank_ui.cli.launch import _warm_up
atexit.register(lambda: print(process.wait()))
process = _warm_up()
print(os.getpriority(os.PRIO_PROCESS, process.pid))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Unix priorities and signals")
def test_compiling_ahead_gives_way_to_the_pages_and_ends_with_the_server():
    printed = subprocess.check_output([sys.executable, "-c", A_SERVER_THAT_STOPS], text=True)
    priority, exit_code = map(int, printed.split())
    assert priority == 19
    assert exit_code == -signal.SIGTERM
