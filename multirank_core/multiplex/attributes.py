"""Node attributes in their one form: a column is numbers or text, and an absent value is NA."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from multirank_core._support import phrases
from multirank_core.errors import InputError
from multirank_core.multiplex.names import clean_name

EXACT = 2**53  # Below this, a float holds every whole number.


def aligned(given: object, nodes: Sequence[str]) -> pd.DataFrame | None:
    """Return a row for each node, in their order, and no empty column; None if no other is left."""
    if not isinstance(given, pd.DataFrame):
        raise InputError("Give node_attributes as a DataFrame indexed by node name.")
    titles = [clean_name(title) for title in given.columns]
    if len(set(titles)) < len(titles) or not all(titles):
        raise InputError(
            f"Each node attribute needs a name of its own, not {phrases.listing(titles)}."
        )
    if not titles:
        return None
    index = pd.Index(nodes, name="node")
    names = given.index.astype(str)
    if misfits := names[names.duplicated() | ~names.isin(index)].tolist():
        raise InputError(
            f"node_attributes has a row for {phrases.listing(misfits)}, which is no node or has "
            "another row. Index it by node name, once each."
        )
    columns = {
        title: _typed_column(given.iloc[:, position].set_axis(names).dropna(), index)
        for position, title in enumerate(titles)
    }
    filled = {title: column for title, column in columns.items() if column.notna().any()}
    return pd.DataFrame(filled, index=index) if filled else None


def _typed_column(values: pd.Series, index: pd.Index) -> pd.Series:
    """Return the values as whole numbers, floats or text, with a row for each node.

    The type depends on the values alone, so that equal attributes have equal digests.
    """
    kind = pd.api.types.infer_dtype(values)
    if kind in ("integer", "floating", "mixed-integer-float", "decimal"):
        numbers = values.astype(float) + 0.0  # -0.0 becomes 0.0
        is_exact = bool((numbers.abs() < EXACT).all())
        if is_exact or kind != "integer":  # A long identifier would lose digits, so it is text.
            numbers = numbers.reindex(index)
            is_whole = is_exact and bool((numbers == numbers.round()).all())
            return numbers.astype(np.int64) if is_whole else numbers
    text = values.astype("string").str.normalize("NFC").str.strip()
    return text[text != ""].astype("string").reindex(index)


def as_bytes(attributes: pd.DataFrame) -> bytes:
    """Return the content for a digest, whatever the order of the columns."""
    return json.dumps(sorted(as_lists(attributes).items())).encode()


def as_lists(attributes: pd.DataFrame) -> dict[str, list[Any]]:
    """Return each column as Python's own numbers or text, with None where a value is absent."""
    return {
        title: column.astype(object).where(column.notna(), None).tolist()
        for title, column in attributes.items()
    }


def from_records(
    records: Iterable[tuple[str, Mapping[Any, Any]]],
) -> tuple[pd.DataFrame, list[str]]:
    """Return the attributes in (node, values) pairs, and notes on those that were set aside.

    Where a node has several values for one attribute, the first stands.
    """
    columns: dict[str, dict[str, Any]] = {}
    compound, disputed = set(), set()
    for node, values in records:
        for key, value in values.items():
            title = clean_name(key)
            if not title or not pd.api.types.is_scalar(value):
                compound.add(title)
            elif not pd.isna(value):
                first_value = columns.setdefault(title, {}).setdefault(node, value)
                if first_value != value:
                    disputed.add(title)
    notes = []
    if compound:
        titles = phrases.listing(sorted(compound))
        notes.append(f"Set aside node attributes that are not single numbers or text: {titles}.")
    if disputed:
        titles = phrases.listing(sorted(disputed))
        notes.append(
            f"Node attributes that differ between layers keep their first value: {titles}."
        )
    series = {title: pd.Series(by_node, dtype=object) for title, by_node in columns.items()}
    return pd.DataFrame(series), notes
