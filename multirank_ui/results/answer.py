"""The one answer that Plan, the report and the command line give: names, comparison, sureness."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from multirank_core._support import phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.errors import InputError
from multirank_core.plans.forecast import THESE_CONTACTS
from multirank_ui.results import plan_inputs, planning
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import aims
from multirank_ui.text import amounts, labels

CHOICES = "Doing nothing", "A random set", "Best simple rule", "The consensus", "This plan"
RULES = {
    "degree": "to take the nodes with the most edges",
    "adaptive": "to take the best connected node and count again",
}
ESSENTIAL, ONE_OF_MANY = "essential", "one of many"
_ESSENTIAL_LOSS = 0.25  # of a node's effect


@dataclass(frozen=True, eq=False)
class Side:
    """One goal's comparison. Where its layers have figures of their own, each choice is judged by
    its worst layer, as a share of what that layer had.
    """

    destroyed: bool
    by_worst: bool
    rows: pd.DataFrame  # by CHOICES: layer, size, before, value, low, high and breaks


def verb(analysis: Analysis) -> str:
    s = analysis.settings
    if s.promotes and analysis.goals.destroy:
        return "vaccinate" + " and tell" * bool(analysis.goals.promote)
    return "isolate" if s.aim is aims.STOP and analysis.goals.keep else s.aim.verb


def question_line(analysis: Analysis) -> str:
    s, goals = analysis.settings, analysis.goals
    first, second = phrases.listing(goals.destroy), phrases.listing(goals.favoured)
    holds = f"{second} {'stay' if len(goals.keep) > 1 else 'stays'} connected"
    wishes = {
        aims.STOP: (f"an outbreak through {first} reaches the fewest", holds),
        aims.REDUCE: (f"the least of {first} remains", f"the most of {second} remains"),
        aims.BREAK: (f"{first} {'break' if len(goals.destroy) > 1 else 'breaks'} apart", holds),
        aims.TELL: (
            f"an outbreak through {first} reaches the fewest",
            f"a message through {second} reaches the most",
        ),
    }[s.aim]
    wish = ", while ".join(x for x, layers in zip(wishes, (first, second), strict=True) if layers)
    nodes = amounts.members(s, analysis.source.n_nodes)
    if s.question == "evaluate":
        return f"How well does a given list do, if the aim is that {wish}?"
    if s.question == "fewest":
        most = f"at most {labels.percent(s.target)} of the whole"
        target = f"{s.measured.title.lower()} in {first} is {most}"
        return f"How few of the {nodes} must we {verb(analysis)}, so that the {target}?"
    budget = amounts.total(plan_inputs.budget(analysis))
    which = f"Within a cost of {budget}, which" if s.costs else f"Which {budget}"
    return f"{which} of the {nodes} should we {verb(analysis)}, so that {wish}?"


def title(analysis: Analysis, nodes: Ints) -> str:
    s, action = analysis.settings, verb(analysis)
    who = amounts.members(s, len(nodes))
    who = "your list of " + who if s.question == "evaluate" else ("these " * (len(nodes) > 1)) + who
    text = f"Tell {who} first" if action == aims.TELL.verb else f"{action.capitalize()} {who}"
    return text + f", at a cost of {amounts.total(plan_inputs.price_of(analysis, nodes))}" * bool(
        s.costs
    )


def names_line(analysis: Analysis, order: Ints, most: int) -> str:
    more = f", and {len(order) - most:,} more" * (len(order) > most)
    return ", ".join(analysis.network.names_of(order[:most])) + more


def worst(analysis: Analysis, sizes: Floats, before: Floats, destroyed: bool) -> Ints:
    """For each row of `sizes`, this goal's layer that fares worst. Empty layers do not count."""
    left = np.where(before > 0, sizes / np.maximum(before, 1e-12), float(not destroyed))
    badness = np.where(analysis.destroyed == destroyed, left if destroyed else -left, -np.inf)
    return np.asarray(badness.argmax(axis=-1))


def has_several_figures(analysis: Analysis, destroyed: bool) -> bool:
    joined = analysis.settings.outcome_of(destroyed).joins_layers
    return bool((analysis.destroyed == destroyed).sum() > 1 and not joined)


def sides(analysis: Analysis, nodes: Ints) -> list[Side]:
    found, result = planning.comparison(analysis, nodes), []
    rows = [found.rows.index(x) for x in ("none", "random", found.rule, "consensus", "plan")]
    for destroyed in sorted(set(analysis.destroyed.tolist()), reverse=True):
        by_worst = has_several_figures(analysis, destroyed)
        layers = worst(analysis, found.sizes[rows], found.sizes[0], destroyed)
        layers[0] = layers[-1]
        before, cells = found.sizes[0, layers], (rows, layers)
        unit = np.maximum(before, 1e-12) if by_worst else 1
        table = {
            "layer": np.array(analysis.layer_names, object)[layers],
            "size": found.sizes[cells],
            "before": before,
            "value": found.sizes[cells] / unit,
            "low": found.low[cells] / unit,
            "high": found.high[cells] / unit,
            "breaks": found.below_floor[rows].any(axis=1),
        }
        result.append(Side(destroyed, by_worst, pd.DataFrame(table, list(CHOICES))))
    return result


