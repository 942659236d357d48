"""Through the services and the ledger's real bytes. tests/rulebooks and tests/judge hold the rules' finer points."""

from datetime import timedelta
from decimal import Decimal

import pytest

from apps.cases.kinds import KINDS, WITHOUT_BEARING
from apps.designs.services import review_calculation, sign_calculation
from apps.engineering.catalogue import calculator
from apps.example.files import beam_file
from apps.ledger.models import record_models
from apps.plant.services import record_batch
from apps.verdicts.staleness import WATCHED_KINDS
from tests import pouring
from tests.cast import person
from tests.outcomes import awaited, codes_of, confirm_all, refused, report_of, unmet, warnings_of
from tests.revising import correct, resize, withdraw
from tests.world import DAY, FIBRE_WALL, STRONG, WEAK, at

BLOCKS = {"formwork": "eps", "consistency": "F5", "permitted_pressure_kn_per_m2": None}
WINDOW = {"start_m": 3, "width_m": 0.5, "height_m": 0.5, "depth_above_m": 0.6}


def test_each_kind_of_record_declares_its_bearing():
    """Give a new kind a class in apps/cases/kinds, or the reason why no wall can depend on it."""
    assert sorted(model._meta.label_lower for model in record_models()) == sorted([*KINDS, *WITHOUT_BEARING])
    assert KINDS.keys() == WATCHED_KINDS


def test_weak_site_cubes_outlast_the_plants_correction_of_the_test_age(world, cast):
    made = world.story(without=["series", "cubes"])
    world.series(made.mix, tested_on=DAY + timedelta(days=56))
    world.cubes(made.delivery, tested_on=DAY + timedelta(days=56))
    world.cubes(made.delivery, (20, 21, 22), on_site=True)
    assert unmet(made.wall) == {"cubes": "fail"}
    later = correct(made.mix, test_age_days=56)
    assert (unmet(made.wall), awaited(made.wall)) == ({"cubes": "open"}, [later])
    with refused("walls"):
        pouring.declaration(world, made.wall)
    confirm_all(made.wall, cast.site)
    assert unmet(made.wall) == {}


FAILED = {
    "washouts": (
        lambda world, made: world.washout(made.delivery, (400, 400, 400)),
        {"samples": [{"volume_l": 15, "fibre_mass_g": 450}] * 3},
    ),
    "beam_series": (
        lambda world, made: world.series(made.mix, WEAK),
        {"beams": [{"f_eq_2_mpa": one} for one in STRONG]},
    ),
    "cubes": (lambda world, made: world.cubes(made.delivery, (20, 21, 22)), {"cubes": [{"strength_mpa": 45}] * 3}),
}


@pytest.mark.parametrize("retyped", [False, True])
@pytest.mark.parametrize("check", FAILED)
def test_a_failed_test_that_is_withdrawn_or_retyped_waits_for_a_colleague(world, cast, check, retyped):
    made, colleague = world.story(), person("colleague", (cast.producer, ["plant"]))
    enter, right = FAILED[check]
    test = enter(world, made)
    assert unmet(made.wall) == {check: "fail"}
    change = correct(test, **right) if retyped else withdraw(test)
    assert (unmet(made.wall), awaited(made.wall)) == ({check: "open"}, [change])
    confirm_all(made.wall, colleague)
    assert unmet(made.wall) == {}


@pytest.mark.parametrize(
    ("check", "failure"),
    [
        ("washouts", lambda world, ticket: world.washout(ticket, (200, 210, 205))),
        ("consistency", lambda world, ticket: world.consistency(ticket, look="bad")),
        ("production", lambda world, ticket: record_batch(delivery=ticket, fibres_kg=160, by=world.cast.plant)),
    ],
)
def test_a_ticket_that_is_issued_again_as_3a_keeps_its_failure(world, check, failure):
    made = world.story(without=["receipt", "washout", "cubes"])
    failure(world, old := world.delivery(made.mix, ticket="3"))
    withdrawal = withdraw(old)
    again = world.delivery(made.mix, ticket="3a")
    for step in (world.washout, world.cubes, lambda ticket: world.receipt(made.pour, ticket)):
        step(again)
    assert (unmet(made.wall), awaited(made.wall)) == ({check: "open"}, [withdrawal])


