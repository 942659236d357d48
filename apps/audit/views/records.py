"""The pages of what auditors sign, and of the answers to it."""

import uuid
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.accounts.models import Workplace
from apps.audit.findings import State, thread_of, threads_of
from apps.audit.models import AuditAnswer, AuditFinding, AuditReport, AuditSeries, Visit
from apps.audit.reports import report_download
from apps.audit.samples import comparisons
from apps.audit.services import may_sign, owner_under
from apps.audit.waiting import last_signing, report_or_job
from apps.conformity.lapses.survey import specific
from apps.core.views import form_page
from apps.ledger.forms import receive_uploads
from apps.ledger.models import Record
from apps.ledger.pages import RecordPages, record_page


class AuditPages(RecordPages):
    """For records that stand under another party's, and so go into another ledger than their parent."""

    def new(self, request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        parent_model: Any = self.model._meta.get_field(self.model.under).related_model
        parent = opened(request, parent_model, pk)
        return self._form_page(request, specific(parent) if parent_model is Workplace else parent, None, self.new_title)

    def _form_page(self, request: HttpRequest, parent: Any, record: Record | None, title: Any) -> HttpResponse:
        user = user_of(request)
        data, refused = receive_uploads(request, owner_under(self.model, parent, user))
        form = self.form(data, parent=parent, instance=record, query=request.GET)
        for name, problems in refused.items():
            form.add_error(form.field_for(name), problems)
        return form_page(
            request,
            form,
            partial(self.save, by=user, **{self.model.under: parent}),
            title=title,
            then=parent if self.return_to_parent else None,
            parent=record or parent,
            signs=True,
            button=_("Sign and save"),
        )


def sign_report(*, visit: Visit, **details: Any) -> AuditReport | Visit:
    """Gives the page to go on to. The visit's shows how far a long report is."""
    signed = report_or_job(visit=visit, **details)
    return signed if isinstance(signed, AuditReport) else visit.last_signed()


@require_safe
def visit(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Visit, pk)
    own = {"visit__lineage": subject.lineage}
    return record_page(
        request,
        subject,
        "audit/visit.html",
        threads=threads_of(AuditFinding.unscoped.current().filter(**own)),
        report=AuditReport.unscoped.current().filter(**own).first(),
        job=last_signing(subject, user),
        may_audit=subject.is_current() and may_sign(AuditFinding, subject, user),
    )


@require_safe
def finding(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, AuditFinding, pk)
    thread = thread_of(subject)
    is_open = thread.state != State.CLOSED and not thread.finding.withdrawn
    return record_page(
        request,
        subject,
        "audit/finding.html",
        thread=thread,
        may_answer=is_open and may_sign(AuditAnswer, subject, user),
        may_decide=is_open and may_sign(AuditFinding, subject, user),
    )


@require_safe
def series(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, AuditSeries, pk)
    return record_page(request, subject, "audit/series.html", comparisons=comparisons([subject], user_of(request)))


@require_safe
def report(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return record_page(request, opened(request, AuditReport, pk), "audit/report.html")


@require_safe
def report_pdf(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return report_download(opened(request, AuditReport, pk))
