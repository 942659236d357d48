"""Whatever happened on site can be recorded, and what could only be kept as a note lets no wall pass."""

import uuid

import pytest
from django.urls import reverse

from apps.accounts.roles import Role
from apps.ledger import services as ledger
from apps.plant.models import Delivery, Mix
from apps.plant.services import copy_ticket
from apps.pours.models import Receipt, SiteNote
from tests.cast import person
from tests.forms import Page, send
from tests.outcomes import codes_of, confirm_all, report_of, warnings_of
from tests.revising import correct, withdraw
from tests.site_screen.shared import MIX, RECEIPT
from tests.world import at

PAPER = {"plant_name": "Gravel & Co", "mix": {"code": "7", **MIX}}
PAPER["ticket"] = {"ticket": "P-1", "volume_m3": "6", "loaded_at": at(-30), "agitator": True}


@pytest.fixture
def story(world):
    return world.story()


@pytest.fixture
def phone(story, cast, api_of):
    def phone(pour=story.pour, **entry):
        body = {"id": uuid.uuid4(), "author": cast.site.pk, **entry}
        answer = api_of(cast.site).post(reverse("api:pour-screens-entries", args=[pour.pk]), body)
        assert answer.status_code == 201, answer.json()
        return answer.json()["record"]

    return phone


@pytest.fixture
def recorded(world, cast):
    return copy_ticket(project=world.project, by=cast.site, **PAPER)


def truck(story, mix=(), **ticket):
    paper = {**PAPER, "mix": PAPER["mix"] | dict(mix), "ticket": PAPER["ticket"] | ticket}
    return {"paper": paper, "walls": [story.wall.pk], **RECEIPT}


@pytest.mark.parametrize(
    ("printed", "code"),
    [
        ({"concrete_class": "C20/25"}, "class-too-low"),
        ({"fibre_shape": "", "fibre_content_kg_per_m3": None}, "no-fibres"),
    ],
)
def test_a_paper_that_differs_from_its_recorded_mix_is_a_mix_of_its_own(printed, code, story, recorded, phone):
    for number in ("P-2", "P-3"):
        phone(truck=truck(story, printed, ticket=number))
    own = Mix.unscoped.filter(plant=recorded.plant).exclude(pk=recorded.mix_id).get()
    assert (own.code, Delivery.unscoped.filter(mix=own).count()) == ("7 (2)", 2)
    assert {name: getattr(own, name) for name in printed} == printed
    assert (report_of(story.wall).verdict, code in codes_of(story.wall)) == ("fail", True)


def test_a_paper_as_recorded_is_that_ticket(story, recorded, phone):
    receipt = Receipt.unscoped.get(pk=phone(truck=truck(story, {"code": "7"}, ticket="p-1")))
    assert (receipt.delivery, SiteNote.unscoped.count()) == (recorded, 0)


def test_a_second_paper_with_a_recorded_number_holds_the_walls_open(story, recorded, phone):
    delivery = Receipt.unscoped.get(pk=phone(truck=truck(story, volume_m3="8"))).delivery
    assert (delivery.ticket, delivery.volume_m3, delivery.mix) == ("P-1 (2)", 8, recorded.mix)
    assert "ticket-number-twice" in codes_of(story.wall)
    assert "P-1 is already recorded, with 6" in SiteNote.unscoped.get().note


def test_the_form_asks_about_such_a_paper_and_then_records_it(story, recorded, cast, browser_of):
    client, address = browser_of(cast.site), reverse("receipt-paper", args=[story.pour.pk])
    typed = {"plant_name": "Gravel & Co", "ticket": "P-2", "volume_m3": "6", "loaded_at": "2026-06-10T07:30"}
    typed |= PAPER["mix"] | {"concrete_class": "C20/25", "arrived_at": "2026-06-10T07:55", "walls": [story.wall.pk]}
    questioned = send(client, address, typed)
    assert (set(Page(questioned).wrong), Delivery.unscoped.filter(ticket="P-2").count()) == ({"confirmed"}, 0)
    assert "with C30/37 under “Strength class”" in questioned.text
    assert send(client, address, typed | {"confirmed": "on"}).status_code == 302
    assert "class-too-low" in codes_of(story.wall)


