from datetime import timedelta
from decimal import Decimal

import pytest

from apps.designs.services import record_approval, review_calculation
from tests.outcomes import report_of, unmet, warnings_of
from tests.revising import correct, withdraw
from tests.world import DAY, FIBRE_WALL

PLAIN = {"fibre_shape": "", "fibre_content_kg_per_m3": None}


def test_a_failing_calculation_fails_its_wall_beside_a_passing_one(world):
    made = world.story()
    failing = world.calculation(made.wall, inputs=FIBRE_WALL | {"max_design_axial_load_kn_per_m": 5000})
    assert unmet(made.wall)["calculation"] == "fail"
    last = correct(failing, walls=[world.wall()])
    assert unmet(made.wall) == {}
    assert (last,) in [line.records for line in report_of(made.wall).warnings]


@pytest.mark.parametrize(
    ("mix", "expected"),
    [
        ({}, None),
        ({"concrete_class": "C25/30"}, "fail"),
        ({"consistency": "F4"}, None),
        ({"consistency": "F5"}, "fail"),
        ({"consistency": "F2"}, "fail"),
        ({"max_grain_mm": 17}, "fail"),
        ({"fibre_content_kg_per_m3": Decimal("29.9")}, "fail"),
        ({"fibre_content_kg_per_m3": 400}, "fail"),
        (PLAIN, "fail"),
    ],
)
def test_the_mix_against_a_calculation_made_elsewhere(world, cast, mix, expected):
    """It names no softest consistency. F4 is the approval's own limit."""
    wall = world.wall()
    asked = {"concrete_class": "C30/37", "stiffest_consistency": "F3", "max_grain_mm": 16, "f_eq_ctk_2_mpa": 0}
    pdf = world.file(cast.engineer)
    world.calculation(wall, kind="external", inputs=None, document=pdf, fibre_content_kg_per_m3=30, **asked)
    world.receipt(world.pour(wall), world.delivery(world.mix(**mix)))
    assert unmet(wall).get("concrete") == expected


def test_a_reinforced_wall_needs_no_fibre_tests(world, cast):
    wall = world.wall(system="reinforced")
    world.calculation(wall, kind="external", inputs=None, document=world.file(cast.engineer), concrete_class="C30/37")
    pour = world.pour(wall)
    world.readings(pour)
    world.receipt(pour, world.delivery(world.mix(**PLAIN)), fibres_look="")
    assert (unmet(wall), "fibre" in warnings_of(wall)) == ({}, False)


def test_an_objection_stands_until_a_second_person_lifts_it(world, cast):
    made = world.story()
    review_calculation(calculation=made.calculation, outcome="objected", remarks="Groundwater?", by=cast.checker)
    assert unmet(made.wall) == {"calculation": "open"}
    signed_again = correct(made.calculation)
    assert unmet(made.wall) == {"calculation": "open"}
    review_calculation(calculation=signed_again, outcome="agreed", by=cast.checker)
    assert unmet(made.wall) == {}
    correct(signed_again)
    assert unmet(made.wall) == {}


def test_a_withdrawn_objection_is_a_warning(world, cast):
    made = world.story()
    last = withdraw(review_calculation(calculation=made.calculation, outcome="objected", remarks="No", by=cast.checker))
    assert unmet(made.wall) == {}
    assert (last,) in [line.records for line in report_of(made.wall).warnings]


def test_a_check_does_not_carry_over_to_the_next_revision(world, cast):
    wall = world.wall()
    calculation = world.calculation(wall)
    review = review_calculation(calculation=calculation, outcome="agreed", by=cast.checker)
    assert report_of(wall).checks[0].lines[-1].records == (review,)
    new = correct(calculation)
    assert [line.records for line in report_of(wall).checks[0].lines] == [(new,)]


def test_work_outside_every_approval_is_a_warning(world, cast):
    def approve(family, first, last):
        days = {"valid_from": DAY + timedelta(days=first), "valid_until": DAY + timedelta(days=last)}
        return record_approval(family=family, number="A", document=world.file(cast.engineer), by=cast.engineer, **days)

    wall = world.story().wall
    for beside in (("Z-71.2-34", -9, -1), ("Z-71.2-34", 1, 9), ("isorast", 0, 0)):
        approve(*beside)
    assert (unmet(wall), "No valid approval" in warnings_of(wall)) == ({}, True)
    approval = approve("Z-71.2-34", 0, 0)
    assert "No valid approval" not in warnings_of(wall)
    withdraw(approval)
    assert "No valid approval" in warnings_of(wall)
