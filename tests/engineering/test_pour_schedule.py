"""Lifts and trucks against hand calculations, and every plan against the rise log."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from random import Random
from zoneinfo import ZoneInfo

import pytest
from pytest import approx

from apps.engineering import rise_log
from apps.engineering.errors import InputError
from apps.engineering.pour_schedule import CALCULATOR, schedule

MINUTE = timedelta(minutes=1)
START = datetime(2026, 6, 10, 6, tzinfo=UTC)
# The wall of the single-sided formwork's worked example.
WORKED = {
    "start_at": START,
    "height_m": 2.5,
    "plan_area_m2": 5,
    "max_rise_m_per_h": 3,
    "free_height_m": 1.96,
    "placing_rate_m3_per_h": 15,
    "travel_min": 20,
}
# Lifts of 0.5 m and 2.5 m³ take 10 min. The third may end after 1.5 m/0.75 m/h = 120 min.
SLOW = {**WORKED, "height_m": 1.5, "max_rise_m_per_h": 0.75, "free_height_m": 1.2}


def minutes(*times):
    return tuple((at - START) // MINUTE for at in times)


def test_printed_figures_of_the_worked_wall():
    values = CALCULATOR.run({**WORKED, "placing": "crane", "skip_volume_l": 1000}).values
    names = ("volume_m3", "duration_h", "crane_cycle_min", "mean_rise_m_per_h")
    assert [values[name] for name in names] == approx([12.5, 0.83, 4, 3], abs=0.005)


def test_crane_cycle_gives_the_rate():
    crane = {"placing": "crane", "skip_volume_l": 1000, "crane_cycle_min": 4, "placing_rate_m3_per_h": None}
    assert schedule({**WORKED, **crane}) == schedule(WORKED)


def test_trucks_follow_one_another():
    trucks = schedule(WORKED).trucks  # 8 m³ take 32 min
    assert [truck.volume_m3 for truck in trucks] == [8, 4.5]
    assert [minutes(t.load_at, t.on_site_at, t.empty_at) for t in trucks] == [(-25, -5, 32), (7, 27, 50)]


def test_lift_above_the_free_height_waits():
    assert [minutes(lift.start_at, lift.end_at) for lift in schedule(SLOW).lifts] == [(0, 10), (10, 20), (110, 120)]


def test_planned_rise_also_spaces_the_lifts_within_the_free_height():
    lifts = schedule({**WORKED, "height_m": 1.5, "rise_m_per_h": 1}).lifts
    assert minutes(*(lift.start_at for lift in lifts)) == (0, 30, 60)


def test_openings_lower_the_volume_and_shorten_the_lifts():
    plan = schedule({**WORKED, "openings_m3": 2.5})
    assert (plan.volume_m3, minutes(plan.lifts[0].end_at)) == (10, (8,))


def test_truck_that_would_wait_out_the_pause_gets_a_smaller_load():
    plan, result = schedule(SLOW), CALCULATOR.run(SLOW)
    assert [(truck.age_min, truck.late, truck.max_load_m3) for truck in plan.trucks] == [(145, True, 5)]
    assert [(truck.volume_m3, truck.age_min) for truck in plan.proposed_trucks] == [(5, 45), (2.5, 35)]
    assert "At most 5.00 m³ of its 7.50 m³" in result.warnings[0].en
    assert result.verdict == "pass"
    assert schedule({**SLOW, "fit_loads": True}).trucks == plan.proposed_trucks


def test_truck_without_agitator_has_45_minutes():
    first = schedule({**WORKED, "agitator": False}).trucks[0]  # 20 min are left, at 15 m³/h
    assert (first.late, first.max_load_m3) == (True, 5)


def test_no_load_helps_a_plant_too_far_away():
    far = {**WORKED, "travel_min": 90}
    assert schedule(far).proposed_trucks == ()
    assert "No size of load" in CALCULATOR.run(far).warnings[0].en


@pytest.mark.parametrize(("month", "day", "shown"), [(3, 29, "29.03.2026 04:30"), (10, 25, "25.10.2026 02:30 +0100")])
def test_times_are_real_across_a_clock_change(month, day, shown):
    start = datetime(2026, month, day, 1, 30, tzinfo=ZoneInfo("Europe/Berlin"))
    plan = schedule({**SLOW, "start_at": start})
    assert plan.end_at.tzinfo is UTC
    assert plan.end_at.timestamp() - start.timestamp() == 7200
    assert CALCULATOR.run({**SLOW, "start_at": start}).tables[0].rows[-1][2].de == shown


def test_stored_inputs_give_the_same_schedule():
    assert schedule(CALCULATOR.run(SLOW).inputs) == schedule(SLOW)


def test_pour_within_the_free_height_needs_no_permitted_rise():
    assert CALCULATOR.run({**SLOW, "height_m": 1.2, "max_rise_m_per_h": 0}).verdict == "pass"


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"rise_m_per_h": 3.01}, "rise_m_per_h"),
        ({"max_rise_m_per_h": 0}, "max_rise_m_per_h"),
        ({"openings_m3": 12.5}, "openings_m3"),
        ({"placing_rate_m3_per_h": None}, "placing_rate_m3_per_h"),
        ({"plan_area_m2": 9000}, "placing_rate_m3_per_h"),
        ({"placing": "crane"}, "skip_volume_l"),
        ({"placing": "crane", "skip_volume_l": 500, "crane_cycle_min": 4}, "crane_cycle_min"),
        ({"time_zone": "Berlin"}, "time_zone"),
        ({"time_zone": "Europe"}, "time_zone"),
        ({"start_at": "0026-06-10T08:00:00+02:00"}, "start_at"),
    ],
)
def test_impossible_plan_is_refused(change, field):
    with pytest.raises(InputError, match=f"^{field}"):
        CALCULATOR.run({**WORKED, **change})


def random_pour(random):
    def between(low, high, digits=2):
        return Decimal(str(round(low * (high / low) ** random.random(), digits)))

    height, area, rise = between(0.3, 6, 3), between(0.5, 30), between(0.15, 7)
    crane = {"placing": "crane", "skip_volume_l": between(300, 2000, 0), "crane_cycle_min": between(2, 9, 1)}
    return {
        "start_at": START + timedelta(seconds=random.randrange(365 * 86400)),
        "height_m": height,
        "plan_area_m2": area,
        "openings_m3": height * area * random.randint(0, 3) / 10,
        "max_rise_m_per_h": rise,
        "rise_m_per_h": random.choice([None, rise * between(0.3, 1)]),
        "free_height_m": between(0.5, 3, 4),
        "lift_height_m": between(0.25, 3),
        "truck_volume_m3": between(2, 12, 1),
        "travel_min": random.randint(0, 60),
        "agitator": random.random() < 0.8,
        **random.choice([crane, {"placing_rate_m3_per_h": between(4, 90)}]),
    }


@pytest.mark.parametrize("seed", range(4))
def test_pour_that_follows_its_plan_passes_and_its_trucks_bring_the_volume(seed):
    random = Random(seed)
    for pour in (random_pour(random) for _ in range(60)):
        plan = schedule(pour)
        log = {name: pour[name] for name in ("max_rise_m_per_h", "free_height_m", "height_m")}
        readings = [{"at": reading.at, "level_m": reading.level_m} for reading in plan.readings]
        assert rise_log.CALCULATOR.run({**log, "readings": readings}).verdict == "pass", pour
        assert 0 <= plan.volume_m3 - (pour["height_m"] * pour["plan_area_m2"] - pour["openings_m3"]) < 0.01
        assert sum(lift.volume_m3 for lift in plan.lifts) == plan.volume_m3
        assert all(lower.end_at <= upper.start_at for lower, upper in pairwise(plan.lifts))
        most = 90 if pour["agitator"] else 45
        for trucks in filter(None, (plan.trucks, plan.proposed_trucks)):
            assert sum(truck.volume_m3 for truck in trucks) == plan.volume_m3, pour
            assert all(0 < truck.volume_m3 <= pour["truck_volume_m3"] for truck in trucks), pour
            assert all(truck.late == (truck.age_min > most) for truck in trucks), pour
        assert all(truck.age_min <= most for truck in plan.proposed_trucks), pour
