"""Which layers to destroy, and which to keep or to promote."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats
from multirank_core.errors import InputError, UndefinedError


@dataclass(frozen=True, init=False, repr=False)
class Goals:
    """Layers to destroy, to keep and to promote, by name. Any other layer is ignored.

    Args:
        destroy: The layers that should break apart: one name or several.
        keep: The layers that should stay connected.
        promote: The layers in which the chosen nodes start a message, which should reach far.
            This takes the place of `keep`, as the side that is weighed against destroying.

    Raises:
        InputError: A layer has two goals, no layer has any, or some are kept and some promoted.

    Example:
        >>> Goals(destroy="conflict", keep=["grooming", "huddling"])
        Goals(destroy=('conflict',), keep=('grooming', 'huddling'))
    """

    destroy: tuple[str, ...]
    keep: tuple[str, ...]
    promote: tuple[str, ...] = ()

    def __init__(
        self, destroy: Iterable[str] = (), keep: Iterable[str] = (), promote: Iterable[str] = ()
    ) -> None:
        object.__setattr__(self, "promote", checks.names("promote", promote))
        object.__setattr__(self, "destroy", checks.names("destroy", destroy))
        object.__setattr__(self, "keep", checks.names("keep", keep))
        if self.keep and self.promote:
            raise InputError(
                "Layers cannot be kept and promoted in one question: a plan weighs destroying "
                "against one other goal. Leave out the layers to keep, or those to promote."
            )
        if both := [name for name in self.destroy if name in self.favoured]:
            other_goal = "kept" if self.keep else "promoted"
            raise InputError(
                f"{phrases.listing(both)} cannot be both destroyed and {other_goal}. "
                "Choose one goal."
            )
        if not self.destroy and not self.favoured:
            raise InputError("Every layer is ignored. Choose at least one to destroy or to keep.")

    def __repr__(self) -> str:
        promote = f", promote={self.promote}" if self.promote else ""
        return f"Goals(destroy={self.destroy}, keep={self.keep}{promote})"

    @property
    def favoured(self) -> tuple[str, ...]:
        """The layers that are weighed against destroying: those to keep or to promote."""
        return self.keep + self.promote

    @property
    def two_sided(self) -> bool:
        """Whether there are two goals to weigh against each other."""
        return bool(self.destroy and self.favoured)

    def layers_with_goal(self, layer_names: Sequence[str]) -> tuple[str, ...]:
        """Return those of a network's layers that have a goal, in the network's order."""
        named = {checks.choice("layer", name, layer_names) for name in self.destroy + self.favoured}
        return tuple(name for name in layer_names if name in named)

    def destroyed(self, layer_names: Sequence[str]) -> Flags:
        """Say, for each layer that has a goal, whether that goal is to destroy it."""
        return np.array([name in self.destroy for name in self.layers_with_goal(layer_names)])

    def weights(
        self,
        layer_names: Sequence[str],
        w: float = 0.5,
        layer_weights: Mapping[str, float] | None = None,
    ) -> Floats:
        """Return the weight of each row of `layer_ranks(net, goals)`, to pass to `consensus`.

        Args:
            layer_names: The network's `layer_names`.
            w: From 0 to 1. A destroyed layer gets w and a kept or promoted one 1 - w. With one
                kind of goal there is nothing to balance, and w has no effect.
            layer_weights: A further factor by layer name; 1 where it is silent.

        Returns:
            An array with a weight for each layer that has a goal, in the network's order.

        Raises:
            InputError: A layer is unknown, w is out of range, or the factors are negative or all 0.

        Example:
            >>> Goals(destroy=["a"], keep=["c"]).weights(["a", "b", "c"], 0.75)
            array([0.75, 0.25])
        """
        w = checks.number("w", w)
        factors = {}
        for name, factor in checks.by_layer("layer_weights", layer_weights).items():
            checks.choice("layer", name, layer_names)
            what = f"The weight of {phrases.quote(name)}"
            factors[name] = checks.number(what, factor, 0, math.inf)
        weights = np.array([factors.get(name, 1.0) for name in self.layers_with_goal(layer_names)])
        if not weights.any():
            raise InputError("Every layer has weight 0. Give at least one a positive weight.")
        balanced = weights * np.where(self.destroyed(layer_names), w, 1 - w)
        # At w = 0 or 1, the only goal that has any weight might be left with none.
        return balanced if balanced.any() else weights

    def require_both(self) -> None:
        """Raise an `UndefinedError` unless there are two goals to trade off."""
        if not self.two_sided:
            lacking = "kept" if self.destroy else "destroyed"
            raise UndefinedError(
                f"There is no trade-off, because no layer is {lacking}. Choose at least one layer "
                "to destroy and one to keep."
            )


def require_goals(given: object) -> None:
    """Refuse anything but `Goals`."""
    if not isinstance(given, Goals):
        raise InputError("Give the goals as Goals(destroy=[...], keep=[...]).")
