"""Notes and photos of a pour: their service, form, pages and API."""

import uuid
from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened
from apps.accounts.models import User
from apps.accounts.scoped_api import by_ids
from apps.cases.kinds.site import refused_entry_in
from apps.core.errors import reject, require_past
from apps.ledger import services as ledger
from apps.ledger.forms import RecordForm
from apps.ledger.pages import RecordPages, record_page
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.pours.models import Pour, Reading, Receipt, SiteNote
from apps.pours.photos import picture_of

# By the kind of refused entry, the field that names its proper record.
_RECORDED_AS = {"level": "reading", "truck": "receipt", "discharge": "receipt"}


@transaction.atomic
def add_note(
    *, pour: Pour, at: datetime | None = None, by: User, revision: ledger.Revision | None = None, **details: Any
) -> SiteNote:
    """A note that stands for a refused entry always does, and is taken even if the pour has been withdrawn."""
    note = ledger.prepare(SiteNote, pour, by=by, revision=revision, at=at or timezone.now(), **details)
    note.refused_entry = (revision and stands_for(revision.of)) or stands_for(note)
    note.pour = pour.last_signed() if note.refused_entry else ledger.require_current("pour", pour)
    for name in ("reading", "receipt"):
        if (entry := getattr(note, name)) and not proper_records(note, name).filter(lineage=entry.lineage).exists():
            reject(name, _("Choose an entry of this kind and pour that was signed or corrected after the note."))
    require_past("at", note.at)
    if note.photo:
        if note.photo.organisation_id != note.organisation_id:
            reject("photo", _("This file belongs to another organisation."))
        picture_of(note.photo)
    elif not note.note.strip():
        reject("note", _("Write a note or add a photo."))
    return ledger.seal(note, by=by)


def stands_for(note: SiteNote) -> str:
    return note.refused_entry or refused_entry_in(note.note)


def proper_records(note: SiteNote, name: str) -> QuerySet[Any]:
    """What may be named as a note's `reading` or `receipt`. An entry from before the refusal is not the missing one."""
    model = Reading if name == "reading" else Receipt
    first = note.versions().first()
    if not first or _RECORDED_AS.get(stands_for(note)) != name:
        return model.unscoped.none()
    entries = model.unscoped.current().filter(pour__lineage=note.pour.lineage, signed_at__gt=first.signed_at)
    return entries.order_by("signed_at")


class NoteForm(RecordForm):
    class Meta:
        model = SiteNote
        fields = ["at", "note", "reading", "receipt", "photo"]

    def set_up(self) -> None:
        self.suggest(at=timezone.now())
        for name in ("reading", "receipt"):
            if self.instance and _RECORDED_AS.get(stands_for(self.instance)) == name:
                self.offer(name, proper_records(self.instance, name), if_none=_("Record the entry properly first."))
            else:
                del self.fields[name]


@require_safe
def page(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    note = opened(request, SiteNote, pk)
    kind = "" if note.reading_id or note.receipt_id else stands_for(note)
    return record_page(request, note, "pours/note.html", unrecorded=kind)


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
    """Notes and photos of a pour. `photo` is the id of an uploaded JPEG, PNG or WebP file.

    A note with `refused_entry` holds the pour's walls open, until a correction names the proper record in `reading` or
    `receipt`, or the note is withdrawn.
    """

    serializer_class = NoteSerializer
    filterset_class = by_ids(pour="pour__lineage")
    save = staticmethod(add_note)


urlpatterns = [
    *RecordPages(SiteNote, "site-notes", NoteForm, add_note, _("Add a note or photo"), return_to_parent=True).urls(),
    path("site-notes/<uuid:pk>/", page, name="sitenote"),
    path("site-notes/<uuid:pk>/picture.jpg", picture, name="sitenote-picture"),
]
