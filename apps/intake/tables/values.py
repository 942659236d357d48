"""From the cells of each column to values, with the units and the zone that the file states anywhere."""

import re
from collections.abc import Callable, Sequence
from datetime import tzinfo
from functools import cached_property, lru_cache, partial
from operator import itemgetter
from typing import Any

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake import cells as machine_cells
from apps.intake.columns import folded
from apps.intake.limits import excerpt
from apps.intake.tables import amounts, dates, words, zones
from apps.intake.tables.body import named
from apps.intake.tables.declaration import BadCell, CellError, Column, DateOrder, TableOptions
from apps.intake.tables.grids import Record, Typed, Unknown
from apps.intake.tables.headings import stated_units, units_in_notes
from apps.intake.tables.instants import Instants
from apps.intake.tables.layout import Layout
from apps.intake.tables.orders import order_of
from apps.intake.tables.places import Source
from apps.intake.tables.units import conversion, is_unit, scale

Reader = Callable[[str], Any]

_NO_VALUE = frozenset(("-", "–", "—", "n/a", "n.a.", "k.a.", "k. a."))
_NO_READING = re.compile(
    r"[+-]?ol|open|over|under|fehler|n ?c|-9{2,}(?:[.,]9*0*)?|-888[.,]88\d*|[+-]?9{4,}(?:[.,]\d*)?"
)
_UNITS = re.compile(r"(?:.+ )?(?:\w*einheit(?:en)?|units?|uom)(?: .+)?|me|einh|scale|skala")
_ZONES = re.compile(r"time ?zone|zeitzone|zone|tz|(?:utc|gmt) offset|offset utc")

_REQUIRED = Text("This value is required.", "Diese Angabe fehlt.")
_CELL = Text('"{cell}" {why}', "„{cell}“ {why}")
_IN_ROW = Text("Row {row}, {label}: {why}", "Zeile {row}, {label}: {why}")
_WHICH_UNIT = Text(
    '{label} is given in "{written}", which cannot be converted to {unit}. Choose its unit.',
    "{label} ist in „{written}“ angegeben; das lässt sich nicht in {unit} umrechnen. Bitte die Einheit wählen.",
)
_UNIT_IN_NOTE = Text(
    '{label} states no unit, but a line beside the table speaks of "{written}". Choose its unit.',
    "{label} nennt keine Einheit, eine Zeile neben der Tabelle aber „{written}“. Bitte die Einheit wählen.",
)
_TWO_UNITS = Text(
    'The heading of {label} says "{written}", and the column of units something else. Choose its unit.',
    "Die Überschrift von {label} nennt „{written}“, die Spalte der Einheiten etwas anderes. Bitte die Einheit wählen.",
)
_WHICH_ZONE = Text(
    'The file speaks of "{written}". Choose the zone of its times.',
    "Die Datei nennt „{written}“. Bitte die Zeitzone ihrer Zeiten wählen.",
)
_NO_ZONE = Text(
    "Give an offset such as +01:00, or a zone such as Europe/Berlin.",
    "Bitte einen Versatz wie +01:00 oder eine Zone wie Europe/Berlin angeben.",
)
_IN_ZONE = Text("The times were read as {written}.", "Die Zeiten wurden als {written} gelesen.")
_IN_ORDER = Text(
    'As the days follow each other, "{written}" was read as {day}.',
    "Da die Tage aufeinander folgen, wurde „{written}“ als {day} gelesen.",
)
_GAPS = Text(
    '"{heading}" has no reading in these rows: {rows}.', "„{heading}“ hat in diesen Zeilen keinen Messwert: {rows}."
)


