from typing import Any

from apps.accounts.models import Organisation
from apps.core.jobs import job
from apps.ledger.services import keep_verification
from apps.ledger.verification import verify


@job("ledger.verify")
def verify_ledger(organisation_id: str) -> dict[str, Any]:
    organisation = Organisation.unscoped.get(pk=organisation_id)
    report = verify(organisation)
    faults = keep_verification(organisation, report).faults
    return {"intact": report.intact, "entries": report.entries, "faults": faults}
