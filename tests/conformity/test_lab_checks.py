from datetime import timedelta
from decimal import Decimal

import pytest

from apps.conformity.tracing import series_standings
from apps.example.files import beam_file
from tests.cast import fresh
from tests.outcomes import report_of, unmet, warnings_of
from tests.revising import correct, withdraw
from tests.world import DAY, STRONG, WEAK, at


def day(number):
    return DAY + timedelta(days=number)


def poured(world, mix, days=0, needs="0.49", **asked):
    """A wall that lacks only its beam series."""
    wall, delivery = world.wall(), world.delivery(mix, loaded_at=at(-30, days))
    asked |= {"concrete_class": "C30/37", "f_eq_ctk_2_mpa": Decimal(needs)}
    world.calculation(wall, kind="external", inputs=None, document=world.file(world.cast.engineer), **asked)
    pour = world.pour(wall, planned_at=at(0, days))
    world.readings(pour)
    world.receipt(pour, delivery)
    world.washout(delivery)
    return wall


def produce(world, mix, days):
    """Deliveries with their cubes."""
    deliveries = [world.delivery(mix, loaded_at=at(-60, number)) for number in days]
    for delivery in deliveries:
        world.cubes(delivery)
    return deliveries


def test_a_weak_series_fails_the_walls_of_its_period_that_need_more(world, cast):
    mix = world.mix()
    produce(world, mix, range(1, 5))
    first, modest, sixth = poured(world, mix), poured(world, mix, 2, needs="0.15"), poured(world, mix, 5)
    seventh, other_mix = poured(world, mix, 6), world.story().wall
    world.series(mix, cast_on=day(6))
    weak = world.series(mix, WEAK, cast_on=day(3))
    world.series(mix, cast_on=day(4))

    assert unmet(first) == unmet(sixth) == {"beam_series": "fail"}
    assert unmet(modest) == unmet(seventh) == unmet(other_mix) == {}
    assert "too weak" not in warnings_of(seventh)
    (standing,) = series_standings([weak], fresh(cast.plant))
    assert (set(standing.walls), standing.result.verdict) == ({first, modest, sixth}, "fail")


def test_a_wall_from_two_periods_needs_a_series_in_each(world):
    made = world.story()
    world.receipt(made.pour, other := world.delivery(world.mix()))
    world.washout(other)
    assert unmet(made.wall) == {"beam_series": "open"}


def test_the_required_strength_is_compared_unrounded(world):
    """Anlage 7 for 3, 3, 3: s = 0.5, t = 1.89, f_m = 2.45440, s_m = 0.59093, 0.37 · (f_m - 1.645 s_m) = 0.54846."""
    mix = world.mix()
    world.series(mix, (3, 3, 3))
    assert unmet(poured(world, mix, needs="0.5484")) == {}
    assert unmet(poured(world, mix, needs="0.5485")) == {"beam_series": "fail"}


@pytest.mark.parametrize(
    ("details", "expected", "warning"),
    [
        ({"tested_on": day(27)}, "open", ""),
        ({"tested_on": day(36)}, None, "Tested at 36 days"),
        ({"beams": [{"f_eq_2_mpa": 5}] * 2}, "open", ""),
        ({"beams": [{"f_eq_2_mpa": 5, "excluded_because": "Dropped"}] * 3}, "open", "left out"),
        ({"beams": [*[{"f_eq_2_mpa": 5}] * 3, {"f_eq_2_mpa": 1, "excluded_because": "Dropped"}]}, None, "4 is left"),
        ({"beams": [*[{"f_eq_2_mpa": 5}] * 3, {"f_eq_2_mpa": 0, "excluded_because": " "}]}, "fail", ""),
    ],
)
def test_what_a_series_needs(world, details, expected, warning):
    made = world.story(without=["series"])
    world.series(made.mix, **details)
    assert unmet(made.wall).get("beam_series") == expected
    assert warning in warnings_of(made.wall)


@pytest.mark.parametrize(
    ("undo", "warning"),
    [
        (withdraw, "Its verdict was: Fail"),
        (lambda series: correct(series, cast_on=day(-1)), "Its verdict was: Fail"),
        (lambda series: correct(series, beams=[{"f_eq_2_mpa": one} for one in STRONG]), "revision 1 failed"),
        (lambda series: withdraw(correct(series, beams=[{"f_eq_2_mpa": 5}] * 3)), "revision 1 failed"),
    ],
)
def test_taking_back_a_weak_series_shows_that_it_failed_this_wall(world, undo, warning):
    made = world.story()
    weak = world.series(made.mix, WEAK)
    assert weak.verdict == "fail"
    undo(weak)
    assert unmet(made.wall) == {}
    assert warning in warnings_of(made.wall)


