"""From a wall's calculation to an audited record, through the REST API alone."""

from django.core.files.uploadedfile import SimpleUploadedFile
from pytest import approx

from apps.example.files import beam_file
from tests.api.bodies import CALCULATION, CUBES, DELIVERY, MIX, POUR, RECEIPT, SERIES, WALL, WASHOUT
from tests.plant_works import FIBRE, RESULTS, constituents
from tests.world import PDF, STEADY, at


class Party:
    def __init__(self, api):
        self.api = api

    def get(self, address):
        response = self.api.get(f"/api/v1/{address}/")
        assert response.status_code == 200, response.content
        return response.json()

    def post(self, address, format="json", **body):
        response = self.api.post(f"/api/v1/{address}/", body, format=format)
        assert response.status_code in (200, 201, 202), response.content
        return response.json()

    def signed(self, prefix, draft):
        return self.post(f"{prefix}/{draft['id']}/sign", version=draft["version"])

    def upload(self, name, content):
        return self.post("files", format="multipart", file=SimpleUploadedFile(name, content))["id"]

    def checks(self, wall):
        answer = self.get(f"verdicts/{wall}")
        return answer["verdict"], {check["name"] for check in answer["checks"] if check["verdict"] != "pass"}


def test_from_the_calculation_to_the_audit(cast, api_of, django_capture_on_commit_callbacks):
    people = (cast.engineer, cast.site, cast.plant, cast.plant_admin, cast.auditor)
    engineer, site, lab, plant_admin, auditor = (Party(api_of(user)) for user in people)

    # 1. The signed calculation becomes the wall's requirement.
    project = engineer.post("projects", name="Cellar")["id"]
    wall = engineer.post("walls", project=project, **WALL)["id"]
    draft = engineer.post("calculations", project=project, walls=[wall], **CALCULATION)
    assert engineer.get(f"verdicts/{wall}")["requirement"] is None
    engineer.signed("calculations", draft)
    assert engineer.get(f"verdicts/{wall}")["requirement"]["concrete_class"] == "C30/37"

    # 2. The plant sees the project once it is named as its supplier.
    plant = lab.post("plants", name="Works")["id"]
    fibre = lab.post("fibres", plant=plant, **FIBRE)["id"]
    mix = lab.post("mixes", plant=plant, fibre=fibre, **MIX)["id"]
    assert lab.get("projects")["results"] == []
    engineer.post("supplies", project=project, plant=engineer.get("plant-directory")["results"][0]["id"])
    delivery = lab.post("deliveries", plant=plant, project=project, mix=mix, **DELIVERY)["id"]

    # 3. DIN 18218 for F3: 14 v + 18 = 40 kN/m², so v = 1.57 m/h.
    pour = site.post("pours", project=project, walls=[wall], **POUR)["id"]
    assert site.get(f"pours/{pour}/guidance")["walls"][0]["max_rise_m_per_h"] == "1.57"
    site.post("receipts", pour=pour, delivery=delivery, walls=[wall], **RECEIPT)
    for minutes, level in STEADY.items():
        site.post("readings", pour=pour, at=at(minutes).isoformat(), level_m=level)
    assert site.get(f"pours/{pour}/guidance")["walls"][0]["action"] == "done"
    assert site.checks(wall) == ("open", {"washouts", "beam_series", "cubes", "curing", "production"})
    site.post("curing-plans", pour=pour, strength_development="medium", exposure_classes="XC4")
    for days, measure in ((1, "film"), (2, "film"), (3, "ended")):
        site.post("observations", pour=pour, at=at(days=days).isoformat(), air_c=18, measure=measure)
    cubes = CUBES | {"cubes": [{"strength_mpa": 45}] * 3}
    lab.signed("cube-tests", lab.post("cube-tests", delivery=delivery, mix=mix, **cubes))
    lab.post("fibre-lots", fibre=fibre, number="Lot 1", received_on="2026-05-01", mark="ce")
    lab.post("certificates", plant=plant, number="Z-1", certifier="Body", scope="both", valid_from="2026-01-01")
    lab.post("compositions", mix=mix, constituents=constituents(), mixing_time_s=90, fibre_dosing="packs")
    test = lab.post("initial-tests", mix=mix, number="IT-1", cast_on="2026-03-01", tested_on="2026-03-29", **RESULTS)

    # The body confirms the initial test once it has a mandate.
    assert auditor.get("verdicts")["results"] == []
    body = {one["name"]: one["id"] for one in plant_admin.get("surveillance-bodies")["results"]}[cast.body.name]
    plant_admin.post("mandates", workplace=plant, body=body, starts_on="2026-01-01", ends_on="2099-01-01")
    auditor.post("confirmations", initial_test=test["id"], decision="confirmed", decided_on="2026-04-10")
    assert site.checks(wall) == ("open", {"washouts", "beam_series"})

    # 4. A load F on the standard beam is a stress of F · 600 / 150³; the files carry about their residual load.
    lab.signed("washouts", lab.post("washouts", delivery=delivery, **WASHOUT))
    files = {kn: beam_file(crack_kn=25, residual_kn=kn) for kn in (17.6, 18.9, 18.2)}
    beams = [{"file": lab.upload(f"{kn}.csv", content)} for kn, content in files.items()]
    series = lab.post("beam-series", mix=mix, beams=beams, **SERIES)
    strengths = [beam["values"]["f_eq_2_mpa"] for beam in series["evaluations"]]
    assert strengths == approx([kn * 1000 * 600 / 150**3 for kn in files], rel=0.03)
    assert site.checks(wall) == ("open", {"beam_series"})
    lab.signed("beam-series", series)

    # 5. The wall passes, and fails once the series is corrected to a weak one.
    assert site.checks(wall) == ("pass", set())
    weak = [{"f_eq_2_mpa": strength} for strength in (2.0, 2.1, 2.2)]
    correction = lab.post(f"beam-series/{series['id']}/correct", mix=mix, beams=weak, reason="Wrong files", **SERIES)
    lab.signed("beam-series", correction)
    assert site.checks(wall) == ("fail", {"beam_series"})

    # 6. The auditor reads both versions and the raw file, and verifies the ledger.
    assert auditor.checks(wall) == ("fail", {"beam_series"})
    versions = auditor.get(f"beam-series/{series['id']}/versions")["results"]
    assert [(one["revision"], one["reason"]) for one in versions] == [(2, "Wrong files"), (1, "")]
    assert auditor.api.get(f"/api/v1/beam-series/{series['id']}/files/{beams[0]['file']}/").content == files[17.6]
    assert auditor.api.post(f"/api/v1/beam-series/{correction['id']}/withdraw/", {"reason": "No"}).status_code == 403
    with django_capture_on_commit_callbacks(execute=True):
        job = auditor.post(f"ledgers/{cast.producer.pk}/verify")
    # The mix, its five papers, the delivery, the cubes, the wash-out, and the series twice.
    assert auditor.get(f"jobs/{job['id']}")["result"] == {"intact": True, "entries": 11, "faults": []}
    assert auditor.get(f"ledgers/{cast.producer.pk}")["verdict"] == "pass"


def test_a_calculation_made_elsewhere_gives_its_typed_requirement(world, api_of):
    engineer, wall = Party(api_of(world.cast.engineer)), world.wall()
    typed = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": "0.6", "document": engineer.upload("statics.pdf", PDF)}
    where = {"project": wall.project_id, "walls": [wall.pk]}
    engineer.signed("calculations", engineer.post("calculations", title="Theirs", kind="external", **where, **typed))
    assert float(engineer.get(f"verdicts/{wall.pk}")["requirement"]["f_eq_ctk_2_mpa"]) == 0.6


def test_a_wall_of_eps_blocks_may_rise_as_its_type_statics_say(world, api_of):
    site, wall = Party(api_of(world.cast.site)), world.wall(system="icf", height_m="2.75", thickness_m="0.14")
    plan = {**POUR, "formwork": "eps", "consistency": "F5", "permitted_pressure_kn_per_m2": None}
    pour = site.post("pours", project=wall.project_id, walls=[wall.pk], **plan)
    assert site.get(f"pours/{pour['id']}/guidance")["walls"][0]["max_rise_m_per_h"] == "0.77"
