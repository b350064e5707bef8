"""The network itself: its layers side by side, stacked in space, or together on a map.

Each view is one plot whose units are pixels, so that labels and arrows can be fitted to it.
"""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from scipy import spatial

from multirank_core._support import phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core.multiplex import Layer, Multiplex
from multirank_core.plot import canvas, text
from multirank_core.plot.canvas import LABEL_SIZE, Figure, Layout, Style, Trace
from multirank_core.plot.figures import strokes
from multirank_core.plot.labels import point_labels
from multirank_core.plot.placement import Positions
from multirank_core.plot.theme import faded

VIEWS = ("side", "stack", "map")
_PADDING = 14  # pixels between the outermost nodes and their frame
_FOOTER = 24  # pixels, for the key below
_ALL_NAMED_UP_TO = 30  # nodes
_MOST_HUBS_NAMED = 15
_AREA_PER_LABEL = 12_000  # square pixels
# A plane in the stack is slanted, and squashed by as much as it takes to keep to the height.
_PLANE_SLANT = 0.3
_PLANE_SQUASH = 0.2, 0.55
_STACK_HEIGHT = 720
_MOST_PLUMB_LINES = 12
# Plotly's own patterns are longer than a short link.
_MAP_DASHES = ("solid", "5px,2px", "1.5px,2px", "7px,2px,1.5px,2px")


def network_drawing(
    net: Multiplex,
    positions: Positions,
    view: str,
    style: Style,
    *,
    goals: Mapping[str, str] | None = None,
    chosen: Ints | None = None,
) -> Figure:
    """Draw every layer of a network in one of the `VIEWS`. Its height follows from its width.

    `goals` gives a layer's goal by its name. The `chosen` nodes are crossed out and their links
    fade, except in a layer to promote, where they get a star.
    """
    is_chosen = np.zeros(net.n_nodes, bool)
    if chosen is not None:
        is_chosen[chosen] = True
    drawing = _Drawing(net, goals or {}, is_chosen, style)
    draw = {"side": _side_by_side, "stack": _stack, "map": _map}[view]
    height = draw(drawing, positions.xy)
    key = drawing.key(positions.n_unplaced)
    footer = _FOOTER + canvas.tallest([key]) - canvas.LINE_HEIGHT
    corner = {"x": 0, "y": -height - 4, "xanchor": "left", "yanchor": "top", "align": "left"}
    # A legend takes its room from the margin, so the figure must be that much taller.
    above = canvas.legend_height(drawing.legend, style.width) + 12 if drawing.legend else 0
    return canvas.figure(
        drawing.traces,
        style,
        height + footer + 8 + above,
        xaxis={"visible": False, "range": [-8, style.width - 8]},
        yaxis={"visible": False, "range": [-height - footer, 8], "scaleanchor": "x"},
        annotations=[*drawing.notes, canvas.note(key, style, **corner)],
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        showlegend=bool(drawing.legend),
        dragmode="pan",
    )