def test_a_pour_at_seven_and_a_half_metres_an_hour_outlasts_a_corrected_pressure(world):
    made = world.story(without=["readings"])
    world.readings(made.pour, {0: "0", 10: "1.25", 20: "2.5"})
    world.curing(made.pour)
    assert unmet(made.wall) == {"rise": "fail"}
    correct(made.pour, permitted_pressure_kn_per_m2=100)
    assert (unmet(made.wall), codes_of(made.wall)) == ({"rise": "open"}, {"vanished"})


def test_a_withdrawn_ticket_cannot_quietly_move_a_weak_series_away(world):
    mix = world.proven_mix()
    first, *_others = [world.delivery(mix, loaded_at=at(days=number - 7)) for number in range(7)]
    wall, delivery = world.wall(), world.delivery(mix)
    world.calculation(wall)
    world.receipt(world.pour(wall), delivery)
    world.series(mix, WEAK, cast_on=DAY - timedelta(days=1))
    world.series(mix)
    assert unmet(wall)["beam_series"] == "fail"
    withdrawal = withdraw(first)
    assert (unmet(wall)["beam_series"], awaited(wall)) == ("open", [withdrawal])


def test_a_resized_wall_does_not_shake_off_its_failed_calculation(world, cast):
    wall = world.wall(thickness_m=Decimal("0.25"))
    world.receipt(world.pour(wall), world.delivery(world.mix()))
    failing = world.calculation(wall, inputs=FIBRE_WALL | {"max_design_axial_load_kn_per_m": 5000})
    resize(wall, cast.engineer, thickness_m=Decimal("0.3"))
    (change,) = awaited(wall)
    assert (change.thickness_m, change.supersedes.thickness_m, failing.verdict) == (
        Decimal("0.3"),
        Decimal("0.25"),
        "fail",
    )


@pytest.mark.parametrize(
    ("step", "check"),
    [("curing", "curing"), ("initial_test", "production"), ("certificate", "production"), ("cubes", "cubes")],
)
def test_silence_is_no_pass(world, step, check):
    assert unmet(world.story(without=[step]).wall) == {check: "open"}


def test_cubes_tested_at_50_days_or_all_from_one_of_many_trucks_prove_no_class(world):
    made = world.story(without=["cubes"])
    world.cubes(made.delivery, tested_on=DAY + timedelta(days=50))
    assert codes_of(made.wall) == {"no-cubes"}
    trucks = [world.delivery(made.mix) for _ in range(2)]
    for truck in trucks:
        world.receipt(made.pour, truck)
        world.washout(truck)
    world.cubes(made.delivery)
    assert codes_of(made.wall) == {"no-cubes"}
    for truck in trucks:
        world.cubes(truck, [45])
    assert codes_of(made.wall) == set()


def test_frost_in_the_first_nights_and_stripping_after_four_hours_fail(world):
    made = world.story(without=["curing"])
    pouring.curing(world, made.pour, cement_class="N", stripping_strength_mpa=15)
    pouring.observation(world, made.pour, at=at(360), stripped=True, measure="film")
    for night in range(3):
        pouring.observation(world, made.pour, at=at(20 * 60, days=night), concrete_c=-3)
    failed = {line.code for line in report_of(made.wall).lines() if line.verdict == "fail"}
    assert failed == {"frozen", "stripped-early"}


def test_a_revision_after_the_pour_cannot_ask_for_more_steel(world):
    inputs = {**calculator("icf-wall").example, "openings": []}
    wall = world.wall(system="icf", height_m=Decimal("2.7"), length_m=10, thickness_m=Decimal("0.14"))
    built_to = world.calculation(wall, kind="icf-wall", inputs=inputs)
    world.readings(world.pour(wall, **BLOCKS), {0: "0", 90: "1", 180: "2", 250: "2.7"})
    assert "calculation" not in unmet(wall)
    correct(built_to, inputs=inputs | {"surcharge_kn_per_m2": 25})
    assert unmet(wall)["calculation"] == "fail"


