"""Judges every duty, and puts the gaps first."""

from dataclasses import dataclass, replace
from datetime import date
from enum import IntEnum
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.audit.review.duties import DUTIES, Duty
from apps.audit.review.files import Files, Gap
from apps.conformity.redaction import visible_ids
from apps.core.jobs import report_progress
from apps.designs.models import Project
from apps.engineering.calculator import Verdict, worst
from apps.plant.models import Plant


class Rank(IntEnum):
    BREACHED = 0
    GAPS = 1
    NO_EVIDENCE = 2
    MET = 3


@dataclass(frozen=True)
class DutyLine:
    duty: Duty
    gaps: list[Gap]
    evidence: list[Any]
    # Why the records cannot show that it was met.
    note: str = ""

    @property
    def verdict(self) -> Verdict:
        return worst([Verdict.OPEN if self.note else Verdict.PASS, *(gap.verdict for gap in self.gaps)])

    @property
    def rank(self) -> Rank:
        if self.gaps:
            return Rank.BREACHED if self.verdict == Verdict.FAIL else Rank.GAPS
        return Rank.NO_EVIDENCE if self.note else Rank.MET

    @property
    def clause(self) -> str:
        return f"Z-71.2-34, {self.duty.clause}"


@dataclass(frozen=True)
class Audit:
    files: Files
    lines: list[DutyLine]


def audit_of(workplace: Plant | Project, first: date, last: date, *, afresh: bool = False) -> Audit:
    """Ask `overseen_by` first. `afresh` relies on no stored judgement."""
    files, lines = Files(workplace, first, last, afresh), []
    with timezone.override(workplace.zone):
        for done, duty in enumerate(DUTIES):
            report_progress(done, len(DUTIES))
            lines.append(_judged(duty, files))
    return Audit(files, sorted(_without_hidden(lines, files), key=lambda line: line.rank))


def _judged(duty: Duty, files: Files) -> DutyLine:
    on_site = _("Check on site: Betonbuch holds no evidence of this here.")
    if duty.gaps is None or duty.kept_by not in ("", files.side):
        return DutyLine(duty, [], [], on_site)
    evidence = list(duty.evidence(files))
    merged: dict[tuple[Verdict, str], dict[Any, None]] = {}
    for gap in duty.gaps(files=files):
        merged.setdefault((gap.verdict, gap.text), {}).update(dict.fromkeys(gap.records))
    gaps = [Gap(verdict, text, tuple(records)) for (verdict, text), records in merged.items()]
    note = on_site if duty.on_site else "" if evidence or gaps else _("Nothing on these days shows it. Check on site.")
    return DutyLine(duty, sorted(gaps, key=lambda gap: gap.verdict != Verdict.FAIL), evidence, note)


def _without_hidden(lines: list[DutyLine], files: Files) -> list[DutyLine]:
    """A project's audit keeps what its suppliers' papers lack, but not the papers."""
    if files.is_plant:
        return lines
    cited = {
        record for line in lines for record in (*line.evidence, *(one for gap in line.gaps for one in gap.records))
    }
    seen = visible_ids(cited, files.reader)
    return [
        replace(
            line,
            gaps=[replace(gap, records=tuple(one for one in gap.records if one.pk in seen)) for gap in line.gaps],
            evidence=[one for one in line.evidence if one.pk in seen],
        )
        for line in lines
    ]