@dataclass
class _Drawing:
    """What has been drawn so far. The origin is at the top left, and y is negative below it."""

    net: Multiplex
    goals: Mapping[str, str]
    is_chosen: Flags
    style: Style
    traces: list[Trace] = field(default_factory=list)
    notes: list[Layout] = field(default_factory=list)
    legend: list[str] = field(default_factory=list)
    has_faint_links: bool = False

    def __post_init__(self) -> None:
        self.width = self.style.width - 16
        self.layer_names = text.without_shared_prefix(self.net.layer_names)
        self.short_names = text.without_shared_prefix(self.net.nodes)
        self.degrees = np.sum([layer.degrees() for layer in self.net.layers], axis=0)
        self.hovers = [text.escape(name) for name in self.net.nodes]

    def is_promoted(self, layer: Layer) -> bool:
        return self.goals.get(layer.name) == "promote"

    def add_links(self, layer: Layer, xy: Floats, pen: strokes.Pen) -> None:
        is_removed = np.zeros_like(self.is_chosen) if self.is_promoted(layer) else self.is_chosen
        self.has_faint_links |= bool(strokes.faint_links(layer, xy).any())
        self.traces += strokes.link_traces(layer, xy, is_removed, pen, self.style)

    def add_nodes(self, xy: Floats, degrees: Ints, colour: str, *, are_seeds: bool) -> None:
        size = self.node_size(xy)
        others = np.where(self.is_chosen, 0, degrees)
        self.traces += strokes.node_traces(xy, others, self.hovers, colour, self.style, size)
        chosen = np.flatnonzero(self.is_chosen)
        self.traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "x": xy[chosen, 0],
                "y": xy[chosen, 1],
                "customdata": chosen,
                "marker": strokes.chosen_marker(size, self.style, is_seed=are_seeds),
                "hovertext": [self.hovers[node] for node in chosen],
                "hoverinfo": "text",
                "showlegend": False,
            }
        )

    def add_names(self, xy: Floats, degrees: Ints, corner: Floats, frame: Floats) -> None:
        """Name the chosen nodes, or else the hubs, inside a frame with this lower left corner."""
        size = self.node_size(xy)
        order = np.lexsort((-degrees, ~self.is_chosen))
        if self.net.n_nodes > _ALL_NAMED_UP_TO and self.is_chosen.any():
            order = order[self.is_chosen[order]][:_ALL_NAMED_UP_TO]
        elif self.net.n_nodes > _ALL_NAMED_UP_TO:
            # Among mere specks, nobody could tell which one a name belongs to.
            n_hubs = min(_MOST_HUBS_NAMED, int(frame.prod() / _AREA_PER_LABEL)) if size > 4 else 0
            order = order[degrees[order] > 0][:n_hubs]
        names = {node: self.short_names[node] for node in order.tolist()}
        self.traces.append(point_labels(xy, xy - corner, names, frame, self.style, 0.7 * size + 1))

    def add_layer(self, layer: Layer, xy: Floats) -> None:
        colour = self.style.theme.goal_colour(self.goals.get(layer.name))
        self.add_links(layer, xy, strokes.Pen(colour))
        self.add_nodes(xy, layer.degrees(), colour, are_seeds=self.is_promoted(layer))

    def titles(self, width: float) -> list[str]:
        return [
            canvas.layer_title(name, self.goals.get(layer.name), self.style, width, most_lines=4)
            for layer, name in zip(self.net.layers, self.layer_names, strict=True)
        ]

    def add_title(self, title: str, left: float, level: float, anchor: str) -> None:
        place = {"x": left, "y": level, "xanchor": "left", "yanchor": anchor, "align": "left"}
        font = {"size": canvas.TITLE_SIZE}
        self.notes.append({"text": title, "font": font, "showarrow": False} | place)

    def node_size(self, xy: Floats) -> float:
        """Return a dot's usual diameter, which is a part of the way to its nearest neighbour."""
        gaps, _ = spatial.KDTree(xy).query(xy, k=[2])
        return float(np.clip(1.7 + 0.36 * np.median(gaps), 2.2, 10))

    def key(self, n_unplaced: int) -> str:
        """Return the sentences that explain the marks."""
        sentences = ["Larger nodes have more links."]
        if self.has_faint_links:
            sentences.append("Links of low weight are faint.")
        if self.is_chosen.any():
            marks = dict.fromkeys(
                "★" if self.is_promoted(layer) else "✖" for layer in self.net.layers
            )
            count = phrases.counted(int(self.is_chosen.sum()), "chosen node")
            sentences.append(f"{' or '.join(marks)} marks the {count}.")
        if n_unplaced:
            sentences.append(f"Below the map: {phrases.counted(n_unplaced, 'node')} with no place.")
        return text.label(" ".join(sentences), text.characters_in(self.width, canvas.NOTE_SIZE - 1))


def _fitted(xy: Floats, width: float, tallest: float) -> tuple[Floats, float]:
    """Return centred positions in pixels, as large as a frame allows, and the height they need."""
    spans = np.maximum(np.ptp(xy, axis=0), 1e-9)
    scale = (np.array([width, tallest]) - 2 * _PADDING) / spans
    return xy * scale.min(), max(spans[1] * scale.min() + 2 * _PADDING, 0.3 * tallest)


def _side_by_side(drawing: _Drawing, xy: Floats) -> float:
    """Draw a panel for each layer, and return the height."""
    layers = drawing.net.layers
    n_columns = canvas.column_count(len(layers), drawing.width, narrowest=240)
    width = drawing.width / n_columns
    points, height = _fitted(xy, width - 8, tallest=min(width, 560))
    titles = drawing.titles(width - 12)
    headroom = canvas.tallest(titles) + 6
    for number, (layer, title) in enumerate(zip(layers, titles, strict=True)):
        row, column = divmod(number, n_columns)
        corner = np.array([column * width, -(row + 1) * (headroom + height)])
        frame = np.array([width - 8, height])
        own = points + corner + frame / 2
        drawing.add_layer(layer, own)
        # The chosen are named in one order throughout, so that each panel has the same names.
        degrees = drawing.degrees if drawing.is_chosen.any() else layer.degrees()
        drawing.add_names(own, degrees, corner, frame)
        drawing.add_title(title, corner[0], corner[1] + height, anchor="bottom")
    return math.ceil(len(layers) / n_columns) * (headroom + height)


