from dataclasses import asdict
from typing import Any

from apps.accounts.models import Organisation
from apps.core.jobs import job
from apps.ledger.models import Verification
from apps.ledger.verification import verify


@job("ledger.verify")
def verify_ledger(organisation_id: str) -> dict[str, Any]:
    organisation = Organisation.unscoped.get(pk=organisation_id)
    report = verify(organisation)
    faults = [asdict(fault) for fault in report.faults]
    Verification.unscoped.create(organisation=organisation, entries=report.entries, faults=faults)
    return {"intact": report.intact, "entries": report.entries, "faults": faults}
