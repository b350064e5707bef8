"""Colours and line styles.

Each goal has one colour, the same in both themes. Vermilion and blue stay apart for colour-blind
readers, and each goal also has its own line style, so that a figure survives printing in grey.
"""

from dataclasses import dataclass

# A layer to promote takes the place of a layer to keep, and so looks like one.
_GOAL_SHADES = {
    "destroy": ("#D55E00", "#E8993C", "#A8402A"),
    "keep": ("#1B84D1", "#4FB0E3", "#4560B8"),
    "promote": ("#1B84D1", "#4FB0E3", "#4560B8"),
}
GOAL_DASHES = {"destroy": "solid", "keep": "dash", "promote": "dash"}

# These tell series apart without colour.
DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")
SYMBOLS = (
    "circle",
    "square",
    "diamond",
    "triangle-up",
    "x",
    "triangle-down",
    "star",
    "cross",
    "pentagon",
    "hourglass",
)


@dataclass(frozen=True)
class Theme:
    """The colours of a figure, each as "#RRGGBB".

    Attributes:
        paper: The background.
        ink: Text.
        muted: Lesser text, and marks that are only there for comparison.
        grid: Grid lines, and whatever else should barely show.
        accent: The consensus, and anything else that matters but belongs to no goal.
        highlight: What the reader has selected.
        series: Colours for a few things that are not goals. The first is the accent.
        diverging: Five colours, from agreement through none to opposition. Ink shows on each.
    """

    paper: str
    ink: str
    muted: str
    grid: str
    accent: str
    highlight: str
    series: tuple[str, ...]
    diverging: tuple[str, ...]

    def goal_colour(self, goal: str | None) -> str:
        """Return the colour of "destroy", "keep" or "promote". With no goal, it is the accent."""
        return self.goal_shades(goal)[0]

    def goal_shades(self, goal: str | None) -> tuple[str, ...]:
        """Return a few colours that tell apart the layers of one goal, its own colour first."""
        return _GOAL_SHADES[goal] if goal else self.series

    def series_colour(self, number: int) -> str:
        """Return the colour of a numbered series. Colours recur, so give each a line style too."""
        return self.series[number % len(self.series)]


LIGHT = Theme(
    paper="#FFFFFF",
    ink="#23262F",
    muted="#6B7280",
    grid="#E6E8EC",
    accent="#7A4BBF",
    highlight="#B98900",
    series=("#7A4BBF", "#00906A", "#B98900", "#CC5C97", "#6B7280", "#8C5A3C"),
    diverging=("#4DB068", "#9FD69C", "#F0F0F2", "#CDB2DB", "#AC7AC6"),
)
DARK = Theme(
    paper="#0E1117",
    ink="#ECEEF2",
    muted="#9AA1AE",
    grid="#2A2F3A",
    accent="#A87FE8",
    highlight="#F0C53D",
    series=("#A87FE8", "#2CC195", "#F0C53D", "#E887B8", "#9AA1AE", "#C48F6C"),
    diverging=("#23854B", "#25603E", "#262B35", "#5A3F78", "#8A52BD"),
)


def faded(colour: str, opacity: float) -> str:
    """Return a "#RRGGBB" colour made partly transparent."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity:.3g})"
