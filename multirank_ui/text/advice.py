"""The library's refusals and notes, with a remedy that names a control in place of a keyword."""

import math
from collections.abc import Mapping

from multirank_core.errors import Advice

# By the library's keyword: the control that sets it, and whether that shows percent.
_CONTROLS = {
    "target": ("“Target, %”", True),
    "budget": ("the budget", False),
    "f": ("“Fraction removed, f”", False),
    "keep_at_least": ("“At least this much”", True),
    "untreated": ("how far it would get", True),
    "transmission": ("“Chance per contact, %”", True),
    "missing": ("“Links missing, %”", True),
    "effort": ("“Search effort”", False),
    "protect": ("“Never choose”", False),
    "force": ("“Always choose”", False),
    "sources": ("“Known first cases”", False),
    "importance": ("“Whose cases count”", False),
    "r0": ("R0", False),
    "efficacy": ("how often the vaccine works", True),
}


def for_page(message: object) -> str:
    """Return an error or a note in the words of the dashboard."""
    advice = message if isinstance(message, Advice) else getattr(message, "advice", None)
    if advice is None:
        return str(message)
    if advice.option == "outcome":
        return f"{advice.cause} Another aim, such as “Reduce an activity”, may suit these data."
    if advice.option not in _CONTROLS:
        return str(advice.cause)
    control, is_percent = _CONTROLS[advice.option]
    nearest = advice.nearest
    if isinstance(nearest, Mapping):  # by layer, where the page has one control for them all
        nearest = math.floor(100 * min(nearest.values())) / 100
    if not isinstance(nearest, int | float):
        return f"{advice.cause} Change {control}."
    value = f"{100 * nearest:.4g}%" if is_percent else f"{nearest:,g}"
    return f"{advice.cause} Set {control} to {value}, the nearest value that works."
