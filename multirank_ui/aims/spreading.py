"""The `Spread` that some settings describe. The aims in which something spreads share this."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from multirank_core import Goals, Multiplex, Spread
from multirank_core.errors import UndefinedError
from multirank_core.removal import untreated_range
from multirank_core.toolkit import SHARED

if TYPE_CHECKING:
    from multirank_ui.workspace.settings import Settings

SETTINGS = ("importance", "large", "chances", "sources", "weights", "arcs")
NUMBERS = ("r0", "untreated", "transmission", "message_reach", "efficacy")
GUESSED_EFFICACY = 0.8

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
    if goals.destroy and goals.promote:
        return {"outcome": by_layer}
    return {"outcome": next(iter(by_layer.values()))}


def counting_only(
    outcome: Spread | dict[str, Spread], layers: tuple[str, ...], importance: str | list[str]
) -> Spread | dict[str, Spread]:
    """Return the library's `outcome`, with an importance for what spreads in these layers."""
    if isinstance(outcome, Spread):
        return replace(outcome, importance=importance)
    return outcome | {name: replace(outcome[name], importance=importance) for name in layers}


def efficacy(settings: "Settings") -> float:
    """Return the chance that a chosen node is immune."""
    return GUESSED_EFFICACY if settings.efficacy is None else settings.efficacy


def spread_in(
    settings: "Settings", net: Multiplex, layers: tuple[str, ...], is_message: bool
) -> Spread:
    """Return the disease or the message that crosses these layers."""
    spread = _with_chances(settings, net, layers, is_message)
    return spread if is_message else replace(spread, efficacy=efficacy(settings))


def _with_chances(
    settings: "Settings", net: Multiplex, layers: tuple[str, ...], is_message: bool
) -> Spread:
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
    if settings.chances == "r0" and not is_message:
        return replace(certain, transmission=None, r0=settings.r0)
    share = settings.message_reach if is_message else settings.untreated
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
