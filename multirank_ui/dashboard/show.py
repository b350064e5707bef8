"""Putting charts, tables, sentences and refusals on a page."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import copy_context
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core import MultirankError
from multirank_core.errors import UndefinedError
from multirank_ui.dashboard import visit
from multirank_ui.dashboard.runtime import redraw, waiting
from multirank_ui.results.charts import Chart
from multirank_ui.results.removal.findings import Figure
from multirank_ui.text import advice, escaping, labels
from multirank_ui.workspace import edits

MOST_ROWS = 1000
_ROW_HEIGHT = 35  # pixels

_FORMATS = (
    {"borda_score": "%.1f", "d_con": "%.4f", "mean_degree": "%.2f", "kappa": "%.1f", "cost": "%g"}
    | dict.fromkeys(labels.SIZE_COLUMNS, "%,.1f")
    | dict.fromkeys(("effect", "loss", "other_loss"), "%.3g")
)


@contextmanager
def explained() -> Iterator[None]:
    """Within this, a refusal replaces the rest of the block, and the page goes on."""
    try:
        yield
    except UndefinedError as error:
        st.info(escaping.markdown(advice.for_page(error)))
    except MultirankError as error:
        st.error(escaping.markdown(advice.for_page(error)))
    except waiting.LongJobError as job:
        waiting.ask(job)
        st.stop()


def panel(name: str, title: str, hint: str | None = None) -> Any:
    """Return a titled container. The CSV button of a chart or table in it goes beside the title."""
    container = st.container(key=f"panel_{name}")
    container.subheader(escaping.markdown(title), anchor=False, help=hint)
    return container


def sentence(text: str) -> None:
    """Show plain text."""
    st.markdown(escaping.markdown(text))


def notes(texts: Iterable[str]) -> None:
    """Show each text that is not empty, in small print."""
    for text in filter(None, texts):
        st.caption(escaping.markdown(text))


def bullets(texts: Iterable[str]) -> None:
    """Show plain texts as a list."""
    st.markdown("\n".join(f"- {escaping.markdown(text)}" for text in texts))


def figures(row: Sequence[Figure], name: str = "figures") -> None:
    """Show a few large figures side by side."""
    with st.container(horizontal=True, gap="medium", key=name):
        for number, figure in enumerate(row):
            place = st.container(key=f"figure_{figure.goal}_{name}_{number}", width="content")
            hint = escaping.markdown(figure.hint) or None
            place.metric(escaping.markdown(figure.label), figure.value, help=hint, width="content")


def chart(drawn: Chart, on_click: redraw.OnClick | None = None) -> None:
    """Show a chart, with a button for the rows that it is drawn from."""
    redraw.in_place(drawn.figure, f"chart_{drawn.name}", chart_config(drawn), on_click)
    download("CSV", drawn.name, lambda: drawn.table, "small_chart")


def growing_chart(
    make: Callable[[], Chart],
    early: Callable[[Any], Chart] | None,
    on_click: redraw.OnClick | None = None,
) -> None:
    """Show the chart from `make`. Meanwhile, `early` draws what has accumulated so far."""
    if early is None:
        chart(make(), on_click)  # a placeholder would make a quick redraw flicker
        return
    slot, previews = st.empty(), itertools.count()

    def preview(so_far: Any, done: int) -> None:
        drawn = early(so_far)
        with slot.container():
            key = f"chart_{drawn.name}_early_{next(previews)}"
            redraw.rebuilt(drawn.figure, key, chart_config(drawn))
            st.caption(f"Early result, from {done:,} of the realisations.")

    with waiting.previewing(preview):
        finished = make()
    with slot.container():
        chart(finished, on_click)


def chart_config(drawn: Chart) -> dict[str, Any]:
    """Return Plotly's options for a chart's toolbar."""
    image_format = visit.current().workspace.views.image_format
    return {
        "displaylogo": False,
        "modeBarButtons": [["toImage", "resetScale2d"]],
        "toImageButtonOptions": {"format": image_format, "filename": drawn.name, "scale": 3},
    }


def table(
    name: str,
    rows: pd.DataFrame,
    whole: Callable[[], pd.DataFrame] | None = None,
    *,
    rows_in_view: int = 10,
) -> None:
    """Show a table. `whole` makes the download, where that differs from what is shown.

    A click in a table of nodes selects that node.
    """
    key = f"table_{name}"
    options: dict[str, Any] = {}
    shown: Any = rows
    if "node" in rows:
        state, names = visit.current(), rows.node.tolist()

        def select() -> None:
            for row, _ in st.session_state[key].selection.cells:
                state.request("selecting a node", edits.change_views, node=names[row])

        options = {"key": key, "on_select": select, "selection_mode": "single-cell"}
        shown = _with_row_lit(rows, state.workspace.views.node)
    st.dataframe(
        shown,
        hide_index=True,
        column_config={title: _column(title, rows[title]) for title in rows},
        height=_ROW_HEIGHT * (min(len(rows), rows_in_view) + 1) + 3,
        placeholder="–",
        **options,
    )
    if whole and len(rows) == MOST_ROWS:
        st.caption(f"The first {MOST_ROWS:,} rows. The download has them all.")
    download("CSV", name, whole or (lambda: rows), "small_table")


def _with_row_lit(rows: pd.DataFrame, node: str) -> Any:
    is_selected = rows.node == node
    if not is_selected.any():
        return rows
    lit = "background-color: rgba(142, 91, 208, 0.25)"
    return rows.style.map(lambda _: lit, subset=(rows.index[is_selected], rows.columns))


def _column(title: str, values: pd.Series) -> Any:
    label, hint = labels.COLUMNS.get(title, (None, None))
    if title == "target_over_ties":
        return st.column_config.ProgressColumn(
            label, help=hint, format="percent", min_value=0, max_value=1
        )
    if values.dtype.kind == "f":
        usual = "%,.1f" if values.round(1).equals(values) else "%.3f"
        return st.column_config.NumberColumn(label, help=hint, format=_FORMATS.get(title, usual))
    if title in labels.SIZE_COLUMNS:
        return st.column_config.NumberColumn(label, help=hint, format="%,d")
    return st.column_config.Column(label, help=hint)


def download(label: str, name: str, rows: Callable[[], pd.DataFrame], look: str = "button") -> None:
    """Show a button that makes a CSV file when it is pressed."""
    st.download_button(
        label,
        later(lambda: escaping.csv(rows())),
        f"{name}.csv",
        "text/csv",
        key=f"download_{look}_{name}",
        on_click="ignore",
        type="secondary" if look == "button" else "tertiary",
        icon=":material/download:",
    )


def later(make: Callable[[], bytes]) -> Callable[[], bytes]:
    """Return a download's maker, which runs in another thread but for the same visitor."""
    context = copy_context()
    return lambda: context.copy().run(make)
