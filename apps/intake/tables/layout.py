"""Finding the table in a file: its sheet or separator, its header, and the rows below."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, takewhile

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake import limits
from apps.intake.limits import excerpt, refuse_file
from apps.intake.tables.body import named
from apps.intake.tables.declaration import Column, TableOptions
from apps.intake.tables.grids import TOO_MANY_ROWS, Grid, Record, grids
from apps.intake.tables.header import MOST_BELOW, Header, is_value, read_header
from apps.intake.tables.headings import Matcher

HEAD_ROWS = 50
MOST_SHEETS = 100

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
_AS_HEADER = Text(
    "These rows were read as part of the header: {rows}.", "Diese Zeilen wurden als Teil des Kopfes gelesen: {rows}."
)
_ABOVE = Text(
    "Rows above the header that were not read: {count}.", "Nicht gelesene Zeilen über der Kopfzeile: {count}."
)


@dataclass
class Layout:
    grid: Grid
    header_row: int
    header: Header
    candidates: dict[str, list[int]]
    alike: int  # rows near the top with as many cells as the header, if that has several
    has_rows: bool
    sheets: list[str] = field(default_factory=list)
    titles: list[Record] = field(default_factory=list)  # above the header
    rows: list[Record] = field(default_factory=list)  # below it
    questions: dict[str, Text] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)

    @property
    def recognised(self) -> int:
        return len({found[0] for found in self.candidates.values() if found})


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
    _read_rows(best)
    return best


def _with_header(grid: Grid, matcher: Matcher, chosen_row: int | None) -> Layout | None:
    """The header's main row is the one that names most columns; failing that, the first of the fullest."""
    head: list[Record] = []
    # With the wrong separator a grid may break off. With the right one, reading its body raises the same error.
    with suppress(InputError):
        head.extend(islice(grid.records(), HEAD_ROWS + MOST_BELOW))

    def fitness(at: int) -> tuple[int, int]:
        cells = head[at][1]
        words = [cell for cell in cells if cell and not is_value(cell)]
        recognised = len({found[0] for found in matcher.candidates(words).values() if found}) if words else 0
        # "Date;02.11.2026" above a table is no header.
        return recognised, -any(map(is_value, cells)) if recognised else sum(map(bool, cells))

    offered = [at for at, (number, _) in enumerate(head[:HEAD_ROWS]) if chosen_row in (None, number)]
    if not offered:
        return None
    at = max(offered, key=fitness)
    number, names = head[at]
    header = read_header(head, at, matcher)
    alike = sum(len(cells) == len(names) > 1 for _, cells in head)
    has_rows = header.rows[-1][0] < head[-1][0]
    return Layout(grid, number, header, matcher.stacked_candidates(header.headings), alike, has_rows)


def _read_rows(layout: Layout) -> None:
    header = layout.header
    repeated = [cells for _, cells in header.rows]
    layout.titles = list(takewhile(lambda record: record[0] < header.rows[0][0], layout.grid.records()))
    below = islice(layout.grid.records(), len(layout.titles), None)
    layout.rows = list(islice((row for row in below if row[1] not in repeated), limits.MOST_TABLE_ROWS + 1))
    if len(layout.rows) > limits.MOST_TABLE_ROWS:
        refuse_file(TOO_MANY_ROWS)
    if layout.titles:
        layout.warnings.append(_ABOVE.format(count=len(layout.titles)))
    if unsure := [(number, " ".join(filter(None, cells))) for number, cells in header.unsure]:
        layout.warnings.append(_AS_HEADER.format(rows=named(unsure)))
