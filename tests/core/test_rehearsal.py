"""All errors of a form come in one round, each at its field, and none that hangs on a faulty field."""

import pytest

from apps.core.fields import NumberField
from apps.core.forms import Form
from apps.engineering.catalogue import calculator
from apps.engineering.errors import InputError
from apps.plant.services.outside import add_customer
from tests.forms import Page, send


@pytest.fixture(autouse=True)
def _no_rehearsal_fails(caplog):
    yield
    assert not [record for record in caplog.get_records("call") if record.name == "apps.core.rehearsal"]


def problems_of(**changes):
    wall = calculator("fibre-wall")
    with pytest.raises(InputError) as refusal:
        wall.run({**wall.example, **changes})
    return set(refusal.value.problems)


def test_a_calculator_names_every_conflict_beside_every_bad_value():
    conflicts = {"fill_height_m": 3, "wall_friction_deg": 40}
    assert problems_of(**conflicts) == set(conflicts)
    assert problems_of(**conflicts, thickness_m=9) == {*conflicts, "thickness_m"}


def test_a_bad_value_is_compared_with_nothing_not_even_by_its_default():
    assert problems_of(clear_height_m="tall", fill_height_m=9) == {"clear_height_m"}
    assert problems_of(chase_depth_m=7, thickness_m=0.05) == {"chase_depth_m"}


def test_a_calculation_shows_missing_misspelt_impossible_and_conflicting_values_at_once(world, browser_of):
    address = f"/calculations/{world.calculation(world.wall(), signed=False).pk}/edit/"
    typed = {
        "title": "",
        "inputs.surcharge_kn_per_m2": "much",
        "inputs.soil_unit_weight_kn_per_m3": "",
        "inputs.friction_angle_deg": "95",
        "inputs.fill_height_m": "9",
    }
    assert Page(send(browser_of(world.cast.engineer), address, typed)).explained == set(typed)


def test_the_live_result_lists_them_all_too(world, browser_of):
    client, address = browser_of(world.cast.engineer), "/calculators/fibre-wall/"
    client.cookies["django_language"] = "en"
    typed = {"inputs.surcharge_kn_per_m2": "much", "inputs.friction_angle_deg": "95", "inputs.fill_height_m": "9"}
    live = client.post(address, Page(client.get(address)).values | typed, headers={"HX-Request": "true"}).text
    for words in ("Enter a number, such as", "Must be at most 50", "Cannot exceed the clear height"):
        assert words in live


def test_a_services_refusals_come_with_the_field_errors_and_nothing_is_written(world, browser_of):
    earlier, client = world.delivery(world.mix()), browser_of(world.cast.plant)
    typed = {"ticket": earlier.ticket, "loaded_at": "2150-01-01T08:00", "volume_m3": "5"}
    address = f"/deliveries/new/{world.plant.pk}/"
    assert Page(send(client, address, typed)).explained == {"ticket", "loaded_at"}
    page = Page(send(client, address, typed | {"volume_m3": "five"}))
    assert page.explained == {"ticket", "loaded_at", "volume_m3"}
    assert type(earlier).unscoped.count() == 1


def test_a_refusal_that_hangs_on_the_faulty_field_is_not_shown(world, browser_of):
    taken = world.wall().name
    typed = {"name": taken, "height_m": "tall", "length_m": "8", "thickness_m": "0.2", "openings_m2": "12"}
    page = Page(send(browser_of(world.cast.engineer), f"/walls/new/{world.project.pk}/", typed))
    assert page.explained == {"name", "height_m"}


def test_nor_is_one_that_only_the_right_value_would_escape(world, browser_of):
    """Specimens must be cast on their delivery's day, which neither the low nor the high stand-in is."""
    address = f"{world.specimens(world.delivery(world.mix())).get_absolute_url()}edit/"
    typed = {"reason": "Count", "cast_on": "0026-06-10"}
    assert Page(send(browser_of(world.cast.plant), address, typed)).explained == {"cast_on"}


def test_no_stand_in_shows_on_the_page(world, browser_of):
    site = add_customer(plant=world.plant, customer="Builder", name="Old mill", by=world.cast.plant)
    response = send(browser_of(world.cast.plant), f"/customers/{site.pk}/edit/", {"name": ""})
    assert Page(response).explained == {"name"}
    assert "Old mill" in response.text


def test_a_redrawn_form_is_never_valid_and_shows_no_error():
    class Sizes(Form):
        width_m, depth_m = NumberField(), NumberField()

    form = Sizes({"width_m": "2,5", "depth_m": "deep", "redraw": "language"})
    assert (form.is_valid(), form.errors, form.cleaned_data) == (False, {}, {"width_m": 2.5, "depth_m": None})
