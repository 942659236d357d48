"""The plant's customers who do not use Betonbuch. No wall's verdict rests on the lapses planted here."""

from typing import Any

from django.utils import timezone

from apps.conformity.findings import services as findings
from apps.conformity.models import Measure, Notice
from apps.example import laboratory
from apps.example.clock import Thread, after
from apps.example.works import Works
from apps.exchange import services as imports
from apps.ledger.files import store_file
from apps.plant import services as plants
from apps.plant.models import Delivery


def floor_slab(works: Works) -> Thread:
    """Six days of fibre concrete without beams, a light wash-out that is answered, and one that is entered late."""
    by, ago = works.cast.plant, works.clock.ago
    yield ago(40)
    customer: dict[str, Any] = {"customer": "Hallenbau Muster GmbH", "address": "Gewerbering 12, Musterfeld"}
    site = plants.add_customer(plant=works.plant, name="Hallenboden Musterfeld", by=by, **customer)
    for field in range(1, 7):
        yield ago(39 - field, 7)
        delivery = works.issue(site, works.mixes["SF-30"], "8", wall_sections=f"Feld {field}")
        if field in (1, 4):
            works.clock.start(laboratory.cubes(works, delivery, 1080))
        yield from _hand_over(works, delivery)
        if field == 6:
            yield ago(21, 15)
        washout = works.wash(delivery, short_g=58 if field == 2 else 0)
        if field == 2:
            finding = works.finding_about(delivery)
            findings.acknowledge(notice=Notice.unscoped.get(finding=finding), by=by)
            cause = "Ein Sack Fasern war nicht zugegeben worden. Die Säcke werden jetzt je Charge abgezählt."
            findings.record_measure(
                finding=finding, action=Measure.Action.CAUSE, taken_on=delivery.day, description=cause, by=by
            )
        if field == 3:
            conclusion = "Feld 2 wurde ausgebaut und neu betoniert. Die nächste Lieferung war in Ordnung."
            findings.close_finding(finding=finding, repeat=washout.pk, conclusion=conclusion, by=works.cast.lab)


def garden_wall(works: Works) -> Thread:
    """Its ticket is imported from the dispatcher's table."""
    by, loaded_at = works.cast.plant, works.clock.ago(1)
    yield after(loaded_at, 5)
    customer: dict[str, Any] = {"customer": "Gartenbau Beispiel", "address": "Musterallee 3"}
    site = plants.add_customer(plant=works.plant, name="Stützmauer Musterallee", by=by, **customer)
    table = (
        "Lieferschein;Beladezeit;Menge [m³];Baustelle;Sorte;Fahrzeug;Bauteil\r\n"
        f"LS-{next(works.tickets)};{loaded_at:%d.%m.%Y %H:%M};3,5;{site.name};FB-8;Fahrmischer 2;Abschnitt 1\r\n"
    )
    name = f"Disposition {timezone.localdate()}.csv"
    file = store_file(name=name, content=table.encode("cp1252"), organisation=works.cast.producer, by=by)
    preview = imports.start_import(kind="deliveries", into=works.plant.pk, file=file, by=by)
    imports.run_import(preview, version=preview.version, by=by)
    delivery = Delivery.unscoped.get(project=site)
    works.weigh(delivery)
    works.clock.start(laboratory.cubes(works, delivery, 915))
    yield from _hand_over(works, delivery)


def _hand_over(works: Works, delivery: Delivery) -> Thread:
    yield after(delivery.loaded_at, 80)
    times: dict[str, Any] = {
        name: after(delivery.loaded_at, minutes)
        for name, minutes in (("arrived_at", 20), ("discharge_from", 25), ("discharge_until", 50))
    }
    plants.record_handover(delivery=delivery, received_by="B. Beispiel", by=works.cast.plant, **times)
