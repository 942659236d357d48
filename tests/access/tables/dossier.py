from datetime import date

from apps.dossier.services import request_dossier
from apps.dossier.tasks import build_dossier
from tests.access.rules import ENGINEER, PARTIES, SIGNED_IN, form, get, post, resource, row

# Asking changes no record: it leaves the request and its job.
ASKING = {"auditor_writes": ("core_job", "dossier_dossier")}


@row(readers=PARTIES)
def wall(rows):
    return rows.story.wall


@row(readers=PARTIES)
def project(rows):
    return rows.world.project


@row(readers=PARTIES)
def plant(rows):
    return rows.story.mix.plant


@row(readers=ENGINEER)
def dossier(rows):
    period = {"starts_on": date(2026, 1, 1), "ends_on": date(2026, 12, 31)}
    asked = request_dossier(plant=rows[plant], by=rows.cast.engineer, **period)
    build_dossier(asked.job_id)
    return asked


RULES = [
    post("wall-dossier", wall, **ASKING),
    post("project-dossier", project, **ASKING),
    *form("plant-dossier", plant, **ASKING),
    *(get(route, dossier) for route in ("dossier", "dossier-file", "api:dossiers-file")),
    *resource("dossiers", dossier),
    post("api:dossiers-list", by=SIGNED_IN, **ASKING),
]
