"""Failures on a withdrawn ticket with the same number. They may be of another load, so the wall is open, not failed."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.conformity.checks.lines import Line, line
from apps.conformity.evidence import WallEvidence
from apps.conformity.reissued import TruckRecord
from apps.engineering.calculator import Requirement, Verdict
from apps.lab.judging import judge_consistency, judge_washout
from apps.lab.models import ConsistencyTest, Washout
from apps.plant.dosing import judge_fibres
from apps.pours.log import Load


def former_ticket_lines(load: Load, evidence: WallEvidence) -> Iterator[Line]:
    """They cite the new ticket alone, since the old one may have been another customer's."""
    ticket = load.delivery
    failed = [one for one in evidence.left_behind[ticket.lineage] if _fails(one, load, evidence.requirement)]
    if not all(record.withdrawn for record in failed):
        text = _(
            "A withdrawn ticket with this number has a failed test or dosing. "
            "The plant must withdraw that record and, if it is of this load, enter it here."
        )
        yield line(Verdict.OPEN, text, ticket, about=ticket)
    elif failed:
        text = _("A withdrawn ticket with this number had a failed test or dosing. That record was withdrawn too.")
        yield line(None, text, ticket, about=ticket)


def _fails(record: TruckRecord, load: Load, requirement: Requirement | None) -> bool:
    """As if it stood under the new ticket."""
    if isinstance(record, ConsistencyTest):
        return judge_consistency(record, load.mix).verdict == Verdict.FAIL
    if not load.mix.has_fibres:
        return False
    if isinstance(record, Washout):
        required = requirement and requirement.fibre_content_kg_per_m3
        return judge_washout(record.samples, load.mix, required_kg_per_m3=required).verdict == Verdict.FAIL
    return judge_fibres(record, load.delivery, load.mix).verdict == Verdict.FAIL
