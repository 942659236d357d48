"""The specimen's sizes, where the text around the readings states them."""

import re
from collections.abc import Sequence

from apps.engineering.text import Text, join
from apps.intake.units import TO_MM, known_unit

MOST_NOTES = 1000
# Without a unit, only a number in this range can be taken for millimetres.
PLAIN_MM = (70, 1000)

_OF_SPECIMEN = r"(?:(?:proben?|pr(?:ü|ue|u)fk(?:ö|oe|o)rper|balken|specimen|sample|beam|mittlere|mean|average)[ _-]?)*"
_SIZES = {
    "width_mm": (Text("width", "Breite"), rf"{_OF_SPECIMEN}(?:breite|width)", "b"),
    "height_mm": (Text("height", "Höhe"), rf"{_OF_SPECIMEN}(?:h(?:ö|oe|o)he|dicke|height|depth|thickness)", "h"),
    "span_mm": (
        Text("span", "Stützweite"),
        r"st(?:ü|ue|u)tzweite|spannweite|auflagerabstand|(?:support[ _])?span(?:[ _]length)?",
        "(?!)",
    ),
}
# A label starts a cell, so that "Rissbreite", "notch depth" and "loading span" are not taken for one.
_START = r"(?:^|[\t;,|:#\"]|(?<=mm) |  ) *"
_GAP = r"[\s;,|:=\"]*"
_UNIT = r"[^\W\d_]{1,2}|inch"
_SYMBOL = r"(?: [abdhl]_?[0s]?\b| \([abdhl]\))?"
_STATED = (
    rf"{_SYMBOL}(?:[ _]*(?:[(\[/]|in )? *(?P<before>{_UNIT})\b[)\]]?)?(?=[\s;,|:=\"]){_GAP}"
    rf"(?:[(\[]?(?P<between>{_UNIT})\b[)\]]?{_GAP})?"
    rf"(?P<number>\d{{1,5}}(?:[.,]\d+)?(?:e[+-]?\d{{1,3}})?)(?![.,]?\d| *[x×])"
    rf"(?:{_GAP}[(\[]?(?P<after>{_UNIT})\b(?![/²^]))?"
)

_UNCLEAR = Text(
    "The file mentions the specimen's {size}, but not as one clear value{values}. Check the size that is used.",
    "Die Datei nennt die {size} des Probekörpers, aber nicht als eindeutigen Wert{values}. "
    "Bitte das verwendete Maß prüfen.",
)


def read_sizes(notes: Sequence[str]) -> tuple[dict[str, float | None], list[Text]]:
    """Width, height and span in mm, or None, and a warning for each that is stated unclearly."""
    lines = [re.sub(r"([\s;,])\1{2,}", r"\1\1", line[:2000])[:300] for line in notes[:MOST_NOTES]]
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
    return sizes, warnings


def _in_mm(match: re.Match[str]) -> float | None:
    value = float(match["number"].replace(",", "."))
    units = {known_unit(written) for place in ("before", "between", "after") if (written := match[place])} - {None}
    if not units:
        return value if PLAIN_MM[0] <= value <= PLAIN_MM[1] else None
    unit = units.pop()
    return round(value * TO_MM[unit], 6) if unit in TO_MM and not units and value < 1e5 else None
