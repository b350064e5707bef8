"""Putting charts, tables, sentences and refusals on a page."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import pandas as pd
import streamlit as st

from multirank_core import MultirankError
from multirank_core.errors import UndefinedError
from multirank_ui import escaping
from multirank_ui.dashboard import visit, waiting
from multirank_ui.figures.style import Chart

MOST_ROWS = 1000
# A column's title and tooltip. Downloads keep the short names.
_COLUMNS = {
    "rank": ("Rank", "In the consensus. Tied nodes share the worst of their places."),
    "node": ("Node", None),
    "layer": ("Layer", None),
    "goal": ("Goal", None),
    "method": ("Method", None),
    "borda_score": ("Borda score", "The weighted mean number of nodes that this one outranks."),
    "removed": ("Removed", "Whether it is among the top fraction f."),
    "edges": ("Edges", None),
    "active_nodes": ("Nodes with an edge", None),
    "mean_degree": ("Mean degree, ⟨k⟩", "Edges per node. A directed layer counts in plus out."),
    "kappa": (
        "Unevenness, κ",
        "⟨k²⟩/⟨k⟩. It is about ⟨k⟩ + 1 without hubs, and far more with them.",
    ),
    "max_degree": ("Largest degree", None),
    "directed": ("Directed", None),
    "weighted": ("Weighted", None),
    "largest_before": ("Before", "Nodes in the largest component before any removal."),
    "largest_after": ("After", "Nodes in the largest component after the removal."),
    "without_hubs": (
        "If its hubs go first",
        "S min: after removing as many of this layer's own best-connected nodes.",
    ),
    "without_leaves": (
        "If its hubs go last",
        "S max: after removing as many of this layer's own least connected nodes.",
    ),
    "d_con": (
        "Distance to layers",
        "D con: the mean Kemeny distance from the consensus to the layers.",
    ),
    "quality": ("How good", "Against a proved lower bound. The true optimum may be much closer."),
    "o_destroy_if_back": (
        "Destroying score if put back",
        "The change in the score if only this node returned.",
    ),
    "o_keep_if_back": (
        "Keeping score if put back",
        "The change in the score if only this node returned.",
    ),
    "target_over_ties": (
        "Target, over ties",
        "The share of tie-breakings in which the consensus removes it.",
    ),
    "target_with_missing_edges": (
        "Target, with edges missing",
        "The same, when edges are dropped at random.",
    ),
    "in_plan": ("In the plan", None),
}
_FORMATS = {"borda_score": "%.1f", "d_con": "%.4f", "mean_degree": "%.2f", "kappa": "%.1f"}
_FORMATS |= dict.fromkeys(
    ("largest_before", "largest_after", "without_hubs", "without_leaves"), "%.1f"
)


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
    _plot(drawn, drawn.name, **options)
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
            _plot(drawn, f"{drawn.name}_early_{next(previews)}")
            st.caption(f"Early result, from {done:,} of the realisations.")

    with waiting.previewing(preview):
        drawn = make()
    with slot.container():
        chart(drawn)


def _plot(drawn: Chart, key: str, **options: Any) -> None:
    image = {"format": visit.current().image_format, "filename": drawn.name, "scale": 3}
    config = {
        "displaylogo": False,
        "modeBarButtons": [["toImage", "resetScale2d"]],
        "toImageButtonOptions": image,
    }
    st.plotly_chart(drawn.figure, key=f"chart_{key}", config=config, **options)


def table(
    name: str,
    rows: pd.DataFrame,
    whole: Callable[[], pd.DataFrame] | None = None,
    height: int | None = None,
) -> None:
    """`whole` makes the download, where `rows` are only its top."""
    config: dict[str, Any] = {}
    for column in rows:
        title, hint = _COLUMNS.get(column, (None, None))
        if column.startswith("target_") and column in _COLUMNS:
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
