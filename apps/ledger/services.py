"""Drafting, signing, correcting and withdrawing. Each app's services check their own rules and call these."""

import uuid
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any, TypeVar

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require, require_writer
from apps.accounts.models import Organisation, User, Workplace
from apps.accounts.scope import Scoped
from apps.core.errors import Conflict, reject, require_version
from apps.core.wiring import wiring
from apps.ledger import chain
from apps.ledger.models import SIGNED, DraftEdit, Record, StoredFile, Verification
from apps.ledger.selectors import damaged_ledgers
from apps.ledger.verification import Report

RecordT = TypeVar("RecordT", bound=Record)
_BOOKKEEPING = {field.name for field in Record._meta.fields}
_NEVER_DELETED = (Organisation, User, Workplace, StoredFile)
# Called with each record as it is signed, in the same transaction. Higher apps add theirs at start-up.
# Of deliveries that are issued together, only the earliest of each mix is passed.
AFTER_SIGNING: list[Callable[[Record], None]] = []


@dataclass(frozen=True)
class Revision:
    """Says that a write changes `of`: a draft at `version`, or a signed record for `reason`."""

    of: Any
    reason: str = ""
    version: int | None = None


def prepare(
    model: type[RecordT],
    under: Scoped,
    *,
    by: User,
    revision: Revision | None,
    owner: Organisation | None = None,
    **values: Any,
) -> RecordT:
    """An unsaved draft with valid fields: a new record, an edited draft, or a correction.

    It takes the organisation's lock, so what the caller checks next still holds when it saves.
    `owner` is for a record about another party's: it goes into the signer's own ledger.
    """
    organisation = owner or under.organisation
    begin(model, organisation, by=by)
    return drafted(model, under, organisation, by=by, revision=revision, **values)


def begin(model: type[Record], organisation: Organisation, *, by: User) -> None:
    """The first half of `prepare`, which many records can share."""
    require(by, model.writers, organisation)
    lock(organisation)


def drafted(
    model: type[RecordT],
    under: Scoped,
    organisation: Organisation,
    /,
    *,
    by: User,
    revision: Revision | None,
    **values: Any,
) -> RecordT:
    """The second half of `prepare`."""
    record = model(**{**values, "organisation": organisation, model.under: under, "created_by": by})
    record.lineage = record.pk
    if revision:
        require_writer(by, revision.of)
        if _identity(revision.of.parent) != _identity(under):
            reject(model.under, _("This cannot be changed. Withdraw the record and enter a new one."))
        (_continue_draft if revision.of.is_draft else _succeed)(record, revision)
    record.clean_fields(exclude=_lasting_relations(record))
    for field in model._meta.fields:
        file = getattr(record, field.name) if field.related_model is StoredFile else None
        if file and file.organisation_id != organisation.pk:
            reject(field.name, _("This file belongs to another organisation."))
    return record


def save_draft(record: RecordT, **links: Any) -> RecordT:
    record.save()
    if record.editor_id:
        DraftEdit.unscoped.get_or_create(record_id=record.pk, user_id=record.editor_id)
    for name, rows in links.items():
        getattr(record, name).set(rows)
    return record


def seal(record: RecordT, *, by: User, **links: Any) -> RecordT:
    """Save a prepared record and sign it at once."""
    if links or not record._state.adding:
        return sign(save_draft(record, **links), by=by, version=record.version)
    (signed,) = seal_together([record], by=by)
    announce(signed)
    return signed


@transaction.atomic(savepoint=False)
def seal_together(records: Sequence[RecordT], *, by: User) -> list[RecordT]:
    """Sign prepared new records of one kind and organisation, in this order. The caller must `announce` them."""
    ((model, organisation),) = {(type(record), record.organisation) for record in records}
    lock(organisation)
    capacity = require(by, model.writers, organisation)
    for record in records:
        _stamp(record, by, capacity)
    model.unscoped.bulk_create(records)
    # What is signed is what the database holds, which may have rounded or converted a value.
    stored = model.unscoped.in_bulk([record.pk for record in records])
    signed = [stored[record.pk] for record in records]
    # What follows the append asks about the related rows, which the caller has just checked.
    for row, record in zip(signed, records, strict=True):
        row._state.fields_cache = dict(record._state.fields_cache)
    chain.append(*signed)
    for row in signed:
        row._state.fields_cache = {}
    return signed


