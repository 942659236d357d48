"""The dossier's workbook, written row by row: the verdicts, and a sheet for each kind of record."""

import re
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.sheets import write_text
from apps.dossier.walls import JudgedWall
from apps.engineering.calculator import Verdict

MOST_ROWS = 2**20


class Workbook:
    """Text never becomes a formula or a link. A full sheet is continued in another."""

    def __init__(self, path: Path) -> None:
        import xlsxwriter

        options = {"constant_memory": True, "tmpdir": str(path.parent), "remove_timezone": True, "use_zip64": True}
        self._book = xlsxwriter.Workbook(path, options)
        self._heading = self._book.add_format({"bold": True, "bottom": 1})
        self._day = self._book.add_format({"num_format": "yyyy-mm-dd"})
        self._moment = self._book.add_format({"num_format": "yyyy-mm-dd hh:mm"})
        self._sheets: dict[str, tuple[Any, int]] = {}

    def close(self) -> None:
        self._book.close()

    def add(self, key: str, title: str, headings: Sequence[str], cells: Sequence[Any]) -> None:
        sheet, row = self._sheets.get(key, (None, MOST_ROWS))
        if row == MOST_ROWS:
            sheet, row = self._new_sheet(title, headings), 1
        for column, cell in enumerate(cells):
            if isinstance(cell, Decimal | int) and not isinstance(cell, bool):
                sheet.write_number(row, column, cell)
            elif isinstance(cell, date):
                sheet.write_datetime(row, column, cell, self._moment if isinstance(cell, datetime) else self._day)
            elif cell not in (None, ""):
                write_text(sheet, row, column, cell if type(cell) is str else show(cell))
        self._sheets[key] = sheet, row + 1

    def add_wall(self, wall: JudgedWall) -> None:
        """The decisions themselves have a sheet of their own, like every record."""
        told, remarks = wall.told, "; ".join(wall.remarks)
        headings = [_("Project"), _("Wall"), _("Verdict"), _("Check"), _("Result"), _("Record"), _("Reason")]
        lines = [(one["label"], line) for one in (*told["checks"], *told["not_applicable"]) for line in one["lines"]]
        for label, line in [*lines, *((_("Warning"), line) for line in told["warnings"])]:
            found, reason = line["verdict"] and Verdict(line["verdict"]), f"{line['text']} {line.get('owed', '')}"
            cells = [told["project"], told["name"], Verdict(told["verdict"]), label, found, line["about"]]
            self.add("verdicts", _("Walls"), [*headings, _("Remarks")], [*cells, reason.strip(), remarks])

    def _new_sheet(self, title: str, headings: Sequence[str]) -> Any:
        name = re.sub(r"[\[\]:*?/\\']", " ", title)[:27]
        taken = {sheet.name.lower() for sheet in self._book.worksheets()}
        sheet = self._book.add_worksheet(f"{name} {len(taken) + 1}" if name.lower() in taken else name)
        sheet.freeze_panes(1, 0)
        for column, heading in enumerate(headings):
            sheet.set_column(column, column, max(18, len(heading) + 2))
            sheet.write_string(0, column, heading, self._heading)
        return sheet
