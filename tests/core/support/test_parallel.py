import os
import pickle
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client, LocalCluster, get_task_stream

import multirank_core as mr
from multirank_core._support.cache import Cache
from multirank_core._support.parallel import gather
from multirank_core._support.progress import checkpoint, watch
from multirank_ui.cli import main
from multirank_ui.results.cluster import connect
from tests.helpers import AARHUS_GOALS, halves

MODEL = mr.Model(["ER", "SF"] * 2, 2000)


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


def test_the_number_of_threads_changes_nothing():
    expected = mr.tradeoff(MODEL, halves(MODEL), realizations=20)
    for workers in (1, 5):
        with ThreadPoolExecutor(workers) as pool:
            assert mr.tradeoff(MODEL, halves(MODEL), realizations=20, executor=pool).equals(
                expected
            )


def test_a_cluster_gives_the_threaded_result(client):
    net = mr.load_example("aarhus")
    arguments = {"f": 0.4, "realizations": 20, "null_model": "DPR"}
    remote = mr.tradeoff(net, AARHUS_GOALS, **arguments, executor=client.get_executor())
    assert remote.equals(mr.tradeoff(net, AARHUS_GOALS, **arguments))


def test_the_shared_value_reaches_each_worker_once(client):
    class Stamped:
        def __reduce__(self):
            return type(self), ()

        def __init__(self):
            self.stamp = os.urandom(8)  # new whenever it is unpickled

    def task(shared, index):
        time.sleep(0.02)
        return os.getpid(), shared.stamp

    seen = gather(task, Stamped(), 60, set, executor=client)
    assert len(seen) == len({pid for pid, _ in seen}) == 2


def test_a_task_s_own_error_comes_back_and_the_rest_is_dropped(client):
    def task(_, index):
        if index == 0:
            raise FileNotFoundError("not the scheduler's doing")
        time.sleep(0.1)

    with pytest.raises(FileNotFoundError, match="not the scheduler's doing"):
        gather(task, None, 100, list, executor=client)
    client.submit(int, pure=False).result()  # by now the scheduler has heard of it
    wanted = client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))
    assert wanted < 10


def test_a_worker_may_die_midway(client):
    pids = list(client.run(os.getpid).values())
    killed = []

    def kill_one(progress):
        if 0 < progress.done < progress.total / 2 and not killed:
            killed.append(pids[0])
            os.kill(pids[0], 9)

    with watch(kill_one):
        remote = mr.tradeoff(MODEL, halves(MODEL), realizations=400, executor=client)
    assert killed
    assert remote.equals(mr.tradeoff(MODEL, halves(MODEL), realizations=400))


def test_a_watcher_sees_early_results_and_can_stop_the_work():
    stopped = threading.Event()

    def task(_, index):
        try:
            while index > 0:
                checkpoint()
                time.sleep(0.001)
        except BaseException:
            stopped.set()
            raise
        return index

    def stop(progress):
        if progress.so_far:
            raise KeyboardInterrupt(progress.so_far())

    with watch(stop), pytest.raises(KeyboardInterrupt, match=r"\[0\]"):
        gather(task, None, 100, list)
    assert stopped.wait(10)


def test_the_cache_is_bounded_and_travels_empty():
    cache = Cache(100_000)
    for key in range(50):
        cache.get(key, lambda: np.zeros(1000))
        cache.get(0, lambda: pytest.fail("the most recently used value was dropped"))
    assert cache.used <= 100_000
    assert 49 in cache and 1 not in cache
    assert 49 not in pickle.loads(pickle.dumps(cache))


def test_the_command_line_uses_a_scheduler(client, capsys):
    line = ["tradeoff", "-N", "300", "--seed", "4711"]
    with get_task_stream(client) as tasks:
        assert main([*line, "--scheduler", client.scheduler.address]) == 0
        time.sleep(0.5)  # workers report their tasks a moment later
    connect(client.scheduler.address).close()
    assert tasks.data
    assert "o_destroy_sem" in capsys.readouterr().out
