"""A file as rows of cells: one grid for each sheet of a workbook, or for each separator that a text might use."""

import csv
import json
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain, compress
from typing import Any, NamedTuple

from apps.engineering.text import Text
from apps.intake import limits
from apps.intake.decoding import as_utf8
from apps.intake.limits import refuse_file
from apps.intake.tables.declaration import BadCell
from apps.intake.tables.formulas import unguarded
from apps.intake.workbooks import is_workbook, sheet_texts

SEPARATORS = (";", "\t", ",", "|")
LONGEST_LINE = 100_000
# Lines are split in pieces. The first is short, as it is split with every separator.
_FIRST_PIECE, _PIECE = 64, 4096

TOO_MANY_ROWS = Text(
    "The table has more than 200,000 rows. Split it into several files.",
    "Die Tabelle hat mehr als 200.000 Zeilen. Bitte auf mehrere Dateien verteilen.",
)
_TOO_WIDE = Text(
    "The table has more than {count} columns, or a line of more than 100,000 characters.",
    "Die Tabelle hat mehr als {count} Spalten oder eine Zeile mit mehr als 100.000 Zeichen.",
).format(count=limits.MOST_COLUMNS)
_OPEN_QUOTE = Text(
    "A quotation mark in row {row} is not closed.", "In Zeile {row} wird ein Anführungszeichen nicht geschlossen."
)
_NO_RESULT = Text(
    "is a formula with no stored result. Open the workbook in a spreadsheet, calculate it and save it.",
    "ist eine Formel ohne gespeichertes Ergebnis. Bitte die Mappe öffnen, berechnen lassen und speichern.",
)
_FAILED = Text("is a formula's error.", "ist der Fehlerwert einer Formel.")


class Unknown(str):
    """A workbook's formula that gave an error such as "#DIV/0!", or that was never calculated."""

    __slots__ = ()

    @property
    def is_error(self) -> bool:
        return self != "="

    @property
    def fault(self) -> BadCell:
        return BadCell(_FAILED if self.is_error else _NO_RESULT)


class Typed(str):
    """A workbook's number or date. Its point is a decimal point, whatever the text cells beside it use."""

    __slots__ = ()


Record = tuple[int, list[str]]


class Merged(NamedTuple):
    """A workbook's cell that spans several rows."""

    first_row: int
    last_row: int
    place: int


class Grid(NamedTuple):
    """`records` gives the rows that are not empty, each with its number."""

    sheet: str
    separator: str
    records: Callable[[], Iterator[Record]]
    merged: Sequence[Merged] = ()
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    is_hidden: bool = False


def grids(data: bytes) -> list[Grid]:
    if len(data) > limits.MOST_BYTES:
        refuse_file(limits.TOO_LARGE)
    if is_workbook(data):
        return [_sheet_grid(_lines(sheet)) for sheet in sheet_texts(data, "cells")]
    lines = _lines(as_utf8(data, verbatim=True))
    if max(map(len, lines)) > LONGEST_LINE:
        refuse_file(_TOO_WIDE)
    return [Grid("", separator, partial(_text_records, lines, separator)) for separator in SEPARATORS]


def _lines(text: bytes) -> list[str]:
    # Empty rows do not count as rows, and a sheet may be padded with a million of them.
    if text.count(b"\n") > limits.MOST_ROWS:
        refuse_file(TOO_MANY_ROWS)
    return text.decode(errors="replace").split("\n")[:-1]


def _sheet_grid(lines: list[str]) -> Grid:
    name, ranges, rows, columns, is_hidden = json.loads(lines[0])
    merged = [Merged(top + 1, bottom + 1, left) for (top, left), (bottom, _) in ranges if bottom > top]
    return Grid(
        name, "", partial(_sheet_records, lines[1:]), merged, {row + 1 for row in rows}, set(columns), is_hidden
    )


def _sheet_records(lines: list[str]) -> Iterator[Record]:
    for number, line in enumerate(lines, start=1):
        cells = [_sheet_cell(cell) for cell in json.loads(line)]
        # A form's unused rows hold nothing but their formulas' errors.
        if any(cell and not (isinstance(cell, Unknown) and cell.is_error) for cell in cells):
            yield number, _within_width(cells)


def _sheet_cell(cell: Any) -> str:
    if isinstance(cell, str):
        return unicodedata.normalize("NFC", cell).strip()
    if isinstance(cell, dict):
        return Unknown(cell["unknown"])
    # A spreadsheet shows 15 digits, so that its 0.1 + 0.2 is 0.3.
    return Typed(cell[0] if isinstance(cell, list) else f"{Decimal(f'{cell:.15g}'):f}")


def _text_records(lines: list[str], separator: str) -> Iterator[Record]:
    return chain.from_iterable(_pieces(lines, separator))


def _pieces(lines: list[str], separator: str) -> Iterator[Iterator[Record]]:
    done = 0
    while piece := lines[done : done + (_PIECE if done else _FIRST_PIECE)]:
        if (rows := _plain_rows(piece, separator)) is None:
            yield _checked_records(lines[done:], separator, done)
            return
        yield compress(enumerate(rows, start=done + 1), map(any, rows))
        done += len(piece)


def _plain_rows(lines: list[str], separator: str) -> list[list[str]] | None:
    """All at once, if each line is one sound row."""
    text = f"{separator}{separator.join(lines)}{separator}"
    if '"' in text:
        try:
            rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error:
            return None
        text = f"{separator}{separator.join(chain.from_iterable(rows))}{separator}"
    else:
        rows = [line.split(separator) for line in lines]
    if len(rows) < len(lines) or max(map(len, rows)) > limits.MOST_COLUMNS:
        return None
    is_padded = f" {separator}" in text or f"{separator} " in text
    if not is_padded and "'" not in text and text.replace(separator, "").isprintable():
        return rows
    return [[unguarded(cell.lstrip(" ")).strip() for cell in cells] for cells in rows]


def _checked_records(lines: list[str], separator: str, number: int) -> Iterator[Record]:
    dialect: dict[str, Any] = {"delimiter": separator, "skipinitialspace": True}
    reader = csv.reader((f"{line}\n" for line in lines), strict=True, **dialect)
    while (first := reader.line_num) < len(lines):
        number += 1
        try:
            cells = next(reader)
        except csv.Error:
            # Text after a closing quotation mark does no harm, as long as it is on the same line.
            if reader.line_num > first + 1 or lines[first].count('"') % 2:
                refuse_file(_OPEN_QUOTE, row=number)
            cells = next(csv.reader([lines[first]], **dialect))
        if reader.line_num > first + 1 and _swallowed_row(cells, lines[first : reader.line_num], separator):
            refuse_file(_OPEN_QUOTE, row=number)
        if any(cells := [unguarded(cell).strip() for cell in cells]):
            yield number, _within_width(cells)


def _swallowed_row(cells: list[str], lines: list[str], separator: str) -> bool:
    """Two ditto marks in a column are valid CSV: one cell that holds all that lies between them."""
    return len(cells) > 1 and all(line.count(separator) == len(cells) - 1 for line in lines)


def _within_width(cells: list[str]) -> list[str]:
    if any(cells[limits.MOST_COLUMNS :]):
        refuse_file(_TOO_WIDE)
    return cells[: limits.MOST_COLUMNS]
