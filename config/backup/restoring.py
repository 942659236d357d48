"""Filling an empty installation from a backup. The rows come last and all at once, so a failed try can be repeated."""

import hashlib
from typing import Any
from zipfile import ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from apps.core.models import Job
from apps.core.storage import durably
from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from apps.ledger import triggers
from config.backup import tables
from config.backup.archive import FILES, Manifest, file_names, refuse_archive, table_member
from config.data import KEY_FILES


def restore(archive: ZipFile, manifest: Manifest, *, keys: dict[str, str]) -> None:
    """Leaves the database as the backup's release had it. `keys` are those to keep in the data folder."""
    if tables.unknown_among(manifest.migrations):
        refuse("FILE", as_text("A later release made this backup. Restore it with that one."))
    models = tables.models_after(manifest.migrations)
    columns = {name: set(tables.fields_of(model)) for name, model in models.items()}
    if columns != {name: set(table.columns) for name, table in manifest.tables.items()}:
        refuse_archive("its tables differ from its migrations.")
    _require_empty_database(manifest)
    for name in _files_to_add(archive):
        with archive.open(FILES + name) as source:
            default_storage.save(name, File(source))
    _migrate_to(manifest.migrations)
    try:
        with transaction.atomic():
            _load(archive, manifest, models)
            _keep(keys)
    except (DataError, IntegrityError, ValidationError, ValueError, TypeError) as error:
        refuse_archive(f"its rows do not fit ({error}).")


def _require_empty_database(manifest: Manifest) -> None:
    applied = tables.applied_migrations()
    if not set(applied) <= set(manifest.migrations):
        refuse("", as_text("This database was set up by a later release than the backup. Restore into a new one."))
    for table, model in tables.models_after(applied).items():
        # An installation that nobody has used yet still runs its daily jobs.
        if table != Job._meta.db_table and model._base_manager.exists():
            refuse("", as_text("This installation holds data. Restore into an empty folder and database."))


def _files_to_add(archive: ZipFile) -> list[str]:
    missing = []
    for name in file_names(archive):
        if not default_storage.exists(name):
            missing.append(name)
        elif _digest(default_storage.open(name)) != _digest(archive.open(FILES + name)):
            refuse("", as_text(f"The file storage holds another {name}. Restore into an empty one."))
    return missing


def _digest(source: Any) -> bytes:
    with source:
        return hashlib.file_digest(source, "sha256").digest()


def _migrate_to(migrations: list[tables.Migration]) -> None:
    executor = MigrationExecutor(connection)
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes())
    executor.migrate(migrations, [step for step in everything if (step[0].app_label, step[0].name) in migrations])


def _load(archive: ZipFile, manifest: Manifest, models: dict[str, Any]) -> None:
    # They would refuse the links of signed rows. The migration that follows puts them back.
    triggers.remove(connection)
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {Job._meta.db_table}")
        for name, table in manifest.tables.items():
            with archive.open(table_member(name)) as lines:
                if tables.insert(models[name], table.columns, lines) != table.rows:
                    refuse_archive(f"rows of {name} are missing.")
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _keep(keys: dict[str, str]) -> None:
    """A key that is in the way is set aside, never lost."""
    for variable, key in keys.items():
        path = settings.DATA_DIR / KEY_FILES[variable]
        if path.exists() and (old := path.read_text().strip()) != key:
            path.rename(path.with_suffix(f".replaced-{hashlib.sha256(old.encode()).hexdigest()[:8]}"))
        with durably(path) as file:
            file.write(key.encode())
