"""Names beside points, placed so that none overprints another."""

from collections.abc import Mapping

import numpy as np

from multirank_core._support.arrays import Floats
from multirank_core.plot import text
from multirank_core.plot.canvas import NOTE_SIZE, Style, Trace

_LONGEST = 28  # characters
_HEIGHT = NOTE_SIZE + 3
# Plotly's names for the sides of a point, and the direction of each.
_SIDES = {
    "middle right": (1, 0),
    "middle left": (-1, 0),
    "top center": (0, 1),
    "bottom center": (0, -1),
}


def point_labels(
    xy: Floats, pixels: Floats, names: Mapping[int, str], frame: Floats, style: Style, radius: float
) -> Trace:
    """Return a trace with as many of the names, by the index of their point, as there is room for.

    `xy` holds all the points in the axes' units. `pixels` holds them in pixels from the lower left
    of a frame, whose width and height no label leaves. Each point has this radius in pixels.

    Earlier names come first. A label never covers another, or a point that is to be named, and it
    takes the side on which it covers the fewest other points.
    """
    named = pixels[list(names)]
    taken = np.hstack([named - 0.7 * radius, named + 0.7 * radius])  # boxes, as two corners
    shown, words, sides = [], [], []
    for index, name in names.items():
        [line] = text.wrap(name, _LONGEST, most_lines=1)
        half_size = np.array([text.width_of(line, NOTE_SIZE), _HEIGHT]) / 2
        options = []
        for side, direction in _SIDES.items():
            middle = pixels[index] + np.array(direction) * (half_size + radius + 1)
            low, high = middle - half_size, middle + half_size
            overlaps = ((low < taken[:, 2:]) & (high > taken[:, :2])).all(axis=1)
            if (low >= 0).all() and (high <= frame).all() and not overlaps.any():
                n_covered = (np.abs(pixels - middle) < half_size + radius / 2).all(axis=1).sum()
                options.append((n_covered, side, [*low, *high]))
        if options:
            _, side, box = min(options, key=lambda option: option[0])
            taken = np.vstack([taken, box])
            shown.append(index)
            words.append(text.escape(line))
            sides.append(side)
    halo = ", ".join(
        f"{across}px {up}px 1px {style.theme.paper}" for across in (-1, 1) for up in (-1, 1)
    )
    return {
        "type": "scatter",
        "mode": "markers+text",
        "x": xy[shown, 0],
        "y": xy[shown, 1],
        "marker": {"size": 1.6 * radius, "opacity": 0},  # Plotly sets the text off by its size.
        "text": words,
        "textposition": sides or "middle right",
        "textfont": {"size": NOTE_SIZE, "color": style.theme.ink, "shadow": halo},
        "hoverinfo": "skip",
        "showlegend": False,
    }
