import csv
from typing import Any

from django.core.management import BaseCommand

from apps.ledger.lost_files import lost_files

COLUMNS = ("organisation", "type", "record", "revision", "signed_at", "file", "sha256", "found_in", "today", "page")


class Command(BaseCommand):
    help = "List the signed revisions that lost a file, as CSV."

    def handle(self, *args: Any, **options: Any) -> None:
        table = csv.writer(self.stdout, lineterminator="\n")
        table.writerow(COLUMNS)
        for lost in lost_files():
            record, found_in = lost.record, "previous revision" if lost.was_signed else "unused upload"
            signed_at = record.signed_at and record.signed_at.isoformat(timespec="seconds")
            about = (record.organisation, record._meta.label_lower, record, record.revision, signed_at)
            table.writerow([*about, lost.file.name, lost.file.sha256, found_in, lost.state, record.get_absolute_url()])
