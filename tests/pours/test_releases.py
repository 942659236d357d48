from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from apps.engineering.catalogue import calculator
from apps.pours.limits import limits_of
from apps.pours.log import logs_of
from apps.pours.releases import lower_rise, objections_to, standings_of
from apps.rulebooks.obligation import Topic
from apps.rulebooks.table import OBLIGATIONS
from apps.verdicts.models import StaleMark
from apps.verdicts.storing import judge_stale_walls
from tests import pouring
from tests.outcomes import refused, unmet, warnings_of
from tests.plant_works import PlantWorks
from tests.revising import correct, resize, withdraw
from tests.world import at


def standing(pour):
    return standings_of(logs_of([pour.last_signed()]))[pour.lineage]


def reasons(world, pour, **details):
    with pytest.raises(ValidationError) as caught:
        pouring.release(world, pour, **details)
    return {field: " ".join(found) for field, found in caught.value.message_dict.items()}


def test_a_refusal_gives_every_reason(world):
    found = reasons(world, world.pour(world.wall()), checklist=["formwork"])
    assert set(found) == {"__all__", "supervisor", "checklist"}
    assert "no signed calculation" in found["__all__"]
    assert "names no mix" in found["__all__"]
    assert "contact face" in found["checklist"]


@pytest.mark.parametrize(
    ("mix", "said"),
    [
        ({"concrete_class": "C25/30"}, "strength class"),
        ({"fibre_shape": "", "fibre_content_kg_per_m3": None}, "no fibres"),
        ({"f_eq_ctk_2_mpa": Decimal("0.45")}, "declares"),
    ],
)
def test_a_mix_short_of_the_requirement_is_not_released(world, mix, said):
    assert said in reasons(world, pouring.releasable(world, mix=world.mix(**mix)))["__all__"]


@pytest.mark.parametrize(
    "training",
    [{"experienced": False}, {"system": "icf"}, {"valid_until": date(2026, 6, 9)}, {"trained_on": date(2026, 6, 11)}],
)
def test_the_supervisor_needs_training_for_that_system_and_day(world, training):
    pouring.training(world, person="Otto", **training)
    with refused("supervisor"):
        pouring.release(world, pouring.releasable(world), supervisor="Otto")


def test_an_expired_approval_must_be_acknowledged_and_the_words_are_kept(world):
    pour = pouring.releasable(world)
    with refused("approval_acknowledged"):
        pouring.release(world, pour, approval_acknowledged=False)
    assert "Z-71.2-34 expired" in pouring.release(world, pour, supervisor="paula  polier").acknowledged


def test_f5_in_blocks_needs_its_figures_acknowledged_or_the_lower_rise(world):
    wall = world.wall(system="icf", height_m=Decimal("2.7"), length_m=Decimal(10), thickness_m=Decimal("0.14"))
    world.calculation(wall, kind="icf-wall", inputs={**calculator("icf-wall").example, "openings": []})
    pouring.training(world, system="icf")
    mix = world.mix(consistency="F5", max_grain_mm=8, fibre_shape="", fibre_content_kg_per_m3=None)
    pour = world.pour(wall, formwork="eps", consistency="F5", mix=mix, permitted_pressure_kn_per_m2=None)
    assert "0.16 m/h" in reasons(world, pour)["pressure_acknowledged"]
    assert "42.2 kN/m²" in pouring.release(world, pour, pressure_acknowledged=True).acknowledged
    slow = correct(pour, rise_limit_m_per_h=lower_rise(pour))
    assert limits_of(slow).max_rise_m_per_h == Decimal("0.16")
    assert not pouring.release(world, slow).pressure_acknowledged


CHANGES = {
    "plan": lambda world, release: correct(release.pour, setting_time_h=6),
    "calculation": lambda world, release: correct(release.calculations.get(), title="Revised"),
    "another calculation": lambda world, release: world.calculation(release.pour.walls.get()),
    "wall": lambda world, release: resize(release.pour.walls.get(), world.cast.engineer, length_m=Decimal(9)),
    "training": lambda world, release: withdraw(release.trainings.get()),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_release_does_not_outlive_what_it_rests_on(world, change):
    pour = pouring.releasable(world)
    release = pouring.release(world, pour)
    assert standing(pour).state == "valid"
    CHANGES[change](world, release)
    assert standing(pour).state == "outdated"


def test_a_revised_plan_can_be_released_again(world):
    pour = pouring.releasable(world)
    pouring.release(world, pour)
    assert pouring.release(world, correct(pour, setting_time_h=6)).revision == 2
    assert standing(pour).state == "valid"


def test_a_pour_without_a_release_is_recorded_warned_of_and_not_released_afterwards(world):
    made = world.story()
    assert (unmet(made.wall), "without a release" in warnings_of(made.wall)) == ({}, True)
    assert "cannot be released afterwards" in reasons(world, made.pour, released_at=at(1))["released_at"]


def test_a_release_from_paper_says_that_it_was_entered_late(world):
    pour = pouring.releasable(world)
    world.readings(pour)
    pouring.release(world, pour)
    assert not standing(pour).poured_without
    assert "entered only after" in warnings_of(pour.walls.get())


def test_the_page_refuses_with_its_reasons_and_then_releases(world, browser_of):
    pour, client = pouring.releasable(world), browser_of(world.cast.site)
    address, typed = f"/releases/new/{pour.pk}/", {"supervisor": pouring.SUPERVISOR}
    assert set(client.post(address, typed).context["form"].errors) == {"approval_acknowledged", "checklist"}
    asked = [key for key, _wording in client.get(address).context["form"].fields["checklist"].choices]
    assert client.post(address, {**typed, "checklist": asked, "approval_acknowledged": "on"}).status_code == 302
    assert standing(pour).state == "valid"


def test_a_mix_that_would_fail_its_walls_by_the_plants_papers_is_not_released(world):
    works, pour = PlantWorks(world), pouring.releasable(world)
    works.composition(pour.mix)
    works.confirmation(works.initial_test(pour.mix), decision="refused", remarks="Wrong beams")
    assert "refused the initial test" in reasons(world, pour)["__all__"]


def test_a_release_judges_afresh_whatever_is_stored(world):
    pour = pouring.releasable(world)
    judge_stale_walls()
    resize(pour.walls.get(), world.cast.engineer, length_m=Decimal(9))
    StaleMark.unscoped.all().delete()
    assert objections_to(pour) == []
    assert "sizes" in reasons(world, pour)["__all__"]


def test_a_release_knows_every_obligation_on_the_concrete():
    """A new one needs its forecast in `rulebooks.planned.against_mix`."""
    names = {name for name, one in OBLIGATIONS.items() if one.topic == Topic.CONCRETE}
    assert names == {"concrete_as_required", "mix_within_limits"}


def test_a_wall_that_outgrew_its_plan_is_not_released(world):
    pour = pouring.releasable(world)
    resize(pour.walls.get(), world.cast.engineer, height_m=Decimal(3))
    assert "changed since the pour was planned" in reasons(world, pour)["__all__"]
