"""A plan: a set of nodes, scored on versions of the network that no search has seen."""

import warnings
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.errors import MultirankWarning, UndefinedError
from multirank_core.plans.explaining import comparison, effects
from multirank_core.plans.question import Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.sizes import drawn_bounds, drawn_sizes, ends_of, scale_of
from multirank_core.trade_off.scale import Scale

THESE_CONTACTS = (
    "The forecast holds for these very contacts. On real logs, an outbreak in a later period was "
    "about twice as large as such a forecast."
)

Range = tuple[float, float]
_NO_RANGE = (np.nan, np.nan)


class _Asked:
    """The question sits in a slot, so that a plan's fields and `vars` stay plain data."""

    __slots__ = ("_asked",)

    @property
    def _question(self) -> Question:
        if not isinstance(question := getattr(self, "_asked", None), Question):
            raise UndefinedError(
                "This plan was not made by the planner, so it does not know its network. Pass its "
                "nodes to evaluate_removal first."
            )
        return question

    def __setstate__(self, state: Any) -> None:
        for part in state if isinstance(state, tuple) else [state]:
            for name, value in part.items():
                object.__setattr__(self, name, value)


@dataclass(frozen=True, eq=False)
class Plan(_Asked):
    """A set of nodes to remove or to start a message from, and what that does.

    With `missing`, every figure is a forecast for the complete network, and a range should hold
    the truth nine times in ten. Without it, a range is the error of a `Spread`'s simulation; for
    other outcomes, both its ends are the figure itself.

    Attributes:
        removed: sorted indices into `net.nodes`.
        o_destroy: O_D, which is 1 if the plan does as well as removing each destroyed layer's own
            hubs. It is NaN if no such layer has a scale at this budget.
        o_keep: O_K, likewise, or NaN if no layer is kept. With layers to promote it scores their
            reach, and is 1 if the plan does as well as seeding their own hubs.
        o_destroy_range: the low and the high end for O_D.
        o_keep_range: the same for O_K.
        sizes: by layer name, the outcome after the removal, in nodes, pairs or weight.
        size_ranges: by layer name, the low and the high end of that.
        cost: the sum of the nodes' costs; without costs, their number.
        bound: from `optimize_seeds` with only layers to promote, what no set within the budget
            reaches beyond, with 95% confidence. Otherwise NaN.
        notes: what to bear in mind before acting on it, in sentences.
        seeds: where the message starts: the same nodes as `removed`, if any layer is promoted.
        needed: a part of `removed` that does as much to the destroyed layers, with no node to
            spare. Forced nodes stay in it, and a simulated outcome may be worse by 0.5%.
    """

    removed: Ints
    o_destroy: float
    o_keep: float
    o_destroy_range: Range = _NO_RANGE
    o_keep_range: Range = _NO_RANGE
    sizes: dict[str, float] = field(default_factory=dict)
    size_ranges: dict[str, Range] = field(default_factory=dict)
    cost: float = np.nan
    bound: float = np.nan
    notes: tuple[str, ...] = ()

    def size_array(self) -> Floats:
        """Return `sizes` as an array by layer."""
        return np.array(list(self.sizes.values()))

    @property
    def seeds(self) -> Ints:
        return self.removed if self._question.goals.promote else self.removed[:0]

    @cached_property
    def needed(self) -> Ints:
        question = self._question
        return np.flatnonzero(effects.needed_part(question, question.flags(self.removed)))

    def explain(self, first: int | None = 200) -> pd.DataFrame:
        """What each node adds, and who could stand in for it.

        Figures are summed over the destroyed layers, with a shared figure counted once. With only
        layers to promote, they are the reach that would be lost. A difference that is within the
        simulation's noise is given as 0.

        Args:
            first: How many nodes to explain, the best connected first. None explains all.

        Returns:
            A DataFrame by node name, by falling effect. `effect` is what sparing that node alone
            would add to the outcome. `substitute` is the best node to take instead within the
            constraints, or None, and `loss` is what that swap would add. With two goals,
            `other_loss` is what it would take from the kept or promoted layers.

        Raises:
            InputError: `first` is not a whole number of at least 1.

        Warns:
            MultirankWarning: The plan has more nodes than `first`. Their rows are left empty.

        Example:
            >>> import multirank_core as mr
            >>> net, goals = mr.load_example("florentine"), mr.Goals(["marriage"])
            >>> plan = mr.evaluate_removal(net, goals, ["Medici", "Guadagni"])
            >>> plan.explain().effect.to_dict()
            {'Medici': 6.0, 'Guadagni': 4.0}
        """
        if first is not None and checks.whole("first", first, 1) < len(self.removed):
            warnings.warn(
                f"Only the {first:,} best connected of {len(self.removed):,} nodes are explained. "
                "Call explain(first=None) for all.",
                MultirankWarning,
                stacklevel=2,
            )
        return effects.explained(self._question, self._question.flags(self.removed), first)

    def compare(self) -> pd.DataFrame:
        """The plan beside other ways to spend its budget, under the same assumptions.

        Returns:
            A DataFrame of sizes, with a column for each layer. Its rows are "none", "random" (the
            mean of random sets), "degree" (the most edges), "adaptive" (the strongest edges among
            the nodes that are left, counted anew after each choice), "consensus" (Borda at
            w = 0.5) and "plan". All honour `protect` and `force`. `.attrs["breaks"]` names the
            rows that fall below `keep_at_least`, and `.attrs["ranges"]` has the ranges.

        Example:
            >>> import multirank_core as mr
            >>> net, goals = mr.load_example("florentine"), mr.Goals(["marriage"])
            >>> table = mr.evaluate_removal(net, goals, ["Medici", "Guadagni"]).compare()
            >>> table.marriage[["none", "plan"]].tolist()
            [15.0, 7.0]
        """
        question, own = self._question, np.array(list(self.sizes.values()))
        return comparison.compared(question, question.flags(self.removed), own).table()


