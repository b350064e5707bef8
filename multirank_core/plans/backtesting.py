"""Planning on the earlier part of a log, and scoring on the later."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from multirank_core._support import phrases
from multirank_core._support.progress import checkpoint
from multirank_core._support.seeds import Stream
from multirank_core.errors import Advice, InputError, UndefinedError
from multirank_core.multiplex import Multiplex
from multirank_core.plans import rules
from multirank_core.plans.display import Displayed
from multirank_core.plans.explaining.comparison import informed_rival
from multirank_core.plans.plan import Plan, Range
from multirank_core.plans.question import Question
from multirank_core.plans.sampling.sampler import Sampler
from multirank_core.plans.sampling.sizes import drawn_sizes
from multirank_core.plans.searches.front import solve
from multirank_core.removal.components.snapshots import SETS_AT_ONCE
from multirank_core.removal.spread import Spread
from multirank_core.removal.spreading.calibration import mean_size
from multirank_core.removal.spreading.transmission import Draws

_SPLITS = (0.4, 0.55, 0.7)  # shares of the rows that are planned on
_LEAST_ROWS, _LEAST_SHARE = 30, 0.1  # on either side of a split
_EFFORT = 0.2  # of the question's, for each split
_HALF_WIDTH = 0.6  # of the range, on a logarithmic scale
_CLEARLY_BETTER = 0.95  # times what the best rival leaves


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
        """The name of the simple rule that did best."""
        return str(_geometric_means(self.splits).drop(["plan", "random"]).idxmin())

    @property
    def verdict(self) -> str:
        """How the plan did beside the best rule and a random set, in a sentence."""
        typical = _geometric_means(self.splits)
        by_rule, by_chance = typical[self.best_rule], typical["random"]
        return (
            f"On later data, a plan {self._standing(by_rule, by_chance)}: it left {self.left:.0%}, "
            f"the rule {by_rule:.0%} and a random set {by_chance:.0%}."
        )

    def _standing(self, by_rule: float, by_chance: float) -> str:
        if self.left >= max(by_rule, by_chance):
            return "did no better than a simple rule or chance"
        if self.left >= by_chance:
            return "did no better than chance"
        if self.left >= by_rule:
            return "did no better than a simple rule"
        if self.beat_rules:
            return "did better than a simple rule"
        return "was not clearly better than a simple rule"


@dataclass(frozen=True, eq=False, repr=False)
class Backtest(Displayed, LaterPeriod):
    """A plan, with a forecast for a later period.

    Attributes:
        plan: the plan that was made on the whole log.
        left: the share of the untreated outcome that it should leave in a later period, summed
            over the destroyed layers.
        left_range: the low and the high end of that. It should hold the truth four times in five.
        splits: a DataFrame with a row for each time at which the log was split. Its columns are
            the shares that were left from then on by the "plan", the rules "degree" and
            "adaptive", a "random" set and, with known first cases or an `importance`, the rule
            "informed".
        beat_rules: whether the plan did better than each rule at every split, and than them and
            chance by 5% overall.
        verdict: that, in a sentence with the figures.
    """

    plan: Plan

    def _summary(self) -> tuple[list[str], pd.DataFrame]:
        low, high = self.left_range
        lines = [
            self.plan._summary()[0][0],
            f"In a later period it should leave {self.left:.0%} ({low:.0%} to {high:.0%}) of what "
            "doing nothing would.",
            self.verdict,
        ]
        return lines, self.splits


def later_period(question: Question, executor: Executor | None = None) -> LaterPeriod:
    """Split the log at a few moments, plan on what came before each, and score on the rest."""
    times, rows = _split_times(question), []
    for time in times:
        rows.append(_shares_left(question, time, executor))
        checkpoint(len(rows), len(times))
    labels = pd.Index([question.net.time_label(time) for time in times], name="split")
    splits = pd.DataFrame(rows, labels)

    typical = _geometric_means(splits)
    left = float(typical["plan"])
    clearly_better = left < _CLEARLY_BETTER * typical.drop("plan").min()
    always_better = (splits["plan"] < splits.drop(columns=["plan", "random"]).min(axis=1)).all()
    low, high = _range_around(question, left)
    return LaterPeriod(
        left=left,
        left_range=(min(low, float(splits["plan"].min())), max(high, float(splits["plan"].max()))),
        splits=splits,
        beat_rules=bool(clearly_better and always_better),
        notes=_untimed_notes(question),
    )


def check_later_period(question: Question) -> None:
    """Refuse at once a question that `later_period` cannot test."""
    _split_times(question)


def _geometric_means(splits: pd.DataFrame) -> pd.Series:
    return splits.prod() ** (1 / len(splits))


def _range_around(question: Question, left: float) -> Range:
    """Return the share left, divided and multiplied by a fixed factor."""
    down, up = math.exp(-_HALF_WIDTH), math.exp(_HALF_WIDTH)
    if question.spend and all(measure.outcome.average for measure in question.aimed):
        return left * down, min(1.0, left * up)
    # The shares of other outcomes are often near 1, so it is their odds that vary.
    return left / (left + (1 - left) * up), left / (left + (1 - left) * down)


def _untimed_notes(question: Question) -> tuple[str, ...]:
    names = [
        layer.name for layer in question.aimed_layers if layer.log is None and len(layer.edges)
    ]
    if not names:
        return ()
    return (
        f"{phrases.listing(names)} has no times, so it is the same before and after each split, "
        "and the forecast for a later period flatters the plan.",
    )


def _split_times(question: Question) -> list[float]:
    """Return the moments at which to split the log, or refuse a question that has none."""
    if not question.goals.destroy:
        raise UndefinedError(
            Advice(
                "A backtest forecasts what is left of the layers to destroy, and there are none.",
                "To score seeds on a later period, pass net.between(start, stop) to "
                "evaluate_removal.",
                option="goals",
            )
        )
    timed = [layer.times for layer in question.aimed_layers if layer.times is not None]
    times = np.sort(np.concatenate([[], *timed]))
    if not len(times):
        raise InputError(
            "The layers to destroy have no times, so there is no later period to test on. Read "
            "them from a table with a time column."
        )
    # Rows with one time stay together, so a split comes before the first row of some time.
    least = max(_LEAST_ROWS, _LEAST_SHARE * len(times))
    cuts = np.flatnonzero(np.diff(times, prepend=-np.inf))
    cuts = cuts[(cuts >= least) & (len(times) - cuts >= least)]
    if not len(cuts):
        raise InputError(
            f"The log is too short to split: it needs {_LEAST_ROWS} rows, and a tenth of all its "
            "rows, both before and after some moment. Record a longer period."
        )
    nearest = [cuts[np.abs(cuts - share * len(times)).argmin()] for share in _SPLITS]
    return sorted(set(times[nearest].tolist()))


def _shares_left(question: Question, time: float, executor: Executor | None) -> dict[str, float]:
    """Return what the plan, each rule and a random set leave of the outcome from `time` on."""
    net = question.net
    earlier = _in_period(question, net.between(None, time))
    earlier = earlier.replace(effort=question.effort * _EFFORT)
    try:
        plan = solve(earlier, executor).at(question.w)
    except InputError as error:
        # A value that would work on this part may not on the others, so none is offered.
        advice = error.advice or Advice(str(error))
        cause = f"On the log before {net.time_label(time)}: {advice.cause}"
        remedy = advice.removeprefix(advice.cause).strip()
        raise InputError(Advice(cause, remedy, option=advice.option)) from None
    chosen = {"plan": question.flags(plan.removed), **rules.simple_rules(earlier)}
    if rules.singles_out_nodes(question):
        chosen["informed"] = informed_rival(earlier, chosen["plan"], executor)
    named = [question.flags(()), *chosen.values()]
    sets = np.vstack([*named, rules.random_sets(question, SETS_AT_ONCE - len(named))])

    later = Sampler.of(_in_period(question, net.between(time, None)), Stream.FORECAST)
    harm = question.harm(drawn_sizes(later, sets, executor).mean(axis=0))
    left = harm / harm[0] if harm[0] else np.ones(len(harm))
    shares = dict(zip(chosen, left[1 : len(named)].tolist(), strict=True))
    shares["random"] = float(left[len(named) :].mean())
    if "informed" in shares:  # it comes after the columns that are always there
        shares["informed"] = shares.pop("informed")
    return shares


def _in_period(question: Question, period: Multiplex) -> Question:
    """Return the question about a part of the log.

    A shorter period has fewer contacts, so a Spread's chance is raised until it gets as far.
    """
    outcomes: dict[str, str | Spread] = {}
    transmission = None
    for measure in question.measures:
        layers, spread = measure.own(question.layers), measure.spread
        if spread and spread.weights != "chances":
            sources = np.array(measure.sources, np.int64)
            size = mean_size(spread.contacts(layers), sources, Draws(0))
            spread = spread.scaled_to(size, [period.layer(layer.name) for layer in layers], sources)
        elif measure.outcome.average and not spread:
            transmission = question.transmission
        outcomes |= {layer.name: spread or measure.outcome.name for layer in layers}
    return question.replace(net=period, outcome=outcomes, transmission=transmission)
