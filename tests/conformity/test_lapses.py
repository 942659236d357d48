"""Each kind of lapse, and taking one up."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone, translation

from apps.conformity.lapses.kinds import CLAUSES, Kind
from apps.conformity.lapses.survey import lapses_of
from apps.lab import services as lab
from tests import pouring
from tests.findings import close, findings, measure, other_customer
from tests.plant_works import PlantWorks
from tests.revising import correct
from tests.world import DAY, at

DAYS = {"first": "2026-06-01", "last": "2026-06-30"}


def lapses(workplace, kind=None, first=DAY - timedelta(days=30), last=DAY + timedelta(days=30)):
    return [lapse for lapse in lapses_of(workplace, first, last) if kind in (None, lapse.kind)]


def test_every_kind_has_a_clause():
    assert set(CLAUSES) == set(Kind)


@pytest.mark.parametrize(
    ("without", "kinds"),
    [
        ("nothing", []),
        ("certificate", ["no-certificate"]),
        ("calibration", ["expired-calibration"]),
        ("initial_test", ["missing-initial-test"]),
        ("confirmation", ["missing-initial-test"]),
        ("batch", ["incomplete-records"]),
    ],
)
def test_what_the_registers_lack(world, without, kinds):
    made = PlantWorks(world).complete(without=[without])
    world.washout(made.delivery)
    assert [(one.kind, one.day, one.deliveries) for one in lapses(world.plant)] == [
        (kind, DAY, (made.delivery.lineage,)) for kind in kinds
    ]


def test_a_certificate_covers_its_last_day_and_the_key_does_not_depend_on_the_days_asked_for(world):
    works = PlantWorks(world)
    made = works.complete(without=["certificate"])
    works.certificate(valid_until=DAY)
    late = [world.delivery(made.mix, loaded_at=at(days=day)) for day in (1, 2)]
    [wide], [narrow] = lapses(world.plant, "no-certificate"), lapses(world.plant, "no-certificate", first=late[1].day)
    assert wide.deliveries == narrow.deliveries == tuple(one.lineage for one in late)
    assert wide.key == narrow.key


def test_a_testing_machine_without_calibration_is_a_lapse_that_affects_no_delivery(world):
    works = PlantWorks(world)
    works.complete()
    press = works.equipment(name="Press", use="compression")
    assert [(one.records, one.deliveries) for one in lapses(world.plant, "expired-calibration")] == [((press,), ())]


def test_a_washout_is_missing_from_the_next_day_until_it_is_signed(world):
    mix = world.mix()
    old = world.delivery(mix)
    world.delivery(mix, loaded_at=timezone.now())
    world.washout(old, signed=False)
    [lapse] = lapses(world.plant, "missing-washout", last=timezone.localdate() + timedelta(days=1))
    assert lapse.records == (old,)
    with translation.override("de"):
        assert "Auswaschversuch" in lapse.text
    old = correct(old, volume_m3=Decimal(6))
    assert lapses(world.plant, "missing-washout")[0].key == lapse.key
    world.washout(old)
    assert lapses(world.plant, "missing-washout") == []


def test_a_period_lacks_its_series_once_closed_unless_beams_await_their_test(world):
    mix = world.mix()
    for day in range(5):
        world.delivery(mix, loaded_at=at(days=day))
    assert lapses(world.plant, "missing-series") == []
    world.delivery(mix, loaded_at=at(days=5))
    beams = {"mix": mix, "shape": "beams", "cast_on": DAY, "by": world.cast.plant}
    lab.cast_specimens(**beams)
    assert [(one.day, len(one.deliveries)) for one in lapses(world.plant, "missing-series")] == [(at(days=5).date(), 6)]
    assert len(lapses(world.plant, "missing-cubes")) == 2

    recent, now = world.mix(), timezone.now()
    tickets = [world.delivery(recent, loaded_at=now - timedelta(days=day)) for day in range(1, 7)]
    days = {"first": tickets[-1].day, "last": tickets[0].day}
    assert len(lapses(world.plant, "missing-series", **days)) == 1
    lab.cast_specimens(**beams | {"mix": recent, "cast_on": tickets[2].day})
    assert lapses(world.plant, "missing-series", **days) == []


def test_a_pour_without_a_release(world):
    released, made = pouring.releasable(world), world.story()
    pouring.release(world, released)
    world.readings(released)
    pouring.releasable(world)
    assert [(one.records, one.walls) for one in lapses(world.project, "unreleased")] == [
        ((made.pour,), (made.wall.pk,))
    ]


def test_a_project_sees_its_suppliers_lapses_only_as_far_as_its_own_tickets(world, api_of):
    mix = world.mix()
    own, foreign = world.delivery(mix), world.delivery(mix, project=other_customer(world), ticket="RIVAL-1")
    world.series(mix, (1, 1.1, 1))
    api = api_of(world.cast.site)
    answer = api.get(f"/api/v1/lapses/{world.project.pk}/", DAYS)
    found = answer.json()["lapses"]
    assert [one["deliveries"] for one in found if one["kind"] == "failed-series"] == [[str(own.lineage)]]
    assert not any(word in answer.text for word in ("RIVAL", str(foreign.lineage)))
    body = {"workplace": str(world.project.pk), "key": found[0]["key"], "day": found[0]["day"]}
    assert list(api.post("/api/v1/findings/", body).json()["errors"]) == ["key"]


def test_a_lapse_that_cannot_be_mended_is_taken_up_and_closed(world, browser_of, api_of):
    world.delivery(world.mix())
    [lapse], client = lapses(world.plant, "missing-washout"), browser_of(world.cast.plant)
    assert lapse.key in client.get(reverse("lapses", args=[world.plant.pk]), DAYS).text
    for _twice in range(2):
        client.post(reverse("lapse-take-up", args=[world.plant.pk]), {"key": lapse.key, "day": DAY})
    [finding] = findings()
    measure(world, finding)
    close(world, finding)
    listed = api_of(world.cast.auditor).get(f"/api/v1/lapses/{world.plant.pk}/", DAYS).json()["lapses"]
    assert [(one["key"], one["finding"]) for one in listed if one["is_closed"]] == [(lapse.key, str(finding.pk))]


@pytest.mark.parametrize("days", [{"last": "soon"}, {"last": "2026-05-31"}, {"last": "2030-01-01"}])
def test_bad_days_are_named(world, api_of, browser_of, days):
    answer = api_of(world.cast.plant).get(f"/api/v1/lapses/{world.plant.pk}/", DAYS | days)
    page = browser_of(world.cast.plant).get(reverse("lapses", args=[world.plant.pk]), DAYS | days)
    assert list(answer.json()["errors"]) == list(page.context["form"].errors) == ["last"]
