"""Absent duties of the plant warn; breaches on record fail the wall."""

from datetime import timedelta
from decimal import Decimal

import pytest

from tests.outcomes import report_of, unmet, warnings_of
from tests.plant_works import PlantWorks
from tests.revising import correct, withdraw


@pytest.fixture
def works(world):
    return PlantWorks(world)


def test_absent_papers_warn_and_leave_the_wall_passing(world):
    wall = world.story().wall
    assert unmet(wall) == {}
    for words in ("no initial test", "No certificate", "batch weights are not recorded"):
        assert words in warnings_of(wall)


def test_complete_papers_pass_and_are_part_of_the_evidence(works, world):
    made, wall = works.complete(), world.wall()
    world.receipt(world.pour(wall), made.delivery)
    report = report_of(wall)
    assert [check.verdict for check in report.checks if check.name == "production"] == ["pass"]
    assert {made.confirmation, made.batch, made.certificate, made.lot} <= set(report.evidence.records())


def test_light_fibres_fail_the_wall_for_its_contractor_too(works, world, browser_of):
    story = world.story()
    works.batch(story.delivery, Decimal("158.4"))
    assert unmet(story.wall) == {"production": "fail"}
    assert "4.0\N{NO-BREAK SPACE}% off" in browser_of(world.cast.site).get(story.wall.get_absolute_url()).text


def test_a_fibre_outside_tabelle_1_fails_the_wall(works, world):
    story = world.story()
    correct(story.mix, fibre=works.fibre(length_mm=29))
    assert unmet(story.wall) == {"production": "fail"}


def test_a_refused_initial_test_fails_the_wall(works, world):
    story = world.story()
    works.composition(story.mix)
    works.confirmation(works.initial_test(story.mix), decision="refused", remarks="Wrong beams")
    assert unmet(story.wall) == {"production": "fail"}


def test_a_changed_recipe_leaves_a_finished_wall_as_it_was(works, world):
    story = world.story()
    world.cubes(story.delivery, (41, 41, 41))
    works.changed(story.mix, concrete_class="C35/45", fibre_content_kg_per_m3=40)
    assert unmet(story.wall) == {}


@pytest.mark.parametrize("undone", ["weak test", "refused test", "refusal"])
def test_taking_back_a_failed_initial_test_leaves_a_warning(works, world, undone):
    story = world.story()
    works.composition(story.mix)
    test = works.initial_test(story.mix, cube_strength_mpa=30 if undone == "weak test" else 45)
    refusal = undone != "weak test" and works.confirmation(test, decision="refused", remarks="Wrong beams")
    withdraw(refusal if undone == "refusal" else test)
    works.confirmation(works.initial_test(story.mix, number="IT-2"))
    assert (unmet(story.wall), "failed or was refused" in warnings_of(story.wall)) == ({}, True)


@pytest.mark.parametrize("withdrawn", [True, False])
def test_only_the_surveillance_body_lifts_its_refusal(works, world, withdrawn):
    story = world.story()
    works.composition(story.mix)
    test = works.initial_test(story.mix)
    works.confirmation(test, decision="refused", remarks="Fibres balled in the pump.")
    if withdrawn:
        withdraw(test)
        assert report_of(story.wall).verdict == "fail"
    again = works.initial_test(story.mix, number="IT-2", tested_on=test.tested_on + timedelta(days=1))
    assert report_of(story.wall).verdict == "fail"
    works.confirmation(again)
    assert report_of(story.wall).verdict == "pass"
