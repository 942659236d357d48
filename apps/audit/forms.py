from datetime import timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.audit.models import LARGEST_SAMPLE, AuditAnswer, AuditClosing, AuditFinding, AuditReport, AuditSeries, Visit
from apps.audit.schedule import HALF_YEAR
from apps.conformity.findings.forms import DaysForm
from apps.conformity.findings.selectors import USUAL_DAYS, require_days
from apps.conformity.lapses.production import today_at
from apps.core.fields import ListField
from apps.ledger.forms import RecordForm, stored_file_field
from apps.plant.models import Plant

USUAL_SAMPLE, USUAL_DEADLINE = 5, timedelta(days=28)


class AuditForm(DaysForm):
    seed = forms.CharField(
        label=_("Seed of the sample"),
        max_length=60,
        required=False,
        widget=forms.TextInput({"placeholder": _("any word")}),
    )
    size = forms.IntegerField(label=_("Size of the sample"), min_value=1, max_value=LARGEST_SAMPLE)

    @classmethod
    def for_workplace(cls, workplace: Any, query: Any) -> "AuditForm":
        today = today_at(workplace)
        usual = {"first": today - timedelta(days=USUAL_DAYS), "last": today, "seed": "", "size": USUAL_SAMPLE}
        return cls({name: query.get(name) or str(value) for name, value in usual.items()})

    def clean(self) -> None:
        if not self.errors:
            require_days(self.cleaned_data["first"], self.cleaned_data["last"])


class VisitForm(RecordForm):
    class Meta:
        model = Visit
        fields = Visit.shown

    def set_up(self) -> None:
        kind = Visit.Kind.PLANT if isinstance(self.parent, Plant) else Visit.Kind.SITE
        self.suggest(kind=kind, visited_on=today_at(self.parent))


class FindingForm(RecordForm):
    class Meta:
        model = AuditFinding
        fields = ["title", "clause", "due_on", "description"]

    def set_up(self) -> None:
        about = {name: self.query.get(name, "") for name in ("title", "clause")}
        self.suggest(due_on=self.parent.visited_on + USUAL_DEADLINE, **about)


class AnswerForm(RecordForm):
    class Meta:
        model = AuditAnswer
        fields = ["description", "document"]

    def set_up(self) -> None:
        audited = self.parent.visit.workplace.organisation
        self.fields["document"] = stored_file_field(audited, label=self.fields["document"].label, required=False)


class ClosingForm(RecordForm):
    class Meta:
        model = AuditClosing
        fields = ["decision", "description"]


class SeriesForm(RecordForm):
    strengths_mpa = ListField(
        numbers=True, label=_("Each beam's f_eq,II"), help_text=_("By Anlage 7, parted by semicolons.")
    )

    class Meta:
        model = AuditSeries
        fields = ["number", "tested_on", "remarks"]

    def set_up(self) -> None:
        self.order_fields(["reason", "number", "tested_on", "strengths_mpa"])
        self.suggest(tested_on=today_at(self.parent.plant))
        if self.instance:
            self.initial["strengths_mpa"] = [Decimal(one) for one in self.instance.strengths_mpa]


class ReportForm(RecordForm):
    class Meta:
        model = AuditReport
        fields = ["first", "last", "seed", "size", "outcome", "summary"]

    def set_up(self) -> None:
        """The audit's page passes on the days and the sample that it showed."""
        day = self.parent.visited_on
        usual = {"first": day - HALF_YEAR, "last": day, "seed": "", "size": USUAL_SAMPLE}
        self.suggest(**{name: self.query.get(name) or value for name, value in usual.items()})
