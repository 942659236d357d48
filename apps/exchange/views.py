import uuid
from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import opened, user_of
from apps.core.errors import Conflict
from apps.core.sheets import FORMATS, Sheet, sheet_download
from apps.core.tables import Computed, Listing
from apps.core.views import posted, submit
from apps.exchange import services
from apps.exchange.forms import OptionsForm, UploadForm
from apps.exchange.kinds import KINDS
from apps.exchange.models import Import
from apps.exchange.tickets import ticket_download
from apps.ledger.files import download_of
from apps.ledger.forms import receive_uploads
from apps.plant.models import Delivery


def upload(request: HttpRequest, pk: uuid.UUID, model: Any) -> HttpResponse:
    target, user = opened(request, model, pk), user_of(request)
    if not (kinds := services.kinds_for(target, user)):
        raise PermissionDenied(_("Your roles do not let you import records here."))
    data, refused = receive_uploads(request, target.organisation)
    form = UploadForm(data, kinds=kinds, organisation=target.organisation)
    for problems in refused.values():
        form.errors.pop("file", None)
        form.add_error("file", problems)
    if started := submit(form, partial(services.start_import, into=target.pk, by=user)):
        return redirect(started)
    ids = target.versions().values("pk") if hasattr(target, "versions") else [target.pk]
    earlier = Import.visible_to(user).filter(into__in=ids).defer("probes").order_by("-created_at")
    columns: list[Any] = ["file", "kind", "status", Computed(_("Uploaded"), lambda row: row.created_at), "created_by"]
    listing = Listing(request, earlier, columns, name="imports", empty=_("Nothing was imported here yet."))
    context = {"title": _("Import"), "parent": target, "form": form, "kinds": kinds, "listing": listing}
    return render(request, "exchange/upload.html", context)


def preview(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    row, user = opened(request, Import, pk, to_write=request.method == "POST"), user_of(request)
    form = OptionsForm(posted(request), row=row, user=user)
    if submit(form, partial(services.change_options, row, by=user)):
        return redirect(row)
    context = {"subject": row, "report": row.report, "form": form, "may_write": row.is_writable_by(user)}
    context["upload_url"] = reverse(f"{row.parent._meta.model_name}-import", args=[row.parent.pk])
    added = [
        record
        for model in filter(None, (row.layout.log_model, row.layout.model))
        for record in model.visible_to(user)
        .filter(pk__in=row.report.get("records", []))
        .order_by("created_at")
        .prefetch_related(*row.layout.related)
    ]
    return render(request, "exchange/preview.html", {**context, "added": added})


@require_POST
def run(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    row, version = opened(request, Import, pk, to_write=True), request.POST.get("version", "")[:9]
    try:
        services.run_import(row, version=int(version) if version.isdecimal() else None, by=user_of(request))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    return redirect(row)


@require_safe
def original(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return download_of(opened(request, Import, pk).file)


def template_download(kind: str, extension: str) -> HttpResponse:
    if kind not in KINDS or extension not in FORMATS:
        raise Http404
    return sheet_download(Sheet(str(KINDS[kind].label), list(KINDS[kind].headings().values()), []), extension)


@require_safe
def template(request: HttpRequest, kind: str, extension: str) -> HttpResponse:
    return template_download(kind, extension)


@require_safe
def ticket(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    delivery = opened(request, Delivery, pk)
    try:
        return ticket_download(delivery)
    except Conflict as error:
        messages.error(request, " ".join(error.messages))
        return redirect(delivery)
