import socket
import subprocess
import sys
import time

import pytest

import multirank_core as mr
from multirank_core._support.parallel import gather
from multirank_core._support.progress import watch
from multirank_ui.results.cluster import connect

# A process of its own, so that it can die without a goodbye.
SCHEDULER_AND_WORKER = """
import asyncio, signal, sys
from distributed import Scheduler, Worker

async def serve():
    local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    scheduler = await Scheduler(port=int(sys.argv[1]), **local)
    await Worker(scheduler.address, nthreads=1, **local)
    stop = lambda: asyncio.ensure_future(scheduler.close())
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop)
    print("ready", flush=True)
    await scheduler.finished()

asyncio.run(serve())
"""
COMMAND_THAT_LOSES_IT = """
import os, signal, sys
from multirank_core._support import parallel
from multirank_ui.cli import main

parallel.checkpoint = lambda *_: os.kill(int(sys.argv[1]), signal.SIGTERM)
sys.exit(main(sys.argv[2:]))
"""

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Unix signals")


@pytest.fixture
def start():
    """Starts a scheduler, each time at the same address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    processes = []

    def started():
        command = [sys.executable, "-c", SCHEDULER_AND_WORKER, str(port)]
        processes.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        assert processes[-1].stdout.readline() == "ready\n"
        return processes[-1], f"tcp://127.0.0.1:{port}"

    yield started
    for process in processes:
        process.kill()
        process.communicate()


def squares(executor):
    return gather(lambda _, index: index**2, None, 4, list, executor=executor)


def lost():
    return pytest.raises(mr.MultirankError, match="connection to the Dask scheduler was lost")


def test_losing_the_scheduler_is_explained_and_its_return_is_used(start, caplog):
    process, address = start()
    client = connect(address)
    assert connect(address) is client
    with watch(lambda progress: progress.done and process.kill()), lost():
        gather(lambda *_: time.sleep(0.001), None, 10**6, list, executor=client)
    with lost():  # while the client tries to reconnect
        squares(client)
    while client.status != "closed":
        time.sleep(0.1)
    with lost():
        squares(client.get_executor())

    process, _ = start()
    client = connect(address)
    assert squares(client) == [0, 1, 4, 9]
    # Dask's own sender logs one if it happens to be writing at the moment of the kill.
    ours = [record for record in caplog.records if record.name != "distributed.batched"]
    assert [record.getMessage() for record in ours if record.exc_info] == []

    # In a process of its own, to see all that is printed on the way out.
    arguments = ["tradeoff", "-N", "300", "--scheduler", address]
    command = [sys.executable, "-c", COMMAND_THAT_LOSES_IT, str(process.pid), *arguments]
    client.close()
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert "multirank: The connection to the Dask scheduler was lost" in done.stderr
