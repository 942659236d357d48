"""A temperature log's pages. A new log comes from an import."""

import uuid
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened
from apps.core.display import facts_of
from apps.ledger.forms import RecordForm
from apps.ledger.pages import RecordPages, record_page
from apps.pours.models import TemperatureLog
from apps.pours.temperature_chart import chart_and_summaries
from apps.pours.temperature_logs import correct_log


class ProbesForm(RecordForm):
    confirmed = forms.BooleanField(label=_("The unusual values are right"), required=False)

    class Meta:
        model = TemperatureLog
        fields = ["note"]

    def set_up(self) -> None:
        choices = TemperatureLog.Measures.choices
        for name, probe in self._probes().items():
            label = _("“%(probe)s” measures") % {"probe": probe["name"]}
            self.fields[name] = forms.ChoiceField(label=label, choices=choices, initial=probe["measures"])
        self.order_fields(["reason", *self._probes()])

    def values(self) -> dict[str, Any]:
        values = super().values()
        measures = [values.pop(name) for name in self._probes()]
        return {**values, "measures": measures}

    def _probes(self) -> dict[str, dict[str, str]]:
        return {f"probe_{place}": probe for place, probe in enumerate(self.instance.probes, start=1)}


@require_safe
def temperature_log(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    log = opened(request, TemperatureLog, pk)
    chart, probes = chart_and_summaries(log)
    facts = facts_of(log, log.shown)
    return record_page(request, log, "pours/temperature_log.html", facts=facts, chart=chart, probes=probes)


_PAGES = RecordPages(TemperatureLog, "temperature-logs", ProbesForm, correct_log, "")
urlpatterns = [
    *(route for route in _PAGES.urls() if route.name != "temperaturelog-new"),
    path("temperature-logs/<uuid:pk>/", temperature_log, name="temperaturelog"),
]
