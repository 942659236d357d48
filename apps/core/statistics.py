"""SQLite picks poor indexes until it knows its tables. PostgreSQL sees to that itself."""

from django.apps import apps
from django.db import connection, transaction


@transaction.atomic
def analyse() -> None:
    if connection.vendor != "sqlite":
        return
    # It counts NULLs as one common value, and would then scan a table for each lookup of an optional relation.
    optional = [
        (model._meta.db_table, field.column)
        for model in apps.get_models()
        for field in model._meta.local_fields
        if field.is_relation and field.null
    ]
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
        cursor.executemany(
            "DELETE FROM sqlite_stat1 WHERE tbl = %s"
            " AND %s = (SELECT name FROM pragma_index_info(idx) WHERE seqno = 0)",
            optional,
        )
        # It leaves empty tables out, and would take each for a million rows.
        cursor.execute(
            "INSERT INTO sqlite_stat1 SELECT name, NULL, '100' FROM sqlite_master"
            " WHERE type = 'table' AND name NOT IN (SELECT tbl FROM sqlite_stat1)"
        )
        cursor.execute("ANALYZE sqlite_master")  # reads the figures again
