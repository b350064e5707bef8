"""Names cut down to what a picture has room for."""

from collections.abc import Sequence

from multirank_core import plot

_LONGEST_LABEL = 22


def shortened(name: str, most: int) -> str:
    """Cut a name in the middle if it is too long, since long names tend to differ at their ends."""
    if len(name) <= most:
        return name
    return f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def node_labels(names: Sequence[str]) -> list[str]:
    """Return what is written beside each node: its name, less any prefix that all names share."""
    return [shortened(name, _LONGEST_LABEL) for name in plot.without_shared_prefix(names)]
