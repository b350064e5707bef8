"""Outcomes in the user's own units: "an outbreak reaches 14 people instead of 451"."""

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


def unit(settings: Settings) -> str:
    return _units(settings)[1]


def size(settings: Settings, value: float) -> str:
    return f"{number(value)} {_units(settings)[number(value) != '1']}"


def _units(settings: Settings) -> tuple[str, str]:
    own = settings.measured.unit
    return _nouns(settings) if own == "node" else (own, f"{own}s")


def effect(
    settings: Settings, names: tuple[str, ...], destroyed: Flags, before: Floats, after: Floats
) -> str:
    """What a removal does to each goal's layers, as a clause."""
    parts: list[str] = []
    for side, goal in ((destroyed, "destroy"), (~destroyed, "keep")):
        if not side.any():
            continue
        where = f"the layers to {goal}" if side.sum() > 1 else phrases.quote(names[side.argmax()])
        left = number(after[side].mean()) if parts else size(settings, after[side].mean())
        was = number(before[side].mean())
        change = ", as before," if was == number(after[side].mean()) else f" instead of {was}"
        parts.append(f"{left}{change} in {where}")
    averaged = not settings.measured.joins_layers and max(destroyed.sum(), (~destroyed).sum()) > 1
    amount = ", and ".join(parts) + ", on average" * bool(averaged)
    return settings.measured.clause.format(amount=amount)


def _nouns(settings: Settings) -> tuple[str, str]:
    known = labels.MEMBERS.get(settings.example) if settings.source == "example" else None
    return known or ("node", "nodes")
