"""A column's numbers, with their decimal mark and unit. "1.234" is read only where the file shows what it means."""

import re
from collections.abc import Collection, Iterable
from decimal import Decimal

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake import cells
from apps.intake.numbers import LONGEST_NUMBER, MINUS_SIGNS, parse_decimal
from apps.intake.tables.declaration import BadCell, Column
from apps.intake.tables.grids import Typed
from apps.intake.tables.units import conversion, converted

LARGEST_INTEGER = 2**31 - 1

# Nobody parts thousands with commas in a file of semicolons, or with points in one of commas.
_MARK_BESIDE = {";": ",", ",": "."}
_MINUS = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-"))
_SHAPE = str.maketrans("23456789", "11111111")
_ZERO = Decimal(0)
_PLAIN = re.compile(r"(?:[0-9]{1,3}|-[0-8]?[0-9])(?:[.,][0-9]{1,9})?")
_WITH_UNIT = re.compile(r"(.*?[0-9]) ?((?![eE][-+0-9])[^\W\d_].*|[°%].*)")

_NO_NUMBER = Text("is not a number.", "ist keine Zahl.")
_NOT_WHOLE = Text("is not a whole number, or too large.", "ist keine ganze Zahl oder zu groß.")
_OTHER_UNIT = Text("is not a number in this column's unit.", "ist keine Zahl in der Einheit dieser Spalte.")
_WHICH_MARK = Text(
    "may have a decimal mark or a thousands separator. Choose the decimal mark.",
    "kann ein Dezimal- oder ein Tausendertrennzeichen enthalten. Bitte das Dezimalzeichen wählen.",
)


def _parted(cell: str) -> tuple[str, str]:
    if len(cell) > LONGEST_NUMBER:
        return "", ""
    written = " ".join(cell.translate(_MINUS).split())
    match = _WITH_UNIT.fullmatch(written)
    return (match[1], match[2]) if match else (written, "")


def proven_marks(column: Iterable[str]) -> set[str]:
    """Only a number's shape matters, and a long column has few of those."""
    written = "\0".join(cell for cell in set(column) if not isinstance(cell, Typed))
    return cells.proven_marks(
        _parted(shape)[0] for shape in set(written.translate(_SHAPE).split("\0")) if "," in shape or "." in shape
    )


class Amounts:
    """Reads the cells of one column, which the file gives in `unit`."""

    def __init__(
        self,
        column: Column,
        written: Collection[str],
        *,
        unit: str,
        chosen_mark: str | None,
        own_marks: set[str],
        file_marks: set[str],
        separator: str,
    ) -> None:
        self._column, self._chosen, self._separator = column, chosen_mark, separator
        self._marks = own_marks or file_marks
        self._units = conversion(unit or column.unit, column.unit)
        # Beside "0,5", a cell "1.234" is a thousand only where another, such as "1.234,5", shows the grouping.
        self._may_group = not own_marks or any("." in cell and "," in cell for cell in written)

    def plain_readings(self, written: Iterable[str]) -> dict[str, Decimal]:
        """Those of a logger's cells that need no closer look. No probe reads thousands."""
        if not (self._column.logged and self._units):
            return {}
        found = {cell: Decimal(cell.replace(",", ".")) or _ZERO for cell in filter(_PLAIN.fullmatch, written)}
        source, target = self._units
        return found if source == target else {cell: converted(one, source, target) for cell, one in found.items()}

    def __call__(self, cell: str) -> Decimal | int:
        digits, unit = _parted(cell)
        if not isinstance(cell, Typed) and cells.reads_either_way(digits) and not self._is_decimal_mark(digits[-4]):
            digits = digits.replace(digits[-4], "")
        try:
            value = parse_decimal(digits)
        except InputError:
            raise BadCell(_NO_NUMBER) from None
        if (units := conversion(unit, self._column.unit) if unit else self._units) is None:
            raise BadCell(_OTHER_UNIT if self._column.unit else _NO_NUMBER)
        value = converted(value, *units)
        if self._column.kind == "decimal":
            return value
        if abs(value) > LARGEST_INTEGER or value != int(value):
            raise BadCell(_NOT_WHOLE)
        return int(value)

    def _is_decimal_mark(self, mark: str) -> bool:
        if self._column.logged:
            return True
        if self._chosen:
            return mark == self._chosen
        if self._marks == {mark} or (not self._marks and _MARK_BESIDE.get(self._separator) == mark):
            return True
        if len(self._marks) == 1 and self._may_group:
            return False
        raise BadCell(_WHICH_MARK, "decimal_mark")
