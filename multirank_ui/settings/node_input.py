"""What a user gives about nodes: a pasted list of names, or a table of costs."""

import re
from collections.abc import Collection, Iterable

from multirank_core._support import checks, phrases
from multirank_core.errors import InputError
from multirank_core.multiplex.names import clean_name
from multirank_core.readers.scores import read_scores


def names_in(text: str, nodes: Collection[str]) -> tuple[list[str], list[str]]:
    """The nodes that the text names, once each, and the names that are no node's.

    A line is one name if a node has it. Otherwise it is split at tabs, semicolons or commas, or at
    spaces if that gives only nodes.
    """
    known = set(nodes)

    def split(part: str, separators: str) -> list[str]:
        part = clean_name(part)
        for name in (part, part.strip("\"'")):
            if name in known:
                return [name]
        if separators:
            return [x for piece in part.split(separators[0]) for x in split(piece, separators[1:])]
        words = part.split()
        return words if all(x in known for x in words) else [part]

    names = dict.fromkeys(x for line in re.split(r"[\r\n]+", text) for x in split(line, "\t;,"))
    return [x for x in names if x in known], [x for x in names if x not in known]


def as_text(names: Iterable[str]) -> str:
    """What `names_in` reads back: on lines of their own if commas would be ambiguous."""
    listed = list(names)
    return ("\n" if any(re.search("[,;\t]", name) for name in listed) else ", ").join(listed)


def read_costs(source: object) -> dict[str, float]:
    """From the column called cost, or from the only column of numbers."""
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
    if re.fullmatch(r"[-+\d.,]+", titles[0]):
        raise InputError("The cost table seems to have no header. Add a first row: node,cost.")
    if not columns[titles[0]]:
        raise InputError(f"The column {phrases.quote(titles[0])} is empty. Add the costs.")
    return checked_costs(columns[titles[0]])


def checked_costs(costs: dict[str, float]) -> dict[str, float]:
    return {
        node: checks.number(f"The cost of {phrases.quote(node)}", cost, 0, float("inf"))
        for node, cost in costs.items()
    }
