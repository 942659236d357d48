"""One number is one truck, however it is spelt, and a truck holds only so much."""

from decimal import Decimal
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import connection

from apps.audit.trace import search
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Delivery
from apps.plant.selectors import next_ticket_number, numbered
from apps.plant.services import copy_ticket
from tests.plant_works import PlantWorks
from tests.world import at


@pytest.fixture
def mix(world):
    return world.mix()


def signed_by_an_earlier_release(world, mix, *tickets):
    typed = {"project": world.project, "mix": mix, "loaded_at": at(-30), "volume_m3": 5, "by": world.cast.plant}
    drafts = [ledger.prepare(Delivery, world.plant, revision=None, ticket=ticket, **typed) for ticket in tickets]
    signed = [ledger.seal(draft, by=world.cast.plant) for draft in drafts]
    import_module("apps.plant.migrations.0002_ticket_spellings").note_spellings(
        apps, SimpleNamespace(connection=connection)
    )
    return signed


def posted(world, mix, **changes):
    typed = {
        "project": world.project.pk,
        "mix": mix.pk,
        "ticket": "1",
        "loaded_at": "2026-06-10T07:30",
        "volume_m3": "8",
    }
    return typed | changes


@pytest.mark.parametrize("spelling", ["ls-100ä", "LS - 100 Ä", "LS\u2013100\u00a0Ä"])
def test_another_spelling_is_the_same_number(world, mix, spelling):
    world.delivery(mix, ticket="LS-100Ä")
    with pytest.raises(ValidationError, match="already issued this ticket number, as LS-100Ä"):
        world.delivery(mix, ticket=spelling)


@pytest.mark.parametrize("number", ["LS\t100", "LS\n100", "LS\u200b100", "LS\u202e100"])
def test_the_api_and_the_form_refuse_control_characters(world, mix, api_of, browser_of, number):
    sent = posted(world, mix, ticket=number, plant=world.plant.pk, loaded_at=at().isoformat())
    assert "invisible" in str(api_of(world.cast.plant).post("/api/v1/deliveries/", sent, format="json").json())
    page = browser_of(world.cast.plant).post(f"/deliveries/new/{world.plant.pk}/", posted(world, mix, ticket=number))
    assert "invisible character" in page.text
    assert not Delivery.unscoped.exists()


def test_a_correction_may_respell_its_own_number_but_not_take_anothers(world, mix):
    first, _second = world.delivery(mix, ticket="ls 1"), world.delivery(mix, ticket="LS2")
    with pytest.raises(ValidationError, match="as LS2"):
        world.delivery(mix, ticket="ls 2", revision=Revision(first, "Typing error"))
    assert world.delivery(mix, ticket="LS1", revision=Revision(first, "Typing error")).revision == 2


def test_namesakes_of_an_earlier_release_can_be_corrected_and_get_no_third(world, mix):
    first, _second = signed_by_an_earlier_release(world, mix, "LS 1", "ls1")
    corrected = world.delivery(mix, ticket="LS 1", volume_m3=6, revision=Revision(first, "Typing error"))
    for ticket, revision in (("Ls1", None), ("ls1", Revision(corrected, "Typing error"))):
        with pytest.raises(ValidationError, match="already issued"):
            world.delivery(mix, ticket=ticket, revision=revision)


def test_the_search_finds_another_spelling_for_those_who_may_see_it(world, mix):
    delivery = world.delivery(mix, ticket="LS 100")
    assert (search("ls100", world.cast.plant), search("ls100", world.cast.outsider)) == ([delivery], [])


def test_the_proposed_number_passes_one_in_another_spelling(world, mix):
    for ticket in ("ls 8", "LS7"):
        world.delivery(mix, ticket=ticket)
    assert next_ticket_number(world.plant) == "LS9"


def test_a_paper_ticket_that_is_copied_twice_is_one_delivery(world):
    paper = {
        "plant_name": "Kieswerk",
        "mix": {"code": "A", "concrete_class": "C25/30", "consistency": "F3", "max_grain_mm": 16},
    }
    first, second = (
        copy_ticket(
            project=world.project,
            ticket={"ticket": ticket, "loaded_at": at(), "volume_m3": 5},
            by=world.cast.site,
            **paper,
        )
        for ticket in ("LS 100", "ls100")
    )
    assert (second.pk, second.ticket) == (first.pk, "LS 100")


def test_numbers_are_found_without_reading_every_delivery(db):
    if connection.vendor == "sqlite":
        assert "SCAN" not in numbered(["LS 1", "LS 2"]).explain()
    assert not numbered(["LS 1"]).exists()


@pytest.mark.parametrize(
    ("vehicle", "volume", "question"),
    [("FM 1", "80", "FM 1 holds 8"), ("b tb 12", "12", "holds 8"), ("", "80", "No truck holds 80")],
)
def test_the_form_questions_more_than_the_truck_holds(world, mix, browser_of, vehicle, volume, question):
    PlantWorks(world).vehicle(name="FM 1", plate="B-TB 12", capacity_m3=8)
    client, address = browser_of(world.cast.plant), f"/deliveries/new/{world.plant.pk}/"
    assert 'name="confirmed"' not in client.get(address).text
    typed = posted(world, mix, vehicle=vehicle, volume_m3=volume)
    assert question in client.post(address, typed).text
    assert not Delivery.unscoped.exists()
    client.post(address, typed | {"confirmed": "on"})
    assert Delivery.unscoped.get().volume_m3 == Decimal(volume)


def test_the_api_questions_it_once(world, mix, api_of):
    PlantWorks(world).vehicle(name="FM 1", capacity_m3=8)
    api, sent = (
        api_of(world.cast.plant),
        posted(world, mix, plant=world.plant.pk, loaded_at=at().isoformat(), vehicle="FM 1"),
    )
    assert api.post("/api/v1/deliveries/", sent | {"ticket": "0", "volume_m3": "8.5"}, format="json").status_code == 201
    sent["volume_m3"] = "80"
    assert "confirmed" in api.post("/api/v1/deliveries/", sent, format="json").text
    assert api.post("/api/v1/deliveries/", sent | {"confirmed": True}, format="json").status_code == 201
    revision = Revision(Delivery.unscoped.get(ticket="1"), "Another time")
    assert world.delivery(mix, ticket="1", vehicle="FM 1", volume_m3=80, revision=revision).revision == 2
