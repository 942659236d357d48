from tests import pouring
from tests.access.rules import AUDITOR, CONTRACTOR, ENGINEER, PARTIES, SITE, get, record, row
from tests.access.tables.accounts import contractor
from tests.access.tables.designs import project
from tests.access.tables.pours import pour

AUDITED = CONTRACTOR | AUDITOR


@row(readers=AUDITED)
def formwork(rows):
    return pouring.formwork(rows.world, document=rows.world.file(rows.cast.site))


@row(readers=AUDITED)
def plan(rows):
    return pouring.releasable(rows.world, catalogue_entry=rows[formwork])


@row(readers=AUDITED)
def release(rows):
    return pouring.release(rows.world, rows[plan])


@row(readers=CONTRACTOR)
def training(rows):
    return pouring.training(rows.world, person="Not a supervisor", document=rows.world.file(rows.cast.site))


@row(readers=PARTIES)
def call_off(rows):
    return pouring.call_off(rows.world, rows[plan])


@row(readers=AUDITED)
def curing(rows):
    return rows.story.curing


@row(readers=AUDITED)
def observation(rows):
    return pouring.observation(rows.world, rows[pour])


@row(readers=AUDITED)
def temperature_log(rows):
    return pouring.temperature_log(rows.world, rows[pour])


@row(readers=AUDITED)
def pour_record(rows):
    return pouring.pour_record(rows.world, rows[pour])


@row(readers=CONTRACTOR)
def declaration(rows):
    return pouring.declaration(rows.world, rows.story.wall)


def printed(name, prefix, one):
    return [get(f"{name}-report", one), get(f"api:{prefix}-report", one)]


RULES = [
    get("catalogue"),
    get("trainings"),
    *record("formwork", "formwork", formwork, under=contractor, by=SITE | ENGINEER, with_file=formwork),
    *record("training", "trainings", training, under=contractor, by=SITE | ENGINEER, with_file=training),
    *record("calloff", "call-offs", call_off, under=plan, by=SITE),
    get("calloff-report", call_off),
    *record("release", "releases", release, under=plan, by=SITE),
    *record("curing", "curing-plans", curing, under=pour, by=SITE),
    *record("observation", "observations", observation, under=pour, by=SITE),
    *(
        one
        for one in record(
            "temperaturelog", "temperature-logs", temperature_log, under=pour, by=SITE, with_file=temperature_log
        )
        if one.route != "temperaturelog-new"
    ),
    get("api:temperature-logs-readings", temperature_log),
    *record("pourrecord", "pour-records", pour_record, under=pour, by=SITE),
    *record("declaration", "declarations", declaration, under=project, by=SITE | ENGINEER),
    *printed("formwork", "formwork", formwork),
    *printed("pour", "pours", plan),
    *printed("pourrecord", "pour-records", pour_record),
    *printed("declaration", "declarations", declaration),
    get("api:pours-readiness", plan),
    get("api:pours-afterwards", pour),
    get("api:declarations-standing", declaration),
    get("project-diary", project),
    get("api:diaries-detail", project),
]
