"""Excel workbooks: one table for each visible sheet with cells."""

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from multirank_core._support import phrases
from multirank_core.errors import InputError, MultirankError
from multirank_core.multiplex.names import clean_name
from multirank_core.readers.files import File
from multirank_core.readers.header import find_start
from multirank_core.readers.options import Options, Report
from multirank_core.readers.table import Table, check_shape


def read_workbook(file: File, options: Options, report: Report) -> list[Table]:
    import openpyxl  # with defusedxml installed, it refuses XML entities

    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles, which are unused
            book = openpyxl.load_workbook(io.BytesIO(file.data), read_only=True, data_only=True)
            tables = []
            for sheet in book.worksheets:
                if sheet.sheet_state != "visible":
                    report.note(f"Skipped the hidden sheet {phrases.quote(sheet.title)}.")
                elif re.fullmatch(
                    r"(?i)read.?me|notes?|about|codebook|legend", sheet.title.strip()
                ):
                    report.note(f"Skipped the sheet {phrases.quote(sheet.title)}, as notes.")
                elif table := _read_sheet(file, sheet, options, report):
                    tables.append(table)
    except MultirankError:
        raise
    except Exception:  # openpyxl lets any error of its parsers through
        raise InputError(
            f"{phrases.quote(file.name)} is a damaged workbook. Save it again as .xlsx or CSV."
        ) from None
    return [replace(tables[0], layer_name=file.stem)] if len(tables) == 1 else tables


def _read_sheet(file: File, sheet: Any, options: Options, report: Report) -> Table | None:
    name = f"{file.name}, sheet {sheet.title}"
    rows = _rows(name, sheet, report)
    first = list(islice(rows, 300))
    if not first:
        return None
    start, has_header = find_start(name, first, options, report)
    header = first[start] if has_header else None
    table = Table.from_rows(
        name, sheet.title.strip(), header, chain(first[start + has_header :], rows)
    )
    return replace(table, form="an Excel sheet").without_blank_columns()


def _rows(name: str, sheet: Any, report: Report) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs declare a wrong or huge size
    for number, values in enumerate(sheet.iter_rows(values_only=True)):
        if number % 4096 == 0:
            check_shape(name, number, 1)
        row = [_text(value) for value in values]
        while row and not row[-1]:
            row.pop()
        if any(isinstance(value, datetime.date) for value in values):
            report.note(
                f"{phrases.quote(name)} has cells stored as dates. If Excel made them from names "
                "such as MARCH1, format those columns as text and enter the names again."
            )
        if row and not row[0].startswith(("# ", "% ")):
            check_shape(name, 1, len(row))
            yield row


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else clean_name(str(value).removesuffix(" 00:00:00"))
