from decimal import Decimal

import pytest

from tests import pouring
from tests.outcomes import report_of, unmet, warnings_of
from tests.revising import correct, withdraw
from tests.world import STEADY, at


def verdict(wall, check):
    return unmet(wall).get(check, "pass")


# DIN 18218, F3 on 39 kN/m²: (39 - 18)/14 = 1.5 m/h, so 2.5 m take 100 min. The free height is 39/25 = 1.56 m.
@pytest.mark.parametrize(
    ("levels", "expected"),
    [
        ({0: "0", 50: "1.25", 100: "2.5"}, "pass"),
        ({0: "0", 50: "1.25", 99: "2.5"}, "fail"),
        ({0: "0", 1: "1.56", 60: "1.56", 100: "2.5"}, "pass"),
        ({0: "0", 1: "1.57", 60: "1.57", 100: "2.5"}, "fail"),
        ({0: "0", 60: "0.5", 120: "0.8", 130: "1.6", 140: "2.5"}, "fail"),
        ({0: "0", 50: "1.25", 100: "2.49"}, "open"),
        ({50: "1.25", 100: "2.5"}, "open"),
        ({0: "0", 300: "2.5"}, "open"),
        ({0: "0", 50: "1.25", 113: "2.5"}, "open"),
    ],
)
def test_rise(world, levels, expected):
    wall = world.wall()
    world.readings(world.pour(wall, permitted_pressure_kn_per_m2=39), levels)
    assert verdict(wall, "rise") == expected


# 2.31 m at 0.77 m/h take 180 min. A levelling course permits only 0.36 m/h.
@pytest.mark.parametrize(
    ("last", "levelling", "expected"), [(180, False, "pass"), (179, False, "fail"), (180, True, "fail")]
)
def test_eps_blocks(world, last, levelling, expected):
    wall = world.wall(system="icf", height_m=Decimal("2.31"), thickness_m=Decimal("0.14"))
    plan = {"formwork": "eps", "consistency": "F5", "permitted_pressure_kn_per_m2": None}
    world.readings(
        world.pour(wall, levelling_course=levelling, **plan), {0: "0", 60: "0.77", 120: "1.54", last: "2.31"}
    )
    assert verdict(wall, "rise") == expected
    assert "washouts" not in unmet(wall)


@pytest.mark.parametrize(("mix", "seen"), [({"consistency": "F4"}, {}), ({}, {"flow_mm": 490}), ({}, {"flow_mm": 485})])
def test_softer_concrete_than_planned_lowers_the_limit(world, mix, seen):
    """1.5 m/h suits F3 on 40 kN/m², but F4 may rise only (40 - 17)/17 = 1.35 m/h."""
    wall = world.wall()
    pour = world.pour(wall)
    world.readings(pour, {0: "0", 50: "1.25", 100: "2.5"})
    assert verdict(wall, "rise") == "pass"
    world.receipt(pour, world.delivery(world.mix(**mix)), **seen)
    assert verdict(wall, "rise") == "fail"
    assert "was F4, not F3" in warnings_of(wall)


def test_concrete_that_the_blocks_cannot_bear_fails_without_a_reading(world):
    wall = world.wall(system="icf")
    pour = world.pour(wall, formwork="eps", consistency="F5", permitted_pressure_kn_per_m2=None)
    world.receipt(pour, world.delivery(world.mix(consistency="F6")))
    assert verdict(wall, "rise") == "fail"


@pytest.mark.parametrize("undo", [withdraw, lambda reading: correct(reading, level_m=Decimal("1.1"))])
def test_taking_back_a_fast_reading_leaves_a_warning(world, undo):
    made = world.story()
    (fast,) = world.readings(made.pour, {45: "1.7"})
    assert unmet(made.wall) == {"rise": "fail"}
    last = undo(fast)
    assert unmet(made.wall) == {}
    assert (last,) in [line.records for line in report_of(made.wall).warnings]


def test_a_low_plan_proves_nothing_for_a_high_pour(world):
    """Planned within the free height, it was given the standard's highest rate of 7 m/h."""
    wall = world.wall(height_m=Decimal("1.5"))
    world.readings(world.pour(wall), {0: "0", 13: "1.5", 26: "3"}, confirmed=True)
    assert verdict(wall, "rise") == "open"


@pytest.mark.parametrize(("pause", "expected"), [(300, {}), (301, {"rise": "open"})])
def test_a_fibre_wall_is_poured_in_one_go(world, pause, expected):
    made = world.story(without=["readings"])
    world.readings(made.pour, {0: "0", 50: "1.25", 50 + pause: "1.25", 100 + pause: "2.5", 900: "2.5"})
    assert unmet(made.wall) == expected


