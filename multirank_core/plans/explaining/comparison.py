"""A set of nodes beside doing nothing, chance and the simple rules, all under one question."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.plans import rules
from multirank_core.plans.question import FORCED, PROTECTED, Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.sizes import beyond_noise, drawn_sizes, ends_of
from multirank_core.removal.components import SETS_AT_ONCE

ROWS = ("none", "random", "degree", "adaptive", "consensus", "plan")
_RANDOM_WORK, _MOST_RANDOM_GROUPS = 2_000_000, 4  # nodes and edges × groups of random sets
_THRIFT = 5  # random sets differ far more than their simulations err


@dataclass(frozen=True, eq=False)
class Comparison:
    """Arrays are by the entries of ROWS, and by layer."""

    layer_names: tuple[str, ...]
    sizes: Floats
    low: Floats
    high: Floats
    below_floor: Flags
    random_as_good: float  # the share of random sets that do as well in the aimed layers
    rule: str  # the better of the simple rules
    no_better_than_chance: bool
    nodes: dict[str, Ints]  # what each row but "random" chooses
    rows: tuple[str, ...] = ROWS

    def table(self) -> pd.DataFrame:
        table = pd.DataFrame(self.sizes, list(ROWS), list(self.layer_names))
        ends = np.stack([self.low, self.high], axis=-1).tolist()
        table.attrs["ranges"] = {
            row: dict(zip(self.layer_names, map(tuple, own), strict=True))
            for row, own in zip(ROWS, ends, strict=True)
        }
        table.attrs["breaks"] = {
            row: table.columns[own].tolist()
            for row, own in zip(ROWS, self.below_floor, strict=True)
            if own.any()
        }
        return table


def compared(
    question: Question,
    chosen: Flags,
    forecast: Floats,
    by_consensus: Flags | None = None,
    executor: Executor | None = None,
) -> Comparison:
    """A figure that is within noise of the plan's own `forecast` is shown as equal to it."""
    if by_consensus is None:
        by_consensus = rules.within_budget(question, rules.borda_orders(question, (question.w,))[0])
    sets = [np.zeros_like(chosen), *rules.simple_rules(question).values(), by_consensus, chosen]
    sampler = Sampler.of(question, Stream.FORECAST, with_errors=True)
    drawn = drawn_sizes(sampler, np.array(sets), executor)
    sizes = np.where(beyond_noise(drawn - drawn[:, -1:]), drawn.mean(axis=0), forecast)
    low, high = ends_of(sampler, drawn) + (sizes - drawn.mean(axis=0))
    groups = int(np.clip(_RANDOM_WORK // question.ensemble.work, 1, _MOST_RANDOM_GROUPS))
    random, as_good = against_chance(question, chosen, groups, executor)
    ends = np.percentile(random, (5, 95), axis=0)
    sizes, low, high = (
        np.insert(rows, 1, own, axis=0)
        for rows, own in ((sizes, random.mean(axis=0)), (low, ends[0]), (high, ends[1]))
    )
    below_floor = sizes < question.kept_shares * sizes[0] * (1 - 1e-9)
    rule = min((2, 3), key=lambda row: (below_floor[row].any(), question.harm(sizes[row])))
    names = question.ensemble.layer_names
    by_chance = is_no_better_than_chance(question, chosen, as_good)
    nodes: dict[str, Ints] = dict(zip((ROWS[0], *ROWS[2:]), map(np.flatnonzero, sets), strict=True))
    return Comparison(names, sizes, low, high, below_floor, as_good, ROWS[rule], by_chance, nodes)


def against_chance(
    question: Question, chosen: Flags, groups: int = 1, executor: Executor | None = None
) -> tuple[Floats, float]:
    """Random sets' sizes, and the share of those sets that do as well as `chosen`."""
    sets = np.vstack([chosen, rules.random_sets(question, groups * SETS_AT_ONCE - 1)])
    sampler = Sampler.of(question, Stream.RANDOM_SETS, thrift=_THRIFT)
    sizes = drawn_sizes(sampler, sets, executor).mean(axis=0)
    harm = question.harm(sizes)
    return sizes[1:], float(np.mean(harm[1:] <= harm[0] + 1e-9 * abs(harm[0])))


def is_no_better_than_chance(question: Question, chosen: Flags, as_good: float) -> bool:
    """Where the constraints leave no choice, that is no news."""
    picked, free = chosen & (question.constraint != FORCED), question.constraint != PROTECTED
    affordable = free & (question.constraint != FORCED) & (question.node_costs <= question.spend)
    some_choice = (picked.any() or question.costs is not None) and (affordable & ~chosen).any()
    return bool(as_good >= 0.5 and some_choice)


def chance_notes(question: Question, chosen: Flags, executor: Executor | None) -> list[str]:
    as_good = against_chance(question, chosen, executor=executor)[1]
    if not is_no_better_than_chance(question, chosen, as_good):
        return []
    remedy = "Try another budget."
    if any(x.outcome.by_largest for x in question.aimed):
        remedy = (
            "A dense layer does not fall apart when a few nodes go. Try a larger budget, "
            "outcome='weight' for an activity, or a Spread for something that spreads."
        )
    layers = "destroy" if question.goals.destroy else "promote"
    return [
        f"A random set does as well: {as_good:.0%} of those tried matched the plan in the layers "
        f"to {layers}. {remedy}"
    ]
