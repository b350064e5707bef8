"""Something that spreads: its settings, and the chance that each edge transmits."""

import math
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core._support.cache import SHARED
from multirank_core.errors import Advice, InputError, MultirankWarning
from multirank_core.goals import Goals
from multirank_core.multiplex import Multiplex, require_network
from multirank_core.multiplex.layer import Layer
from multirank_core.removal.spreading.calibration import mean_size, strength_for
from multirank_core.removal.spreading.importance import Importance, as_plain_data
from multirank_core.removal.spreading.reproduction import Reproduction
from multirank_core.removal.spreading.transmission import NO_SOURCES, Contacts, Draws, hazards_of
from multirank_core.removal.tolerances import ROUNDING

# Merging large layers takes a second, and one question asks for it many times. So a few merged
# graphs are kept for as long as the first of their layers lives.
_MERGED: "WeakKeyDictionary[Layer, dict[Any, Contacts]]" = WeakKeyDictionary()
_MOST_MERGED = 4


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
        r0: In place of `transmission`, the mean number that a second case infects while nobody
            else is immune. The weights are taken as the contacts of one infectious period.
        efficacy: The chance that a chosen node is immune, drawn anew in each outbreak. Otherwise
            it is like any other node. This has no effect in kept or promoted layers.
        importance: Whose cases count: some nodes, a number by node, or the name of a numeric node
            attribute. Any other node counts 0. The outcome is then the expected sum of this over
            the nodes reached, while `r0` and `untreated` still count everyone.

    Raises:
        InputError: Not exactly one of `transmission`, `untreated`, `r0` and `weights="chances"`
            is given, or a number is out of range.

    Warns:
        MultirankWarning: `sources` is a mapping, whose values have no meaning.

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
    r0: float | None = None
    efficacy: float = 1.0
    importance: Importance | None = None

    def __post_init__(self) -> None:
        if isinstance(self.sources, Mapping):
            cause = "An outbreak starts at every one of the sources, so their values are ignored."
            remedy = "Give a list of the known first cases, or make a plan for each likely one."
            warnings.warn(Advice(cause, remedy, option="sources"), MultirankWarning, stacklevel=3)
        object.__setattr__(self, "sources", checks.one_or_many(self.sources))
        if self.weights is not None:
            checks.choice("meaning of weights", self.weights, ("contacts", "chances"))
        if not isinstance(self.directed, bool | np.bool_):
            raise InputError(f"directed must be True or False, not {phrases.quote(self.directed)}.")
        self._check_chances()
        checks.number("The efficacy", self.efficacy)
        object.__setattr__(self, "importance", as_plain_data(self.importance))

    def _check_chances(self) -> None:
        ways = [way is not None for way in (self.transmission, self.untreated, self.r0)]
        if sum([*ways, self.weights == "chances"]) != 1:
            raise InputError(
                "A Spread needs exactly one way to know its chances: transmission=0.01 for the "
                "chance per contact, untreated=0.25 for how far it would get, r0=3, or "
                "weights='chances'."
            )
        if self.untreated is not None:
            checks.number("The share reached untreated", self.untreated)
        elif self.r0 is not None:
            checks.number("R0", self.r0, 0, math.inf)
        elif isinstance(self.transmission, Mapping):
            by_layer = {
                name: checks.number("The transmission", chance)
                for name, chance in self.transmission.items()
            }
            object.__setattr__(self, "transmission", by_layer)
        elif self.transmission is not None:
            checks.number("The transmission", self.transmission)

    def __repr__(self) -> str:
        given = [
            f"{field.name}={getattr(self, field.name)!r}"
            for field in fields(self)
            if getattr(self, field.name) != field.default
        ]
        return f"Spread({', '.join(given)})"

    def __hash__(self) -> int:
        # The other fields may be mappings, which have no hash.
        return hash((self.untreated, self.r0, self.efficacy, self.weights, self.directed))

    def calibrate(self, net: Multiplex, layers: Iterable[str] | None = None) -> "Calibration":
        """Say how contagious it is in all three ways, whichever of them was given.

        Args:
            net: The network.
            layers: The layers that it spreads through. By default, all.

        Returns:
            A value with `transmission`, `r0` and `untreated`. The last is simulated unless it was
            given, and the first is None if the weights are the chances.

        Raises:
            InputError: A layer or a source is unknown, or these layers cannot give the `r0` or the
                `untreated` that was asked for.

        Example:
            >>> import multirank_core as mr
            >>> flu = Spread(r0=1.5).calibrate(mr.load_example("florentine"), ["marriage"])
            >>> round(flu.transmission, 2)
            0.64
        """
        require_network(net)
        goals = Goals(net.layer_names if layers is None else layers)
        names = goals.layers_with_goal(net.layer_names)
        sources = np.unique(net.indices_of(self.sources))
        settled = settled_in(self.with_sure_vaccine(), net, names, tuple(sources.tolist()))
        contacts = settled.contacts([net.layer(name) for name in names])
        untreated, r0 = self.untreated, self.r0
        if untreated is None:
            untreated = mean_size(contacts, sources, Draws(0)) / net.n_nodes
        if r0 is None:
            r0 = Reproduction(contacts).r0(contacts.chances)
        return Calibration(settled.transmission, r0, untreated)

    def with_sure_vaccine(self) -> "Spread":
        """Return it with an efficacy of 1."""
        return self if self.efficacy == 1 else replace(self, efficacy=1.0)

    def chance_in(self, layer: str) -> float:
        """Return the chance per contact in the named layer. The spread must be `settled`."""
        if not isinstance(self.transmission, Mapping):
            return 1.0 if self.transmission is None else self.transmission
        if layer not in self.transmission:
            raise InputError(
                f"The Spread has no transmission for {phrases.quote(layer)}. Add that layer to "
                "the mapping, or give one chance for all layers."
            )
        return self.transmission[layer]

    def contacts(self, layers: Sequence[Layer]) -> Contacts:
        """Return one graph for all these layers, in which a pair transmits if it does in any."""
        known, key = _MERGED.setdefault(layers[0], {}), (self, *layers[1:])
        found = known.get(key)
        if found is None:
            if len(known) >= _MOST_MERGED:
                known.clear()
            found = known[key] = self._merge(layers)
        return found

    def contacts_by_layer(
        self, layers: Sequence[Layer], sources: Sequence[int] = ()
    ) -> list[Contacts]:
        """Return a graph for each of the layers that it crosses, with its chance `settled`."""
        settled = self.settled(layers, sources)
        return [settled.contacts([layer]) for layer in layers]

    def _merge(self, layers: Sequence[Layer]) -> Contacts:
        merged = self._merge_amounts(layers, self._hazards)
        name = " ".join(sorted(layer.name for layer in layers))
        chances = -np.expm1(-merged.edge_weights())
        return Contacts(name, merged.n_nodes, merged.edges, chances, merged.directed, self.efficacy)

    def _merge_amounts(
        self, layers: Sequence[Layer], amounts_of: Callable[[Layer], Floats]
    ) -> Layer:
        """Return one layer, whose weights are the amounts on each pair summed over the layers."""
        n_nodes = layers[0].n_nodes
        directed = self.directed and any(layer.directed for layer in layers)
        parts = [(layer.edges, amounts_of(layer)) for layer in layers]
        if directed:  # an undirected edge then stands for two arcs
            parts += [
                (edges[:, ::-1], amounts)
                for layer, (edges, amounts) in zip(layers, parts, strict=True)
                if not layer.directed
            ]
        edges, amounts = map(np.concatenate, zip(*parts, strict=True))
        if len(parts) == 1 and layers[0].directed == directed:  # then no pair is repeated
            return Layer("", n_nodes, edges, amounts, directed)
        return Layer.from_pairs("", n_nodes, edges[:, 0], edges[:, 1], amounts, directed=directed)

    def _counts(self, layer: Layer) -> Floats:
        """Return the number of contacts on each edge of the layer."""
        return np.ones(len(layer.edges)) if self.weights is None else checked_amounts(layer)

    def _hazards(self, layer: Layer) -> Floats:
        """Return -log(1 - chance) for each edge of the layer."""
        if self.weights == "chances":
            return _hazards_from_weights(layer)
        counts, chance = self._counts(layer), self.chance_in(layer.name)
        if chance == 1:  # then any part of a contact is enough
            return np.where(counts > 0, hazards_of(chance), 0.0)
        return hazards_of(chance) * counts

    def settled(self, layers: Sequence[Layer], sources: Sequence[int] = ()) -> "Spread":
        """Return it with the chance that `untreated` or `r0` implies in these layers."""
        if self.r0 is not None:
            return replace(self, r0=None, transmission=self._chance_for_r0(self.r0, layers))
        if self.untreated is None:
            return self
        n_nodes, first_cases = layers[0].n_nodes, np.array(sources, np.int64)
        least, most = self._size_range(layers, first_cases)
        wanted = self.untreated * n_nodes
        if not least * (1 - ROUNDING) <= wanted <= most * (1 + ROUNDING):
            raise InputError(
                Advice(
                    f"It cannot reach {100 * self.untreated:.3g}% of the nodes untreated. In "
                    f"{phrases.listing(layer.name for layer in layers)} it reaches from "
                    f"{100 * least / n_nodes:.3g}% (the first cases) to "
                    f"{100 * most / n_nodes:.3g}% (if every contact transmits).",
                    "Choose a share between those, or more layers.",
                    option="untreated",
                    nearest=min(max(wanted, least), most) / n_nodes,
                    layers=[layer.name for layer in layers],
                )
            )
        guess = replace(self, untreated=None, transmission=0.5)
        found = guess.scaled_to(wanted, layers, first_cases)
        return replace(found, transmission=found.chance_in(layers[0].name))

    def _chance_for_r0(self, r0: float, layers: Sequence[Layer]) -> float:
        merged = self._merge_amounts(layers, self._counts)
        counts = merged.edge_weights()
        contacts = Contacts("", merged.n_nodes, merged.edges, directed=merged.directed)
        reproduction = Reproduction(contacts)
        most = reproduction.r0((counts > 0).astype(float))
        if r0 > most * (1 + ROUNDING):
            names = [layer.name for layer in layers]
            cause = (
                f"R0 cannot be {r0:g}. In {phrases.listing(names)} it is {most:.3g} even if every "
                "contact transmits."
            )
            remedy = "Choose a lower R0, or more layers."
            raise InputError(Advice(cause, remedy, option="r0", nearest=most, layers=names))
        return reproduction.chance_for(r0, counts)

    def _size_range(self, layers: Sequence[Layer], sources: Ints) -> tuple[float, float]:
        """Return its size if no contact transmits, and if every contact does."""
        weights = None if self.weights is None else "contacts"
        sure = Spread(transmission=1.0, weights=weights, directed=self.directed)
        return max(len(sources), 1), mean_size(sure.contacts(layers), sources, Draws(0))

    def scaled_to(self, size: float, layers: Sequence[Layer], sources: Ints) -> "Spread":
        """Return it with all hazards scaled alike, so that it comes as near to `size` as it can."""
        hazards = {layer.name: float(hazards_of(self.chance_in(layer.name))) for layer in layers}

        def at(strength: float) -> Spread:
            chances = {}
            for name, hazard in hazards.items():
                chance = -math.expm1(-hazard * math.exp(strength))
                chances[name] = float(f"{chance:.4g}")  # as many digits as a user may be shown
            return replace(self, transmission=chances)

        def contacts_at(strength: float) -> Contacts:
            return replace(at(strength)._merge(layers), efficacy=1.0)

        return at(strength_for(size, contacts_at, sources))


