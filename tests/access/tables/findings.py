from apps.conformity.models import Notice
from tests import findings
from tests.access.rules import (
    AUDITOR,
    CONTRACTOR,
    ENGINEER,
    PLANT,
    PRODUCER,
    SITE,
    get,
    post,
    record,
    resource,
    row,
    rule,
)
from tests.access.tables.designs import project
from tests.access.tables.plant import plant

OVERSEERS = PRODUCER | AUDITOR
BUILDERS = ENGINEER | SITE


@row(readers=OVERSEERS)
def finding(rows):
    return findings.light_washout(rows.world)[1]


@row(readers=OVERSEERS)
def measure(rows):
    return findings.measure(rows.world, rows[finding], document=rows.world.file(rows.cast.plant))


@row(readers=OVERSEERS)
def closing(rows):
    return findings.close(rows.world, rows[measure].finding, no_repeat_because="The concrete has set.")


@row(readers=CONTRACTOR)
def notice(rows):
    return Notice.unscoped.get(finding=rows[finding])


RULES = [
    get("findings"),
    get("finding", finding),
    *resource("findings", finding, create=PLANT | BUILDERS),
    get("api:findings-affected", finding),
    *record("measure", "measures", measure, under=finding, by=PLANT, with_file=measure, copied_by=BUILDERS),
    *record("closing", "closings", closing, under=finding, by=PLANT, copied_by=BUILDERS),
    get("notice", notice),
    *resource("notices", notice),
    get("api:notices-affected", notice),
    *(post(route, notice, by=BUILDERS) for route in ("notice-acknowledge", "api:notices-acknowledge")),
    *(get(route, plant, readers=OVERSEERS) for route in ("lapses", "api:lapses-detail")),
    *(get(route, project, readers=CONTRACTOR) for route in ("lapses", "api:lapses-detail")),
    post("lapse-take-up", plant, by=PLANT, readers=OVERSEERS),
    post("lapse-take-up", project, by=BUILDERS, readers=CONTRACTOR),
    *(get(route, plant, readers=OVERSEERS) for route in ("schedule", "api:schedules-detail")),
    get("mail"),
    post("mail", auditor_writes=("conformity_subscription",)),
    get("api:mail-wishes"),
    rule("PUT", "api:mail-wishes", auditor_writes=("conformity_subscription",)),
]
