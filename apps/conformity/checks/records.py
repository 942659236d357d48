"""The records themselves: whether they are as signed, and what was corrected, withdrawn or unapproved."""

from collections.abc import Iterator
from uuid import UUID

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.conformity.checks.lines import Line, line
from apps.conformity.evidence import WallEvidence
from apps.designs.approvals import validity_warning
from apps.engineering.calculator import Verdict


def integrity(evidence: WallEvidence, *, unproven: set[UUID], damaged_ledgers: set[UUID]) -> Iterator[Line]:
    records = evidence.records()
    altered = [record for record in dict.fromkeys([*records, *evidence.set_aside()]) if record.pk in unproven]
    for record in altered:
        yield line(
            Verdict.OPEN, _("It differs from what was signed, or a file of it is missing."), record, about=record
        )
    if damaged_ledgers & {evidence.wall.organisation_id, *(record.organisation_id for record in records)}:
        yield line(Verdict.OPEN, _("A ledger that holds this wall's records is damaged. Verify it to see where."))
    elif not records:
        yield line(Verdict.OPEN, _("Nothing is signed for this wall yet."))
    elif not altered:
        yield line(Verdict.PASS, _("Every record behind this page matches its ledger entry."))
    yield from _changes(evidence)
    yield from _approval(evidence)


def _changes(evidence: WallEvidence) -> Iterator[Line]:
    for record in evidence.records():
        if record.revision > 1 and not record.withdrawn:
            yield line(None, _("It was corrected."), record, about=record)
    for record in evidence.dropped:
        text = _("It was withdrawn.") if record.withdrawn else _("A correction took it off this wall.")
        yield line(None, text, record, about=record)


def _approval(evidence: WallEvidence) -> Iterator[Line]:
    if evidence.requirement is None:
        return
    log = evidence.log
    moments = [reading.at for reading in log.readings] or [log.pour.planned_at] if log else [timezone.now()]
    days = {moment.astimezone(evidence.wall.zone).date() for moment in moments}
    for day in sorted(days):
        if warning := validity_warning(evidence.requirement.approval, day, evidence.approvals):
            yield line(None, warning)