def test_a_weak_series_outside_every_period_is_a_warning(world):
    made = world.story()
    world.series(made.mix, WEAK, cast_on=day(-1))
    assert unmet(made.wall) == {}
    assert "too weak" in warnings_of(made.wall)


def test_a_withdrawn_ticket_cannot_quietly_move_a_weak_series_away(world):
    mix = world.mix()
    first, *_others = produce(world, mix, range(7))
    wall = poured(world, mix, 7)
    world.series(mix, WEAK, cast_on=day(6))
    world.series(mix, cast_on=day(7))
    assert unmet(wall) == {"beam_series": "fail"}
    withdraw(first)
    assert unmet(wall) == {}
    assert "too weak" in warnings_of(wall)


def test_on_a_day_of_two_periods_the_sampled_ticket_decides(world):
    mix = world.mix()
    large = [world.delivery(mix, loaded_at=at(-90), volume_m3=100) for _ in range(5)]
    wall, late = poured(world, mix), world.delivery(mix)
    world.series(mix, delivery=large[0])
    assert unmet(wall) == {"beam_series": "open"}
    world.series(mix, delivery=late)
    unnamed = world.series(mix, WEAK)
    assert (unmet(wall), "too weak" in warnings_of(wall)) == ({}, True)
    correct(unnamed, delivery=late)
    assert unmet(wall) == {"beam_series": "fail"}


def test_a_series_follows_the_ticket_that_it_was_sampled_from(world):
    made = world.story()
    (sampled,) = produce(world, made.mix, [-1])
    world.series(made.mix, WEAK, cast_on=day(-1), delivery=sampled)
    correct(sampled, loaded_at=at(-60))
    assert unmet(made.wall) == {"beam_series": "fail"}


def test_beams_from_a_truck_of_another_mix_prove_nothing(world):
    made = world.story(without=["series"])
    sampled = world.delivery(made.mix)
    world.series(made.mix, delivery=sampled)
    correct(sampled, mix=world.mix())
    assert unmet(made.wall) == {"beam_series": "open"}


def test_machine_files_used_twice_are_a_warning_on_the_wall(world, cast):
    files = [world.file(cast.plant, beam_file(crack_kn=27, residual_kn=kn)) for kn in (20, 21, 22)]
    beams, made = [{"file": str(file.pk)} for file in files], world.story(without=["series"])
    world.series(world.mix(), beams=beams)
    world.series(made.mix, beams=beams)
    assert "also in another series" in warnings_of(made.wall)


# 30 kg/m³ in 15 l are 450 g: each within 382.5 to 517.5 g, the three together within 1282.5 to 1417.5 g.
@pytest.mark.parametrize(
    ("masses", "expected"),
    [
        (("382.5", 450, "517.5"), None),
        (("382.4", 450, 500), "fail"),
        (("427.5",) * 3, None),
        (("427.4", "427.5", "427.5"), "fail"),
        ((450, 450), "open"),
    ],
)
def test_washout(world, masses, expected):
    made = world.story(without=["calculation", "readings", "washout", "series"])
    world.washout(made.delivery, masses)
    assert unmet(made.wall).get("washouts") == expected


def test_a_good_repeat_does_not_undo_a_failed_washout(world):
    made = world.story(without=["washout"])
    failed = world.washout(made.delivery, (400, 400, 400))
    world.washout(made.delivery)
    assert unmet(made.wall) == {"washouts": "fail"}
    withdraw(failed)
    assert (unmet(made.wall), "Its verdict was: Fail" in warnings_of(made.wall)) == ({}, True)


def test_every_truck_needs_its_own_washout(world):
    made = world.story()
    world.receipt(made.pour, world.delivery(made.mix))
    assert unmet(made.wall) == {"washouts": "open"}


def test_a_washout_must_find_the_content_that_the_design_asks(world):
    """It finds 1354 g in 45 l, or 30.09 kg/m³: within 5 % of a target of 31, but below it."""
    wall = poured(world, world.mix(fibre_content_kg_per_m3=31), fibre_content_kg_per_m3=31)
    assert unmet(wall)["washouts"] == "fail"


@pytest.mark.parametrize("check", ["beam_series", "cubes"])
def test_a_ticket_corrected_to_another_mix_does_not_shake_off_its_weak_samples(world, check):
    made, right = world.story(), world.mix()
    if check == "cubes":
        weak = world.cubes(made.delivery, (30, 31, 32))
    else:
        weak = world.series(made.mix, WEAK, delivery=made.delivery)
    world.series(right)
    correct(made.delivery, mix=right)
    assert unmet(made.wall) == {check: "open"}
    last = withdraw(weak)
    assert unmet(made.wall) == {}
    assert (last,) in [line.records for line in report_of(made.wall).warnings]
