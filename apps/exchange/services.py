"""Imports: every change of options makes a new preview, and only a clean preview can be carried out."""

import threading
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from dataclasses import asdict
from functools import partial
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection, transaction
from django.db.models import F
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require
from apps.accounts.models import User
from apps.core.errors import Conflict, reject, require_version
from apps.core.jobs import job, report_progress
from apps.core.models import Job, saved
from apps.exchange.kinds import KINDS, Kind
from apps.exchange.models import Import
from apps.exchange.progress import note_progress
from apps.exchange.reading import Entry, read_entries
from apps.exchange.report import Report
from apps.exchange.writing import try_entries, write_entries
from apps.ledger.files import content_of
from apps.ledger.models import StoredFile

# More records than this make a job. So does a larger file, unless its kind of import says otherwise.
MOST_AT_ONCE = 100
MOST_BYTES_AT_ONCE = Kind.most_bytes_at_once
Status = Import.Status


class _Superseded(Exception):
    """A newer preview has taken this one's place."""


def kinds_for(target: Any, user: User) -> list[type[Kind]]:
    held = user.scope.roles.get(target.organisation_id, frozenset())
    return [kind for kind in KINDS.values() if isinstance(target, kind.into) and held & set(_roles(kind))]


def start_import(
    *, kind: str, into: UUID, file: StoredFile, options: Mapping[str, Any] | None = None, by: User
) -> Import:
    """Preview a file. Nothing is signed yet. Your unfinished previews of the same file end."""
    if (target := KINDS[kind].into.visible_to(by).filter(pk=into).first()) is None:
        reject("into", _("There is no such %(thing)s.") % {"thing": KINDS[kind].into._meta.verbose_name})
    require(by, _roles(KINDS[kind]), target.organisation)
    if file.organisation_id != target.organisation_id:
        reject("file", _("There is no such file. Upload it first."))
    row = Import(organisation=target.organisation, kind=kind, into=into, file=file, created_by=by)
    row.options = dict(options or {})
    earlier = Import.unscoped.filter(kind=kind, into=into, created_by=by, file__sha256=file.sha256)
    earlier.filter(status=Status.CHECKING).update(version=F("version") + 1, job=None)
    return _work_on(saved(row), by)


def change_options(row: Import, *, options: Mapping[str, Any], by: User) -> Import:
    with transaction.atomic():
        row = _locked(row, by)
        row.options, row.status, row.version, row.job = dict(options), Status.CHECKING, row.version + 1, None
        row.save()
    return _work_on(row, by)


@transaction.atomic
def run_import(row: Import, *, version: int | None, by: User) -> Import:
    """Sign all of its new records in the name of `by`, or none."""
    row = _locked(row, by)
    require_version(row.version, version)
    if row.status != Status.READY:
        raise Conflict(_("Settle the preview's questions and errors first."))
    row.status, row.job = Status.RUNNING, None
    row.save(update_fields=["status", "job"])
    return _work_on(row, by)


@job("exchange.import")
def import_job(import_id: str, version: int, user_id: str, language: str) -> dict[str, Any]:
    row = Import.unscoped.get(pk=import_id)
    if row.version == version and row.status in (Status.CHECKING, Status.RUNNING):
        with translation.override(language), timezone.override(row.zone):
            kind = _kind(row, User.objects.get(pk=user_id))
            _finish(row, kind, *_read(row, kind))
        report_progress(row.report.get("rows", 0), row.report.get("rows", 0))
    return {"import": import_id, "status": row.status}


def _roles(kind: type[Kind]) -> list[Any]:
    """A project's records are the site manager's, also where the same model has other writers at a plant."""
    return [role for role in kind.model.writers if role in Import.writers and role in kind.into.writers]


def _locked(row: Import, by: User) -> Import:
    require(by, _roles(row.layout), row.organisation)
    lock(row.organisation)
    row = Import.unscoped.get(pk=row.pk)
    if row.status == Status.DONE:
        raise Conflict(_("This file is already imported."))
    return row


def _kind(row: Import, by: User) -> Kind:
    return row.layout(row.parent, by=by, confirmed=bool(row.options.get("confirmed")))


def _work_on(row: Import, by: User) -> Import:
    if row.file.size <= row.layout.most_bytes_at_once:
        with timezone.override(row.zone):
            entries, report = _read(row, kind := _kind(row, by))
            if len(entries) <= MOST_AT_ONCE:
                return _finish(row, kind, entries, report)
    arguments = {"import_id": str(row.pk), "version": row.version, "user_id": str(by.pk)}
    with transaction.atomic():
        row.job = Job.unscoped.create(
            task=import_job.name, arguments={**arguments, "language": translation.get_language()}, requested_by=by
        )
        row.save(update_fields=["job"])
        transaction.on_commit(partial(_send, str(row.job.pk)), robust=True)
    return row


def _send(job_id: str) -> None:
    """Without workers, a task would run within the request, and nobody could watch it."""

    def run_here() -> None:
        try:
            import_job(job_id)
        finally:
            connection.close()

    if settings.CELERY_TASK_ALWAYS_EAGER:
        threading.Thread(target=run_here, name="import", daemon=True).start()
    else:
        import_job.delay(job_id)


def _read(row: Import, kind: Kind) -> tuple[list[Entry], Report]:
    try:
        content = content_of(row.file)
        if row.status == Status.RUNNING and row.probes:
            entries, report = [Entry({"probes": row.probes})], Report(**{**row.report, "new": 0, "known": 0})
        else:
            entries, report = read_entries(kind, content, row.options)
    except ValidationError as error:
        report = Report()
        for name, messages in getattr(error, "message_dict", {"file": error.messages}).items():
            report.add_fault(None, "", " ".join(messages if name == "file" else [f"{name}:", *messages]))
        return [], report
    kind.document = row.file if report.is_ticket or report.log else None
    return entries, report


def _finish(row: Import, kind: Kind, entries: list[Entry], report: Report) -> Import:
    """Try or write the entries. The records and the word that they are imported are committed together."""
    running = row.status == Status.RUNNING
    unchanged = Import.unscoped.filter(pk=row.pk, version=row.version, status=row.status)

    def progress(done: int, total: int) -> None:
        if row.job:
            note_progress(str(row.job.pk), done, total)
        if done and not running and not unchanged.exists():
            raise _Superseded

    with suppress(_Superseded), transaction.atomic() if running else nullcontext():
        if running:
            lock(row.organisation)
        if unchanged.exists():
            try:
                (write_entries if running else try_entries)(kind, entries, report, progress)
            except PermissionDenied as refusal:
                report.add_fault(None, "", str(refusal))
            report.errors.sort(key=lambda error: error["row"] or 0)
            status = Status.FAULTY if not report.ok else Status.DONE if running else Status.READY
            is_just_a_log = status == Status.READY and report.log and len(entries) == 1
            probes = entries[0].head["probes"] if is_just_a_log else []
            unchanged.update(status=status, report=asdict(report), probes=probes)
    row.refresh_from_db()
    return row
