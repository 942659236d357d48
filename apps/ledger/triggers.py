"""Database triggers that refuse any change to entries, stored files and signed rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db import connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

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
    conditions = {model._meta.db_table: "TRUE" for model in (Entry, StoredFile)}
    for model in record_models():
        table = model._meta.db_table
        conditions[table] = "OLD.signed_at IS NOT NULL"
        field: Any
        for field in model._meta.many_to_many:
            old, new = (
                f"EXISTS (SELECT 1 FROM {table} WHERE id = {row}.{field.m2m_column_name()} AND signed_at IS NOT NULL)"
                for row in ("OLD", "NEW")
            )
            links = field.m2m_db_table()
            yield from (
                Guard(links, "INSERT", new),
                Guard(links, "UPDATE", f"{old} OR {new}"),
                Guard(links, "DELETE", old),
            )
            if connection.vendor == "postgresql":
                yield Guard(links, "TRUNCATE")
    for table, condition in conditions.items():
        yield from (Guard(table, "UPDATE", condition), Guard(table, "DELETE", condition))
        if connection.vendor == "postgresql":
            yield Guard(table, "TRUNCATE")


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
