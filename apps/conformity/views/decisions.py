"""The engineer's decision on a wall that fails."""

import uuid
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.conformity.deviations import decision_ids, deviation_words
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import WallReport, stored_reports_of
from apps.core.views import form_page
from apps.engineering.calculator import Verdict
from apps.ledger.file_lists import stored_files_field
from apps.ledger.forms import RecordForm
from apps.ledger.pages import RecordPages, record_page
from apps.verdicts.models import Decision
from apps.verdicts.services import decide_on_wall


class _AsShown(forms.HiddenInput):
    """Always holds what belongs to the page as it is drawn now, whatever was sent before."""

    def __init__(self, shown: str) -> None:
        super().__init__()
        self.shown = shown

    def format_value(self, value: Any) -> str:
        return self.shown


class DecisionForm(RecordForm):
    report: WallReport

    class Meta:
        model = Decision
        fields = ["outcome", "grounds"]

    def set_up(self) -> None:
        (self.report,) = stored_reports_of([self.parent])
        self.fields["grounds"].widget.attrs["rows"] = 5
        self.fields["documents"] = stored_files_field(
            self.parent.organisation,
            label=_("Documents"),
            help_text=_("The evidence that it rests on, such as the report on cores or a new calculation."),
        )
        self.initial["documents"] = list(self.instance.documents.all()) if self.instance else []
        self.fields["failures"] = forms.CharField(required=False, widget=_AsShown(" ".join(self.report.failures)))

    def values(self) -> dict[str, Any]:
        values = super().values()
        return values | {"failures": values["failures"].split()}


def _form_page(request: HttpRequest, form: DecisionForm, *args: Any, **options: Any) -> HttpResponse:
    (report,) = redacted([form.report], user_of(request))
    failures = [line for line in report.lines() if line.verdict == Verdict.FAIL]
    return form_page(request, form, *args, template="conformity/decision_form.html", failures=failures, **options)


@require_safe
def decision(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Decision, pk)
    (report,) = stored_reports_of([subject.wall])
    answers = str(subject.pk) in decision_ids(report.judgement)
    effect = deviation_words(report.judgement) if answers else ""
    return record_page(request, subject, "conformity/decision.html", effect=effect, report=report)


urlpatterns = [
    path("decisions/<uuid:pk>/", decision, name="decision"),
    *RecordPages(
        Decision, "decisions", DecisionForm, decide_on_wall, _("Decide on the failures"), page=_form_page
    ).urls(),
]
