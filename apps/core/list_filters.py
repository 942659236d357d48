"""The filters that a list gets from its columns: a period for the first date, and a choice for each that has some."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.db import models
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.fields import DayField
from apps.core.forms import Form
from apps.engineering.calculator import Verdict

WORST_FIRST = (Verdict.FAIL, Verdict.OPEN, Verdict.PASS)


class ListFilters(Form):
    def __init__(self, query: Any, columns: Sequence[Any], *, prefix: str, verdicts: Mapping[str, Any]) -> None:
        """`verdicts` gives the label of each column of verdicts. The listing itself filters by those."""
        super().__init__(query, prefix=prefix)
        self._verdicts = verdicts
        for name, heading in verdicts.items():
            self._offer(name, heading, [(verdict.value, show(verdict)) for verdict in WORST_FIRST])
        self.dated = next((column for column in columns if isinstance(column, models.DateField)), None)
        if self.dated:
            label = {"label": capfirst(self.dated.verbose_name)}
            self.fields["from"] = DayField(label=_("%(label)s, from") % label, required=False)
            self.fields["to"] = DayField(label=_("%(label)s, until") % label, required=False)
        for column in columns:
            if choices := _choices(column):
                self._offer(column.name, capfirst(column.verbose_name), choices)

    def _offer(self, name: str, label: Any, choices: list[tuple[Any, Any]]) -> None:
        self.fields[name] = forms.ChoiceField(label=label, choices=[("", _("all")), *choices], required=False)

    def chosen_verdicts(self) -> dict[str, Verdict]:
        chosen = self.cleaned_data if self.is_valid() else {}
        return {name: Verdict(chosen[name]) for name in self._verdicts if chosen.get(name)}

    @property
    def in_use(self) -> bool:
        return any(bound.data for bound in self)

    def apply(self, rows: models.QuerySet[Any]) -> models.QuerySet[Any]:
        """A filter that cannot be read lets nothing through: every row would pass for the ones asked for."""
        if not self.is_valid():
            return rows.none()
        chosen = {name: value for name, value in self.cleaned_data.items() if value and name not in self._verdicts}
        if self.dated and (first := chosen.pop("from", None)):
            chosen[f"{self.dated.name}__gte"] = self._start_of(first)
        if self.dated and (last := chosen.pop("to", None)):
            chosen[f"{self.dated.name}__lt"] = self._start_of(last + timedelta(days=1))
        return rows.filter(**chosen) if chosen else rows

    def _start_of(self, day: date) -> date:
        timed = isinstance(self.dated, models.DateTimeField)
        return timezone.make_aware(datetime.combine(day, time())) if timed else day


def _choices(column: Any) -> list[tuple[Any, Any]]:
    if isinstance(column, models.BooleanField):
        return [("True", _("yes")), ("False", _("no"))]
    return list(getattr(column, "flatchoices", ()))
