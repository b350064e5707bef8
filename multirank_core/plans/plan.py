"""A plan: a set of nodes, what it does, and what it can say about itself."""

import warnings
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from multirank_core._support import checks, phrases
from multirank_core._support.arrays import Floats, Ints
from multirank_core.aggregation import Consensus
from multirank_core.errors import MultirankWarning, UndefinedError
from multirank_core.plans import rules
from multirank_core.plans.display import Displayed, figure, some_names
from multirank_core.plans.explaining import cases, comparison, effects, spare_nodes
from multirank_core.plans.question import Question

Range = tuple[float, float]
NO_RANGE = (np.nan, np.nan)


class _KnowsItsQuestion:
    """Keeps the question in a slot, so that a plan's fields and `vars` stay plain data."""

    __slots__ = ("_asked",)

    def answering(self, question: Question) -> Self:
        """Record the question that it answers, and return it."""
        object.__setattr__(self, "_asked", question)
        return self

    @property
    def _question(self) -> Question:
        question = getattr(self, "_asked", None)
        if not isinstance(question, Question):
            raise UndefinedError(
                "This plan was not made by the planner, so it does not know its network. Pass its "
                "nodes to evaluate_removal first."
            )
        return question

    def __setstate__(self, state: Any) -> None:
        """Unpickle it, which a frozen class with a slot cannot do by itself."""
        parts = state if isinstance(state, tuple) else [state]  # its dictionary, and its slots
        for part in parts:
            for name, value in part.items():
                object.__setattr__(self, name, value)


