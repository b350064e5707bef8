"""The optional Dask cluster. Only whoever starts the program names it, never a visitor."""

from functools import cache
from typing import Any

from multirank_core.errors import InputError

VARIABLE = "MULTIRANK_SCHEDULER"


@cache
def connect(address: str | None) -> Any:
    """A client of the scheduler at `address`, or None for threads."""
    if not address:
        return None
    try:
        from distributed import Client
    except ImportError:
        raise InputError("A cluster needs Dask. Install it with: pip install distributed") from None
    try:
        return Client(address, timeout=5, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"No Dask scheduler answers at '{address}'. Start it, or run without a scheduler."
        ) from None
