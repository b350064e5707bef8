"""Notes on where an outcome may not mean what its user thinks."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from multirank_core._support import phrases
from multirank_core.errors import Advice
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.measures.contract import Measure
from multirank_core.removal.spread import Spread


def outcome_notes(net: Multiplex, goals: Goals, measures: Sequence[Measure]) -> list[str]:
    """Return a sentence or two for each such doubt."""
    layers = [net.layer(name) for name in goals.layers_with_goal(net.layer_names)]
    sources = [node for measure in measures if measure.spread for node in measure.spread.sources]
    audience = [
        node
        for measure in measures
        if measure.spread and isinstance(measure.spread.importance, tuple | dict)
        for node in measure.spread.importance
    ]
    return [
        *_ignored_directions(layers, measures),
        *net.index_notes(sources + audience),
        *_separate_spreads(layers, measures),
        *_sure_chances(layers, measures),
    ]


def unused_notes(option: str, given: object, used: Collection[str], reason: str) -> list[str]:
    """Return a note if an option is given by layer, for layers in which it is not used."""
    names = [name for name in given if name not in used] if isinstance(given, Mapping) else []
    if not names:
        return []
    cause = f"The value of {option!r} for {phrases.listing(names)} has no effect: {reason}."
    return [Advice(cause, "Check the goals, or leave it out.", option=option, layers=names)]


def unused_outcome_notes(
    measures: Sequence[Measure], names: Sequence[str], outcome: object, transmission: object
) -> list[str]:
    """Return notes on an outcome or a transmission that is given for a layer that cannot use it."""
    crossed: dict[Spread | None, list[str]] = {None: []}  # None stands for the outcome "outbreak"
    for measure in measures:
        if measure.outcome.average:
            spread = measure.spread and measure.spread.with_sure_vaccine()
            crossed.setdefault(spread, []).extend(names[row] for row in measure.rows)
    notes = unused_notes("outcome", outcome, names, "it has no goal")
    for spread, layers in crossed.items():
        given = spread.transmission if spread else transmission
        notes += unused_notes("transmission", given, layers, "this does not spread there")
    return notes


def _ignored_directions(layers: Sequence[Layer], measures: Sequence[Measure]) -> Iterator[str]:
    uniform = [measure for measure in measures if measure.outcome.average and not measure.spread]
    names = [layer.name for measure in uniform for layer in measure.own(layers) if layer.directed]
    if names:
        yield Advice(
            "The outcome 'outbreak' lets an edge transmit both ways, though "
            f"{phrases.listing(names)} has directions.",
            "To follow the arcs, use a Spread.",
            option="outcome",
            layers=names,
        )


def _separate_spreads(layers: Sequence[Layer], measures: Sequence[Measure]) -> Iterator[str]:
    for destroyed in (True, False):
        names = [
            measure.own(layers)[0].name
            for measure in measures
            if measure.spread and measure.destroyed == destroyed
        ]
        if len(names) > 1:
            yield (
                f"{phrases.listing(names)} have different Spreads, so nothing crosses between "
                "them. For one that does, give a single Spread, with its transmission as a mapping "
                "by layer."
            )


def _sure_chances(layers: Sequence[Layer], measures: Sequence[Measure]) -> Iterator[str]:
    names = [
        layer.name
        for measure in measures
        if measure.spread and measure.spread.weights == "chances"
        for layer in measure.own(layers)
        if layer.weights is None and len(layer.edges)
    ]
    if names:
        yield Advice(
            f"Every weight in {phrases.listing(names)} is 1, so as chances every edge is sure to "
            "transmit.",
            "If it has no weights, give a transmission instead.",
            option="weights",
            layers=names,
        )
