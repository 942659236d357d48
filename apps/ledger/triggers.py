"""Database triggers that refuse any change to entries, stored files and signed rows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db import connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import UniqueConstraint

from apps.ledger.models import Entry, StoredFile, record_models

REFUSAL = "signed records never change"
_PREFIX = "sealed_"


@dataclass(frozen=True)
class Guard:
    """Refuses `event` on `table` where the SQL `condition` holds."""

    table: str
    event: str
    condition: str = "TRUE"

    @property
    def name(self) -> str:
        return f"{_PREFIX}{self.table}_{self.event.lower()}"


def _guards(connection: BaseDatabaseWrapper) -> Iterator[Guard]:
    for model, sealed in _sealed_rows():
        table, old = model._meta.db_table, sealed.format(row="OLD")
        refused = {"INSERT": [], "UPDATE": [old], "DELETE": [old]}
        for event in ("INSERT", "UPDATE"):
            if model._meta.auto_created:
                refused[event].append(sealed.format(row="NEW"))
            if connection.vendor == "sqlite":
                refused[event].append(_displaces(model, sealed))
        yield from (Guard(table, event, " OR ".join(reasons)) for event, reasons in refused.items() if reasons)
        if connection.vendor == "postgresql":
            yield Guard(table, "TRUNCATE")
    yield from _retained()


def _retained() -> Iterator[Guard]:
    """Whoever and whatever a signed record names stays, also where SQLite's foreign keys are switched off."""
    naming: dict[str, list[str]] = defaultdict(list)
    sealed = {model for model, _sealed in _sealed_rows()}
    for holder, is_sealed in _sealed_rows():
        for field in holder._meta.local_fields:
            if field.related_model and field.related_model not in sealed:
                rows = f"SELECT 1 FROM {holder._meta.db_table} held WHERE {is_sealed.format(row='held')}"
                for named in (field.related_model, *field.related_model._meta.parents):
                    naming[named._meta.db_table].append(
                        f'EXISTS ({rows} AND held."{field.column}" = OLD.{named._meta.pk.column})'
                    )
    yield from (Guard(table, "DELETE", " OR ".join(reasons)) for table, reasons in naming.items())


def _sealed_rows() -> Iterator[tuple[Any, str]]:
    """Each guarded model, with the SQL that says whether its `{row}` is sealed."""
    yield from ((Entry, "TRUE"), (StoredFile, "TRUE"))
    for model in record_models():
        yield model, "{row}.signed_at IS NOT NULL"
        field: Any
        for field in model._meta.many_to_many:
            owner = f"SELECT 1 FROM {model._meta.db_table} WHERE id = {{row}}.{field.m2m_column_name()}"
            yield field.remote_field.through, f"EXISTS ({owner} AND signed_at IS NOT NULL)"


def _displaces(model: Any, sealed: str) -> str:
    """Whether the new row takes a sealed one's key. SQLite's REPLACE would delete that one without a DELETE trigger."""
    meta = model._meta
    keys = [
        *([field.name] for field in meta.fields if field.unique),
        *(constraint.fields for constraint in meta.constraints if isinstance(constraint, UniqueConstraint)),
    ]
    columns = ([meta.get_field(name).column for name in key] for key in keys)
    same = " OR ".join(" AND ".join(f"held.{column} = NEW.{column}" for column in key) for key in columns)
    return f"EXISTS (SELECT 1 FROM {meta.db_table} held WHERE ({same}) AND {sealed.format(row='held')})"


def _creation(guard: Guard, vendor: str) -> list[str]:
    head = f"CREATE TRIGGER {guard.name} BEFORE {guard.event} ON {guard.table}"
    if vendor == "sqlite":
        return [f"{head} WHEN {guard.condition} BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"]
    body = (
        f"BEGIN IF {guard.condition} THEN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END IF;"
        f" RETURN {'OLD' if guard.event == 'DELETE' else 'NEW'}; END"
    )
    return [
        f"CREATE OR REPLACE FUNCTION {guard.name}() RETURNS trigger LANGUAGE plpgsql AS $$ {body} $$",
        f"{head} FOR EACH {'STATEMENT' if guard.event == 'TRUNCATE' else 'ROW'} EXECUTE FUNCTION {guard.name}()",
    ]


def _installed(connection: BaseDatabaseWrapper) -> set[str]:
    query = {
        "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger'",
        "postgresql": "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D' AND pg_table_is_visible(tgrelid)",
    }[connection.vendor]
    with connection.cursor() as cursor:
        cursor.execute(query)
        return {name for (name,) in cursor.fetchall() if name.startswith(_PREFIX)}


def missing(connection: BaseDatabaseWrapper) -> list[Guard]:
    installed = _installed(connection)
    return [guard for guard in _guards(connection) if guard.name not in installed]


def _removal(name: str, vendor: str) -> str:
    return f"DROP TRIGGER IF EXISTS {name}" if vendor == "sqlite" else f"DROP FUNCTION IF EXISTS {name} CASCADE"


def install(connection: BaseDatabaseWrapper) -> None:
    tables = connection.introspection.table_names()
    with transaction.atomic(connection.alias), connection.cursor() as cursor:
        for guard in missing(connection):
            if guard.table in tables:
                for statement in (_removal(guard.name, connection.vendor), *_creation(guard, connection.vendor)):
                    cursor.execute(statement)


def remove(connection: BaseDatabaseWrapper) -> None:
    with connection.cursor() as cursor:
        for name in _installed(connection):
            cursor.execute(_removal(name, connection.vendor))


def lift_for_migrations(using: str, plan: Any = None, **_signal: Any) -> None:
    if plan:
        remove(connections[using])


def restore_after_migrations(using: str, **_signal: Any) -> None:
    install(connections[using])
