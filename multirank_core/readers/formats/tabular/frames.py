"""DataFrames and Parquet files. Their cells become text that loses nothing of their types."""

import io
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pandas.api import types

from multirank_core._support import limits
from multirank_core.errors import MultirankError, ReadingError
from multirank_core.multiplex.names import clean_name
from multirank_core.readers.builder import Builder
from multirank_core.readers.cells import as_text
from multirank_core.readers.files import File
from multirank_core.readers.tables.table import Table, check_shape
from multirank_core.readers.tables.vocabulary import names_edges, names_items

_OWN_TITLES = ["source", "target", "layer", "weight"]  # as `Multiplex.to_pandas` gives them


def is_parquet(file: File) -> bool:
    """Return whether a file starts with Parquet's mark, and then its first page or its footer."""
    return file.starts(rb"PAR1[\x15\x26]")


def read_parquet(file: File, _: Builder) -> list[Table]:
    """Return a Parquet file's table. Its size is checked before any column is unpacked."""
    from pyarrow import parquet

    try:
        about = parquet.read_metadata(io.BytesIO(file.data))
        check_shape(file.title, about.num_rows, about.num_columns)
        size = sum(
            about.row_group(number).total_byte_size for number in range(about.num_row_groups)
        )
        remedy = "Leave out columns that you do not need."
        limits.check(f"bytes in {file.quoted}, unpacked", size, limits.BYTES, remedy)
        frame = pd.read_parquet(io.BytesIO(file.data), engine="pyarrow")
    except (MultirankError, MemoryError):
        raise
    except (pa.ArrowException, OSError, ValueError, TypeError, LookupError):
        raise ReadingError(
            f"{file.quoted} is a damaged Parquet file.", "Save it again, or as CSV."
        ) from None
    return [replace(as_table(frame, file), form="a Parquet file")]


def as_table(frame: pd.DataFrame, file: File) -> Table:
    """Return a DataFrame as a table under a file's name, with its index if that says anything."""
    check_shape(file.title, *frame.shape)
    titled = [
        (_title(title), frame.iloc[:, position]) for position, title in enumerate(frame.columns)
    ]
    has_titles = not frame.columns.equals(pd.RangeIndex(frame.shape[1]))
    index = [
        ("" if name is None else _title(name), frame.index.get_level_values(level).to_series())
        for level, name in enumerate(frame.index.names)
    ]
    titles = [title for title, _ in titled]
    is_adjacency = frame.shape[0] == frame.shape[1] and set(frame.index) == set(frame.columns)
    if is_adjacency and not has_titles:  # any square frame has these labels, unless it gets others
        is_adjacency = frame.equals(frame.T) or all(cell == 0 for cell in np.diag(frame.fillna(0)))
    # Other whole numbers may be ids, or only what filtering left of the row numbers.
    may_be_ids = not isinstance(frame.index, pd.RangeIndex)
    if is_adjacency or frame.index.names != [None] or not types.is_integer_dtype(frame.index):
        titled, has_titles = index + titled, True
    elif has_titles and may_be_ids and not (names_edges(titles) or names_items(titles)):
        titled.append(("index", index[0][1]))  # last, so that the columns keep their positions

    table = Table(
        name=file.title,
        layer_name=file.stem,
        header=[title for title, _ in titled] if has_titles else None,
        columns=[pa.chunked_array([as_cells(values)]) for _, values in titled],
        form="a DataFrame",
        text_columns=frozenset(title for title, values in titled if _holds_text(values)),
        fixed={} if has_titles else {"header": False},
    )
    directed = frame.attrs.get("directed")
    if table.titles[:4] == _OWN_TITLES and isinstance(directed, list):
        return _as_own(table, [str(layer) for layer in directed])
    return table


def _as_own(table: Table, directed: list[str]) -> Table:
    """Return the table of `Multiplex.to_pandas`, in which each row is an edge just as it stands."""
    table = replace(table, nodes=pd.DataFrame(), fixed={"layer": 2, "weight": 3})
    is_arc = pc.is_in(table.columns[2], pa.array(directed, pa.string()))
    if not pc.any(is_arc).as_py():
        return replace(table, directed=False)
    words = pc.if_else(is_arc, "directed", "undirected")
    return replace(table, header=[*table.titles, "direction"], columns=[*table.columns, words])


def _title(title: Any) -> str:
    parts = title if isinstance(title, tuple) else (title,)
    return clean_name(" ".join(map(as_text, parts)))


def _holds_text(values: pd.Series) -> bool:
    if isinstance(values.dtype, pd.CategoricalDtype):
        return _holds_text(values.cat.categories.to_series())
    return bool(types.infer_dtype(values) == "string")


def as_cells(values: pd.Series) -> Any:
    """Return a column as a pyarrow array of text, in which a missing value is empty."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        categories = as_cells(values.cat.categories.to_series())
        codes = values.cat.codes.to_numpy()
        return categories.take(pa.array(codes, mask=codes < 0)).fill_null("")
    if values.dtype.kind == "M":
        return _as_dates(values)
    if values.dtype.kind == "m":
        values = values.dt.total_seconds()
    if values.dtype.kind in "iuf" or _holds_text(values):
        try:
            cells = pa.chunked_array(pa.table({"": pa.array(values, from_pandas=True)})[0])
            return cells.cast(pa.string()).fill_null("").combine_chunks()
        except (pa.ArrowException, UnicodeError, TypeError):
            pass  # such as half a character, or a sparse column
    objects = values.astype(object).where(values.notna(), None)
    return pa.array([as_text(value).encode(errors="replace") for value in objects], pa.string())


def _as_dates(values: pd.Series) -> Any:
    """Return timestamps as ISO text. One with a zone keeps its own clock, and says its offset."""
    moments = pd.DatetimeIndex(values).as_unit("us")
    local = moments.tz_localize(None)
    text = pa.array(local.to_numpy(), from_pandas=True).cast(pa.string())
    if moments.tz is None:
        is_by_day = (local.dropna() == local.dropna().normalize()).all()
        return (pc.utf8_slice_codeunits(text, 0, 10) if is_by_day else text).fill_null("")
    ahead = (local - moments.tz_convert(None)).total_seconds().fillna(0).to_numpy() // 60
    distinct, codes = np.unique(ahead.astype(int), return_inverse=True)
    offsets = [
        f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}"
        for minutes in distinct.tolist()
    ]
    zones = pa.array(offsets, pa.string()).take(codes)
    return pc.binary_join_element_wise(text, zones, "").fill_null("")
