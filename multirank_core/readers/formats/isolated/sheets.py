"""A workbook as JSON lines: for each sheet a heading, then lists of its rows."""

import datetime
import json
import sys
from collections.abc import Iterator
from itertools import islice
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_DATES = (datetime.date, datetime.time, datetime.timedelta)


def main() -> None:
    """Read the workbook from standard input, and print its visible sheets."""
    book = CalamineWorkbook.from_filelike(sys.stdin.buffer)
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            hidden = about.visible != SheetVisibleEnum.Visible
            print(json.dumps({"name": about.name, "hidden": hidden}))
            if not hidden:
                _print_rows(book.get_sheet_by_name(about.name))


def _print_rows(sheet: Any) -> None:
    if sheet.start is None:
        return
    rows, n_read, has_dates = _rows(sheet), 0, False
    while block := list(islice(rows, 5000)):
        n_read += len(block)
        has_dates = has_dates or any(isinstance(cell, _DATES) for row in block for cell in row)
        print(json.dumps([_cells(row) for row in block]))
        print(json.dumps({"read": [n_read - 1, sheet.total_height + 1]}))
    if has_dates:
        print(json.dumps({"dates": True}))


def _rows(sheet: Any) -> Iterator[list[Any]]:
    """Yield a sheet's rows, in which a cell that is merged down several rows fills them all."""
    # Rows come from the top of the sheet, but start at its first column with a cell.
    left = sheet.start[1]
    merged = [
        (top, bottom, first - left)
        for (top, first), (bottom, _) in sheet.merged_cell_ranges or ()
        if bottom > top and 0 <= first - left < sheet.width
    ]
    running: dict[int, tuple[int, Any]] = {}  # by column: a merged cell's last row and its value
    merged.sort(reverse=True)  # so that the next to start is the last
    for number, row in enumerate(sheet.iter_rows()):
        while merged and merged[-1][0] <= number:
            _, bottom, column = merged.pop()
            running[column] = bottom, row[column]
        if running:
            running = {column: cell for column, cell in running.items() if cell[0] >= number}
            for column, (_, value) in running.items():
                row[column] = value
        yield row


def _cells(row: list[Any]) -> list[str]:
    cells = [cell.strip() if isinstance(cell, str) else _text(cell) for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).removesuffix(" 00:00:00")


if __name__ == "__main__":
    main()
