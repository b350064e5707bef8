"""A figure with the rows that it was drawn from, and the look that it is drawn in."""

from dataclasses import dataclass

import pandas as pd

from multirank_core import plot
from multirank_ui.results.analysis import Analysis


@dataclass(frozen=True, eq=False)
class Chart:
    """The name is unique on a page, and names the downloads too."""

    name: str
    figure: plot.Figure
    table: pd.DataFrame


def style_for(analysis: Analysis, share: float, height: int | None = None) -> plot.Style:
    """Return the look of a chart that takes this share of a row, with the aim's words."""
    screen = analysis.screen
    return plot.Style(
        theme=plot.DARK if screen.is_dark else plot.LIGHT,
        width=screen.pixels(share),
        height=height,
        goal_words={side.goal: side.verb for side in analysis.workspace.aim.sides},
        chosen_word=analysis.action.done,
    )


def goals_by_layer(analysis: Analysis) -> dict[str, str]:
    """Return each layer's goal, which gives it its colour."""
    return {name: goal.side.goal for goal in analysis.each_goal for name in goal.layers}


def score_titles(analysis: Analysis) -> tuple[str, str]:
    """Return the titles of the axes of O_D and O_K, in the aim's words."""
    aim = analysis.workspace.aim
    first, second = aim.side(destroyed=True).doing, aim.side(destroyed=False).doing
    return (
        f"{first.capitalize()} score, O<sub>D</sub>",
        f"{second.capitalize()} score, O<sub>K</sub>",
    )
