"""Plants and customers that do not use Betonbuch."""

from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from apps.accounts.services import open_workplace
from apps.designs.models import Project
from apps.lab import services as lab
from apps.plant import services
from apps.plant.models import Delivery, Plant
from apps.plant.selectors import mixes_offered_to, plant_directory
from tests.api.bodies import MIX, WASHOUT
from tests.cast import fresh
from tests.outcomes import refused, report_of
from tests.plant_works import EARLIER, PlantWorks
from tests.world import at

TICKET = {"ticket": "P-1", "loaded_at": at(-30), "volume_m3": Decimal("5.5")}


def copied(world, **details):
    usual = {"project": world.project, "plant_name": "Paper works", "mix": MIX, "ticket": TICKET, "by": world.cast.site}
    return services.copy_ticket(**usual | details)


@pytest.fixture
def customer(world):
    return services.add_customer(
        plant=world.plant, customer="Builder", name="Garage", f_eq_ctk_2_mpa=Decimal("0.6"), by=world.cast.plant
    )


def test_a_copied_ticket_and_its_test_are_the_site_managers_and_the_wall_says_so(world, cast):
    delivery, wall = copied(world), world.wall()
    washout = lab.draft_washout(delivery=delivery, by=cast.site, **WASHOUT)
    washout = lab.sign_washout(washout, by=cast.site, version=1)
    world.receipt(world.pour(wall), delivery)
    signed = {(one.organisation, one.capacity) for one in (delivery, delivery.mix, washout)}
    assert signed == {(cast.contractor, "site-manager")}
    assert any("from the papers of an outside plant" in line.text for line in report_of(wall).lines())
    assert delivery.mix in mixes_offered_to(world.project)


def test_copying_finds_what_is_already_there(world):
    first = copied(world)
    assert copied(world, plant_name=" paper  WORKS") == first
    second = copied(world, mix={"code": "sf-30"}, ticket={**TICKET, "ticket": "P-2"})
    assert (second.mix, Plant.unscoped.filter(outside=True).count()) == (first.mix, 1)


def test_a_ticket_never_borrows_from_a_namesake(world):
    copied(world)
    with refused("concrete_class"):
        copied(world, mix={**MIX, "concrete_class": "C20/25"}, ticket={**TICKET, "ticket": "P-2"})
    with refused("volume_m3"):
        copied(world, ticket={**TICKET, "volume_m3": 8})
    assert Delivery.unscoped.count() == 1


def test_an_outside_plant_is_its_contractors_alone(world, cast):
    plant = copied(world).plant
    assert plant not in plant_directory()
    assert not any(plant.is_visible_to(fresh(user)) for user in (cast.plant, cast.outsider, cast.auditor))
    with refused("plant"):
        theirs = open_workplace(Project, name="Theirs", by=cast.outsider)
        services.add_supplier(project=theirs, plant=plant, by=cast.outsider)
    for write in (lambda: copied(world, by=cast.engineer), lambda: world.mix(by=cast.site)):
        with pytest.raises(PermissionDenied):
            write()


def test_only_an_outside_plants_confirmation_may_be_copied(world, cast):
    works, confirmed = PlantWorks(world), {"confirmed_by": "Their body", "confirmed_on": EARLIER}
    assert works.initial_test(copied(world).mix, by=cast.site, **confirmed).confirmed_on == EARLIER
    with refused("confirmed_by"):
        works.initial_test(works.composition(world.mix()).mix, **confirmed)


def test_an_outside_customers_fibre_concrete_names_its_walls(world, customer):
    mix = world.mix()
    with refused("wall_sections"):
        world.delivery(mix, project=customer)
    assert world.delivery(mix, project=customer, wall_sections="North").buyer == "Builder"


def test_an_order_cannot_be_weakened_once_delivered_and_a_ticket_keeps_its_buyer(world, customer):
    delivery = world.delivery(world.mix(), project=customer, wall_sections="North")
    change = {"project": customer, "version": 1, "by": world.cast.plant}
    for weaker in (Decimal("0.5"), None):
        with refused("f_eq_ctk_2_mpa"):
            services.change_customer(f_eq_ctk_2_mpa=weaker, **change)
    services.change_customer(customer="Heirs", **change)
    assert Delivery.unscoped.get(pk=delivery.pk).buyer == "Builder"


def test_a_hand_over_is_for_outside_customers_and_keeps_its_times_in_order(world, customer):
    mix, by = world.mix(), world.cast.plant
    sold = world.delivery(mix, project=customer, wall_sections="North")
    with refused("__all__"):
        services.record_handover(delivery=world.delivery(mix), arrived_at=at(), by=by)
    with refused("arrived_at"):
        services.record_handover(delivery=sold, arrived_at=at(-31), by=by)
    with refused("discharge_until"):
        services.record_handover(delivery=sold, arrived_at=at(), discharge_until=at(-1), by=by)
