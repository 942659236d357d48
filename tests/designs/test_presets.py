"""A preset changes the inputs that it names, and leaves the rest as typed."""

import pytest
from django.http import QueryDict
from django.utils import translation

from apps.designs.forms import CalculatorForm
from apps.designs.models import Calculation
from apps.engineering.catalogue import KINDS, calculator
from apps.engineering.errors import InputError
from tests.forms import Page, send


def test_a_preset_keeps_the_other_fields_and_saves_nothing(world, browser_of):
    client, wall = browser_of(world.cast.engineer), world.wall()
    client.cookies["django_language"] = "de"
    kept = {"title": "Mine", "inputs.eccentricity_m": "0,02", "inputs.wall_friction_deg": "ten"}
    typed = kept | {"inputs.surcharge_kn_per_m2": "7,25", "preset": "driveway", "redraw": "preset"}
    response = send(client, f"/calculations/new/{world.project.pk}/?kind=fibre-wall&wall={wall.pk}", typed)
    page = Page(response)
    assert page.values.items() >= (kept | {"walls": str(wall.pk), "inputs.surcharge_kn_per_m2": "16,7"}).items()
    assert "Vor der Vorlage: 7,25" in response.text
    assert not page.wrong
    assert not Calculation.unscoped.exists()


def outcome(declared, inputs):
    """The openings that one preset leaves may not fit the wall of the next."""
    try:
        return declared.inputs.parse(inputs)
    except InputError as error:
        return error.problems


@pytest.mark.parametrize("kind", [kind for kind in KINDS if calculator(kind).presets])
def test_every_preset_gives_its_own_values_over_those_of_the_one_before(kind):
    declared, sent = calculator(kind), QueryDict(mutable=True)
    with translation.override("de"):
        form, expected = CalculatorForm(None, declared), dict(declared.example)
        for name, preset in declared.presets.items():
            sent.clear()
            sent.update({bound.name: str(bound.value()) for bound in form if bound.value() not in (None, False)})
            sent.update({"preset": name, "redraw": "preset"})
            form, expected = CalculatorForm(sent.copy(), declared), expected | dict(preset.inputs)
            typed, misspelt = form.inputs()
            assert (outcome(declared, typed["inputs"]), misspelt) == (outcome(declared, expected), {})
