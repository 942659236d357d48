"""What a dossier holds, and for whom."""

import io
import os
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from python_calamine import CalamineWorkbook

from apps.accounts import services as accounts
from apps.accounts.models import Mandate
from apps.core.models import Job
from apps.designs.models import Project, WallData
from apps.dossier import building, document, picking
from apps.dossier.models import Pick
from apps.dossier.services import request_dossier
from apps.dossier.tasks import build_dossier, delete_old_files
from apps.ledger.services import Revision
from apps.plant import services as plants
from apps.pours.models import Observation
from apps.verdicts.services import decide_on_wall
from tests.dossiers import Copy, built, damage_of, text_of
from tests.outcomes import confirm_all
from tests.world import AFTERWARDS, DAY, PAPERS, PDF, WEAK, at


def ids(*records):
    return {str(record.pk) for record in records}


def sheets_of(copy):
    book = CalamineWorkbook.from_filelike(io.BytesIO(copy.files["data/records.xlsx"]))
    rows = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: [dict(zip(own[0], row, strict=True)) for row in own[1:]] for name, own in rows.items()}


def everything_in(copy):
    return f"{copy.files} {sheets_of(copy)} {text_of(copy)}"


def test_a_walls_dossier_holds_its_evidence_in_all_versions_and_no_draft_or_other_wall(world, cast):
    made, other = world.story(), world.story()
    again = world.washout(made.delivery, (440, 461, 455), revision=Revision(made.washout, "misread"))
    world.series(made.mix, signed=False)
    dossier = built(cast.engineer, wall=made.wall)
    copy = Copy(dossier.path)

    own = [made.calculation, made.pour, *made.readings, made.receipt, made.mix, made.delivery, made.series]
    own += [*WallData.unscoped.filter(wall=made.wall), made.certificate, made.cubes, made.curing]
    assert copy.ids == ids(*own, *Observation.unscoped.filter(pour=made.pour), made.washout, again)
    assert other.wall.name not in everything_in(copy)
    assert [(wall["name"], wall["verdict"]) for wall in copy.lines("data/verdicts.jsonl")] == [(made.wall.name, "pass")]
    assert [row["Status"] for row in sheets_of(copy)["Wash-out"]] == ["Superseded", ""]
    assert "Z-71.2-34" in text_of(copy)
    assert b"pdfaid:part" in copy.files["data/dossier.pdf"]
    assert damage_of(dossier.path) == []
    assert (dossier.job.done, dossier.job.total, Pick.unscoped.count()) == (100, 100, 0)


def test_another_customers_delivery_is_only_a_hash(world, cast):
    made = world.story(without=["series", *PAPERS, *AFTERWARDS])
    theirs = accounts.open_workplace(Project, name="Secret site", by=cast.outsider)
    plants.add_supplier(project=theirs, plant=world.plant, by=cast.outsider)
    secret = world.delivery(made.mix, project=theirs, ticket="Secret ticket")
    series = world.series(made.mix, WEAK, delivery=secret)
    dossier = built(cast.site, project=world.project)
    copy = Copy(dossier.path)

    assert (ids(series, secret) & copy.ids, "Secret" in everything_in(copy)) == (ids(series), False)
    shown = [link["shown"] for link in copy.lines(f"data/ledgers/{cast.producer.pk}.jsonl")]
    assert shown == [True, True, True, False, True]
    assert copy.lines("data/verdicts.jsonl")[0]["verdict"] == "fail"
    assert damage_of(dossier.path) == []


def test_a_supplier_gets_the_verdict_but_not_the_calculation(world, cast):
    made = world.story()
    copy = Copy(built(cast.plant, wall=made.wall).path)
    sites = {record["type"] for record in copy.records[str(cast.contractor.pk)]}
    assert sites == {"designs.walldata", "pours.receipt"}
    assert ids(made.mix, made.delivery, made.washout, made.series, made.receipt, made.initial_test) <= copy.ids
    assert made.calculation.title not in everything_in(copy)
    assert made.pour.name not in everything_in(copy)
    assert copy.lines("data/verdicts.jsonl")[0]["verdict"] == "pass"


def test_a_decision_and_a_lone_confirmation_are_shown_and_the_failure_stays(world, cast):
    made = world.story(without=["series", "washout"])
    world.series(made.mix, WEAK)
    world.washout(made.delivery, revision=Revision(world.washout(made.delivery, (200, 210, 205)), "misread"))
    (word,) = confirm_all(made.wall, cast.plant)
    cores = world.file(cast.engineer, PDF + b"cores", "cores.pdf")
    asked = {"outcome": "accept", "grounds": "Six cores hold.", "documents": [cores]}
    decision = decide_on_wall(wall=made.wall, by=cast.engineer, **asked)
    remarks = "Accepted with a deviation; A change was confirmed by its author alone"

    for reader, sees_decision in ((cast.site, True), (cast.plant, False)):
        dossier = built(reader, wall=made.wall)
        copy = Copy(dossier.path)
        (wall,), rows, text = copy.lines("data/verdicts.jsonl"), sheets_of(copy)["Walls"], text_of(copy)
        assert (wall["verdict"], wall["decision"]["accepted_with_deviation"]) == ("fail", True)
        assert {(row["Verdict"], row["Remarks"]) for row in rows} == {("Fail", remarks)}
        assert [row["Check"] for row in rows if row["Result"] == "Fail"] == ["Beam series"]
        assert all(remark in text for remark in remarks.split("; "))
        assert str(word.pk) in copy.ids
        shown = (str(decision.pk) in everything_in(copy), "Six cores hold." in text, "cores.pdf" in text)
        assert (*shown, f"data/files/{cores.sha256}.pdf" in copy.files) == (sees_decision,) * 4
        assert damage_of(dossier.path) == []


