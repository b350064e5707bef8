"""What a picture shows, apart from the nodes that are chosen."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from multirank_core import Multiplex, plot
from multirank_core.multiplex import Layer
from multirank_core.toolkit import SHARED, Floats, checks

VIEWS = ("map", "stack", "side")

# The browser holds a network up to this size. Of a larger one it gets only the components' sizes.
MOST_NODES = 5000
MOST_EDGES = 100_000
_FITS_HOWEVER_DENSE = 300  # nodes
_MOST_LINKS_DRAWN = 50_000
_MOST_EDGES_LAID_OUT = 200_000

COMPONENT_OUTCOMES = ("largest", "pairs", "joined", "mutual")
COUNTED_OUTCOMES = (*COMPONENT_OUTCOMES, "weight")  # any other needs `readings`


def fits_in_browser(net: Multiplex) -> bool:
    """Return whether the browser can hold every node and edge."""
    if net.n_nodes <= _FITS_HOWEVER_DENSE:
        return True
    return net.n_nodes <= MOST_NODES and net.n_edges <= MOST_EDGES


@dataclass(frozen=True)
class Meter:
    """The layers of one goal, and what is counted in them.

    Attributes:
        layers: Their names.
        goal: "destroy", "keep" or "promote", which sets their colour.
        verb: The aim's word for the goal, such as "reduce" or "spare".
        outcome: The library's name for what is counted, such as "weight".
        title: The words for that, such as "Weight left".
        together: Whether the layers share one figure, which is then shown once for them all.
    """

    layers: Sequence[str]
    goal: str
    verb: str
    outcome: str
    title: str
    together: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "layers", checks.one_or_many(self.layers))
        checks.choice("goal", self.goal, ("destroy", "keep", "promote"))


@dataclass(frozen=True)
class Look:
    """How a chosen node is drawn.

    Attributes:
        mark: "cross" or "shield" for a node whose links go, or "star" for one whose links stay.
            In a layer with a meter the outcome decides instead: only a message keeps them.
        word: For the legend and tooltips, such as "vaccinated".
    """

    mark: str
    word: str

    def __post_init__(self) -> None:
        checks.choice("mark", self.mark, ("cross", "shield", "star"))


REMOVED = Look("cross", "removed")


@dataclass(frozen=True)
class Gauge:
    """One figure on show: that of a single layer, or of the layers that share one."""

    meter: Meter
    rows: tuple[int, ...]  # among the scene's layers


@dataclass(frozen=True, eq=False)
class Scene:
    """A network, and how to draw it.

    Attributes:
        net: The whole network. A node has the same position whichever layers are shown.
        meters: The goals. Only their layers are shown; with none, every layer is drawn plainly.
        look: How a chosen node is drawn.
        links: Whether to draw links where the size allows. If not, each component is a disc.
        xy: An (N, 2) array of positions with y upwards, in place of the computed ones.
        unseen: Edges to draw dashed, each as the names of a layer and two nodes.
    """

    net: Multiplex
    meters: Sequence[Meter] = ()
    look: Look = REMOVED
    links: bool = True
    xy: Floats | None = None
    unseen: Sequence[tuple[str, str, str]] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "meters", tuple(meter for meter in self.meters if meter.layers))
        object.__setattr__(self, "unseen", tuple(map(tuple, self.unseen)))
        for meter in self.meters:
            for name in meter.layers:
                self.net.layer(name)  # refuses an unknown name

    @cached_property
    def key(self) -> Hashable:
        """A value that equal scenes, and only they, share."""
        xy = None if self.xy is None else np.asarray(self.xy, float).tobytes()
        return self.net.digest, self.meters, self.look, self.links, xy, self.unseen

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        """The layers on show, in the network's order."""
        if not self.meters:
            return tuple(self.net.layers)
        names = {name for meter in self.meters for name in meter.layers}
        return tuple(layer for layer in self.net.layers if layer.name in names)

    @cached_property
    def gauges(self) -> tuple[Gauge, ...]:
        """The figures on show, meter by meter."""
        gauges: list[Gauge] = []
        for meter in self.meters:
            rows = [row for row, layer in enumerate(self.layers) if layer.name in meter.layers]
            if meter.together:
                gauges.append(Gauge(meter, tuple(rows)))
            else:
                gauges.extend(Gauge(meter, (row,)) for row in rows)
        return tuple(gauges)

    @cached_property
    def fits_in_browser(self) -> bool:
        """Whether the browser can hold every node and edge of the layers on show."""
        return fits_in_browser(self.net.with_layers(self.layers))

    @property
    def needs_readings(self) -> bool:
        """Whether a meter counts something that only the library can work out."""
        return any(meter.outcome not in COUNTED_OUTCOMES for meter in self.meters)

    def gauge_of(self, row: int) -> Gauge | None:
        """Return the gauge that one of the layers on show belongs to."""
        return next((gauge for gauge in self.gauges if row in gauge.rows), None)

    def loses_links(self, row: int) -> bool:
        """Return whether a chosen node loses its links in one of the layers on show."""
        gauge = self.gauge_of(row)
        if gauge is None:
            return self.look.mark != "star"
        return gauge.meter.outcome != "message"

    def positions(self) -> plot.Positions | None:
        """Return where the nodes lie, or None if components are drawn as discs instead."""
        if self.xy is not None:
            return plot.Positions(np.asarray(self.xy, float), is_map=False)
        if not self.links or not self._has_few_enough_edges():
            return None
        return SHARED.get(("positions", self.net.digest), lambda: plot.positions(self.net))

    def _has_few_enough_edges(self) -> bool:
        if self.net.n_nodes <= _FITS_HOWEVER_DENSE:
            return True
        shown = sum(len(layer.edges) for layer in self.layers)
        if not self.fits_in_browser or shown > _MOST_LINKS_DRAWN:
            return False
        # A layout rests on the hidden layers too.
        return self.net.n_edges <= _MOST_EDGES_LAID_OUT or plot.has_coordinates(self.net)