def _stack(drawing: _Drawing, xy: Floats) -> float:
    """Draw the layers as planes above each other, seen at a slant, and return the height."""
    theme, layers = drawing.style.theme, drawing.net.layers
    longest_name = text.widest(drawing.layer_names, canvas.TITLE_SIZE) + 10
    left = float(np.clip(longest_name, 70, 0.22 * drawing.width))

    # A plane is a rectangle around the nodes. Its far side moves right, and its depth shrinks.
    half_width, half_depth = np.maximum(np.abs(xy).max(axis=0), 0.6) + 0.06
    scale = (drawing.width - left) / (2 * half_width + 2 * _PLANE_SLANT * half_depth)
    squash = np.clip(_STACK_HEIGHT / (len(layers) * 2 * half_depth * scale), *_PLANE_SQUASH)
    projection = scale * np.array([[1, 0], [_PLANE_SLANT, squash]])
    outline = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]) * [half_width, half_depth]
    outline = outline @ projection
    frame = np.ptp(outline, axis=0)
    pitch = frame[1] + 12
    middles = [np.array([left + frame[0] / 2, -(row + 0.5) * pitch]) for row in range(len(layers))]

    edge = {"color": faded(theme.muted, 0.45), "width": 1}
    for middle in middles:
        plane = (outline + middle)[None]
        drawing.traces.append(
            strokes.path(plane, line=edge, fill="toself", fillcolor=faded(theme.muted, 0.06))
        )
    # Lines through all the planes show that they hold the same nodes.
    degrees = drawing.degrees
    is_joined = drawing.is_chosen if drawing.is_chosen.any() else degrees == degrees.max()
    joined = np.lexsort((-degrees, ~is_joined))[: min(_MOST_PLUMB_LINES, is_joined.sum())]
    points = xy @ projection
    plumb_lines = np.stack([points[joined] + middles[0], points[joined] + middles[-1]], axis=1)
    dotted = {"color": faded(theme.ink, 0.5), "width": 1, "dash": "dot"}
    drawing.traces.append(strokes.path(plumb_lines, line=dotted))

    for layer, middle, title in zip(layers, middles, drawing.titles(left), strict=True):
        drawing.add_layer(layer, points + middle)
        drawing.add_title(title, 0, middle[1], anchor="middle")
    drawing.add_names(points + middles[0], degrees, middles[0] - frame / 2, frame)
    return float(len(layers) * pitch)


def _map(drawing: _Drawing, xy: Floats) -> float:
    """Draw all layers on top of each other, and return the height."""
    style, layers = drawing.style, drawing.net.layers
    points, height = _fitted(xy, drawing.width, tallest=0.85 * drawing.width)
    corner, frame = np.array([0, -height]), np.array([drawing.width, height])
    points = points + corner + frame / 2

    inks = [strokes.link_ink(layer, points).sum() for layer in layers]
    drawn: Counter[str | None] = Counter()
    for number, (layer, name) in enumerate(zip(layers, drawing.layer_names, strict=True)):
        goal = drawing.goals.get(layer.name)
        shades = style.theme.goal_shades(goal)
        colour, dash = shades[drawn[goal] % len(shades)], _MAP_DASHES[number % len(_MAP_DASHES)]
        drawn[goal] += 1
        drawing.add_links(layer, points, strokes.Pen(colour, dash, sum(inks) - inks[number]))
        entry = text.label(name, text.characters_in(drawing.width - 130, LABEL_SIZE), 1)
        if goal:
            entry += " " + canvas.goal_tag(goal, style)
        line = {"color": colour, "dash": dash, "width": 2.2}
        drawing.traces.append(canvas.legend_entry(entry, line=line))
        drawing.legend.append(entry)

    are_seeds = any(map(drawing.is_promoted, layers))
    drawing.add_nodes(points, drawing.degrees, style.theme.muted, are_seeds=are_seeds)
    drawing.add_names(points, drawing.degrees, corner, frame)
    return height
