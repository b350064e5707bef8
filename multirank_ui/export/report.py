"""An analysis as a report: one HTML file."""

import functools
import html
from collections.abc import Callable
from contextlib import suppress

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from multirank_core import MultirankError, __version__
from multirank_core._support.arrays import Ints
from multirank_core.errors import UndefinedError
from multirank_ui.export import snippet
from multirank_ui.figures import charts, layers
from multirank_ui.figures.style import Chart
from multirank_ui.results import (
    agreement,
    answer,
    findings,
    holding_up,
    node_tables,
    plan_findings,
    plan_tables,
    planning,
    problems,
)
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings import aims
from multirank_ui.settings.uploads import Upload
from multirank_ui.text import labels

_MOST_ROWS = 200
_LONGEST_SEARCH = 60  # seconds
_PROVISIONAL = "This answer is provisional: it was taken before the full search had finished."
_SCORES = (
    "On the paper's scale, 1 matches taking each layer's own best connected nodes for its goal, "
    "and 0 the reverse."
)
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; font-size: 0.9rem; display: block; overflow-x: auto; }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid #ddd; text-align: right; }
pre { background: #f4f4f6; padding: 0.8rem; white-space: pre-wrap; }
.names { font-size: 1.3rem; font-weight: 600; }
.warning { background: #fff6d6; padding: 0.5rem 0.8rem; }
"""


def page(title: str, body: str, script: str | None = None) -> str:
    """`script` is the address of plotly.js; by default it is written into the page."""
    plotly = f'<script src="{script}"></script>' if script else f"<script>{get_plotlyjs()}</script>"
    return (
        f'<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f"<title>{html.escape(title)}</title>"
        f'<meta name="viewport" content="width=device-width"><style>{_STYLE}</style>{plotly}</head>'
        f"<body><h1>{html.escape(title)}</h1>{body}</body></html>"
    )


def paragraph(*texts: str) -> str:
    return "".join(f"<p>{html.escape(text)}</p>" for text in texts)


def _figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def table_html(table: pd.DataFrame) -> str:
    titles = {column: title for column, (title, _) in labels.COLUMNS.items()}
    shown = (
        table.head(_MOST_ROWS)
        .rename(columns=titles)
        .pipe(lambda rows: rows.astype(object).where(rows.notna(), np.nan).infer_objects())
        .to_html(index=False, border=0, float_format=_figure, na_rep="")
    )
    more = f"The first {_MOST_ROWS} of {len(table):,} rows." if len(table) > _MOST_ROWS else ""
    return str(shown) + paragraph(more)


def chart_html(chart: Chart) -> str:
    figure = go.Figure(chart.figure).update_layout(template="plotly_white")
    config = {
        "displaylogo": False,
        "toImageButtonOptions": {"format": "svg", "filename": chart.name},
    }
    return str(
        figure.to_html(
            config, full_html=False, include_plotlyjs=False, div_id=chart.name, auto_play=False
        )
    )


def report(
    analysis: Analysis,
    plan: Ints | None,
    provisional: Ints | None = None,
    upload: Upload | None = None,
) -> bytes:
    """One HTML file that opens offline. With no answer in hand, it searches for one."""
    s = analysis.settings

    @functools.cache
    def found() -> tuple[Ints, bool]:
        """The nodes, and whether they are provisional."""
        if plan is not None:
            return plan, False
        if provisional is None and planning.seconds_to_answer(analysis) < _LONGEST_SEARCH:
            return planning.answer(analysis), False
        return np.sort(
            planning.quick_answer(analysis) if provisional is None else provisional
        ), True

    def the_answer() -> str:
        nodes, is_quick = found()
        names = answer.names_line(analysis, planning.by_effect(analysis, nodes), _MOST_ROWS)
        title = answer.title(analysis, nodes) + " (provisional)" * is_quick
        sure = [
            answer.rivals_line(analysis, nodes),
            answer.below_one_line(analysis, nodes),
            answer.stand_ins_line(analysis, nodes),
        ]
        if not is_quick:
            sure += [answer.bound_line(analysis, nodes), answer.later_line(analysis, nodes)]
        wrong = [] if is_quick else [x.text for x in problems.problems(analysis, nodes)]
        return (
            f"<h3>{html.escape(title)}</h3><p class=names>{html.escape(names)}</p>"
            + paragraph(answer.sentence(analysis, nodes))
            + chart_html(charts.comparison(analysis, nodes))
            + paragraph(*filter(None, sure))
            + "".join(f"<p class=warning>{html.escape(text)}</p>" for text in wrong)
        )

    def effects() -> str:
        nodes = found()[0]
        table = plan_tables.effects(analysis, nodes)
        return table_html(
            node_tables.with_attributes(analysis, table, planning.by_effect(analysis, nodes))
        )

    def assumptions() -> str:
        nodes = found()[0]
        target = [plan_findings.target_line(analysis)] if s.question == "fewest" else []
        given = *target, *plan_findings.conditions(analysis), *plan_findings.assumptions(analysis)
        missed = holding_up.verdict(analysis, nodes).text, holding_up.assumption(analysis)
        return paragraph(*given, *missed) + chart_html(charts.forecasts(analysis, nodes))

    def method() -> str:
        nodes, is_quick = found()
        how = _PROVISIONAL if is_quick else plan_findings.method_line(analysis, nodes)
        scores = (
            plan_findings.scores_line(analysis, nodes),
            *plan_findings.scale_notes(analysis, nodes),
        )
        return paragraph(how, *findings.caveats(analysis), " ".join([_SCORES, *scores]))

    def repeating() -> str:
        code = snippet.python_for(analysis, found()[0], upload=upload, plan_only=True)
        return (
            paragraph(f"With MultiRank {__version__}, in Python:")
            + f"<pre>{html.escape(code)}</pre>"
        )

    sections: dict[str, Callable[[], str]] = {
        "The question": lambda: paragraph(answer.question_line(analysis)),
        "The answer": the_answer,
        "What each one adds": effects,
        "What more would buy": lambda: chart_html(charts.budgets(analysis, found()[0])),
        findings.sizes_title(analysis): lambda: table_html(
            plan_tables.plan_layers(analysis, found()[0])
        ),
        "Assumptions": assumptions,
        "Method": method,
        "Data": lambda: (
            paragraph(findings.network_line(analysis, first_only=True), *analysis.network.notes)
            + table_html(analysis.network.describe())
        ),
        "How to repeat it": repeating,
    }
    if s.aim is aims.BREAK:
        sections["Background: the consensus ranking"] = lambda: _consensus(analysis)
    body = ""
    for title, make in sections.items():
        try:
            content = make()
        except MultirankError as error:
            content = paragraph(str(error)) * (html.escape(str(error)) not in body)
        body += f"<h2>{html.escape(title)}</h2>{content}" * bool(content)
    credit = f"Computed with MultiRank {__version__}, which builds on {labels.CITATION}."
    return page("MultiRank report", body + paragraph(credit)).encode()


def _consensus(analysis: Analysis) -> str:
    s, pairs = analysis.settings, agreement.distances(analysis)
    repeats = "model networks" if s.source == "model" else "random breakings of ties"
    body = paragraph(
        "The paper's method ranks the nodes in each layer and combines the rankings. It is not the "
        f"plan above, and knows none of its constraints. Curves are means over {s.realizations} "
        f"{repeats}. {findings.meaning_of_s(analysis)}",
        agreement.verdict(analysis, pairs),
    )
    if len(analysis.layer_names) > 1:
        body += chart_html(layers.heatmap(pairs, full_width=True))
    body += chart_html(charts.removal_by_layer(analysis, ["random", "alone"]))
    if analysis.goals.two_sided:
        with suppress(UndefinedError):  # the method's section has said why there is no score
            line = findings.tradeoff_line(analysis.tradeoff(), s.w)
            body += paragraph(line) + chart_html(charts.tradeoff_curve(analysis))
    return body
