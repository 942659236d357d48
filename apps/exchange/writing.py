"""Entries to records, through the ordinary services. A trial makes the same checks, and leaves nothing."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.errors import reject
from apps.exchange.kinds.base import Kind, spelt, stated
from apps.exchange.reading import Entry, same
from apps.exchange.report import MOST_FAULTS, Report

AT_A_TIME, IN_BULK_AT_A_TIME = 100, 1000
# SQLite's waiting writers look for the lock every 0.1 s.
_PAUSE_S = 0.11

Progress = Callable[[int, int], None]


def try_entries(kind: Kind, entries: Sequence[Entry], report: Report, progress: Progress) -> None:
    """In short transactions, so that others can write in between."""
    kind.is_trial = True
    for batch in _batches(kind, entries, report, progress):
        if kind.in_bulk:
            with transaction.atomic():
                kind.begin([entry.head for entry in batch])
            _write(kind, batch, report)
        else:
            if batch[0] is not entries[0] and connection.vendor == "sqlite":
                time.sleep(_PAUSE_S)
            with transaction.atomic():
                kind.begin([entry.head for entry in batch])
                _write(kind, batch, report)
                transaction.set_rollback(True)
    report.records = []


def write_entries(kind: Kind, entries: Sequence[Entry], report: Report, progress: Progress) -> None:
    """All or nothing."""
    with transaction.atomic():
        for batch in _batches(kind, entries, report, progress):
            kind.begin([entry.head for entry in batch])
            _write(kind, batch, report)
            kind.finish()
        if not report.ok:
            transaction.set_rollback(True)
            report.records = []


def _batches(kind: Kind, entries: Sequence[Entry], report: Report, progress: Progress) -> Iterator[Sequence[Entry]]:
    size = IN_BULK_AT_A_TIME if kind.in_bulk else AT_A_TIME
    for start in range(0, len(entries), size):
        if report.fault_count >= MOST_FAULTS:
            return
        progress(start, len(entries))
        yield entries[start : start + size]


def _write(kind: Kind, entries: Sequence[Entry], report: Report) -> None:
    for entry in entries:
        try:
            if kind.holds(entry.head) or _is_stored(kind, entry):
                report.known += 1
            else:
                with nullcontext() if kind.in_bulk else transaction.atomic():
                    report.add_record(kind.save(entry.head, entry.parts))
                report.new += 1
        except ValidationError as error:
            report.add_refusal(error, entry.rows)


def _is_stored(kind: Kind, entry: Entry) -> bool:
    """Refuses an entry that has a stored record's key but not its content, or would bring back a withdrawn one."""
    records = kind.last_words(entry.head)
    standing = [record for record in records if not record.withdrawn]
    if records and not standing:
        reject(kind.key[-1], _("%(record)s was withdrawn. Remove it from the file.") % {"record": records[0]})
    differences = [dict(_differences(kind, entry, record)) for record in standing]
    if differences and all(differences):
        raise ValidationError(min(differences, key=len))
    return bool(standing)


def _differences(kind: Kind, entry: Entry, record: Any) -> Iterator[tuple[str, str]]:
    """An empty cell states nothing, so it differs from nothing."""
    columns, parts = {column.name: column for column in kind.columns()}, kind.parts_of(record)
    pairs = [("", stated(entry.head), kind.head_of(record))]
    if len(parts) == len(entry.parts):
        pairs += [(f"{place}.", *pair) for place, pair in enumerate(zip(entry.parts, parts, strict=True))]
    else:
        counts = {"record": record, "stored": len(parts), "given": len(entry.parts)}
        yield "", _("%(record)s is already recorded, with %(stored)d rows. The file has %(given)d.") % counts
    for prefix, given, stored in pairs:
        for name, value in given.items():
            if not same(value, stored.get(name)):
                recorded = {"record": record, "value": show(spelt(columns[name], stored.get(name)))}
                yield prefix + name, _("%(record)s is already recorded, with %(value)s here.") % recorded
