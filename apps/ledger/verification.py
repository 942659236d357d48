"""Walks an organisation's chain, and compares every signed row and file with its entry."""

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
from apps.ledger import canonical, chain, files, triggers
from apps.ledger.models import Entry, Record, Verification, record_models

_BATCH = 200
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


def verify(organisation: Organisation) -> Report:
    faults = [Fault("trigger", guard.name) for guard in triggers.missing(connection)]
    seen = Verification.unscoped.filter(organisation=organisation).aggregate(most=Max("entries", default=0))["most"]
    count, number, previous = 0, 0, chain.GENESIS
    entries = Entry.unscoped.filter(organisation=organisation).order_by("number").iterator(_BATCH)
    while batch := list(islice(entries, _BATCH)):
        records = _records_of(batch)
        for entry in batch:
            if (entry.number, entry.previous_hash) != (number + 1, previous):
                faults.append(Fault("gap", str(entry.number)))
            faults += (Fault(code, str(entry.number)) for code in _damage(entry, records.get(entry.record_id)))
            count, number, previous = count + 1, entry.number, entry.hash
    if number < seen:
        faults.append(Fault("cut", str(seen)))
    entered = Entry.unscoped.filter(record_id=OuterRef("pk"))
    for model in record_models():
        rows = model.unscoped.signed().filter(~Exists(entered), organisation=organisation)
        faults += (Fault("unentered", str(pk)) for pk in rows.values_list("pk", flat=True))
    return Report(count, faults)


def unproven(records: Iterable[Record]) -> set[UUID]:
    """The ids of those records that differ from their entry, or whose files are gone."""
    by_model: dict[type[Record], list[Record]] = defaultdict(list)
    for record in records:
        by_model[type(record)].append(record)
    found = set()
    for model, rows in by_model.items():
        prefetch_related_objects(rows, *canonical.relations_of(model))
        entries = Entry.unscoped.in_bulk([row.pk for row in rows], field_name="record_id")
        for row in rows:
            entry = entries.get(row.pk)
            signed = entry and chain.is_sound(entry) and canonical.matches(row, entry.content)
            if not signed or not all(map(files.is_present, row.attachments())):
                found.add(row.pk)
    return found


def _records_of(entries: list[Entry]) -> dict[UUID, Any]:
    records: dict[UUID, Any] = {}
    for model in record_models():
        if ids := [entry.record_id for entry in entries if entry.record_type == model._meta.label_lower]:
            records |= model.unscoped.prefetch_related(*canonical.relations_of(model)).in_bulk(ids)
    return records


def _damage(entry: Entry, record: Record | None) -> Iterator[str]:
    if not chain.is_sound(entry):
        yield "unsound"
    if record is None:
        yield "deleted"
    elif not canonical.matches(record, entry.content):
        yield "altered"
    elif not all(map(files.is_intact, record.attachments())):
        yield "file"
