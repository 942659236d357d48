"""The laboratory's pages say of cubes what their wall says."""

from datetime import timedelta

import pytest

from apps.lab.cube_periods import CubePeriods, SiteCubePeriods
from apps.lab.periods.days import Days
from tests.outcomes import unmet
from tests.revising import withdraw
from tests.world import DAY, at


def period_of(delivery, on_site=False):
    periods = SiteCubePeriods([delivery.project_id]) if on_site else CubePeriods(Days.of_deliveries([delivery]))
    return periods.of_delivery(delivery.lineage)


@pytest.mark.parametrize(
    ("age", "strengths", "verdict", "samples"),
    [(31, (44, 46, 45), "pass", 3), (32, (44, 46, 45), "open", 0), (50, (20, 21, 22), "fail", 0)],
)
def test_cubes_prove_a_class_up_to_three_days_late_and_can_fail_at_any_later_age(
    world, age, strengths, verdict, samples
):
    made = world.story(without=["cubes"])
    test = world.cubes(made.delivery, strengths, tested_on=DAY + timedelta(days=age))
    period = period_of(made.delivery)
    assert (test.verdict, period.result.verdict, unmet(made.wall).get("cubes", "pass")) == (verdict,) * 3
    assert period.samples_cast == samples


def test_late_cubes_do_not_make_up_for_weak_ones(world):
    delivery = world.delivery(world.mix())
    world.cubes(delivery, (38, 39, 40))
    world.cubes(delivery, (55, 56, 57), tested_on=DAY + timedelta(days=50))
    assert period_of(delivery).result.verdict == "fail"


@pytest.mark.parametrize("on_site", [False, True])
def test_a_period_needs_samples_from_three_trucks(world, on_site):
    mix = world.mix()
    trucks = [world.delivery(mix, loaded_at=at(minutes)) for minutes in range(4)]
    found = []
    for truck in trucks[:3]:
        world.cubes(truck, on_site=on_site)
        period = period_of(trucks[3], on_site)
        found.append((period.result.verdict, period.samples_cast))
    assert found == [("open", 1), ("open", 2), ("pass", 9)]


def test_cubes_of_a_withdrawn_ticket_prove_nothing(world):
    mix = world.mix()
    kept, gone = world.delivery(mix), world.delivery(mix)
    world.cubes(gone)
    withdraw(gone)
    assert period_of(kept).result.verdict == "open"
