"""Lapses planted in the example: a light wash-out that was answered, and a week of production without beams."""

from datetime import timedelta
from typing import Any

from apps.accounts import services as accounts
from apps.conformity.findings import services as findings
from apps.conformity.findings.opening import review_plant
from apps.conformity.models import Finding, Measure, Notice
from apps.designs.models import Project
from apps.example.works import Works, days_ago
from apps.lab import services as lab
from apps.lab.models import Washout
from apps.plant import services as plants
from apps.plant.models import Delivery, Fibre, Plant


def plant_lapses(works: Works, plant: Plant) -> None:
    """They concern a floor slab, so that no wall's verdict rests on them."""
    cast = works.cast
    project = accounts.open_workplace(Project, name="Hallenboden Musterfeld", by=cast.engineer)
    plants.add_supplier(project=project, plant=plant, by=cast.engineer)
    concrete: dict[str, Any] = {"concrete_class": "C30/37", "consistency": "F3", "max_grain_mm": 16}
    fibres: dict[str, Any] = {"fibre": Fibre.unscoped.current().filter(plant=plant).first(), "fibre_shape": "hooked"}
    mix = plants.record_mix(plant=plant, code="SF-30", fibre_content_kg_per_m3=30, by=cast.plant, **concrete, **fibres)
    tickets = [works.issue(project, mix, days_ago(day), "8") for day in range(38, 32, -1)]
    tests = [_wash(works, ticket, 392 if place == 1 else 450) for place, ticket in enumerate(tickets)]

    review_plant(plant, tickets[0].day, mixes=[mix.lineage])
    finding = Finding.unscoped.get(mix=mix)
    findings.acknowledge(notice=Notice.unscoped.get(finding=finding), by=cast.site)
    findings.record_measure(
        finding=finding,
        action=Measure.Action.CAUSE,
        taken_on=finding.day + timedelta(days=1),
        description="Ein Sack Fasern war nicht zugegeben worden. Die Säcke werden jetzt je Charge abgezählt.",
        by=cast.plant,
    )
    conclusion = "Das betroffene Feld wurde ausgebaut und neu betoniert. Die nächste Lieferung war in Ordnung."
    findings.close_finding(finding=finding, repeat=tests[2].pk, conclusion=conclusion, by=cast.plant)


def _wash(works: Works, ticket: Delivery, mass_g: int) -> Washout:
    by, samples = works.cast.plant, [{"volume_l": 15, "fibre_mass_g": mass_g + offset} for offset in (-7, 2, 6)]
    draft = lab.draft_washout(delivery=ticket, tested_on=ticket.day, samples=samples, by=by)
    return lab.sign_washout(draft, by=by, version=draft.version)
