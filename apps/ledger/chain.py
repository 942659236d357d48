"""An organisation's hash chain, and its signed head."""

import hashlib
from typing import Any
from uuid import UUID

from apps.accounts.models import Organisation
from apps.core.wiring import wiring
from apps.ledger import keys
from apps.ledger.canonical import content_of
from apps.ledger.models import Entry, Record

GENESIS = "0" * 64


def last_entry(organisation: Organisation) -> Entry | None:
    return Entry.unscoped.filter(organisation=organisation).order_by("-number").defer("content").first()


def append(*records: Record) -> None:
    """The records are one organisation's, and the caller holds its lock."""
    (organisation_id,) = {record.organisation_id for record in records}
    own = Entry.unscoped.filter(organisation=organisation_id)
    last, previous = own.order_by("-number").values_list("number", "hash").first() or (0, GENESIS)
    entries = []
    for number, record in enumerate(records, start=last + 1):
        content = content_of(record)
        content_hash, entry_hash = hashes_of(content, previous)
        entries.append(
            Entry(
                organisation_id=organisation_id,
                number=number,
                record_type=record._meta.label_lower,
                record_id=record.pk,
                content=content,
                content_hash=content_hash,
                previous_hash=previous,
                hash=entry_hash,
                signature=keys.signature_of(statement(organisation_id, number, entry_hash)),
            )
        )
        previous = entry_hash
    Entry.unscoped.bulk_create(entries)
    wiring().after_append(records)


def hashes_of(content: str, previous_hash: str) -> tuple[str, str]:
    """An entry's `content_hash` and `hash`."""
    content_hash = hashlib.sha256(content.encode()).hexdigest()
    return content_hash, hashlib.sha256((previous_hash + content_hash).encode()).hexdigest()


def is_sound(entry: Entry) -> bool:
    """Whether an entry's hashes follow from its content, and this installation signed it."""
    follows = hashes_of(entry.content, entry.previous_hash) == (entry.content_hash, entry.hash)
    return follows and keys.is_ours(entry.signature, statement(entry.organisation_id, entry.number, entry.hash))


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
