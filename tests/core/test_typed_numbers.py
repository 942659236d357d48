"""A number that can be read in two ways is asked about, unless its field's range allows only one."""

from decimal import Decimal

import pytest
from django import forms
from django.core.exceptions import ValidationError
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from apps.core.fields import ListField, NumberField, Question
from apps.core.forms import Form
from apps.core.typed_numbers import translated
from apps.designs.models import Calculation
from apps.engineering.calculator.inputs import Range
from apps.engineering.catalogue import calculator
from tests.forms import Page, send

LOAD = "inputs.max_design_axial_load_kn_per_m"


def read(field, text, language):
    """The value, or the texts that the question offers."""
    with translation.override(language):
        try:
            return field.clean(text)
        except Question as question:
            return set(question.answers.values())


@pytest.mark.parametrize(
    ("language", "text", "meant"),
    [
        ("de", "1.200", {"1200", "1,2"}), ("en", "1,200", {"1200", "1.2"}), ("de", " −12.345 ", {"-12345", "-12,345"}),
        ("de", "1,200", Decimal("1.2")), ("en", "1.200", Decimal("1.2")), ("de", "0.175", Decimal("0.175")),
        ("de", "1.20", Decimal("1.2")), ("de", "1.2000", Decimal("1.2")), ("de", "1200.000", 1200),
        ("de", "1.200,5", Decimal("1200.5")), ("de", "1.200.000", 1_200_000), ("en", "1 200", 1200),
    ],
)  # fmt: skip
def test_only_a_mark_that_may_part_thousands_is_asked_about(language, text, meant):
    assert read(NumberField(), text, language) == meant


@pytest.mark.parametrize(
    ("least", "most", "meant"), [(0, 30, Decimal("1.2")), (200, 3000, 1200), (0, 1200, {"1200", "1,2"})]
)
def test_the_range_settles_it_where_it_can(least, most, meant):
    assert read(NumberField(min_value=least, max_value=most, decimal_places=2), "1.200", "de") == meant


def test_a_number_that_fits_neither_way_is_refused():
    with pytest.raises(ValidationError, match="500"):
        read(NumberField(min_value=5, max_value=500), "1.200", "de")


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize(("text", "meant"), [("1.200", 1200), ("1,200", 1200), ("7", 7), ("1.000", {"1", "1000"})])
def test_any_forms_whole_number_takes_either_mark_for_thousands(text, meant, language):
    class Counting(Form):
        count = forms.IntegerField(min_value=1, max_value=5000)

    assert read(Counting()["count"].field, text, language) == meant


@pytest.mark.parametrize(
    ("text", "most", "meant"),
    [
        ("3; 1.200; 4", 2000, {"3; 1200; 4", "3; 1,2; 4"}), ("3; 1.200", 10, [3, Decimal("1.2")]),
        ("7; 1 200", 2000, {"7; 1200", "7; 1; 200"}), ("98 102 104", 250, [98, 102, 104]),
    ],
)  # fmt: skip
def test_a_list_is_asked_about_number_by_number(text, most, meant):
    assert read(ListField(numbers=True, allowed=Range(le=Decimal(most))), text, "de") == meant


@given(st.decimals(-99999, 99999, places=3), st.sampled_from(["de", "en"]), st.sampled_from(["de", "en"]))
def test_what_a_form_prints_comes_back_unchanged_in_either_language(value, printed_in, read_in):
    with translation.override(printed_in):
        printed = NumberField().prepare_value(value)
    assert read(NumberField(), translated(printed, printed_in, read_in), read_in) == value


@pytest.mark.parametrize(
    ("german", "english"),
    [("1,200", "1.200"), ("1.200", "1,200"), ("8.25", "8.25"), ("1.200,5", "1,200.5"), ("2,5; 3,125", "2.5; 3.125")],
)
def test_numbers_keep_their_meaning_in_the_other_language(german, english):
    assert translated(german, "de", "en") == english


def test_declarations_give_the_ranges_of_numbers_and_of_a_lists_items():
    specs = {spec.name: spec.allowed for spec in calculator("fibre-wall").fields}
    assert specs["clear_height_m"] == Range(ge=Decimal("0.5"), le=Decimal(10))
    assert specs["joints_at_m"] == Range(ge=Decimal("0.01"), le=Decimal(200))


@pytest.fixture
def draft(world, browser_of):
    client = browser_of(world.cast.engineer)
    client.cookies["django_language"] = "de"
    return client, f"/calculations/{world.calculation(world.wall(), signed=False).pk}/edit/"


def test_an_axial_load_is_not_saved_until_its_question_is_answered(draft):
    client, address = draft
    response = send(client, address, {LOAD: "1.200", "inputs.fill_height_m": "2.125"})
    page = Page(response)
    assert (page.explained, page.values[LOAD]) == ({LOAD}, "1.200")
    assert "Ist mit „1.200“ 1200 oder 1,2 gemeint?" in response.text
    assert client.post(address, {**page.values, LOAD: "1200"}).status_code == 302
    saved = Calculation.unscoped.get()
    assert (saved.inputs["max_design_axial_load_kn_per_m"], saved.inputs["fill_height_m"]) == (1200, 2.125)


def test_a_form_is_read_in_its_own_language_after_another_tab_switched(draft):
    client, address = draft
    typed = {**Page(client.get(address)).values, LOAD: "90,125"}
    client.cookies["django_language"] = "en"
    assert client.post(address, typed).status_code == 302
    assert Calculation.unscoped.get().inputs["max_design_axial_load_kn_per_m"] == 90.125


def test_the_api_keeps_its_decimal_point(world, api_of):
    body = {"project": world.project.pk, "name": "N", "system": "fibre", "height_m": "2.5", "thickness_m": "0.2"}
    response = api_of(world.cast.engineer).post(
        "/api/v1/walls/", body | {"length_m": "8", "openings_m2": "1.200"}, headers={"Accept-Language": "de"}
    )
    assert Decimal(response.json()["openings_m2"]) == Decimal("1.2")
