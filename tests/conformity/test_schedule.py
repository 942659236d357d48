"""The plant's schedule, on its start page, through the API, and by e-mail."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from apps.conformity.schedule import Schedule
from apps.conformity.tasks import send_schedules
from apps.core.jobs import enqueue
from apps.lab import services as lab
from tests import pouring
from tests.findings import light_washout
from tests.plant_works import PlantWorks

TODAY, NEXT = "Cast beams today.", "Cast beams with the next delivery."


def produce(world, mix, days_ago, volume="5.5"):
    now = timezone.now()
    return [world.delivery(mix, loaded_at=now - timedelta(days=day), volume_m3=Decimal(volume)) for day in days_ago]


def due(world):
    return [task.why for task in Schedule(world.plant).tasks]


@pytest.mark.parametrize(
    ("days_ago", "volume", "days", "counted", "told"),
    [
        ([], "5", 0, 0, []),
        ([4, 3, 2, 1], "5", 4, 20, []),
        ([4, 3, 2, 1, 0], "5", 5, 25, []),
        ([5, 4, 3, 2, 1], "5", 5, 25, [NEXT]),
        ([5, 4, 3, 2, 1, 0], "5", 6, 30, [TODAY]),
        ([6, 5, 4, 3, 2, 1], "5", 0, 0, []),
        ([0] * 4, "99", 1, 396, []),
        ([0] * 4, "100", 1, 400, [TODAY]),
    ],
)
def test_days_and_volume_count_toward_the_next_series(world, days_ago, volume, days, counted, told):
    produce(world, world.mix(), days_ago, volume)
    beams = Schedule(world.plant).mixes[0].beams
    assert (beams.days, beams.volume_m3) == (days, counted)
    assert [why for why in due(world) if "beams" in why] == told


def test_cast_specimens_end_the_reminder_and_fall_due_later(world):
    mix, by = world.mix(), world.cast.plant
    last = produce(world, mix, [28, 1, 0])[-1]
    assert "Cast cubes today." in due(world)
    lab.cast_specimens(mix=mix, shape="cubes", cast_on=last.day, by=by)
    beams = lab.cast_specimens(mix=mix, shape="beams", cast_on=last.day - timedelta(days=28), by=by)
    assert "Cast cubes today." not in due(world)
    assert Schedule(world.plant).specimens == [beams]
    assert "The test is due today." in due(world)
    world.series(mix, cast_on=beams.cast_on, specimens=beams)
    assert Schedule(world.plant).specimens == []


def test_only_fibre_deliveries_lack_a_washout(world):
    washed, unwashed = produce(world, world.mix(), [1, 0])
    produce(world, world.mix(fibre_shape="", fibre_content_kg_per_m3=None), [0])
    world.washout(washed)
    assert list(Schedule(world.plant).unwashed) == [unwashed]


def test_papers_that_end_within_a_month_are_named_until_renewed(world):
    works, soon = PlantWorks(world), timezone.localdate() + timedelta(days=10)
    world.mix()
    works.certificate(valid_until=soon)
    works.calibration(works.equipment(), valid_until=soon)
    assert [why.split()[1] for why in due(world)] == ["certificate", "calibration"]
    works.certificate(number="Z-2", valid_from=soon)
    assert due(world) == ["Its calibration ends within a month."]


def test_a_drift_is_named_before_any_test_fails(world):
    tickets = produce(world, world.mix(), range(26, 0, -1))
    for place, ticket in enumerate(tickets):
        world.washout(ticket, [450 + 2 * (-1) ** place - 12 * (place >= 22)] * 3)
    assert [why for why in due(world) if "drifting down" in why]


def test_the_plant_starts_on_its_schedule_and_every_button_leads_somewhere(world, browser_of, api_of):
    pour = pouring.releasable(world, planned_at=timezone.now() + timedelta(days=2))
    call_off, tickets = pouring.call_off(world, pour), produce(world, pour.mix, [30, 4, 3, 2, 1, 0])
    lab.cast_specimens(mix=pour.mix, shape="cubes", cast_on=tickets[0].day, by=world.cast.plant)
    PlantWorks(world).equipment()
    _test, finding = light_washout(world, tickets[1])
    client = browser_of(world.cast.plant)
    page = client.get("/")
    assert all(words in page.text for words in (TODAY, "6 of 6 days", "is blocked", call_off.get_absolute_url()))
    assert {client.get(task.url).status_code for task in page.context["tasks"]} == {200}
    assert TODAY not in browser_of(world.cast.site).get("/").text
    answer = api_of(world.cast.auditor).get(f"/api/v1/schedules/{world.plant.pk}/").json()
    assert [one["id"] for one in answer["mixes"][0]["blocked_by"]] == [str(finding.pk)]
    assert [one["id"] for one in answer["call_offs"]] == [str(call_off.pk)]


def test_more_deliveries_take_no_more_queries(world, browser_of):
    mix, client = world.mix(), browser_of(world.cast.plant)

    def counts():
        for ticket in produce(world, mix, [3, 2, 1]):
            light_washout(world, ticket)
        for address in ("/", reverse("lapses", args=[world.plant.pk]), reverse("findings")):
            with CaptureQueriesContext(connection) as queries:
                client.get(address)
            yield len(queries)

    few, many = list(counts()), list(counts())
    assert all(later <= earlier for earlier, later in zip(few, many, strict=True)), (few, many)


def test_the_morning_mail_goes_once_a_day_to_plant_staff_who_want_it(world, settings, mailoutbox, browser_of, api_of):
    def morning():
        mailoutbox.clear()
        send_schedules(str(enqueue(send_schedules, by=None).pk))
        return mailoutbox

    mix = world.mix()
    settings.EMAIL_HOST, settings.PUBLIC_URL = "mail.test.example", "https://betonbuch.test.example"
    assert morning() == [], "nothing is due"
    produce(world, mix, range(6))
    browser_of(world.cast.plant).post(reverse("mail"), {"language": "en"})
    assert morning() == [], "switched off"
    api_of(world.cast.plant).put("/api/v1/mail/wishes/", {"daily_schedule": True})
    settings.EMAIL_HOST = ""
    assert morning() == [], "no mail server"
    settings.EMAIL_HOST = "mail.test.example"
    [letter] = morning()
    assert (letter.to, TODAY in letter.body) == ([world.cast.plant.email], True)
    assert morning() == [], "already sent"
