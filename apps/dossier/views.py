"""Asking for a dossier, waiting for it, and downloading it."""

import uuid
from datetime import timedelta
from functools import partial
from typing import Any

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from apps.accounts.access import opened, user_of
from apps.core.fields import DayField
from apps.core.forms import Form
from apps.core.views import posted, submit
from apps.dossier.models import Dossier
from apps.dossier.services import request_dossier
from apps.dossier.subjects import Subject
from apps.ledger.keys import fingerprint
from apps.plant.models import Plant

# The time between two surveillance visits.
USUAL_PERIOD = timedelta(days=183)
MOST_LISTED = 10


class PeriodForm(Form):
    starts_on = DayField(label=gettext_lazy("First day"))
    ends_on = DayField(label=gettext_lazy("Last day"))


@require_POST
def ask(request: HttpRequest, pk: uuid.UUID, model: Any) -> HttpResponse:
    about = {model._meta.model_name: opened(request, model, pk)}
    return redirect(request_dossier(by=user_of(request), **about))


@require_http_methods(["GET", "HEAD", "POST"])
def ask_for_period(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    plant, today = opened(request, Plant, pk), timezone.localdate()
    # An audit passes on the days that it showed.
    days = {"starts_on": request.GET.get("first") or today - USUAL_PERIOD, "ends_on": request.GET.get("last") or today}
    form = PeriodForm(posted(request), initial=days)
    if asked := submit(form, partial(request_dossier, by=user_of(request), plant=plant)):
        return redirect(asked)
    context = {
        "form": form,
        "title": _("Dossier"),
        "parent": plant,
        "intro": _("It holds the period's deliveries and tests, the walls that they went into, and the registers."),
        "button": _("Build the dossier"),
    }
    return render(request, "core/form_page.html", context)


@require_safe
def dossier(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    own = Dossier.visible_to(request.user)
    asked = get_object_or_404(own, pk=pk)
    timezone.activate(asked.subject.zone)
    context = {
        "dossier": asked,
        "parent": asked.subject,
        "title": _("Dossier"),
        "about": Subject(asked.subject, asked.starts_on, asked.ends_on).title,
        "file_name": _file_name(asked),
        "fingerprint": fingerprint(),
        "others": own.exclude(pk=pk).order_by("-created_at")[:MOST_LISTED],
    }
    return render(request, "dossier/dossier.html", context)


@require_safe
def download(request: HttpRequest, pk: uuid.UUID) -> FileResponse:
    return download_of(get_object_or_404(Dossier.visible_to(request.user), pk=pk))


def _file_name(asked: Dossier) -> str:
    return f"dossier-{slugify(str(asked.subject), allow_unicode=True)}-{asked.created_at:%Y-%m-%d}.zip"


def download_of(asked: Dossier) -> FileResponse:
    if not asked.is_ready:
        raise Http404
    name = _file_name(asked)
    return FileResponse(asked.path.open("rb"), as_attachment=True, filename=name, content_type="application/zip")
