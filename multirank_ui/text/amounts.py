"""Numbers in words and in the user's own units, as in "14 people" or "a weight of 2,769"."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from multirank_core.removal import Outcome

_NARROW_RANGE = 0.95  # a range whose low end is this near its high end is not worth its words


@dataclass(frozen=True)
class Noun:
    """What the nodes are."""

    one: str = "node"
    several: str = "nodes"

    def counted(self, count: float) -> str:
        """Return the count with the noun, as in "14 people"."""
        figure = number(count)
        return f"{figure} {self.one if figure == '1' else self.several}"


def number(value: float) -> str:
    """Return a figure. A small mean keeps a decimal, or it would read as nothing."""
    if value >= 10 or value == 0:
        return f"{value:,.0f}"
    if value < 1:
        return f"{value:.2g}"
    return f"{value:.1f}".removesuffix(".0")


def total(cost: float) -> str:
    """Return a cost with all its digits."""
    return f"{cost:,.10g}"


def share(value: float) -> str:
    """Return a measured share as a rounded percentage. A tiny one does not read as none."""
    if 0 < value < 0.01:
        return f"{100 * value:.1g}%"
    return f"{value:.0%}"


def share_at_least(value: float) -> str:
    """Return a share that is a lower bound, and so is rounded down."""
    if value >= 0.01:
        value = math.floor(100 * value + 1e-9) / 100
    return f"at least {share(value)}"


def percent(chosen: float) -> str:
    """Return a share that someone chose, with all its digits."""
    return f"{100 * chosen:g}%"


def unit(outcome: Outcome, noun: Noun) -> str:
    """Return what an outcome is counted in, such as "people" or "pairs"."""
    if outcome.unit == "node":
        return noun.several
    return f"{outcome.unit}s" if outcome.unit else "weight"


def size(value: float, outcome: Outcome, noun: Noun) -> str:
    """Return a value of an outcome with its unit."""
    if outcome.unit == "node":
        return noun.counted(value)
    if outcome.unit:
        return Noun(outcome.unit, f"{outcome.unit}s").counted(value)
    return f"a weight of {number(value)}"


def ends(low: float, high: float, form: Callable[[float], str] = number) -> str:
    """Return a range in brackets, or nothing if its ends are as good as equal."""
    if form(low) == form(high) or low >= _NARROW_RANGE * high:
        return ""
    return f" ({form(low)} to {form(high)})"


def ordinal(place: int) -> str:
    """Return a place such as "22nd"."""
    ending = "th"
    if not 11 <= place % 100 <= 13:
        ending = {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"{place:,}{ending}"


def duration(seconds: float) -> str:
    """Return a rough time."""
    if seconds < 100:
        return f"{max(5, 5 * round(seconds / 5))} seconds"
    if seconds < 6000:
        return f"{seconds / 60:.0f} minutes"
    return f"{seconds / 3600:,.0f} hours"


def listed(names: Sequence[str], most: int = 4) -> str:
    """Return names as a sentence has them: "a, b and c", or "a, b and 7 more"."""
    if len(names) > most:
        return f"{', '.join(names[:most])} and {len(names) - most:,} more"
    if len(names) > 1:
        return f"{', '.join(names[:-1])} and {names[-1]}"
    return "".join(names)


def capitalized(text: str) -> str:
    """Return the text with its first letter in upper case, and the others as they are."""
    return text[:1].upper() + text[1:]
