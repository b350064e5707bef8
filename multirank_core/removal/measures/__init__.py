"""From a user's `outcome` to the measures that cover the layers, and their values by layer."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core._support.cache import SHARED
from multirank_core.errors import InputError
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.components import SETS_AT_ONCE
from multirank_core.removal.measures.kinds import Measure, Reached, Seeded, WeightLeft
from multirank_core.removal.outcomes import LARGEST, MESSAGE, OUTCOMES, SPREAD, WEIGHT, Outcome
from multirank_core.removal.spread import Spread, counts_of
from multirank_core.removal.transmission import Draws

__all__ = ["Measure"]

OutcomeChoice = str | Spread | Mapping[str, str | Spread]
PerLayer = float | Mapping[str, float]


def chosen_measures(
    network: Callable[[], Multiplex],
    layer_names: Sequence[str],
    goals: Goals,
    outcome: OutcomeChoice,
    transmission: PerLayer | None,
) -> tuple[Measure, ...]:
    """The measures that cover the layers with a goal. Only some outcomes call for the `network`."""
    names = goals.layers_with_goal(layer_names)
    if isinstance(outcome, str) and outcome in (SPREAD.name, MESSAGE.name):
        raise InputError("Give a spread as outcome=Spread(...), such as Spread(untreated=0.25).")
    if isinstance(outcome, Spread):
        if not goals.destroy and not goals.promote:
            raise InputError(
                "A Spread applies to layers to destroy or to promote, and there are none. To "
                "judge a kept layer by it, give the outcome as a mapping by layer."
            )
        outcome = dict.fromkeys(goals.destroy + goals.promote, outcome)
    chosen = {
        name: given
        if isinstance(given, Spread)
        else OUTCOMES[checks.choice("outcome", given, OUTCOMES)]
        for name, given in for_each_layer(outcome, layer_names, LARGEST.name).items()
    }
    chances = for_each_layer(transmission, layer_names, None)
    if transmission is not None and not any(
        isinstance(x, Outcome) and x.average for x in chosen.values()
    ):
        raise InputError(
            "A transmission has a meaning only for outbreaks. Leave it out, or choose the "
            "outcome 'outbreak'. A Spread takes its own, as Spread(transmission=0.01)."
        )
    found: list[Measure] = []
    for row, name in enumerate(names):
        own, destroyed = chosen[name], name in goals.destroy
        alike = [chosen[x] == own and (x in goals.destroy) == destroyed for x in names]
        joined = isinstance(own, Spread) or own.joins_layers
        rows = tuple(np.flatnonzero(alike).tolist()) if joined else (row,)
        if rows[0] < row:
            continue
        if isinstance(own, Spread):
            found.append(_spreading(network(), goals, own, rows))
        elif name in goals.promote:
            raise InputError(
                f"To promote {phrases.quote(name)}, say how the message spreads: give an outcome "
                "such as Spread(transmission=0.1) or Spread(untreated=0.1)."
            )
        elif own is WEIGHT:
            counts_of(network().layer(name))
            found.append(WeightLeft(own, rows, destroyed))
        elif own.average and chances[name] is None:
            raise InputError(
                f"An outbreak in {phrases.quote(name)} needs the chance that an edge "
                "transmits. Give one, such as transmission=0.2."
            )
        else:
            chance = checks.number("The transmission", chances[name]) if own.average else 1.0
            found.append(Measure(own, rows, destroyed, chance))
    return tuple(found)


def _spreading(net: Multiplex, goals: Goals, given: Spread, rows: tuple[int, ...]) -> Measure:
    names = [goals.layers_with_goal(net.layer_names)[row] for row in rows]
    layers, promoted = list(map(net.layer, names)), names[0] in goals.promote
    for_each_layer(given.transmission, net.layer_names, None)  # refuses an unknown layer
    sources = tuple(np.unique(net.indices_of(given.sources)).tolist())
    if sources and promoted and not goals.destroy:
        raise InputError(
            "A message starts at the chosen nodes, so `sources` has no meaning here. To make some "
            "nodes seeds in any case, give them as `force`."
        )
    sources = () if promoted else sources
    key = net.digest, tuple(names), given, sources
    spread = SHARED.get(key, lambda: given.settled(layers, sources))
    along_arcs = spread.contacts(layers).directed or sources
    kind = Seeded if promoted else Reached if along_arcs else Measure
    outcome = MESSAGE if promoted else SPREAD
    return kind(outcome, rows, names[0] in goals.destroy, spread=spread, sources=sources)


def sources_of(measures: Sequence[Measure]) -> list[int]:
    return sorted({node for measure in measures for node in measure.sources})


def outcome_notes(net: Multiplex, goals: Goals, measures: Sequence[Measure]) -> list[str]:
    """Where the outcome may not mean what its user thinks."""
    layers = list(map(net.layer, goals.layers_with_goal(net.layer_names)))
    uniform = (x for x in measures if x.outcome.average and not x.spread)
    names = [layer.name for x in uniform for layer in x.own(layers) if layer.directed]
    note = (
        f"The outcome 'outbreak' lets an edge transmit both ways, though {phrases.listing(names)} "
        "has directions. To follow the arcs, use a Spread."
    )
    sources = [node for x in measures if x.spread for node in x.spread.sources]
    notes = [note] * bool(names) + net.index_notes(sources)
    for destroyed in (True, False):
        spreads = [x for x in measures if x.spread and x.destroyed == destroyed]
        if len(spreads) > 1:
            apart = phrases.listing(layers[x.rows[0]].name for x in spreads)
            notes.append(
                f"{apart} have different Spreads, so nothing crosses between them. For one that "
                "does, give a single Spread, with its transmission as a mapping by layer."
            )
    by_chances = (x for x in measures if x.spread and x.spread.weights == "chances")
    if sure := [
        y.name for x in by_chances for y in x.own(layers) if y.weights is None and len(y.edges)
    ]:
        notes.append(
            f"Every weight in {phrases.listing(sure)} is 1, so as chances every edge is sure to "
            "transmit. If it has no weights, give a transmission instead."
        )
    return notes


def for_each_layer(given: object, layer_names: Sequence[str], default: object) -> dict[str, object]:
    """One value for all layers, or a mapping that may leave some to the default."""
    if not isinstance(given, Mapping):
        return dict.fromkeys(layer_names, given)
    for name in given:
        checks.choice("layer", name, layer_names)
    return {name: given.get(name, default) for name in layer_names}


def by_layer(measures: Sequence[Measure], values: Sequence[Any], axis: int = -1) -> Floats:
    """From a value for each measure to one for each layer, along a new axis."""
    rows = {row: value for x, value in zip(measures, values, strict=True) for row in x.rows}
    return np.stack([rows[row] for row in range(len(rows))], axis=axis)


def sizes_without(
    measures: Sequence[Measure], layers: Sequence[Layer], removed: Flags, draws: Draws
) -> Floats:
    """(set, layer): every layer's outcome without each row of `removed`."""
    parts = []
    for first in range(0, len(removed), SETS_AT_ONCE):
        stay = ~removed[first : first + SETS_AT_ONCE]
        present = (stay << np.arange(len(stay), dtype=np.int32)[:, None]).sum(0, dtype=np.int32)
        values = [x.among(layers, present, len(stay), draws) for x in measures]
        parts.append(by_layer(measures, values))
    return np.concatenate(parts)
