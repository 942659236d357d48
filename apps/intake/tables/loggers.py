"""A temperature logger's file: a table with a time in each row, and any number of probes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from apps.engineering.errors import InputError
from apps.engineering.hardening.probes import Measures
from apps.engineering.text import Text
from apps.intake.columns import folded
from apps.intake.limits import excerpt, refuse_file
from apps.intake.tables.declaration import Column, Table, TableOptions
from apps.intake.tables.header import is_value
from apps.intake.tables.headings import Heading, stated_units
from apps.intake.tables.layout import Layout, find_layout
from apps.intake.tables.places import Source, sample
from apps.intake.tables.reading import read_layout
from apps.intake.tables.units import conversion

MOST_PROBES = 64
# The declared columns that a probe is read as.
AIR, SURFACE = "air_c", "concrete_c"

_SAYS = {
    Measures.AIR: re.compile(r"luft|\bair|ambient|umgebung|aussen|outside|outdoor"),
    Measures.SURFACE: re.compile(r"oberfla|surface|\b(?:beton)?rand\b"),
    Measures.CORE: re.compile(r"kern|\bcore|\bcent(?:er|re)\b|mitte\b|\bmiddle"),
}
_CONCRETE = re.compile(r"beton|concrete")
_JUST_CONCRETE = re.compile(
    r"(?:beton|concrete|temp(?:erature?)?|\b(?:t|c|f|k|in|deg|grad|celsius|fahrenheit|ist)\b|\d| )+"
)
_TEMPERATURE = re.compile(
    r"temp|celsius|fahrenheit|beton|concrete|thermo|^t$|^(?:mess)?wert$|^value$|^reading$"
    r"|\b(?:t|tc|ch|channel|kanal|k|sensor|probe|fuhler|messstelle) \d|"
    + "|".join(pattern.pattern for pattern in _SAYS.values())
)
_SOMETHING_ELSE = re.compile(
    r"\bdew|taupunkt|alarm|limit|grenz|\bsoll|target|humid|feucht|\brh\b|\brf\b|batter|maturity|reife|strength|festig"
    r"|diff|delta|druck|pressure|\blux\b|volt|status|serial|seriennummer|\bunit|einheit|sorte|klasse|menge"
)
_NAMES_PROBES = re.compile(
    r"(?:sensor|probe|channel|kanal|fuhler|messstelle|messpunkt|position|location|ort|logger|device|serial|serien)"
    r" ?(?:id|name|nr|no|number|nummer)?|name"
)
_ANY_PROBE = Column("probe", Text("", ""), "decimal", pattern=_TEMPERATURE.pattern)

_WHAT = Text('What does "{name}" measure?', "Was misst „{name}“?")
_NO_SUCH = Text("The file has no such probe.", "Diesen Fühler gibt es in der Datei nicht.")
_TOO_MANY = Text("The file has more than {count} probes.", "Die Datei hat mehr als {count} Fühler.")


@dataclass(frozen=True)
class Channel:
    """One probe. `key` is its place in the file, with its name where probes share a column.

    `celsius` has a value or None for each of the table's rows. `is_declared` if it has a template's heading.
    """

    key: str
    name: str
    measures: Measures | None
    celsius: list[Decimal | None]
    is_declared: bool


def read_log(
    content: bytes, columns: Sequence[Column], options: TableOptions, measures: Mapping[str, str]
) -> tuple[Table, list[Channel]]:
    """`columns` include AIR and SURFACE. `measures` says, by a channel's key, what the headings leave open."""
    layout = find_layout(content, [*columns, _ANY_PROBE], options)
    del layout.candidates[_ANY_PROBE.name]
    by_name, headings = {column.name: column for column in columns}, layout.header.headings
    roles = {AIR: Measures.AIR, SURFACE: Measures.SURFACE}
    mapped = {place: role for name, role in roles.items() if (place := options.mapping.get(name)) is not None}
    if wrong := [name for name in roles if options.mapping.get(name) not in (None, *range(len(headings)))]:
        raise InputError({f"mapping.{name}": _NO_SUCH for name in wrong})
    declared = {place for name in roles if name not in options.mapping for place in layout.candidates[name]}
    taken = {*options.mapping.values(), *(place for found in layout.candidates.values() for place in found)}
    said = {place: measured_by(heading.shown) for place, heading in enumerate(headings)}
    places = [
        place
        for place, heading in enumerate(headings)
        if place in mapped
        or str(place) in measures
        or (place in declared and heading.is_measured and place not in options.mapping.values())
        # Whoever chose the columns has said which of the nameless ones count.
        or (place not in taken and (said[place] or not mapped) and _is_probe(layout, place, by_name[SURFACE]))
    ]
    _join_decimals(layout, places)
    meant = {place: measures.get(str(place)) or mapped.get(place) or said[place] for place in places}
    mapping = {name: next((at for at in places if meant[at] == role), None) for name, role in roles.items()}
    mapping |= {name: place for name in roles if (place := options.mapping.get(name)) is not None}
    further = [
        Source(by_name[AIR if meant[at] == Measures.AIR else SURFACE], at)
        for at in places
        if at not in mapping.values()
    ]
    table = read_layout(layout, columns, replace(options, mapping={**options.mapping, **mapping}), further)
    read = {place: table.values[name] for name, place in mapping.items() if place is not None} | table.further

    names, channels = _names_of_probes(table), []
    for place in places:
        heading = excerpt(headings[place].shown, 120) or str(place + 1)
        if table.headings.count(table.headings[place]) > 1 and table.headings[place]:
            heading = f"{place + 1}: {heading}"
        for name in dict.fromkeys(names) or [""]:
            celsius = read[place]
            if names:
                celsius = [value if own == name else None for value, own in zip(celsius, names, strict=True)]
            key = f"{place}:{name}" if name else str(place)
            what = measures.get(key) or measures.get(str(place)) or measured_by(name) or meant[place]
            if any(value is not None for value in celsius) or (table.questions and sample(layout, place)):
                label = f"{name}: {heading}" if name else heading
                is_declared = place in declared or place in mapped
                channels.append(Channel(key, label, Measures(what) if what else None, celsius, is_declared))
    if len(channels) > MOST_PROBES:
        refuse_file(_TOO_MANY, count=MOST_PROBES)
    keys = {*map(str, range(len(headings))), *(channel.key for channel in channels)}
    if unknown := [key for key in measures if key not in keys]:
        raise InputError({f"probes.{key}": _NO_SUCH for key in unknown})
    table.questions.update({f"probes.{one.key}": _WHAT.format(name=one.name) for one in channels if not one.measures})
    return table, channels


