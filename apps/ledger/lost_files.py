"""Signed revisions that lack a file which they may have been meant to hold. Release 0.1.0 dropped files unasked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from apps.accounts.models import User
from apps.accounts.scope import Scoped
from apps.ledger.models import Record, StoredFile, record_models
from apps.ledger.selectors import file_changes, file_fields, files_in

# How long someone may take to send a form again after an error.
RESENT_WITHIN = timedelta(hours=1)
_UPLOADS_A_QUERY = 100


@dataclass(frozen=True)
class LostFile:
    """With `was_signed`, the revision before held the file. Without, it was uploaded and no record ever held it."""

    record: Record
    field: Any
    file: StoredFile
    was_signed: bool

    @property
    def state(self) -> str:
        """Of the record as it stands today: "missing", "attached" or "withdrawn"."""
        today = self.record.last_signed()
        if today.withdrawn:
            return "withdrawn"
        held = files_in(today, self.field)
        is_back = len(held) > len(files_in(self.record, self.field)) and (
            not self.field.many_to_many or self.file.sha256 in {file.sha256 for file in held}
        )
        return "attached" if is_back else "missing"


def lost_files(user: User | None = None) -> list[LostFile]:
    """Newest first. For a user, what they may see; without one, those of the whole installation."""
    models = [model for model in record_models() if file_fields(model)]
    found = [lost for model in models for lost in _dropped_by_corrections(model, user)]
    found += _never_attached(models, user)
    return sorted(found, key=lambda lost: (lost.record.signed_at, lost.file.name), reverse=True)


def _rows(model: type[Scoped], user: User | None) -> Any:
    return model.visible_to(user) if user else model.unscoped.all()


def _dropped_by_corrections(model: type[Record], user: User | None) -> Iterator[LostFile]:
    for field in file_fields(model):
        revisions = _rows(model, user).signed().filter(**{f"supersedes__{field.name}__isnull": False})
        if not field.many_to_many:
            revisions = revisions.filter(**{field.name: None})
        for record in revisions.distinct().select_related("supersedes"):
            removed = [old for old, new in file_changes(record.supersedes, record, field) if old and not new]
            if removed and (user is None or record.supersedes.is_visible_to(user)):
                yield from (LostFile(record, field, file, was_signed=True) for file in removed)


def _never_attached(models: Sequence[type[Record]], user: User | None) -> Iterator[LostFile]:
    """Each unused upload with the next record that its sender made and that can hold a file, if that holds none."""
    uploads = list(_unused(_rows(StoredFile, user)).order_by("created_at"))
    seen: set[tuple[UUID, str]] = set()
    for start in range(0, len(uploads), _UPLOADS_A_QUERY):
        some = uploads[start : start + _UPLOADS_A_QUERY]
        near = Q(*map(_made_with, some), _connector=Q.OR)
        records = [record for model in models for record in _rows(model, user).filter(near, withdrawn=False)]
        records.sort(key=lambda record: record.created_at)
        for file in some:
            record = next((one for one in records if _was_made_with(one, file)), None)
            if record and not record.attachments() and (record.pk, file.sha256) not in seen:
                seen.add((record.pk, file.sha256))
                yield LostFile(record, file_fields(type(record))[0], file, was_signed=False)


def _unused(files: QuerySet[StoredFile]) -> QuerySet[StoredFile]:
    relations: Any = StoredFile._meta.get_fields(include_hidden=True)
    for relation in (one for one in relations if one.auto_created and (one.one_to_many or one.one_to_one)):
        name = relation.field.name
        files = files.exclude(pk__in=relation.related_model._base_manager.exclude(**{name: None}).values(name))
    return files


def _made_with(file: StoredFile) -> Q:
    return Q(
        organisation=file.organisation_id,
        created_by=file.created_by_id,
        created_at__lte=file.created_at + RESENT_WITHIN,
        signed_at__gte=file.created_at,
    )


def _was_made_with(record: Record, file: StoredFile) -> bool:
    same_sender = (record.organisation_id, record.created_by_id) == (file.organisation_id, file.created_by_id)
    signed_since = record.signed_at is not None and record.signed_at >= file.created_at
    return same_sender and signed_since and record.created_at <= file.created_at + RESENT_WITHIN
