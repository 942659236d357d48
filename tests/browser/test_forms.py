"""Forms through Django's client: a refusal stands beside its field, and nothing typed is lost."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction

from apps.designs.models import Calculation, Wall
from apps.example.files import beam_file
from apps.lab.models import BeamSeries
from apps.plant.models import Delivery
from tests.forms import Page, send
from tests.world import PDF, at


@pytest.mark.parametrize("height", ["", "tall", "NaN", "Infinity", "1e999999", "-1", "31", "2,5,1", "2.5001", "2\x00"])
def test_a_refused_wall_keeps_what_was_typed(height, world, browser_of):
    typed = {"name": '<b>"Süd"</b>', "system": "icf", "height_m": height, "length_m": "8,25", "thickness_m": "0.2"}
    page = Page(send(browser_of(world.cast.engineer), f"/walls/new/{world.project.pk}/", typed))
    assert page.explained == {"height_m"}
    assert page.values.items() >= typed.items()


@pytest.mark.parametrize("language", ["de", "en"])
def test_comma_and_point_mean_the_same_in_both_languages_and_survive_an_edit(language, world, browser_of):
    client = browser_of(world.cast.engineer)
    client.cookies["django_language"] = language
    typed = {"name": "North", "height_m": "2,75", "length_m": "8.25", "thickness_m": "0,175"}
    address = send(client, f"/walls/new/{world.project.pk}/", typed).url
    assert send(client, f"{address}edit/", {}).status_code == 302
    sizes = Wall.unscoped.values_list("height_m", "length_m", "thickness_m").get()
    assert sizes == (Decimal("2.75"), Decimal("8.25"), Decimal("0.175"))


def test_a_stale_tab_is_told_so_and_keeps_what_was_typed(world, browser_of):
    client, address = browser_of(world.cast.engineer), f"/walls/{world.wall().pk}/edit/"
    stale = Page(client.get(address)).values
    send(client, address, {"name": "First"})
    response = client.post(address, {**stale, "name": "Second"})
    assert "Someone changed this" in response.text
    assert (Page(response).values["name"], Wall.unscoped.get().name) == ("Second", "First")


def test_a_calculators_refusal_stands_beside_its_input(world, browser_of):
    address = f"/calculations/{world.calculation(world.wall(), signed=False).pk}/edit/"
    page = Page(send(browser_of(world.cast.engineer), address, {"inputs.friction_angle_deg": "95,5"}))
    assert (page.explained, page.values["inputs.friction_angle_deg"]) == ({"inputs.friction_angle_deg"}, "95,5")


def test_a_refusal_finds_its_row_past_a_blank_one(world, browser_of):
    address = f"/washouts/new/{world.delivery(world.mix()).pk}/"
    typed = {"samples.2.volume_l": "15", "samples.2.fibre_mass_g": "-4"}
    assert Page(send(browser_of(world.cast.plant), address, typed)).explained == {"samples.2.fibre_mass_g"}


def test_an_uploaded_pdf_survives_a_refusal(world, browser_of):
    client, wall = browser_of(world.cast.engineer), world.wall()
    address = f"/calculations/new/{world.project.pk}/?kind=external&wall={wall.pk}"
    typed = {"concrete_class": "C25/30", "document": SimpleUploadedFile("statics.pdf", PDF)}
    page = Page(send(client, address, typed))
    assert page.explained == {"f_eq_ctk_2_mpa"}
    assert client.post(address, {**page.values, "f_eq_ctk_2_mpa": "0,6"}).status_code == 302
    assert Calculation.unscoped.get().document.name == "statics.pdf"


def machine_files(*contents):
    return [SimpleUploadedFile(f"beam-{place}.csv", content) for place, content in enumerate(contents)]


def test_machine_files_survive_a_refusal_and_an_unreadable_one_is_named(world, browser_of):
    client, address = browser_of(world.cast.plant), f"/beam-series/new/{world.mix().pk}/"
    good = [beam_file(crack_kn=25, residual_kn=kn) for kn in (17, 18, 19)]
    days = {"cast_on": "2026-06-10", "tested_on": "2026-07-08"}
    page = Page(send(client, address, {**days, "uploads": machine_files(good[0], b"no curve", good[1])}))
    assert page.explained == {"number", "beams.1.file"}
    page = Page(client.post(address, {**page.values, "number": "BS-1"}))
    assert page.explained == {"beams.1.file"}
    assert client.post(address, {**page.values, "beams.1.file": SimpleUploadedFile("new.csv", good[2])}).url
    assert {file.name for file in BeamSeries.unscoped.get().files.all()} == {"beam-0.csv", "new.csv", "beam-2.csv"}


def test_more_files_than_a_series_can_hold_are_not_dropped_in_silence(world, browser_of):
    typed = {"uploads": machine_files(*(b"%d" % number for number in range(61)))}
    assert "uploads" in Page(send(browser_of(world.cast.plant), f"/beam-series/new/{world.mix().pk}/", typed)).explained


@pytest.fixture
def ticket(world, browser_of):
    """Sends a delivery's form with the time given."""
    assert world.project
    world.mix()
    client, address = browser_of(world.cast.plant), f"/deliveries/new/{world.plant.pk}/"
    return lambda time: send(client, address, {"ticket": "LS-1", "volume_m3": "5,5", "loaded_at": time})


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("2026-03-29T01:59", "2026-03-29T00:59Z"), ("2026-03-29T03:00", "2026-03-29T01:00Z"),
     ("2025-10-26T01:59", "2025-10-25T23:59Z"), ("2025-10-26T03:00", "2025-10-26T02:00Z")],
)  # fmt: skip
def test_times_around_both_clock_changes_are_stored_in_utc(typed, meant, ticket):
    ticket(typed)
    assert Delivery.unscoped.get().loaded_at == datetime.fromisoformat(meant)


