from tests.access.rules import AUDITOR, CONTRACTOR, PARTIES, SITE, form, get, record, row
from tests.access.tables.designs import project


@row(readers=CONTRACTOR | AUDITOR)
def pour(rows):
    return rows.story.pour


@row(readers=CONTRACTOR | AUDITOR)
def reading(rows):
    return rows.story.readings[0]


@row(readers=PARTIES)
def receipt(rows):
    return rows.story.receipt


RULES = [
    *record("pour", "pours", pour, under=project, by=SITE),
    get("pour-guidance", pour),
    get("api:pours-guidance", pour),
    *record("reading", "readings", reading, under=pour, by=SITE),
    *form("receipt-paper", pour, by=SITE),
    *record("receipt", "receipts", receipt, under=pour, by=SITE),
]
