from datetime import timedelta
from typing import Any
from uuid import UUID

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Workplace
from apps.conformity.findings.repeats import passing_repeats
from apps.conformity.findings.selectors import USUAL_DAYS, require_days
from apps.conformity.lapses.production import today_at
from apps.conformity.models import Closing, Measure, Subscription
from apps.core.display import show
from apps.core.fields import DayField
from apps.core.forms import NO_CHOICE, Form
from apps.ledger.forms import RecordForm


class MeasureForm(RecordForm):
    class Meta:
        model = Measure
        fields = ["action", "taken_on", "description", "document"]

    def set_up(self) -> None:
        self.suggest(taken_on=today_at(self.parent.workplace))


class ClosingForm(RecordForm):
    class Meta:
        model = Closing
        fields = ["repeat", "no_repeat_because", "conclusion"]

    def set_up(self) -> None:
        if not self.parent.is_failed_result:
            del self.fields["repeat"], self.fields["no_repeat_because"]
            return
        repeats = passing_repeats(self.parent)
        if len(repeats) == 1:
            self.suggest(repeat=str(repeats[0].pk))
        self.fields["repeat"] = forms.TypedChoiceField(
            label=_("Repeat test"),
            choices=[("", NO_CHOICE), *((str(test.pk), f"{test} · {show(test.signed_at)}") for test in repeats)],
            coerce=UUID,
            empty_value=None,
            required=False,
            help_text=_("Offered are the later tests of this mix that meet what the failed one had to meet."),
        )


class DaysForm(Form):
    first = DayField(label=_("From"))
    last = DayField(label=_("Until"))

    @classmethod
    def for_workplace(cls, workplace: Workplace, query: Any) -> "DaysForm":
        """The last half year, unless the query says otherwise."""
        today = today_at(workplace)
        usual = {"first": today - timedelta(days=USUAL_DAYS), "last": today}
        return cls({name: query.get(name) or day.isoformat() for name, day in usual.items()})

    def clean(self) -> None:
        if not self.errors:
            require_days(**self.cleaned_data)


class TakeUpForm(Form):
    key = forms.CharField(max_length=200)
    day = DayField()


class SubscriptionForm(Form):
    class Meta:
        model = Subscription
        fields = ["daily_schedule", "language"]
