"""Notes and photos of a pour: their service, form, pages and API."""

import uuid
from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened
from apps.accounts.models import User
from apps.accounts.scoped_api import by_ids
from apps.core.errors import reject, require_past
from apps.ledger import services as ledger
from apps.ledger.forms import RecordForm
from apps.ledger.pages import RecordPages, record_page
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.pours.models import Pour, SiteNote
from apps.pours.photos import picture_of


@transaction.atomic
def add_note(
    *, pour: Pour, at: datetime | None = None, by: User, revision: ledger.Revision | None = None, **details: Any
) -> SiteNote:
    note = ledger.prepare(SiteNote, pour, by=by, revision=revision, at=at or timezone.now(), **details)
    note.pour = ledger.require_current("pour", pour)
    require_past("at", note.at)
    if note.photo:
        if note.photo.organisation_id != note.organisation_id:
            reject("photo", _("This file belongs to another organisation."))
        picture_of(note.photo)
    elif not note.note.strip():
        reject("note", _("Write a note or add a photo."))
    return ledger.seal(note, by=by)


class NoteForm(RecordForm):
    class Meta:
        model = SiteNote
        fields = [*SiteNote.shown, "photo"]

    def set_up(self) -> None:
        self.suggest(at=timezone.now())


@require_safe
def page(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return record_page(request, opened(request, SiteNote, pk), "pours/note.html")


@require_safe
def picture(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    photo = opened(request, SiteNote, pk).photo
    if photo is None:
        raise Http404
    try:
        return HttpResponse(picture_of(photo), "image/jpeg")
    except ValidationError as error:
        raise Http404 from error


class NoteSerializer(RecordSerializer):
    class Meta:
        model = SiteNote
        fields = ["pour", *SiteNote.shown, "photo"]
        extra_kwargs = {"at": {"required": False}}


class NoteViewSet(WithFiles, RecordViewSet):
    """Notes and photos of a pour. `photo` is the id of an uploaded JPEG, PNG or WebP file."""

    serializer_class = NoteSerializer
    filterset_class = by_ids(pour="pour__lineage")
    save = staticmethod(add_note)


urlpatterns = [
    *RecordPages(SiteNote, "site-notes", NoteForm, add_note, _("Add a note or photo"), return_to_parent=True).urls(),
    path("site-notes/<uuid:pk>/", page, name="sitenote"),
    path("site-notes/<uuid:pk>/picture.jpg", picture, name="sitenote-picture"),
]
