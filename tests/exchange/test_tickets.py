"""Electronic tickets. They are synthetic: written here, not by a batching system."""

from dataclasses import replace
from decimal import Decimal

import pytest

from apps.intake.ubl import Ticket, read_ticket, write_ticket
from apps.ledger.files import content_of
from apps.plant.models import Delivery
from tests.world import DAY, at

TICKET = Ticket(
    number="4711",
    issued_on=DAY,
    volume_m3=Decimal("7.5"),
    supplier="Kieswerk Nord",
    buyer="TEST-CONTRACTOR GmbH",
    site="Test project",
    mix_number="SF-30",
    concrete_class="C 30/37",
    consistency="F3",
    max_grain_mm=Decimal(16),
    fibres="Stahlfasern 60/0,9",
    fibre_content_kg_per_m3=Decimal(30),
    loaded_at=at(),
    other_items=("Water: 20 l",),
)


def test_a_plant_imports_its_ticket_and_the_site_downloads_it(world, imported, browser_of, api_of):
    assert world.project
    world.mix(code="SF-30")
    content = write_ticket(TICKET)
    assert "Water: 20 l" in imported("deliveries", content).report["warnings"][0]
    delivery = Delivery.unscoped.get()
    assert (delivery.loaded_at, delivery.volume_m3, content_of(delivery.document)) == (at(), Decimal("7.5"), content)
    client, address = browser_of(world.cast.site), f"{delivery.get_absolute_url()}ticket.xml"
    assert address in client.get(delivery.get_absolute_url()).text
    written = client.get(address).content
    assert written == api_of(world.cast.site).get(f"/api/v1/electronic-tickets/{delivery.pk}/").content
    ticket = read_ticket(written)
    assert (ticket.number, ticket.concrete_class, ticket.fibre_content_kg_per_m3) == ("4711", "C30/37", 30)
    assert imported("deliveries", written).report["known"] == 1


@pytest.mark.parametrize(
    "change",
    [{"concrete_class": "C20/25"}, {"fibres": "", "fibre_content_kg_per_m3": None}],
)
def test_a_ticket_for_other_concrete_than_the_mix_is_refused(change, world, preview):
    assert world.project
    world.mix(code="SF-30")
    assert len(preview("deliveries", write_ticket(replace(TICKET, **change))).report["errors"]) == 1


def test_a_contractor_imports_the_ticket_of_an_outside_plant(world, preview, imported):
    content, hooked = write_ticket(TICKET), {"fibre_shape": "hooked"}
    assert preview("outside-tickets", content, world.project).report["errors"][0]["column"] == "fibre_shape"
    added = [imported("outside-tickets", content, world.project, constants=hooked).report["new"] for _time in range(2)]
    delivery = Delivery.unscoped.get()
    assert (added, delivery.plant.name, delivery.plant.outside) == ([1, 0], "Kieswerk Nord", True)
    assert (delivery.mix.concrete_class, delivery.mix.fibre_content_kg_per_m3) == ("C30/37", 30)
    plain = replace(TICKET, number="4712", fibres="", fibre_content_kg_per_m3=None)
    assert preview("outside-tickets", write_ticket(plain), world.project).status == "faulty"
