"""Holds a form that arrives after its sender's sign-in has ended, and gives it back, unsaved, to that person alone.

Every form names its sender in a signed field. A held form's address ends in `held=<id>`, so other pages ask nothing.
"""

from collections.abc import Callable
from copy import copy
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit
from uuid import UUID

from django.contrib import messages
from django.core import signing
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from django.views import csrf

from apps.accounts.models import HeldFile, HeldForm, User
from apps.core.forms import REDRAW, TYPED_IN
from apps.intake.limits import MOST_BYTES

SENDER = "sent_by"
MOST_HELD = 10
# A page cannot be opened without a sign-in, and that lasts two weeks.
_OLDEST_PAGE = timedelta(days=30)
_SIGN_IN_STEPS = ("sign-in", "sign-in-code", "second-factor")
_SALT = "held-forms"

View = Callable[..., HttpResponse]


def sender_of(request: HttpRequest) -> str:
    return signing.dumps([str(request.user.pk), request.get_full_path()], salt=_SALT)


def waiting_for(user: User) -> HeldForm | None:
    return HeldForm.unscoped.filter(user=user, shown=False).order_by("held_at").last()


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in anew, say in another tab, outdates the token of every open form."""
    return _hold(request) or csrf.csrf_failure(request, reason)


class HeldFormsMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if _asks_to_sign_in(response):
            # htmx would follow the redirect, and put the sign-in page where a result belongs.
            return HttpResponse(status=401) if "HX-Request" in request.headers else _hold(request) or response
        if (held := vars(request).get("held_form")) and request.method == "POST" and response.status_code == 302:
            held.delete()
        return response

    def process_view(self, request: HttpRequest, view: View, args: Any, kwargs: Any) -> HttpResponse | None:
        if "held" not in request.GET or not request.user.is_authenticated or not (held := _named_by(request)):
            return None
        if held.user_id != request.user.pk:
            messages.warning(
                request, _("That form was filled in by someone else. It is not saved, and waits for them.")
            )
            return None
        vars(request)["held_form"] = held
        return (
            _give_back(request, held, lambda asked: view(asked, *args, **kwargs)) if request.method == "GET" else None
        )


def _asks_to_sign_in(response: HttpResponse) -> bool:
    target = urlsplit(response.get("Location", ""))
    return target.query.startswith("next=") and target.path in map(reverse, _SIGN_IN_STEPS)


def _hold(request: HttpRequest) -> HttpResponse | None:
    if request.method != "POST" or "HX-Request" in request.headers or _may_hold_a_secret(request):
        return None
    try:
        sender, page = signing.loads(request.POST.get(SENDER, ""), salt=_SALT, max_age=_OLDEST_PAGE)
    except signing.BadSignature:
        return None
    if not (user := User.objects.filter(pk=sender, is_active=True).first()):
        return None
    typed = request.POST.copy()
    for name in (SENDER, "csrfmiddlewaretoken"):
        typed.pop(name, None)
    _drop_held_parameter(request)
    with transaction.atomic():
        own = HeldForm.unscoped.filter(user=user).order_by("-held_at")
        HeldForm.unscoped.filter(pk__in=list(own.values_list("pk", flat=True)[MOST_HELD - 1 :])).delete()
        held = HeldForm.unscoped.create(user=user, address=request.get_full_path(), page=page, typed=typed.urlencode())
        for field in filter(str.isprintable, request.FILES):
            for upload in request.FILES.getlist(field):
                content = upload.read() if (upload.size or 0) <= MOST_BYTES else None
                HeldFile.unscoped.create(form=held, field=field, name=upload.name or "", content=content)
    if not request.user.is_authenticated:
        messages.warning(request, _("Your sign-in has expired. Sign in again, and what you typed is back."))
    return redirect(held)


def _may_hold_a_secret(request: HttpRequest) -> bool:
    """A password, a one-time code, or the key in the address of a link that needs no sign-in."""
    match = request.resolver_match
    if not match or match.view_name in _SIGN_IN_STEPS or not getattr(match.func, "login_required", True):
        return True
    return any("password" in name for name in request.POST)


def _named_by(request: HttpRequest) -> HeldForm | None:
    try:
        pk = UUID(request.GET["held"])
    except ValueError:
        return None
    _drop_held_parameter(request)
    return HeldForm.unscoped.filter(pk=pk, address=request.get_full_path()).first()


def _drop_held_parameter(request: HttpRequest) -> None:
    """The page's links must not pass it on."""
    query = "&".join(part for part in request.META.get("QUERY_STRING", "").split("&") if not part.startswith("held="))
    request.META["QUERY_STRING"], request.GET = query, QueryDict(query)


def _give_back(request: HttpRequest, held: HeldForm, view: Callable[[HttpRequest], HttpResponse]) -> HttpResponse:
    """Only a page with a `Form` is handed the held values, as a `Form` never saves what is to be redrawn."""
    HeldForm.unscoped.filter(pk=held.pk).update(shown=True)
    empty = view(request)
    if empty.status_code == 405:
        page = held.page
        held.delete()
        messages.warning(request, _("Your sign-in had expired, so nothing was done. Press the button again."))
        return redirect(page)
    if empty.status_code != 200 or empty.streaming or f'name="{TYPED_IN}"'.encode() not in empty.content:
        return empty
    messages.warning(request, _("This is what you had typed. It is not saved yet: check it and send it again."))
    typed, files = QueryDict(held.typed, mutable=True), MultiValueDict[str, SimpleUploadedFile]()
    typed.setdefault(REDRAW, "held")
    for file in HeldFile.unscoped.filter(form=held).order_by("pk"):
        if file.content is None:
            messages.error(request, _("%(name)s was too large to keep.") % {"name": file.name})
        else:
            files.appendlist(file.field, SimpleUploadedFile(file.name, bytes(file.content)))
    again = copy(request)
    vars(again).update(method="POST", _post=typed, _files=files)
    return view(again)
