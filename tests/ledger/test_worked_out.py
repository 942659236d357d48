"""A value that was worked out follows what it came from when the record is corrected. A typed one stays."""

from datetime import date
from decimal import Decimal
from unittest.mock import patch

import pytest
from django.urls import reverse

from apps.ledger import services as ledger
from apps.pours.call_offs import call_off_of
from apps.pours.planning import plan_warnings
from tests import pouring
from tests.plant_works import PlantWorks
from tests.resending import corrected, offered, send_again
from tests.revising import correct, resize
from tests.world import DAY


@pytest.fixture
def walls(world):
    """Of 3.85 and 5.6 m³."""
    sizes = {"height_m": Decimal("2.8"), "thickness_m": Decimal("0.25")}
    return [world.wall(length_m=Decimal(length), **sizes) for length in ("5.5", "8")]


@pytest.fixture
def site(world, browser_of):
    return browser_of(world.cast.site)


@pytest.fixture
def lab(world, browser_of):
    return browser_of(world.cast.plant)


def as_released():
    """Signs plans as release 0.1.0 did, with no note of whether the volume was typed."""
    seal = ledger.seal

    def without_note(record, **more):
        record.volume_typed = None
        return seal(record, **more)

    return patch.object(ledger, "seal", without_note)


def shortfalls(pour):
    return [warning for warning in plan_warnings(pour) if "m³" in warning]


def test_volume_trucks_and_call_off_follow_an_added_wall(world, walls, site):
    pour = world.pour(walls[0])
    assert pouring.call_off(world, pour).volume_m3 == Decimal("3.85")
    assert "So far 3.85\xa0m³." in site.get(reverse("pour-edit", args=[pour.pk])).text
    pour = corrected(site, pour, walls=[wall.pk for wall in walls])
    sent = call_off_of(pour)
    assert (pour.volume_m3, sent.volume_m3, len(sent.trucks)) == (Decimal("9.45"), Decimal("9.45"), 2)


def test_a_resized_wall_is_warned_of_until_the_plan_is_corrected(world, walls, site):
    pour = world.pour(walls[0])
    resize(walls[0], world.cast.engineer, length_m=Decimal(5))
    assert shortfalls(pour) == ["The plan orders 3.85\xa0m³, but its walls now take 3.5\xa0m³."]
    pour = corrected(site, pour)
    assert (pour.volume_m3, shortfalls(pour)) == (Decimal("3.5"), [])


def test_a_typed_volume_stays_and_its_shortfall_is_warned_of(world, walls, site):
    pour = corrected(site, world.pour(walls[0], volume_m3=Decimal("3.85")), walls=[wall.pk for wall in walls])
    assert shortfalls(pour) == ["The plan orders 3.85\xa0m³, but its walls now take 9.45\xa0m³."]
    assert corrected(site, pour, volume_m3="").volume_m3 == Decimal("9.45")


@pytest.mark.parametrize(("typed", "volume"), [(None, "9.45"), (Decimal(10), "10")])
def test_a_plan_of_the_release_is_told_by_its_volume(world, walls, site, typed, volume):
    with as_released():
        pour = world.pour(walls[0], volume_m3=typed)
    assert pour.volume_typed is None
    assert corrected(site, pour, walls=[wall.pk for wall in walls]).volume_m3 == Decimal(volume)


def test_a_volume_that_the_release_carried_over_is_warned_of_and_mended_by_a_correction(world, walls, site):
    with as_released():
        stale = correct(world.pour(walls[0]), walls=walls)
    assert shortfalls(stale) == ["The plan orders 3.85\xa0m³, but its walls now take 9.45\xa0m³."]
    assert corrected(site, stale).volume_m3 == Decimal("9.45")


@pytest.mark.parametrize(
    ("sent", "volume", "typed"),
    [({"volume_m3": "3.85"}, "9.45", False), ({}, "9.45", False), ({"volume_m3": 11}, "11.00", True)],
)
def test_a_program_that_repeats_or_omits_the_volume_has_it_worked_out_again(world, walls, api_of, sent, volume, typed):
    api, address = api_of(world.cast.site), f"/api/v1/pours/{world.pour(walls[0]).pk}/"
    read = {name: value for name, value in api.get(address).json().items() if name != "volume_m3"}
    body = read | {"walls": [str(wall.pk) for wall in walls], "reason": "One more"} | sent
    answer = api.post(f"{address}correct/", body, format="json").json()
    assert (answer["volume_m3"], answer["volume_typed"]) == (volume, typed)


def test_the_consistency_follows_another_mix(world, site):
    pour = world.pour(world.wall(), mix=world.mix())
    assert corrected(site, pour, mix=world.mix(consistency="F2").pk).consistency == "F2"


@pytest.mark.parametrize(("typed", "due"), [(None, date(2026, 7, 7)), (date(2026, 6, 17), date(2026, 6, 17))])
def test_specimens_are_due_28_days_after_their_corrected_day(world, lab, api_of, typed, due):
    by_form, by_api = (world.specimens(world.delivery(world.mix()), delivery=None, due_on=typed) for _ in range(2))
    assert corrected(lab, by_form, cast_on="2026-06-09").due_on == due
    api, address = api_of(world.cast.plant), f"/api/v1/specimens/{by_api.pk}/"
    body = api.get(address).json() | {"cast_on": "2026-06-09", "reason": "Mistyped"}
    assert api.post(f"{address}correct/", body, format="json").json()["due_on"] == due.isoformat()


def test_a_test_takes_the_number_of_other_specimens(world, lab):
    delivery = world.delivery(world.mix())
    first, second = world.specimens(delivery), world.specimens(delivery)
    test = world.cubes(delivery, specimens=first, number=first.number)
    assert corrected(lab, test, specimens=second.pk).number == "W26-0002"


def test_a_mix_takes_shape_and_product_from_another_fibre(world, lab):
    works = PlantWorks(world)
    mix, other = world.mix(fibre=works.fibre()), works.fibre(product="Flat 50", shape="flattened")
    mix = corrected(lab, mix, fibre=other.pk)
    assert (mix.fibre_shape, mix.fibre_product) == ("flattened", "Flat 50")

    address = reverse("mix-change-recipe", args=[mix.pk])
    changes = {"fibre": works.fibre(product="Head 60", shape="upset-head").pk, "valid_from": DAY}
    assert "Head 60" in lab.post(address, offered(lab.get(address).context["form"]) | changes, follow=True).text
    assert type(mix).unscoped.get(edition=2).fibre_shape == "upset-head"


def test_a_release_keeps_its_ticks_only_while_it_holds(world, site):
    pour = pouring.releasable(world)
    release = pouring.release(world, pour)
    again = corrected(site, release)
    assert (again.checklist, again.approval_acknowledged) == (release.checklist, True)
    correct(pour, travel_min=40)
    assert {"checklist", "approval_acknowledged"} <= set(send_again(site, again).context["form"].errors)


def test_a_declaration_does_not_drop_a_wall_that_has_stopped_passing(world, site):
    made = world.story()
    declaration = pouring.declaration(world, made.wall)
    correct(made.series, beams=[{"f_eq_2_mpa": 2}] * 3)
    page = site.get(reverse("declaration-edit", args=[declaration.pk]))
    assert [box.data["selected"] for box in page.context["form"]["walls"]] == [True]
    assert made.wall.name in send_again(site, declaration).context["form"].errors["walls"][0]
