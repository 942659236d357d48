"""A valid request for each resource that can be created."""

from apps.plant.services import add_customer
from tests import answers, findings, plant_works, pouring, surveillance
from tests.cast import person
from tests.outcomes import report_of
from tests.world import FIBRE_WALL

WALL = {"name": "North", "system": "fibre", "height_m": "2.5", "length_m": 8, "thickness_m": 0.25, "openings_m2": 0}
MIX = {
    "code": "SF-30",
    "concrete_class": "C30/37",
    "consistency": "F3",
    "max_grain_mm": 16,
    "fibre_shape": "hooked",
    "fibre_content_kg_per_m3": 30,
    "test_age_days": 28,
}
DELIVERY = {"ticket": "LS-1", "loaded_at": "2026-06-10T07:30:00+02:00", "volume_m3": 5.5, "agitator": True}
POUR = {"name": "Cellar", "planned_at": "2026-06-10T06:00:00Z", "consistency": "F3", "permitted_pressure_kn_per_m2": 40}
RECEIPT = {"arrived_at": "2026-06-10T07:55:00+02:00", "consistency_look": "good", "fibres_look": "good"}
WASHOUT = {"tested_on": "2026-06-10", "samples": [{"volume_l": 15, "fibre_mass_g": mass} for mass in (438, 461, 455)]}
SERIES = {"number": "BS-1", "cast_on": "2026-06-10", "tested_on": "2026-07-08"}
CUBES = {"number": "C-1", "cast_on": "2026-06-10", "tested_on": "2026-07-08", "cubes": [{"strength_mpa": 45}]}
CALCULATION = {"title": "Cellar", "kind": "fibre-wall", "inputs": FIBRE_WALL}


def valid_requests(world):
    """By resource: who sends it, and the body."""
    cast, story = world.cast, world.story(without=("readings", "receipt"))
    project, plant, mix, delivery, pour, wall, spare = (
        str(row.pk)
        for row in (world.project, world.plant, story.mix, story.delivery, story.pour, story.wall, world.wall())
    )
    period = {"starts_on": "2026-01-01", "ends_on": "2027-01-01"}
    validity = {"valid_from": "2026-01-01", "valid_until": "2027-01-01", "document": str(world.file(cast.engineer).pk)}
    invited = {"organisation": str(cast.contractor.pk), "email": "new@test.example", "roles": ["engineer"]}
    beams = [{"f_eq_2_mpa": 3.1, "label": "A"}]
    return {
        "organisations": (cast.operator, {"name": "New", "kind": "producer", "admin_email": "a@test.example"}),
        "invitations": (cast.admin, invited),
        "mandates": (cast.admin, {"workplace": project, "body": str(cast.body.pk), **period}),
        "projects": (cast.engineer, {"name": "New", "time_zone": "Europe/Vienna"}),
        "supplies": (cast.engineer, {"project": project, "plant": plant}),
        "walls": (cast.engineer, {"project": project, **WALL}),
        "calculations": (cast.engineer, {"project": project, "walls": [spare], **CALCULATION}),
        "reviews": (cast.checker, {"calculation": str(story.calculation.pk), "outcome": "agreed", "remarks": "Fine"}),
        "approvals": (cast.engineer, {"family": "isorast", "number": "1", **validity}),
        "mixes": (cast.plant, {"plant": plant, **MIX}),
        "deliveries": (cast.plant, {"plant": plant, "project": project, "mix": mix, **DELIVERY}),
        "washouts": (cast.plant, {"delivery": delivery, **WASHOUT}),
        "beam-series": (cast.plant, {"mix": mix, "beams": beams, **SERIES}),
        "pours": (cast.site, {"project": project, "walls": [spare], **POUR}),
        **around_a_pour(world),
        "readings": (cast.site, {"pour": pour, "walls": [wall], "at": "2026-06-10T06:00:00Z", "level_m": 0}),
        "site-notes": (cast.site, {"pour": pour, "at": "2026-06-10T06:00:00Z", "note": "Joint cleaned"}),
        "receipts": (cast.site, {"pour": pour, "delivery": delivery, "walls": [wall], **RECEIPT}),
    }


