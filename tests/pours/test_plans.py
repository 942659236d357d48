"""The catalogue, a plan's schedule, and the call-off."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from apps.engineering.pour_schedule import schedule
from apps.ledger.services import Revision
from apps.pours.call_offs import call_off_of
from apps.pours.limits import limits_of
from apps.pours.log import logs_of
from apps.pours.services import log_level
from tests import pouring
from tests.outcomes import refused
from tests.revising import correct, withdraw
from tests.world import at

FROM_CATALOGUE = {"permitted_pressure_kn_per_m2": None}
BLOCKS = {"formwork": "eps", "consistency": "F5", **FROM_CATALOGUE}


def block_wall(world):
    return world.wall(system="icf", height_m=Decimal("2.75"), length_m=Decimal(20), thickness_m=Decimal("0.14"))


def test_a_plan_takes_its_limits_from_the_catalogue(world):
    entry = pouring.formwork(world)
    pour = world.pour(world.wall(), catalogue_entry=entry, **FROM_CATALOGUE)
    assert limits_of(pour).max_rise_m_per_h == Decimal("1.57")  # (40 - 18)/14
    with refused("permitted_pressure_kn_per_m2"):
        world.pour(world.wall(), catalogue_entry=entry, permitted_pressure_kn_per_m2=41)


def test_single_sided_formwork_limits_the_rise_by_its_anchors(world):
    entry = pouring.formwork(world, kind="single-sided", inputs={**pouring.SINGLE_SIDED, "anchors_per_frame": 1})
    pour = world.pour(world.wall(), catalogue_entry=entry, consistency="F2", **FROM_CATALOGUE)
    # 90 kN · cos 45°/1.25 m = 50.9 kN/m, which a figure of 25.6 kN/m² gives. F2: (25.6 - 19)/10.
    assert (pour.formwork, limits_of(pour).max_rise_m_per_h) == ("single-sided", Decimal("0.66"))
    assert limits_of(pour, ["F6"]).max_rise_m_per_h == 0


def test_a_plan_higher_than_its_formwork_is_refused(world):
    entry = pouring.formwork(world, kind="single-sided", inputs={**pouring.SINGLE_SIDED, "formwork_height_m": 2.5})
    with refused("__all__"):
        world.pour(world.wall(height_m=Decimal("2.6")), catalogue_entry=entry, consistency="F2", **FROM_CATALOGUE)


def test_bad_entries_and_plans_are_refused_by_field(world):
    with refused("inputs.permitted_pressure_kn_per_m2"):
        pouring.formwork(world, inputs={"height_m": 2, "consistency": "F3"})
    with refused("inputs.rise_m_per_h"):
        pouring.formwork(world, inputs={**pouring.PANELS, "rise_m_per_h": 1})
    wall = world.wall()
    for field, details in {
        "catalogue_entry": {"formwork": "single-sided", **FROM_CATALOGUE},
        "skip_volume_l": {"placing": "crane"},
        "rise_limit_m_per_h": {"rise_limit_m_per_h": Decimal("1.58")},
        "consistency": {"mix": world.mix(consistency="F4")},
    }.items():
        with refused(field):
            world.pour(wall, **details)


def test_the_crane_cycle_follows_from_skip_and_rate(world):
    pour = world.pour(world.wall(), placing="crane", skip_volume_l=1000, placing_rate_m3_per_h=15)
    assert pour.schedule_report.values["crane_cycle_min"] == 4  # the worked example


@pytest.mark.parametrize("start", [at(), datetime(2026, 3, 29, tzinfo=UTC), datetime(2025, 10, 26, tzinfo=UTC)])
def test_a_pour_that_follows_its_schedule_passes_even_across_a_clock_change(world, start):
    wall = block_wall(world)
    pour = world.pour(wall, planned_at=start, **BLOCKS)
    for reading in schedule(pour.schedule_report.inputs).readings:
        log_level(pour=pour, at=reading.at, level_m=reading.level_m, by=world.cast.site)
    log = logs_of([pour])[0].walls[wall.pk]
    assert (log.is_complete, log.result.verdict) == (True, "pass")


def test_a_slow_pour_warns_of_its_truck_and_smaller_loads_reach_the_plant(world):
    pour = world.pour(block_wall(world), **BLOCKS)
    assert "90 min" in pour.schedule_report.warnings[0].en
    pouring.call_off(world, pour)
    pour = correct(pour, fit_loads=True, reason="A private reason")
    sent = call_off_of(pour)
    assert (sent.revision, sent.reason, sent.volume_m3) == (2, "The plan has changed.", Decimal("7.7"))
    assert all((truck.empty_at - truck.load_at).total_seconds() <= 90 * 60 for truck in sent.called_trucks)
    withdraw(pour)
    assert call_off_of(pour) is None


def test_the_plant_sees_the_call_off_and_nothing_more_of_the_pour(world, browser_of, api_of):
    pour = world.pour(world.wall(name="Hidden wall"), name="Hidden pour")
    sent = pouring.call_off(world, pour)
    assert sent.first_load_at == at(-35)  # 30 min on the road, and 5 to receive it
    page = browser_of(world.cast.plant).get(sent.get_absolute_url())
    listed = api_of(world.cast.plant).get("/api/v1/call-offs/")
    assert (b"07:25" in page.content, listed.json()["results"][0]["volume_m3"]) == (True, "5.00")
    assert b"Hidden" not in page.content + listed.content
    with refused("__all__"):
        pouring.call_off(world, pour)
    assert pouring.call_off(world, pour, note="Gate 2", revision=Revision(sent, "Access")).note == "Gate 2"