@pytest.mark.parametrize(
    ("seen", "expected"),
    [
        ({"temperature_c": 5}, "pass"),
        ({"temperature_c": 30}, "pass"),
        ({"temperature_c": Decimal("4.9")}, "fail"),
        ({"temperature_c": Decimal("30.1")}, "fail"),
        ({"temperature_c": 0}, "fail"),
        ({"consistency_look": "bad"}, "fail"),
        ({"fibres_look": "bad"}, "fail"),
        ({"consistency_look": ""}, "open"),
        ({"fibres_look": ""}, "open"),
        ({"consistency_look": "", "flow_mm": 450}, "pass"),
        ({"flow_mm": 560}, "fail"),
    ],
)
def test_what_the_site_saw(world, seen, expected):
    made = world.story(without=["readings", "receipt", "washout", "series"])
    world.receipt(made.pour, made.delivery, **seen)
    assert verdict(made.wall, "deliveries") == expected


@pytest.mark.parametrize(("minutes", "warned"), [(60, False), (61, True)])
def test_a_discharge_past_90_minutes_is_a_warning(world, minutes, warned):
    made = world.story(without=["receipt"])
    world.receipt(made.pour, made.delivery, discharged_at=at(minutes))
    assert (unmet(made.wall), "in the truck" in warnings_of(made.wall)) == ({}, warned)


@pytest.mark.parametrize(("volume", "expected"), [("4", "pass"), ("3.99", "open")])
def test_the_tickets_must_hold_four_fifths_of_the_wall(world, volume, expected):
    wall = world.wall()
    world.receipt(world.pour(wall), world.delivery(world.mix(), volume_m3=Decimal(volume)))
    assert verdict(wall, "deliveries") == expected


def test_one_truck_cannot_fill_a_wall_in_each_of_two_pours(world):
    made, other = world.story(), world.wall()
    pour = world.pour(other)
    world.receipt(pour, made.delivery)
    assert verdict(made.wall, "deliveries") == verdict(other, "deliveries") == "open"
    world.receipt(pour, world.delivery(made.mix))
    assert verdict(made.wall, "deliveries") == verdict(other, "deliveries") == "pass"


def test_a_surplus_in_one_wall_does_not_fill_the_others(world):
    walls, mix = [world.wall() for _ in range(3)], world.mix()
    pour = world.pour(*walls)
    world.receipt(pour, world.delivery(mix), walls=walls[:2])
    world.receipt(pour, world.delivery(mix, volume_m3=10), walls=walls[2:])
    assert [verdict(wall, "deliveries") for wall in walls] == ["open", "open", "pass"]


@pytest.mark.parametrize(("minutes", "expected"), [(-721, "open"), (-720, "pass"), (125, "pass"), (126, "open")])
def test_a_truck_from_another_time_is_not_this_walls_concrete(world, minutes, expected):
    wall = world.wall()
    pour = world.pour(wall)
    world.readings(pour)
    world.receipt(pour, world.delivery(world.mix(), loaded_at=at(minutes)))
    assert verdict(wall, "deliveries") == expected


def test_a_rejected_truck_counts_for_nothing_but_shows_where_it_went_next(world):
    made, other = world.story(), world.wall()
    bad = world.delivery(world.mix(concrete_class="C20/25"))
    world.receipt(made.pour, bad, accepted=False, walls=[], fibres_look="bad", note="Fibre balls")
    world.receipt(world.pour(other), bad)
    assert unmet(made.wall) == {}
    assert "Another pour rejected it." in warnings_of(other)


def test_a_later_reading_of_a_full_wall_admits_no_later_truck(world):
    wall = world.wall()
    pour = world.pour(wall)
    world.readings(pour, {**STEADY, 600: "2.5"})
    world.receipt(pour, world.delivery(world.mix(), loaded_at=at(400)))
    assert verdict(wall, "deliveries") == "open"


def test_water_stays_in_a_truck_that_goes_on_to_another_pour(world):
    walls, truck = [world.wall() for _ in range(3)], world.delivery(world.mix(), volume_m3=15)
    world.receipt(world.pour(walls[0]), truck, arrived_at=at(0))
    watered = world.receipt(world.pour(walls[1]), truck, arrived_at=at(20), water_added_l=80)
    world.receipt(world.pour(walls[2]), truck, arrived_at=at(40))
    assert [verdict(wall, "deliveries") for wall in walls] == ["pass", "fail", "fail"]
    assert "water were added" in warnings_of(walls[0])
    withdraw(watered)
    assert "withdrawn" in warnings_of(walls[2])


@pytest.mark.parametrize(("left_over", "verdict"), [("1.5", "pass"), ("1.51", "open")])
def test_what_was_left_over_fills_no_wall(world, left_over, verdict):
    """The wall takes 5 m³, so 4 of the truck's 5.5 must have gone in."""
    story = world.story()
    record = pouring.pour_record(world, story.pour, left_over_m3=Decimal(left_over))
    assert report_of(story.wall).verdict == verdict
    withdraw(record)
    assert (report_of(story.wall).verdict, "withdrawn" in warnings_of(story.wall)) == ("pass", True)
