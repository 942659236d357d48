"""Entries as a phone sends them."""

import uuid
from base64 import b64encode
from itertools import permutations

import pytest
from django.urls import reverse

from apps.accounts.roles import Role
from apps.plant.models import Delivery
from apps.pours.models import Reading, Receipt, SiteNote
from tests.cast import person
from tests.pictures import picture
from tests.site_screen.shared import MIX, RECEIPT, TICKET
from tests.world import at

PHOTO = b64encode(picture()).decode()
PAPER = {"plant_name": "Gravel & Co", "mix": {"code": "7", **MIX}, "photo": PHOTO}
PAPER["ticket"] = {"ticket": "P-1", "volume_m3": "6", **TICKET}


@pytest.fixture
def story(world):
    return world.story(without=("readings", "receipt", "washout", "series", "curing", "cubes"))


@pytest.fixture
def send(story, cast, api_of):
    def send(id=None, by=cast.site, author=None, pour=story.pour, **entry):
        body = {"id": id or uuid.uuid4(), "author": (author or by).pk, **entry}
        return api_of(by).post(reverse("api:pour-screens-entries", args=[pour.pk]), body)

    return send


def level(minutes, metres, **more):
    return {"at": at(minutes), "level_m": metres, **more}


def test_every_kind_of_entry_is_saved_once(send, story):
    truck = uuid.uuid4()
    for id, entry in (
        (uuid.uuid4(), {"level": level(0, "0")}),
        (truck, {"truck": {"paper": PAPER, "walls": [story.wall.pk], **RECEIPT}}),
        (uuid.uuid4(), {"discharge": {"of": truck, "more_water_l": 10, "discharged_at": at(30)}}),
        (uuid.uuid4(), {"note": {"at": at(), "photo": PHOTO}}),
    ):
        first, second = send(id, **entry), send(id, **entry)
        assert (first.status_code, second.status_code) == (201, 200), first.json()
        assert first.json()["record"] == second.json()["record"]
    receipt = Receipt.unscoped.current().get()
    assert (receipt.revision, receipt.water_added_l, receipt.discharged_at) == (2, 10, at(30))
    assert receipt.delivery.attachments()[0].size == len(picture())
    assert (Reading.unscoped.count(), SiteNote.unscoped.count()) == (1, 1)


def test_readings_arrive_in_any_order_even_if_the_level_fell(send, world):
    for order in permutations([(0, "0"), (20, "0.9"), (21, "0.85")]):
        pour = world.pour(world.wall())
        assert [send(pour=pour, level=level(*one)).status_code for one in order] == [201] * 3


def test_two_people_with_the_same_id_make_two_entries_and_neither_sends_the_others(send, cast):
    other, id = person("foreman", (cast.contractor, [Role.SITE_MANAGER])), uuid.uuid4()
    assert send(id, by=other, author=cast.site, level=level(0, "0")).status_code == 401
    assert [send(id, by=by, level=level(0, "0")).status_code for by in (cast.site, other)] == [201, 201]
    assert sorted(Reading.unscoped.values_list("signer_name", flat=True)) == ["Foreman", "Site"]


def test_a_correction_needs_its_reading_and_a_reason(send):
    first, correction = uuid.uuid4(), level(9, "0.8", reason="Mistyped")
    assert send(level={**correction, "of": first}).status_code == 409
    send(first, level=level(9, "1.8"))
    assert list(send(level=level(9, "0.8", of=first)).json()["errors"]) == ["reason"]
    assert send(level={**correction, "of": first}).status_code == 201
    assert float(Reading.unscoped.current().get().level_m) == 0.8


def test_a_discharge_adds_walls_and_never_shortens_the_time(send, world, story):
    walls = [world.wall(), world.wall()]
    pour = world.pour(*walls)
    receipt = world.receipt(pour, story.delivery, walls=walls[:1])
    send(pour=pour, discharge={"of": receipt.pk, "discharged_at": at(70), "more_walls": [walls[1].pk]})
    send(pour=pour, discharge={"of": receipt.pk, "discharge_started_at": at(5), "discharged_at": at(40)})
    last = receipt.last_signed()
    assert (last.discharge_started_at, last.discharged_at, set(last.walls.all())) == (at(5), at(70), set(walls))


@pytest.mark.parametrize(
    ("entry", "field"),
    [
        ({"level": level(0, "2.51")}, "confirmed"),
        ({"level": level(10**7, "1")}, "at"),
        ({"level": level(0, "NaN")}, "level.level_m"),
        ({"note": {"at": at()}}, "note"),
        ({"note": {"at": at(), "photo": 7}}, "note.photo"),
        ({"note": {"at": at(), "photo": b64encode(b"<svg><script/></svg>").decode()}}, "photo"),
        ({"note": {"at": at(), "photo": b64encode(picture("PNG")[:60]).decode()}}, "photo"),
        ({"truck": RECEIPT}, "delivery"),
        ({"truck": {"paper": PAPER, "accepted": False, **RECEIPT}}, "note"),
    ],
)
def test_a_refusal_names_its_field_and_saves_nothing(send, entry, field):
    response = send(**entry)
    assert (response.status_code, list(response.json()["errors"])) == (400, [field])
    assert [model.unscoped.count() for model in (Reading, Receipt, SiteNote, Delivery)] == [0, 0, 0, 1]


def test_a_photo_is_shown_as_pixels_only(send, cast, browser_of):
    hiding = picture(comment=b"<script>") + b"<script>"
    record = send(note={"at": at(), "photo": b64encode(hiding).decode()}).json()["record"]
    shown = browser_of(cast.site).get(reverse("sitenote-picture", args=[record]))
    assert (shown["Content-Type"], shown["X-Content-Type-Options"]) == ("image/jpeg", "nosniff")
    assert b"script" not in shown.content


def test_a_tickets_page_leads_only_a_site_manager_to_the_pour_until_it_is_received(story, world, browser_of):
    link = f"{reverse('pour-screen', args=[story.pour.pk])}?ticket={story.delivery.pk}"

    def is_offered(user):
        return link in browser_of(user).get(story.delivery.get_absolute_url()).text

    assert [is_offered(user) for user in (world.cast.site, world.cast.engineer, world.cast.plant)] == [1, 0, 0]
    world.receipt(story.pour, story.delivery)
    assert not is_offered(world.cast.site)