@dataclass(frozen=True)
class Calibration:
    """How contagious a `Spread` is in some layers, said in three ways."""

    transmission: float | Mapping[str, float] | None
    r0: float
    untreated: float


def _hazards_from_weights(layer: Layer) -> Floats:
    """Read each weight as a chance. In a timed layer, each row is a contact of its own."""
    chances = checked_amounts(layer)
    if layer.log:
        chances = layer.rows()[1].clip(0)
    if chances.max(initial=0) > 1:
        raise InputError(
            Advice(
                f"{phrases.quote(layer.name)} has a weight of {chances.max():g}, and a chance "
                "cannot pass 1. Repeated rows with no times add up.",
                "If the weights count contacts, give a transmission instead.",
                option="weights",
                layers=[layer.name],
            )
        )
    if layer.log:
        return np.asarray(np.bincount(layer.log.edge, hazards_of(chances), len(layer.edges)), float)
    return hazards_of(chances)


def checked_amounts(layer: Layer) -> Floats:
    """Return a layer's weights where they must be amounts of something, and so not negative."""
    lowest = layer.edge_weights().min(initial=0)
    if lowest < 0:
        raise InputError(
            Advice(
                f"{phrases.quote(layer.name)} has a weight of {lowest:g}, and an amount of contact "
                "or activity cannot be negative.",
                "Keep only its positive edges, or ignore its weights.",
                option="weights",
                layers=[layer.name],
            )
        )
    return layer.edge_weights()


