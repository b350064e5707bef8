"""From files to a `Multiplex`."""

from multirank_core.readers.read import read_files, read_multiplex

__all__ = ["read_files", "read_multiplex"]
