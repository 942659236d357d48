"""A dossier's records by id, kept in a temporary file so that memory does not grow with them."""

import sqlite3
from collections.abc import Iterator

from apps.proof.signed import Content


class Absent(Exception):
    """A record that the dossier does not show."""


class Shelf:
    def __init__(self) -> None:
        self.store = sqlite3.connect("")
        self.store.executescript(
            "CREATE TABLE record (id TEXT PRIMARY KEY, lineage TEXT, signed_at TEXT, kind TEXT, has_result, content);"
            "CREATE INDEX versions ON record (lineage, signed_at); CREATE INDEX kinds ON record (kind)"
        )

    def close(self) -> None:
        self.store.close()

    def add(self, record: Content, *, has_result: bool) -> bool:
        """False if its id is taken."""
        keys = [str(record.fields.get(name)) for name in ("id", "lineage", "signed_at")]
        row = [*keys, record.type, has_result, record.model_dump_json()]
        return bool(self.store.execute("INSERT OR IGNORE INTO record VALUES (?, ?, ?, ?, ?, ?)", row).rowcount)

    def has(self, kind: str) -> bool:
        return bool(self.store.execute("SELECT 1 FROM record WHERE kind = ?", [kind]).fetchone())

    def with_results(self) -> Iterator[Content]:
        for (content,) in self.store.execute("SELECT content FROM record WHERE has_result ORDER BY rowid"):
            yield Content.model_validate_json(content)

    def get(self, id: str) -> Content:
        return self._one("id = ?", id)

    def as_it_stood(self, id: str, moment: str) -> Content:
        """The version of that record which was the last one signed at a moment."""
        return self._one("lineage = ? AND signed_at <= ? ORDER BY signed_at DESC", self.get(id)["lineage"], moment)

    def _one(self, condition: str, *values: str) -> Content:
        row = self.store.execute(f"SELECT content FROM record WHERE {condition} LIMIT 1", values).fetchone()
        if row is None:
            raise Absent(values[0])
        return Content.model_validate_json(row[0])
