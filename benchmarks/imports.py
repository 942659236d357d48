"""Import a plant's deliveries from a table, and export their dossier, at two sizes."""

import csv
import io
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from zoneinfo import ZoneInfo

from django.conf import settings
from django.utils import timezone

from apps.dossier.building import write_dossier
from apps.dossier.subjects import Subject
from apps.exchange.models import Import
from apps.exchange.services import run_import, start_import
from apps.ledger.files import store_file
from apps.plant.models import Delivery
from benchmarks.figures import Figure, duration, ratio
from benchmarks.installations import databases, in_django, installation
from benchmarks.measuring import seconds
from benchmarks.producer import FIRST_LOAD, Producer, producer


def run(quick: bool) -> Iterator[Figure]:
    sizes = (20,) if quick else (10_000, 100_000)
    for database in databases(quick):
        imports, exports = [], []
        for size in sizes:
            with installation(database):
                imports.append(in_django(_import, size))
                exports.append(in_django(_export, size))
        for work, outcomes in {f"Import {size:,} deliveries": imports, "Export their dossier": exports}.items():
            small, large = outcomes[0], outcomes[-1]
            yield ratio(f"{work}, against {sizes[0]:,}, {database}", large.value, small.value, at_most=12)
            basis = f"{small.peak_mb:.0f} MB for {sizes[0]:,}; {duration(large.value / size)} a delivery"
            yield Figure(f"Memory for that, {database}", large.peak_mb, "MB", basis, at_most=500)


def _import(size: int) -> float:
    """From the upload, through the preview, to the end of the review that follows the signing."""
    works = producer()
    table, by = _table(works, size), works.user

    def upload_and_sign() -> None:
        file = store_file(name="deliveries.csv", content=table, organisation=works.plant.organisation, by=by)
        row = _awaited(lambda: start_import(kind="deliveries", into=works.plant.pk, file=file, by=by))
        assert row.status == Import.Status.READY, row.report
        _awaited(lambda: run_import(row, version=row.version, by=by))

    taken = seconds(upload_and_sign)
    assert Delivery.unscoped.current().count() == size
    return taken


def _awaited(step: Callable[[], Import]) -> Import:
    row = step()
    for thread in threading.enumerate():
        if thread.name == "import":
            thread.join()
    row.refresh_from_db()
    return row


def _table(works: Producer, size: int) -> bytes:
    text, zone = io.StringIO(), ZoneInfo("Europe/Berlin")
    rows = csv.writer(text, delimiter=";")
    rows.writerow(["Lieferschein", "Beladezeit", "Menge [m³]", "Kennzeichen", "Baustelle", "Sorte"])
    for one in works.tickets(range(size)):
        # With its offset, as some fall into the hour that the clocks repeat.
        loaded_at, volume = f"{one['loaded_at'].astimezone(zone):%d.%m.%Y %H:%M %z}", str(one["volume_m3"])
        names = one["vehicle"], one["project"].name, one["mix"].code
        rows.writerow([one["ticket"], loaded_at, volume.replace(".", ","), *names])
    return text.getvalue().encode("cp1252")


def _export(size: int) -> float:
    """The plant's dossier over the whole period, as its own staff would ask for it."""
    works, summary = producer(), {}
    subject, target = Subject(works.plant, FIRST_LOAD.date(), timezone.localdate()), Path(settings.DATA_DIR, "all.zip")
    taken = seconds(lambda: summary.update(write_dossier(target, subject, reader=works.user)))
    assert summary["records"] >= size, summary
    assert not summary["warnings"], summary
    return taken
