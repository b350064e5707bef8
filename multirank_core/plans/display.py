"""Results as brief text, and as tables in a notebook."""

import html
from collections.abc import Sequence

import pandas as pd

_MOST_NAMES, _MOST_ROWS = 12, 20


def some_names(names: Sequence[str], most: int = _MOST_NAMES) -> str:
    """Return the first few names, and how many more there are."""
    shown = ", ".join(names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def figure(value: float) -> str:
    """Return a number with as many decimals as are worth reading."""
    if abs(value) >= 100:
        return f"{value:,.0f}"
    return f"{value:.3g}"


def as_text(lines: Sequence[str], table: pd.DataFrame) -> str:
    """Return some lines above a table, whose middle rows are left out if it is long."""
    if table.empty:
        return "\n".join(lines)
    return "\n".join([*lines, table.to_string(max_rows=_MOST_ROWS, float_format=figure)])


def as_html(lines: Sequence[str], table: pd.DataFrame) -> str:
    """Return the same as `as_text` for a notebook, where names stay text and not markup."""
    parts = [f"<p>{html.escape(line)}</p>" for line in lines]
    if not table.empty:
        with pd.option_context("display.max_colwidth", None):
            parts.append(table.to_html(max_rows=_MOST_ROWS, float_format=figure, escape=True))
    # These classes keep a notebook from reading dollar signs as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


class Displayed:
    """Gives a result both forms, from the lines and the table that its `_summary` returns."""

    __slots__ = ()

    def _summary(self) -> tuple[list[str], pd.DataFrame]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return as_text(*self._summary())

    def _repr_html_(self) -> str:
        return as_html(*self._summary())
