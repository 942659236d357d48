"""Finding the rows of names and units among the lines above a block of readings."""

import re
from collections.abc import Iterator, Sequence

from apps.intake import cells
from apps.intake.columns import Column, Role
from apps.intake.lines import SPACE, SURE_SEPARATORS, split
from apps.intake.units import is_mass, is_unit, known_unit

# HBM catman puts some forty lines of channel data between the names and the readings.
MOST_HEADER_LINES = 80
LONGEST_SYMBOL = 3

_COMMENT_MARK = re.compile(r"^ *(?:#|//|%|!) *(?=[^\s;,|])")
# Excel, having opened a file with the wrong separator, saves each line as one cell.
_QUOTED_LINE = re.compile(r'"((?:[^"]|"")*+)"')
_WORD_WITH_UNIT = re.compile(r"\S+(?:\s+(?:[(\[][^)\]]{0,30}[)\]]|(?:in |/ )?(?:k?N|[mµ]m)\b))?")


def find_header(above: Sequence[str], kinds: str, separator: str) -> tuple[Column, ...] | None:
    """The columns that the lines `above` declare for readings of these `kinds`."""
    rows = [row for line in above[-MOST_HEADER_LINES:] if (row := _aligned(line, kinds, separator))]
    places = [place for place, row in enumerate(rows) if _is_names(row, kinds)]
    if not places:
        units = next((row for row in reversed(rows) if _is_units(row, kinds)), None)
        return _columns([""] * len(units), units) if units else None
    headers = {place: _header_at(rows, place, kinds) for place in places}

    def fitness(place: int) -> tuple[bool, int, bool, int]:
        """Among rows that tell as much, one with a row of units right below wins, then the one nearest the readings."""
        telling = _telling(headers[place])
        # A logger lists each channel's name and range in a line that may be as wide as the readings.
        is_setting = any(
            cells.kind(cell) == kind == cells.NUMBER for cell, kind in zip(rows[place], kinds, strict=True)
        )
        above_units = any(_is_units(row, kinds) for row in rows[place + 1 : place + 2])
        return telling > 0 and not is_setting, telling, above_units, place

    best = max(places, key=fitness)
    if best - 1 in headers and _are_symbols(headers[best]) and _telling(_columns(rows[best - 1], None)) == 2:
        names = zip(rows[best - 1], headers[best], strict=True)
        return tuple(Column.from_heading(one.index, f"{name} {one.name}", one.unit) for name, one in names)
    return headers[best]


def has_too_few_names(line: str, kinds: str) -> bool:
    """Whether this is a curve's header with fewer comma-separated names than the readings have numbers."""
    names = split(line, ",")
    return len(names) <= kinds.rfind(cells.NUMBER) and _telling(_columns(names, None)) == 2


def _header_at(rows: list[list[str]], place: int, kinds: str) -> tuple[Column, ...]:
    names, below = rows[place], rows[place + 1 :]
    units = next((row for row in below[:3] if _is_units(row, kinds)), None)
    between = below[: below.index(units)] if units else below
    if len(between) == 1 and _continues(names, between[0]):
        names = [f"{first} {second}" for first, second in zip(names, between[0], strict=True)]
    elif any(_is_names(row, kinds) and _telling(_columns(row, None)) for row in between):
        units = None
    return _columns(names, units or _units_above(rows[:place], names, kinds))


def _units_above(rows: list[list[str]], names: list[str], kinds: str) -> list[str] | None:
    """For names that state none: LabVIEW's row of units, or a row of nothing but units right above."""
    if any(column.unit for column in _columns(names, None)):
        return None
    if labelled := [row for row in rows if row[0] == "Y_Unit_Label"]:
        return ["", *labelled[-1][1:]]
    is_whole = rows and _is_units(rows[-1], kinds) and all(is_unit(cell) for cell in rows[-1] if cell)
    return rows[-1] if is_whole else None


def _are_symbols(header: tuple[Column, ...]) -> bool:
    """As F and w are, below "Kraft" and "Durchbiegung"."""
    return all(len(column.name) <= LONGEST_SYMBOL for column in header)


def _columns(names: list[str], units: list[str] | None) -> tuple[Column, ...]:
    below = units or [""] * len(names)
    return tuple(Column.from_heading(index, *pair) for index, pair in enumerate(zip(names, below, strict=True)))


def _telling(header: tuple[Column, ...]) -> int:
    """One point for naming a load and one for naming a length."""
    return len({column.role is Role.LOAD for column in header if column.role is not Role.OTHER and column.name})


def _continues(names: list[str], row: list[str]) -> bool:
    """Whether `row` tells repeated names apart, as "Soll" and "Ist" do under "Kraft" and "Kraft"."""
    written = [name for name in names if name]
    return len(set(written)) < len(written) and cells.NUMBER not in map(cells.kind, row)


def _is_units(row: list[str], kinds: str) -> bool:
    """A logger's counter, clock and alarms have no units, so the columns of numbers may decide alone."""
    over_numbers = [cell for cell, kind in zip(row, kinds, strict=True) if kind == cells.NUMBER]
    return _are_mostly_units(row) or (sum(map(is_unit, over_numbers)) >= 2 and _are_mostly_units(over_numbers))


def _are_mostly_units(row: list[str]) -> bool:
    written = [cell for cell in row if cell.strip("-[]() ")]
    units = sum(map(is_unit, written))
    named = any(known_unit(cell) for cell in written)
    if named and all(is_unit(cell) or is_mass(cell) for cell in written):
        return True
    return units >= 1 and (units == len(written) or (named and units >= max(2, len(written) / 2)))


def _is_names(row: list[str], kinds: str) -> bool:
    over_numbers = [cells.kind(cell) for cell, kind in zip(row, kinds, strict=True) if kind == cells.NUMBER]
    return over_numbers.count(cells.TEXT) >= max(2, len(over_numbers) / 2) and not _is_units(row, kinds)


def _aligned(line: str, kinds: str, separator: str) -> list[str] | None:
    """The line's cells, if there is one for each column of the readings. Anything else could shift the names."""
    needed = kinds.rfind(cells.NUMBER) + 1
    line = _COMMENT_MARK.sub("", line)
    if whole := _QUOTED_LINE.fullmatch(line):
        line = whole[1].replace('""', '"')
    if separator != SPACE and len(row := split(line, separator)) >= needed:
        return (row + [""] * len(kinds))[: len(kinds)]
    width = len(kinds.rstrip(cells.EMPTY))
    for row in _other_splits(line.strip(), separator):
        if len(row) == width:
            return row + [""] * (len(kinds) - width)
    if separator == SPACE and kinds.startswith(2 * cells.STAMP):
        # A space parts the date from the time of day, which have one name between them.
        return ["", *shorter] if (shorter := _aligned(line, kinds[1:], separator)) else None
    return None


def _other_splits(line: str, separator: str) -> Iterator[list[str]]:
    yield from (split(line, other) for other in SURE_SEPARATORS if other != separator)
    if separator == SPACE:
        yield [cell.strip('"') for cell in re.split(r"\s{2,}", line)]
        yield split(line, SPACE) if '"' in line else _WORD_WITH_UNIT.findall(line)
        yield re.split(r"(?<=[)\]])\s+", line)
        yield split(line, SPACE)
        yield split(line, ",")
