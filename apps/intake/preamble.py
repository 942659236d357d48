"""The specimen's sizes, where the text around the readings states them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from apps.engineering.text import Text, join
from apps.intake.cells import NUMBER, kind, reads_either_way
from apps.intake.limits import excerpt
from apps.intake.lines import split
from apps.intake.units import TO_MM, known_unit, unbracketed

MOST_NOTES = 1000
# Without a unit, only a number in this range can be taken for millimetres.
PLAIN_MM = (70, 1000)

_OF_SPECIMEN = (
    r"(?:(?:proben?|pr(?:ü|ue|u)fk(?:ö|oe|o)rper|balken|querschnitts|specimen|sample|beam|mittlere|mean|average)"
    r"[ _-]?)*"
)
_SIZES = {
    "width_mm": (Text("width", "Breite"), rf"{_OF_SPECIMEN}(?:breite|width)", "b"),
    "height_mm": (Text("height", "Höhe"), rf"{_OF_SPECIMEN}(?:h(?:ö|oe|o)he|dicke|height|depth|thickness)", "h"),
    "span_mm": (
        Text("span", "Stützweite"),
        r"(?:st(?:ü|ue|u)tz|auflager)(?:weite|abstand|l(?:ä|ae|a)nge|entfernung)|spannweite|abstand der auflager"
        r"|(?:(?:support|lower|outer)[ _])?span(?:[ _]length)?|support[ _](?:separation|distance|spacing)"
        r"|distance between (?:the )?supports",
        "(?!)",
    ),
}
# A label starts a cell, so that "Rissbreite", "notch depth" and "loading span" are not taken for one.
_START = r"(?:^|[\t;,|:#\"]|(?<=mm) |  ) *"
_GAP = r"[\s;,|:=\"]*"
_UNIT = r"[^\W\d_]{1,2}|inch"
_SYMBOL = r"(?: [abdhl]_?[0s]?\b| \([abdhl]\))?"
_OF_WHAT = (
    r"(?: (?:of (?:the )?(?:specimen|sample|beam)|der probe|des (?:balkens|(?:probe|pr(?:ü|ue)f)k(?:ö|oe)rpers))"
    r"| ist| \(ist\)| gemessen| measured)?"
)
_STATED = (
    rf"{_OF_WHAT}{_SYMBOL}(?:[ _]*(?:[(\[/]|in )? *(?P<before>{_UNIT})\b[)\]]?)?(?=[\s;,|:=\"]){_GAP}"
    rf"(?:[(\[]?(?P<between>{_UNIT})\b[)\]]?{_GAP})?"
    rf"(?P<number>\d{{1,5}}(?:[.,]\d+)?(?:e[+-]?\d{{1,3}})?)(?![.,]?\d| *[x×])"
    rf"(?:{_GAP}[(\[]?(?P<after>{_UNIT})\b(?![/²^]))?"
)

# What follows such a word in its line is not the beam's size.
_OTHER_THING = re.compile(r"(?:\bnotch|\bkerbe|\bfib(?:re|er)|\bfaser)n?s? ?[:;,\t] *(?=[^\W\d]).*", re.IGNORECASE)
# These may mean the span, or the beam's length, or the distance between the loads.
_MAYBE_SPAN = re.compile(rf"{_START}(?:l(?:_?s)?|rollenabstand|roller (?:distance|spacing)){_STATED}", re.IGNORECASE)
USUAL_LENGTHS_MM = (600, 700)

_MORE_VALUES = re.compile(r"[\s;,|/\"]+\d+(?:[.,]\d+)?(?![.,/:-]?\d)")
_IN_BRACKETS = re.compile(r"\w *[(\[](?:[cm]m|in)[)\]]")
_PRODUCT = re.compile(r"\b\d{2,3}(?:[.,]\d+)?(?: ?[x×] ?\d{2,3}(?:[.,]\d+)?){1,2}\b")

_UNASSIGNED = Text(
    'The file gives sizes as "{text}", without saying which is which. Check the sizes that are used.',
    "Die Datei nennt Maße als „{text}“, ohne sie zuzuordnen. Bitte die verwendeten Maße prüfen.",
)
_UNCLEAR = Text(
    "The file mentions the specimen's {size}, but not as one clear value{values}. Check the size that is used.",
    "Die Datei nennt die {size} des Probekörpers, aber nicht als eindeutigen Wert{values}. "
    "Bitte das verwendete Maß prüfen.",
)


def read_sizes(notes: Sequence[str]) -> tuple[dict[str, float | None], list[Text]]:
    """Width, height and span in mm, or None, and a warning for each that is stated unclearly."""
    lines = [re.sub(r"([\s;,])\1{2,}", r"\1\1", line[:2000])[:300] for line in notes[:MOST_NOTES]]
    lines = [_OTHER_THING.sub("", line) for line in lines]
    lines += _from_result_tables(notes[:MOST_NOTES])
    sizes: dict[str, float | None] = {}
    warnings = []
    for name, (word, label, symbol) in _SIZES.items():
        mention = re.compile(rf"{_START}(?:{label})(?![^\W_])", re.IGNORECASE)
        statement = re.compile(rf"{_START}(?:{label}|{symbol}0?){_STATED}", re.IGNORECASE)
        stated = {_in_mm(match) for line in lines for match in statement.finditer(line)}
        values = sorted(value for value in stated if value)
        sizes[name] = values[0] if len(values) == len(stated) == 1 else None
        if sizes[name] is None and (stated or any(map(mention.search, lines))):
            listed = join([" (", join(values, "; "), " mm)"], "") if values else ""
            warnings.append(_UNCLEAR.format(size=word, values=listed))
    if not sizes["span_mm"]:
        lengths = (match for line in lines for match in _MAYBE_SPAN.finditer(line))
        if odd := [match[0] for match in lengths if _in_mm(match) not in (None, *USUAL_LENGTHS_MM)]:
            warnings.append(_UNASSIGNED.format(text=excerpt(odd[0])))
    if not (sizes["width_mm"] and sizes["height_mm"]) and (found := _PRODUCT.search("\n".join(lines))):
        warnings.append(_UNASSIGNED.format(text=found[0]))
    return sizes, warnings


def _from_result_tables(notes: Sequence[str]) -> Iterator[str]:
    """As "name [unit]: value", each cell of a table that has names, their units, and rows of results."""
    for separator in ("\t", ";", ","):
        rows = [split(line[:2000], separator) for line in notes]
        names: list[str] = []
        for above, row in pairwise([[], *rows]):
            kinds = set(map(kind, row))
            if len(row) == len(above) > 1 and NUMBER not in kinds and any(map(known_unit, row)):
                names = [f"{name} [{unbracketed(unit)}]" for name, unit in zip(above, row, strict=True)]
            elif len(row) > 1 and NUMBER not in kinds and sum(bool(_IN_BRACKETS.search(cell)) for cell in row) > 1:
                names = row
            elif len(row) == len(names) and NUMBER in kinds:
                yield from (f"{name}: {cell}" for name, cell in zip(names, row, strict=True) if kind(cell) == NUMBER)
            else:
                names = []


def _in_mm(match: re.Match[str]) -> float | None:
    value = float(match["number"].replace(",", "."))
    if _MORE_VALUES.match(match.string, match.end()):
        return None
    units = {known_unit(written) for place in ("before", "between", "after") if (written := match[place])} - {None}
    if not units:
        return value if PLAIN_MM[0] <= value <= PLAIN_MM[1] else None
    unit = units.pop()
    # "1.200 mm" is far more likely 1200 mm than 1.2 mm, while "151.200 mm" is what it seems.
    doubtful = unit == "mm" and value < 10 and reads_either_way(match["number"])
    return round(value * TO_MM[unit], 6) if unit in TO_MM and not (units or doubtful) and value < 1e5 else None
