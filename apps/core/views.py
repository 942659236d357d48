"""What views share: the page around a form, and the health check."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header, url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.core.forms import Form
from apps.core.rehearsal import add_further_refusals


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def submit(form: Form, save: Callable[..., Any]) -> Any:
    """Hand a valid form to `save` and return what it gives. Otherwise return None, with the reasons on the form."""
    if not form.is_bound or form.is_redrawn:
        return None
    if form.is_valid():
        try:
            return save(**form.values())
        except ValidationError as error:
            form.add_refusal(error)
    if form.can_rehearse:
        add_further_refusals(form, save)
    return None


def form_page(
    request: HttpRequest,
    form: Form,
    save: Callable[..., Any],
    *,
    title: Any,
    then: Any = None,
    done: Any = None,
    template: str = "core/form_page.html",
    **context: Any,
) -> HttpResponse:
    """Show a form, or save it and go to `then`, by default to what was saved.

    A link that interrupts other work names the way back as `next`.
    """
    back = way_back(request)
    if saved := submit(form, save):
        messages.success(request, done or _("Saved."))
        return redirect(back or then or saved)
    return render(request, template, {"form": form, "title": title, "back": back, **context})


def way_back(request: HttpRequest) -> str:
    """The page that the address names as `next`, if it is one of ours."""
    path = request.GET.get("next", "")
    return path if path.startswith("/") and url_has_allowed_host_and_scheme(path, allowed_hosts=None) else ""


def act(request: HttpRequest, action: Callable[[], Any], *, done: Any, then: Any) -> HttpResponse:
    """Carry out a button that has no form behind it."""
    try:
        action()
        messages.success(request, done)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    return redirect(then)


def download(content: bytes, name: str, content_type: str) -> HttpResponse:
    """A file to save, never to show: an upload must not run as a page of ours."""
    name = "".join(letter if letter.isprintable() and letter not in '/\\:*?"<>|' else "_" for letter in name)
    return HttpResponse(content, content_type, headers={"Content-Disposition": content_disposition_header(True, name)})


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok"})


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": _("Not found."), "errors": {}}, status=404)
    return render(request, "404.html", status=404)