@dataclass(frozen=True, eq=False, repr=False)
class Plan(_KnowsItsQuestion, Displayed):
    """A set of nodes to remove or to start a message from, and what that does.

    With `missing`, every figure is a forecast for the complete network, and a range should hold
    the truth nine times in ten. Without it, a range is the error of a `Spread`'s simulation; for
    other outcomes, both its ends are the figure itself.

    Attributes:
        removed: sorted indices into `net.nodes`.
        names: the same nodes by name, as a list.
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
    o_destroy_range: Range = NO_RANGE
    o_keep_range: Range = NO_RANGE
    sizes: dict[str, float] = field(default_factory=dict)
    size_ranges: dict[str, Range] = field(default_factory=dict)
    cost: float = np.nan
    bound: float = np.nan
    notes: tuple[str, ...] = ()

    def size_array(self) -> Floats:
        """Return `sizes` as an array by layer."""
        return np.array(list(self.sizes.values()))

    @property
    def names(self) -> list[str]:
        return self._question.net.names_of(self.removed)

    @property
    def seeds(self) -> Ints:
        return self.removed if self._question.goals.promote else self.removed[:0]

    @cached_property
    def needed(self) -> Ints:
        question = self._question
        return np.flatnonzero(spare_nodes.needed_part(question, question.flags(self.removed)))

    def explain(self, first: int | None = 200) -> pd.DataFrame:
        """Say what each node adds, and who could stand in for it.

        Figures are summed over the destroyed layers, with a shared figure counted once. With only
        layers to promote, they are the reach that would be lost. A difference that is within the
        simulation's noise is given as 0.

        Args:
            first: How many nodes to explain, the best connected first. None explains all.

        Returns:
            A DataFrame by node name, by falling effect. `effect` is what sparing that node alone
            would add to the outcome. `substitute` is the best node to take instead within the
            constraints, or None, and `loss` is what that swap would add. With two goals,
            `other_loss` is what it would take from the kept or promoted layers, and the best
            node is the one whose greater loss in O_D and O_K is least.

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
        return effects.explain_nodes(self._question, self._question.flags(self.removed), first)

    def compare(self, consensus: Consensus | None = None, *, by: str | None = None) -> pd.DataFrame:
        """Compare the plan with other ways to spend its budget, under the same assumptions.

        Args:
            consensus: the ranking for the row "consensus", as `consensus` returns it.
            by: a node attribute. Each of its groups gets a further row, such as "role=nurse": the
                budget spent at random within that group.

        Returns:
            A DataFrame of sizes, with a column for each layer. Its rows are "none", "random" (the
            mean of random sets), "degree" (the most edges), "adaptive" (the strongest edges among
            the nodes that are left, counted anew after each choice), "consensus" (by default Borda
            at w = 0.5) and "plan". With a second goal, known first cases or an `importance`,
            "informed" follows: the adaptive rule when it knows those too. All honour `protect` and
            `force`, and share their draws. `.attrs["breaks"]` names the rows that fall below
            `keep_at_least`, and `.attrs["ranges"]` has the ranges.

        Raises:
            MultirankError: The consensus is of another network, or the attribute is unknown or has
                more than 100 values.

        Example:
            >>> import multirank_core as mr
            >>> net, goals = mr.load_example("florentine"), mr.Goals(["marriage"])
            >>> table = mr.evaluate_removal(net, goals, ["Medici", "Guadagni"]).compare()
            >>> table.marriage[["none", "plan"]].tolist()
            [15.0, 7.0]
        """
        question, by_consensus = self._question, None
        if consensus is not None:
            by_consensus = rules.within_budget(question, rules.order_of(question, consensus))
        chosen = question.flags(self.removed)
        found = comparison.compare_choices(question, chosen, self.size_array(), by_consensus, by=by)
        return found.table()

    def outbreaks(self) -> pd.DataFrame:
        """Give the chance of each size of outbreak, without the plan and with it.

        A mean describes few outbreaks, since most either die out at once or take off. Sizes count
        everyone, whatever their importance. With only layers to promote, they are the message's.

        Returns:
            A DataFrame by size, from 0 up, with the chances under "none" and under "plan". An
            outbreak that would start at an immune node has the size 0.

        Raises:
            UndefinedError: The plan is not for one `Spread`.

        Example:
            >>> import multirank_core as mr
            >>> ward, goals = mr.load_example("synthetic_ward"), mr.Goals(["care", "social"])
            >>> flu = mr.Spread(r0=3, efficacy=0.7)
            >>> [plan] = mr.optimize_removal(ward, goals, budget=14, outcome=flu, effort=0.1)
            >>> large = plan.outbreaks().loc[7:].sum()
            >>> bool(large["plan"] < large["none"])
            True
        """
        return cases.outbreak_table(self._question, self._question.flags(self.removed), None)

    def by_group(self, attribute: str) -> pd.DataFrame:
        """Say who is chosen in each group of nodes, and who falls ill.

        Args:
            attribute: the node attribute that gives the groups. Nodes with no value are the group
                "(unknown)".

        Returns:
            A DataFrame by group, with the numbers of "members" and of those "chosen". For a
            `Spread`, "none" and "plan" are the expected cases without the plan and with it. They
            count everyone, whatever their importance.

        Raises:
            InputError: There is no such attribute.

        Example:
            >>> import multirank_core as mr
            >>> ward = mr.load_example("synthetic_ward")
            >>> plan = mr.evaluate_removal(ward, mr.Goals("care"), ward.nodes[:3], outcome="weight")
            >>> plan.by_group("role").chosen.to_dict()
            {'doctor': 3, 'nurse': 0, 'patient': 0, 'porter': 0}
        """
        chosen = self._question.flags(self.removed)
        return cases.group_table(self._question, chosen, attribute, None)

    def _labels(self) -> list[str]:
        """Return its nodes' names; or their indices, if it does not know its network."""
        return self.names if hasattr(self, "_asked") else [str(node) for node in self.removed]

    def _figures(self) -> dict[str, float]:
        """Return the scores that it has, and its cost if that is not just its number of nodes."""
        figures = {"O_D": self.o_destroy, "O_K": self.o_keep}
        if self.cost != len(self.removed):
            figures["cost"] = self.cost
        return {name: value for name, value in figures.items() if np.isfinite(value)}

    def _summary(self) -> tuple[list[str], pd.DataFrame]:
        lines = [f"Plan of {phrases.counted(len(self.removed), 'node')}"]
        if len(self.removed):
            lines[0] += f": {some_names(self._labels())}"
        if figures := self._figures():
            lines.append(", ".join(f"{name} = {figure(value)}" for name, value in figures.items()))
        table = pd.DataFrame({"size": self.sizes})
        if any(low < high for low, high in self.size_ranges.values()):
            table[["low", "high"]] = list(self.size_ranges.values())
        if hasattr(self, "_asked"):
            table = _by_group_of_layers(table, self._question)
        return lines, table


def _by_group_of_layers(table: pd.DataFrame, question: Question) -> pd.DataFrame:
    """Return a table by layer with one row for each figure, which says what that figure is."""
    table = table.loc[[group[0] for group in question.groups]]
    table.insert(0, "outcome", [measure.outcome.title.lower() for measure in question.measures])
    return table.set_axis([" + ".join(group) for group in question.groups])


class Plans(Displayed, list[Plan]):
    """A list of plans that prints as one table."""

    def _summary(self) -> tuple[list[str], pd.DataFrame]:
        if len(self) == 1:
            lines, table = self[0]._summary()
            return ["A list of 1 plan", *lines], table
        rows = [plan._figures() | {"nodes": some_names(plan._labels(), most=5)} for plan in self]
        return [f"A list of {len(self):,} plans"], pd.DataFrame(rows)
