"""What a running installation has signed, read from its entries."""

import json
import sqlite3
from contextlib import closing
from dataclasses import dataclass

from django.urls import reverse


@dataclass(frozen=True)
class Signed:
    kind: str
    fields: dict
    files: dict

    def address(self, action=""):
        return reverse(f"{self.kind}-{action}".rstrip("-"), args=[self.fields["id"]])


def signed_records(server):
    """Oldest first."""
    with closing(sqlite3.connect(server.log.parent / "data" / "betonbuch.sqlite3")) as database:
        entries = [
            json.loads(content) for (content,) in database.execute("SELECT content FROM ledger_entry ORDER BY rowid")
        ]
    return [Signed(entry["type"].partition(".")[2], entry["fields"], entry["files"]) for entry in entries]


def last_signed(server, kind):
    return next(record for record in reversed(signed_records(server)) if record.kind == kind)
