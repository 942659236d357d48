"""A growing set of rows, which never takes one that its reader may not see."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import Q

from apps.accounts.models import User
from apps.dossier.models import Pick, Selection
from apps.ledger.models import Record

BATCH = 500


class Picks:
    """Without a `reader`, everything may be seen. That is for the command line alone."""

    def __init__(self, selection: Selection, reader: User | None) -> None:
        self.selection, self.reader = selection, reader
        self.models: set[Any] = set()
        self._readable: dict[Any, Any] = {}

    def readable(self, model: Any) -> Any:
        if model not in self._readable:
            rows = model.visible_to(self.reader) if self.reader else model.unscoped.all()
            self._readable[model] = rows.signed() if issubclass(model, Record) else rows
        return self._readable[model].all()

    def ids(self, model: Any) -> Any:
        return Pick.unscoped.filter(selection=self.selection, kind=model._meta.label_lower).values("row_id")

    def rows(self, model: Any) -> Any:
        return model.unscoped.filter(pk__in=self.ids(model))

    def add(self, model: Any, condition: Q) -> int:
        """Returns how many rows are new. The database copies them by itself, which the ORM cannot ask for."""
        wanted = self.readable(model).filter(condition).order_by().values_list("pk")
        try:
            select, values = wanted.query.sql_with_params()
        except EmptyResultSet:
            return 0
        with connection.cursor() as cursor:
            cursor.execute(
                f"WITH wanted (id) AS ({select}) INSERT INTO {Pick._meta.db_table} (selection_id, kind, row_id)"
                " SELECT %s, %s, id FROM wanted WHERE TRUE ON CONFLICT DO NOTHING RETURNING 1",
                [*values, self.selection.pk, model._meta.label_lower],
            )
            added = sum(1 for _row in cursor)
            if added > BATCH and connection.vendor == "postgresql":
                # It would take both for as small as it last saw them, and compare every row with every other.
                cursor.execute(f"ANALYZE {Pick._meta.db_table}, {model._meta.db_table}")
        if added:
            self.models.add(model)
        return added

    def drop(self, kind: str, ids: Iterable[str]) -> None:
        Pick.unscoped.filter(selection=self.selection, kind=kind, row_id__in=ids).delete()

    def batches(self, model: Any) -> Iterator[list[Any]]:
        """The ids that were picked. No cursor stays open between batches: on SQLite that would block our own writes."""
        ids = self.ids(model).order_by("row_id").values_list("row_id", flat=True)
        batch = list(ids[:BATCH])
        while batch:
            yield batch
            batch = list(ids.filter(row_id__gt=batch[-1])[:BATCH])


@contextmanager
def picks_for(reader: User | None) -> Iterator[Picks]:
    selection = Selection.unscoped.create()
    try:
        yield Picks(selection, reader)
    finally:
        selection.delete()