def test_a_truck_is_recorded_whatever_the_plant_did_to_its_ticket(story, world, phone):
    gone, late = (world.delivery(story.mix, loaded_at=at(minutes)) for minutes in (-30, 10))
    withdraw(gone)
    for ticket in (gone, late):
        receipt = phone(truck={"delivery": ticket.pk, "walls": [story.wall.pk], **RECEIPT})
        phone(discharge={"of": receipt, "discharged_at": at(40)})
    assert {"ticket-withdrawn", "loaded-after-arrival"} <= codes_of(story.wall)


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("Not saved: 7 is already recorded.\nP-2 accepted · 6\xa0m³ · 7\nThe strength class is C20/25.", "truck"),
        ("Nicht gespeichert: Nein.\nP 2 zurückgewiesen · 6\xa0m³ · 7", "truck"),
        ("Nicht gespeichert: Nein.\n1,80\xa0m", "level"),
        ("Not saved: No.\nP-2 · Discharge 08:00–08:20", "discharge"),
        ("The ladder was not saved: it fell.\nP-2 accepted · all well", ""),
    ],
)
def test_a_note_from_the_released_script_is_known_by_its_words(words, kind, world, cast, api_of):
    wall = world.wall()
    pour = world.pour(wall)
    body = {"id": uuid.uuid4(), "author": cast.site.pk, "note": {"at": at(), "note": words}}
    api_of(cast.site).post(reverse("api:pour-screens-entries", args=[pour.pk]), body)
    assert (SiteNote.unscoped.get().refused_entry, "kept-as-note" in codes_of(wall)) == (kind, bool(kind))


def test_so_is_one_that_the_earlier_release_stored(story, cast):
    words = {"at": at(), "note": "Not saved: No.\nP-2 accepted · 6 m³"}
    ledger.seal(ledger.prepare(SiteNote, story.pour, by=cast.site, revision=None, **words), by=cast.site)
    assert codes_of(story.wall) == {"kept-as-note"}


def test_only_its_proper_record_or_a_reasoned_withdrawal_clears_such_a_note(story, world, cast, phone, api_of):
    def corrected(**changes):
        note = SiteNote.unscoped.current().get()
        body = {"pour": story.pour.pk, "at": at(), "note": "Fine", "refused_entry": "", "reason": "Done", **changes}
        return api_of(cast.site).post(reverse("api:site-notes-correct", args=[note.pk]), body).status_code

    phone(note={"at": at(), "note": "A level", "refused_entry": "level"})
    assert (corrected(), codes_of(story.wall)) == (201, {"kept-as-note"})
    [reading] = world.readings(story.pour, {60: "1.4"})
    assert [corrected(reading=story.readings[0].pk), corrected(receipt=correct(story.receipt).pk)] == [400, 400]
    assert (corrected(reading=reading.pk), codes_of(story.wall)) == (201, {"vanished"})
    withdraw(reading)
    assert codes_of(story.wall) == {"kept-as-note"}
    withdraw(SiteNote.unscoped.current().get(), reason="It was another wall's")
    assert codes_of(story.wall) == {"vanished"}
    confirm_all(story.wall, by=person("foreman", (cast.contractor, [Role.SITE_MANAGER])))
    assert (codes_of(story.wall), "withdrawn: It was another wall's" in warnings_of(story.wall)) == (set(), True)


def test_an_entry_for_a_withdrawn_plan_holds_its_wall_in_the_next_one(world, phone):
    wall = world.wall()
    first = world.pour(wall)
    withdraw(first)
    world.pour(wall)
    phone(pour=first, note={"at": at(), "note": "A truck", "refused_entry": "truck"})
    assert "kept-as-note" in codes_of(wall)
