"""What a ticket's line says of its concrete, under the names of 1Lieferschein and of Peppol's despatch advice."""

import re
from xml.etree.ElementTree import Element

from apps.intake.columns import folded

CUBIC_METRES = "MTQ"
# What Betonbuch writes. 1Lieferschein's code list has these.
LISTED_NAMES = {
    "concrete_class": "Strength Class",
    "exposure_classes": "exposure class",
    "consistency": "consistency class",
    "strength_development": "strength development",
    "max_grain_mm": "Maximum grain size",
    "supervision_class": "Monitoring Class",
    "loaded_at": "Start of Production",
    "concrete_temperature_c": "Concrete Temperature",
    "fibres": "Steel Fiber Addition",
    "certifier": "Certification body",
}
# It has none for these, so they go by name alone.
NAMES = LISTED_NAMES | {
    "fibre_content_kg_per_m3": "Steel Fiber Content",
    "discharge_started_at": "Start of Discharge",
    "discharge_ended_at": "End of Discharge",
}
# Peppol's names, and the labels that 1Lieferschein gives its codes in English and German.
_OTHER_NAMES = {
    "concrete_class": ["Compressive Strength Class", "Festigkeitsklasse", "Druckfestigkeitsklasse"],
    "exposure_classes": ["Exposure Classes", "Expositionsklasse", "Expositionsklassen"],
    "consistency": ["Consistence Class", "Consistence", "Consistency", "Slump Class", "Konsistenzklasse", "Konsistenz"],
    "strength_development": ["Festigkeitsentwicklung"],
    "max_grain_mm": ["Dmax", "Maximum Aggregate Size", "Groesstkorn", "Größtkorn"],
    "supervision_class": ["Überwachungsklasse"],
    "loaded_at": ["Production Start", "Produktionsbeginn", "Water Contact", "Beladezeit"],
    "concrete_temperature_c": ["Betontemperatur"],
    "certifier": ["Zertifizierungsstelle"],
    "fibre_content_kg_per_m3": [
        *("Fiber Amount", "Fiber Content", "Steel Fiber Amount", "Fiber Dosage"),
        *("Fasergehalt", "Stahlfasergehalt", "Fasermenge"),
    ],
    "discharge_started_at": ["Start Unloading Time"],
    "discharge_ended_at": ["Stop Unloading Time"],
}
_UNIT_CODES = {
    CUBIC_METRES: "m³",
    "LTR": "l",
    "MMT": "mm",
    "CMT": "cm",
    "CEL": "°C",
    "FAH": "°F",
    "KMQ": "kg/m³",
    "KGM": "kg",
    "TNE": "t",
}
_AMOUNTS = ("max_grain_mm", "concrete_temperature_c", "fibre_content_kg_per_m3")
# Peppol requires a Value, and puts this there when the ValueQuantity holds it.
_NO_VALUE = ("", "na", "n/a")
_NO_FIBRES = re.compile(r"no|nein|false|0+(?:[.,]0+)?(?: ?kg.*)?|keine?|ohne|none|-", re.IGNORECASE)
_FIBRES = re.compile(r"(?i)fib(?:er|re)|faser")
_WITHOUT_FIBRES = re.compile(r"(?i)\b(?:ohne|keine|without|no) \w* ?(?:fib(?:er|re)|faser)|faserfrei")
_OTHER_FIBRES = re.compile(r"(?i)\bpp\b|poly|kunststoff|plast|synthet|gla+s|basalt|carbon|ma[ck]ro|mi[ck]ro")
_DOSAGE = re.compile(r"(?i)(?<![\d.,/])(\d+(?:[.,]\d+)?) ?kg ?(?:/|pro |per |je ) ?(?:m³|m\^?3|[ck]bm)")
_CLASS = re.compile(r"(?<![A-Za-z])C ?\d{1,3} ?/ ?\d{2,3}\b")


def _key(name: str) -> str:
    return folded(name).replace(" ", "").replace("fibre", "fiber")


_FIELDS = {_key(name): field for field, own in NAMES.items() for name in (own, *_OTHER_NAMES.get(field, ()))}


def text_at(parent: Element, path: str) -> str:
    return (parent.findtext(path) or "").strip()


def quantity_at(parent: Element, path: str) -> str:
    if (element := parent.find(path)) is None or not (amount := text_at(element, ".")):
        return ""
    code = element.get("unitCode", "")
    return f"{amount} {_UNIT_CODES.get(code, code)}".strip()


def properties_of(line: Element) -> dict[str, list[str]]:
    """The different values that a line states, by the Ticket's field. Any other property about fibres names fibres."""
    found: dict[str, dict[str, None]] = {field: {} for field in NAMES}
    for entry in line.findall("Item/AdditionalItemProperty"):
        names = [text_at(entry, "NameCode"), text_at(entry, "Name")]
        known = (_FIELDS[key] for key in map(_key, names) if key in _FIELDS)
        field = next(known, "fibres" if _FIBRES.search(" ".join(names)) else None)
        written = text_at(entry, "Value")
        written = "" if written.casefold() in _NO_VALUE else written
        quantity = quantity_at(entry, "ValueQuantity")
        for value in filter(None, [quantity or written] if field in _AMOUNTS else [written, quantity]):
            if field or names_fibres(value):
                found[field or "fibres"][value] = None
    return {field: list(values) for field, values in found.items()}


def title_of(line: Element) -> str:
    return " ".join(filter(None, [text_at(line, "Item/Name"), text_at(line, "Item/Description")]))


def classes_in(title: str) -> list[str]:
    return list(dict.fromkeys(found.replace(" ", "") for found in _CLASS.findall(title)))


def names_fibres(text: str) -> bool:
    return bool(_FIBRES.search(text)) and not _WITHOUT_FIBRES.search(text)


def denies_fibres(value: str) -> bool:
    return bool(_NO_FIBRES.fullmatch(value) or _WITHOUT_FIBRES.search(value))


def names_other_than_steel(fibres: str) -> bool:
    return bool(_OTHER_FIBRES.search(fibres))


def dosages_in(fibres: str) -> list[str]:
    return [f"{amount} kg/m³" for amount in _DOSAGE.findall(fibres)]
