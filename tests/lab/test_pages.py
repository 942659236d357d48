import shutil
import subprocess
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.example.files import beam_file
from apps.lab.models import BeamSeries, CubeTest
from tests.world import DAY

DAYS = {"cast_on": DAY, "tested_on": DAY + timedelta(days=28)}


def upload(residual_kn=18):
    return SimpleUploadedFile("beam.csv", beam_file(crack_kn=25, residual_kn=residual_kn))


def text_of(response):
    if not shutil.which("pdftotext"):
        pytest.skip("Needs pdftotext.")
    assert b"pdfaid:part" in response.content
    return subprocess.run(
        ["pdftotext", "-", "-"], input=response.content, capture_output=True, check=True
    ).stdout.decode()


@pytest.fixture
def client(world, browser_of):
    client = browser_of(world.cast.plant)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    return client


def test_a_test_is_entered_from_its_specimens_and_a_doubt_is_confirmed(world, client):
    delivery = world.delivery(world.mix())
    cast = world.specimens(delivery)
    address = client.get(cast.get_absolute_url()).context["test_url"]
    form = client.get(address).context["form"]
    sent = {name: form[name].value() for name in form.fields if form[name].value() is not None}
    assert (sent["cubes.2.label"], sent["delivery"], sent["cast_on"]) == ("W26-0001/3", delivery.pk, DAY)
    sent |= {**DAYS, **{f"cubes.{row}.strength_mpa": "44,5" for row in range(3)}, "cubes.1.length_mm": "1148"}
    asked = client.post(address, sent)
    assert set(asked.context["form"].errors) == {"cubes.1.length_mm", "confirmed"}
    assert 'name="confirmed"' in asked.text
    assert client.post(address, sent | {"confirmed": "on"}).status_code == 302
    assert CubeTest.unscoped.get().specimens == cast


def test_a_dafstb_series_is_entered_from_files_and_edited(world, client):
    address = f"{reverse('beamseries-new', args=[world.mix().pk])}?method=dafstb"
    files = [upload(18 + place / 10) for place in range(6)]
    page = client.post(address, {"number": "D-1", **DAYS, "required.required_l1": "1,2", "uploads": files}, follow=True)
    series = BeamSeries.unscoped.get()
    assert (series.method, series.required, series.verdict) == ("dafstb", {"required_l1": "1.2"}, "pass")
    assert "Columns in the file" in page.text
    assert 'value="1.2"' in client.get(reverse("beamseries-edit", args=[series.pk])).text


def test_a_single_curve_shows_what_was_understood_and_takes_changes(world, client, api_of):
    def strength(**chosen):
        page = client.post(reverse("curve"), {"file": upload(), "method": "z-71.2-34", **chosen})
        assert "<svg" in page.text
        return page.context["shown"].beam.values["f_ct_fl_mpa"]

    assert strength() == pytest.approx(25_000 * 600 / 150**3, rel=0.02)
    assert strength(width_mm="100") == pytest.approx(1.5 * strength())
    wrong = client.post(reverse("curve"), {"file": upload(), "method": "dafstb", "load_columns": "nothing"})
    assert list(wrong.context["form"].errors) == ["load_columns"]
    answer = api_of(world.cast.auditor).post("/api/v1/curves/", {"file": upload(), "method": "dafstb"}, "multipart")
    assert set(answer.json()["values"]) >= {"f_cfl_l1_mpa", "f_cfl_l2_mpa"}


def test_the_report_holds_what_the_approval_asks_of_a_record(world, client):
    story = world.story(without=("series",))
    files = [world.file(world.cast.plant, upload(kn).read(), "beam.csv") for kn in (18, 19, 20)]
    series = world.series(story.mix, beams=[{"file": str(file.pk)} for file in files], remarks="#panic() *as typed*")
    text = text_of(client.get(reverse("beamseries-report", args=[series.pk])))
    product, kind, signer = story.mix.code, "Z-71.2-34, Anlage 7", "Plant and lab staff"
    for part in (product, kind, "2026-06-10", "2026-07-08", "Required post-crack", signer, "All beams", series.remarks):
        assert part in text


def test_each_specimen_gets_a_label(world, client):
    cast = world.specimens(world.delivery(world.mix()), shape="beams", count=4)
    text = text_of(client.get(reverse("specimens-labels", args=[cast.pk])))
    assert [text.count(part) for part in ("B26-0001/", "B26-0001/4", "2026-07-08")] == [4, 1, 4]


def test_cubes_through_the_api_and_charts_only_for_the_plant(world, api_of):
    story, api = world.story(without=["cubes"]), api_of(world.cast.plant)
    body = {"mix": story.mix.pk, "number": "W-1", **DAYS, "cubes": [{"load_kn": 990, "height_mm": 1148}]}
    assert "cubes.0.height_mm" in api.post("/api/v1/cube-tests/", body, "json").json()["errors"]
    draft = api.post("/api/v1/cube-tests/", body | {"confirmed": True}, "json").json()
    assert api.post(f"/api/v1/cube-tests/{draft['id']}/sign/", {"version": 1}, "json").status_code == 200
    charts = f"/api/v1/control-charts/{story.mix.pk}/"
    assert api.get(charts).json()["strength"]["values"] == [44]
    assert api_of(world.cast.site).get(charts).json() == {}
