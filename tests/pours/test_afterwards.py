from decimal import Decimal

import pytest

from apps.pours.balance import record_warning
from apps.pours.log import logs_of
from tests import pouring
from tests.outcomes import awaited, codes_of, refused, report_of, unmet
from tests.revising import correct, withdraw
from tests.world import STEADY, at


def cure(world, pour, hours, air_c=18):
    for hour in range(0, hours, 12):
        pouring.observation(world, pour, at=at(120 + 60 * hour), air_c=air_c)
    return pouring.observation(world, pour, at=at(120 + 60 * hours), air_c=air_c, measure="ended", stripped=True)


@pytest.mark.parametrize(("hours", "air_c", "verdict"), [(48, 18, "pass"), (47, 18, "fail"), (48, 14, "fail")])
def test_medium_concrete_is_cured_two_days_from_15_degrees(world, hours, air_c, verdict):
    made = world.story(without=["curing"])
    pouring.curing(world, made.pour)
    cure(world, made.pour, hours, air_c)
    assert {check.name: check.verdict for check in report_of(made.wall).checks}["curing"] == verdict


def test_absent_or_unfinished_curing_holds_the_wall_open(world):
    made = world.story(without=["curing"])
    assert codes_of(made.wall) == {"no-curing"}
    pouring.curing(world, made.pour)
    assert unmet(made.wall) == {"curing": "open"}


def test_the_ticket_overrules_a_milder_curing_plan_and_a_withdrawal_shows(world):
    made = world.story(without=["receipt", "curing"])
    mix = world.mix(exposure_classes="XC4", strength_development="slow")
    world.receipt(made.pour, world.delivery(mix))
    pouring.curing(world, made.pour, exposure_classes="XC1", strength_development="fast")
    ended = cure(world, made.pour, 48)
    assert unmet(made.wall)["curing"] == "fail"  # slow, at 15 °C: 4 days
    withdraw(ended)
    assert (unmet(made.wall)["curing"], awaited(made.wall)) == ("open", [ended.last_signed()])


@pytest.mark.parametrize(
    ("air_c", "concrete_c", "expected"), [("-3.1", "9.9", {"curing": "fail"}), ("-3.1", "10", {}), ("-3", "9.9", {})]
)
def test_in_frost_the_concrete_must_have_10_degrees(world, air_c, concrete_c, expected):
    made = world.story(without=["receipt"])
    world.receipt(made.pour, made.delivery, temperature_c=Decimal(concrete_c))
    pouring.observation(world, made.pour, at=at(120), air_c=None, concrete_c=18)
    pouring.observation(world, made.pour, at=at(-10), air_c=Decimal(air_c))
    assert unmet(made.wall) == expected


def test_early_strength_is_estimated_and_early_stripping_warned_of(world, api_of):
    made = world.story(without=["curing"])
    pouring.curing(world, made.pour, cement_class="N", stripping_strength_mpa=25)
    cure(world, made.pour, 72, air_c=20)
    found = api_of(world.cast.site).get(f"/api/v1/pours/{made.pour.pk}/afterwards/", HTTP_ACCEPT_LANGUAGE="en").json()
    # 38 · exp(0.25 · (1 - √(28/2.994)))
    assert found["early_strength"]["values"]["strength_mpa"] == pytest.approx(22.72, abs=0.01)
    assert (found["early_strength"]["verdict"], found["difference_m3"]) == ("open", "0.50")
    assert "had not reached" in found["warnings"][0]


def test_entries_that_cannot_be_right_are_refused_or_questioned(world):
    pour = world.story(without=["curing"]).pour
    for field, details in {
        "confirmed": {"air_c": 45},
        "air_c": {"air_c": None},
        "measure": {"stripped": True},
        "at": {"at": at(-10), "measure": "ended"},
    }.items():
        with refused(field):
            pouring.observation(world, pour, **details)
    assert pouring.observation(world, pour, air_c=45, confirmed=True).air_c == 45
    with refused("exposure_classes"):
        pouring.curing(world, pour, exposure_classes="XC9")


def test_the_pour_record_closes_the_log_as_it_stood(world):
    made = world.story(without=["curing"])
    with refused("left_over_m3"):
        pouring.pour_record(world, made.pour, left_over_m3=6)
    record = pouring.pour_record(world, made.pour, left_over_m3=Decimal("0.4"))
    assert (record.poured_m3, record.started_at, record.ended_at) == (Decimal("5.1"), at(0), at(120))
    assert record_warning(record, logs_of([made.pour])[0]) == ""
    emptied = correct(made.receipt, discharged_at=at(30))
    assert record_warning(record, logs_of([made.pour])[0]) == ""
    watered = correct(emptied, water_added_l=20)
    assert "has changed" in record_warning(record, logs_of([made.pour])[0])
    correct(watered, water_added_l=0)
    correct(made.readings[1], level_m=Decimal("0.9"))
    assert "has changed" in record_warning(record, logs_of([made.pour])[0])


def test_a_pour_that_stopped_short_is_closed_only_with_a_note(world):
    pour = world.story(without=["receipt", "curing"]).pour
    with refused("note"):
        pouring.pour_record(world, pour)
    assert pouring.pour_record(world, pour, note="Ticket lost").poured_m3 == 0


def test_a_wall_that_stopped_halfway_does_not_hide_the_curing_of_a_full_one(world):
    full, half = world.wall(), world.wall()
    pour = world.pour(full, half)
    world.readings(pour, walls=[full])
    world.readings(pour, {0: "0", 40: "1"}, walls=[half])
    assert "no-curing" in codes_of(full)
    pouring.curing(world, pour)
    cure(world, pour, 12)
    assert (unmet(full).get("curing"), unmet(half).get("curing")) == ("fail", "open")


def test_each_wall_is_cured_from_its_own_top_and_the_pour_gives_the_worst(world, api_of):
    early, late = world.wall(), world.wall()
    pour = world.pour(early, late)
    world.readings(pour, walls=[early])
    world.readings(pour, {minutes + 300: level for minutes, level in STEADY.items()}, walls=[late])
    pouring.curing(world, pour)
    cure(world, pour, 48)
    found = api_of(world.cast.site).get(f"/api/v1/pours/{pour.pk}/afterwards/").json()
    assert (unmet(early).get("curing"), unmet(late)["curing"], found["curing"]["verdict"]) == (None, "fail", "fail")
