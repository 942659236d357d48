"""Which of a file's headings stands for which declared column, and the unit that it states."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from apps.intake.columns import folded
from apps.intake.limits import excerpt
from apps.intake.tables.declaration import Column
from apps.intake.tables.units import conversion, is_unit, scale
from apps.intake.tables.zones import without_zone
from apps.intake.units import unbracketed

LONGEST_HEADING, LONGEST_UNIT, LONGEST_SYMBOL = 100, 14, 4
MOST_NOTES = 1000

# What a logger adds to a channel's name: serial numbers, a label, the type of its thermocouple.
_ASIDE = re.compile(
    r"\([^()]*(?:S/N|LBL|\d{5})[^()]*\)|(?:LGR |SEN )?S/N:? ?\w+,?|#\d{4,}|\btype?[ -]K\b", re.IGNORECASE
)
_BRACKETED = re.compile(r"(.*?)[(\[]([^()\[\]]*)[)\]][ *:]*")
_BRACKET = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_AFTER_IN = re.compile(r"(.+) in (\S+)", re.IGNORECASE)
_JOINT = re.compile(r"[ _,/-]+")
_WORD = re.compile(r"°\w|[^\W\d_]{2,}[²³23]?(?:/\w+)?|(?<=[ /_])N\b(?:/\w+)?")
_FAHRENHEIT = re.compile(r"(?:temp(?:erature?)?|deg(?:rees)?)(?: \d+)? ?f\b")
_IN_A_NOTE = re.compile(r"(?:\bin |[(\[]|: )([^\s,;()\[\]]{1,14})")
_FILLER = re.compile(
    r"[-–—/.]*|einheit(?:en)?:?|units?:?|text|nr\.?|no\.?|ja/nein|yes/no|uhr"
    r"|(?:[tdmjyhs]{1,4}[-./: ]+){1,5}[tdmjyhs]{2,4}",
    re.IGNORECASE,
)
_MEASURED = re.compile(r"[ _,(-]*\b(?:ist(?:-?wert)?|actual|measured|gemessen|einzelwerte?)\b[)-]?", re.IGNORECASE)
_NOT_MEASURED = re.compile(
    r"soll|anford|gefordert|vorgabe|bestellt|grenzwert|\bmittel|summe|\bmw\b|target|nominal|require|specified|ordered"
    r"|limit|mean|average|total"
)


class Heading(NamedTuple):
    """A column's cell in the header's main row, those above and below it, and the groups that reach over it."""

    main: str
    above: tuple[str, ...] = ()
    below: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()

    @property
    def shown(self) -> str:
        return " ".join(filter(None, (*self.groups, *self.above, self.main, *self.below)))

    @property
    def is_measured(self) -> bool:
        """A target or a mean can stand under the same name as the measurements."""
        around = (*self.groups, *self.above, *self.below)
        return not any(_NOT_MEASURED.search(folded(part[:LONGEST_HEADING])) for part in around)


@lru_cache(maxsize=1024)
def _key(heading: str) -> str:
    """The same for "Prüf-Datum", "PRUEFDATUM" and "prufdatum"."""
    return re.sub(r"(?<=[aou])e", "", folded(heading[:LONGEST_HEADING]).replace(" ", ""))


def is_filler(cell: str) -> bool:
    """What a row of units holds where there is no unit: a dash, its own title, or the form of a date."""
    return bool(_FILLER.fullmatch(unbracketed(cell[:LONGEST_HEADING])))


def parted(heading: str) -> tuple[str, str, bool]:
    """Name and unit, and whether the heading marks it as a unit. The h of "Höhe h" may be none."""
    heading = _MEASURED.sub("", excerpt(_ASIDE.sub("", heading[: 4 * LONGEST_HEADING]), LONGEST_HEADING))
    for bracket in _BRACKET.finditer(heading):
        if is_unit(bracket[1]):
            return heading[: bracket.start()] + heading[bracket.end() :], bracket[1].strip(), True
    if match := _BRACKETED.fullmatch(heading) or _AFTER_IN.fullmatch(heading):
        return match[1], unbracketed(match[2]), True
    for joint in _JOINT.finditer(heading, max(0, len(heading) - LONGEST_UNIT)):
        if is_unit(unit := heading[joint.end() :].rstrip(" *:")):
            return heading[: joint.start()], unit, len(unit) > 1
    return heading, "", False


def stated_units(heading: Heading, column: Column) -> list[str]:
    """Every unit that the heading gives the column, known or not. A group's counts where the column has none."""
    stated = [_unit_within(heading.main, column), *(_unit_over(part, column) for part in heading.above)]
    unknown = []
    for part in heading.below:
        if is_filler(part) or _key(part) in _keys(column) or _MEASURED.fullmatch(part):
            continue
        if unit := unbracketed(part) if is_unit(part) and len(part) > 1 else _unit_within(part, column):
            stated.append(unit)
        elif conversion(part, column.unit):
            stated.append(part)
        elif _key(heading.main + part) not in _keys(column):
            unknown.append(part)
    # A word below the name is a symbol if the unit stands elsewhere. If not, it may be a unit that we do not know.
    inherited = (_unit_over(group, column) for group in heading.groups)
    return [*filter(None, stated)] or [unit for unit in inherited if conversion(unit, column.unit)] or unknown


def units_in_notes(notes: Iterable[str], column: Column) -> list[str]:
    """Other units of the column's quantity, from lines such as "All masses in kg"."""
    short = (note[: 10 * LONGEST_HEADING] for note in islice(notes, MOST_NOTES))
    found = (unit.rstrip(".:") for note in short for unit in _IN_A_NOTE.findall(note) or [note])
    return [unit for unit in dict.fromkeys(found) if scale(unit, column.unit) not in (None, 1)]


