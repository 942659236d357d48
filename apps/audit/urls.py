from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.audit import forms, services
from apps.audit.models import AuditAnswer, AuditClosing, AuditFinding, AuditReport, AuditSeries, Visit
from apps.audit.views import records, tracing, workplaces
from apps.audit.views.records import AuditPages
from apps.ledger.pages import plain_page

_RECORDS = [
    AuditPages(Visit, "visits", forms.VisitForm, services.record_visit, _("Record a visit")),
    AuditPages(AuditFinding, "audit-findings", forms.FindingForm, services.raise_finding, _("Raise a finding")),
    AuditPages(
        AuditAnswer,
        "audit-answers",
        forms.AnswerForm,
        services.answer_finding,
        _("Give your answer"),
        withdraw=services.withdraw_answer,
        return_to_parent=True,
    ),
    AuditPages(
        AuditClosing, "audit-closings", forms.ClosingForm, services.decide_finding, _("Decide"), return_to_parent=True
    ),
    AuditPages(AuditSeries, "audit-series", forms.SeriesForm, services.record_series, _("Enter your own series")),
    AuditPages(AuditReport, "audit-reports", forms.ReportForm, records.sign_report, _("Sign the report")),
]

urlpatterns = [
    path("audits/<uuid:pk>/", workplaces.audit, name="audit"),
    path("audits/<uuid:pk>/visits/", workplaces.visits, name="visits"),
    path("audits/<uuid:pk>/accesses/", workplaces.accesses, name="accesses"),
    path("trace/", tracing.find, name="trace-search"),
    path("trace/<uuid:pk>/", tracing.trace, name="trace"),
    path("visits/<uuid:pk>/", records.visit, name="visit"),
    path("audit-findings/<uuid:pk>/", records.finding, name="auditfinding"),
    path("audit-series/<uuid:pk>/", records.series, name="auditseries"),
    path("audit-reports/<uuid:pk>/", records.report, name="auditreport"),
    path("audit-reports/<uuid:pk>.pdf", records.report_pdf, name="auditreport-pdf"),
    plain_page(AuditAnswer, "audit-answers"),
    plain_page(AuditClosing, "audit-closings"),
    *(url for pages in _RECORDS for url in pages.urls()),
]