@dataclass(frozen=True, eq=False)
class Forecast:
    plans: list[Plan]
    scale: Scale  # the mean over the complete networks
    intact: Floats  # each layer's outcome with no node removed
    notes: list[str]


def forecast_for(
    question: Question, sets: Flags, executor: Executor | None = None, bound: float = np.nan
) -> Forecast:
    """Each row of `sets` as a plan, on the scale of the budget; or else of the first one's cost.

    Every complete network is scored between its own bounds, as the true one would be.
    """
    if question.budget is None and question.f is None:
        question = question.replace(budget=float(question.node_costs[sets[0]].sum()))
    sampler = Sampler.of(question, Stream.FORECAST)
    bounds = drawn_bounds(sampler, executor)
    sizes = drawn_sizes(sampler, np.vstack([sets, np.zeros_like(sets[0])]), executor)
    mean, intact = scale_of(question, bounds.mean(axis=0)), sizes[:, -1].mean(axis=0)
    each = zip(np.broadcast_to(bounds, (len(sizes), *bounds.shape[1:])), sizes, strict=True)
    scores = np.array([scale_of(question, x).scores(y, or_nan=True) for x, y in each])
    names, plans = mean.layer_names, []
    spreads = any(x.destroyed and x.outcome.average for x in question.measures)
    for row, removed in enumerate(sets):
        destroy, keep = (_summary(sampler, values) for values in scores[:, :, row].T)
        by_layer = {x: _summary(sampler, y) for x, y in zip(names, sizes[:, row].T, strict=True)}
        plan = Plan(
            np.flatnonzero(removed),
            *(destroy[0], keep[0], destroy[1], keep[1]),
            {name: size for name, (size, _) in by_layer.items()},
            {name: ends for name, (_, ends) in by_layer.items()},
            float(question.node_costs[removed].sum()),
            float(np.maximum(bound, sizes[:, row, 0].mean())),
            (THESE_CONTACTS,) * spreads,
        )
        object.__setattr__(plan, "_asked", question)
        plans.append(plan)
    return Forecast(plans, mean, intact, question.notes + mean.notes)


def sizes_of(plan: Plan) -> Floats:
    return np.array(list(plan.sizes.values()))


def floor_notes(question: Question, plan: Plan, intact: Floats) -> list[str]:
    """The search cannot choose on the forecast's draws, so these may yet show a narrow miss."""
    shares = np.where(intact > 0, sizes_of(plan) / np.maximum(intact, 1e-9), 1)
    return [
        f"On fresh draws, the plan keeps {share:.1%} of {phrases.quote(layer.name)}, short of the "
        f"{floor:.1%} that was asked for. Ask for a little more, or raise the effort."
        for layer, share, floor in zip(question.layers, shares, question.kept_shares, strict=True)
        if share < floor * (1 - 1e-9)
    ]


def _summary(sampler: Sampler, values: Floats) -> tuple[float, Range]:
    """The mean and the range, if at least half of the complete networks have a value."""
    known = values[~np.isnan(values)]
    if 2 * len(known) < len(values):
        return np.nan, _NO_RANGE
    low, high = ends_of(sampler, known).tolist()
    return float(known.mean()), (low, high)
