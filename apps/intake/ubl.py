"""Electronic delivery tickets: 1Lieferschein, a UBL DespatchAdvice, to and from a plain Ticket."""

import re
from dataclasses import dataclass, fields
from datetime import date, datetime, tzinfo
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from zoneinfo import ZoneInfo

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake.limits import excerpt, refuse_file
from apps.intake.tables import dates
from apps.intake.tables.amounts import Amounts
from apps.intake.tables.declaration import BadCell, Column
from apps.intake.xml_tree import parse_xml

CUSTOMIZATION = "1Lieferschein"
CUBIC_METRES = "MTQ"
BERLIN = ZoneInfo("Europe/Berlin")

_UBL = "urn:oasis:names:specification:ubl:schema:xsd:"
_NAMESPACES = {
    "xmlns": f"{_UBL}DespatchAdvice-2",
    "xmlns:cac": f"{_UBL}CommonAggregateComponents-2",
    "xmlns:cbc": f"{_UBL}CommonBasicComponents-2",
}
# In the order of the schema, which the writer keeps.
_HEAD = {
    "number": "ID",
    "issued_on": "IssueDate",
    "note": "Note",
    "order_number": "OrderReference/ID",
    "supplier": "DespatchSupplierParty/Party/PartyName/Name",
    "buyer": "DeliveryCustomerParty/Party/PartyName/Name",
    "shipment": "Shipment/ID",
    "vehicle": "Shipment/ShipmentStage/TransportMeans/RoadTransport/LicensePlateID",
    "arrival_date": "Shipment/Delivery/ActualDeliveryDate",
    "arrival_time": "Shipment/Delivery/ActualDeliveryTime",
    "site": "Shipment/Delivery/DeliveryLocation/Name",
}
_ITEM = {"mix_name": "Item/Name", "mix_number": "Item/SellersItemIdentification/ID"}
_ELSEWHERE = {
    "supplier": "DespatchSupplierParty/Party/PartyLegalEntity/RegistrationName",
    "buyer": "DeliveryCustomerParty/Party/PartyLegalEntity/RegistrationName",
    "vehicle": "Shipment//LicensePlateID",
    "site": "Shipment/Delivery/DeliveryAddress/StreetName",
}
_LISTED_PROPERTIES = {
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
# The code list has none for these, so they go by name alone.
_PROPERTIES = _LISTED_PROPERTIES | {
    "fibre_content_kg_per_m3": "Steel Fiber Content",
    "discharge_started_at": "Start of Discharge",
    "discharge_ended_at": "End of Discharge",
}
_UNITS = {"volume_m3": "m³", "max_grain_mm": "mm", "concrete_temperature_c": "°C", "fibre_content_kg_per_m3": "kg/m³"}
_UNIT_CODES = {CUBIC_METRES: "m³", "LTR": "l", "MMT": "mm", "CMT": "cm", "CEL": "°C", "FAH": "°F", "KMQ": "kg/m³"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_NO_TICKET = Text(
    "This is no electronic delivery ticket (UBL DespatchAdvice).",
    "Das ist kein elektronischer Lieferschein (UBL DespatchAdvice).",
)
_WHICH_LINE = Text(
    "A ticket needs exactly one line of concrete, and this one has {count}.",
    "Ein Lieferschein braucht genau eine Position Beton, dieser hat {count}.",
)
_MISSING = Text("The ticket does not state this.", "Diese Angabe fehlt auf dem Lieferschein.")
_CONTRADICTS = Text("The ticket states different values.", "Der Lieferschein nennt verschiedene Werte.")
_VALUE = Text('"{value}" {why}', "„{value}“ {why}")


@dataclass(frozen=True)
class Ticket:
    """Classes are as the ticket spells them. `other_items` are its other lines, such as water added on site."""

    number: str
    issued_on: date
    volume_m3: Decimal
    supplier: str = ""
    buyer: str = ""
    site: str = ""
    order_number: str = ""
    vehicle: str = ""
    mix_number: str = ""
    mix_name: str = ""
    concrete_class: str = ""
    exposure_classes: str = ""
    consistency: str = ""
    strength_development: str = ""
    supervision_class: str = ""
    max_grain_mm: Decimal | None = None
    concrete_temperature_c: Decimal | None = None
    fibres: str = ""
    fibre_content_kg_per_m3: Decimal | None = None
    certifier: str = ""
    loaded_at: datetime | None = None
    arrived_at: datetime | None = None
    discharge_started_at: datetime | None = None
    discharge_ended_at: datetime | None = None
    note: str = ""
    other_items: tuple[str, ...] = ()


def read_ticket(content: bytes, *, zone: tzinfo = BERLIN) -> Ticket:
    """Read a ticket, or raise InputError under "file" or a Ticket's field. Times without an offset are in `zone`."""
    root = parse_xml(content)
    if root.tag != "DespatchAdvice":
        refuse_file(_NO_TICKET)
    line = _concrete_line(root)
    written = {name: _text(root, path) or _text(root, _ELSEWHERE.get(name, path)) for name, path in _HEAD.items()}
    written |= {name: _text(line, path) for name, path in _ITEM.items()}
    written["note"] = "\n".join(_text(note, ".") for note in root.findall("Note"))
    written["volume_m3"] = _quantity(line, "DeliveredQuantity")
    written["issued_on"] = _day(written["issued_on"])
    if written["arrival_time"]:
        written["arrived_at"] = f"{_day(written['arrival_date']) or written['issued_on']} {written['arrival_time']}"
    problems = {name: _MISSING for name in ("number", "issued_on", "volume_m3") if not written[name]}
    for name, code in _PROPERTIES.items():
        stated = _property(line, code)
        written[name] = ", ".join(stated)
        if len(stated) > 1 and name not in ("exposure_classes", "fibres"):
            problems[name] = _CONTRADICTS

    values = {}
    for name in (field.name for field in fields(Ticket) if written.get(field.name) and field.name not in problems):
        try:
            values[name] = _value(name, written[name], written["issued_on"], zone)
        except BadCell as fault:
            problems[name] = _VALUE.format(value=excerpt(written[name]), why=fault.why)
    if problems:
        raise InputError(problems)
    others = (other for other in root.findall("DespatchLine") if other is not line)
    return Ticket(**values, other_items=tuple(map(_described, others)))


def write_ticket(ticket: Ticket) -> bytes:
    root = Element("DespatchAdvice", _NAMESPACES)
    _put(root, "UBLVersionID", "2.1")
    _put(root, "CustomizationID", CUSTOMIZATION)
    values = vars(ticket) | {"shipment": ticket.number}
    if ticket.arrived_at:
        values["arrival_date"], values["arrival_time"] = ticket.arrived_at.isoformat().split("T")
    for name, path in _HEAD.items():
        # The schema requires both parties, even where they have no name.
        if name in ("supplier", "buyer"):
            SubElement(root, f"cac:{path.partition('/')[0]}")
        _put(root, path, values.get(name))
    line = _line(root, 1, ticket.volume_m3)
    for name, path in _ITEM.items():
        _put(line, path, values[name])
    for name, code in _PROPERTIES.items():
        if values[name] not in (None, ""):
            entry = SubElement(line[-1], "cac:AdditionalItemProperty")
            _put(entry, "Name", code)
            _put(entry, "NameCode", code if name in _LISTED_PROPERTIES else None)
            _put(entry, "Value", values[name])
    for place, item in enumerate(ticket.other_items, start=2):
        _put(_line(root, place, None), "Item/Name", item)
    indent(root)
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _text(parent: Element, path: str) -> str:
    return (parent.findtext(path) or "").strip()


def _day(written: str) -> str:
    """An XML date may end in an offset."""
    return re.sub(r"(?<=^\d{4}-\d\d-\d\d)(?:Z|[+-]\d\d:\d\d)$", "", written)


def _quantity(parent: Element, path: str) -> str:
    if (element := parent.find(path)) is None or not (amount := _text(element, ".")):
        return ""
    code = element.get("unitCode", "")
    return f"{amount} {_UNIT_CODES.get(code, code)}".strip()


def _property(line: Element, code: str) -> list[str]:
    values = (
        _text(entry, "Value") or _quantity(entry, "ValueQuantity")
        for entry in line.findall("Item/AdditionalItemProperty")
        if code.casefold() in (_text(entry, "Name").casefold(), _text(entry, "NameCode").casefold())
    )
    return list(dict.fromkeys(filter(None, values)))


def _concrete_line(root: Element) -> Element:
    lines = root.findall("DespatchLine")
    found = (
        [line for line in lines if _property(line, _PROPERTIES["concrete_class"])]
        or [line for line in lines if _quantity(line, "DeliveredQuantity").endswith("m³")]
        or lines
    )
    if len(found) != 1:
        refuse_file(_WHICH_LINE, count=len(found))
    return found[0]


def _described(line: Element) -> str:
    name = _text(line, "Item/Name") or _text(line, "Item/Description")
    return ": ".join(filter(None, [name, _quantity(line, "DeliveredQuantity")]))


def _value(name: str, written: str, issued_on: str, zone: tzinfo) -> Any:
    if name == "max_grain_mm":
        written = re.sub(r"(?i)^D(?:max)?[ =]*", "", written)
    if name in _UNITS:
        column = Column(name, Text(name, name), "decimal", unit=_UNITS[name])
        return Amounts(column, [], unit="", chosen_mark=None, own_marks={"."}, file_marks=set(), separator="")(written)
    if name == "issued_on":
        return dates.read_date(written, None, None)
    if name.endswith("_at"):
        bare_time = re.match(r"\d\d?:", written)
        return dates.read_instant(f"{issued_on} {written}" if bare_time else written, None, None, zone)
    return written


def _line(root: Element, place: int, volume_m3: Decimal | None) -> Element:
    line = SubElement(root, "cac:DespatchLine")
    _put(line, "ID", place)
    if volume_m3 is not None:
        SubElement(line, "cbc:DeliveredQuantity", unitCode=CUBIC_METRES).text = f"{volume_m3:f}"
    _put(line, "OrderLineReference/LineID", place)
    SubElement(line, "cac:Item")
    return line


def _put(parent: Element, path: str, value: object) -> None:
    """Append a value below the aggregates on its path, making those that are not the latest child already."""
    if value in (None, ""):
        return
    *aggregates, leaf = path.split("/")
    for tag in (f"cac:{name}" for name in aggregates):
        parent = parent[-1] if len(parent) and parent[-1].tag == tag else SubElement(parent, tag)
    text = value.isoformat() if isinstance(value, date) else f"{value:f}" if isinstance(value, Decimal) else str(value)
    SubElement(parent, f"cbc:{leaf}").text = _NOT_IN_XML.sub(" ", text)
