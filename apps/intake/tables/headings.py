"""Which of a file's headings stands for which declared column, and the unit that it states."""

import re
from collections.abc import Sequence
from functools import lru_cache

from apps.intake.columns import folded
from apps.intake.limits import excerpt
from apps.intake.tables.declaration import Column
from apps.intake.tables.units import conversion, is_unit

LONGEST_HEADING, LONGEST_UNIT = 100, 14

_BRACKETED = re.compile(r"(.*?)[(\[]([^()\[\]]*)[)\]][ *:]*")
_BRACKET = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_AFTER_IN = re.compile(r"(.+) in (\S+)", re.IGNORECASE)
_JOINT = re.compile(r"[ _,/-]+")


@lru_cache(maxsize=1024)
def _key(heading: str) -> str:
    """The same for "Prüf-Datum", "PRUEFDATUM" and "prufdatum"."""
    return re.sub(r"(?<=[aou])e", "", folded(heading).replace(" ", ""))


def parted(heading: str) -> tuple[str, str, bool]:
    """Name and unit, and whether the heading marks it as a unit. The h of "Höhe h" may be none."""
    heading = excerpt(heading, LONGEST_HEADING)
    for bracket in _BRACKET.finditer(heading):
        if is_unit(bracket[1]):
            return heading[: bracket.start()] + heading[bracket.end() :], bracket[1].strip(), True
    if match := _BRACKETED.fullmatch(heading) or _AFTER_IN.fullmatch(heading):
        return match[1], match[2].strip().removeprefix("in "), True
    for joint in _JOINT.finditer(heading, max(0, len(heading) - LONGEST_UNIT)):
        if is_unit(unit := heading[joint.end() :].rstrip(" *:")):
            return heading[: joint.start()], unit, len(unit) > 1
    return heading, "", False


def stated_unit(heading: str, column: Column) -> str:
    _, unit, marked = parted(heading)
    if conversion(unit, column.unit):
        return unit
    own_words = _key(heading) in map(_key, _spellings(column)) and not is_unit(unit)
    return unit if marked and unit != "-" and not own_words else ""


def _spellings(column: Column) -> list[str]:
    return [column.name, column.label.en, column.label.de, *column.aliases]


class Matcher:
    def __init__(self, columns: Sequence[Column]) -> None:
        self._keys = {column.name: {_key(spelling) for spelling in _spellings(column)} - {""} for column in columns}
        # "mass_g" is also found as "mass [kg]".
        self._stems = {column.name: _key(parted(column.name)[0]) for column in columns if column.unit}

    def candidates(self, headings: Sequence[str]) -> dict[str, list[int]]:
        """The places of the headings that fit each column. A whole heading counts before one without its unit."""
        whole = [_key(heading[:LONGEST_HEADING]) for heading in headings]
        bare = [_key(parted(heading)[0]) for heading in headings]
        found = {name: [at for at, key in enumerate(whole) if key in keys] for name, keys in self._keys.items()}
        taken = {at for places in found.values() for at in places}
        for name, keys in self._keys.items():
            fits = (at for at, key in enumerate(bare) if key and (key in keys or key == self._stems.get(name)))
            found[name] = found[name] or [at for at in fits if at not in taken]
        return found
