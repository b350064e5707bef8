"""What a user gives about nodes: a pasted list of names, or a table of costs."""

import math
import re
from collections.abc import Collection, Iterable, Mapping

from multirank_core import Multiplex
from multirank_core.errors import InputError
from multirank_core.multiplex import clean_name
from multirank_core.readers import read_scores
from multirank_core.toolkit import checks, phrases
from multirank_ui.workspace import node_rules

_SEPARATORS = "\t;,"  # in the order in which they are tried


def nodes_in(text: str, net: Multiplex) -> tuple[list[str], list[str]]:
    """Do as `names_in` does, and take a rule such as role=nurse for the nodes that meet it."""
    named, others = names_in(text, net.nodes)
    known, names = set(net.nodes), node_rules.expanded([*named, *others], net)
    return [name for name in names if name in known], [name for name in names if name not in known]


def names_in(text: str, nodes: Collection[str]) -> tuple[list[str], list[str]]:
    """Return the nodes that the text names, once each, and the names that are no node's.

    A line is one name if a node has it. Otherwise it is split at tabs, semicolons or commas, or at
    spaces if that gives only nodes.
    """
    known = set(nodes)
    names: list[str] = []
    for line in re.split(r"[\r\n]+", text):
        names += _split(line, _SEPARATORS, known)
    names = list(dict.fromkeys(names))
    return [name for name in names if name in known], [name for name in names if name not in known]


def _split(part: str, separators: str, known: set[str]) -> list[str]:
    part = clean_name(part)
    for name in (part, part.strip("\"'")):
        if name in known:
            return [name]
    if separators:
        pieces = part.split(separators[0])
        return [name for piece in pieces for name in _split(piece, separators[1:], known)]
    words = part.split()
    return words if known.issuperset(words) else [part]


def as_text(names: Iterable[str]) -> str:
    """Return text that `names_in` reads back: on separate lines if commas would be ambiguous."""
    listed = list(names)
    is_ambiguous = any(re.search(f"[{_SEPARATORS}]", name) for name in listed)
    return ("\n" if is_ambiguous else ", ").join(listed)


def read_costs(source: object) -> dict[str, float]:
    """Return each node's cost, from the column called cost or the only column of numbers."""
    try:
        columns, skipped = read_scores(source)
    except InputError as error:
        raise InputError(str(error).replace("columns of scores", "a column of costs")) from None
    if unreadable := [title for title in skipped if title.lower() == "cost"]:
        raise InputError(f"The column {phrases.listing(unreadable)} must hold only numbers.")
    titles = [title for title in columns if title.lower() == "cost"] or list(columns)
    if len(titles) > 1:
        raise InputError(
            f"The cost table has several columns of numbers: {phrases.listing(titles)}. Call the "
            "right one 'cost'."
        )
    [title] = titles
    if re.fullmatch(r"[-+\d.,]+", title):
        raise InputError("The cost table seems to have no header. Add a first row: node,cost.")
    if not columns[title]:
        raise InputError(f"The column {phrases.quote(title)} is empty. Add the costs.")
    return checked_costs(columns[title])


def checked_costs(costs: Mapping[str, float]) -> dict[str, float]:
    """Return the costs, unless one is no number or is negative."""
    return {
        node: checks.number(f"The cost of {phrases.quote(node)}", cost, 0, math.inf)
        for node, cost in costs.items()
    }
