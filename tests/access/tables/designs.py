from datetime import date

from apps.designs import services
from apps.engineering.catalogue import KINDS
from tests.access.rules import (
    AUDITOR,
    CONTRACTOR,
    ENGINEER,
    PARTIES,
    form,
    get,
    post,
    record,
    resource,
    row,
    workplace,
)
from tests.access.tables.accounts import contractor


@row(readers=PARTIES)
def project(rows):
    return rows.world.project


@row(readers=PARTIES)
def wall(rows):
    return rows.story.wall


@row(readers=CONTRACTOR | AUDITOR)
def calculation(rows):
    return rows.story.calculation


@row(readers=CONTRACTOR)
def draft(rows):
    return rows.world.calculation(rows.world.wall(), signed=False)


@row(readers=CONTRACTOR | AUDITOR)
def external(rows):
    requirement = {"concrete_class": "C25/30", "f_eq_ctk_2_mpa": 1, "document": rows.world.file(rows.cast.engineer)}
    return rows.world.calculation(rows.world.wall(), kind="external", inputs=None, **requirement)


@row(readers=CONTRACTOR | AUDITOR)
def review(rows):
    return services.review_calculation(calculation=rows[calculation], outcome="agreed", by=rows.cast.checker)


@row(readers=CONTRACTOR | AUDITOR)
def approval(rows):
    validity = {"valid_from": date(2020, 1, 1), "valid_until": date(2030, 1, 1)}
    document = rows.world.file(rows.cast.engineer)
    return services.record_approval(family="isorast", number="1", document=document, by=rows.cast.engineer, **validity)


RULES = [
    *workplace("project", "projects", project, by=CONTRACTOR),
    get("wall", wall),
    *form("wall-new", project, by=ENGINEER),
    *form("wall-edit", wall, by=ENGINEER),
    *resource("walls", wall, create=ENGINEER, change=ENGINEER),
    *record("calculation", "calculations", calculation, under=project, by=ENGINEER, draft=draft, with_file=external),
    *(get(f"calculation-{part}", calculation) for part in ("pdf", "quantities", "workbook")),
    *(get(f"api:calculations-{part}", calculation) for part in ("report", "quantities")),
    get("calculation-compare", calculation, calculation),
    *record("review", "reviews", review, under=calculation, by=ENGINEER),
    get("approvals"),
    *record("approval", "approvals", approval, under=contractor, by=ENGINEER, with_file=approval),
    get("calculators"),
    *form("calculator", "eps-formwork"),
    get("api:calculators"),
    *(post(f"api:calculator-{kind}") for kind in KINDS),
]
