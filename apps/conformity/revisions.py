"""The signed versions of a record that a reader may see, with what each changed."""

from dataclasses import dataclass
from itertools import pairwise

from apps.accounts.models import User
from apps.conformity.lapses.kinds import Kind
from apps.conformity.models import Finding
from apps.ledger.models import Record
from apps.ledger.selectors import Difference, record_differences, versions_seen
from apps.pours.models import Pour, Reading


@dataclass(frozen=True)
class Version:
    record: Record
    # The one that it is compared with.
    before: Record | None
    changes: list[Difference]


def signed_versions(record: Record, user: User) -> list[Version]:
    """Newest first. Empty if none is shared with the user."""
    rows = list(versions_seen(record, user).signed().select_related("organisation").order_by("revision"))
    later = [
        Version(new, old, [one for one in record_differences(old, new) if one.changed]) for old, new in pairwise(rows)
    ]
    return [*reversed(later), *(Version(first, None, []) for first in rows[:1])]


def revised_evidence(finding: Finding, user: User) -> list[list[Version]]:
    """The records behind a finding that were corrected or withdrawn since. A pour stands for its level readings."""
    cited = [record for record in finding.records() if isinstance(record, Record)]
    revised = [record for record in cited if record.last_signed() != record]
    if finding.kind == Kind.TOO_FAST:
        pours = [record.lineage for record in cited if isinstance(record, Pour)]
        readings = Reading.unscoped.filter(pour__lineage__in=pours, revision__gt=1, signed_at__gt=finding.created_at)
        revised += readings.order_by("signed_at")
    found = (signed_versions(record, user) for record in {one.lineage: one for one in revised}.values())
    return [versions for versions in found if len(versions) > 1]
