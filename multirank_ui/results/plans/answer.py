"""The one answer to a question. Plan, the report and the command line only format it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from multirank_core.errors import InputError
from multirank_core.removal import SPREAD
from multirank_core.toolkit import Ints
from multirank_ui.results import assumptions, provenance
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.plans import inputs, method, outbreaks, planning, tables
from multirank_ui.results.plans.assessment import EXPLAINED, Assessment, Contest
from multirank_ui.results.plans.cautions import Caution, cautions
from multirank_ui.results.plans.outbreaks import Outbreaks
from multirank_ui.text import advice, amounts
from multirank_ui.workspace.declaring import ATTRIBUTE

_MOST_ESSENTIAL_NAMED = 5
_NEGLIGIBLE = 0.005  # a chance


@dataclass(frozen=True, eq=False)
class Answer:
    """The names, figures, comparison and cautions for one question, each worked out once."""

    assessed: Assessment
    # The order of a quick answer that stands in while the search runs. None for the real one.
    provisional_order: Ints | None = None

    @classmethod
    def to(cls, analysis: Analysis) -> "Answer":
        """Return the answer to the workspace's question, searching for it if need be."""
        return cls(Assessment(analysis, planning.answer_nodes(analysis)))

    @classmethod
    def provisional(cls, analysis: Analysis, order: Ints) -> "Answer":
        """Return an answer with these nodes, which no full search has confirmed."""
        return cls(Assessment(analysis, np.sort(order)), order)

    @property
    def analysis(self) -> Analysis:
        """What was asked."""
        return self.assessed.analysis

    @property
    def is_provisional(self) -> bool:
        """Whether the search has yet to finish."""
        return self.provisional_order is not None

    # Who.

    @cached_property
    def names(self) -> list[str]:
        """The chosen nodes, with the one that adds most first."""
        order = (
            self.assessed.by_effect if self.provisional_order is None else self.provisional_order
        )
        return self.analysis.network.names_of(order)

    def names_line(self, most: int) -> str:
        """Return the first names, and how many follow."""
        line = ", ".join(self.names[:most])
        return f"{line}, and {len(self.names) - most:,} more" if len(self.names) > most else line

    @property
    def title(self) -> str:
        """What to do, as in "Vaccinate these 5 people"."""
        analysis, count = self.analysis, len(self.assessed.nodes)
        who = analysis.noun.counted(count)
        if analysis.settings.question == "evaluate":
            who = f"your list of {who}"
        elif count > 1:
            who = f"these {who}"
        title = amounts.capitalized(analysis.action.instruction.format(who=who))
        if analysis.settings.costs:
            return f"{title}, at a cost of {amounts.total(self.assessed.cost)}"
        return title

    # To what effect.

    @property
    def headline(self) -> str:
        """The effect on the main goal, as in "Aggression falls by 33%"."""
        if self.outbreaks and not self.analysis.has_importance:
            return f"Risk of a large outbreak: {_risks(self.outbreaks)}"
        return amounts.capitalized(self._effect(self.assessed.contests[0]))

    @cached_property
    def outbreaks(self) -> Outbreaks | None:
        """The sizes of outbreaks, if the aim is to stop one, and it could become large."""
        if not outbreaks.are_forecast(self.analysis):
            return None
        found = outbreaks.of(self.assessed)
        return found if found.chance_of_large("none") >= _NEGLIGIBLE else None

    @property
    def details(self) -> list[str]:
        """The main goal in its own unit and beside chance, and then the other goal."""
        main, *others = self.assessed.contests
        lines = [self._in_units(main), self._beside_chance(main)]
        if found := self.outbreaks:  # the comparison's chart has the random choice
            large = f"Large means {found.large:,} or more cases."
            lines = [large, self._in_units(main)]
            if self.analysis.has_importance:  # then the headline is about those who count
                lines = [
                    f"Counting everyone, the risk of a large outbreak is {_risks(found)}.",
                    large,
                ]
        lines += [f"{amounts.capitalized(self._effect(other))}." for other in others]
        if by_rule := method.rule_line(self.assessed):
            lines.append(by_rule)
        elif all(contest.is_matched_by("Best simple rule") for contest in (main, *others)):
            lines.append("A simple rule does as well.")
        return list(filter(None, lines))

    def _effect(self, contest: Contest) -> str:
        goal, left = contest.goal, contest.share_left("This plan")
        subject = goal.name
        if goal.has_several_figures:
            subject = f"Each layer to {goal.side.verb}"
        elif goal.is_together:
            subject = "The network" if goal.side.is_destroyed else "The rest of the network"
        rounded = amounts.share_at_least if goal.has_several_figures else amounts.share
        return goal.side.headline.format(
            counted=self._who_counts if goal is self.analysis.each_goal[0] else "",
            subject=subject,
            quantity=goal.outcome.title.lower(),
            lost=rounded(max(0.0, 1 - left)),
            left="all" if left >= 1 else rounded(left),
            amount=amounts.size(contest.plan["size"], goal.outcome, self.analysis.noun),
        )

    @property
    def _who_counts(self) -> str:
        """The words that follow "cases" or "people" when not all nodes count alike."""
        if not self.analysis.has_importance:
            return ""
        chosen = self.analysis.settings.importance
        return " that count" if chosen.startswith(ATTRIBUTE) else f" with {chosen}"

    def _in_units(self, contest: Contest) -> str:
        goal, plan = contest.goal, contest.plan
        if goal.side.goal == "promote":  # its headline is in units already
            return ""
        amount = amounts.size(plan["size"], goal.outcome, self.analysis.noun)
        if amounts.number(plan.before) == amounts.number(plan["size"]):
            amount += ", as before"
        else:
            amount += f" instead of {amounts.number(plan.before)}"
        clause = goal.outcome.clause.format(amount=amount)
        if goal.outcome.average:
            clause += ", on average"
        if goal.has_several_figures:
            return f"In {plan.layer}, {clause}."
        return f"{amounts.capitalized(clause)}."

    def _beside_chance(self, contest: Contest) -> str:
        goal, random = contest.goal, contest.rows.loc["A random set"]
        if goal.side.goal == "promote":
            return f"A random choice would reach {amounts.number(random['size'])}."
        left = contest.share_left("A random set")
        if goal.side.is_destroyed:
            return f"A random choice would cut it by {amounts.share(max(0.0, 1 - left))}."
        return f"A random choice would keep {amounts.share(left)}."

    # How sure.

    @cached_property
    def sureness(self) -> str:
        """One line on how far to trust the figures. For a timed log it takes further searches."""
        analysis = self.analysis
        if line := self._bound_line():
            return line
        if planning.is_timed(analysis) and analysis.settings.question == "budget":
            try:
                return self._later_line()
            except InputError as error:
                return f"{self._untested_line()} {advice.for_page(error)}"
        return self._untested_line()

    def _bound_line(self) -> str:
        """Return the search's certificate, which it gives when there are only layers to promote."""
        analysis, settings, count = self.analysis, self.analysis.settings, len(self.assessed.nodes)
        was_searched = settings.question == "budget" and settings.plan is None
        if analysis.goals.destroy or not (analysis.goals.promote and was_searched and count):
            return ""
        reach = self.assessed.plan.size_array()[0]
        further = max(1, math.ceil(100 * (planning.suggested(analysis).bound / reach - 1)))
        rivals = "within the budget" if settings.costs else f"of {analysis.noun.counted(count)}"
        return f"With 95% confidence, no other set {rivals} would reach over {further}% more."

    def _later_line(self) -> str:
        later = planning.later(self.analysis)
        low, high = (amounts.share(max(0.0, 1 - left)) for left in reversed(later.left_range))
        fall = "a fall of"
        if self._has_vaccine:
            fall = "those cases to fall by" if self.analysis.has_importance else "cases to fall by"
        return (
            f"These figures fit the past. In a later period, expect {fall} "
            f"{amounts.share(max(0.0, 1 - later.left))}. Four times in five, it should lie between "
            f"{low} and {high}."
        )

    def _untested_line(self) -> str:
        goal = self.analysis.each_goal[0]
        if goal.side.is_destroyed and goal.outcome.average:
            return (
                "This holds for the recorded contacts. In tests on public data, later outbreaks "
                "were about twice the forecast."
            )
        if self.analysis.workspace.missing:
            return "The ranges allow for the missing links, but no later period was tested."
        return "This holds for the recorded links. No later period was tested."

    def cautions(self, *, with_missing: bool = True) -> list[Caution]:
        """Return what may be wrong. `with_missing` takes a forecast, which may be slow."""
        return (
            [] if self.is_provisional else list(cautions(self.assessed, with_missing=with_missing))
        )

    @property
    def stand_ins(self) -> str:
        """Which of the nodes are hard to replace."""
        count, table = len(self.assessed.nodes), tables.effects(self.assessed).dropna(subset="loss")
        essential = table.node[table.standing == tables.ESSENTIAL].tolist()
        if table.empty:
            return ""
        if count > EXPLAINED:
            verb = "is" if len(essential) == 1 else "are"
            return f"Of the {EXPLAINED} best connected, {len(essential)} {verb} hard to replace."
        if not essential:
            return "No one is essential: each has a stand-in that does nearly as well."
        if len(essential) == count:
            return "Each one is essential: no stand-in does nearly as well."
        others = "Each of the others has" if len(table) == count else "Others have"
        return (
            f"Essential: {amounts.listed(essential, _MOST_ESSENTIAL_NAMED)}. {others} a stand-in "
            "that does nearly as well."
        )

    # On what it rests.

    @property
    def left_out(self) -> list[str]:
        """What in the user's files is unused, or was only guessed."""
        return provenance.left_out(self.analysis)

    @property
    def conditions(self) -> list[str]:
        """The target and the limits that the answer keeps to."""
        lines = inputs.conditions(self.analysis)
        if self.analysis.settings.efficacy is None and self._has_vaccine:
            lines.append(assumptions.efficacy_line(self.analysis))
        if self.analysis.settings.question == "fewest":
            return [method.target_line(self.assessed), *lines]
        return lines

    @property
    def _has_vaccine(self) -> bool:
        return any(goal.outcome.name == SPREAD.name for goal in self.analysis.each_goal)

    @property
    def assumptions(self) -> list[str]:
        """What the figures take for granted."""
        lines = assumptions.of_outcomes(self.analysis)
        main = self.assessed.contests[0]
        if main.goal.side.is_destroyed and main.goal.outcome.average and main.plan["size"] < 1:
            lines.append(
                "The average is below one, since an outbreak that starts at a chosen node reaches "
                "nobody."
            )
        said_already = self.conditions
        return [line for line in [*lines, assumptions.UNCHANGING] if line not in said_already]


def _risks(found: Outbreaks) -> str:
    return " → ".join(_chance(found.chance_of_large(way)) for way in ("none", "plan"))


def _chance(chance: float) -> str:
    """Return a simulated chance. That no run was large does not make it impossible."""
    return "under 1%" if chance < 0.01 else amounts.share(chance)


def question_line(analysis: Analysis) -> str:
    """Return the workspace's question as a sentence."""
    settings, verb = analysis.settings, analysis.action.verb
    wishes = [goal.side.wish.format(layers=goal.name) for goal in analysis.each_goal]
    wish, everyone = ", while ".join(wishes), analysis.noun.counted(analysis.source.n_nodes)
    if settings.question == "evaluate":
        return f"How well does a given list do, if the aim is that {wish}?"
    if settings.question == "fewest":
        goal = analysis.each_goal[0]
        return (
            f"How few of the {everyone} must we {verb}, to bring the {goal.outcome.title.lower()} "
            f"in {goal.name} down to {amounts.percent(settings.target)} of the whole?"
        )
    budget = amounts.total(inputs.budget(analysis))
    which = f"Within a cost of {budget}, which" if settings.costs else f"Which {budget}"
    return f"{which} of the {everyone} should we {verb}, so that {wish}?"
