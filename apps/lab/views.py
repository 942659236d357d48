"""Pages of the laboratory that name no wall."""

import uuid
from decimal import Decimal
from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from apps.accounts.access import opened, user_of
from apps.core.display import NOTHING, Fact, local
from apps.core.views import posted, submit
from apps.engineering.beam_methods import METHODS
from apps.lab import documents, services
from apps.lab.charts import close_up_picker
from apps.lab.curve_reading import read_upload
from apps.lab.first_crack import close_up, has_movable_crack, with_first_crack
from apps.lab.forms import CurveForm, FirstCrackForm
from apps.lab.machines import machine_names
from apps.lab.models import BeamSeries, Casting, SiteSpecimens, Test
from apps.lab.selectors import tests_of_kind
from apps.lab.summary import ShownBeam, headings_of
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


@require_http_methods(["GET", "HEAD", "POST"])
def first_crack(request: HttpRequest, pk: uuid.UUID, number: int) -> HttpResponse:
    """Sent with `try`, the form shows what a deflection gives, and keeps nothing."""
    series = opened(request, BeamSeries, pk, to_write=True)
    if not series.is_draft and request.method != "POST":
        messages.error(request, _("This is no longer a draft."))
        return redirect(series)
    if not has_movable_crack(series, number):
        raise Http404
    entered = series.beams[number - 1]
    initial = {
        "first_crack_mm": None if entered["first_crack_mm"] is None else Decimal(entered["first_crack_mm"]),
        "first_crack_reason": entered["first_crack_reason"],
        "version": series.version,
    }
    form = FirstCrackForm(posted(request), initial=initial)
    move = partial(services.move_first_crack, series, number=number, by=user_of(request))
    if "try" not in form.data and submit(form, move):
        is_back = form.cleaned_data["first_crack_mm"] is None
        done = _("The first crack is back where it was found.") if is_back else _("The first crack is moved.")
        messages.success(request, done)
        return redirect(f"{series.get_absolute_url()}#beams")
    context = {"title": _("Move the first crack"), "parent": series, "form": form}
    try:
        context |= _crack_context(series, number, form)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        return redirect(series)
    return render(request, "lab/first_crack.html", context)


def _crack_context(series: BeamSeries, number: int, form: FirstCrackForm) -> dict[str, Any]:
    """The beam as it is found and as the form has it. While the form's deflection is refused, it has no values."""
    found = with_first_crack(series, number, None)
    chosen = None if form.is_bound else series.tested_beams[number - 1]
    if form.is_bound and "first_crack_mm" not in form.errors:
        sent = form["first_crack_mm"]
        try:
            chosen = with_first_crack(series, number, sent.field.clean(sent.data))
        except ValidationError as error:
            form.add_refusal(error)
    before, shown = ShownBeam(found, series.rules), ShownBeam(chosen or found, series.rules)
    cells = shown.cells if chosen else [NOTHING] * len(shown.cells)
    return {
        "shown": shown,
        "chosen": chosen,
        "found": found,
        "rows": list(zip(headings_of(series.rules), before.cells, cells, strict=True)),
        "close_up": close_up_picker(close_up(series, found), found),
    }
