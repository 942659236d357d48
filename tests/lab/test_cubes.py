"""C30/37 has f_ck,cube = 37: a mean of 41 at the plant, 38 on site, and 33 for each result."""

import random
from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from apps.lab.cube_periods import CubePeriods
from apps.lab.models import CubeTest, Specimens
from apps.lab.periods.days import Days
from apps.lab.selectors import untested
from apps.lab.strength import judge_strengths, strengths_of
from apps.ledger import services as ledger
from apps.plant.models import Mix
from tests.outcomes import codes_of, refused, unmet, warnings_of
from tests.world import DAY, at


@pytest.fixture
def story(world):
    return world.story(without=["cubes"])


def test_early_cubes_neither_fail_nor_prove(world, story):
    for strengths in ((20, 21, 22), (50, 51, 52)):
        assert world.cubes(story.delivery, strengths, tested_on=DAY + timedelta(days=7)).verdict == "open"
    assert unmet(story.wall) == {"cubes": "open"}


def test_strength_is_the_load_over_the_measured_face(world, story):
    cubes = [{"load_kn": 1000, "length_mm": 148, "width_mm": 151}]
    test = world.cubes(story.delivery, cubes=cubes, storage="dry")
    assert strengths_of(test, story.mix) == [Decimal("41.166")]  # 1,000,000 N / 22,348 mm² · 0.92, rounded down


def test_a_cube_1148_mm_long_is_questioned_and_can_be_confirmed(world, story):
    cubes = [{"strength_mpa": 45, "length_mm": 1148, "width_mm": 150, "height_mm": 150}]
    with pytest.raises(ValidationError) as caught:
        world.cubes(story.delivery, cubes=cubes)
    assert set(caught.value.message_dict) == {"cubes.0.length_mm", "confirmed"}
    world.cubes(story.delivery, cubes=cubes, confirmed=True)
    assert "1148 mm" in warnings_of(story.wall)


@pytest.mark.parametrize(
    ("cube", "field"),
    [
        ({}, "strength_mpa"),
        ({"load_kn": 900, "strength_mpa": 40}, "strength_mpa"),
        ({"load_kn": 9000}, "load_kn"),
        ({"load_kn": 450, "length_mm": 100, "width_mm": 100}, "length_mm"),
    ],
)
def test_what_is_impossible_cannot_be_confirmed(world, story, cube, field):
    with refused(f"cubes.0.{field}"):
        world.cubes(story.delivery, cubes=[cube], confirmed=True)


@pytest.mark.parametrize("on_site", [False, True])
def test_overdue_cubes_hold_the_wall_open_until_they_are_tested(world, story, on_site):
    cast = world.specimens(story.delivery, on_site=on_site)
    assert (cast.due_on, cast.labels[-1]) == (DAY + timedelta(days=28), "W26-0001/3")
    assert cast.due_on < timezone.localdate()
    assert "cubes-untested" in codes_of(story.wall)
    with refused("remarks"):
        world.cubes(story.delivery, (44, 45), on_site=on_site, specimens=cast)
    world.cubes(story.delivery, on_site=on_site, specimens=cast)
    assert unmet(story.wall) == {}
    with refused("specimens"):
        world.cubes(story.delivery, on_site=on_site, specimens=cast)


def test_specimens_fit_their_test_and_no_number_is_given_twice(world, story):
    beams = world.specimens(story.delivery, shape="beams")
    with refused("specimens"):
        world.cubes(story.delivery, specimens=beams)
    ledger.withdraw(beams, reason="Dropped.", by=world.cast.plant)
    again = world.specimens(story.delivery, shape="beams")
    assert (again.number, list(untested(Specimens.unscoped))) == ("B26-0002", [again])


def test_after_35_results_the_mean_of_15_counts():
    mix, own = Mix(concrete_class="C30/37"), [Decimal(39)] * 3
    earlier = [Decimal(32), *[Decimal(45)] * 34]  # s = 2.2, so σ = 3. The 32 was judged in its own period.
    assert judge_strengths(own, mix, on_site=False, earlier=earlier[1:]).verdict == "fail"
    result = judge_strengths(own, mix, on_site=False, earlier=earlier)
    assert result.verdict == "pass"
    assert (result.values["mean_mpa"], result.values["required_mean_mpa"]) == pytest.approx((43.8, 41.44))


@pytest.mark.parametrize("seed", range(3))
def test_every_delivery_is_in_one_period_whatever_the_order_of_entry(world, seed):
    mix, loads = world.mix(), [(0, 100), (0, 100), (1, 100), (1, 5), (2, 5), (4, 5), (4, 5), (5, 5)]
    numbered = list(enumerate(loads))
    random.Random(seed).shuffle(numbered)
    made = {
        world.delivery(mix, loaded_at=at(place, days), volume_m3=volume).lineage: place
        for place, (days, volume) in numbered
    }
    periods = CubePeriods(Days.between([mix.lineage])).of_mix(mix.lineage)
    assert [[made[key] for key in one.deliveries] for one in periods] == [[0, 1, 2], [3, 4, 5, 6], [7]]


def test_a_customer_sees_only_the_cubes_of_their_own_periods(world, story):
    own = world.cubes(story.delivery)
    world.cubes(story.delivery, delivery=None, cast_on=DAY - timedelta(days=9), mix=world.mix())
    assert list(CubeTest.visible_to(world.cast.site)) == [own]
