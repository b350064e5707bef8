"""The pieces of a page of HTML that opens offline. Every text passes through `html.escape`."""

from html import escape

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from multirank_ui.results.charts import Chart
from multirank_ui.text import labels

MOST_ROWS = 200

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 58rem; margin: 2rem auto; padding: 0 1rem;
  color: #1f2430; }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ddd; font-size: 1.25rem; }
table { border-collapse: collapse; font-size: 0.9rem; display: block; overflow-x: auto; }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid #ddd; text-align: right; }
pre { background: #f4f4f6; padding: 0.8rem; white-space: pre-wrap; }
.names { font-size: 1.2rem; font-weight: 600; }
.effect { font-size: 1.9rem; font-weight: 700; margin: 0.6rem 0 0; }
.warning { background: #fff6d6; padding: 0.5rem 0.8rem; }
"""


def page(title: str, body: str, script: str | None = None) -> str:
    """Return a whole page. `script` is the address of plotly.js, or else that is written in."""
    plotly = f'<script src="{script}"></script>' if script else f"<script>{get_plotlyjs()}</script>"
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f'<title>{escape(title)}</title><meta name="viewport" content="width=device-width">'
        f"<style>{_STYLE}</style>{plotly}</head>"
        f"<body><h1>{escape(title)}</h1>{body}</body></html>"
    )


def element(tag: str, text: str, look: str = "") -> str:
    """Return one element with a text, and perhaps a class of the style sheet."""
    opening = f'{tag} class="{look}"' if look else tag
    return f"<{opening}>{escape(text)}</{tag}>"


def paragraphs(*texts: str, look: str = "") -> str:
    """Return a paragraph for each text that is not empty."""
    return "".join(element("p", text, look) for text in texts if text)


def table(rows: pd.DataFrame) -> str:
    """Return the top of a table, under the columns' plain titles."""
    titles = {column: title for column, (title, _) in labels.COLUMNS.items()}
    top = rows.head(MOST_ROWS)
    blank_if_missing = top.astype(object).where(top.notna(), np.nan).infer_objects()
    text = blank_if_missing.rename(columns=titles).to_html(
        index=False, border=0, float_format=_figure, na_rep=""
    )
    if len(rows) > MOST_ROWS:
        text += paragraphs(f"The first {MOST_ROWS} of {len(rows):,} rows.")
    return str(text)


def chart(drawn: Chart) -> str:
    """Return a chart, whose name must be unique on the page."""
    image = {"format": "svg", "filename": drawn.name}
    text = go.Figure(drawn.figure).to_html(
        {"displaylogo": False, "toImageButtonOptions": image},
        full_html=False,
        include_plotlyjs=False,
        div_id=drawn.name,
        auto_play=False,
    )
    return str(text)


def _figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
