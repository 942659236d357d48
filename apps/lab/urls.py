from django.utils.translation import gettext_lazy as _

from apps.lab import forms, services
from apps.lab.models import BeamSeries, Washout
from apps.ledger.pages import RecordPages

# The pages that show a test name the walls that it bears on, so they live in `conformity`.
urlpatterns = [
    *RecordPages(
        Washout, "washouts", forms.WashoutForm, services.draft_washout, _("New wash-out"), sign=services.sign_washout
    ).urls(),
    *RecordPages(
        BeamSeries,
        "beam-series",
        forms.SeriesForm,
        services.draft_series,
        _("New beam series"),
        sign=services.sign_series,
    ).urls(),
]
