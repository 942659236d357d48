from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from apps.accounts.services import open_workplace
from apps.plant.mix_rules import breaches_of
from apps.plant.models import Mix, Plant
from apps.plant.services import end_supply
from tests.outcomes import refused
from tests.revising import correct, withdraw


def test_impossible_mixes_are_refused(world):
    world.mix(code="m1")
    for field, bad in [
        ("code", "M1"),
        ("fibre_content_kg_per_m3", None),
        ("fibre_shape", ""),
        ("concrete_class", "B25"),
    ]:
        with refused(field):
            world.mix(**{field: bad})


def test_impossible_deliveries_are_refused(world, cast):
    mix, foreign = world.mix(), world.mix(plant=open_workplace(Plant, name="Second", by=cast.plant))
    world.delivery(mix, ticket="1")
    tomorrow = timezone.now() + timedelta(days=1)
    for field, bad in [("ticket", "1"), ("loaded_at", tomorrow), ("volume_m3", 0), ("volume_m3", Decimal("NaN"))]:
        with refused(field):
            world.delivery(mix, **{field: bad})
    with refused("project"):
        world.delivery(foreign)
    with refused("mix"):
        world.delivery(foreign, plant=world.plant)


def test_an_ended_supply_allows_corrections_only(world, cast):
    delivery = world.delivery(world.mix())
    end_supply(supply=world.supply, by=cast.engineer)
    with refused("project"):
        world.delivery(delivery.mix)
    assert correct(delivery, volume_m3=6).volume_m3 == 6


def test_a_mix_is_withdrawn_only_without_deliveries_and_then_takes_none(world):
    old = world.mix()
    new = correct(old, max_grain_mm=8)
    delivery = world.delivery(old)
    assert delivery.mix == new
    with refused("__all__"):
        withdraw(new)
    withdraw(delivery)
    withdraw(new)
    with refused("mix"):
        world.delivery(old)


@pytest.mark.parametrize(
    ("change", "breaches"),
    [({}, 0), ({"concrete_class": "C16/20"}, 1), ({"consistency": "F5"}, 1), ({"fibre_content_kg_per_m3": 19.9}, 1)],
)
def test_what_the_approval_asks_of_a_mix(change, breaches):
    least = {"concrete_class": "C20/25", "consistency": "F4", "fibre_shape": "hooked", "fibre_content_kg_per_m3": 20}
    assert len(list(breaches_of(Mix(**least | change)))) == breaches
