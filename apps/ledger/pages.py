"""The pages that every kind of record has: enter, show, edit or correct, sign, discard, withdraw, download."""

import uuid
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.db.models import prefetch_related_objects
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern, path, reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import opened, require, user_of
from apps.accounts.scope import Scoped, seen_among
from apps.core.views import act, form_page, posted
from apps.ledger import canonical, services
from apps.ledger.files import download_of
from apps.ledger.forms import ReasonForm, RecordForm
from apps.ledger.models import Entry, Record
from apps.ledger.selectors import file_fields, history
from apps.ledger.uploads import receive_uploads
from apps.ledger.verification import is_proven


def record_page(
    request: HttpRequest, record: Record, template: str = "ledger/record.html", **context: Any
) -> HttpResponse:
    user, name = user_of(request), record._meta.model_name
    prefetch_related_objects([record], *canonical.relations_of(type(record)))
    entry = None if record.is_draft else Entry.unscoped.filter(record_id=record.pk).first()
    # All at once, so that no link of the page has to ask.
    seen_among([*_linked(record), *record.versions_as_read], user)
    versions = history(record, user)
    is_current = record.is_current()
    actions = ["edit", "sign", "discard"] if record.is_draft else ["edit", "withdraw"] if is_current else []
    actions = [action for action in actions if action != "edit" or record.is_correctable]
    files = sorted(record.attachments(), key=lambda file: file.name)
    frame = {
        "subject": record,
        "history": versions,
        "is_current": is_current,
        "newest": versions[0][0],
        "standing": record.last_signed(),
        "may_write": record.is_writable_by(user),
        "routes": {action: reverse(f"{name}-{action}", args=[record.pk]) for action in actions if action != "sign"},
        "entry": entry,
        "damaged": not record.is_draft and not is_proven(record, entry),
        "downloads": [(file, reverse(f"{name}-file", args=[record.pk, file.pk])) for file in files],
    }
    if record.is_draft:
        frame["sign_url"] = reverse(f"{name}-sign", args=[record.pk])
    return render(request, template, frame | context)


def _linked(record: Record) -> Iterator[Scoped]:
    """What its facts and its breadcrumbs name."""
    for field in (*record._meta.fields, *record._meta.many_to_many):
        if field.name in record.shown and getattr(field.related_model, "has_page", False):
            value = getattr(record, field.name)
            yield from value.all() if field.many_to_many else filter(None, [value])
    step = record.parent
    while step:
        yield step
        step = step.parent


def attachment(record: Record, file_id: uuid.UUID) -> HttpResponse:
    for file in record.attachments():
        if file.pk == file_id:
            return download_of(file)
    raise Http404


@dataclass(frozen=True)
class RecordPages:
    """`save` is the service behind the form. With `sign` it saves drafts; without, it signs at once.

    The page that shows a record is routed apart, by the highest app that it needs, under the model's name.
    """

    model: type[Record]
    prefix: str
    form: Callable[..., RecordForm]
    save: Callable[..., Record]
    new_title: Any
    sign: Callable[..., Record] | None = None
    withdraw: Callable[..., Record] = services.withdraw
    # Takes the arguments of `form_page`.
    page: Callable[..., HttpResponse] = form_page
    # Whether saving leads back to what the record stands under.
    return_to_parent: bool = False

    def urls(self) -> list[URLPattern]:
        name, one = self.model._meta.model_name, f"{self.prefix}/<uuid:pk>"
        urls = [
            path(f"{self.prefix}/new/<uuid:pk>/", self.new, name=f"{name}-new"),
            path(f"{one}/edit/", self.edit, name=f"{name}-edit"),
            path(f"{one}/withdraw/", self.withdrawal, name=f"{name}-withdraw"),
        ]
        if self.sign:
            urls += [
                path(f"{one}/sign/", require_POST(self.signing), name=f"{name}-sign"),
                path(f"{one}/discard/", require_POST(self.discarding), name=f"{name}-discard"),
            ]
        if file_fields(self.model):
            urls.append(path(f"{one}/files/<uuid:file_id>/", require_safe(self.file), name=f"{name}-file"))
        return urls

    def new(self, request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        parent_model: Any = self.model._meta.get_field(self.model.under).related_model
        parent = opened(request, parent_model, pk)
        require(user_of(request), self.model.writers, parent.organisation)
        return self._form_page(request, parent, None, self.new_title)

    def edit(self, request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        record = opened(request, self.model, pk, to_write=True)
        return self._form_page(request, record.parent, record, _("Edit the draft") if record.is_draft else _("Correct"))

    def _form_page(self, request: HttpRequest, parent: Any, record: Record | None, title: Any) -> HttpResponse:
        data, refused = receive_uploads(request, parent.organisation)
        form = self.form(data, parent=parent, instance=record, query=request.GET)
        for name, problems in refused.items():
            form.add_error(form.field_for(name), problems)
        return self.page(
            request,
            form,
            partial(self.save, by=user_of(request), **{self.model.under: parent}),
            title=title,
            then=parent if self.return_to_parent else None,
            parent=record or parent,
            signs=not self.sign,
            done=_("The draft is saved.") if self.sign else _("Signed."),
            button=_("Save the draft") if self.sign else _("Sign and save"),
        )

    def signing(self, request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        record, service = opened(request, self.model, pk, to_write=True), self.sign or services.sign
        return act(
            request,
            partial(service, record, by=user_of(request), version=_version(request)),
            done=_("Signed."),
            then=record,
        )

    def discarding(self, request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        record = opened(request, self.model, pk, to_write=True)
        discard = partial(services.discard, record, by=user_of(request), version=_version(request))
        return act(request, discard, done=_("The draft is discarded."), then=record.supersedes or record.parent)

    def withdrawal(self, request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        record = opened(request, self.model, pk, to_write=True)
        return form_page(
            request,
            ReasonForm(posted(request)),
            partial(self.withdraw, record, by=user_of(request)),
            title=_("Withdraw"),
            intro=_("A withdrawn record stays readable but no longer counts. Whatever relied on it is judged again."),
            parent=record,
            signs=True,
            button=_("Sign the withdrawal"),
        )

    def file(self, request: HttpRequest, pk: uuid.UUID, file_id: uuid.UUID) -> HttpResponse:
        return attachment(opened(request, self.model, pk), file_id)


def plain_page(model: type[Record], prefix: str) -> URLPattern:
    """The route of a record whose facts say it all."""

    @require_safe
    def show(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
        return record_page(request, opened(request, model, pk))

    return path(f"{prefix}/<uuid:pk>/", show, name=model._meta.model_name)


def _version(request: HttpRequest) -> int | None:
    sent = request.POST.get("version", "")
    return int(sent) if sent.isdecimal() and len(sent) < 10 else None