def around_a_pour(world):
    site, done, uncured = world.cast.site, world.story(), world.story(without=["curing", "series"])
    planned, poured = {"pour": str(pouring.releasable(world).pk)}, {"pour": str(done.pour.pk)}
    trained = {"person": "Otto", "trained_on": "2026-01-05", "trainer": "School"}
    released = {"supervisor": pouring.SUPERVISOR, "checklist": list(pouring.ITEMS), "approval_acknowledged": True}
    return {
        "formwork": (site, {"name": "Panels", "kind": "system", "inputs": pouring.PANELS}),
        "trainings": (site, trained),
        "call-offs": (site, {**planned, "plant": str(world.plant.pk)}),
        "releases": (site, {**planned, **released}),
        "curing-plans": (
            site,
            {"pour": str(uncured.pour.pk), "strength_development": "fast", "exposure_classes": "XC4"},
        ),
        "observations": (site, {**poured, "at": "2026-06-10T10:00:00Z", "air_c": 18}),
        "pour-records": (site, {**poured, "left_over_m3": 0.5}),
        "declarations": (site, {"project": str(world.project.pk), "walls": [str(done.wall.pk)], "place": "Here"}),
    }


def in_the_works(world):
    works = plant_works.PlantWorks(world)
    made = works.complete(without=("batch",))
    outside = add_customer(plant=world.plant, name="Garage", customer="Otto", by=world.cast.plant)
    sold = world.delivery(made.mix, project=outside, wall_sections="North")
    plant, mix = {"plant": str(world.plant.pk)}, {"mix": str(world.mix().pk)}
    works.composition(untested := world.mix(fibre=made.fibre))
    validity = {"calibrated_on": "2026-05-01", "valid_until": "2027-05-01", "calibrated_by": "Office"}
    tested = {"number": "IT-2", "cast_on": "2026-03-01", "tested_on": "2026-03-29", **plant_works.RESULTS}
    recipe = {"constituents": plant_works.constituents(), "mixing_time_s": 90, "fibre_dosing": "scale"}
    works.composition(richer := works.changed(made.mix), constituents=plant_works.constituents(cement=330))
    changed = {"mix": str(richer.pk), "judged_on": "2026-06-10", "grounds": "Alike"}
    table = world.file(world.cast.plant, b"Lieferschein;Beladezeit;Menge\n1;10.06.2026 08:00;5\n", "table.csv")
    bodies = {
        "plants": {"name": "New", "time_zone": "Europe/Vienna"},
        "customers": {**plant, "customer": "Erna", "name": "Shed", "f_eq_ctk_2_mpa": 0.5},
        "fibres": {**plant, **plant_works.FIBRE, "product": "Wire 0.8/50"},
        "fibre-lots": {"fibre": str(made.fibre.pk), "number": "Lot 2", "received_on": "2026-05-01", "mark": "ce"},
        "certificates": {**plant, "number": "Z-2", "certifier": "Body", "scope": "both", "valid_from": "2026-01-01"},
        "vehicles": {**plant, "name": "Truck 2", "capacity_m3": 8},
        "equipment": {**plant, "name": "Balance", "use": "balance", "in_use_from": "2026-01-01"},
        "calibrations": {"equipment": str(made.equipment.pk), **validity},
        "compositions": {**mix, **recipe},
        "initial-tests": {"mix": str(untested.pk), **tested},
        "change-judgements": changed,
        "batches": {"delivery": str(made.delivery.pk), "fibres_kg": 165},
        "handovers": {"delivery": str(sold.pk), "arrived_at": "2026-06-10T06:00:00Z", "received_by": "Otto"},
        "imports": {"kind": "deliveries", "into": plant["plant"], "file": str(table.pk)},
    }
    works.composition(unconfirmed := world.mix(fibre=made.fibre))
    test = works.initial_test(unconfirmed, number="IT-3")
    confirmed = {"initial_test": str(test.pk), "decision": "confirmed", "decided_on": "2026-06-10"}
    return _sent_by(world.cast.plant, bodies) | {"confirmations": (world.cast.auditor, confirmed)}


