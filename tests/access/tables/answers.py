from apps.designs.models import WallData
from tests import answers
from tests.access.rules import (
    AUDITOR,
    CONTRACTOR,
    ENGINEER,
    PARTIES,
    PLANT,
    SITE,
    Row,
    form,
    get,
    post,
    record,
    resource,
    row,
)
from tests.access.tables.designs import wall


@row(readers=PARTIES)
def wall_data(rows):
    return WallData.unscoped.get(wall=rows[wall])


@row(readers=PARTIES)
def slip(rows):
    return answers.mistyped_washout(rows.world)


@row(readers=PARTIES)
def confirmation(rows):
    return answers.confirmation(rows.world, answers.mistyped_washout(rows.world), by=rows.cast.plant)


@row(readers=CONTRACTOR | AUDITOR)
def confirmation_on_site(rows):
    return answers.confirmation(rows.world, answers.mistyped_level(rows.world), by=rows.cast.site)


@row(readers=PARTIES)
def failed_wall(rows):
    return answers.failed(rows.world).wall


@row(readers=CONTRACTOR)
def decision(rows):
    return answers.decision(rows.world, rows[failed_wall])


waiting_wall, change = Row(lambda rows: rows[slip].wall, PARTIES), Row(lambda rows: rows[slip].change, PARTIES)

RULES = [
    get("wall-levels", wall),
    get("wall-records", wall),
    get("api:verdicts-records", wall),
    *resource("wall-data", wall_data),
    get("wall-change", waiting_wall, change),
    post(
        "wall-change",
        waiting_wall,
        change,
        by=PLANT | AUDITOR,
        auditor_writes=(
            "verdicts_changeconfirmation",
            "ledger_entry",
            "verdicts_stalemark",
            "standings_staleday",
            "core_job",
        ),
    ),
    *(get("changeconfirmation", one) for one in (confirmation, confirmation_on_site)),
    *form("changeconfirmation-withdraw", confirmation, by=PLANT),
    *resource("change-confirmations", confirmation, create=PLANT | SITE | ENGINEER | AUDITOR),
    *resource("change-confirmations", confirmation_on_site),
    get("api:change-confirmations-versions", confirmation),
    post("api:change-confirmations-withdraw", confirmation, by=PLANT),
    *record("decision", "decisions", decision, under=failed_wall, by=ENGINEER, with_file=decision),
]