def announce(record: Record) -> None:
    for follow in AFTER_SIGNING:
        follow(record)


def locked_draft(record: RecordT, *, by: User, version: int | None) -> RecordT:
    """The draft as it stands, which must be the one that the user saw."""
    require_writer(by, record)
    lock(record.organisation)
    draft = type(record).unscoped.filter(pk=record.pk, signed_at=None).first()
    if draft is None:
        raise Conflict(_("This is no longer a draft."))
    require_version(draft.version, version)
    return draft


@transaction.atomic
def sign(record: RecordT, *, by: User, version: int | None) -> RecordT:
    record = locked_draft(record, by=by, version=version)
    _stamp(record, by, require(by, record.writers, record.organisation))
    record.save()
    record.refresh_from_db()
    chain.append(record)
    announce(record)
    return record


@transaction.atomic
def discard(record: Record, *, by: User, version: int | None) -> None:
    locked_draft(record, by=by, version=version).delete()


@transaction.atomic
def withdraw(record: RecordT, *, reason: str, by: User) -> RecordT:
    """Sign a copy that says the record no longer counts."""
    require_writer(by, record)
    lock(record.organisation)
    content = {
        field.attname: getattr(record, field.attname) for field in record._meta.fields if field.name not in _BOOKKEEPING
    }
    copy = type(record)(organisation=record.organisation, created_by=by, withdrawn=True, **content)
    _succeed(copy, Revision(record, reason))
    copy.clean_fields(exclude=[field.name for field in record._meta.fields if field.name != "reason"])
    return seal(copy, by=by, **{field.name: getattr(record, field.name).all() for field in record._meta.many_to_many})


@transaction.atomic
def keep_verification(organisation: Organisation, report: Report) -> Verification:
    was_damaged, faults = bool(damaged_ledgers([organisation.pk])), [asdict(fault) for fault in report.faults]
    verification = Verification.unscoped.create(organisation=organisation, entries=report.entries, faults=faults)
    if was_damaged != bool(faults):
        wiring().after_damage_changed(organisation)
    return verification


def require_current(field: str, record: RecordT) -> RecordT:
    """The version of a related record that stands today. A new record always points at that one."""
    signed = type(record).unscoped.filter(SIGNED, lineage=record.lineage)
    last, withdrawn = signed.order_by("-revision").values_list("pk", "withdrawn").first() or (None, True)
    if withdrawn:
        reject(field, _("%(record)s is withdrawn or not yet signed.") % {"record": record})
    return record if last == record.pk and not record.is_draft else signed.get(pk=last)


def _stamp(record: Record, by: User, capacity: str) -> None:
    record.signed_at, record.signed_by, record.signer_name, record.capacity = timezone.now(), by, by.name, capacity


def _lasting_relations(record: Record) -> set[str]:
    """Those to stored rows that nothing deletes. The database need not be asked whether they exist."""
    return {
        name
        for name, row in record._state.fields_cache.items()
        if (isinstance(row, _NEVER_DELETED) or (isinstance(row, Record) and not row.is_draft)) and not row._state.adding
    }


def _identity(row: Scoped) -> uuid.UUID:
    return row.lineage if isinstance(row, Record) else row.pk


def _continue_draft(record: Record, revision: Revision) -> None:
    draft = locked_draft(revision.of, by=record.created_by, version=revision.version)
    record.editor_id = record.created_by_id
    for name in ("id", "created_at", "created_by", "lineage", "revision", "supersedes"):
        setattr(record, name, getattr(draft, name))
    record.reason = (revision.reason.strip() or draft.reason) if draft.supersedes else ""
    record.version = draft.version + 1
    record._state.adding = False


def _succeed(record: Record, revision: Revision) -> None:
    old = revision.of
    if not old.is_current():
        raise Conflict(_("Only the current, signed version can be corrected or withdrawn."))
    if old.versions().filter(signed_at=None).exists():
        raise Conflict(_("A correction of this record is already in draft. Sign or discard it first."))
    if not revision.reason.strip():
        reject("reason", _("Give the reason."))
    record.lineage, record.revision, record.supersedes = old.lineage, old.revision + 1, old
    record.reason = revision.reason.strip()
