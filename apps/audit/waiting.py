"""Audits and reports at once where that is quick, and as jobs where it is not."""

from datetime import date
from typing import Any
from uuid import UUID

from celery import Task
from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.audit import services, tasks
from apps.audit.models import AuditReport, Visit
from apps.audit.review.effort import takes_long
from apps.audit.review.kept import KeptAudit, last_audit, new_audit
from apps.core.errors import reject
from apps.core.jobs import enqueue, waiting
from apps.core.models import Job
from apps.designs.models import Project
from apps.ledger.services import Revision
from apps.plant.models import Plant


def audit_or_job(
    workplace: Plant | Project, first: date, last: date, *, by: User, job: UUID | None = None, may_queue: bool = True
) -> KeptAudit | Job:
    """Only the audit of the user's own `job` is given when it no longer holds: a busy plant's never would."""
    asked = {"workplace_id": str(workplace.pk), "first": first.isoformat(), "last": last.isoformat()}
    asked["language"] = translation.get_language() or settings.LANGUAGE_CODE
    named = next((one for one in _own(tasks.work_out_audit, by, job) if one.arguments == asked), None)
    kept = last_audit(workplace, first, last)
    if kept and (kept.holds or (named and kept.made_at >= named.created_at)):
        return kept
    if named and named.status != Job.Status.DONE:
        return named
    if not (may_queue and takes_long(workplace, first, last)):
        return new_audit(workplace, first, last)
    alike = (one for one in waiting(tasks.work_out_audit) if (one.requested_by_id, one.arguments) == (by.pk, asked))
    queued = next(alike, None) or enqueue(tasks.work_out_audit, by=by, **asked)
    # With no worker at all, it has run by now.
    queued.refresh_from_db()
    return (queued.status == Job.Status.DONE and last_audit(workplace, first, last)) or queued


@transaction.atomic
def report_or_job(*, visit: Visit, by: User, revision: Revision | None = None, **details: Any) -> AuditReport | Job:
    """What is wrong with the report is refused at once in either case."""
    report = services.checked_report(visit=visit, by=by, revision=revision, **details)
    if not takes_long(report.visit.parent, report.first, report.last, afresh=True):
        return services.sign_report(visit=visit, by=by, revision=revision, **details)
    if any(one.arguments["visit_id"] == str(report.visit_id) for one in waiting(tasks.sign_report)):
        reject("", _("A report of this visit is being signed. Wait for it."))
    typed = {name: getattr(report, name) for name in ("seed", "size", "outcome", "summary")}
    return enqueue(
        tasks.sign_report,
        by=by,
        visit_id=str(report.visit_id),
        user_id=str(by.pk),
        asked_at=timezone.now().isoformat(),
        language=translation.get_language(),
        corrects=str(revision.of.pk) if revision else "",
        reason=revision.reason if revision else "",
        details={**typed, "first": report.first.isoformat(), "last": report.last.isoformat()},
    )


def last_signing(visit: Visit, by: User) -> Job | None:
    """The user's latest job for this visit's report, unless a report was signed since."""
    versions = [str(pk) for pk in visit.versions().values_list("pk", flat=True)]
    own = Job.unscoped.filter(task=tasks.sign_report.name, requested_by=by, arguments__visit_id__in=versions)
    job = own.order_by("created_at").last()
    reports = AuditReport.unscoped.filter(visit__lineage=visit.lineage)
    return None if job is None or reports.filter(signed_at__gte=job.created_at).exists() else job


def _own(task: Task, by: User, job: UUID | None) -> QuerySet[Job]:
    return Job.unscoped.filter(pk=job, task=task.name, requested_by=by) if job else Job.unscoped.none()
