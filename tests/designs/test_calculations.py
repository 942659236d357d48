from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from apps.core.errors import Conflict
from apps.designs import services
from apps.designs.approvals import validity_warning
from apps.designs.fit import is_outdated
from apps.designs.selectors import requirements_by_wall
from apps.engineering.catalogue import calculator
from tests.outcomes import refused, unmet
from tests.revising import correct, resize, withdraw
from tests.world import FIBRE_WALL

ICF = {"system": "icf", "height_m": Decimal("2.7"), "length_m": 10, "thickness_m": Decimal("0.14")}


def test_one_calculation_serves_walls_that_need_no_more(world):
    walls = [world.wall(), world.wall(length_m=12)]
    world.calculation(*walls)
    assert [one.f_eq_ctk_2_mpa for one in requirements_by_wall(walls).values()] == [Decimal("0.49")] * 2


@pytest.mark.parametrize(
    ("wall", "field"),
    [
        ({"height_m": Decimal("2.501")}, "inputs.clear_height_m"),
        ({"thickness_m": Decimal("0.24")}, "inputs.thickness_m"),
        ({"openings_m2": 1}, "inputs.openings"),
        ({"system": "icf"}, "walls"),
    ],
)
def test_a_calculation_is_refused_for_a_wall_that_it_does_not_describe(world, wall, field):
    with refused(field):
        world.calculation(world.wall(), world.wall(**wall))


def test_a_short_two_way_wall_does_not_prove_a_long_one(world):
    inputs = FIBRE_WALL | {"spanning": "two-way", "edges_held": "four", "length_m": 3}
    short = world.wall(length_m=3)
    world.calculation(short, inputs=inputs)
    with refused("walls"):
        world.calculation(short, world.wall(length_m=5), inputs=inputs)


def test_blocks_have_one_core_thickness(world):
    with refused("walls"):
        world.calculation(
            world.wall(**ICF | {"thickness_m": 1}), kind="icf-wall", inputs=calculator("icf-wall").example
        )


def test_a_lintel_is_as_thick_as_its_wall_and_does_not_prove_it(world):
    wall, example = world.wall(), calculator("fibre-lintel").example
    with refused("inputs.thickness_m"):
        world.calculation(wall, kind="fibre-lintel", inputs=example | {"thickness_m": 0.3})
    world.calculation(wall, kind="fibre-lintel", inputs=example | {"thickness_m": 0.25})
    assert unmet(wall)["calculation"] == "open"


def test_the_strictest_of_several_calculations_counts(world, cast):
    wall, asked = world.wall(), {"concrete_class": "C35/45", "f_eq_ctk_2_mpa": Decimal("0.3"), "max_grain_mm": 8}
    world.calculation(wall)
    world.calculation(wall, kind="external", inputs=None, document=world.file(cast.engineer), **asked)
    found = requirements_by_wall([wall])[wall.pk]
    assert (found.concrete_class, found.f_eq_ctk_2_mpa, found.max_grain_mm) == ("C35/45", Decimal("0.49"), 8)


def test_a_calculation_made_elsewhere_needs_its_pdf_and_requirement(world, cast):
    wall = world.wall()
    whole = {"document": world.file(cast.engineer), "concrete_class": "C25/30", "f_eq_ctk_2_mpa": 0, "inputs": None}
    for field, bad in [
        ("document", None),
        ("document", world.file(cast.engineer, b"Not a PDF")),
        ("document", world.file(cast.plant)),
        ("concrete_class", ""),
        ("f_eq_ctk_2_mpa", None),
        ("inputs", FIBRE_WALL),
    ]:
        with refused(field):
            world.calculation(wall, kind="external", **whole | {field: bad})
    with refused("f_eq_ctk_2_mpa"):
        world.calculation(wall, f_eq_ctk_2_mpa=0)


def test_a_draft_for_a_wall_that_changed_cannot_be_signed(world, cast):
    wall = world.wall()
    draft = world.calculation(wall, signed=False)
    resize(wall, cast.engineer, length_m=9)
    with pytest.raises(Conflict):
        services.sign_calculation(draft, by=cast.engineer, version=1)
    with pytest.raises(Conflict):
        services.change_wall(wall=wall, version=1, by=cast.engineer, length_m=10)


@pytest.mark.parametrize(("more_fill_m", "outdated"), [(-0.2, False), (0, False), (0.1, True)])
@pytest.mark.parametrize("kind", ["fibre-wall", "icf-wall"])
def test_a_corrected_formula_that_asks_more_strength_or_steel(world, kind, more_fill_m, outdated):
    """An older rule version is played by the result for another fill height."""
    example = calculator(kind).example
    draft = world.calculation(world.wall(**ICF if kind == "icf-wall" else {}), kind=kind, inputs=example, signed=False)
    older = calculator(kind).run(example | {"fill_height_m": example["fill_height_m"] - more_fill_m})
    draft.report = replace(older, rule_version=0)
    assert is_outdated(draft) is outdated


def test_a_check_needs_a_second_person_and_stays_theirs(world, cast):
    draft = world.calculation(world.wall(), signed=False)
    with refused("calculation"):
        services.review_calculation(calculation=draft, outcome="agreed", by=cast.checker)
    shared = services.sign_calculation(draft, by=cast.checker, version=1)
    for author in (cast.engineer, cast.checker):
        with refused("__all__"):
            services.review_calculation(calculation=shared, outcome="agreed", by=author)
    own = correct(shared)
    with refused("remarks"):
        services.review_calculation(calculation=own, outcome="objected", by=cast.checker)
    objection = services.review_calculation(calculation=own, outcome="objected", remarks="No", by=cast.checker)
    for change in (correct, withdraw):
        with refused("__all__"):
            change(objection, by=cast.engineer)


@pytest.mark.parametrize(("family", "last"), [("Z-71.2-34", date(2011, 7, 31)), ("isorast", date(2009, 7, 29))])
def test_a_source_approval_covers_its_last_day(family, last):
    assert validity_warning(family, last, []) == ""
    assert "No valid approval" in validity_warning(family, last + date.resolution, [])