def test_a_calculation_is_refused_for_a_wall_that_it_does_not_check(world):
    with refused("inputs.openings"):
        world.calculation(world.wall(openings_m2=6), inputs=FIBRE_WALL | {"openings": [WINDOW]})
    basin = calculator("basin").example | {"length_m": 5, "width_m": 2}
    basin = {name: value for name, value in basin.items() if name not in ("hoppers", "chamber")}
    wall = world.wall(system="reinforced", height_m=3, length_m=60, thickness_m=Decimal("0.4"))
    with refused("walls"):
        world.calculation(wall, kind="basin", inputs=basin)


def test_an_objection_is_not_shaken_off_by_entering_the_calculation_anew(world, cast):
    made = world.story()
    review_calculation(calculation=made.calculation, outcome="objected", remarks="Groundwater?", by=cast.checker)
    withdraw(made.calculation)
    anew = world.calculation(made.wall)
    assert codes_of(made.wall) == {"objected-earlier"}
    review_calculation(calculation=anew, outcome="agreed", by=cast.checker)
    assert unmet(made.wall) == {}


def test_one_who_edited_a_draft_cannot_sign_its_second_check(world, cast):
    edited = correct(world.calculation(world.wall(), signed=False), signed=False, by=cast.checker, title="Edited")
    signed = sign_calculation(edited, by=cast.engineer, version=edited.version)
    with refused("__all__"):
        review_calculation(calculation=signed, outcome="agreed", by=cast.checker)


def test_a_wall_within_the_free_height_passes_however_long_its_lift_took(world):
    wall = world.wall(height_m=Decimal("1.5"))
    world.readings(world.pour(wall), {0: "0", 35: "1.5"})
    assert "rise" not in unmet(wall)


def test_a_forgotten_start_does_not_silence_too_fast(world):
    wall = world.wall(system="icf", height_m=Decimal("2.1"), thickness_m=Decimal("0.14"))
    world.readings(world.pour(wall, **BLOCKS), {0: "1", 10: "2.1"})
    assert unmet(wall)["rise"] == "fail"


# 2.31 m at 0.77 m/h take 180 min. A levelling course permits only 0.36 m/h.
@pytest.mark.parametrize(
    ("last", "levelling", "expected"), [(180, False, None), (179, False, "fail"), (180, True, "fail")]
)
def test_eps_blocks(world, last, levelling, expected):
    wall = world.wall(system="icf", height_m=Decimal("2.31"), thickness_m=Decimal("0.14"))
    world.readings(
        world.pour(wall, levelling_course=levelling, **BLOCKS), {0: "0", 60: "0.77", 120: "1.54", last: "2.31"}
    )
    assert unmet(wall).get("rise") == expected


def test_normal_work_raises_no_warning(world):
    made = world.story()
    before = warnings_of(made.wall)
    correct(made.receipt, discharge_started_at=at(0), discharged_at=at(30))
    correct(made.delivery, vehicle="Truck 2")
    assert (unmet(made.wall), warnings_of(made.wall)) == ({}, before)
    assert [line.code for line in report_of(made.wall).warnings] == ["no-release", "no-approval"]


def test_machine_files_used_twice_are_a_warning_on_the_wall(world, cast):
    files = [world.file(cast.plant, beam_file(crack_kn=27, residual_kn=kn)) for kn in (20, 21, 22)]
    beams, made = [{"file": str(file.pk)} for file in files], world.story(without=["series"])
    world.series(world.mix(), beams=beams)
    world.series(made.mix, beams=beams)
    assert (unmet(made.wall), "also in another series" in warnings_of(made.wall)) == ({}, True)


def test_a_changed_recipe_leaves_a_finished_wall_as_it_was(world):
    made = world.story()
    world.works.changed(made.mix, concrete_class="C35/45", fibre_content_kg_per_m3=40)
    assert unmet(made.wall) == {}
