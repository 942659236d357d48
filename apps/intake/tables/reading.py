"""From a file's bytes to typed rows, with every error by row and column."""

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import Any

from apps.engineering.text import Text
from apps.intake.limits import excerpt
from apps.intake.tables import dates
from apps.intake.tables.body import Body
from apps.intake.tables.declaration import CellError, Column, Table, TableOptions
from apps.intake.tables.grids import Record
from apps.intake.tables.groups import carry_down
from apps.intake.tables.layout import Layout, find_layout
from apps.intake.tables.places import Source, mapping_of, side_by_side
from apps.intake.tables.set_aside import counting
from apps.intake.tables.values import Reader as Reader
from apps.intake.tables.values import Values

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
_NO_HEADER = Text(
    "The table has no headings, so row {row} was read too.",
    "Die Tabelle hat keine Überschriften, daher wurde auch Zeile {row} gelesen.",
)


def read_table(content: bytes, columns: Sequence[Column], options: TableOptions | None = None) -> Table:
    """Read a table. Raises InputError only where there is nothing to preview: under "file", or a wrong option."""
    options = options or TableOptions()
    return read_layout(find_layout(content, columns, options), columns, options)


def read_layout(
    layout: Layout, columns: Sequence[Column], options: TableOptions, further: Sequence[Source] = ()
) -> Table:
    """`further` columns of the file are read too, into `Table.further`."""
    mapping = mapping_of(layout, columns, options)
    beside = side_by_side(layout, columns, mapping, options)
    first = {column.name: Source(column, place) for column in columns if (place := mapping[column.name]) is not None}
    others = [Source(first[name].column, place) for name, places in beside.items() for place in places[1:]]
    sources = [*first.values(), *others, *further]
    _keep_first_row(layout, sources)
    body = Body(layout.rows, {place: column for column, place in sources}, layout.titles)
    body.fill(layout.grid.merged)
    layout.warnings += body.warnings
    errors = [*body.errors, *_misshapen_rows(layout, body.records), *carry_down(layout, body.records, sources)]
    records = counting(layout, body.records, {place for _column, place in sources}, options)
    if left_out := len(records) < len(body.records) and {row[0] for row in body.records} - {row[0] for row in records}:
        errors = [error for error in errors if error.row not in left_out]

    reader = Values(layout, records, sources, layout.titles + body.notes, options)
    # A specimen that is missing beside the others leaves its cells empty.
    optional = {name: Source(column.optional(), place) for name, (column, place) in first.items()}
    values: dict[str, list[Any]] = {
        name: reader.read(first[name]) if name in first else [None] * len(records) for name in mapping
    }
    for column in columns:
        if column.parts and set(column.parts) <= set(first):
            values[column.name] = reader.joined(column, first[column.parts[0]], first[column.parts[1]], values)
    specimens = {
        name: [values[name], *(reader.read(optional[name]._replace(place=place)) for place in places[1:])]
        for name, places in beside.items()
    }
    more = {source.place: reader.read(source) for source in further}

    headings = [heading.shown for heading in layout.header.headings]
    unread: dict[int, Sequence[str]] = {
        place: reader.cells[place] for place in range(len(headings)) if place not in reader.used
    }
    if unused := [excerpt(headings[at]) or str(at + 1) for at, cells in unread.items() if headings[at] or any(cells)]:
        layout.warnings.append(_UNUSED.format(headings=", ".join(unused)))
    if not records:
        layout.warnings.append(_NO_ROWS)
    numbers = reader.numbers
    if specimens:
        numbers, values, unread = _spread(numbers, values, unread, specimens)
    return Table(
        sheets=layout.sheets,
        sheet=layout.grid.sheet,
        header_row=layout.header_row,
        headings=[excerpt(heading, 100) for heading in headings],
        mapping=mapping,
        numbers=numbers,
        values=values,
        further=more,
        unread=unread,
        errors=sorted([*errors, *reader.errors], key=lambda error: error.row),
        questions=layout.questions,
        warnings=layout.warnings,
    )


def _spread(
    numbers: list[int],
    values: dict[str, list[Any]],
    unread: dict[int, Sequence[str]],
    specimens: dict[str, list[list[Any]]],
) -> tuple[list[int], dict[str, list[Any]], dict[int, Sequence[str]]]:
    """A row for each of the specimens that stand side by side. What stands once counts for each of them."""

    def value(name: str, at: int, turn: int) -> Any:
        if name not in specimens:
            return values[name][at]
        return specimens[name][turn][at] if turn < len(specimens[name]) else None

    turns = range(max(map(len, specimens.values())))
    rows = [
        (at, turn)
        for at in range(len(numbers))
        for turn in [one for one in turns if any(value(name, at, one) is not None for name in specimens)] or [0]
    ]
    return (
        [numbers[at] for at, _turn in rows],
        {name: [value(name, at, turn) for at, turn in rows] for name in values},
        {place: [cells[at] for at, _turn in rows] for place, cells in unread.items()},
    )


def _keep_first_row(layout: Layout, sources: Sequence[Source]) -> None:
    """What was taken for the header is a record, if it has a date where the dates are."""
    dated = (layout.header.headings[place].main for column, place in sources if column.kind in ("date", "datetime"))
    if any(map(dates.has_date, dated)):
        layout.rows[:0] = [*layout.titles, *layout.header.rows]
        layout.titles = []
        layout.warnings.append(_NO_HEADER.format(row=layout.header_row))


def _misshapen_rows(layout: Layout, records: list[Record]) -> Iterator[CellError]:
    """An unquoted decimal comma shifts the cells after it, even if the one that it pushes out is empty."""
    width = len(layout.header.headings)
    named = max((place for place, one in enumerate(layout.header.headings, start=1) if one.shown), default=width)
    commas = layout.grid.separator == ","
    lengths = set(map(len, map(itemgetter(1), records)))
    uneven = commas and len(lengths) > 1
    for number, cells in records if lengths != {named} else ():
        if any(cells[named if commas else width :]) or (uneven and len(cells) > width):
            yield CellError(number, "", _SURPLUS)
        elif len(cells) == 1 < named:
            yield CellError(number, "", _LONE)