def settled_in(
    spread: Spread, net: Multiplex, names: tuple[str, ...], sources: tuple[int, ...]
) -> Spread:
    """Return the spread `settled` in the named layers. That is slow, so the result is cached."""
    layers = [net.layer(name) for name in names]
    plain = replace(spread, efficacy=1.0, importance=None)  # neither bears on the chance
    settled = SHARED.get(
        (net.digest, names, plain, sources), lambda: plain.settled(layers, sources)
    )
    return replace(settled, efficacy=spread.efficacy, importance=spread.importance)


def untreated_range(spread: Spread, net: Multiplex, names: Sequence[str]) -> tuple[float, float]:
    """Return the least and the most that `untreated` can be, for this spread in the named layers.

    Those are the share of the first cases, and the share reached if every contact transmits.
    """
    layers = [layer for layer in net.layers if layer.name in names]
    least, most = spread._size_range(layers, np.unique(net.indices_of(spread.sources)))
    return least / net.n_nodes, most / net.n_nodes


def reach_from_random_nodes(spread: Spread, net: Multiplex, count: int, seed: int = 0) -> float:
    """Return the expected number reached through all layers from `count` random first cases.

    A node is reached if a cascade that runs backwards from it meets any of the first cases.
    """

    def backward_sizes() -> Ints:
        backwards = spread.settled(net.layers).contacts(net.layers).backwards
        parts = Draws(seed).cascades(backwards, NO_SOURCES, with_arcs=False)
        return np.concatenate([np.diff(part.first) for part in parts])

    sizes = SHARED.get(("backward cascades", net.digest, spread, seed), backward_sizes)
    meets_none = np.cumprod(np.maximum(0, 1 - count / np.arange(net.n_nodes, 0, -1)))
    return net.n_nodes * float(1 - meets_none[sizes - 1].mean())
