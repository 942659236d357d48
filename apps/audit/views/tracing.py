import uuid
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import note_subject, user_of
from apps.accounts.models import User
from apps.audit.trace import MOST_HITS, search, start_of, trace_of
from apps.audit.trace_drawing import drawing_of, without_tested_specimens
from apps.designs.models import Calculation, Project
from apps.plant.models import Plant
from apps.pours.models import Pour


@require_safe
def find(request: HttpRequest) -> HttpResponse:
    user, words = user_of(request), request.GET.get("q", "")
    hits, named = without_tested_specimens(search(words, user)), _named(words, user)
    if len(hits + named) == 1:
        return redirect("trace", hits[0].pk) if hits else redirect(named[0])
    rows = [(hit, capfirst(hit._meta.verbose_name), hit in hits) for hit in hits + named]
    return render(request, "audit/search.html", {"title": _("Search"), "words": words, "hits": rows})


def _named(words: str, user: User) -> list[Any]:
    """What has a page, but no trace."""
    words = "".join(filter(str.isprintable, words)).strip()[:200]
    searched = (
        (Project.visible_to(user), "name"),
        (Plant.visible_to(user), "name"),
        (Pour.visible_to(user).current(), "name"),
        (Calculation.visible_to(user).listed(), "title"),
    )
    return [
        row
        for rows, field in (searched if words else ())
        for row in rows.filter(**{f"{field}__icontains": words}).order_by("-created_at")[:MOST_HITS]
    ]


@require_safe
def trace(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user = user_of(request)
    start = note_subject(request, start_of(pk, user))
    timezone.activate(start.zone)
    found = trace_of(start, user, request.GET.get("page"))
    context = {"title": _("Trace") + f": {start}", "parent": start, "page": found.page, "drawing": drawing_of(found)}
    return render(request, "audit/trace.html", context)
