"""The top nodes' ranks in each layer and in the consensus, as lines."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import LABEL_SIZE, LINE_HEIGHT, Figure, Layout, Style, Trace
from multirank_core.plot.theme import SYMBOLS, faded

_PLOT_HEIGHT = 340
_COLOURED = 4  # More colours than this could not be followed across the others.
_LINEAR_UP_TO = 150  # nodes; with more, the top ranks need a logarithmic axis to show


def rank_lines(
    table: pd.DataFrame,
    n_nodes: int,
    style: Style,
    *,
    goals: Mapping[str, str] | None = None,
    selected: str | None = None,
) -> Figure:
    """Draw some rows of the table of `ranking`, for a network with `n_nodes` in all.

    Each line ends in a list on the right, in the order of the rows. A point's customdata is its
    row. `goals` gives a layer's goal by its name. Rows that the list has no room for are left out.
    """
    layer_names = list(table.columns[1:])
    all_names = text.without_shared_prefix(list(table.index))
    list_width = min(0.34 * style.width, 1.1 * text.widest(all_names, LABEL_SIZE) + 45)
    column_width = (style.width - list_width - 80) / (len(layer_names) + 0.4)
    x_axis = _layer_axis(layer_names, goals or {}, column_width, style)
    below = 175 if x_axis["tickangle"] else canvas.tallest(x_axis["ticktext"]) + 40
    most_rows = len(table) if style.height is None else (style.height - below) // (LABEL_SIZE + 2)
    is_selected = table.index == selected
    rows = np.sort(np.argsort(~is_selected, kind="stable")[: max(1, most_rows)])
    names = [all_names[row] for row in rows]

    traces: list[Trace] = []
    notes = []
    for slot, row in enumerate(rows):
        ranks = table.iloc[row].to_numpy()
        depths = [*_depth(ranks[1:], n_nodes), slot / max(len(rows) - 1, 1)]
        colour, width = _looks(slot, is_selected[row], is_selected.any(), style)
        hovers = [
            f"<b>{text.label(names[slot], 60)}</b><br>rank {rank:,} in {text.label(where, 60)}"
            for rank, where in zip(np.roll(ranks, -1), [*layer_names, "the consensus"], strict=True)
        ]
        line = _line(depths, hovers, int(row), colour, width, SYMBOLS[slot % len(SYMBOLS)])
        traces.append(line if column_width >= LINE_HEIGHT else line | {"mode": "lines"})
        name = text.label(names[slot], text.characters_in(list_width, LABEL_SIZE) - 4, 1)
        words = f"{canvas.coloured(f'{ranks[0]:,}', style.theme.muted)}  {name}"
        at_end = {"x": len(layer_names), "y": depths[-1], "xanchor": "left", "xshift": 8}
        notes.append(
            {"text": f"<b>{words}</b>" if width > 2 else words, "showarrow": False} | at_end
        )
    traces.sort(key=lambda trace: trace["line"]["width"])  # The heaviest lines go on top.

    ticks = _ticks(n_nodes)
    usual_height = below + max(_PLOT_HEIGHT, (LINE_HEIGHT + 2) * len(rows))
    return canvas.figure(
        traces,
        style,
        usual_height,
        xaxis=x_axis,
        yaxis=canvas.axis(
            "Rank in the layer",
            style,
            range=[1.04, -0.04],
            tickvals=_depth(ticks, n_nodes).tolist(),
            ticktext=[f"{tick:,}" for tick in ticks],
            showline=False,
            showgrid=False,
            fixedrange=True,
        ),
        annotations=notes,
        margin={"l": 60, "r": max(list_width + 8, 44), "t": 8, "b": 8},
        showlegend=False,
    )


def _depth(ranks: Any, n_nodes: int) -> Any:
    """Return how far down the axis some ranks lie, from 0 for the top to 1 for the last."""
    if n_nodes > _LINEAR_UP_TO:
        return np.log(ranks) / math.log(n_nodes)
    return (np.asarray(ranks) - 1) / (n_nodes - 1)


def _ticks(n_nodes: int) -> list[int]:
    """Return the first rank, the last, and round ones that are not too near to those."""
    if n_nodes > _LINEAR_UP_TO:
        round_ranks = [10**power for power in range(1, 8)]
    else:
        step = next(step for step in (1, 2, 5, 10, 25) if 7 * step >= n_nodes)
        round_ranks = list(range(step, n_nodes, step))
    between = [rank for rank in round_ranks if 0.07 < _depth(rank, n_nodes) < 0.93]
    return [1, *between, n_nodes]


def _looks(slot: int, is_selected: bool, has_selection: bool, style: Style) -> tuple[str, float]:
    """Return a line's colour and width. A selected node takes the stage from the top few."""
    if is_selected:
        return style.theme.highlight, 4
    if slot < _COLOURED and not has_selection:
        return style.theme.series_colour(slot), 3 - slot / 10
    return faded(style.theme.muted, 0.45), 1.2


def _line(
    depths: list[float], hovers: list[str], row: int, colour: str, width: float, symbol: str
) -> Trace:
    is_heavy = width > 2
    marker = {"symbol": symbol, "size": 9} if is_heavy else {"size": 5}
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "x": list(range(len(depths))),
        "y": depths,
        "customdata": [row for _ in depths],
        "line": {"color": colour, "width": width},
        "marker": marker | {"color": colour},
        "hovertext": hovers,
        "hoverinfo": "text",
        "cliponaxis": False,
    }


def _layer_axis(
    layer_names: list[str], goals: Mapping[str, str], column_width: float, style: Style
) -> Layout:
    """Name each column and its goal: level if every name fits, and otherwise upright."""
    names = text.without_shared_prefix(layer_names)
    per_line = text.characters_in(column_width, LABEL_SIZE)
    is_level = per_line >= 7 and all(text.fits(name, per_line, most_lines=5) for name in names)
    upright_lines = int(np.clip(column_width // LINE_HEIGHT - 1, 1, 3))
    labels = []
    for layer, name in zip(layer_names, names, strict=True):
        label = text.label(name, per_line, 5) if is_level else text.label(name, 20, upright_lines)
        goal = goals.get(layer)
        if goal and column_width >= 2 * LINE_HEIGHT:
            label += "<br>" + canvas.coloured(style.goal_word(goal), style.theme.goal_colour(goal))
        elif goal:  # There is room only for the goal's colour.
            label = canvas.coloured(label, style.theme.goal_colour(goal))
        labels.append(label)
    # Thinning keeps the first label, so it starts from the consensus.
    from_the_right = ["<b>Consensus</b>", *labels[::-1]]
    return canvas.name_axis(
        text.thinned(from_the_right, column_width, needed=LABEL_SIZE + 1)[::-1],
        style,
        range=[-0.4, len(names)],
        tickangle=0 if is_level else -90,
        ticklabeloverflow="allow",
        showgrid=True,
    )
