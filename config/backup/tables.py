"""Any model's rows as lines of JSON, and back. The models are those of a set of migrations, not those of this code."""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

Migration = tuple[str, str]

# What migrations make anew, and what only matters for minutes: sign-ins and failed ones.
LEFT_OUT = ("auth", "contenttypes", "sessions", "axes")
_BATCH = 500


def applied_migrations() -> list[Migration]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def unknown_among(migrations: Iterable[Migration]) -> set[Migration]:
    return set(migrations) - set(MigrationLoader(None).graph.nodes)


def models_after(migrations: list[Migration]) -> dict[str, Any]:
    """By table, with the tables of many-to-many fields."""
    state = MigrationLoader(None).graph.make_state(nodes=migrations)
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy and model._meta.app_label not in LEFT_OUT
    }


def fields_of(model: Any) -> dict[str, Any]:
    """By column."""
    return {field.column: field for field in model._meta.local_concrete_fields if not field.generated}


def lines_of(model: Any) -> Iterator[bytes]:
    rows = model._base_manager.order_by().values_list(*(field.attname for field in fields_of(model).values()))
    for row in rows.iterator(_BATCH):
        yield json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"


def insert(model: Any, columns: list[str], lines: Iterator[bytes]) -> int:
    """In plain SQL: saving a model would put the present time into its `created_at`."""
    fields, quoted, count = [fields_of(model)[column] for column in columns], connection.ops.quote_name, 0
    names, places = ", ".join(map(quoted, columns)), ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        while batch := list(islice(lines, _BATCH)):
            rows = [[_stored(*pair) for pair in zip(fields, json.loads(line), strict=True)] for line in batch]
            cursor.executemany(f"INSERT INTO {quoted(model._meta.db_table)} ({names}) VALUES ({places})", rows)
            count += len(rows)
    return count


def _as_text(value: object) -> str:
    """Django's own encoder would cut a time to milliseconds, and no signature would match."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _stored(field: Any, value: Any) -> Any:
    if value is None and isinstance(field, models.JSONField) and not field.null:
        return "null"
    return None if value is None else field.get_db_prep_save(field.to_python(value), connection)
