"""A set of nodes beside doing nothing, chance and the simple rules, all under one question."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np
import pandas as pd

from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice
from multirank_core.plans import rules
from multirank_core.plans.question import FORCED, FREE, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.plans.sampling.uncertainty import exceeds_error, range_of
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.snapshots import SETS_AT_ONCE
from multirank_core.removal.measures.weight import WEIGHT
from multirank_core.removal.tolerances import RANDOM_SETS_PERCENTILES, ROUNDING


@dataclass(frozen=True, eq=False)
class Comparison:
    """Several ways to spend a budget. Its arrays are by the entries of `rows`, and by layer."""

    rows: tuple[str, ...]
    layer_names: tuple[str, ...]
    sizes: Floats
    low: Floats
    high: Floats
    below_floor: Flags
    nodes: dict[str, Ints]  # what each row but "random" chooses
    rule: str  # the row of the best simple rule
    random_as_good: float  # the share of random sets that do as well in the aimed layers
    no_better_than_chance: bool

    def table(self) -> pd.DataFrame:
        """Return the table that `Plan.compare` describes."""
        table = pd.DataFrame(self.sizes, list(self.rows), list(self.layer_names))
        ranges, breaks = {}, {}
        for index, row in enumerate(self.rows):
            ends = zip(self.low[index].tolist(), self.high[index].tolist(), strict=True)
            ranges[row] = dict(zip(self.layer_names, ends, strict=True))
            if self.below_floor[index].any():
                breaks[row] = table.columns[self.below_floor[index]].tolist()
        table.attrs.update(ranges=ranges, breaks=breaks)
        return table


def compare_choices(
    question: Question,
    chosen: Flags,
    forecast: Floats,
    by_consensus: Flags | None = None,
    executor: Executor | None = None,
) -> Comparison:
    """Compare the `chosen` nodes, whose outcome by layer is `forecast`, with the other choices."""
    if by_consensus is None:
        [order] = rules.borda_orders(question, (question.w,))
        by_consensus = rules.within_budget(question, order)
    by_rule = rules.simple_rules(question)
    sets = {"none": question.flags(()), **by_rule, "consensus": by_consensus, "plan": chosen}
    sampler = Sampler.of(question, Stream.FORECAST, with_errors=True)
    drawn = drawn_sizes(sampler, np.array(list(sets.values())), executor)
    # A figure that is within the error of the plan's own is shown as equal to it.
    sizes = np.where(exceeds_error(drawn - drawn[:, -1:]), drawn.mean(axis=0), forecast)
    low, high = range_of(sampler, drawn) + (sizes - drawn.mean(axis=0))

    affordable = sample_sizes.RANDOM_GROUPS_WORK // question.ensemble.work
    n_groups = int(np.clip(affordable, 1, sample_sizes.MOST_RANDOM_GROUPS))
    random, as_good = _against_chance(question, chosen, n_groups, executor)
    random_low, random_high = np.percentile(random, RANDOM_SETS_PERCENTILES, axis=0)
    rows = ("none", "random", *list(sets)[1:])
    sizes = np.insert(sizes, 1, random.mean(axis=0), axis=0)

    below_floor = sizes < question.kept_shares * sizes[0] * (1 - ROUNDING)
    best_rule = min(
        map(rows.index, by_rule),
        key=lambda row: (below_floor[row].any(), question.harm(sizes[row])),
    )
    return Comparison(
        rows=rows,
        layer_names=question.ensemble.layer_names,
        sizes=sizes,
        low=np.insert(low, 1, random_low, axis=0),
        high=np.insert(high, 1, random_high, axis=0),
        below_floor=below_floor,
        nodes={row: np.flatnonzero(flags) for row, flags in sets.items()},
        rule=rows[best_rule],
        random_as_good=as_good,
        no_better_than_chance=_is_no_better_than_chance(question, chosen, as_good),
    )


def _against_chance(
    question: Question, chosen: Flags, n_groups: int, executor: Executor | None
) -> tuple[Floats, float]:
    """Return some random sets' sizes, and the share of those sets that do as well as `chosen`."""
    sets = np.vstack([chosen, rules.random_sets(question, n_groups * SETS_AT_ONCE - 1)])
    sampler = Sampler.of(question, Stream.RANDOM_SETS, divisor=sample_sizes.RANDOM_SETS_DIVISOR)
    sizes = drawn_sizes(sampler, sets, executor).mean(axis=0)
    harm = question.harm(sizes)
    return sizes[1:], float(np.mean(harm[1:] <= harm[0] + ROUNDING * abs(harm[0])))


def _is_no_better_than_chance(question: Question, chosen: Flags, as_good: float) -> bool:
    """Return whether most random sets do as well, though the constraints left a real choice."""
    picked = chosen & (question.constraint != FORCED)
    passed_over = ~chosen & (question.constraint == FREE) & (question.node_costs <= question.spend)
    had_a_choice = passed_over.any() and (picked.any() or question.costs is not None)
    return bool(as_good >= 0.5 and had_a_choice)


def chance_notes(question: Question, chosen: Flags, executor: Executor | None) -> list[str]:
    """Return a note if a random set does as well as the chosen one."""
    _, as_good = _against_chance(question, chosen, 1, executor)
    if not _is_no_better_than_chance(question, chosen, as_good):
        return []
    goal = "destroy" if question.goals.destroy else "promote"
    cause = (
        f"A random set does as well: {as_good:.0%} of those tried matched the plan in the layers "
        f"to {goal}."
    )
    if not any(measure.by_largest for measure in question.aimed):
        return [Advice(cause, "Try another budget.", option="budget")]
    return [
        Advice(
            f"{cause} A dense layer does not fall apart when a few nodes go.",
            "Try a larger budget, outcome='weight' for an activity, or a Spread for something that "
            "spreads.",
            option="outcome",
            nearest=WEIGHT.name,
        )
    ]
