"""Which of a file's columns are read as which declared column."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake.columns import folded
from apps.intake.limits import excerpt
from apps.intake.tables import dates
from apps.intake.tables.declaration import Column, TableOptions
from apps.intake.tables.headings import Heading, Matcher, is_derived, parted, resembles
from apps.intake.tables.layout import Layout
from apps.intake.tables.units import conversion

SAMPLE_ROWS = 20

_ORDINAL = re.compile(
    r"(?:^| )(?:(?:wurfel|cube|probe|sample|specimen|balken|beam|nr|no|w|p) )?(\d\d?|[a-f]|i{1,3})(?= |$)"
)
_ROMAN = {"i": 1, "ii": 2, "iii": 3}

_WHICH = Text('Which column holds "{label}"?', "Welche Spalte enthält „{label}“?")
_NO_SUCH = Text("The table has no such column.", "Diese Spalte gibt es in der Tabelle nicht.")
_FURTHER = Text(
    'Several columns may hold "{label}": {headings}. Are they further specimens of the same test?',
    "Mehrere Spalten können „{label}“ enthalten: {headings}. Sind das weitere Proben derselben Prüfung?",
)
_SIDE_BY_SIDE = Text(
    "These columns were read as one specimen each: {headings}.",
    "Diese Spalten wurden als je eine Probe gelesen: {headings}.",
)


class Source(NamedTuple):
    column: Column
    place: int


def mapping_of(layout: Layout, columns: Sequence[Column], options: TableOptions) -> dict[str, int | None]:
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
    for column in columns:
        if column.parts:
            _place_moment(layout, column, mapping, options)
    return mapping


def sample(layout: Layout, place: int) -> list[str]:
    """A column's first cells that are not empty."""
    filled = (cells[place] for _number, cells in layout.rows if place < len(cells) and cells[place])
    return list(islice(filled, SAMPLE_ROWS))


def _place_moment(layout: Layout, column: Column, mapping: dict[str, int | None], options: TableOptions) -> None:
    """A "time" may hold just the time of day, and a "date" the time as well. Only the cells can tell."""
    names = (column.name, *column.parts)
    if set(names) & set(options.mapping):
        return

    def mostly(place: int, *, dated: bool) -> bool:
        cells = sample(layout, place)
        return 2 * sum(dates.has_time(cell) and dates.has_date(cell) == dated for cell in cells) >= len(cells) > 0

    moment, day, clock = (mapping[name] for name in names)
    if moment is not None and day is not None and clock is None and mostly(moment, dated=False):
        mapping.update(zip(names, (None, day, moment), strict=True))
    elif moment is None:
        offered = [place for place in (clock, day) if place is not None]
        if column.logged and not offered and not any(f"mapping.{name}" in layout.questions for name in names):
            offered = [place for place in range(len(layout.header.headings)) if place not in mapping.values()]
        stamped = [place for place in offered if mostly(place, dated=True)]
        if len(stamped) == 1 and (clock is None or clock in stamped):
            mapping.update(zip(names, (stamped[0], None, None), strict=True))


def side_by_side(
    layout: Layout, columns: Sequence[Column], mapping: dict[str, int | None], options: TableOptions
) -> dict[str, list[int]]:
    """The places of a column that stands several times, once for each specimen. Its first is put into `mapping`."""
    parts = [column for column in columns if column.role in ("part", "result")]
    found: dict[str, list[int]] = {}
    for column in sorted(parts, key=lambda one: one.role != "result"):
        own, is_chosen = mapping[column.name], column.name in options.mapping
        if is_chosen and (own is None or options.further_columns == "skip"):
            continue
        taken = {place for name, place in mapping.items() if name != column.name}.union(*found.values())
        places, alike = _several(layout, column, parts, taken, own, is_chosen=is_chosen)
        if column.role == "part":
            # One cube's length may be measured twice.
            if len(places) not in map(len, found.values()):
                if places and own is None and column.kind == "decimal":
                    layout.questions[f"mapping.{column.name}"] = _WHICH.format(label=column.label)
                continue
        elif not places and len(alike) > 1 and options.further_columns != "skip":
            if options.further_columns is None:
                question = _FURTHER.format(label=column.label, headings=_shown(layout, alike))
                layout.questions["further_columns"] = question
            else:
                places = alike
        if places:
            found[column.name], mapping[column.name] = places, places[0]
            layout.questions.pop(f"mapping.{column.name}", None)
            layout.warnings.append(_SIDE_BY_SIDE.format(headings=_shown(layout, places)))
    return found


def _several(
    layout: Layout, column: Column, parts: Sequence[Column], taken: set[int | None], own: int | None, *, is_chosen: bool
) -> tuple[list[int], list[int]]:
    """The places that are numbered as the column's specimens, and all that look like the column."""
    headings = layout.header.headings
    free = {at: _counted(one) for at, one in enumerate(headings) if at not in taken and not is_derived(one.shown)}
    if not is_chosen:
        named = [at for at, (stem, _count) in free.items() if _stands_for(column, headings[at], stem, parts)]
    elif own in free and _counted(Heading(column.label.en))[1] is None:
        named = [at for at, (stem, _count) in free.items() if stem == free[own][0]]
    else:
        named = []  # beside f_R1, "R2" is no second beam
    places = _in_turn({at: free[at][1] for at in named})
    alike = [
        at for at in free if at == own or ((at in named or resembles(headings[at], column)) and sample(layout, at))
    ]
    return places if own in places or not is_chosen else [], alike


def _counted(heading: Heading) -> tuple[str, int | None]:
    """ "Strength 2 [MPa]" is ("strength", 2)."""
    name = folded(
        parted(heading.shown)[0] if not re.search(r"[ _-][A-F]$|\(\d\d?\)$", heading.shown) else heading.shown
    )
    if conversion(parted(heading.shown)[1], "h") and not re.search("[ _-]D$", heading.shown):
        return name, None  # an age
    if not (found := [one for one in _ORDINAL.finditer(name) if one[0] != name or name[-1].isdecimal()]):
        return name, None
    last = found[-1]
    count = int(last[1]) if last[1].isdecimal() else _ROMAN.get(last[1]) or ord(last[1]) - 96
    return " ".join(f"{name[: last.start()]} {name[last.end() :]}".split()), count


def _stands_for(column: Column, heading: Heading, stem: str, parts: Sequence[Column]) -> bool:
    """By its name; or by its unit alone, as in "Cube 1 [N/mm²]"."""
    if stem:
        return Matcher([column]).knows(stem)
    unit = parted(heading.shown)[1]
    return [one for one in parts if one.unit and unit and conversion(unit, one.unit)] == [column]


def _in_turn(counts: dict[int, int | None]) -> list[int]:
    """The places that are numbered from 1 without a gap. The first may lack its number. 7 and 28 would be ages."""
    numbered = {place: count for place, count in counts.items() if count is not None}
    plain = [place for place in counts if place not in numbered]
    if len(plain) == 1 and 1 not in numbered.values():
        numbered[plain[0]] = 1
    in_turn = len(numbered) > 1 and sorted(numbered.values()) == list(range(1, len(numbered) + 1))
    return sorted(numbered, key=numbered.__getitem__) if in_turn else []


def _shown(layout: Layout, places: Sequence[int]) -> str:
    return ", ".join(excerpt(layout.header.headings[place].shown) for place in places)
