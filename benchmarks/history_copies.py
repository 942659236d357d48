"""Signs copies of records by the million. They pass a verification, but skip the services' checks."""

import json
from collections import defaultdict
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from django.db import connections

from apps.ledger import canonical, chain, keys
from apps.ledger.models import Entry, Record


class Copier:
    """Drop the triggers first, and call `flush` now and then."""

    def __init__(self) -> None:
        self._connection = connections["default"]
        self._rows: dict[Any, list[list[Any]]] = defaultdict(list)
        self._originals: dict[Record, tuple[dict[str, Any], dict[str, Any]]] = {}
        self._heads: dict[UUID, tuple[int, str]] = {}

    def sign(self, original: Record, signed_at: datetime, *, walls: list[UUID] | None = None, **changes: Any) -> UUID:
        """Relations are given as ids, under the field's name."""
        if original not in self._originals:
            stored = {field.name: getattr(original, field.attname) for field in original._meta.fields}
            self._originals[original] = self._prepared(original, stored), json.loads(canonical.content_of(original))
        row, document = self._originals[original]
        pk = uuid4()
        changes = {"id": pk, "lineage": pk, "created_at": signed_at, "signed_at": signed_at} | changes
        self._rows[type(original)].append(list((row | self._prepared(original, changes)).values()))
        fields = document["fields"] | {name: canonical.plain(value) for name, value in changes.items()}
        if walls is not None:
            fields["walls"] = sorted(map(str, walls))
            for wall in walls:
                self.add(type(original).walls.through, pk, wall)  # type: ignore[attr-defined]
        content = json.dumps(document | {"fields": fields}, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
        self._enter(original, pk, content)
        return pk

    def flush(self) -> None:
        with self._connection.cursor() as cursor:
            for model, rows in self._rows.items():
                columns = [f'"{field.column}"' for field in _given(model)]
                into = f"{model._meta.db_table} ({', '.join(columns)})"
                if self._connection.vendor == "sqlite":
                    cursor.executemany(f"INSERT INTO {into} VALUES ({', '.join(['%s'] * len(columns))})", rows)
                else:
                    with cursor.copy(f"COPY {into} FROM STDIN") as copy:
                        for row in rows:
                            copy.write_row(row)
        self._rows.clear()

    def _enter(self, original: Record, pk: UUID, content: str) -> None:
        owner = original.organisation_id
        if owner not in self._heads:
            last = Entry.unscoped.filter(organisation=owner).latest("number")
            self._heads[owner] = last.number, last.hash
        number, previous = self._heads[owner]
        content_hash, entry_hash = chain.hashes_of(content, previous)
        head = self._heads[owner] = number + 1, entry_hash
        signature = keys.signature_of(chain.statement(owner, *head))
        kind = original._meta.label_lower
        self.add(Entry, uuid4(), owner, head[0], kind, pk, content, content_hash, previous, entry_hash, signature)

    def add(self, model: Any, *values: Any) -> None:
        """A row that is not signed, with a value for each column but an automatic id."""
        as_text = self._connection.vendor == "sqlite"
        self._rows[model].append([one.hex if as_text and isinstance(one, UUID) else one for one in values])

    def _prepared(self, original: Any, values: dict[str, Any]) -> dict[str, Any]:
        field_of = original._meta.get_field
        return {name: field_of(name).get_db_prep_save(value, self._connection) for name, value in values.items()}


def _given(model: Any) -> list[Any]:
    return [field for field in model._meta.fields if field is not model._meta.auto_field]
