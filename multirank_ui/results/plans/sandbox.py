"""A user's own set of nodes, beside the ranking and the planner, under the workspace's aim."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from multirank_core import plans
from multirank_core.plans import Question
from multirank_core.toolkit import Floats, Ints, checkpoint
from multirank_core.trade_off import Scale, negative_notes
from multirank_ui.picture import Hint
from multirank_ui.results import durations
from multirank_ui.results.analysis import Analysis
from multirank_ui.results.plans import inputs, planning
from multirank_ui.results.plans.assessment import Assessment
from multirank_ui.results.removal import tables
from multirank_ui.text import amounts

_HINT_WORK = 30_000_000  # nodes tried × (nodes + edges)
_FEWEST_TRIED = 4
_TRIED_AT_ONCE = 120
_NOBODY = np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class Sandbox:
    """The board counts nodes on the recorded links, so costs and missing links are set aside."""

    given: Analysis

    @cached_property
    def analysis(self) -> Analysis:
        """The best use of a number of nodes, as Plan would search for it."""
        f = self.given.workspace.f
        return self.given.replace(
            question="budget", costs="", budget=None, f=f, missing=None, plan=None
        )

    @property
    def set_aside(self) -> list[str]:
        """A sentence on what the user chose elsewhere, and has no effect here."""
        workspace = self.given.workspace
        chosen = {"costs": workspace.settings.costs, "missing links": workspace.missing}
        if not (unused := [what for what, value in chosen.items() if value]):
            return []
        return [
            f"The Sandbox counts nodes, on the links as recorded. It ignores your "
            f"{' and '.join(unused)}, so its best plan may differ from Plan's."
        ]

    @cached_property
    def own(self) -> Ints:
        """The user's nodes."""
        return self.analysis.network.indices_of(self.analysis.settings.remove)

    @cached_property
    def scale(self) -> Scale:
        """The ends of each layer's scale at the budget."""
        return Assessment(self.analysis, _NOBODY).forecast.scale

    def sizes(self, sets: list[Ints]) -> Floats:
        """Return the outcome of each set in each layer that has a goal."""
        return plans.outcome_values(self._scoring, sets)

    @cached_property
    def _scoring(self) -> Question:
        return inputs.question(self.analysis, "evaluate")

    def scores(self, sets: list[Ints]) -> pd.DataFrame:
        """Return the two scores of each set."""
        o_destroy, o_keep = self.scale.scores(self.sizes(sets), or_nan=True)
        return pd.DataFrame({"o_destroy": o_destroy, "o_keep": o_keep})

    def _worth(self, sizes: Floats) -> Floats:
        """Return w O_D + (1 - w) O_K, up to a constant. A layer with no scale counts its share."""
        scale, destroyed = self.scale, self.scale.destroyed
        wholes = self.analysis.ensemble(first_network=True).wholes()
        spans = np.where(scale.scored, scale.largest - scale.smallest, wholes)
        w = float(np.clip(self.analysis.settings.w, 1e-6, 1 - 1e-6))  # the other goal breaks ties
        layers_per_goal = np.where(destroyed, destroyed.sum(), (~destroyed).sum())
        return np.asarray(sizes @ (np.where(destroyed, -w, 1 - w) / layers_per_goal / spans))

    def ranking_curve(self) -> pd.DataFrame:
        """Return the ranking's scores on the very network that is drawn, for each w."""
        analysis, w_values = self.analysis, self.analysis.w_values
        method, count = analysis.settings.method, analysis.workspace.count

        def trace() -> pd.DataFrame:
            return self.scores([analysis.replace(w=w).top for w in w_values]).assign(w=w_values)

        seconds = len(w_values) * durations.consensus(analysis.ensemble(first_network=True), method)
        return analysis.result("Tracing the consensus", seconds, trace, method, w_values, count)

    @property
    def can_search(self) -> bool:
        """Whether the planner has anything to aim at."""
        return bool(self.analysis.goals.destroy or self.analysis.goals.promote)

    def plan_scores(self) -> pd.DataFrame:
        """Return the scores of the planner's best plans."""
        return self.scores([plan.removed for plan in planning.front(self.analysis).plans])

    def finished(self) -> tuple[str, ...]:
        """Return the user's nodes, followed by those on which the planner spends the rest."""
        own, limits = self.analysis.settings.remove, inputs.constraints(self.analysis)
        completing = self.analysis.replace(
            force=tuple(sorted({*own, *limits["force"]})),
            protect=tuple(name for name in limits["protect"] if name not in own),
            force_where=(),
            protect_where=(),
        )
        found = self.analysis.network.names_of(planning.suggested(completing).removed)
        return tuple(dict.fromkeys([*own, *found]))

    def hint(self) -> Hint | None:
        """Return the best next node, among as many from the ranking's top as are quick to try."""
        analysis, own = self.analysis, self.own
        if len(own) >= analysis.workspace.count:
            return None
        ensemble = analysis.ensemble(first_network=True)
        left = analysis.order[~np.isin(analysis.order, own)]
        tried = left[: max(_FEWEST_TRIED, int(_HINT_WORK / ensemble.work / ensemble.curve_cost))]

        def try_each() -> Floats:
            parts = []
            for first in range(0, len(tried), _TRIED_AT_ONCE):
                checkpoint(first, len(tried))
                batch = tried[first : first + _TRIED_AT_ONCE]
                parts.append(self.sizes([np.append(own, node) for node in batch]))
            return np.concatenate(parts) - self.sizes([own])

        key = own.tobytes(), tried.tobytes()
        changes = analysis.result("Looking for a hint", 0.5, try_each, *key)
        best = self._worth(changes).round(12).argmax()
        [name] = analysis.network.names_of([tried[best]])
        among = "" if len(tried) == len(left) else f" among the ranking's next {len(tried):,}"
        return Hint(name, f"Try {name}, the best single step{among}. {self._effect(changes[best])}")

    def _effect(self, changes: Floats) -> str:
        groups = sorted(self.analysis.groups, key=lambda group: -abs(changes[group.row]))
        effects = [
            f"{group.name} {'rises' if change > 0 else 'falls'} by {amounts.number(abs(change))}"
            for group in groups
            if (change := changes[group.row])
        ]
        return f"With it, {amounts.listed(effects, 3)}." if effects else "It changes no figure yet."

    def comparison(self, *, with_plan: bool) -> pd.DataFrame:
        """Return each figure under no choice, the user's, the ranking's and the planner's."""
        sets = {"Nobody chosen": _NOBODY, "Yours": self.own, "The ranking": self.analysis.top}
        if with_plan:
            sets["Best plan found"] = planning.suggested(self.analysis).removed
        sizes = self.sizes(list(sets.values()))
        shown = sizes.astype(int) if (sizes % 1 == 0).all() else sizes.round(1)
        return tables.by_group(self.analysis.groups, dict(zip(sets, shown, strict=True)))

    def verdict(self) -> str:
        """Return the user's scores, and how they stand against the ranking once all is spent."""
        analysis, count, budget = self.analysis, len(self.own), self.analysis.workspace.count
        if not count:
            return "Choose a node, and your score appears here."
        scores = self.scores([self.own]).iloc[0]
        scored = [
            f"{score:.2f} for {goal.side.doing}"
            for goal in analysis.each_goal
            if not np.isnan(score := scores.o_destroy if goal.side.is_destroyed else scores.o_keep)
        ]
        sentences = [f"You score {' and '.join(scored)}."] if scored else []
        if count < budget:
            sentences.append(f"Choose {budget - count:,} more for a fair comparison.")
        elif count > budget:
            sentences.append(f"Take back {count - budget:,} for a fair comparison.")
        else:
            yours, theirs = self._worth(self.sizes([self.own, analysis.top]))
            lead = int(np.sign(round(yours - theirs, 12)))
            standing = {1: "ahead of", 0: "level with", -1: "behind"}[lead]
            at_w = f" at w = {analysis.settings.w:g}" if analysis.goals.two_sided else ""
            sentences.append(f"You are {standing} the ranking{at_w}.")
        return " ".join([*sentences, *negative_notes(scores)])
