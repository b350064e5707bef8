"""Something that spreads: its settings, the chance that each edge transmits, and its size."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.cache import SHARED
from multirank_core.errors import InputError
from multirank_core.multiplex import Multiplex
from multirank_core.multiplex.layer import Layer
from multirank_core.removal import components
from multirank_core.removal.outcomes import SPREAD
from multirank_core.removal.transmission import Contacts, Draws, hazards_of

_ROUGH_SHARE, _HALVINGS, _NUDGE = 40, 13, 0.15  # for finding the chance behind `untreated`
# Merging large layers takes a second, and one question asks for it many times.
_MERGED: "WeakKeyDictionary[Layer, dict[Any, Contacts]]" = WeakKeyDictionary()


@dataclass(frozen=True, repr=False)
class Spread:
    """A disease or a message that spreads by chance. It is accepted wherever `outcome` is.

    It is an independent cascade, whose size is also an SIR epidemic's final size: the expected
    number of nodes reached, with the first cases counted. It crosses between the layers of one
    goal, which so share one figure. Given alone, it applies to the layers to destroy and to
    promote, and the layers to keep are judged by "largest".

    Args:
        transmission: The chance that one contact transmits; or a mapping by layer. An edge of
            weight n transmits with the chance 1 - (1 - transmission)ⁿ.
        untreated: In place of that, the share of all nodes that it reaches on the recorded edges
            if nothing is done. Each goal's chance is then found by simulation.
        weights: "contacts" if a weight counts contacts, "chances" if it is itself the chance, or
            None to ignore weights.
        sources: The known first cases, by name or index, which cannot be removed. By default it
            starts at one of the N nodes at random; in a promoted layer, always at the seeds.
        directed: Whether an arc transmits only in its direction. If not, the two arcs of a pair
            add their contacts.

    Raises:
        InputError: Not exactly one of `transmission`, `untreated` and `weights="chances"` is
            given, or a number is out of range.

    Example:
        >>> import multirank_core as mr
        >>> ward, goals = mr.load_example("synthetic_ward"), mr.Goals(["care", "social"])
        >>> plan = mr.evaluate_removal(ward, goals, [], outcome=Spread(untreated=0.2))
        >>> round(plan.sizes["care"] / ward.n_nodes, 1)
        0.2
    """

    transmission: float | Mapping[str, float] | None = None
    untreated: float | None = None
    weights: str | None = "contacts"
    sources: Iterable[str | int] = ()
    directed: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "sources", checks.one_or_many(self.sources))
        if self.weights is not None:
            checks.choice("meaning of weights", self.weights, ("contacts", "chances"))
        if not isinstance(self.directed, bool | np.bool_):
            raise InputError(f"directed must be True or False, not {phrases.quote(self.directed)}.")
        given = [
            self.transmission is not None,
            self.untreated is not None,
            self.weights == "chances",
        ]
        if sum(given) != 1:
            raise InputError(
                "A Spread needs exactly one way to know its chances: transmission=0.01 for the "
                "chance per contact, untreated=0.25 for how far it would get, or weights='chances'."
            )
        if self.untreated is not None:
            checks.number("The share reached untreated", self.untreated)
        elif isinstance(self.transmission, Mapping):
            own = {x: checks.number("The transmission", y) for x, y in self.transmission.items()}
            object.__setattr__(self, "transmission", own)
        elif self.transmission is not None:
            checks.number("The transmission", self.transmission)

    def __repr__(self) -> str:
        given = ((x, getattr(self, x.name)) for x in fields(self))
        return f"Spread({', '.join(f'{x.name}={y!r}' for x, y in given if y != x.default)})"

    def __hash__(self) -> int:
        return hash((self.untreated, self.weights, self.directed))

    def chance_in(self, layer: str) -> float:
        """Per contact. `untreated` must have been settled."""
        if not isinstance(self.transmission, Mapping):
            return 1.0 if self.transmission is None else self.transmission
        if layer not in self.transmission:
            raise InputError(
                f"The Spread has no transmission for {phrases.quote(layer)}. Add that layer to "
                "the mapping, or give one chance for all layers."
            )
        return self.transmission[layer]

    def contacts_by_layer(
        self, layers: Sequence[Layer], sources: Sequence[int] = ()
    ) -> list[Contacts]:
        """For the layers that it crosses. `sources` are indices, and bear only on `untreated`."""
        settled = self.settled(layers, sources)
        return [settled.contacts([layer]) for layer in layers]

    def contacts(self, layers: Sequence[Layer]) -> Contacts:
        """One graph for all these layers: a pair transmits if it does in any of them."""
        known, key = _MERGED.setdefault(layers[0], {}), (self, *layers[1:])
        if (found := known.get(key)) is None:
            if len(known) > 3:
                known.clear()
            found = known[key] = self._merged(layers)
        return found

    def _merged(self, layers: Sequence[Layer]) -> Contacts:
        n, directed = layers[0].n_nodes, self.directed and any(x.directed for x in layers)
        parts = [(x.edges, self._hazards(x)) for x in layers]
        if directed:
            parts += [
                (e[:, ::-1], h) for x, (e, h) in zip(layers, parts, strict=True) if not x.directed
            ]
        edges, hazards = map(np.concatenate, zip(*parts, strict=True))
        if len(parts) > 1 or layers[0].directed != directed:
            merged = Layer.from_pairs("", n, edges[:, 0], edges[:, 1], hazards, directed=directed)
            edges, hazards = merged.edges, merged.edge_weights()
        name = " ".join(sorted(x.name for x in layers))
        return Contacts(name, n, edges, -np.expm1(-hazards), directed)

    def _hazards(self, layer: Layer) -> Floats:
        amounts = np.ones(len(layer.edges)) if self.weights is None else counts_of(layer)
        if self.weights != "chances":
            chance = self.chance_in(layer.name)
            return hazards_of(chance) * (amounts if chance < 1 else amounts > 0)
        if layer.log:  # each row is a contact of its own
            amounts = layer.rows()[1].clip(0)
        if amounts.max(initial=0) > 1:
            raise InputError(
                f"{phrases.quote(layer.name)} has a weight of {amounts.max():g}, and a chance "
                "cannot pass 1. Repeated rows with no times add up. If the weights count contacts, "
                "give a transmission instead."
            )
        if layer.log:
            return np.asarray(
                np.bincount(layer.log.edge, hazards_of(amounts), len(layer.edges)), float
            )
        return hazards_of(amounts)

    def settled(self, layers: Sequence[Layer], sources: Sequence[int] = ()) -> "Spread":
        """With the chance that `untreated` implies in these layers."""
        if self.untreated is None:
            return self
        n, first = layers[0].n_nodes, np.array(sources, np.int64)
        sure = replace(self, untreated=None, transmission=1.0)
        least, most = max(len(first), 1), mean_size(sure.contacts(layers), first, Draws(0))
        if not least * (1 - 1e-9) <= self.untreated * n <= most * (1 + 1e-9):
            raise InputError(
                f"It cannot reach {100 * self.untreated:.3g}% of the nodes untreated. In "
                f"{phrases.listing(x.name for x in layers)} it reaches from "
                f"{100 * least / n:.3g}% (the first cases) to {100 * most / n:.3g}% (if every "
                "contact transmits). Choose a share between those, or more layers."
            )
        found = replace(sure, transmission=0.5).scaled_to(self.untreated * n, layers, first)
        return replace(sure, transmission=found.chance_in(layers[0].name))

    def scaled_to(self, size: float, layers: Sequence[Layer], sources: Ints) -> "Spread":
        """With all hazards scaled alike, so that it comes as near to `size` as it can.

        Rough simulations find the scale by bisection, and one full simulation corrects it. The
        seed is fixed, so that the same data always imply the same chance.
        """
        hazards = {x.name: float(hazards_of(self.chance_in(x.name))) for x in layers}

        def scaled(log_scale: float) -> Spread:
            chances = {x: -math.expm1(-y * math.exp(log_scale)) for x, y in hazards.items()}
            return replace(self, transmission={x: float(f"{y:.4g}") for x, y in chances.items()})

        def excess(log_scale: float, calls: int = _ROUGH_SHARE) -> float:
            contacts = scaled(log_scale)._merged(layers)
            return mean_size(contacts, sources, Draws(0, (calls,), calls)) - size

        low, high = -30.0, 14.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if excess(middle) < 0 else (low, middle)
        slope = (excess(high + _NUDGE) - excess(high - _NUDGE)) / (2 * _NUDGE)
        step = excess(high, 1) / slope if slope > 0 else 0.0
        return scaled(high - float(np.clip(step, -3 * _NUDGE, 3 * _NUDGE)))


def counts_of(layer: Layer) -> Floats:
    """Its weights, where they must be amounts of something."""
    if (lowest := layer.edge_weights().min(initial=0)) < 0:
        raise InputError(
            f"{phrases.quote(layer.name)} has a weight of {lowest:g}, and an amount of contact or "
            "activity cannot be negative. Keep only its positive edges, or ignore its weights."
        )
    return layer.edge_weights()


def mean_size(contacts: Contacts, sources: Ints, draws: Draws) -> float:
    """The expected number reached, if no node is removed."""
    if contacts.directed or len(sources):
        parts = [
            (len(x.nodes), x.n_cascades) for x in draws.cascades(contacts, sources, with_arcs=False)
        ]
        return float(np.divide(*np.sum(parts, axis=0)))
    everyone, worths = np.ones(contacts.n_nodes, np.int32), SPREAD.worths(contacts.n_nodes)
    each = draws.transmitting(contacts)
    return float(np.mean([components.sums_among(edges, everyone, 1, worths) for edges in each]))


def untreated_range(spread: Spread, net: Multiplex, names: Sequence[str]) -> tuple[float, float]:
    """Return the least and the most that `untreated` can be, for this spread in the named layers.

    Those are the share of the first cases, and the share reached if every contact transmits.
    """
    layers = [layer for layer in net.layers if layer.name in names]
    sources = np.unique(net.indices_of(spread.sources))
    weights = None if spread.weights is None else "contacts"
    sure = Spread(transmission=1.0, weights=weights, directed=spread.directed)
    most = mean_size(sure.contacts(layers), sources, Draws(0))
    return max(1, len(sources)) / net.n_nodes, most / net.n_nodes


def reach_from_random_nodes(spread: Spread, net: Multiplex, count: int, seed: int = 0) -> float:
    """Return the expected number reached through all layers from `count` random first cases.

    A node is reached if a cascade that runs backwards from it meets any of the first cases.
    """

    def backward_sizes() -> Ints:
        backwards = spread.settled(net.layers).contacts(net.layers).backwards
        parts = Draws(seed).cascades(backwards, np.zeros(0, np.int64), with_arcs=False)
        return np.concatenate([np.diff(part.first) for part in parts])

    sizes = SHARED.get(("backward cascades", net.digest, spread, seed), backward_sizes)
    meets_none = np.cumprod(np.maximum(0, 1 - count / np.arange(net.n_nodes, 0, -1)))
    return net.n_nodes * float(1 - meets_none[sizes - 1].mean())
