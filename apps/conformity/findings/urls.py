from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.conformity.findings import forms, services
from apps.conformity.models import Closing, Measure
from apps.conformity.views import findings
from apps.ledger.pages import RecordPages, plain_page

urlpatterns = [
    path("findings/", findings.findings, name="findings"),
    path("findings/<uuid:pk>/", findings.finding, name="finding"),
    path("notices/<uuid:pk>/", findings.notice, name="notice"),
    path("notices/<uuid:pk>/acknowledge/", findings.acknowledge, name="notice-acknowledge"),
    path("lapses/<uuid:pk>/", findings.lapses, name="lapses"),
    path("lapses/<uuid:pk>/take-up/", findings.take_up, name="lapse-take-up"),
    path("plants/<uuid:pk>/schedule/", findings.schedule, name="schedule"),
    path("account/mail/", findings.mail, name="mail"),
    plain_page(Measure, "measures"),
    plain_page(Closing, "closings"),
    *RecordPages(
        Measure, "measures", forms.MeasureForm, services.record_measure, _("New measure"), return_to_parent=True
    ).urls(),
    *RecordPages(
        Closing, "closings", forms.ClosingForm, services.close_finding, _("Close the finding"), return_to_parent=True
    ).urls(),
]
