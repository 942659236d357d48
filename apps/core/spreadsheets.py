"""Result tables as a workbook: numbers stay numbers, and text never becomes a formula or a link."""

import io
import re
from collections.abc import Iterable

from apps.core.display import local
from apps.engineering.calculator import Table
from apps.engineering.text import Text

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_HEADER_ROW = 3


def sheet_name(label: str) -> str:
    """As much of a label as Excel allows."""
    return re.split(r"[\[\]:*?/\\,]", label)[0][:31].strip("' ")


def workbook_of(tables: Iterable[Table], *, caption: str) -> bytes:
    """A sheet for each table, under `caption`."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        bold, ruled = workbook.add_format({"bold": True}), workbook.add_format({"bold": True, "bottom": 1})
        for table in tables:
            label = local(table.label)
            sheet = workbook.add_worksheet(sheet_name(label))
            sheet.write_string(0, 0, label, bold)
            sheet.write_string(1, 0, caption)
            sheet.freeze_panes(_HEADER_ROW + 1, 0)
            for across, column in enumerate(table.columns):
                heading = local(column.label) + (f" [{column.unit}]" if column.unit else "")
                digits = workbook.add_format({"num_format": f"{0:.{column.digits}f}"})
                cells = [row[across] for row in table.rows]
                sheet.write_string(_HEADER_ROW, across, heading, ruled)
                for down, cell in enumerate(cells, start=_HEADER_ROW + 1):
                    if isinstance(cell, Text):
                        sheet.write_string(down, across, local(cell))
                    elif cell is not None:
                        sheet.write_number(down, across, cell, digits)
                widest = max(len(heading), *(len(local(column.show(cell))) for cell in cells), 0)
                sheet.set_column(across, across, min(widest + 2, 70))
    return content.getvalue()
