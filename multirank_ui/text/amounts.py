"""Outcomes in the user's own units: "an outbreak reaches 14 people instead of 451"."""

from collections.abc import Callable

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_ui.settings import Settings
from multirank_ui.text import labels


def number(value: float) -> str:
    """A small mean keeps a decimal, or what is left of an outbreak would read as nothing."""
    if value >= 10 or value == 0:
        return f"{value:,.0f}"
    return f"{value:.2g}" if value < 1 else f"{value:.1f}".removesuffix(".0")


def total(cost: float) -> str:
    return f"{cost:,.10g}"


def members(settings: Settings, count: float) -> str:
    """Nodes, by the word for what they are where that is known."""
    one, several = _nouns(settings)
    return f"{number(count)} {one if number(count) == '1' else several}"


def unit(settings: Settings, destroyed: bool = True) -> str:
    own = settings.outcome_of(destroyed).unit
    return _nouns(settings)[1] if own == "node" else f"{own}s" if own else "weight"


def size(settings: Settings, value: float, destroyed: bool = True) -> str:
    own = settings.outcome_of(destroyed).unit
    if own == "node":
        return members(settings, value)
    return (
        f"{number(value)} {own}{'s' * (number(value) != '1')}"
        if own
        else f"a weight of {number(value)}"
    )


def ends(low: float, high: float, form: Callable[[float], str] = number) -> str:
    """In brackets, unless both read the same or are within a twentieth of each other."""
    return f" ({form(low)} to {form(high)})" * bool(form(low) != form(high) and low < 0.95 * high)


def share(value: float) -> str:
    return f"{value:.0%}" if value >= 0.01 or value == 0 else f"{100 * value:.1g}%"


def goal(settings: Settings, destroyed: bool) -> str:
    return "destroy" if destroyed else "promote" if settings.promotes else "keep"


def effect(
    settings: Settings, names: tuple[str, ...], destroyed: Flags, before: Floats, after: Floats
) -> str:
    """What a choice does to each goal's layers on average, as a clause."""
    parts = []
    for broken in (True, False):
        if not (side := destroyed == broken).any():
            continue
        outcome, was, left = settings.outcome_of(broken), before[side].mean(), after[side].mean()
        where = phrases.quote(names[side.argmax()])
        if side.sum() > 1:
            where = f"the layers to {goal(settings, broken)}" + ", on average" * (
                not outcome.joins_layers
            )
        change = ", as before," if number(was) == number(left) else f" instead of {number(was)}"
        amount = size(settings, left, broken) + change * bool(was)
        parts.append(f"{outcome.clause.format(amount=amount)} in {where}")
    return ", and ".join(parts)


def _nouns(settings: Settings) -> tuple[str, str]:
    known = labels.MEMBERS.get(settings.example) if settings.source == "example" else None
    return known or ("node", "nodes")