def _unit_within(heading: str, column: Column) -> str:
    _, unit, marked = parted(heading)
    if conversion(unit, column.unit):
        return unit
    if _key(heading) in _keys(column) and not is_unit(unit):
        return ""
    if _FAHRENHEIT.search(folded(heading[:LONGEST_HEADING])) and conversion("°F", column.unit):
        return "°F"
    words = _WORD.findall(_ASIDE.sub("", heading[: 4 * LONGEST_HEADING]))
    among = next((word for word in words if word.lower() not in ("in", "to") and conversion(word, column.unit)), "")
    # What stands in brackets behind a probe is mostly its place.
    is_remark = column.logged and (among or len(unit) > LONGEST_SYMBOL - 1 or unit.isdecimal()) and not is_unit(unit)
    return unit if marked and not is_filler(unit) and not is_remark else among


def _unit_over(heading: str, column: Column) -> str:
    """Round brackets in a group's name hold all sorts of remarks."""
    unit = unbracketed(heading) if is_unit(heading) else _unit_within(heading, column)
    return unit if is_unit(unit) or f"[{unit}]" in heading else ""


def is_derived(heading: str) -> bool:
    """A target or a mean."""
    return bool(_NOT_MEASURED.search(folded(heading[:LONGEST_HEADING]))) or heading.startswith(("Ø", "ø", "⌀"))


def resembles(heading: Heading, column: Column) -> bool:
    """Whether it holds one of the column's names as words, as "Strength after 7 days" does."""
    words = folded(heading.shown[:LONGEST_HEADING]).split()
    spans = (words[start : start + size] for start in range(len(words)) for size in (1, 2, 3))
    if re.search(r"klasse|class|\brate\b|type\b|grade", " ".join(words)):
        return False
    unit = parted(heading.shown)[1]
    fits = not is_unit(unit) or bool(conversion(unit, column.unit)) or bool(conversion(unit, "d"))
    return fits and any(_key("".join(span)) in _keys(column) for span in spans)


def _keys(column: Column) -> set[str]:
    return {_key(spelling) for spelling in (column.name, column.label.en, column.label.de, *column.aliases)} - {""}


class Matcher:
    def __init__(self, columns: Sequence[Column]) -> None:
        self._keys = {column.name: _keys(column) for column in columns}
        # "mass_g" is also found as "mass [kg]".
        self._stems = {column.name: _key(parted(column.name)[0]) for column in columns if column.unit}
        self._patterns = {column.name: re.compile(column.pattern) for column in columns if column.pattern}
        self._worded = [column.name for column in columns if column.kind in ("text", "flag", "choice")]

    def candidates(self, headings: Sequence[str]) -> dict[str, list[int]]:
        """The places of the headings that fit each column. A whole heading counts before one without its unit."""
        whole = [_key(_MEASURED.sub("", heading[:LONGEST_HEADING])) for heading in headings]
        bare = [_key(parted(without_zone(heading))[0]) for heading in headings]
        found = {name: [at for at, key in enumerate(whole) if key in keys] for name, keys in self._keys.items()}
        taken = {at for places in found.values() for at in places}
        for name, keys in self._keys.items():
            fits = (at for at, key in enumerate(bare) if key and (key in keys or key == self._stems.get(name)))
            found[name] = found[name] or [at for at in fits if at not in taken]
        for name, pattern in self._patterns.items():
            taken = {at for places in found.values() for at in places}
            free = ((at, one) for at, one in enumerate(headings) if at not in taken and len(one) < 2 * LONGEST_HEADING)
            named = ((at, _ASIDE.sub("", one)) for at, one in free)
            found[name] = found[name] or [at for at, one in named if ": " not in one and pattern.search(folded(one))]
        return found

    def stacked_candidates(self, headings: Sequence[Heading]) -> dict[str, list[int]]:
        """A heading whose rows name different columns is a candidate for each, so that the user is asked."""
        names = [(place, name) for place, heading in enumerate(headings) for name in self._names(heading)]
        found = self.candidates([name for _, name in names])
        return {column: sorted({names[at][0] for at in fits}) for column, fits in found.items()}

    def knows(self, heading: str) -> bool:
        return any(self.candidates([heading]).values())

    def places_of_words(self, headings: Sequence[str]) -> set[int]:
        found = self.candidates(headings)
        return {place for name in self._worded for place in found[name]}

    def _names(self, heading: Heading) -> list[str]:
        """What the heading may be called: its rows read as one, or else each of them."""
        if heading.shown == heading.main:
            return [heading.main]
        own = [part for part in (*heading.above, heading.main, *heading.below) if part and not is_unit(part)]
        parts = [*heading.groups, *own]
        spans = ((start, start + size) for size in range(len(parts), 1, -1) for start in range(len(parts) - size + 1))
        for start, stop in spans:
            if stop > len(heading.groups) and self.knows(joined := " ".join(parts[start:stop])):
                return [joined]
        # Below "Cast on", "Date" only says what the cells hold.
        typed = ("datum", "date") if self.knows(heading.main) else ()
        lower = [heading.main, *(part for part in heading.below if _key(part) not in typed)]
        if known := [part for part in lower if self.knows(part)]:
            return known
        says_little = len(parted(heading.main)[0].strip()) <= LONGEST_SYMBOL or is_unit(heading.main)
        return [*heading.above, *heading.groups] if says_little or not heading.is_measured else []
