"""A valid request for each resource that can be created."""

from tests import pouring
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
    site, done = world.cast.site, world.story()
    planned, poured = {"pour": str(pouring.releasable(world).pk)}, {"pour": str(done.pour.pk)}
    trained = {"person": "Otto", "trained_on": "2026-01-05", "trainer": "School"}
    released = {"supervisor": pouring.SUPERVISOR, "checklist": list(pouring.ITEMS), "approval_acknowledged": True}
    return {
        "formwork": (site, {"name": "Panels", "kind": "system", "inputs": pouring.PANELS}),
        "trainings": (site, trained),
        "call-offs": (site, {**planned, "plant": str(world.plant.pk)}),
        "releases": (site, {**planned, **released}),
        "curing-plans": (site, {**poured, "strength_development": "fast", "exposure_classes": "XC4"}),
        "observations": (site, {**poured, "at": "2026-06-10T10:00:00Z", "air_c": 18}),
        "pour-records": (site, {**poured, "left_over_m3": 0.5}),
        "declarations": (site, {"project": str(world.project.pk), "walls": [str(done.wall.pk)], "place": "Here"}),
    }