def test_a_period_follows_the_plants_clock(world, cast):
    made, mix = world.story(), world.mix()
    # START is 08:00 in Berlin.
    before, first, last, after = (world.delivery(mix, loaded_at=at(minute)) for minute in (-481, -480, 959, 960))
    later = world.series(world.mix(), cast_on=DAY + timedelta(days=60))
    copy = Copy(built(cast.auditor, plant=world.plant, starts_on=DAY, ends_on=DAY).path)
    assert ids(first, last, made.washout, made.series, made.receipt, made.calculation) <= copy.ids
    assert not ids(before, after, later) & copy.ids


def test_users_text_stays_text_and_numbers_are_numbers(world, cast):
    tickets = ["=1+1", "<r>#panic()</r>"]
    for ticket in tickets:
        world.delivery(world.mix(), ticket=ticket)
    copy = Copy(built(cast.site, project=world.project).path)
    assert [(row["Ticket number"], row["Volume [m³]"]) for row in sheets_of(copy)["Delivery"]] == [
        (ticket, 5.5) for ticket in tickets
    ]
    assert all(ticket in text_of(copy) for ticket in tickets)


def test_batches_lose_nothing_and_the_pdf_says_what_it_leaves_out(world, cast, monkeypatch):
    for module in (building, picking):
        monkeypatch.setattr(module, "BATCH", 2)
    monkeypatch.setattr(document, "MOST_RECORDS", 2)
    mix = world.mix()
    for _each in range(5):
        world.wall(), world.delivery(mix)
    dossier = built(cast.site, project=world.project)
    copy = Copy(dossier.path)
    assert (len(sheets_of(copy)["Delivery"]), len(copy.lines("data/verdicts.jsonl"))) == (5, 5)
    assert "records.xlsx: 3 more" in text_of(copy)
    assert damage_of(dossier.path) == []


def test_queries_do_not_grow_with_the_deliveries_of_a_batch(world, cast):
    mix, counts = world.mix(), []
    for more in (1, 20):
        for _each in range(more):
            world.delivery(mix)
        with CaptureQueriesContext(connection) as queries:
            built(cast.plant, plant=world.plant, starts_on=DAY, ends_on=DAY)
        counts.append(len(queries))
    assert counts[1] <= counts[0]


def test_access_is_judged_when_it_is_built_and_when_it_is_fetched(world, cast, browser_of):
    wall = world.story().wall
    ready, waiting = built(cast.auditor, wall=wall), request_dossier(wall=wall, by=cast.auditor)
    assert request_dossier(wall=wall, by=cast.auditor) == waiting
    Mandate.unscoped.update(ended_at=timezone.now())
    build_dossier(waiting.job_id)
    assert (Job.unscoped.get(pk=waiting.job_id).status, waiting.path.exists()) == ("failed", False)
    assert browser_of(cast.auditor).get(reverse("dossier-file", args=[ready.pk])).status_code == 404


def test_from_the_button_to_the_download_and_its_expiry(world, cast, browser_of):
    wall, browser = world.story().wall, browser_of(cast.site)
    for row in (wall, world.project, world.plant):
        assert reverse(f"{row._meta.model_name}-dossier", args=[row.pk]) in browser.get(row.get_absolute_url()).text
    page = browser.post(reverse("wall-dossier", args=[wall.pk]), follow=True)
    dossier = page.context["dossier"]
    address = reverse("dossier-file", args=[dossier.pk])
    assert ("<progress" in page.text, browser.get(address).status_code) == (True, 404)
    build_dossier(dossier.job_id)
    assert address in browser.get(dossier.get_absolute_url()).text
    assert b"".join(browser.get(address).streaming_content) == dossier.path.read_bytes()

    os.utime(dossier.path, (0, (timezone.now() - timedelta(days=8)).timestamp()))
    delete_old_files(Job.unscoped.create(task=delete_old_files.name).pk)
    assert "has expired" in browser.get(dossier.get_absolute_url()).text


@pytest.mark.parametrize(
    ("subject", "period", "field"),
    [
        ("plant", {}, "starts_on"),
        ("plant", {"starts_on": "2026-06-10", "ends_on": "2026-06-09"}, "ends_on"),
        ("project", {"starts_on": "2026-06-10"}, "starts_on"),
    ],
)
def test_the_api_names_a_wrong_period(world, cast, api_of, subject, period, field):
    answer = api_of(cast.plant).post("/api/v1/dossiers/", {subject: getattr(world, subject).pk, **period})
    assert (answer.status_code, list(answer.json()["errors"])) == (400, [field])


def test_the_api_builds_and_hands_out(world, cast, api_of, django_capture_on_commit_callbacks):
    wall, api = world.story().wall, api_of(cast.engineer)
    assert api_of(cast.outsider).post("/api/v1/dossiers/", {"wall": wall.pk}).status_code == 400
    with django_capture_on_commit_callbacks(execute=True):
        answer = api.post("/api/v1/dossiers/", {"wall": wall.pk})
    address = f"/api/v1/dossiers/{answer.json()['id']}/"
    assert (answer.status_code, api.get(address).json()["job"]["result"]["walls"]) == (202, {"pass": 1})
    assert next(api.get(f"{address}file/").streaming_content).startswith(b"PK")
