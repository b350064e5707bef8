"""The `Spread` that some settings describe. The aims in which something spreads share this."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from multirank_core import Goals, Multiplex, Spread
from multirank_core.errors import UndefinedError
from multirank_core.removal import untreated_range
from multirank_core.toolkit import SHARED

if TYPE_CHECKING:
    from multirank_ui.workspace.settings import Settings

SETTINGS = ("chances", "sources", "weights", "arcs")

_USUAL_SHARE = 0.25
# How far from the first cases towards everyone a spread gets by default. A message is given less,
# since one that takes off does so from any nodes, and then the choice would not matter.
_OUTBREAK_WAY = 0.5
_MESSAGE_WAY = 0.1


def outcome_keywords(settings: "Settings", goals: Goals, net: Multiplex) -> dict[str, Any]:
    """Return the library's `outcome` for a disease, a message or both."""
    by_layer: dict[str, Spread] = {}
    for layers, is_message in ((goals.destroy, False), (goals.promote, True)):
        if layers:
            by_layer |= dict.fromkeys(layers, spread_in(settings, net, layers, is_message))
    if not by_layer:
        raise UndefinedError("Choose at least one layer for it to spread through.")
    first, *others = by_layer.values()
    return {"outcome": first if all(other == first for other in others) else by_layer}


def reach_setting(is_message: bool) -> str:
    """Return the name of the setting that says how far a disease or a message gets."""
    return "message_reach" if is_message else "untreated"


def spread_in(
    settings: "Settings", net: Multiplex, layers: tuple[str, ...], is_message: bool
) -> Spread:
    """Return the disease or the message that crosses these layers."""
    certain = Spread(
        transmission=1.0,
        weights="contacts" if settings.weights == "contacts" else None,
        sources=() if is_message else settings.sources,
        directed=settings.arcs == "one_way",
    )
    if settings.chances == "weights":
        return replace(certain, transmission=None, weights="chances")
    if settings.chances == "transmission":
        return replace(certain, transmission=settings.transmission)
    share = getattr(settings, reach_setting(is_message))
    if share is None:
        key = "usual reach", net.digest, layers, certain, is_message
        share = SHARED.get(key, lambda: _usual_reach(certain, net, layers, is_message))
    return replace(certain, transmission=None, untreated=share)


def _usual_reach(
    certain: Spread, net: Multiplex, layers: tuple[str, ...], is_message: bool
) -> float:
    """Return a share that these layers allow, at which it neither dies out nor reaches all."""
    least, most = untreated_range(certain, net, layers)
    if not is_message and 2 * least <= _USUAL_SHARE <= 0.8 * most:
        return _USUAL_SHARE
    exact = least + (_MESSAGE_WAY if is_message else _OUTBREAK_WAY) * (most - least)
    for digits in (2, 4):
        if least < round(exact, digits) < most:
            return round(exact, digits)
    return exact
