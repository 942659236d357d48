"""Electronic delivery tickets, a UBL DespatchAdvice, to and from a plain Ticket. It is written as 1Lieferschein."""

import re
from dataclasses import dataclass, fields
from datetime import date, datetime, tzinfo
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from zoneinfo import ZoneInfo

from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.intake import ubl_properties as said
from apps.intake.limits import excerpt, refuse_file
from apps.intake.tables import dates
from apps.intake.tables.amounts import Amounts
from apps.intake.tables.declaration import BadCell, Column
from apps.intake.ubl_properties import CUBIC_METRES, LISTED_NAMES, NAMES, properties_of, quantity_at, text_at
from apps.intake.xml_tree import parse_xml

CUSTOMIZATION = "1Lieferschein"
CANCELLED, REPLACEMENT = "cancelled", "replacement"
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
    "status": "DocumentStatusCode",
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
_NAMES_OF_A_PARTY = ("Party/PartyName/Name", "Party/PartyLegalEntity/RegistrationName")
# Where others put the same, best first.
_PATHS = {name: [path] for name, path in _HEAD.items()} | {
    "supplier": [f"{party}SupplierParty/{name}" for party in ("Despatch", "Seller") for name in _NAMES_OF_A_PARTY],
    "buyer": [f"{party}CustomerParty/{name}" for party in ("Buyer", "Delivery") for name in _NAMES_OF_A_PARTY],
    "vehicle": [_HEAD["vehicle"], "Shipment//LicensePlateID"],
    "site": [
        _HEAD["site"],
        "Shipment/Delivery/DeliveryAddress/StreetName",
        "Shipment/Delivery/DeliveryLocation/Address/StreetName",
    ],
}
# Peppol's numbers, and the words of UBL's own list.
_STATUSES = {
    **dict.fromkeys(("9", "22", "nostatus", "original"), ""),
    **dict.fromkeys(("1", "cancelled", "canceled", "cancellation", "storno", "storniert"), CANCELLED),
    **dict.fromkeys(("5", "revised", "replace"), REPLACEMENT),
}
_STATUS_CODES = {CANCELLED: "Cancelled", REPLACEMENT: "Revised"}
_LISTS = ("exposure_classes", "fibres")
_UNITS = {"volume_m3": "m³", "max_grain_mm": "mm", "concrete_temperature_c": "°C", "fibre_content_kg_per_m3": "kg/m³"}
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
_NOT_STEEL = Text(
    "The ticket names fibres that may not be of steel ({fibres}), and only steel fibres count.",
    "Der Lieferschein nennt Fasern, die nicht aus Stahl sein könnten ({fibres}); es zählen nur Stahlfasern.",
)
_VALUE = Text('"{value}" {why}', "„{value}“ {why}")


@dataclass(frozen=True)
class Ticket:
    """Classes are as the ticket spells them. `other_items` are its other lines, such as water added on site.

    `status` is empty for an ordinary ticket, else CANCELLED, REPLACEMENT or the ticket's own code.
    """

    number: str
    issued_on: date | None
    volume_m3: Decimal | None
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
    status: str = ""


def read_ticket(content: bytes, *, zone: tzinfo = BERLIN) -> Ticket:
    """Read a ticket, or raise InputError under "file" or a Ticket's field. Times without an offset are in `zone`."""
    ticket, problems = examine_ticket(content, zone=zone)
    if problems:
        raise InputError(problems)
    return ticket


def examine_ticket(content: bytes, *, zone: tzinfo = BERLIN) -> tuple[Ticket, dict[str, Text]]:
    """What can be read of a ticket, and why the other fields are empty. Raises InputError only under "file"."""
    root = parse_xml(content)
    if root.tag != "DespatchAdvice":
        refuse_file(_NO_TICKET)
    head = _head(root)
    line = _concrete_line(root, is_needed=head["status"] != CANCELLED)
    others = [other for other in root.findall("DespatchLine") if other is not line]
    written = {name: [value] for name, value in head.items() if value} | _concrete(line, others)
    required = ("number",) if head["status"] == CANCELLED else ("number", "issued_on", "volume_m3")
    problems = {name: _MISSING for name in required if not written.get(name)}
    values: dict[str, Any] = {"number": "", "issued_on": None, "volume_m3": None}
    for name in (field.name for field in fields(Ticket) if written.get(field.name)):
        found = set()
        for one in written[name]:
            try:
                found.add(_value(name, one, head["issued_on"], zone))
            except BadCell as fault:
                problems[name] = _VALUE.format(value=excerpt(one), why=fault.why)
        if len(found) > 1:
            problems[name] = _CONTRADICTS
        elif name not in problems:
            values[name] = found.pop()
    if said.names_other_than_steel(values.get("fibres", "")):
        values.pop("fibre_content_kg_per_m3", None)
        problems["fibre_content_kg_per_m3"] = _NOT_STEEL.format(fibres=excerpt(values["fibres"]))
    return Ticket(**values, other_items=tuple(map(_described, others))), problems


