"""Moving the first crack on a saved draft. The curves rise straight to 25 kN at 0.05 mm."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest import approx

from apps.example.files import beam_file
from apps.lab.models import Machine
from tests.resending import corrected, offered, send_again
from tests.revising import correct

MOVED = {"first_crack_mm": "0.04", "first_crack_reason": "Heard it crack", "version": 1}


@pytest.fixture
def lab(world, browser_of):
    return browser_of(world.cast.plant)


@pytest.fixture
def beams(world):
    files = (world.file(world.cast.plant, beam_file(crack_kn=25, residual_kn=kn), f"{kn}.csv") for kn in (17, 18))
    return [*({"file": str(file.pk)} for file in files), {"f_eq_2_mpa": 3}]


@pytest.fixture
def draft(world, beams):
    return world.series(world.mix(), beams=beams, signed=False)


def address(series, number=2):
    return reverse("beamseries-first-crack", args=[series.pk, number])


def loads(series):
    return [beam.values.get("first_crack_load_kn") for beam in series.versions().last().tested_beams]


def test_it_moves_on_one_beam_and_goes_back(lab, draft):
    lab.post(address(draft), MOVED)
    assert loads(draft) == [approx(25), approx(20), None]
    moved = draft.versions().get()
    # F l/(b h²) = 20 000 · 600/150³
    assert moved.tested_beams[1].values["f_ct_fl_mpa"] == approx(3.5556, abs=1e-4)
    assert (len(moved.attachments()), moved.version) == (2, 2)
    assert moved.result == correct(moved, signed=False).result != draft.result

    lab.post(address(draft), {**MOVED, "first_crack_mm": "", "version": 3})
    assert loads(draft)[1] == approx(25)
    assert draft.versions().get().beams == draft.beams


def test_a_program_moves_it_too(world, api_of, draft):
    api, route = api_of(world.cast.plant), f"/api/v1/beam-series/{draft.pk}/first-crack/"
    answers = [api.post(route, MOVED | {"number": number}, format="json").status_code for number in (3, 1, 2)]
    assert answers == [400, 200, 409]
    assert loads(draft) == [approx(20), approx(25), None]


def test_trying_a_place_out_keeps_nothing(lab, draft):
    rows = lab.post(address(draft), MOVED | {"try": "yes"}).context["rows"]
    assert rows[0] == ("F_u [kN]", "25.00", "20.00")
    assert loads(draft)[1] == approx(25)


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"first_crack_reason": " "}, "first_crack_reason"),
        ({"first_crack_mm": "9"}, "first_crack_mm"),
        ({"first_crack_mm": "left"}, "first_crack_mm"),
        ({"version": 7}, "__all__"),
    ],
)
def test_a_mistake_is_refused_at_its_field(lab, draft, sent, field):
    errors = lab.post(address(draft), MOVED | sent).context["form"].errors
    assert {name: len(messages) for name, messages in errors.items()} == {field: 1}
    assert loads(draft)[1] == approx(25)


def test_only_a_drafts_curves_have_the_page(world, lab, draft, beams):
    assert [lab.get(address(draft, number)).status_code for number in (0, 1, 3, 4)] == [404, 200, 404, 404]
    signed = world.series(world.mix(), beams=beams)
    assert "This is no longer a draft." in lab.get(address(signed), follow=True).text
    assert "This is no longer a draft." in lab.post(address(signed), MOVED).text
    assert loads(signed)[1] == approx(25)


def test_a_moved_crack_does_not_pass_to_the_file_that_replaces_its_curve(lab, draft):
    lab.post(address(draft), MOVED)
    other = SimpleUploadedFile("18.csv", beam_file(crack_kn=30, residual_kn=18))
    form = send_again(lab, draft, **{"beams.1.file": other}).context["form"]
    assert list(form.errors) == ["beams.1.first_crack_mm"]
    lab.post(reverse("beamseries-edit", args=[draft.pk]), offered(form) | {"beams.1.first_crack_mm": ""})
    assert loads(draft) == [approx(25), approx(30), None]


def test_a_correction_reads_its_files_as_they_were_signed(world, lab, beams):
    series = world.series(world.mix(), beams=beams, machine="Press")
    Machine.unscoped.create(
        organisation=series.organisation, name="Press", method=series.method, reading={"load_unit": "N"}
    )
    assert corrected(lab, series).evaluations == series.evaluations
