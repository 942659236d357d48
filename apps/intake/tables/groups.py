"""Lists that name a test only in its first row, as a sheet with merged cells does once it is saved as CSV."""

from collections.abc import Sequence
from statistics import fmean

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake.numbers import parse_decimal
from apps.intake.tables.body import named
from apps.intake.tables.declaration import CellError
from apps.intake.tables.grids import Record
from apps.intake.tables.layout import Layout
from apps.intake.tables.places import Source

_CONTINUED = Text(
    'These rows have no "{label}", and were read as part of the record above: {rows}.',
    "Diese Zeilen haben keine Angabe unter „{label}“ und wurden zum Eintrag darüber gezählt: {rows}.",
)
_WHOSE = Text(
    "It is unclear which record this row belongs to. Fill in this cell, or delete the row if it is a mean.",
    "Es ist unklar, zu welchem Eintrag diese Zeile gehört. Bitte ausfüllen oder, bei einem Mittelwert, löschen.",
)


def carry_down(layout: Layout, records: list[Record], sources: Sequence[Source]) -> list[CellError]:
    """Gives a row without a key the head of the record above it, if nothing speaks against that."""
    key = next((source for source in sources if source.column.role == "key"), None)
    if key is None:
        return []
    heads = [place for column, place in sources if column.role == "head"]
    parts = [source for source in sources if source.column.role in ("part", "result")]
    width = max(place for _column, place in sources) + 1
    group: list[Record] = []
    continued, left = [], []
    for number, cells in records:
        if len(cells) == 1:
            continue
        cells += [""] * (width - len(cells))
        if cells[key.place]:
            group = [(number, cells)]
        elif group and _continues((number, cells), group, heads, parts):
            for place in (key.place, *heads):
                cells[place] = group[0][1][place]
            group.append((number, cells))
            continued.append((number, cells[key.place]))
        else:
            group = []
            left.append((number, cells))
    if continued:
        layout.warnings.append(_CONTINUED.format(label=key.column.label, rows=named(continued)))
    keyed = {tuple(cells[at] for at in heads) for _number, cells in records if len(cells) > 1 and cells[key.place]}
    unclear = [number for number, cells in left if tuple(cells[at] for at in heads) in keyed]
    return [] if key.column.required else [CellError(number, key.column.name, _WHOSE) for number in unclear]


def _continues(record: Record, group: list[Record], heads: list[int], parts: list[Source]) -> bool:
    """A mean lacks a specimen's name or sizes, and the next test's specimens are counted anew."""
    (number, cells), first = record, group[0][1]
    names = [place for column, place in parts if column.kind == "text" and cells[place]]
    results = [place for column, place in parts if column.role == "result" and cells[place]]
    is_bare = not any(cells[place] for place in heads)
    if not names and (number > group[-1][0] + 1 or (is_bare and _is_mean(cells, group, results))):
        return False
    return (
        all(cells[place] in ("", first[place]) for place in heads)
        and all(cells[place] for column, place in parts if first[place])
        and not any(cells[place] == earlier[place] for place in names for _number, earlier in group)
    )


def _is_mean(cells: list[str], group: list[Record], places: list[int]) -> bool:
    """To the digits that it has."""
    try:
        for place in places:
            value, mean = parse_decimal(cells[place]), fmean(parse_decimal(above[place]) for _number, above in group)
            if abs(float(value) - mean) > 0.51 * 10 ** int(value.as_tuple().exponent):
                return False
    except InputError:
        return False
    return len(group) > 1 and bool(places)