def sentence(analysis: Analysis, nodes: Ints) -> str:
    """The first goal beside its rivals; and what becomes of the second."""
    first, *second = sides(analysis, nodes)
    form = amounts.share if first.by_worst else amounts.number
    rivals = [
        f"{form(row.value)}{amounts.ends(row.low, row.high, form)} with {name.lower()}"
        for name, row in first.rows.iloc[1:-1]
        .rename({CHOICES[2]: "The best simple rule"})
        .iterrows()
        if not row.breaks
    ]
    listed = " and ".join(filter(None, [", ".join(rivals[:-1]), *rivals[-1:]]))
    text = _effect(analysis, first) + f", against {listed}" * bool(rivals)
    texts = [text, *(_effect(analysis, side) for side in second)]
    return " ".join(f"{x[0].upper()}{x[1:]}." for x in texts)


def _effect(analysis: Analysis, side: Side) -> str:
    s, plan = analysis.settings, side.rows.iloc[-1]
    amount = amounts.size(s, plan["size"], side.destroyed)
    if not side.by_worst:
        amount += amounts.ends(plan.low, plan.high)
    if amounts.number(plan.before) == amounts.number(plan["size"]):
        amount += ", as before"
    elif plan.before:
        amount += f" instead of {amounts.number(plan.before)}"
    text, layer = (
        s.outcome_of(side.destroyed).clause.format(amount=amount),
        phrases.quote(plan.layer),
    )
    if side.by_worst:
        left = amounts.share(plan.value) + amounts.ends(plan.low, plan.high, amounts.share)
        goal = s.aim.goal_words[not side.destroyed]
        return f"in {layer}, the worst layer to {goal}, {text}: that is {left}"
    alone = (analysis.destroyed == side.destroyed).sum() == 1
    return f"in {layer}, {text}" if alone and analysis.goals.two_sided else text


def rivals_line(analysis: Analysis, nodes: Ints) -> str:
    rule = RULES[planning.comparison(analysis, nodes).rule]
    return f"Lines are 90% ranges. The rule is {rule}; the consensus is the paper's ranking."


def below_one_line(analysis: Analysis, nodes: Ints) -> str:
    first = sides(analysis, nodes)[0]
    spreads = first.destroyed and analysis.settings.outcome_of(True).average
    text = (
        "The average is below one, since an outbreak that starts at a chosen node reaches nobody."
    )
    return text * bool(spreads and first.rows["size"].iloc[-1] < 1)


def standings(table: pd.DataFrame) -> list[str | None]:
    """For each row of an explanation."""
    return [
        None
        if np.isnan(row.effect)
        else "adds nothing alone"
        if row.effect <= 0
        else "no stand-in"
        if np.isnan(row.loss)
        else ESSENTIAL
        if row.loss >= _ESSENTIAL_LOSS * row.effect
        else ONE_OF_MANY
        for row in table.itertuples()
    ]


def stand_ins_line(analysis: Analysis, nodes: Ints) -> str:
    table = planning.explanation(analysis, nodes).dropna(subset="loss")
    essential = table.index[[x == ESSENTIAL for x in standings(table)]]
    if not len(table):
        return ""
    if len(nodes) > planning.EXPLAINED:
        return f"Of the first {planning.EXPLAINED}, {len(essential)} are hard to replace."
    if not len(essential):
        return "No one is essential: each has a stand-in that does nearly as well."
    if len(essential) == len(nodes):
        return "Each one is essential: no stand-in does nearly as well."
    rest = "Each of the others has" if len(table) == len(nodes) else "Others have"
    listed = ", ".join(essential[:5]) + f" and {len(essential) - 5:,} more" * (len(essential) > 5)
    return f"Essential: {listed}. {rest} a stand-in that does nearly as well."


def bound_line(analysis: Analysis, nodes: Ints) -> str:
    """The certificate, for a budget with only layers to promote."""
    s = analysis.settings
    if (
        analysis.goals.destroy
        or not analysis.goals.promote
        or s.question != "budget"
        or not len(nodes)
    ):
        return ""
    reach = next(iter(planning.assess(analysis, nodes).plan.sizes.values()))
    more = max(1, math.ceil(100 * (planning.suggested(analysis).bound / reach - 1)))
    which = "set within the budget" if s.costs else amounts.members(s, len(nodes))
    return f"No {which} would reach more than {more}% further, with 95% confidence."


def later_line(analysis: Analysis, nodes: Ints) -> str:
    """What to expect of other contacts than the recorded ones."""
    s = analysis.settings
    these = "The figures hold for the recorded edges, and no later period was tested."
    if analysis.goals.destroy and s.outcome_of(True).average:
        these = THESE_CONTACTS
    elif s.missing:
        these = "The ranges allow for the missing edges, but no later period was tested."
    if not planning.is_timed(analysis) or s.question != "budget":
        return these
    try:
        later = planning.later(analysis)
    except InputError as error:
        return f"{these} {error}".strip()
    side = sides(analysis, nodes)[0]
    left = amounts.share(later.left) + amounts.ends(*later.left_range, amounts.share)
    text = f"In a later period, expect it to leave {left} of what doing nothing would"
    if side.by_worst:
        return f"{text}, over all the layers to destroy."
    before = side.rows.before.iloc[0]
    low, high = np.multiply(later.left_range, before)
    return f"{text}: {amounts.size(s, later.left * before)}{amounts.ends(low, high)}."


def budgets(analysis: Analysis, nodes: Ints) -> pd.DataFrame:
    """What is left for each budget, with the same figure as the comparison's first goal."""
    (spent, sizes), destroyed = planning.further(analysis, nodes), bool(analysis.goals.destroy)
    layers = worst(analysis, sizes, sizes[0], destroyed)
    values = sizes[np.arange(len(sizes)), layers]
    if has_several_figures(analysis, destroyed):
        values = values / np.maximum(sizes[0, layers], 1e-12)
    own = np.isclose(spent, plan_inputs.price_of(analysis, nodes))
    return pd.DataFrame({"budget": spent, "value": values, "this_plan": own})
