"""Putting charts, tables, sentences and refusals on a page."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core import MultirankError
from multirank_core.errors import UndefinedError
from multirank_ui.dashboard import redraw, visit, waiting
from multirank_ui.figures.style import Chart
from multirank_ui.text import escaping, labels

MOST_ROWS = 1000
_FORMATS = {"borda_score": "%.1f", "d_con": "%.4f", "mean_degree": "%.2f", "kappa": "%.1f"}
_FORMATS |= dict.fromkeys(labels.SIZE_COLUMNS, "%,.1f") | {"cost": "%g"}
_FORMATS |= dict.fromkeys(("effect", "loss", "other_loss"), "%.3g")


@contextmanager
def explained() -> Iterator[None]:
    """A refusal replaces this part of the page; the rest goes on."""
    try:
        yield
    except UndefinedError as error:
        st.info(escaping.markdown(error))
    except MultirankError as error:
        st.error(escaping.markdown(error))
    except waiting.LongJobError as job:
        waiting.ask(job)
        st.stop()


def heading(text: str, hint: str | None = None) -> None:
    st.subheader(text, anchor=False, help=hint)


def sentence(text: str) -> None:
    st.markdown(escaping.markdown(text))


def notes(texts: Iterable[str]) -> None:
    for text in texts:
        st.caption(escaping.markdown(text))


def chart(drawn: Chart, **options: Any) -> None:
    """`options` make it an input of Streamlit's, such as one that takes clicks."""
    draw = redraw.rebuilt if options else redraw.in_place
    draw(drawn.figure, f"chart_{drawn.name}", _config(drawn), **options)
    download("CSV", drawn.name, lambda: drawn.table, "small_chart")


def growing_chart(make: Callable[[], Chart], early: Callable[[Any], Chart], *, slow: bool) -> None:
    """If the work is `slow`, `early` draws what has accumulated while `make` runs."""
    if not slow:
        chart(make())  # a placeholder would make a quick redraw flicker
        return
    slot, previews = st.empty(), itertools.count()

    def preview(so_far: Any, done: int) -> None:
        drawn = early(so_far)
        with slot.container():
            key = f"chart_{drawn.name}_early_{next(previews)}"
            redraw.rebuilt(drawn.figure, key, _config(drawn))
            st.caption(f"Early result, from {done:,} of the realisations.")

    with waiting.previewing(preview):
        drawn = make()
    with slot.container():
        chart(drawn)


def _config(drawn: Chart) -> dict[str, Any]:
    image = {"format": visit.current().image_format, "filename": drawn.name, "scale": 3}
    return {
        "displaylogo": False,
        "modeBarButtons": [["toImage", "resetScale2d"]],
        "toImageButtonOptions": image,
    }


def table(
    name: str,
    rows: pd.DataFrame,
    whole: Callable[[], pd.DataFrame] | None = None,
    height: int | None = None,
) -> None:
    """`whole` makes the download, where `rows` are only its top."""
    config: dict[str, Any] = {}
    for column in rows:
        title, hint = labels.COLUMNS.get(column, (None, None))
        if column.startswith("target_") and column in labels.COLUMNS:
            config[column] = st.column_config.ProgressColumn(
                title, help=hint, format="percent", min_value=0, max_value=1
            )
        elif rows[column].dtype.kind == "f":
            config[column] = st.column_config.NumberColumn(
                title, help=hint, format=_FORMATS.get(column, "%.3f")
            )
        else:
            config[column] = st.column_config.Column(title, help=hint)
    st.dataframe(
        rows, hide_index=True, column_config=config, height=height or "auto", placeholder="–"
    )
    if whole and len(rows) == MOST_ROWS:
        st.caption(f"The first {MOST_ROWS:,} rows. The download has them all.")
    download("CSV", name, whole or (lambda: rows), "small_table")


def download(label: str, name: str, rows: Callable[[], pd.DataFrame], look: str = "button") -> None:
    st.download_button(
        label,
        lambda: escaping.csv(rows()),
        f"{name}.csv",
        "text/csv",
        key=f"download_{look}_{name}",
        on_click="ignore",
        type="secondary" if look == "button" else "tertiary",
        icon=":material/download:",
    )
