from tests.access.rules import AUDITOR, CONTRACTOR, ENGINEER, PLANT, PRODUCER, SITE, get, post, resource, row

# Verifying changes no record: it leaves a job and its outcome.
VERIFYING = ("core_job", "ledger_verification")


@row(readers=PRODUCER | AUDITOR)
def ledger(rows):
    return rows.world.mix().organisation


@row(readers=CONTRACTOR)
def upload(rows):
    return rows.world.file(rows.cast.engineer)


RULES = [
    get("ledgers"),
    get("lost-files"),
    get("upload", upload),
    get("ledger-head", ledger),
    get("ledger-kept-head", ledger),
    post("ledger-verify", ledger, auditor_writes=VERIFYING),
    post("api:ledgers-verify", ledger, auditor_writes=VERIFYING),
    *resource("ledgers", ledger),
    *resource("files", upload, create=ENGINEER | SITE | PLANT),
]