@pytest.mark.parametrize("typed", ["2026-03-29T02:30", "0001-01-01T00:00", "9999-12-31T23:59", "2026-02-30T08:00"])
def test_a_time_that_never_was_is_refused(typed, ticket):
    page = Page(ticket(typed))
    assert (page.explained, page.values["loaded_at"]) == ({"loaded_at"}, typed)


@pytest.mark.parametrize("which", [0, 1])
def test_the_repeated_hour_is_asked_about_and_a_correction_leaves_it_alone(which, ticket, world, browser_of):
    page = Page(ticket("2025-10-26T02:30"))
    assert page.explained == {"loaded_at"}
    address = ticket(page.options["loaded_at"][which]).url
    assert send(browser_of(world.cast.plant), f"{address}edit/", {"reason": "Volume", "volume_m3": "6"}).url
    meant = datetime(2025, 10, 26, which, 30, tzinfo=UTC)
    assert list(Delivery.unscoped.values_list("loaded_at", flat=True)) == [meant, meant]


def test_every_correction_form_can_be_sent_as_it_opens_and_no_field_breaks_it(world, browser_of):
    cast, story = world.cast, world.story(without=["receipt"])
    receipt = world.receipt(story.pour, story.delivery, discharged_at=at(20))
    records = {
        cast.site: [story.pour, story.readings[1], receipt],
        cast.plant: [story.mix, story.delivery, story.washout, story.series],
    }
    for user, rows in records.items():
        client = browser_of(user)
        for row in rows:
            address = f"{row.get_absolute_url()}edit/"
            values = {**Page(client.get(address)).values, "reason": "Once more"}
            for spoilt in ("\x00", "9" * 5000, "0001-01-01"):
                assert Page(client.post(address, dict.fromkeys(values, spoilt))).explained
            with transaction.atomic():
                assert client.post(address, values).status_code == 302, row
                transaction.set_rollback(True)
