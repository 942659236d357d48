"""A program that reads a workbook from standard input and writes its sheets as text, parted by form feeds.

As "cells", a sheet is a line with its name and its merged ranges, and then a line for each row, all in JSON.

It runs in a process of its own, because the workbook library aborts the process when a damaged file or a
far-off cell makes it ask for more memory than there is. It imports nothing from this package.
"""

import io
import json
import sys
from contextlib import suppress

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
    return cell if type(cell) in (str, int, float) else [str(cell)]


def main(form: str, most_memory: int, most_bytes: int) -> int:
    with suppress(ImportError, ValueError, OSError):  # not every system can limit a process's memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    size = 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        if form == "cells":
            size += sys.stdout.buffer.write(json.dumps([about.name, sheet.merged_cell_ranges or []]).encode() + b"\n")
        for row in sheet.to_python(skip_empty_area=False):
            line = json.dumps([*map(typed, row)]) if form == "cells" else "\t".join(map(written, row))
            size += sys.stdout.buffer.write(line.encode(errors="replace") + b"\n")
            if size > most_bytes:
                return TOO_LARGE
        sys.stdout.buffer.write(b"\f")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
