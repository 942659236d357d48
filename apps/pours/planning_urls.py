"""The routes of everything before and after the placing itself."""

from functools import partial

from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core.views import form_page
from apps.ledger.pages import RecordPages, plain_page
from apps.pours import (
    afterwards,
    afterwards_forms,
    call_offs,
    plan_forms,
    registers,
    releases,
    temperature_log_views,
    views,
)
from apps.pours.models import CallOff, Curing, Formwork, Observation, PourRecord, Release, Training

_of_a_pour = partial(RecordPages, return_to_parent=True)
_PAGES = [
    RecordPages(
        Formwork,
        "formwork",
        plan_forms.FormworkForm,
        registers.record_formwork,
        _("Add formwork"),
        page=partial(form_page, template="pours/formwork_form.html"),
    ),
    RecordPages(Training, "trainings", plan_forms.TrainingForm, registers.record_training, _("Record a training")),
    RecordPages(
        CallOff,
        "call-offs",
        plan_forms.CallOffForm,
        call_offs.send_call_off,
        _("Send the call-off"),
        page=partial(form_page, template="pours/call_off_form.html"),
    ),
    _of_a_pour(
        Release,
        "releases",
        plan_forms.ReleaseForm,
        releases.release_pour,
        _("Release the pour"),
        page=partial(form_page, template="pours/release_form.html"),
    ),
    _of_a_pour(Curing, "curing-plans", afterwards_forms.CuringForm, afterwards.plan_curing, _("Plan the curing")),
    _of_a_pour(
        Observation,
        "observations",
        afterwards_forms.ObservationForm,
        afterwards.log_observation,
        _("Log temperature or curing"),
    ),
    _of_a_pour(
        PourRecord, "pour-records", afterwards_forms.PourRecordForm, afterwards.close_pour, _("Sign the pour record")
    ),
]

# A pour record's page shows verdicts, so it lives in `conformity`.
urlpatterns = [
    *(route for pages in _PAGES for route in pages.urls()),
    path("formwork/", views.catalogue, name="catalogue"),
    path("formwork/<uuid:pk>/", views.formwork, name="formwork"),
    path("formwork/<uuid:pk>/report/", views.formwork_report, name="formwork-report"),
    path("trainings/", views.trainings, name="trainings"),
    plain_page(Training, "trainings"),
    path("pours/<uuid:pk>/plan/", views.plan_report, name="pour-report"),
    path("call-offs/<uuid:pk>/", views.call_off, name="calloff"),
    path("call-offs/<uuid:pk>/report/", views.call_off_report, name="calloff-report"),
    path("releases/<uuid:pk>/", views.release, name="release"),
    plain_page(Curing, "curing-plans"),
    plain_page(Observation, "observations"),
    *temperature_log_views.urlpatterns,
]
