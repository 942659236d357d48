"""Synthetic tickets in the words of Peppol's despatch advice and of 1Lieferschein's labels."""

from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from apps.intake.ubl import examine_ticket, read_ticket, write_ticket

FILES = Path(__file__).parents[1] / "exchange/files"


def prop(name, value="NA", quantity=None, unit="KMQ", tag="Name"):
    amount = f'<ValueQuantity unitCode="{unit}">{quantity}</ValueQuantity>' if quantity else ""
    return f"<AdditionalItemProperty><{tag}>{name}</{tag}><Value>{value}</Value>{amount}</AdditionalItemProperty>"


def line(name, *inside, amount="6.5", unit="MTQ"):
    item = f"<Item><Name>{name}</Name>{''.join(inside)}</Item>"
    return f'<DespatchLine><DeliveredQuantity unitCode="{unit}">{amount}</DeliveredQuantity>{item}</DespatchLine>'


def ticket(*lines, head=""):
    return (
        f"<DespatchAdvice><ID>1</ID><IssueDate>2026-11-02</IssueDate>{head}{''.join(lines)}</DespatchAdvice>".encode()
    )


def test_peppols_names():
    found = read_ticket((FILES / "ticket-other-names.xml").read_bytes())
    assert found.loaded_at == datetime(2026, 11, 2, 6, 30, tzinfo=UTC)
    assert (found.concrete_class, found.consistency, found.max_grain_mm) == ("C30/37", "F3", 16)


def test_codes_and_german_labels_name_properties_too():
    stated = (
        prop("ConsistenceClass", "S3", tag="NameCode"),
        prop("Größtkorn", "22"),
        prop("Festigkeitsklasse", "C25/30"),
    )
    found = read_ticket(ticket(line("Beton", *stated)))
    assert (found.consistency, found.max_grain_mm, found.concrete_class) == ("S3", 22, "C25/30")


def test_the_concrete_is_found_among_haulage_and_has_its_time_of_manufacture():
    made = "<ManufactureDate>2026-11-01</ManufactureDate><ManufactureTime>23:50:00</ManufactureTime>"
    found = read_ticket(
        ticket(line("Zone 3", amount="8"), line("Beton C25/30", f"<ItemInstance>{made}</ItemInstance>"))
    )
    assert (found.volume_m3, found.concrete_class) == (Decimal("6.5"), "C25/30")
    assert found.loaded_at == datetime(2026, 11, 1, 22, 50, tzinfo=UTC)


@pytest.mark.parametrize(
    "stated",
    [
        prop("Fiber Amount", quantity="35"),
        prop("Fibre content", "35 kg/m3"),
        prop("Fiber Description", "Stahlfaser 60/0,75 35 kg/m³"),
        prop("Mix Additives", "Stahlfasern 35 kg/cbm"),
        prop("Fiber Description", "55/35, 35,0 kg/kbm") + prop("Fiber Amount", quantity="35"),
    ],
)
def test_fibres_are_read_wherever_their_content_stands(stated):
    assert read_ticket(ticket(line("Beton", stated))).fibre_content_kg_per_m3 == 35


@pytest.mark.parametrize(
    "lines",
    [
        line("Stahlfaserbeton"),
        line("Beton", prop("Fibre type", "hooked")),
        line("Beton") + line("Stahlfasern", amount="210", unit="KGM"),
    ],
)
def test_fibres_without_a_content_are_still_named(lines):
    found = read_ticket(ticket(lines))
    assert (bool(found.fibres), found.fibre_content_kg_per_m3) == (True, None)


@pytest.mark.parametrize("lines", [line("Beton ohne Fasern"), line("Beton", prop("Steel Fiber Addition", "nein"))])
def test_a_ticket_may_deny_fibres(lines):
    assert read_ticket(ticket(lines)).fibres == ""


@pytest.mark.parametrize(
    "stated",
    [
        prop("Fiber Amount", quantity="210", unit="KGM"),
        prop("Fiber Description", "Stahl 30 kg/m³") + prop("Fiber Amount", quantity="35"),
        prop("Fiber Description", "PP-Mikrofaser") + prop("Fiber Amount", quantity="2"),
    ],
)
def test_a_doubtful_content_is_never_read_as_steel_fibres_per_m3(stated):
    found, problems = examine_ticket(ticket(line("Beton", stated)))
    assert (found.fibre_content_kg_per_m3, list(problems)) == (None, ["fibre_content_kg_per_m3"])


@pytest.mark.parametrize(
    ("code", "status"), [("1", "cancelled"), ("Cancelled", "cancelled"), ("9", ""), ("5", "replacement"), ("27", "27")]
)
def test_the_status(code, status):
    found = read_ticket(ticket(line("Beton"), head=f"<DocumentStatusCode>{code}</DocumentStatusCode>"))
    assert found.status == read_ticket(write_ticket(found)).status == status


def test_a_cancellation_needs_no_line():
    assert read_ticket(ticket(head="<DocumentStatusCode>1</DocumentStatusCode>")).number == "1"
