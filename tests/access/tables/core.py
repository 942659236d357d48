from apps.core.models import Job
from tests.access.rules import ENGINEER, PUBLIC, get, post, row


@row(readers=ENGINEER)
def job(rows):
    return Job.unscoped.create(task="ledger.verify", requested_by=rows.cast.engineer)


RULES = [
    get("healthz", by=PUBLIC),
    get("readyz", by=PUBLIC),
    get("api-schema", by=PUBLIC),
    get("api-docs", by=PUBLIC),
    get("language", by=PUBLIC, status=302),
    post("language", by=PUBLIC),
    get("api:jobs-detail", job),
]
