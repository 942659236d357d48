"""A program that reads a workbook from standard input and writes its sheets as text, parted by form feeds.

As "cells", a sheet is a line with its name and what is merged or hidden, and then a line for each row, all in JSON.

It runs in a process of its own, because the workbook library aborts the process when a damaged file or a
far-off cell makes it ask for more memory than there is. Of this package it imports only `sheet_marks`.
"""

import io
import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

TOO_LARGE = 3

_BREAKS = str.maketrans(dict.fromkeys("\t\n\r\f\x00", " "))


def written(cell: object) -> str:
    if not isinstance(cell, float):
        return str(cell).translate(_BREAKS)
    text = repr(cell).removesuffix(".0")
    # A fourth decimal says that the point of 1.234 is no thousands separator.
    return f"{text}0" if text[-4:-3] == "." else text


def typed(cell: object) -> object:
    """Text and numbers as they are; a date, time or truth value as a list of its spelling."""
    return cell if type(cell) in (str, int, float, dict) else [str(cell)]


def _put(unknown: dict[int, dict[int, str]], rows: list[list[Any]]) -> None:
    """A cell whose value is unknown becomes an object that says why."""
    for row, cells in unknown.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        for column, why in cells.items():
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = {"unknown": why}


def main(form: str, most_memory: int, most_bytes: int) -> int:
    with suppress(ImportError, ValueError, OSError):  # not every system can limit a process's memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    from apps.intake.sheet_marks import Marks, marks_of

    data = sys.stdin.buffer.read()
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    marked = marks_of(data) if form == "cells" else {}
    size = 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, marks = book.get_sheet_by_name(about.name), marked.get(about.name, Marks())
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        if form == "cells":
            merged, is_hidden = sheet.merged_cell_ranges or marks.merged, about.visible != SheetVisibleEnum.Visible
            head = [about.name, merged, marks.hidden_rows, marks.hidden_columns, is_hidden]
            size += sys.stdout.buffer.write(json.dumps(head).encode() + b"\n")
            _put(marks.unknown, rows)
        for row in rows:
            line = json.dumps([*map(typed, row)]) if form == "cells" else "\t".join(map(written, row))
            size += sys.stdout.buffer.write(line.encode(errors="replace") + b"\n")
            if size > most_bytes:
                return TOO_LARGE
        sys.stdout.buffer.write(b"\f")
    return 0


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[2]))
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