def in_the_laboratory(world):
    cast, made = world.cast, world.story()
    sampled, mix, project = {"delivery": str(made.delivery.pk)}, str(made.mix.pk), str(world.project.pk)
    checker = person("second", (cast.producer, ["plant"]))
    return {
        "consistency-tests": (cast.plant, {**sampled, "look": "good", "flow_mm": 450, "tested_on": "2026-06-10"}),
        "cube-tests": (cast.plant, {**sampled, "mix": mix, **CUBES}),
        "specimens": (cast.plant, {**sampled, "mix": mix, "cast_on": "2026-06-10", "count": 3}),
        "series-checks": (checker, {"series": str(made.series.pk), "outcome": "confirmed"}),
        "site-cube-tests": (cast.site, {**sampled, "project": project, **CUBES}),
        "site-specimens": (cast.site, {**sampled, "project": project, "cast_on": "2026-06-10", "count": 3}),
    }


def under_surveillance(world):
    cast, visit, plant = world.cast, surveillance.visit(world), str(world.plant.pk)
    test, failed = findings.light_washout(world)
    findings.measure(world, failed)
    raised, answered = (surveillance.finding(world, visit) for _ in range(2))
    surveillance.answer(world, answered)
    seen, found, words = {"visit": str(visit.pk)}, {"finding": str(failed.pk)}, {"description": "Seen"}
    reported = {"outcome": "conditions", "first": "2026-06-01", "last": "2026-06-10", "summary": "See the findings"}
    tested = {"number": "A-1", "tested_on": "2026-07-08", "strengths_mpa": [3.1, 3.4, 3.3]}
    by_auditor = {
        "visits": {"workplace": plant, "kind": "plant", "visited_on": "2026-06-11", "place": "Works"},
        "audit-findings": {**seen, **words, "title": "Wet fibres", "due_on": "2026-07-08"},
        "audit-closings": {"finding": str(answered.pk), "decision": "closed", **words},
        "audit-series": {"delivery": str(test.delivery_id), **tested},
        "audit-reports": {**seen, **reported},
    }
    by_plant = {
        "audit-answers": {"finding": str(raised.pk), **words},
        "findings": {"workplace": plant, "key": failed.key, "day": "2026-06-10"},
        "measures": {**found, **words, "action": "cause", "taken_on": "2026-06-10"},
        "closings": {**found, "conclusion": "Settled", "no_repeat_because": "It has set"},
        "dossiers": {"plant": plant, "starts_on": "2026-06-01", "ends_on": "2026-06-30"},
    }
    return _sent_by(cast.auditor, by_auditor) | _sent_by(cast.plant, by_plant)


def about_failures(world):
    cast, slip, failed = world.cast, answers.mistyped_washout(world), answers.failed(world)
    decided = {"outcome": "accept", "grounds": "Cores hold", "documents": [str(world.file(cast.engineer).pk)]}
    confirmed = {"wall": str(slip.wall.pk), "change": str(slip.change.pk), "remarks": "Seen"}
    return {
        "change-confirmations": (cast.plant, confirmed),
        "decisions": (
            cast.engineer,
            {"wall": str(failed.wall.pk), **decided, "failures": report_of(failed.wall).failures},
        ),
    }


def _sent_by(user, bodies):
    return {resource: (user, body) for resource, body in bodies.items()}


# With `valid_requests`, these cover every resource but for tokens and those that take a file.
FURTHER = (in_the_works, in_the_laboratory, under_surveillance, about_failures)
