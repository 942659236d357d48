"""An audit and a list of lapses are kept for as long as nothing behind them changes. Long audits are jobs."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from apps.audit import tasks
from apps.audit.models import AuditReport
from apps.audit.review import effort
from apps.audit.review.audit import audit_of
from apps.audit.review.kept import last_audit, new_audit
from apps.conformity.findings.selectors import answered_lapses
from apps.conformity.models import Snapshot
from apps.conformity.stamps import stamp_of
from apps.core.models import Job
from apps.ledger.models import Verification
from apps.plant.models import Plant
from tests import findings, surveillance
from tests.world import DAY

DAYS = {"first": DAY.isoformat(), "last": DAY.isoformat()}
REPORT = {**DAYS, "size": 5, "outcome": "passed", "summary": "All <b>seen</b>."}
ASYNC = {"Prefer": "respond-async"}


@pytest.fixture(autouse=True)
def _within_one_hour(monkeypatch):
    """A snapshot ends with its hour."""
    monkeypatch.setattr("apps.conformity.stamps._hour", lambda: "one hour")


@pytest.fixture
def _all_are_long(monkeypatch):
    monkeypatch.setattr(effort, "LONGEST_WAIT_MS", 0)


def run(task):
    job = Job.unscoped.get(task=task.name, status="waiting")
    task(str(job.pk))
    job.refresh_from_db()
    return job


def told(lines):
    def cited(records):
        return [(one._meta.label_lower, str(one.id), one.get_absolute_url()) for one in records]

    return [
        (one.duty.key, one.verdict, one.note, cited(one.evidence), [(gap.text, cited(gap.records)) for gap in one.gaps])
        for one in lines
    ]


@pytest.mark.parametrize("side", ["plant", "project"])
def test_the_snapshot_says_what_the_audit_says_in_few_queries(world, side, django_assert_max_num_queries):
    findings.light_washout(world, world.story().delivery)
    workplace = getattr(world, side)
    new_audit(workplace, DAY, DAY)
    with django_assert_max_num_queries(9):
        kept = last_audit(workplace, DAY, DAY)
    assert kept.holds
    assert told(kept.lines) == told(audit_of(workplace, DAY, DAY, afresh=True).lines)


def test_every_partys_change_ends_a_snapshot(world):
    made, plant = world.story(), world.plant
    changes = [
        lambda: world.washout(made.delivery, findings.LIGHT),
        lambda: world.calculation(made.wall),
        lambda: surveillance.series(world, made.delivery),
        lambda: Verification.unscoped.create(organisation=plant.organisation, entries=0),
        lambda: Plant.unscoped.filter(pk=plant.pk).update(version=9),
    ]
    stamps = [(stamp_of(plant), stamp_of(world.project))]
    for change in changes:
        change()
        stamps.append((stamp_of(plant), stamp_of(world.project)))
    assert all(len(set(own)) == len(stamps) for own in zip(*stamps, strict=True))
    findings.run_reviews()
    assert stamp_of(plant) != stamps[-1][0]


def test_lapses_follow_the_records_and_ignore_a_snapshot_that_was_edited(world):
    delivery = world.delivery(world.mix())

    def kinds():
        return {one.lapse.kind for one in answered_lapses(world.plant, DAY, DAY)}

    assert "missing-washout" in kinds()
    Snapshot.unscoped.update(content='{"lapses":[],"links":[]}')
    assert "missing-washout" in kinds()
    world.washout(delivery)
    assert "missing-washout" not in kinds()


def test_a_failure_shows_on_the_next_reading_and_names_stay_text(world, browser_of):
    delivery, client = world.delivery(world.mix(), ticket="<i>7"), browser_of(world.cast.auditor)
    address = reverse("audit", args=[world.plant.pk])
    assert "Failed wash-out" not in client.get(address, DAYS).text
    world.washout(delivery, findings.LIGHT)
    page = client.get(address, DAYS).text
    assert "Failed wash-out: &lt;i&gt;7" in page
    assert "<i>" not in page


@pytest.mark.usefixtures("_all_are_long")
def test_a_long_audit_is_one_job_and_says_when_records_have_changed_since(world, browser_of):
    delivery, client = world.delivery(world.mix()), browser_of(world.cast.auditor)
    address = reverse("audit", args=[world.plant.pk])
    assert all("<progress" in client.get(address, DAYS | {"job": "none"}).text for _twice in range(2))
    job = run(tasks.work_out_audit)
    assert (job.status, job.total) == ("done", len(client.get(address, DAYS).context["audit"].lines))
    world.washout(delivery)
    assert "Some may have changed since" in client.get(address, DAYS | {"job": job.pk}).text
    for reader, query in ((client, DAYS), (browser_of(world.cast.plant), DAYS | {"job": job.pk})):
        assert "duty-washouts" not in reader.get(address, query).text


@pytest.mark.usefixtures("_all_are_long")
def test_a_job_that_failed_says_so(world, browser_of):
    client, address = browser_of(world.cast.plant), reverse("audit", args=[world.plant.pk])
    job = client.get(address, DAYS).context["job"]
    Job.unscoped.filter(pk=job.pk).update(status="failed")
    assert "could not be worked out" in client.get(address, DAYS | {"job": job.pk}).text


@pytest.mark.usefixtures("_all_are_long")
def test_the_api_waits_unless_it_is_asked_for_a_job(world, api_of):
    api, address = api_of(world.cast.auditor), f"/api/v1/audits/{world.plant.pk}/"
    accepted = api.get(address, DAYS, headers=ASYNC)
    assert (accepted.status_code, api.get(accepted["Location"]).json()["status"]) == (202, "waiting")
    job = run(tasks.work_out_audit)
    world.mix()
    assert api.get(address, DAYS | {"job": job.pk}).json()["holds"] is False
    assert api.get(address, DAYS).json()["holds"] is True

    visit = surveillance.visit(world)
    accepted = api.post("/api/v1/audit-reports/", {**REPORT, "visit": str(visit.pk)}, headers=ASYNC)
    assert (accepted.status_code, AuditReport.unscoped.count()) == (202, 0)
    first = run(tasks.sign_report).result["report"]
    again = {**REPORT, "visit": str(visit.pk), "reason": "Typo", "summary": "Seen."}
    assert api.post(f"/api/v1/audit-reports/{first}/correct/", again, headers=ASYNC).status_code == 202
    second = AuditReport.unscoped.get(pk=run(tasks.sign_report).result["report"])
    assert (str(second.supersedes_id), second.summary) == (first, "Seen.")
    assert api.post(f"/api/v1/audit-reports/{second.pk}/correct/", again | {"size": 6}).status_code == 201


@pytest.mark.usefixtures("_all_are_long")
def test_a_long_report_is_signed_once_by_its_job(world, browser_of):
    world.delivery(world.mix())
    visit, client = surveillance.visit(world), browser_of(world.cast.auditor)
    address = reverse("auditreport-new", args=[visit.pk])
    ahead = {"last": timezone.localdate() + timedelta(days=2)}
    assert list(client.post(address, REPORT | ahead).context["form"].errors) == ["last"]
    assert "<progress" in client.post(address, REPORT, follow=True).text
    assert "is being signed" in client.post(address, REPORT).text
    job = run(tasks.sign_report)
    Job.unscoped.filter(pk=job.pk).update(status="waiting", held_until=None)
    assert run(tasks.sign_report).result == job.result
    report = AuditReport.unscoped.get()
    assert (report.signed_by, report.statement["deliveries"]) == (world.cast.auditor, "1")
    page = client.get(visit.get_absolute_url()).text
    assert (report.get_absolute_url() in page, "<progress" in page) == (True, False)


@pytest.mark.usefixtures("_all_are_long")
def test_a_long_report_that_can_no_longer_be_signed_keeps_its_text(world, browser_of):
    visit, client = surveillance.visit(world), browser_of(world.cast.auditor)
    client.post(reverse("auditreport-new", args=[visit.pk]), REPORT)
    surveillance.finding(world, visit)
    run(tasks.sign_report)
    page = client.get(visit.get_absolute_url()).text
    assert not AuditReport.unscoped.exists()
    assert "Findings of auditors are still open." in page
    assert "All &lt;b&gt;seen&lt;/b&gt;." in page
