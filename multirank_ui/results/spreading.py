"""The `Spread` that some settings describe."""

from dataclasses import replace

import numpy as np

from multirank_core import Multiplex, Spread
from multirank_core._support.cache import SHARED
from multirank_core.removal.spreading.calibration import mean_size
from multirank_core.removal.spreading.transmission import Draws
from multirank_ui.settings import Settings

_USUAL_SHARE = 0.25
# Of the way from the first cases to the most. A message that takes off does so from any nodes.
_OUTBREAK_WAY, _MESSAGE_WAY = 0.5, 0.1


def reach_field(settings: Settings, net: Multiplex, *, as_message: bool) -> str:
    """The setting that says how far it gets. Beside an outbreak, a message has its own."""
    return "message_reach" if as_message and settings.sides(net.layer_names)[0] else "untreated"


def spread_for(
    settings: Settings, net: Multiplex, layers: tuple[str, ...], *, as_message: bool
) -> Spread:
    sure = Spread(
        transmission=1.0,
        weights="contacts" if settings.weights == "contacts" else None,
        sources=() if as_message else settings.sources,
        directed=settings.arcs == "one_way",
    )
    if settings.chances == "weights":
        return replace(sure, transmission=None, weights="chances")
    if settings.chances == "transmission":
        return replace(sure, transmission=settings.transmission)
    if (share := getattr(settings, reach_field(settings, net, as_message=as_message))) is None:
        key = "usual reach", net.digest, layers, sure, as_message
        share = SHARED.get(key, lambda: _usual_reach(sure, net, layers, as_message))
    return replace(sure, transmission=None, untreated=share)


def _usual_reach(sure: Spread, net: Multiplex, layers: tuple[str, ...], as_message: bool) -> float:
    """A share that these layers allow, at which it neither always dies out nor reaches all."""
    contacts = sure.contacts([x for x in net.layers if x.name in layers])
    sources = np.unique(net.indices_of(sure.sources))
    low, high = (
        max(1, len(sources)) / net.n_nodes,
        mean_size(contacts, sources, Draws(0)) / net.n_nodes,
    )
    if not as_message and 2 * low <= _USUAL_SHARE <= 0.8 * high:
        return _USUAL_SHARE
    exact = low + (_MESSAGE_WAY if as_message else _OUTBREAK_WAY) * (high - low)
    return next((x for x in (round(exact, 2), round(exact, 4)) if low < x < high), exact)
