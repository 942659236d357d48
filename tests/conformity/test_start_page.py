"""The menu, the breadcrumbs and the first steps, by role."""

import pytest
from django.urls import reverse

from apps.conformity.first_steps import guides_of
from apps.conformity.navigation import menu_of
from apps.plant.services import add_customer
from tests.cast import fresh


def routes_for(user):
    return [entry.route for group in menu_of(fresh(user)) for entry, _address in group]


def test_the_menu_holds_what_a_role_works_with(cast):
    assert {"pours", "catalogue", "trainings", "approvals"} <= set(routes_for(cast.site))
    assert not {"pours", "catalogue", "trainings", "approvals"} & set(routes_for(cast.plant))
    assert routes_for(cast.plant)[:2] == ["home", "plants"]
    assert "catalogue" not in routes_for(cast.auditor)


def test_a_register_stands_under_its_own_entry(cast, browser_of):
    page = browser_of(cast.site).get(reverse("training-new", args=[cast.contractor.pk])).text
    trail = page[page.index('class="breadcrumb"') : page.index("</ol>")]
    assert "Training records" in trail
    assert cast.contractor.name not in trail


def test_the_next_step_is_the_first_that_the_role_can_take(world, cast):
    def next_step(user):
        return [step.label for _organisation, steps in guides_of(fresh(user)) for step in steps if step.is_next]

    assert next_step(cast.site) == ["Create a project"]
    assert next_step(cast.plant) == ["Create your plant"]
    assert world.project
    assert next_step(cast.engineer) == ["Enter a wall"]
    assert next_step(cast.site) == ["Record the supervisor's training"]
    world.story()
    assert [list(guides_of(fresh(user))) for user in (cast.site, cast.plant, cast.auditor)] == [[], [], []]


@pytest.mark.parametrize(
    ("back", "followed"), [("/walls/", True), ("//other.example/", False), ("/\\other.example", False), ("x", False)]
)
def test_a_form_leads_back_only_to_our_own_pages(world, cast, browser_of, back, followed):
    wall = {"name": "North", "system": "fibre", "height_m": 2, "length_m": 8, "thickness_m": 1, "openings_m2": 0}
    address = reverse("wall-new", args=[world.project.pk], query={"next": back})
    target = browser_of(cast.engineer).post(address, wall).url
    assert (target == back) == followed
    assert target.startswith("/walls/")


def test_an_outside_customer_lets_a_plant_go_on_to_its_first_ticket(world, cast):
    add_customer(plant=world.mix().plant, name="Garage", customer="Example family", by=cast.plant)
    [(_organisation, steps)] = guides_of(fresh(cast.plant))
    assert [step.label for step in steps if step.is_next] == ["Issue the first ticket"]
