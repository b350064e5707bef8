"""The optional Dask cluster. Only whoever starts the program names it, never a visitor."""

import threading
import time
from typing import Any

from multirank_core.errors import InputError
from multirank_core.toolkit import is_lost

VARIABLE = "MULTIRANK_SCHEDULER"

_PATIENCE = 5  # seconds
_clients: dict[str, Any] = {}
_lock = threading.Lock()


def connect(address: str | None) -> Any:
    """Return a client of the scheduler at `address`, or None for threads."""
    if not address:
        return None
    client = _clients.get(address)
    if client is not None and _recovers(client):
        return client
    # Outside the lock, so that visitors do not wait in turn for a scheduler that is down.
    client = _new_client(address)
    with _lock:
        spare = _clients.get(address)
        if spare is not None and not is_lost(spare):  # another visitor was quicker
            client, spare = spare, client
        _clients[address] = client
    if spare is not None:
        spare.close()
    return client


def _recovers(client: Any) -> bool:
    """Wait while Dask tries to reconnect, since it logs a traceback if closed meanwhile."""
    deadline = time.monotonic() + 2 * _PATIENCE
    while client.status == "connecting" and time.monotonic() < deadline:
        time.sleep(0.1)
    return not is_lost(client)


def _new_client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("A cluster needs Dask. Install it with: pip install distributed") from None
    try:
        return Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"No Dask scheduler answers at '{address}'. Start it, or run without a scheduler."
        ) from None
