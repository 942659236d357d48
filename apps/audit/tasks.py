"""The daily reminders of visits and deadlines, and audits that are too long for a request."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.accounts.models import User, Workplace
from apps.audit.models import AuditReport, Visit
from apps.audit.reminders import reminders_of
from apps.audit.review.kept import new_audit
from apps.audit.services import sign_long_report
from apps.conformity import mailing
from apps.conformity.lapses.survey import specific
from apps.core.jobs import daily, job
from apps.ledger.services import Revision


@daily("audit.send_reminders", hour=5)
def send_reminders() -> int:
    return mailing.send_once(_letters()) if mailing.is_configured() else 0


def _letters() -> Iterator[mailing.Letter]:
    for user in User.objects.filter(is_active=True):
        for reminder in reminders_of(user):
            yield user, reminder.topic, partial(_letter, user, reminder.topic)


def _letter(user: User, topic: str) -> tuple[str, list[str]]:
    """The reminder is worded again, as the reader's language is active only now."""
    tasks = [reminder.task for reminder in reminders_of(user) if reminder.topic == topic]
    subject = _("Surveillance: %(subject)s") % {"subject": ", ".join(str(task.subject) for task in tasks)}
    return subject, [f"{task.why}\n{settings.PUBLIC_URL}{task.url}" for task in tasks]


@job("audit.work_out")
def work_out_audit(workplace_id: str, first: str, last: str, language: str) -> None:
    workplace = specific(Workplace.unscoped.get(pk=workplace_id))
    with translation.override(language):
        new_audit(workplace, date.fromisoformat(first), date.fromisoformat(last), must_keep=True)


@job("audit.sign_report")
def sign_report(
    *, visit_id: str, user_id: str, asked_at: str, language: str, corrects: str, reason: str, details: dict[str, Any]
) -> dict[str, Any]:
    """Gives the report's id or, if it can no longer be signed, the reasons."""
    visit, by = Visit.unscoped.get(pk=visit_id), User.objects.get(pk=user_id)
    own = AuditReport.unscoped.filter(visit__lineage=visit.lineage, signed_by=by, signed_at__gte=asked_at)
    days = {name: date.fromisoformat(details[name]) for name in ("first", "last")}
    revision = Revision(AuditReport.unscoped.get(pk=corrects), reason) if corrects else None
    with translation.override(language), timezone.override(visit.zone):
        try:
            # An earlier attempt may have signed it.
            report = own.filter(**details, withdrawn=False).first()
            report = report or sign_long_report(visit=visit, by=by, revision=revision, **details | days)
        except ValidationError as error:
            return {"errors": error.messages}
        except PermissionDenied as error:
            return {"errors": [str(error)]}
    return {"report": str(report.pk)}