class Values:
    """Reads a table's records column by column. One column's numbers or dates can show how another's are spelt."""

    def __init__(
        self, layout: Layout, records: list[Record], sources: list[Source], notes: list[Record], options: TableOptions
    ) -> None:
        self._layout, self._sources, self._options = layout, sources, options
        self._headings = layout.header.headings
        self._notes = [cells for _number, cells in notes]
        self.numbers, rows = (list(map(itemgetter(part), records)) for part in (0, 1))
        width = len(self._headings)
        if min(map(len, rows), default=width) < width:
            rows = [cells + [""] * (width - len(cells)) for cells in rows]
        self.cells = [list(map(itemgetter(place), rows)) for place in range(width)]
        self.used = {place for _column, place in sources}
        self.errors: list[CellError] = []
        self._numeric = [source for source in sources if source.column.kind in ("decimal", "integer")]
        self._marks = {
            place: set() if column.logged else amounts.proven_marks(self.cells[place])
            for column, place in self._numeric
        }
        self._unit_places = self._find_units()

    def read(self, source: Source) -> list[Any]:
        column, cells = source.column, self.cells[source.place]
        if column.kind == "datetime":
            return self._instants(column, column, cells, [source.place])
        if column.kind in ("decimal", "integer"):
            return self._amounts(source)
        if column.kind == "date":
            chosen, proven = self._order
            return self._each(source, cells, partial(dates.read_date, chosen=chosen, proven=proven))
        if column.kind == "time":
            zone = zones.zone_named(zones.mention(self._headings[source.place].shown))
            return self._each(source, cells, partial(dates.read_time, zone=zone))
        others: dict[str, Reader] = {
            "flag": words.read_flag,
            "choice": words.Choices(column),
            "text": partial(words.read_text, column=column),
        }
        return self._each(source, cells, others[column.kind])

    def joined(self, moment: Column, day: Source, clock: Source, values: dict[str, list[Any]]) -> list[Any]:
        """The moments that a column of days and one of times give, for the rows that have none of their own."""
        own, spelt = values[moment.name], lru_cache(None)(str)
        rows = zip(own, values[day.column.name], values[clock.column.name], self.cells[clock.place], strict=True)
        cells = [f"{spelt(date)} {cell}" if date and time and not at else "" for at, date, time, cell in rows]
        found = self._instants(moment, clock.column, cells, [clock.place, day.place])
        return [at or other for at, other in zip(own, found, strict=True)]

    def _each(self, source: Source, cells: Sequence[str], reader: Reader) -> list[Any]:
        column = source.column
        faults: dict[str, BadCell] = {}
        gaps = set()

        def read(cell: str) -> Any:
            if not cell:
                return None
            if column.logged and column.kind == "decimal" and _is_gap(cell):
                gaps.add(cell)
            elif isinstance(cell, Unknown):
                faults[cell] = cell.fault
            elif column.kind == "text" or cell.casefold() not in _NO_VALUE or cell in column.choices:
                try:
                    return reader(cell)
                except BadCell as fault:
                    faults[cell] = fault
            return None

        different = set(cells)
        known = reader.plain_readings(different) if isinstance(reader, amounts.Amounts) else {}
        if self._layout.grid.separator:
            known |= {cell: read(cell) for cell in different - known.keys()}
            values = list(map(known.__getitem__, cells))
        else:
            # In a workbook, a number and a text that are spelt alike may mean different things.
            once = lru_cache(maxsize=4096, typed=True)(read)
            values = [known[cell] if cell in known else once(cell) for cell in cells]
        if faults or column.required:
            empty = (at for at, value in enumerate(values) if value is None)
            self._report(column, cells, {at: faults.get(cells[at]) for at in empty})
        if gaps:
            rows = named([(number, cell) for number, cell in zip(self.numbers, cells, strict=True) if cell in gaps])
            self._layout.warnings.append(_GAPS.format(heading=excerpt(self._headings[source.place].shown), rows=rows))
        return values

    def _report(self, column: Column, cells: Sequence[str], faults: dict[int, BadCell | None]) -> None:
        """None stands for an empty cell."""
        for at, fault in faults.items():
            if fault is None:
                self.errors += [CellError(self.numbers[at], column.name, _REQUIRED)] if column.required else []
            elif fault.option not in self._layout.questions:
                why = _CELL.format(cell=excerpt(cells[at]), why=fault.why)
                if fault.option:
                    question = _IN_ROW.format(row=self.numbers[at], label=column.label, why=why)
                    self._layout.questions[fault.option] = question
                else:
                    self.errors.append(CellError(self.numbers[at], column.name, why))

    def _amounts(self, source: Source) -> list[Any]:
        column, place = source
        cells, units = self.cells[place], self._unit_places.get(place)
        if (unit := self._unit(source)) is None:
            return [None] * len(cells)
        if units is not None and not self._options.units.get(column.name) and len(set(self.cells[units])) > 1:
            cells = [_with_unit(cell, own) for cell, own in zip(cells, self.cells[units], strict=True)]
        reader = amounts.Amounts(
            column,
            self.cells[place],
            unit=unit,
            chosen_mark=self._options.decimal_mark,
            own_marks=self._marks[place],
            file_marks=set().union(*self._marks.values()),
            separator=self._layout.grid.separator,
        )
        return self._each(source, cells, reader)

    def _unit(self, source: Source) -> str | None:
        """The unit of the numbers that have none of their own, or None after asking for it."""
        column, place = source
        if not column.unit:
            return ""
        stated, chosen = stated_units(self._headings[place], column), self._options.units.get(column.name)
        in_rows = set(self.cells[self._unit_places[place]]) if place in self._unit_places else set()
        notes = [cell for row in self._notes for cell in row if cell]
        notes += [cell for heading in self._headings for cell in heading.above if cell and not is_unit(cell)]
        is_first = place == next(one.place for one in self._sources if one.column.name == column.name)
        if chosen and (is_first or not (stated and conversion(stated[0], column.unit))):
            stated, in_rows = [chosen], set()
        elif not stated and len(in_rows) == 1:
            stated = list(in_rows)
        if stated:
            scales = {scale(unit, column.unit) for unit in stated}
            is_clear = len(scales) == 1 and None not in scales
            if is_clear and {scale(unit, column.unit) for unit in in_rows if unit} <= {*scales, None}:
                return stated[0]
            question = _TWO_UNITS if is_clear else _WHICH_UNIT
        elif in_rows:
            # An empty cell may mean the unit above it.
            stated = [unit for unit in sorted(in_rows) if scale(unit, column.unit) not in (None, 1)]
            pairs = zip(self.cells[place], self.cells[self._unit_places[place]], strict=True)
            if not stated or all(unit for cell, unit in pairs if cell):
                return column.unit
            question = _UNIT_IN_NOTE
        elif stated := units_in_notes(notes, column):
            question = _UNIT_IN_NOTE
        else:
            return column.unit
        said = question.format(label=column.label, written=excerpt(" / ".join(stated)), unit=column.unit)
        self._layout.questions[f"units.{column.name}"] = said
        return None

    def _find_units(self) -> dict[int, int]:
        """By the place of a column of numbers, the place of the column that gives each row's unit."""
        found: dict[int, int] = {}
        measured = [source for source in self._numeric if source.column.unit]
        for place, heading in enumerate(self._headings):
            if place in self.used or not (first := next(filter(None, self.cells[place]), "")):
                continue
            is_named = _UNITS.fullmatch(folded(heading.shown[:100]))
            if not (is_named or (is_unit(first) and (not heading.shown or len(first) > 1 or first == "F"))):
                continue
            units = set(self.cells[place]) - {""}
            if not (is_named or all(map(is_unit, units))):
                continue
            fitting = [one for one in measured if any(conversion(unit, one.column.unit) for unit in units)]
            beside = [one for at in (place - 1, place + 1) for one in fitting or measured if one.place == at]
            bare = [one for one in fitting if not stated_units(self._headings[one.place], one.column)]
            if not (fitting or is_named) or (
                not fitting and beside and beside[0].place > place > 0 and len(measured) > 1
            ):
                continue
            found.update({one.place: place for one in bare if one.place not in found})
            found.update({one.place: place for one in beside[:1]})
        self.used.update(found.values())
        return found

    def _instants(self, column: Column, blamed: Column, cells: Sequence[str], places: list[int]) -> list[Any]:
        instants = Instants(cells)
        chosen, proven = self._order
        if not (found := self._zones(instants, places)):
            return [None] * len(cells)
        values, faults = instants.read(chosen, proven, found, logged=column.logged)
        empty = [at for at, cell in enumerate(cells) if not cell] if blamed.required else []
        unreadable = {at: None if cells[at].casefold() in _NO_VALUE else fault for at, fault in faults.items()}
        self._report(blamed, cells, dict.fromkeys(empty) | unreadable)
        return values

    @cached_property
    def _order(self) -> tuple[DateOrder | None, DateOrder | None]:
        """The order that is chosen, and the one that the dates prove."""
        dated = [source for source in self._sources if source.column.kind in ("date", "datetime")]
        days = list(dict.fromkeys(day for source in dated for day in Instants(self.cells[source.place]).days()))
        if self._options.date_order:
            return self._options.date_order, dates.proven_order(days)
        logged = any(column.logged for column, _place in self._sources)
        order = order_of(days, logged=logged, near=self._options.near)
        if order.doubted:
            self._layout.questions["date_order"] = _CELL.format(cell=excerpt(order.doubted), why=dates.WHICH_ORDER)
        elif order.shown:
            first = next(filter(dates.depends_on_order, days))
            self._layout.warnings.append(_IN_ORDER.format(written=first, day=dates.read_date(first, order.shown, None)))
        return order.shown, order.proven

    def _zones(self, instants: Instants, places: list[int]) -> list[tzinfo]:
        """One for all rows or one for each. None after asking."""
        if self._options.file_zone:
            if (chosen := zones.zone_named(self._options.file_zone)) is None:
                raise InputError({"zone": _NO_ZONE})
            return [chosen]
        column = next((at for at, one in enumerate(self._headings) if _ZONES.fullmatch(folded(one.shown[:100]))), None)
        in_rows = set(self.cells[column]) - {""} if column is not None and column not in self.used else set()
        in_heading = next(filter(None, (zones.mention(self._headings[place].shown) for place in places)), "")
        if (
            column is not None
            and in_rows
            and (folded(self._headings[column].shown) != "zone" or any(map(zones.mention, in_rows)))
        ):
            said, is_meant = list(in_rows) if len(in_rows) == 1 else list(self.cells[column]), True
            self.used.add(column)
        elif in_heading:
            said, is_meant = [in_heading], True
        else:
            noted, is_meant = zones.in_notes((" ".join(cells) for cells in self._notes), self._options.zone)
            said = [noted] if noted else []
        if not said or instants.state_their_offset():
            return [self._options.zone]
        named_zones = {one: zones.zone_named(one) for one in dict.fromkeys(said)}
        if not is_meant or None in named_zones.values():
            self._layout.questions["zone"] = _WHICH_ZONE.format(written=excerpt(" / ".join(named_zones)))
            return []
        if not in_heading:
            self._layout.warnings.append(_IN_ZONE.format(written=excerpt(" / ".join(named_zones))))
        return [zone for one in said if (zone := named_zones[one])]


def _is_gap(cell: str) -> bool:
    """How loggers say that a probe gave no reading."""
    if cell[0].isdecimal() and not cell.startswith("9999"):
        return False
    return bool(_NO_READING.fullmatch(cell.lower())) or machine_cells.kind(cell) == machine_cells.EMPTY


def _with_unit(cell: str, unit: str) -> str:
    if not (cell[-1:].isdecimal() and unit) or isinstance(cell, Unknown):
        return cell
    return Typed(f"{cell} {unit}") if isinstance(cell, Typed) else f"{cell} {unit}"
