"""A list as a file: XLSX, or CSV as German Excel reads it. `apps.intake.tables` reads both back unchanged."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from django.http import HttpResponse
from django.utils import timezone

from apps.core.display import NOTHING, show
from apps.core.spreadsheets import XLSX, sheet_name
from apps.core.views import download
from apps.intake.tables import guarded

Cell = str | Decimal | date | None


@dataclass(frozen=True)
class Sheet:
    """Times are written in the zone that is active."""

    title: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Any]]


def as_csv(sheet: Sheet) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";")
    writer.writerow(map(guarded, sheet.headings))
    writer.writerows([_written(_cell(value)) for value in row] for row in sheet.rows)
    # Without the byte order mark, Excel takes the file for Windows-1252.
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(sheet: Sheet) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as workbook:
        page = workbook.add_worksheet(sheet_name(sheet.title))
        ruled = workbook.add_format({"bold": True, "bottom": 1})
        day, moment = (workbook.add_format({"num_format": shape}) for shape in ("dd.mm.yyyy", "dd.mm.yyyy hh:mm"))
        for across, heading in enumerate(sheet.headings):
            page.write_string(0, across, heading, ruled)
            page.set_column(across, across, max(len(heading) + 4, 17))
        down = 0
        for down, row in enumerate(sheet.rows, start=1):
            for across, cell in enumerate(map(_cell, row)):
                if isinstance(cell, Decimal):
                    page.write_number(down, across, float(cell))
                elif isinstance(cell, datetime) and _fits_a_workbook(cell, first=down == 1):
                    page.write_datetime(down, across, cell.replace(tzinfo=None), moment)
                elif isinstance(cell, datetime):
                    page.write_string(down, across, _written(cell))
                elif isinstance(cell, date):
                    page.write_datetime(down, across, cell, day)
                elif cell is not None:
                    write_text(page, down, across, cell)
        page.freeze_panes(1, 0)
        page.autofilter(0, 0, down, len(sheet.headings) - 1)
    return content.getvalue()


FORMATS: dict[str, tuple[Callable[[Sheet], bytes], str]] = {
    "xlsx": (as_xlsx, XLSX),
    "csv": (as_csv, "text/csv; charset=utf-8"),
}


def sheet_download(sheet: Sheet, extension: str) -> HttpResponse:
    write, content_type = FORMATS[extension]
    return download(write(sheet), f"{sheet.title}.{extension}", content_type)


def _cell(value: Any) -> Cell:
    if isinstance(value, datetime):
        return timezone.localtime(value)
    if isinstance(value, date):
        return value
    if isinstance(value, Decimal | float | int) and not isinstance(value, bool):
        return number if (number := Decimal(str(value))).is_finite() else str(value)
    return None if (text := show(value)) == NOTHING else text


def write_text(page: Any, down: int, across: int, text: str) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for markup of its own, and write it unescaped.
        page.write_rich_string(down, across, text[:1], text[1:2], text[2:])
    else:
        page.write_string(down, across, text)


def _comes_twice(moment: datetime) -> bool:
    return moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset()


def _fits_a_workbook(moment: datetime, *, first: bool) -> bool:
    """Its times have no offset, and a column of nothing but midnights would read as days."""
    return not (_comes_twice(moment) or moment.microsecond or (first and moment.time() == time()))


def _written(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return f"{cell.normalize():f}".replace(".", ",")
    if isinstance(cell, datetime):
        clock = cell.timetz().isoformat("auto" if cell.second or cell.microsecond else "minutes")
        return f"{cell:%d.%m.%Y} {clock}{cell.isoformat()[-6:] if _comes_twice(cell) else ''}"
    if isinstance(cell, date):
        return f"{cell:%d.%m.%Y}"
    return guarded(cell or "")
