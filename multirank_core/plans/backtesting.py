"""Planning on the earlier part of a log, and scoring on the later."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream
from multirank_core.errors import InputError, UndefinedError
from multirank_core.multiplex import Multiplex
from multirank_core.plans import rules
from multirank_core.plans.forecast import Plan, Range
from multirank_core.plans.question import Question
from multirank_core.plans.sampling import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.plans.searches.front import solve
from multirank_core.removal.components import SETS_AT_ONCE
from multirank_core.removal.spread import Spread, mean_size
from multirank_core.removal.transmission import Draws

_SPLITS = (0.4, 0.55, 0.7)  # shares of the rows that are planned on
_LEAST_ROWS, _LEAST_SHARE = 30, 0.1  # on either side of a split
_EFFORT = 0.2  # of the question's, for each split
_WIDTH = 0.6  # of the range, either way, on a logarithmic scale
_CLEARLY_BETTER = 0.95
_RIVALS = ("plan", "degree", "adaptive", "random")


@dataclass(frozen=True, eq=False)
class LaterPeriod:
    """How plans that were made on the earlier part of a log did on the rest; see `Backtest`."""

    left: float
    left_range: Range
    splits: pd.DataFrame
    beat_rules: bool
    notes: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def best_rule(self) -> str:
        return str(_typical(self.splits)[["degree", "adaptive"]].idxmin())

    @property
    def verdict(self) -> str:
        """In a sentence, how the plan did beside the better rule and a random set."""
        typical = _typical(self.splits)
        rule, how = typical[self.best_rule], "did no better than a simple rule"
        if self.left >= typical["random"]:
            how = (
                "did no better than a simple rule or chance"
                if self.left >= rule
                else "did no better than chance"
            )
        elif self.left < rule:
            how = f"{'did' if self.beat_rules else 'was not clearly'} better than a simple rule"
        return (
            f"On later data, a plan {how}: it left {self.left:.0%}, the rule {rule:.0%} and a "
            f"random set {typical['random']:.0%}."
        )


@dataclass(frozen=True, eq=False)
class Backtest(LaterPeriod):
    """A plan, with a forecast for a later period.

    Attributes:
        plan: the plan that was made on the whole log.
        left: the share of the untreated outcome that it should leave in a later period, summed
            over the destroyed layers.
        left_range: the low and the high end of that. It should hold the truth four times in five.
        splits: a DataFrame with a row for each time at which the log was split. Its columns are
            the shares that were left from then on by the "plan", the rules "degree" and
            "adaptive", and a "random" set.
        beat_rules: whether the plan did better than both rules at every split, and than them and
            chance by 5% overall.
        verdict: that, in a sentence with the figures.
    """

    plan: Plan


def later_period(question: Question, executor: Executor | None = None) -> LaterPeriod:
    times = split_times(question)
    rows = []
    for time in times:
        rows.append(_shares_left(question, time, executor))
        checkpoint(len(rows), len(times))
    labels = pd.Index([question.net.time_label(time) for time in times], name="split")
    splits = pd.DataFrame(rows, labels, list(_RIVALS))
    typical, rule = _typical(splits), splits[["degree", "adaptive"]].min(axis=1)
    left = float(typical["plan"])
    if question.spend and all(x.outcome.average for x in question.aimed):
        low, high = left * math.exp(-_WIDTH), min(1.0, left * math.exp(_WIDTH))
    else:  # such shares are often near 1, so it is their odds that vary
        low, high = (left / (left + (1 - left) * math.exp(x)) for x in (_WIDTH, -_WIDTH))
    ends = min(low, float(splits["plan"].min())), max(high, float(splits["plan"].max()))
    clearly = left < _CLEARLY_BETTER * typical.drop("plan").min()
    beat_rules = bool(clearly and (splits["plan"] < rule).all())
    return LaterPeriod(left, ends, splits, beat_rules, notes=tuple(untimed_notes(question)))


def check_later_period(question: Question) -> None:
    """Refuse at once a question that `later_period` cannot test."""
    split_times(question)


def untimed_notes(question: Question) -> list[str]:
    layers = (layer for x in question.aimed for layer in x.own(question.layers))
    names = [layer.name for layer in layers if layer.log is None and len(layer.edges)]
    note = (
        f"{phrases.listing(names)} has no times, so it is the same before and after each split, "
        "and the forecast for a later period flatters the plan."
    )
    return [note] * bool(names)


def _typical(splits: pd.DataFrame) -> pd.Series:
    return splits.prod() ** (1 / len(splits))


def split_times(question: Question) -> list[float]:
    """Refuses a question that cannot be tested on a later period."""
    if not question.goals.destroy:
        raise UndefinedError(
            "A backtest forecasts what is left of the layers to destroy, and there are none. To "
            "score seeds on a later period, pass net.between(start, stop) to evaluate_removal."
        )
    layers = [layer for x in question.aimed for layer in x.own(question.layers)]
    times = np.sort(np.concatenate([[], *(x.times for x in layers if x.times is not None)]))
    if not len(times):
        raise InputError(
            "The layers to destroy have no times, so there is no later period to test on. Read "
            "them from a table with a time column."
        )
    least = max(_LEAST_ROWS, _LEAST_SHARE * len(times))
    firsts = np.flatnonzero(np.diff(times, prepend=-np.inf))
    firsts = firsts[(firsts >= least) & (len(times) - firsts >= least)]
    if not len(firsts):
        raise InputError(
            f"The log is too short to split: it needs {_LEAST_ROWS} rows, and a tenth of all its "
            "rows, both before and after some moment. Record a longer period."
        )
    nearest = [firsts[np.abs(firsts - share * len(times)).argmin()] for share in _SPLITS]
    return sorted(set(times[nearest].tolist()))


def _shares_left(question: Question, time: float, executor: Executor | None) -> Floats:
    net = question.net
    earlier = _in_period(question, net.between(None, time)).replace(
        effort=question.effort * _EFFORT
    )
    try:
        plan = solve(earlier, executor).at(question.w)
    except InputError as error:
        raise InputError(f"On the log before {net.time_label(time)}: {error}") from None
    chosen = [
        question.flags(()),
        question.flags(plan.removed),
        *rules.simple_rules(earlier).values(),
    ]
    sets = np.vstack([*chosen, rules.random_sets(question, SETS_AT_ONCE - len(chosen))])
    later = Sampler.of(_in_period(question, net.between(time, None)), Stream.FORECAST)
    untreated, *left = question.harm(drawn_sizes(later, sets, executor).mean(axis=0))
    return np.array([*left[:3], np.mean(left[3:])]) / untreated if untreated else np.ones(4)


def _in_period(question: Question, period: Multiplex) -> Question:
    """A shorter period has fewer contacts, so a Spread's chance is raised until it gets as far."""
    outcomes: dict[str, str | Spread] = {}
    for measure in question.measures:
        layers, spread = measure.own(question.layers), measure.spread
        if spread and spread.weights != "chances":
            sources = np.array(measure.sources, np.int64)
            size = mean_size(spread.contacts(layers), sources, Draws(0))
            spread = spread.scaled_to(size, [period.layer(x.name) for x in layers], sources)
        outcomes |= {layer.name: spread or measure.outcome.name for layer in layers}
    uniform = any(x.outcome.average and not x.spread for x in question.measures)
    return question.replace(
        net=period, outcome=outcomes, transmission=question.transmission if uniform else None
    )
