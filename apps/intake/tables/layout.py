"""Finding the table in a file: its sheet or separator, its header, and the rows below."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake import limits
from apps.intake.limits import excerpt, refuse_file
from apps.intake.tables.declaration import Column, TableOptions
from apps.intake.tables.grids import TOO_MANY_ROWS, Grid, Record, grids
from apps.intake.tables.headings import Matcher
from apps.intake.tables.units import is_unit
from apps.intake.units import unbracketed

HEAD_ROWS = 50
MOST_SHEETS = 100

_SUMMARY = re.compile(r"(?:(?:gesamt)?summe|gesamt|total|sum|mittelwert|durchschnitt|mean|average):?", re.IGNORECASE)

_EMPTY = Text("The file holds no table.", "Die Datei enthält keine Tabelle.")
_NO_HEADER = Text(
    "Row {row} is empty, or not among the first 50.", "Zeile {row} ist leer oder nicht unter den ersten 50."
)
_NO_SHEET = Text('There is no sheet "{name}".', "Es gibt kein Blatt „{name}“.")
_TOO_MANY_SHEETS = Text("The workbook has more than {count} sheets.", "Die Arbeitsmappe hat mehr als {count} Blätter.")
_WHICH_SHEET = Text(
    "Several sheets hold such a table: {names}. Choose one.",
    "Mehrere Blätter enthalten eine solche Tabelle: {names}. Bitte eines wählen.",
)
_LEFT_OUT = Text(
    'Row {row} ("{text}") was taken for a summary and left out.',
    "Zeile {row} („{text}“) wurde als Zusammenfassung ausgelassen.",
)
_ABOVE = Text(
    "Rows above the header that were not read: {count}.", "Nicht gelesene Zeilen über der Kopfzeile: {count}."
)


@dataclass
class Layout:
    grid: Grid
    header_row: int
    headings: list[str]
    candidates: dict[str, list[int]]
    alike: int  # rows near the top with as many cells as the header, if that has several
    has_rows: bool
    sheets: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)  # from a row of their own
    records: list[Record] = field(default_factory=list)
    questions: dict[str, Text] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)

    @property
    def recognised(self) -> int:
        return sum(map(bool, self.candidates.values()))


def find_layout(data: bytes, columns: Sequence[Column], options: TableOptions) -> Layout:
    offered, matcher = grids(data), Matcher(columns)
    if len(offered) > MOST_SHEETS:
        refuse_file(_TOO_MANY_SHEETS, count=MOST_SHEETS)
    sheets = [grid.sheet for grid in offered if grid.sheet]
    if options.sheet and sheets:
        if options.sheet not in sheets:
            raise InputError({"sheet": _NO_SHEET.format(name=excerpt(options.sheet))})
        offered = [grid for grid in offered if grid.sheet == options.sheet]
    found = [layout for grid in offered if (layout := _with_header(grid, matcher, options.header_row))]
    if not found:
        if options.header_row is not None:
            raise InputError({"header_row": _NO_HEADER.format(row=options.header_row)})
        for grid in offered:
            next(grid.records(), None)  # a grid that cannot be read says why
        refuse_file(_EMPTY)
    best = max(found, key=lambda one: (one.has_rows and one.recognised, one.recognised, one.alike))
    best.sheets = sheets
    required = [column.name for column in columns if column.required]
    rivals = [
        one.grid.sheet
        for one in found
        if one.has_rows
        and (one.recognised == best.recognised or (required and all(one.candidates[name] for name in required)))
    ]
    if sheets and len(rivals) > 1:
        best.questions["sheet"] = _WHICH_SHEET.format(names=", ".join(map(excerpt, rivals)))
    _read_body(best)
    return best


def _with_header(grid: Grid, matcher: Matcher, chosen_row: int | None) -> Layout | None:
    """The header is the row that names most columns; failing that, the first of the fullest."""
    head: list[Record] = []
    # With the wrong separator a grid may break off. With the right one, reading its body raises the same error.
    with suppress(InputError):
        head.extend(islice(grid.records(), HEAD_ROWS))
    widths = Counter(len(cells) for _, cells in head if len(cells) > 1)
    layouts = [
        Layout(grid, number, cells, matcher.candidates(cells), widths[len(cells)], number < head[-1][0])
        for number, cells in head
        if chosen_row in (None, number)
    ]
    return max(layouts, key=lambda one: (one.recognised, one.recognised or sum(map(bool, one.headings))), default=None)


def _read_body(layout: Layout) -> None:
    records, above = layout.records, 0
    for number, cells in layout.grid.records():
        if number < layout.header_row:
            above += 1
        elif cells != layout.headings and cells != layout.units:
            if not records and not layout.units and _is_unit_row(cells):
                layout.units = cells
            else:
                records.append((number, cells))
        if len(records) > limits.MOST_TABLE_ROWS:
            refuse_file(TOO_MANY_ROWS)
    if above:
        layout.warnings.append(_ABOVE.format(count=above))
    for _ in range(3):
        if records and _SUMMARY.fullmatch(word := next(filter(None, records[-1][1]))):
            layout.warnings.append(_LEFT_OUT.format(row=records.pop()[0], text=word))


def _is_unit_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if unbracketed(cell) not in ("", "-")]
    return any(map(is_unit, filled)) and all(is_unit(cell) or cell.startswith(("[", "(")) for cell in filled)
