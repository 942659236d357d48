"""Taking a backup while people go on working."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.utils import timezone

from apps.core.storage import durably
from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from config.backup import tables
from config.backup.archive import FILES, MANIFEST, Manifest, Table, table_member


def write_backup(path: Path) -> Manifest:
    with durably(path) as file, ZipFile(file, "w", ZIP_DEFLATED) as archive:
        with _snapshot():
            taken_at, migrations = timezone.now(), tables.applied_migrations()
            if tables.unknown_among(migrations):
                refuse("", as_text("A later release has migrated this database. Take the backup with that one."))
            written = {name: _write_table(archive, model) for name, model in tables.models_after(migrations).items()}
        # A file is stored before its row is committed, so every file of the snapshot is there by now.
        manifest = Manifest(
            taken_at=taken_at,
            secret_key=settings.SECRET_KEY,
            ledger_key=settings.LEDGER_KEY,
            migrations=migrations,
            tables=written,
            files=sum(_write_file(archive, name) for name in _stored_names()),
        )
        archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every read sees the same moment, and no writer waits."""
    database: Any = connection
    database.ensure_connection()
    if database.vendor == "sqlite":
        database.transaction_mode = "DEFERRED"
    with transaction.atomic(durable=True), database.cursor() as cursor:
        if database.vendor == "postgresql":
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield
    database.close()


def _write_table(archive: ZipFile, model: Any) -> Table:
    table = Table(columns=list(tables.fields_of(model)), rows=0)
    with archive.open(table_member(model._meta.db_table), "w", force_zip64=True) as member:
        for line in tables.lines_of(model):
            member.write(line)
            table.rows += 1
    return table


def _stored_names(folder: str = "") -> Iterator[str]:
    with suppress(FileNotFoundError):
        folders, names = default_storage.listdir(folder)
        # Hidden files are unfinished writes, and the readiness probe.
        yield from (folder + name for name in names if not name.startswith("."))
        for inner in folders:
            if not inner.startswith("."):
                yield from _stored_names(f"{folder}{inner}/")


def _write_file(archive: ZipFile, name: str) -> bool:
    try:
        source = default_storage.open(name)
    except FileNotFoundError:  # An export that has just expired.
        return False
    with source, archive.open(FILES + name, "w", force_zip64=True) as member:
        shutil.copyfileobj(source, member)
    return True
