from functools import partial
from typing import Any

from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core.views import form_page
from apps.lab import forms, services, views
from apps.lab.models import (
    BeamSeries,
    ConsistencyTest,
    CubeTest,
    SeriesCheck,
    SiteCubeTest,
    SiteSpecimens,
    Specimens,
    Washout,
)
from apps.ledger.pages import RecordPages, plain_page

_with_rows = partial(RecordPages, page=partial(form_page, template="lab/rows_form.html"))

# The pages that show a test name the walls that it bears on, so they live in `conformity`.
_TESTS = [
    RecordPages(
        Washout,
        "washouts",
        forms.WashoutForm,
        services.draft_washout,
        _("New wash-out"),
        services.sign_washout,
        page=partial(form_page, template="plant/rows_form.html"),
    ),
    RecordPages(
        ConsistencyTest,
        "consistency-tests",
        forms.ConsistencyForm,
        services.record_consistency,
        _("New consistency test"),
    ),
    _with_rows(
        BeamSeries, "beam-series", forms.SeriesForm, services.draft_series, _("New beam series"), services.sign_series
    ),
    _with_rows(CubeTest, "cube-tests", forms.CubeForm, services.draft_cubes, _("New cube test"), services.sign_cubes),
    _with_rows(
        SiteCubeTest,
        "site-cube-tests",
        forms.SiteCubeForm,
        services.draft_site_cubes,
        _("New cube test"),
        services.sign_cubes,
    ),
]
_CASTINGS = [
    RecordPages(Specimens, "specimens", forms.SpecimensForm, services.cast_specimens, _("Cast specimens")),
    RecordPages(SiteSpecimens, "site-specimens", forms.SiteSpecimensForm, services.cast_on_site, _("Cast cubes")),
]
_CHECKS = RecordPages(
    SeriesCheck,
    "series-checks",
    forms.CheckForm,
    services.check_series,
    _("Second check"),
    withdraw=services.withdraw_check,
    return_to_parent=True,
)


def _route(pages: RecordPages, ending: str, view: Any, suffix: str = "") -> Any:
    name = f"{pages.model._meta.model_name}{suffix}"
    return path(f"{pages.prefix}/<uuid:pk>/{ending}", view, {"model": pages.model}, name=name)


urlpatterns = [
    path("curves/", views.curve, name="curve"),
    path("beam-series/<uuid:pk>/beams/<int:number>/first-crack/", views.first_crack, name="beamseries-first-crack"),
    plain_page(SeriesCheck, "series-checks"),
    *(url for pages in (*_TESTS, *_CASTINGS, _CHECKS) for url in pages.urls()),
    *(_route(pages, "report.pdf", views.report, "-report") for pages in _TESTS),
    *(_route(pages, "", views.specimens) for pages in _CASTINGS),
    *(_route(pages, "labels.pdf", views.labels, "-labels") for pages in _CASTINGS),
]
