"""The diary as a workbook: a sheet for each kind of entry, with the pour in its first column."""

import io
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.conformity.diary import DiaryEntry
from apps.core.display import NOTHING, Fact
from apps.core.spreadsheets import sheet_name

_HEADER_ROW = 2


def diary_workbook(entries: Sequence[DiaryEntry], *, caption: str) -> bytes:
    """Numbers and times stay numbers and times, and text never becomes a formula."""
    import xlsxwriter

    sheets: dict[str, list[list[Fact]]] = {_("Pours"): []}
    for entry in entries:
        pour = Fact(_("Pour"), entry.pour.name)
        sheets[_("Pours")].append([pour, *entry.facts(), Fact(_("Warnings"), "\n".join(entry.warnings()))])
        for grid in entry.grids():
            sheets.setdefault(grid.title, []).extend([pour, *row] for row in grid.rows)
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "dd.mm.yyyy hh:mm"}) as workbook:
        bold = workbook.add_format({"bold": True})
        for title, rows in sheets.items():
            sheet = workbook.add_worksheet(sheet_name(title))
            sheet.write_string(0, 0, caption, bold)
            if rows:
                _fill(sheet, rows, bold)
    return content.getvalue()


def _fill(sheet: Any, rows: list[list[Fact]], bold: Any) -> None:
    sheet.freeze_panes(_HEADER_ROW + 1, 1)
    sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + len(rows), len(rows[0]) - 1)
    for across, column in enumerate(zip(*rows, strict=True)):
        heading = f"{column[0].label} [{column[0].unit}]" if column[0].unit else column[0].label
        sheet.write_string(_HEADER_ROW, across, heading, bold)
        sheet.set_column(across, across, min(max(len(heading), *(len(fact.text) for fact in column)) + 3, 70))
        for down, fact in enumerate(column, start=_HEADER_ROW + 1):
            if isinstance(fact.value, datetime):
                sheet.write_datetime(down, across, timezone.make_naive(fact.value))
            elif isinstance(fact.value, Decimal):
                sheet.write_number(down, across, fact.value)
            elif fact.text != NOTHING:
                sheet.write_string(down, across, fact.text)
