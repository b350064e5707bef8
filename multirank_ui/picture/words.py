"""Names cut down to what a picture has room for."""

import re
from collections.abc import Sequence

_LONGEST_LABEL = 20
_SHORT_ENOUGH = 5  # characters, up to which names are left whole
_WHOLE_WORDS = re.compile(r".*[\s_:/.#-]", re.DOTALL)


def shortened(name: str, most: int) -> str:
    """Cut a name in the middle if it is too long, since long names tend to differ at their ends."""
    if len(name) <= most:
        return name
    return f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def node_labels(names: Sequence[str]) -> list[str]:
    """Return what is written beside each node: its name, less any prefix that all names share."""
    start = len(_shared_prefix(names))
    return [shortened(name[start:], _LONGEST_LABEL) for name in names]


def _shared_prefix(names: Sequence[str]) -> str:
    """Return the longest start of all names that ends between two words, or before a number."""
    if max(map(len, names)) <= _SHORT_ENOUGH:
        return ""
    shared = min(names, key=len)[:-1]  # something must be left of each
    while not all(name.startswith(shared) for name in names):
        shared = shared[:-1]
    letters = shared.rstrip("0123456789")
    if all(name[len(letters) :].isdigit() for name in names) and not letters.endswith((".", "-")):
        return letters
    words = _WHOLE_WORDS.match(shared)
    # In 2020-01-05 or 10.0.0.7, the start is part of a number.
    if words and any(character.isalpha() for character in words[0]):
        return words[0]
    return ""
