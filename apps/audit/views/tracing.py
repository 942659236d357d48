import uuid

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import note_subject, user_of
from apps.audit.trace import search, start_of, trace_of
from apps.audit.trace_drawing import drawing_of


@require_safe
def find(request: HttpRequest) -> HttpResponse:
    words = request.GET.get("q", "")
    hits = search(words, user_of(request))
    if len(hits) == 1:
        return redirect("trace", hits[0].pk)
    rows = [(hit, capfirst(hit._meta.verbose_name)) for hit in hits]
    return render(request, "audit/search.html", {"title": _("Trace"), "words": words, "hits": rows})


@require_safe
def trace(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user = user_of(request)
    start = note_subject(request, start_of(pk, user))
    timezone.activate(start.zone)
    found = trace_of(start, user, request.GET.get("page"))
    context = {"title": _("Trace") + f": {start}", "parent": start, "page": found.page, "drawing": drawing_of(found)}
    return render(request, "audit/trace.html", context)
