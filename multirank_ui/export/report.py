"""An analysis as a report: one HTML file, in the order of the Plan page."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from multirank_core import MultirankError, __version__
from multirank_core.errors import UndefinedError
from multirank_ui.export import html, snippet
from multirank_ui.results import Analysis, assumptions, charts, provenance
from multirank_ui.results.plans import groups, holding_up, method, planning, tables
from multirank_ui.results.plans.answer import Answer, question_line
from multirank_ui.results.ranking import agreement, node_tables
from multirank_ui.results.removal import findings
from multirank_ui.results.removal.tables import with_verbs
from multirank_ui.results.screen import Screen
from multirank_ui.text import advice, labels

_LONGEST_SEARCH = 60  # seconds, beyond which the report settles for a provisional answer
_TOP_RANKS = 20
_PAPER = Screen(width=900)
_PROVISIONAL = "This answer is provisional: it was taken before the full search had finished."
_SCALE = (
    "On the paper's scale, 1 matches choosing by each layer's own degrees for its goal, and 0 the "
    "reverse."
)


def report(analysis: Analysis) -> bytes:
    """Return the report. If no answer is at hand, it searches for one."""
    sections = _Sections(replace(analysis, screen=_PAPER))
    body, refusals = "", set()
    for title, write in sections.in_order():
        try:
            content = write()
        except MultirankError as error:
            # One refusal often stops several sections, and is said once.
            refusal = advice.for_page(error)
            content = "" if refusal in refusals else html.paragraphs(refusal)
            refusals.add(refusal)
        if content:
            body += html.element("h2", title) + content
    return html.page("MultiRank report", body).encode()


@dataclass
class _Sections:
    analysis: Analysis

    def in_order(self) -> list[tuple[str, Callable[[], str]]]:
        return [
            ("The question", self.question),
            ("The answer", self.the_answer),
            ("What each one adds", self.effects),
            ("What more would buy", self.budgets),
            ("By group", self.by_group),
            ("Each layer", self.layers),
            ("Assumptions", self.assumed),
            ("The consensus ranking", self.ranking),
            ("Method", self.how),
            ("Data", self.data),
            ("How to repeat it", self.repeating),
            ("How to cite it", self.citing),
        ]

    @cached_property
    def answer(self) -> Answer:
        if planning.seconds_to_answer(self.analysis) < _LONGEST_SEARCH:
            return Answer.to(self.analysis)
        return Answer.provisional(self.analysis, planning.quick_nodes(self.analysis))

    def question(self) -> str:
        about = provenance.network_line(self.analysis, first_only=True)
        return html.paragraphs(question_line(self.analysis), about)

    def the_answer(self) -> str:
        answer = self.answer
        title = f"{answer.title} (provisional)" if answer.is_provisional else answer.title
        return "".join(
            [
                html.element("h3", title),
                html.paragraphs(answer.names_line(html.MOST_ROWS), look="names"),
                html.paragraphs(answer.headline, look="effect"),
                self._outbreak_sizes(),
                html.paragraphs(" ".join(answer.details)),
                html.chart(charts.comparison(answer.assessed, 1)),
                html.paragraphs(_PROVISIONAL if answer.is_provisional else answer.sureness),
                html.paragraphs(*answer.left_out, look="warning"),
                html.paragraphs(*(caution.text for caution in answer.cautions()), look="warning"),
                html.paragraphs(*answer.conditions, method.rivals_line(answer.assessed)),
            ]
        )

    def _outbreak_sizes(self) -> str:
        found = self.answer.outbreaks
        return html.chart(charts.outbreak_sizes(self.analysis, found, 1, 260)) if found else ""

    def by_group(self) -> str:
        if not groups.attribute(self.analysis):
            return ""
        assessed = self.answer.assessed
        policies = html.paragraphs(groups.policies_line(assessed))
        return (
            html.table(groups.table(assessed)) + policies + html.chart(charts.policies(assessed, 1))
        )

    def effects(self) -> str:
        assessed = self.answer.assessed
        rows = node_tables.with_groups(self.analysis, tables.effects(assessed), assessed.by_effect)
        return html.paragraphs(self.answer.stand_ins) + html.table(rows)

    def budgets(self) -> str:
        chart = html.chart(charts.budgets(self.answer.assessed, 1))
        return chart + html.paragraphs(f"{method.BUDGETS_METHOD} {method.BUDGETS_NOTE}")

    def layers(self) -> str:
        analysis, assessed = self.analysis, self.answer.assessed
        units = [f"{goal.outcome.title} in {goal.name}." for goal in analysis.each_goal]
        text = html.paragraphs(" ".join(units))
        text += html.table(with_verbs(analysis, tables.layers(assessed, analysis.groups)))
        if (others := tables.side_effects(assessed)) is not None:
            text += html.paragraphs("The layers with no goal lose the same nodes.")
            text += html.table(others)
        return text

    def assumed(self) -> str:
        assessed = self.answer.assessed
        missed = holding_up.forecast_line(assessed), holding_up.assumption(self.analysis)
        return html.paragraphs(*self.answer.assumptions, *missed) + html.chart(
            charts.forecasts(assessed, 1)
        )

    def ranking(self) -> str:
        analysis = self.analysis
        repeats = "model networks" if analysis.settings.source == "model" else "breakings of ties"
        top = node_tables.readable(analysis, node_tables.ranking(analysis, _TOP_RANKS))
        by_layer = [titles.for_reader for titles in node_tables.layer_columns(analysis)]
        parts = [
            html.paragraphs(
                "This is the paper's method. It is not the plan above, and knows none of its "
                "limits.",
                method.ranking_line(analysis),
            ),
            html.table(top[["rank", "node", "borda_score", *by_layer]]),
        ]
        if len(analysis.layer_names) > 1:
            parts += [
                html.paragraphs(agreement.verdict(analysis)),
                html.chart(charts.distances(analysis, 1)),
            ]
        parts += [
            html.paragraphs(
                f"Curves are means over {analysis.settings.realizations} {repeats}. "
                f"{assumptions.meaning_of_s(analysis)}"
            ),
            html.chart(charts.removal_by_layer(analysis, ["random"])),
        ]
        with suppress(UndefinedError):  # one goal, or a budget at which there are no scores
            parts += [
                html.paragraphs(findings.tradeoff_line(analysis)),
                html.chart(charts.tradeoff(analysis, 1)),
            ]
        return "".join(parts)

    def how(self) -> str:
        assessed = self.answer.assessed
        found = _PROVISIONAL if self.answer.is_provisional else method.search_line(self.analysis)
        scores = " ".join([_SCALE, method.scores_line(assessed), *method.scale_notes(assessed)])
        return html.paragraphs(
            found, *map(advice.for_page, provenance.caveats(self.analysis)), scores
        )

    def data(self) -> str:
        net = self.analysis.network
        notes = dict.fromkeys([*provenance.left_out(self.analysis), *net.notes])
        return html.paragraphs(*notes) + html.table(net.describe())

    def repeating(self) -> str:
        nodes = None
        with suppress(MultirankError):  # the ranking can be repeated even if there is no plan
            nodes = None if self.answer.is_provisional else self.answer.assessed.nodes
        code = snippet.python_for(self.analysis, nodes, plan_only=True)
        return html.paragraphs(f"With MultiRank {__version__}, in Python:") + html.element(
            "pre", code
        )

    def citing(self) -> str:
        credit = f"Computed with MultiRank {__version__}. The method is from {labels.CITATION}."
        return html.paragraphs(credit) + html.element("pre", labels.BIBTEX)
