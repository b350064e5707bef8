"""The helpers that an interface shares with the core. None of them holds any science.

An interface takes these from here, so that `_support` stays free to change.
"""

from multirank_core._support import checks, limits, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.cache import CURRENT_OWNER, SHARED, Cache, Owner, size_of
from multirank_core._support.parallel import cores, is_lost
from multirank_core._support.progress import Progress, checkpoint, watch

__all__ = [
    "CURRENT_OWNER",
    "SHARED",
    "Cache",
    "Flags",
    "Floats",
    "Ints",
    "Owner",
    "Progress",
    "checkpoint",
    "checks",
    "cores",
    "is_lost",
    "limits",
    "phrases",
    "size_of",
    "watch",
]
