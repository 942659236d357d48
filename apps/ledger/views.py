"""The ledger's own pages."""

import json
import uuid

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import user_of
from apps.accounts.models import User
from apps.accounts.roles import Kind
from apps.core.jobs import enqueue
from apps.core.views import download
from apps.ledger import chain, keys
from apps.ledger.files import download_of
from apps.ledger.forms import KeptHeadForm
from apps.ledger.lost_files import LostFile, lost_files
from apps.ledger.models import StoredFile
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


@require_safe
def upload(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    """For the organisation that uploaded it. Others get a file only through a record that they may read."""
    return download_of(StoredFile.find(request.user, pk))


@require_safe
def lost(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    rows = [(one, _download_url(one), _correction_url(one, user)) for one in lost_files(user)]
    return render(request, "ledger/lost_files.html", {"title": _("Revisions that lost a file"), "rows": rows})


def _download_url(lost: LostFile) -> str:
    if lost.was_signed and (before := lost.record.supersedes):
        return reverse(f"{before._meta.model_name}-file", args=[before.pk, lost.file.pk])
    return reverse("upload", args=[lost.file.pk])


def _correction_url(lost: LostFile, user: User) -> str:
    """To the form of the newest version, which may be a draft, with the file in its field."""
    if not lost.record.is_writable_by(user):
        return ""
    address = reverse(f"{lost.record._meta.model_name}-edit", args=[lost.record.versions().last().pk])
    return address if lost.field.many_to_many else f"{address}?{lost.field.name}={lost.file.pk}"
