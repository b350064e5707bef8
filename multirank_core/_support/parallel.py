"""Run numbered tasks on threads or a cluster, and get the results back in order."""

import asyncio
import os
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import copy_context
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from multirank_core._support.progress import Progress, checkpoint, watch
from multirank_core.errors import InputError, MultirankError

Shared = TypeVar("Shared")
Sample = TypeVar("Sample")
Result = TypeVar("Result")
Submit = Callable[[range], Future[list[Sample]]]

_BATCH_WORK = 400_000  # nodes and edges per batch: enough to hide the cost of scheduling
_WORK_IN_MEMORY = 80_000_000  # nodes and edges that all threads may hold at once
_FEWEST_BATCHES = 8  # so that even a small job is shared out and reports progress
_BATCHES_IN_FLIGHT = 512
_LOST = (
    "The connection to the Dask scheduler was lost, or the scheduler cancelled the work. "
    "Check that it is running and connect again, or run without a scheduler."
)


def cores() -> int:
    """Return the number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def gather(
    task: Callable[[Shared, int], Sample],
    shared: Shared,
    count: int,
    summarise: Callable[[list[Sample]], Result],
    *,
    work: int = _BATCH_WORK,
    executor: Executor | None = None,
) -> Result:
    """Summarise `task(shared, i)` for i = 0 .. count - 1, where one task costs about `work`.

    Samples are summarised in the order of i, so the executor never changes the result.
    """
    batch_size = max(1, min(_BATCH_WORK // max(work, 1), count // _FEWEST_BATCHES))
    batches = (range(count)[start : start + batch_size] for start in range(0, count, batch_size))
    samples: list[Sample] = []
    pending: deque[Future[list[Sample]]] = deque()
    with _submitter(executor, task, shared, work) as submit:
        try:
            while True:
                pending.extend(map(submit, islice(batches, _BATCHES_IN_FLIGHT - len(pending))))
                if not pending:
                    return summarise(samples)
                # A short wait, so that the watcher hears from us while a batch is slow.
                if wait([pending[0]], timeout=0.1).done:
                    samples += pending.popleft().result()
                checkpoint(len(samples), count, partial(summarise, samples) if samples else None)
        finally:
            for future in pending:
                future.cancel()


def is_lost(executor: Any) -> bool:
    """Say whether this is a Dask client, or its executor, that is cut off from its scheduler."""
    client = _dask_client(executor)
    return client is not None and client.status != "running"


def _run_batch(task: Callable[[Shared, int], Sample], shared: Shared, batch: range) -> list[Sample]:
    samples = []
    for index in batch:
        checkpoint()
        samples.append(task(shared, index))
    return samples


def _submitter(
    executor: Any, task: Callable[[Shared, int], Sample], shared: Shared, work: int
) -> AbstractContextManager[Submit[Sample]]:
    """Return a context that gives a function which starts one batch on the executor."""
    if executor is None:
        return _thread_submitter(task, shared, work)
    client = _dask_client(executor)
    if client is not None:
        return _dask_submitter(client, task, shared)
    if isinstance(executor, Executor):
        return nullcontext(lambda batch: executor.submit(_run_batch, task, shared, batch))
    raise InputError("executor must be a concurrent.futures executor or a Dask client.")


@contextmanager
def _thread_submitter(
    task: Callable[[Shared, int], Sample], shared: Shared, work: int
) -> Iterator[Submit[Sample]]:
    """Run batches on threads, which stop at their next checkpoint once the context is left."""
    abandoned = threading.Event()

    def stop_if_abandoned(_: Progress) -> None:
        if abandoned.is_set():
            raise CancelledError

    def run(batch: range) -> list[Sample]:
        with watch(stop_if_abandoned):
            return _run_batch(task, shared, batch)

    # A pool per job, so that one visitor's long job never queues another's short one.
    pool = ThreadPoolExecutor(max(1, min(cores(), _WORK_IN_MEMORY // max(work, 1))))
    try:
        # With the caller's context, which says whose results the workers put in the cache.
        yield lambda batch: pool.submit(copy_context().run, run, batch)
    finally:
        abandoned.set()
        pool.shutdown(wait=False, cancel_futures=True)


def _dask_client(executor: Any) -> Any:
    """Return the Dask client that this is, or whose executor it is; otherwise None."""
    client = getattr(executor, "_client", executor)
    return client if hasattr(client, "get_executor") else None


@contextmanager
def _dask_submitter(
    client: Any, task: Callable[[Shared, int], Sample], shared: Shared
) -> Iterator[Submit[Sample]]:
    """Run batches on a Dask cluster, and turn the loss of its scheduler into a clear error."""
    if is_lost(client):
        raise MultirankError(_LOST)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # As a task's result, the value reaches each worker once and outlives any of them.
            held = client.submit(partial(_hold, shared), pure=False)
        loop = client.loop.asyncio_loop
        # Dask's own executor will not do: if the scheduler goes while that fetches a result, it
        # logs a traceback and never ends the future.
        yield lambda batch: asyncio.run_coroutine_threadsafe(
            _fetch(client.submit(_run_batch, task, held, batch, pure=False)), loop
        )
    except Exception as error:  # What Dask raises depends on the call and on its version.
        if is_lost(client) and not isinstance(error, MultirankError):
            raise MultirankError(_LOST) from error
        raise


def _hold(value: Shared) -> Shared:
    return value


async def _fetch(remote: Any) -> Any:
    """Wait for a Dask future, and release it, which takes abandoned work off the cluster."""
    try:
        return await remote
    except (CancelledError, OSError) as error:
        if remote.status == "error":  # The task itself raised this.
            raise
        raise MultirankError(_LOST) from error
    finally:
        remote.release()
