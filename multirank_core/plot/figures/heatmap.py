"""The Kemeny distance between every two layers."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Floats
from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import LABEL_SIZE, LINE_HEIGHT, NOTE_SIZE, Figure, Layout, Style

_MOSTLY_TIED = 0.4  # Where chance alone gives a lower D than this, D by itself would mislead.
_FRAME_HEIGHT = 105  # pixels, for the colour bar above and the labels below
_LEAST_ROW_HEIGHT = 14


def distance_heatmap(pairs: pd.DataFrame, layer_names: Sequence[str], style: Style) -> Figure:
    """Draw the table of `agreement`. A cell's x and y are the positions of its two layers.

    A cell gives D, and is coloured by how far that is from the pair's own D by chance. Where ties
    bring chance far below 0.5, the cells give that too, in brackets.
    """
    n_layers = len(layer_names)
    distance, chance = _square(pairs["distance"], n_layers), _square(pairs["chance"], n_layers)
    names = text.without_shared_prefix(layer_names)
    usual_height = _FRAME_HEIGHT + max(min(360, 75 * n_layers), 16 * n_layers)
    row_height = ((style.height or usual_height) - _FRAME_HEIGHT) / n_layers
    label_width = min(0.36 * style.width, text.widest(names, LABEL_SIZE) + 30)
    cell_width = (style.width - label_width - 30) / n_layers

    with_chance = bool((chance < _MOSTLY_TIED).any())
    cells = _cell_texts(distance, chance if with_chance else None, cell_width, row_height)
    title = "Kemeny distance, D"
    if with_chance and cells:
        title += " (and D by chance)" if cell_width * n_layers > 260 else "<br>(and D by chance)"
    # The gap as a share of chance runs from -1 for identical layers, however many ties they have.
    gaps = (distance - chance) / np.maximum(chance, 1e-12)
    font_size = LABEL_SIZE if cell_width >= 48 else NOTE_SIZE - 1
    trace = {
        "type": "heatmap",
        "z": gaps.clip(-1, 1),
        "zmin": -1,
        "zmax": 1,
        "colorscale": [
            [stop, colour]
            for stop, colour in zip((0, 0.3, 0.5, 0.7, 1), style.theme.diverging, strict=True)
        ],
        "colorbar": _colour_bar(style),
        "text": cells,
        "texttemplate": "%{text}" if cells else "",
        "textfont": {"size": font_size, "color": style.theme.ink},
        "hovertext": _hover_texts(pairs, layer_names),
        "hoverinfo": "text",
        "hoverongaps": False,
        "xgap": 2 if cell_width > 20 else 0,
        "ygap": 2 if cell_width > 20 else 0,
    }
    x_axis, y_axis = _axes(names, title, style, label_width, cell_width, row_height)
    margin = {"l": 8, "r": 8, "t": 42, "b": 8}
    return canvas.figure([trace], style, usual_height, xaxis=x_axis, yaxis=y_axis, margin=margin)


def _square(by_pair: pd.Series, n_layers: int) -> Floats:
    """Return a symmetric matrix of values by pair, with NaN on its diagonal."""
    rows, columns = np.triu_indices(n_layers, 1)
    matrix = np.full((n_layers, n_layers), np.nan)
    matrix[rows, columns] = matrix[columns, rows] = by_pair.to_numpy()
    return matrix


def _cell_texts(
    distance: Floats, chance: Floats | None, width: float, height: float
) -> list[list[str]] | None:
    """Return the text of each cell, or None if the cells are too small to hold it all."""
    lines = 1 if chance is None else 2
    if width < 20 + 8 * lines or height < _LEAST_ROW_HEIGHT * lines:
        return None
    cells = [["" for _ in row] for row in distance]
    for row, column in np.argwhere(~np.isnan(distance)):
        if chance is None:
            cells[row][column] = f"{distance[row, column]:.2f}"
            continue
        digits = 3 if chance[row, column] < 0.1 and width >= 44 else 2
        own, by_chance = distance[row, column], chance[row, column]
        cells[row][column] = f"<b>{own:.{digits}f}</b><br>({by_chance:.{digits}f})"
    return cells


def _hover_texts(pairs: pd.DataFrame, layer_names: Sequence[str]) -> list[list[str]]:
    names = [text.label(name, 60) for name in layer_names]
    cells = [["" for _ in names] for _ in names]
    rows, columns = np.triu_indices(len(names), 1)
    for row, column, pair in zip(rows, columns, pairs.itertuples(), strict=True):
        p_value = "p ≤ 0.001" if pair.p <= 0.001 else f"p = {pair.p:.3f}"
        cells[row][column] = cells[column][row] = (
            f"<b>{names[row]}</b> and <b>{names[column]}</b><br>"
            f"D = {pair.distance:.3f}, and {pair.chance:.3f} by chance ({p_value})"
        )
    return cells


def _colour_bar(style: Style) -> Layout:
    return {
        "orientation": "h",
        "y": 1,
        "yanchor": "bottom",
        "len": 0.9,
        "thickness": 8,
        "xpad": 0,
        "ypad": 6,
        "outlinewidth": 0,
        "tickvals": [-0.8, 0, 0.8],
        "ticktext": ["agree", "unrelated", "opposed"],
        "tickangle": 0,
        "ticklabelposition": "outside top",
        "tickfont": {"size": NOTE_SIZE, "color": style.theme.muted},
    }


def _axes(
    names: list[str],
    title: str,
    style: Style,
    label_width: float,
    cell_width: float,
    row_height: float,
) -> tuple[Layout, Layout]:
    """Name the rows. The columns get the names too if these fit, and else the rows' numbers."""
    most_lines = int(np.clip(row_height // LINE_HEIGHT, 1, 4))
    per_line = text.characters_in(label_width, LABEL_SIZE)
    per_cell = text.characters_in(cell_width + 4, LABEL_SIZE)
    if all(text.fits(name, per_cell, most_lines=2) for name in names):
        row_labels = [text.label(name, per_line, most_lines) for name in names]
        column_labels = [text.label(name, per_cell) for name in names]
    else:
        column_labels = [f"<b>{number}</b>" for number in range(1, len(names) + 1)]
        row_labels = [
            f"{text.label(name, max(4, per_line - 3), most_lines)}  {number}"
            for name, number in zip(names, column_labels, strict=True)
        ]
    column_labels = text.thinned(column_labels, cell_width, needed=13 * len(str(len(names))))
    row_labels = text.thinned(row_labels, row_height, needed=_LEAST_ROW_HEIGHT)
    return (
        canvas.name_axis(column_labels, style, title, range=[-0.5, len(names) - 0.5]),
        canvas.name_axis(row_labels, style, range=[len(names) - 0.5, -0.5]),
    )
