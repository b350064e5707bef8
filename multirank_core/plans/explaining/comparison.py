"""A set of nodes beside doing nothing, chance and the simple rules, all under one question."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np
import pandas as pd

from multirank_core._support import limits, phrases
from multirank_core._support.arrays import Flags, Floats, Ints
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice
from multirank_core.plans import rules
from multirank_core.plans.question import FORCED, FREE, Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_scoring, drawn_sizes
from multirank_core.plans.sampling.uncertainty import exceeds_error, range_between, range_of
from multirank_core.removal import sample_sizes
from multirank_core.removal.components.snapshots import SETS_AT_ONCE
from multirank_core.removal.measures.weight import WEIGHT
from multirank_core.removal.tolerances import DIGITS, RANDOM_SETS_PERCENTILES, ROUNDING

_MOST_GROUPS = 100


@dataclass(frozen=True, eq=False)
class Comparison:
    """Several ways to spend a budget. Its arrays are by the entries of `rows`, and by layer."""

    rows: tuple[str, ...]
    layer_names: tuple[str, ...]
    sizes: Floats
    low: Floats
    high: Floats
    below_floor: Flags
    nodes: dict[str, Ints]  # what each row chooses, unless it is a mean of random sets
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
    by: str | None = None,
) -> Comparison:
    """Compare the `chosen` nodes, whose outcome by layer is `forecast`, with the other choices.

    Each row of the result is the mean of some sets: of a single one, or of many random ones.
    """
    if by_consensus is None:
        [order] = rules.borda_orders(question, (question.w,))
        by_consensus = rules.within_budget(question, order)
    by_rule = rules.simple_rules(question)
    sets = {"none": question.flags(()), **by_rule, "consensus": by_consensus, "plan": chosen}
    if rules.has_more_to_know(question):
        sets["informed"] = by_rule["informed"] = informed_rival(question, chosen, executor)
    n_random = _random_set_count(question, len(sets))
    sets_by_row = {"none": sets["none"][None], "random": rules.random_sets(question, n_random)}
    sets_by_row |= {row: flags[None] for row, flags in sets.items()}
    if by is not None:
        sets_by_row |= _policies(question, by, n_random)
    rows = tuple(sets_by_row)

    # All choices share the draws, or doing nothing could come out better than doing something.
    sampler = Sampler.of(question, Stream.FORECAST, with_errors=True)
    all_drawn = drawn_sizes(sampler, np.vstack(list(sets_by_row.values())), executor)
    ends = np.cumsum([len(own) for own in sets_by_row.values()])
    all_drawn = _scaled_to(forecast, all_drawn, ends[rows.index("plan")] - 1)
    by_row = np.split(all_drawn, ends[:-1], axis=1)  # each is (draw, set, layer)
    drawn = np.stack([own.mean(axis=1) for own in by_row], axis=1)
    of_plan = drawn[:, rows.index("plan")]

    # A choice that is within the error of the plan is shown as equal to it.
    differs = exceeds_error(drawn - of_plan[:, None])
    differs[rows.index("none")] = True
    sizes = np.where(differs, drawn.mean(axis=0), forecast)
    low, high = range_of(sampler, drawn) + (sizes - drawn.mean(axis=0))
    for row, own in enumerate(by_row):
        if own.shape[1] > 1:
            low[row], high[row] = _with_luck_of_choice(sizes[row], low[row], high[row], own)

    below_floor = sizes < question.kept_shares * sizes[0] * (1 - ROUNDING)
    shortfalls = _shortfalls(sampler, sizes, forecast, sizes[0], executor)
    best_rule = min(
        map(rows.index, by_rule), key=lambda row: (below_floor[row].any(), *shortfalls[row])
    )
    as_good = _share_as_good(
        question, by_row[rows.index("random")].mean(axis=0), of_plan.mean(axis=0)
    )
    return Comparison(
        rows=rows,
        layer_names=question.ensemble.layer_names,
        sizes=sizes,
        low=np.minimum(low, sizes),
        high=np.maximum(high, sizes),
        below_floor=below_floor,
        nodes={row: np.flatnonzero(flags) for row, flags in sets.items()},
        rule=rows[best_rule],
        random_as_good=as_good,
        no_better_than_chance=_is_no_better_than_chance(question, chosen, as_good),
    )


def informed_rival(question: Question, chosen: Flags, executor: Executor | None) -> Flags:
    """Return the informed rule's set, with the care for the other goal that best rivals the plan.

    That is picked on other draws than the forecast's.
    """
    sets = rules.informed_sets(question)
    if len(sets) == 1:
        return np.asarray(sets[0])
    sampler = Sampler.of(question, Stream.CHOICE, divisor=sample_sizes.STARTS_DIVISOR)
    drawn = drawn_sizes(sampler, np.vstack([question.flags(()), chosen, sets]), executor)
    means = drawn.mean(axis=0)
    intact, own, sizes = means[0], means[1], means[2:]
    below_floor = (sizes < question.kept_shares * intact * (1 - ROUNDING)).any(axis=1)
    shortfalls = _shortfalls(Sampler.of(question, Stream.FORECAST), sizes, own, intact, executor)
    best = min(range(len(sets)), key=lambda row: (below_floor[row], *shortfalls[row]))
    return np.asarray(sets[best])


def _shortfalls(
    sampler: Sampler, sizes: Floats, of_plan: Floats, intact: Floats, executor: Executor | None
) -> Floats:
    """Return keys that sort the rows of `sizes` from the plan's strongest rival to its weakest.

    With two goals, a rival is as strong as it is on the score where it falls further behind.
    """
    if not sampler.question.goals.two_sided:
        return sampler.question.harm(sizes)[:, None]
    scoring = drawn_scoring(sampler, intact, executor)
    behind = (scoring.apply(of_plan[None]) - scoring.apply(sizes)).round(DIGITS)
    return np.column_stack([behind.max(axis=0), behind.sum(axis=0)])


def _policies(question: Question, attribute: str, n_sets: int) -> dict[str, Flags]:
    """Return, for each group of nodes, some sets that spend the budget at random within it."""
    groups = question.members_by(attribute)
    remedy = "Choose an attribute with fewer values, such as a role."
    limits.check(f"values of {phrases.quote(attribute)}", len(groups), _MOST_GROUPS, remedy)
    return {
        f"{attribute}={value}": rules.sets_within(question, members, n_sets)
        for value, members in groups.items()
    }


def _random_set_count(question: Question, n_other_sets: int) -> int:
    affordable = sample_sizes.RANDOM_GROUPS_WORK // question.ensemble.work
    if question.sampled:  # each group costs a simulation, so the other sets share the first
        n_groups = int(np.clip(affordable, 1, sample_sizes.MOST_SIMULATED_GROUPS))
        return n_groups * SETS_AT_ONCE - n_other_sets
    return int(np.clip(affordable, 1, sample_sizes.MOST_RANDOM_GROUPS)) * SETS_AT_ONCE - 1


def _scaled_to(forecast: Floats, drawn: Floats, plan_row: int) -> Floats:
    """Scale all sets alike, so that the plan's mean is its forecast.

    The two can differ within the error, if the forecast took another number of draws.
    """
    mean = drawn[:, plan_row].mean(axis=0)
    agree = np.isclose(mean, forecast, rtol=ROUNDING, atol=0) | (mean == 0) | (forecast == 0)
    return np.asarray(drawn * np.divide(forecast, mean, out=np.ones(len(mean)), where=~agree))


def _with_luck_of_choice(
    mean: Floats, low: Floats, high: Floats, drawn: Floats
) -> tuple[Floats, Floats]:
    """Widen the range of the random sets' mean by how much one such set differs from another."""
    by_set = drawn.mean(axis=0)
    least, most = range_between(by_set, RANDOM_SETS_PERCENTILES) - by_set.mean(axis=0)
    return mean - np.hypot(mean - low, least), mean + np.hypot(high - mean, most)


def _share_as_good(question: Question, random: Floats, own: Floats) -> float:
    harm = float(question.harm(own))
    return float(np.mean(question.harm(random) <= harm + ROUNDING * abs(harm)))


def _is_no_better_than_chance(question: Question, chosen: Flags, as_good: float) -> bool:
    """Return whether most random sets do as well, though the constraints left a real choice."""
    picked = chosen & (question.constraint != FORCED)
    passed_over = ~chosen & (question.constraint == FREE) & (question.node_costs <= question.spend)
    had_a_choice = passed_over.any() and (picked.any() or question.costs is not None)
    return bool(as_good >= 0.5 and had_a_choice)


def chance_notes(question: Question, chosen: Flags, executor: Executor | None) -> list[str]:
    """Return a note if a random set does as well as the chosen one."""
    sets = np.vstack([chosen, rules.random_sets(question, SETS_AT_ONCE - 1)])
    sampler = Sampler.of(question, Stream.RANDOM_SETS, divisor=sample_sizes.RANDOM_SETS_DIVISOR)
    sizes = drawn_sizes(sampler, sets, executor).mean(axis=0)
    as_good = _share_as_good(question, sizes[1:], sizes[0])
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
