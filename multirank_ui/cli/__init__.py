"""The `multirank` command."""

from multirank_ui.cli.entry import main

__all__ = ["main"]
