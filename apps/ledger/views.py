"""The ledger's own pages."""

import json
import uuid

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import user_of
from apps.accounts.roles import Kind
from apps.core.jobs import enqueue
from apps.core.views import download
from apps.ledger import chain, keys
from apps.ledger.forms import KeptHeadForm
from apps.ledger.selectors import ledger_keepers, ledger_state
from apps.ledger.tasks import verify_ledger


@require_safe
def ledgers(request: HttpRequest) -> HttpResponse:
    keepers = ledger_keepers(user_of(request)).exclude(kind=Kind.SURVEILLANCE)
    context = {"title": _("Ledger"), "states": map(ledger_state, keepers), "fingerprint": keys.fingerprint()}
    return render(request, "ledger/ledgers.html", context)


@require_POST
def verify(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    organisation = get_object_or_404(ledger_keepers(user_of(request)), pk=pk)
    job = enqueue(verify_ledger, by=request.user, organisation_id=str(organisation.pk))
    job.refresh_from_db()
    if job.status == job.Status.WAITING:
        messages.success(request, _("The verification is running. Reload the page in a moment."))
    elif job.status == job.Status.FAILED:
        messages.error(request, _("The verification could not be completed. Tell your administrator."))
    return redirect("ledgers")


@require_safe
def head(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    found = chain.head_of(get_object_or_404(ledger_keepers(user_of(request)), pk=pk))
    if found is None:
        raise Http404
    return download(json.dumps(found, indent=2).encode(), f"head-{found['number']}.json", "application/json")


@require_safe
def kept_head(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    organisation = get_object_or_404(ledger_keepers(user_of(request)), pk=pk)
    form = KeptHeadForm(request.GET or None)
    context = {"title": organisation.name, "form": form, "asked": form.is_valid()}
    if form.is_valid():
        kept = form.cleaned_data
        context["found"] = chain.contains(organisation, number=kept["number"], hash=kept["hash"].lower())
    return render(request, "ledger/kept_head.html", context)