def measured_by(name: str) -> Measures | None:
    """What a probe's name says. "Concrete" alone is the surface, as in the template."""
    words = folded(name[:300])
    found = [measures for measures, pattern in _SAYS.items() if pattern.search(words)]
    if _CONCRETE.search(words):
        if not found:
            label = re.search(r"LBL:([^)]*)", name)
            return Measures.SURFACE if _JUST_CONCRETE.fullmatch(folded(label[1]) if label else words) else None
        if Measures.AIR in found:
            return None
    return found[0] if len(found) == 1 else None


def _is_probe(layout: Layout, place: int, like: Column) -> bool:
    heading: Heading = layout.header.headings[place]
    words = folded(re.sub(r"LBL:[^)]*", "", heading.shown[:300]))
    if _SOMETHING_ELSE.search(words) or "%" in heading.shown or not any(map(is_value, sample(layout, place))):
        return False
    units = stated_units(heading, like)
    return any(conversion(unit, like.unit) for unit in units) or bool(_TEMPERATURE.search(words))


def _join_decimals(layout: Layout, places: list[int]) -> None:
    """On a German computer, an iButton's viewer writes 22,5 between commas. After its unit that is unmistakable."""
    headings = layout.header.headings
    last = len(headings) - 1
    if layout.grid.separator == "," and places == [last] and last and folded(headings[last - 1].shown) == "unit":
        for _number, cells in layout.rows:
            if len(cells) == last + 2 and cells[-1].isdecimal() and cells[-2].lstrip("-").isdecimal():
                cells[last:] = [".".join(cells[last:])]


def _names_of_probes(table: Table) -> Sequence[str]:
    """Where each reading has a row of its own, a column says which probe it is from."""
    for place, cells in table.unread.items():
        if _NAMES_PROBES.fullmatch(folded(table.headings[place])) and all(cells):
            if len(names := set(cells)) > MOST_PROBES:
                refuse_file(_TOO_MANY, count=MOST_PROBES)
            if len(names) > 1 or any(map(measured_by, names)):
                shown = {name: excerpt(name) for name in names}
                return [shown[name] for name in cells]
    return []
