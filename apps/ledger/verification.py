"""Walks an organisation's chain, and then compares every signed row and file with its entry."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.models import Exists, Max, OuterRef, prefetch_related_objects
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Organisation
from apps.ledger import canonical, chain, files, keys, triggers
from apps.ledger.models import Entry, Record, StoredFile, Verification, record_models

_BATCH = 200
# A changed key makes every entry a fault.
MOST_FAULTS = 1000
# A fault names an entry, never its content: an auditor may see only some of an organisation's records.
_WORDING = {
    "gap": _("Entry %(where)s does not follow from the entry before it."),
    "unsound": _("Entry %(where)s was altered, or signed with another key."),
    "deleted": _("The record of entry %(where)s is missing."),
    "altered": _("The record of entry %(where)s differs from what was signed."),
    "file": _("A file of entry %(where)s is missing or damaged."),
    "unentered": _("The signed record %(where)s has no entry."),
    "cut": _("An earlier verification saw %(where)s entries. The chain is shorter now."),
    "unreadable": _("The verification broke off at something that it could not read (%(where)s)."),
    "more": _("There are more faults than the %(where)s that are listed."),
    "trigger": _("The database trigger %(where)s is missing."),
}


@dataclass(frozen=True)
class Fault:
    code: str
    where: str

    def __str__(self) -> str:
        return _WORDING[self.code] % {"where": self.where}


@dataclass(frozen=True)
class Report:
    entries: int
    faults: list[Fault]

    @property
    def intact(self) -> bool:
        return not self.faults


def verify_chain(organisation: Organisation) -> Report:
    """Whether the entries form one chain, up to a head that this installation signed. It looks at no record."""
    seen = Verification.unscoped.filter(organisation=organisation).aggregate(most=Max("entries", default=0))["most"]
    faults: list[Fault] = []
    count, last, previous, head_signature = 0, 0, chain.GENESIS, ""
    columns = ("number", "content", "content_hash", "previous_hash", "hash", "signature")
    for number, content, content_hash, previous_hash, entry_hash, signature in _entries(organisation, *columns):
        if len(faults) <= MOST_FAULTS:
            if number != last + 1 or previous_hash != previous:
                faults.append(Fault("gap", str(number)))
            if chain.hashes_of(content, previous_hash) != (content_hash, entry_hash):
                faults.append(Fault("unsound", str(number)))
        count, last, previous, head_signature = count + 1, number, entry_hash, signature
    if count and not keys.is_ours(head_signature, chain.statement(organisation.pk, last, previous)):
        faults.append(Fault("unsound", str(last)))
    if last < seen:
        faults.append(Fault("cut", str(seen)))
    return Report(count, _capped(faults))


def verify(organisation: Organisation) -> Report:
    """The chain, and also the triggers, each entry's own signature, and every signed row and file."""
    lifted = [Fault("trigger", guard.name) for guard in triggers.missing(connection)]
    walk = verify_chain(organisation)
    found = [*walk.faults, *islice(_unlike_their_entries(organisation), MOST_FAULTS + 1)]
    found.sort(key=lambda fault: (fault.code == "more", fault.code == "cut", int(fault.where)))
    return Report(walk.entries, _capped([*lifted, *found, *islice(_unentered(organisation), MOST_FAULTS + 1)]))


def unproven(records: Iterable[Record]) -> set[UUID]:
    """The ids of those records that differ from their entry, or whose files are gone."""
    by_model: dict[type[Record], list[Record]] = defaultdict(list)
    for record in records:
        by_model[type(record)].append(record)
    every = [row for rows in by_model.values() for row in rows]
    _fetch_files(every)
    for model, rows in by_model.items():
        prefetch_related_objects(rows, *(field.name for field in model._meta.many_to_many))
    entries = Entry.unscoped.in_bulk([row.pk for row in every], field_name="record_id")
    return {row.pk for row in every if not is_proven(row, entries.get(row.pk))}


def _fetch_files(records: list[Record]) -> None:
    """In one query, whatever their kinds."""
    fields: Any = ((row, field) for row in records for field in row._meta.fields if field.related_model is StoredFile)
    named = [(row, field, getattr(row, field.attname)) for row, field in fields if not field.is_cached(row)]
    found = StoredFile.unscoped.in_bulk({pk for _row, _field, pk in named if pk})
    for row, field, pk in named:
        field.set_cached_value(row, found.get(pk))


def is_proven(record: Record, entry: Entry | None) -> bool:
    signed = entry and chain.is_sound(entry) and canonical.matches(record, entry.content)
    return bool(signed) and all(map(files.is_present, record.attachments()))


def _entries(organisation: Organisation, *columns: str) -> Iterator[Any]:
    return Entry.unscoped.filter(organisation=organisation).order_by("number").values_list(*columns).iterator(_BATCH)


def _capped(faults: list[Fault]) -> list[Fault]:
    distinct = list(dict.fromkeys(faults))
    return distinct if len(distinct) <= MOST_FAULTS else [*distinct[:MOST_FAULTS], Fault("more", str(MOST_FAULTS))]


def _unlike_their_entries(organisation: Organisation) -> Iterator[Fault]:
    entries = _entries(organisation, "record_type", "record_id", "number", "content", "hash", "signature")
    while batch := list(islice(entries, _BATCH)):
        records = _records_of(batch)
        for record_type, record_id, number, content, entry_hash, signature in batch:
            if not keys.is_ours(signature, chain.statement(organisation.pk, number, entry_hash)):
                yield Fault("unsound", str(number))
            if code := _damage(records.get((record_type, record_id)), content):
                yield Fault(code, str(number))


def _records_of(entries: list[Any]) -> dict[tuple[str, UUID], Record]:
    records: dict[tuple[str, UUID], Record] = {}
    for model in record_models():
        label = model._meta.label_lower
        if ids := [record_id for record_type, record_id, *_rest in entries if record_type == label]:
            rows = model.unscoped.prefetch_related(*canonical.relations_of(model)).filter(pk__in=ids)
            records |= {(label, row.pk): row for row in rows}
    return records


def _damage(record: Record | None, content: str) -> str | None:
    if record is None:
        return "deleted"
    if not canonical.matches(record, content):
        return "altered"
    return None if all(map(files.is_intact, record.attachments())) else "file"


def _unentered(organisation: Organisation) -> Iterator[Fault]:
    entered = Entry.unscoped.filter(record_id=OuterRef("pk"))
    for model in record_models():
        rows = model.unscoped.signed().filter(~Exists(entered), organisation=organisation)
        yield from (Fault("unentered", str(pk)) for pk in rows.values_list("pk", flat=True)[: MOST_FAULTS + 1])
