"""Pages of the laboratory that name no wall."""

import uuid
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from apps.accounts.access import opened, user_of
from apps.core.display import Fact, local
from apps.core.views import posted, submit
from apps.engineering.beam_methods import METHODS
from apps.lab import documents
from apps.lab.curve_reading import read_upload
from apps.lab.forms import CurveForm
from apps.lab.machines import machine_names
from apps.lab.models import Casting, SiteSpecimens, Test
from apps.lab.selectors import tests_of_kind
from apps.lab.summary import ShownBeam
from apps.ledger.pages import record_page


@require_safe
def specimens(request: HttpRequest, pk: uuid.UUID, model: Any) -> HttpResponse:
    user, cast = user_of(request), opened(request, model, pk)
    tests = [
        test
        for kind in tests_of_kind(model)
        for test in kind.visible_to(user).listed().filter(specimens__lineage=cast.lineage)
    ]
    kind = (
        "sitecubetest" if model is SiteSpecimens else "beamseries" if cast.shape == Casting.Shape.BEAMS else "cubetest"
    )
    return record_page(
        request,
        cast,
        "lab/specimens.html",
        tests=tests,
        overdue=cast.due_on < timezone.localdate(),
        labels_url=reverse(f"{model._meta.model_name}-labels", args=[cast.pk]),
        test_url=f"{reverse(f'{kind}-new', args=[cast.parent.pk])}?specimens={cast.pk}",
    )


@require_safe
def labels(request: HttpRequest, pk: uuid.UUID, model: Any) -> HttpResponse:
    return documents.labels_download(opened(request, model, pk), request)


@require_safe
def report(request: HttpRequest, pk: uuid.UUID, model: type[Test]) -> HttpResponse:
    return documents.report_download(opened(request, model, pk), user_of(request))


@require_http_methods(["GET", "HEAD", "POST"])
def curve(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), CurveForm(posted(request), files=request.FILES or None)
    context = {"title": _("Evaluate a curve"), "form": form, "machines": machine_names(user.scope.organisations)}
    if beam := submit(form, partial(read_upload, by=user)):
        method = METHODS[form.cleaned_data["method"]]
        shown = ShownBeam(beam, method)
        values = [
            Fact(f"{local(value.label)} {value.symbol}", cell, value.unit)
            for (name, value), cell in zip(method.values.items(), shown.cells, strict=True)
            if name in beam.values
        ]
        context |= {"shown": shown, "values": values}
    return render(request, "lab/curve.html", context)
