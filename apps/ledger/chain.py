"""An organisation's hash chain, and its signed head."""

import hashlib
from typing import Any
from uuid import UUID

from apps.accounts.models import Organisation
from apps.ledger import keys
from apps.ledger.canonical import content_of
from apps.ledger.models import Entry, Record

GENESIS = "0" * 64


def last_entry(organisation: Organisation) -> Entry | None:
    return Entry.unscoped.filter(organisation=organisation).order_by("-number").defer("content").first()


def append(record: Record) -> Entry:
    """The caller holds the organisation's lock."""
    last = last_entry(record.organisation)
    number, previous = (last.number + 1, last.hash) if last else (1, GENESIS)
    content = content_of(record)
    content_hash = _sha256(content)
    entry_hash = _sha256(previous + content_hash)
    return Entry.unscoped.create(
        organisation=record.organisation,
        number=number,
        record_type=record._meta.label_lower,
        record_id=record.pk,
        content=content,
        content_hash=content_hash,
        previous_hash=previous,
        hash=entry_hash,
        signature=keys.signature_of(statement(record.organisation_id, number, entry_hash)),
    )


def is_sound(entry: Entry) -> bool:
    """Whether an entry's hashes follow from its content, and this installation signed it."""
    return (
        entry.content_hash == _sha256(entry.content)
        and entry.hash == _sha256(entry.previous_hash + entry.content_hash)
        and keys.is_ours(entry.signature, statement(entry.organisation_id, entry.number, entry.hash))
    )


def statement(organisation_id: UUID | str, number: int, entry_hash: str) -> bytes:
    return f"betonbuch-head-1 {organisation_id} {number} {entry_hash}".encode()


def head_of(organisation: Organisation) -> dict[str, Any] | None:
    """What an auditor keeps, to prove later that the chain was rewritten or cut short."""
    last = last_entry(organisation)
    if last is None:
        return None
    return {
        "organisation": str(organisation.pk),
        "number": last.number,
        "hash": last.hash,
        "signature": last.signature,
        "public_key": keys.public_key(),
    }


def contains(organisation: Organisation, *, number: int, hash: str) -> bool:
    return Entry.unscoped.filter(organisation=organisation, number=number, hash=hash).exists()


def _sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
