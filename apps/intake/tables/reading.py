"""From a file's bytes to typed rows, with every error by row and column."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from typing import Any

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake.limits import excerpt
from apps.intake.tables import amounts, dates, words
from apps.intake.tables.body import Body
from apps.intake.tables.declaration import BadCell, CellError, Column, Row, Table, TableOptions
from apps.intake.tables.grids import Record, Typed
from apps.intake.tables.headings import Heading, stated_units, units_in_notes
from apps.intake.tables.layout import Layout, find_layout
from apps.intake.tables.units import is_unit, scale

Reader = Callable[[str], Any]

_NO_VALUE = frozenset(("-", "–", "—", "n/a", "n.a.", "k.a.", "k. a."))

_REQUIRED = Text("This value is required.", "Diese Angabe fehlt.")
_CELL = Text('"{cell}" {why}', "„{cell}“ {why}")
_IN_ROW = Text("Row {row}, {label}: {why}", "Zeile {row}, {label}: {why}")
_WHICH = Text('Which column holds "{label}"?', "Welche Spalte enthält „{label}“?")
_NO_SUCH = Text("The table has no such column.", "Diese Spalte gibt es in der Tabelle nicht.")
_WHICH_UNIT = Text(
    '{label} is given in "{written}", which cannot be converted to {unit}. Choose its unit.',
    "{label} ist in „{written}“ angegeben; das lässt sich nicht in {unit} umrechnen. Bitte die Einheit wählen.",
)
_UNIT_IN_NOTE = Text(
    '{label} states no unit, but a line beside the table speaks of "{written}". Choose its unit.',
    "{label} nennt keine Einheit, eine Zeile neben der Tabelle aber „{written}“. Bitte die Einheit wählen.",
)
_SURPLUS = Text(
    "This row has more cells than the header. A separator within a value needs quotation marks.",
    "Diese Zeile hat mehr Zellen als die Kopfzeile. Ein Trennzeichen in einem Wert braucht Anführungszeichen.",
)
_LONE = Text(
    "This line has no separator, so it is no row of the table.",
    "Diese Zeile hat kein Trennzeichen und gehört daher nicht zur Tabelle.",
)
_UNUSED = Text("These columns were not read: {headings}.", "Diese Spalten wurden nicht gelesen: {headings}.")
_NO_ROWS = Text("There are no rows below the header.", "Unter der Kopfzeile stehen keine Zeilen.")


def read_table(content: bytes, columns: Sequence[Column], options: TableOptions | None = None) -> Table:
    """Read a table. Raises InputError only where there is nothing to preview: under "file", or a wrong option."""
    options = options or TableOptions()
    layout = find_layout(content, columns, options)
    mapping = _mapping(layout, columns, options)
    present = [(column, place) for column in columns if (place := mapping[column.name]) is not None]
    body = Body(layout.rows, {place: column for column, place in present}, layout.titles)
    body.fill(layout.grid.merged)
    layout.warnings += body.warnings
    cells = {
        name: [row[place] if place < len(row) else "" for _, row in body.records]
        for name, place in mapping.items()
        if place is not None
    }
    rows = [Row(number, dict.fromkeys(mapping)) for number, _ in body.records]
    errors = [*body.errors, *_misshapen_rows(layout, body.records)]
    notes = [cell for _, row in layout.titles + body.notes for cell in row if cell]
    notes += [cell for heading in layout.header.headings for cell in heading.above if cell and not is_unit(cell)]
    for column, reader in _readers(layout, present, cells, notes, options):
        errors += _fill(rows, column, cells[column.name], reader, layout.questions)
    used, headings = set(mapping.values()), [heading.shown for heading in layout.header.headings]
    if unused := [excerpt(heading) for place, heading in enumerate(headings) if heading and place not in used]:
        layout.warnings.append(_UNUSED.format(headings=", ".join(unused)))
    if not rows:
        layout.warnings.append(_NO_ROWS)
    return Table(
        sheets=layout.sheets,
        sheet=layout.grid.sheet,
        header_row=layout.header_row,
        headings=[excerpt(heading, 100) for heading in headings],
        mapping=mapping,
        rows=rows,
        errors=sorted(errors, key=lambda error: error.row),
        questions=layout.questions,
        warnings=layout.warnings,
    )


def _mapping(layout: Layout, columns: Sequence[Column], options: TableOptions) -> dict[str, int | None]:
    """A heading is suggested only where it fits one column, and that column fits no other heading."""
    headings = layout.header.headings
    places = (None, *range(len(headings)))
    wrong = [name for name, place in options.mapping.items() if name not in layout.candidates or place not in places]
    if wrong:
        raise InputError({f"mapping.{name}": _NO_SUCH for name in wrong})
    free = {
        name: [place for place in found if place not in options.mapping.values()]
        for name, found in layout.candidates.items()
        if name not in options.mapping
    }
    claims = Counter(place for found in free.values() for place in found)
    mapping = {}
    for column in columns:
        found = free.get(column.name, [])
        fits = [place for place in found if column.kind != "decimal" or headings[place].is_measured]
        suggested = fits[0] if len(fits) == 1 and claims[fits[0]] == 1 else None
        mapping[column.name] = options.mapping.get(column.name, suggested)
        if mapping[column.name] is None and (column.required or found):
            layout.questions[f"mapping.{column.name}"] = _WHICH.format(label=column.label)
    return mapping


def _misshapen_rows(layout: Layout, records: list[Record]) -> Iterator[CellError]:
    """An unquoted decimal comma shifts the cells after it, even if the one that it pushes out is empty."""
    width = len(layout.header.headings)
    named = max((place for place, one in enumerate(layout.header.headings, start=1) if one.shown), default=width)
    commas = layout.grid.separator == ","
    uneven = commas and len({len(cells) for _, cells in records}) > 1
    for number, cells in records:
        if any(cells[named if commas else width :]) or (uneven and len(cells) > width):
            yield CellError(number, "", _SURPLUS)
        elif len(cells) == 1 < named:
            yield CellError(number, "", _LONE)


def _readers(
    layout: Layout,
    present: Sequence[tuple[Column, int]],
    cells: dict[str, list[str]],
    notes: Sequence[str],
    options: TableOptions,
) -> Iterator[tuple[Column, Reader]]:
    """How each column is read. One column's numbers or dates can show how another's are spelt."""
    marks = {
        one.name: amounts.proven_marks(cells[one.name]) for one, _ in present if one.kind in ("decimal", "integer")
    }
    days = {cell for one, _ in present if one.kind in ("date", "datetime") for cell in cells[one.name]}
    chosen, proven = options.date_order, dates.proven_order(days)
    for column, place in present:
        written, heading = cells[column.name], layout.header.headings[place]
        zone = dates.stated_zone(heading.shown)
        reader: Reader
        if column.name in marks:
            if (unit := _unit(column, heading, notes, options, layout.questions)) is None:
                continue
            reader = amounts.Amounts(
                column,
                written,
                unit=unit,
                chosen_mark=options.decimal_mark,
                own_marks=marks[column.name],
                file_marks=set().union(*marks.values()),
                separator=layout.grid.separator,
            )
        elif column.kind == "datetime":
            # A workbook stores midnight as a bare date. Only times in the other rows show that midnight is meant.
            timed = any(map(dates.has_time, written))
            read = partial(dates.read_instant, chosen=chosen, proven=proven, zone=zone or options.zone)
            reader = partial(_instant, read=read, timed=timed)
        else:
            others: dict[str, Reader] = {
                "date": partial(dates.read_date, chosen=chosen, proven=proven),
                "time": partial(dates.read_time, zone=zone),
                "flag": words.read_flag,
                "choice": words.Choices(column),
                "text": partial(words.read_text, column=column),
            }
            reader = others[column.kind]
        yield column, reader


def _instant(cell: str, *, read: Callable[..., Any], timed: bool) -> Any:
    return read(cell, midnight=timed and (isinstance(cell, Typed) or (len(cell) == 5 and cell.isdecimal())))


def _unit(
    column: Column, heading: Heading, notes: Sequence[str], options: TableOptions, questions: dict[str, Text]
) -> str | None:
    """The unit of the column's numbers, or None after asking for it."""
    if not column.unit:
        return ""
    chosen = options.units.get(column.name)
    if stated := [chosen] if chosen else stated_units(heading, column):
        scales = {scale(unit, column.unit) for unit in stated}
        if len(scales) == 1 and None not in scales:
            return stated[0]
        question = _WHICH_UNIT
    elif stated := units_in_notes(notes, column):
        question = _UNIT_IN_NOTE
    else:
        return column.unit
    written = excerpt(" / ".join(stated))
    questions[f"units.{column.name}"] = question.format(label=column.label, written=written, unit=column.unit)
    return None


def _fill(
    rows: list[Row], column: Column, cells: list[str], reader: Reader, questions: dict[str, Text]
) -> list[CellError]:
    @lru_cache(maxsize=4096, typed=True)
    def read(cell: str) -> tuple[Any, Text | None, str]:
        """The value; or else what is wrong, and the option that would settle it."""
        if not cell or (column.kind != "text" and cell.casefold() in _NO_VALUE and cell not in column.choices):
            return None, _REQUIRED if column.required else None, ""
        try:
            return reader(cell), None, ""
        except BadCell as fault:
            return None, _CELL.format(cell=excerpt(cell), why=fault.why), fault.option

    errors = []
    for row, cell in zip(rows, cells, strict=True):
        row.values[column.name], why, option = read(cell)
        if why and not option:
            errors.append(CellError(row.number, column.name, why))
        elif why and option not in questions:
            questions[option] = _IN_ROW.format(row=row.number, label=column.label, why=why)
    return errors
