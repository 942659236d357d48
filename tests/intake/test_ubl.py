"""Synthetic tickets: no real one was at hand."""

from contextlib import suppress
from datetime import UTC, date, datetime
from decimal import Decimal
from random import Random

import pytest

from apps.engineering.errors import InputError
from apps.intake.ubl import Ticket, read_ticket, write_ticket

BARE = Ticket("1", date(2026, 6, 10), Decimal("7.125"))
TEXTS = ["supplier", "buyer", "site", "order_number", "vehicle", "mix_number", "mix_name", "fibres", "note"]
TIMES = ["loaded_at", "arrived_at", "discharge_started_at", "discharge_ended_at"]
FULL = Ticket(
    **vars(BARE)
    | {name: f"<{name}> & Söhne" for name in TEXTS}
    | {name: datetime(2026, 6, 10, 6, minute, tzinfo=UTC) for minute, name in enumerate(TIMES)}
    | {"concrete_class": "C25/30", "concrete_temperature_c": Decimal(0), "other_items": ("Wasser: 20 l",)}
)
FOREIGN = """<d:DespatchAdvice xmlns:d="urn:d" xmlns="urn:c"><ID> 4711 </ID><IssueDate>2026-06-10+02:00</IssueDate>
<DespatchLine><DeliveredQuantity unitCode="LTR">20</DeliveredQuantity><Item><Name>Wasser</Name></Item></DespatchLine>
<DespatchLine><DeliveredQuantity unitCode="MTQ">7.500</DeliveredQuantity><Item>
<AdditionalItemProperty><Name>Klasse</Name><NameCode>STRENGTH CLASS</NameCode><Value>C25/30</Value>
</AdditionalItemProperty>
<AdditionalItemProperty><Name>start of production</Name><Value>07:15</Value></AdditionalItemProperty>
<AdditionalItemProperty><Name>Concrete Temperature</Name><Value>18,5 °C</Value></AdditionalItemProperty>
<AdditionalItemProperty><Name>Maximum grain size</Name><Value>D16</Value></AdditionalItemProperty>
</Item></DespatchLine></d:DespatchAdvice>"""


@pytest.mark.parametrize("ticket", [BARE, FULL])
def test_a_written_ticket_reads_back(ticket):
    assert b"<cbc:CustomizationID>1Lieferschein<" in write_ticket(ticket)
    assert read_ticket(write_ticket(ticket)) == ticket


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_ticket_in_another_spelling(encoding):
    assert read_ticket(FOREIGN.encode(encoding)) == Ticket(
        "4711",
        date(2026, 6, 10),
        Decimal("7.5"),
        concrete_class="C25/30",
        max_grain_mm=16,
        concrete_temperature_c=Decimal("18.5"),
        loaded_at=datetime(2026, 6, 10, 5, 15, tzinfo=UTC),
        other_items=("Wasser: 20 l",),
    )


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (FOREIGN.replace("MTQ", "TNE"), "volume_m3"),
        (FOREIGN.replace("4711", ""), "number"),
        (FOREIGN.replace("07:15", "25:15"), "loaded_at"),
        (FOREIGN.replace("Concrete Temperature", "Strength Class"), "concrete_class"),
        (FOREIGN[:-5], "well-formed"),
        ("<Invoice/>", "no electronic"),
        ("<DespatchAdvice/>", "exactly one line"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        ('<?xml version="1.0" encoding="none"?><a/>', "encoding"),
        ("<a>" * 41 + "</a>" * 41, "40 levels"),
    ],
    ids=range(10),
)
def test_refusals_name_the_cause(text, why):
    with pytest.raises(InputError, match=why):
        read_ticket(text.encode())


def test_damaged_tickets_end_in_a_ticket_or_a_refusal():
    random, read = Random(1), 0
    for _ in range(500):
        content = bytearray(write_ticket(FULL))
        content[random.randrange(len(content))] = random.choice(b"09-:<e ,\xff")
        with suppress(InputError):
            read += bool(read_ticket(bytes(content)).number)
    assert read > 50
