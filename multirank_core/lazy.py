"""scipy, loaded on first use: the first page needs none of it, and it is slow to import."""

import importlib
import threading
from typing import Any

# Its subpackages import each other, which is not safe from two threads at once.
_importing = threading.Lock()


def scipy(subpackage: str) -> Any:
    with _importing:
        return importlib.import_module(f"scipy.{subpackage}")
