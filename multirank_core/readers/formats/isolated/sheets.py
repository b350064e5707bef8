"""A workbook as JSON lines: for each sheet a heading, then lists of its rows."""

import datetime
import json
import sys
from itertools import islice
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_DATES = (datetime.date, datetime.time, datetime.timedelta)


def main() -> None:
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
    # Rows come from the top of the sheet, but start at its first column with a cell.
    left = sheet.start[1]
    merged = [
        (top, bottom, first - left)
        for (top, first), (bottom, _) in sheet.merged_cell_ranges or ()
        if bottom > top and 0 <= first - left < sheet.width
    ]
    merged.sort(reverse=True)
    running: dict[int, tuple[int, Any]] = {}  # by column: a merged cell's last row and value
    rows, dates = enumerate(sheet.iter_rows()), False
    while block := list(islice(rows, 5000)):
        for number, row in block if merged or running else ():
            while merged and merged[-1][0] <= number:
                _, bottom, column = merged.pop()
                running[column] = bottom, row[column]
            running = {column: cell for column, cell in running.items() if cell[0] >= number}
            for column, (_, value) in running.items():
                row[column] = value
        dates = dates or any(isinstance(x, _DATES) for _, row in block for x in row)
        print(json.dumps([_cells(row) for _, row in block]))
        print(json.dumps({"read": [block[-1][0], sheet.total_height + 1]}))
    if dates:
        print(json.dumps({"dates": True}))


def _cells(row: list[Any]) -> list[str]:
    cells = [x.strip() if isinstance(x, str) else _text(x) for x in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).removesuffix(" 00:00:00")


if __name__ == "__main__":
    main()
