"""An analysis as a report: one HTML file."""

import html
from collections.abc import Callable

import pandas as pd
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from multirank_core import MultirankError
from multirank_core._support.arrays import Ints
from multirank_ui.figures import charts, layers
from multirank_ui.figures.style import Chart
from multirank_ui.results import (
    agreement,
    findings,
    holding_up,
    node_tables,
    plan_findings,
    plan_tables,
    tables,
)
from multirank_ui.results.analysis import Analysis
from multirank_ui.settings.query import PARAMETERS, to_query
from multirank_ui.text import labels

_MOST_ROWS = 200
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; font-size: 0.9rem; display: block; overflow-x: auto; }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid #ddd; text-align: right; }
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


def table_html(table: pd.DataFrame) -> str:
    titles = {column: title for column, (title, _) in labels.COLUMNS.items()}
    shown = (
        table.head(_MOST_ROWS)
        .rename(columns=titles)
        .to_html(index=False, border=0, float_format="{:.3f}".format, na_rep="")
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


def report(analysis: Analysis, plan: Ints | None) -> bytes:
    """One HTML file that opens offline."""
    settings = analysis.settings

    def result() -> str:
        ranked = f"By the consensus ranking: {findings.headline(analysis)}"
        if plan is None:
            return paragraph(ranked, labels.PROXY_CAVEAT)
        planned = plan_findings.headline(analysis, plan), holding_up.verdict(analysis, plan).text
        return paragraph(f"By the plan: {' '.join(planned)}", ranked, labels.PROXY_CAVEAT)

    def layers_compared() -> str:
        pairs = agreement.distances(analysis)
        if len(analysis.layer_names) == 1:
            return paragraph(agreement.verdict(analysis, pairs))
        return paragraph(agreement.verdict(analysis, pairs)) + chart_html(
            layers.heatmap(pairs, full_width=True)
        )

    def tradeoff() -> str:
        if not (analysis.goals.destroy and analysis.goals.keep):
            return paragraph(findings.single_goal_line(analysis))
        line = findings.tradeoff_line(analysis.tradeoff(), settings.w)
        return paragraph(line, *analysis.simulation().scale.notes) + chart_html(
            charts.tradeoff_curve(analysis)
        )

    def chosen_plan() -> str:
        if plan is None:
            return paragraph("No plan was chosen. Open the Plan page first to include one.")
        return (
            paragraph(*plan_findings.summary(analysis, plan))
            + paragraph(holding_up.verdict(analysis, plan).text)
            + chart_html(charts.forecasts(analysis, plan))
            + paragraph(holding_up.assumption(analysis), *plan_findings.caveats(analysis, plan))
            + f"<h3>{html.escape(findings.sizes_title(analysis))}</h3>"
            + table_html(plan_tables.plan_layers(analysis, plan))
            + "<h3>Its nodes</h3>"
            + nodes_html(plan_tables.plan_nodes(analysis, plan))
        )

    def nodes_html(table: pd.DataFrame) -> str:
        return table_html(node_tables.readable(analysis, table).fillna(""))

    sections: dict[str, Callable[[], str]] = {
        "Result": result,
        "Data": lambda: (
            paragraph(findings.network_line(analysis), *analysis.network.notes)
            + table_html(analysis.network.describe())
        ),
        "Settings": lambda: table_html(_settings_table(analysis)),
        "Do the layers agree?": layers_compared,
        "Removal": lambda: chart_html(charts.removal_by_layer(analysis, ["random", "alone"])),
        "Trade-off": tradeoff,
        "Targets": lambda: nodes_html(tables.ranking(analysis, max(analysis.budget, 10))),
        "Plan": chosen_plan,
        "Methods": lambda: paragraph(
            _methods(analysis), *findings.outcome_notes(analysis), *findings.caveats(analysis)
        ),
        "Citation": lambda: paragraph(f"{labels.CITATION}. Computed with MultiRank."),
    }
    body = ""
    for title, make in sections.items():
        try:
            body += f"<h2>{title}</h2>{make()}"
        except MultirankError as error:
            body += f"<h2>{title}</h2>{paragraph(str(error))}"
    return page("MultiRank report", body).encode()


def _settings_table(analysis: Analysis) -> pd.DataFrame:
    settings = analysis.replace(destroy=analysis.goals.destroy, keep=analysis.goals.keep).settings
    unused = {name for name, (_, x) in PARAMETERS.items() if not x.applies(settings)}
    unused |= {"example"} if settings.source != "example" else set()
    unused |= {"target"} if settings.question != "fewest" else set()
    rows = [
        (name, ", ".join(x))
        for name, x in to_query(settings, complete=True).items()
        if any(x) and name not in unused
    ]
    return pd.DataFrame(rows, columns=["setting", "value"])


def _methods(analysis: Analysis) -> str:
    settings = analysis.settings
    own = dict(settings.layer_centrality)
    used = dict.fromkeys(
        labels.centrality(own.get(x, settings.centrality)) for x in analysis.layer_names
    )
    repeats = "model networks" if settings.source == "model" else "random breakings of ties"
    return (
        f"Nodes were ranked in each layer by centrality ({', '.join(used)}): the most central "
        "first in layers to destroy, and the least central first in layers to keep. The ranks "
        f"were combined by the method {labels.METHODS[settings.method]}, with weight w = "
        f"{settings.w:g} on destroyed layers and 1 − w on kept ones. The top {analysis.budget:,} "
        f"nodes (f = {settings.f:g}) were removed. {findings.meaning_of_s(analysis)} "
        "O_D and O_K place S between the results of removing each "
        "layer's own highest-degree and lowest-degree nodes, so that 1 matches serving that layer "
        f"alone. Values are means with standard errors over {settings.realizations} {repeats} "
        f"(seed {settings.seed})."
    )
