from django.utils import timezone

from apps.audit.models import Access
from tests import surveillance
from tests.access.rules import (
    AUDITOR,
    CONTRACTOR,
    ENGINEER,
    PARTIES,
    PLANT,
    PRODUCER,
    SITE,
    get,
    record,
    resource,
    row,
)
from tests.access.tables.designs import project
from tests.access.tables.plant import delivery, plant

OVERSEERS = PRODUCER | AUDITOR


@row(readers=OVERSEERS)
def workplace(rows):
    return rows.world.plant


@row(readers=OVERSEERS)
def visit(rows):
    return surveillance.visit(rows.world)


@row(readers=OVERSEERS)
def finding(rows):
    return surveillance.finding(rows.world, rows[visit])


@row(readers=OVERSEERS)
def answer(rows):
    return surveillance.answer(rows.world, rows[finding], document=rows.world.file(rows.cast.plant))


@row(readers=OVERSEERS)
def closing(rows):
    return surveillance.decide(rows.world, rows[finding], "returned")


@row(readers=PARTIES)
def series(rows):
    return surveillance.series(rows.world, rows[delivery])


@row(readers=OVERSEERS)
def report(rows):
    return surveillance.report(rows.world, rows[visit])


@row(readers=PRODUCER)
def access(rows):
    reading = {"user": rows.cast.auditor, "at": timezone.now(), "action": "opened"}
    return Access.unscoped.create(organisation=rows[plant].organisation, mandate=rows.world.mandate, **reading)


RULES = [
    *(get(route, workplace) for route in ("audit", "visits", "accesses", "api:audits-detail", "api:audits-schedule")),
    *(get(route, project, readers=CONTRACTOR) for route in ("audit", "visits", "accesses", "api:audits-detail")),
    *(get(route) for route in ("trace-search", "api:traces-search")),
    *(get(route, one) for route in ("trace", "api:traces-detail") for one in (delivery, series)),
    *record("visit", "visits", visit, under=workplace, by=AUDITOR),
    *record("auditfinding", "audit-findings", finding, under=visit, by=AUDITOR),
    get("api:audit-findings-standing", finding),
    *record(
        "auditanswer", "audit-answers", answer, under=finding, by=PLANT, with_file=answer, copied_by=ENGINEER | SITE
    ),
    *record("auditclosing", "audit-closings", closing, under=finding, by=AUDITOR),
    *record("auditseries", "audit-series", series, under=delivery, by=AUDITOR),
    *record("auditreport", "audit-reports", report, under=visit, by=AUDITOR),
    *(get(route, report) for route in ("auditreport-pdf", "api:audit-reports-pdf")),
    *resource("accesses", access),
]