def _head(root: Element) -> dict[str, str]:
    head = {name: next(filter(None, (text_at(root, path) for path in paths)), "") for name, paths in _PATHS.items()}
    head["note"] = "\n".join(text_at(note, ".") for note in root.findall("Note"))
    head["issued_on"] = _day(head["issued_on"])
    head["status"] = _STATUSES.get(head["status"].casefold(), head["status"])
    if head["arrival_time"]:
        head["arrived_at"] = f"{_day(head['arrival_date']) or head['issued_on']} {head['arrival_time']}"
    return head


def _concrete(line: Element, others: list[Element]) -> dict[str, list[str]]:
    """Each field's spellings. Fibres are looked for everywhere, as a ticket must never lose them."""
    stated = properties_of(line) | {name: [text_at(line, path)] for name, path in _ITEM.items()}
    stated["volume_m3"] = [quantity_at(line, "DeliveredQuantity")]
    title = said.title_of(line)
    stated["concrete_class"] = stated["concrete_class"] or said.classes_in(title)
    made_on, made_at = (text_at(line, f"Item/ItemInstance/Manufacture{part}") for part in ("Date", "Time"))
    if made_at and not stated["loaded_at"]:
        stated["loaded_at"] = [f"{_day(made_on)} {made_at}".strip()]
    fibres = [value for value in stated["fibres"] if not said.denies_fibres(value)]
    if not fibres and not stated["fibre_content_kg_per_m3"] and said.names_fibres(title):
        fibres.append(title)
    for other in others:
        beside = properties_of(other)
        if said.names_fibres(said.title_of(other)) or not all(map(said.denies_fibres, beside["fibres"])):
            fibres.append(_described(other))
            stated["fibre_content_kg_per_m3"] += beside["fibre_content_kg_per_m3"]
    stated["fibres"] = fibres
    stated["fibre_content_kg_per_m3"] += said.dosages_in(", ".join(fibres))
    stated |= {name: [", ".join(stated[name])] for name in _LISTS}
    return {name: list(filter(None, values)) for name, values in stated.items()}


def write_ticket(ticket: Ticket) -> bytes:
    root = Element("DespatchAdvice", _NAMESPACES)
    _put(root, "UBLVersionID", "2.1")
    _put(root, "CustomizationID", CUSTOMIZATION)
    values = vars(ticket) | {"shipment": ticket.number, "status": _STATUS_CODES.get(ticket.status, ticket.status)}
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
    for name, code in NAMES.items():
        if values[name] not in (None, ""):
            entry = SubElement(line[-1], "cac:AdditionalItemProperty")
            _put(entry, "Name", code)
            _put(entry, "NameCode", code if name in LISTED_NAMES else None)
            _put(entry, "Value", values[name])
    for place, item in enumerate(ticket.other_items, start=2):
        _put(_line(root, place, None), "Item/Name", item)
    indent(root)
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _day(written: str) -> str:
    """An XML date may end in an offset."""
    return re.sub(r"(?<=^\d{4}-\d\d-\d\d)(?:Z|[+-]\d\d:\d\d)$", "", written)


def _concrete_line(root: Element, *, is_needed: bool) -> Element:
    """Haulage and surcharges are billed in m³ too."""
    lines = root.findall("DespatchLine")
    by_volume = [line for line in lines if quantity_at(line, "DeliveredQuantity").endswith("m³")]
    found = (
        [line for line in lines if properties_of(line)["concrete_class"]]
        or [line for line in by_volume if said.classes_in(said.title_of(line))]
        or by_volume
        or lines
    )
    if len(found) != 1 and is_needed:
        refuse_file(_WHICH_LINE, count=len(found))
    return found[0] if len(found) == 1 else Element("DespatchLine")


def _described(line: Element) -> str:
    name = text_at(line, "Item/Name") or text_at(line, "Item/Description")
    return ": ".join(filter(None, [name, quantity_at(line, "DeliveredQuantity")]))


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
