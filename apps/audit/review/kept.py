"""An audit from its snapshot, for its page and the API."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from typing import NamedTuple

from apps.audit.review.audit import DutyLine, audit_of
from apps.audit.review.duties import DUTIES
from apps.audit.review.files import Gap
from apps.audit.sampling import draw
from apps.conformity.links import Link, Links
from apps.conformity.snapshots import Kept, Question
from apps.designs.models import Project
from apps.engineering.calculator import Verdict
from apps.plant.models import Delivery, Plant

# So many records of a gap the page shows.
NAMED = 200
_BY_KEY = {duty.key: duty for duty in DUTIES}


class Ticket(NamedTuple):
    id: str
    lineage: str


@dataclass(frozen=True)
class KeptAudit:
    """Its lines cite `Link`s."""

    lines: list[DutyLine]
    tickets: list[Ticket]
    made_at: datetime
    # Nothing behind it has changed since.
    holds: bool

    def sample(self, *, seed: str, size: int) -> list[Delivery]:
        ids = [one.id for one in draw(self.tickets, seed=seed, size=size)]
        rows = Delivery.unscoped.filter(pk__in=ids).select_related("mix", "plant", "project")
        return sorted(rows, key=lambda one: ids.index(str(one.pk)))


def last_audit(workplace: Plant | Project, first: date, last: date) -> KeptAudit | None:
    """It may no longer hold."""
    kept = _question(workplace, first, last).last_answer()
    return _read(kept) if kept and {key for key, *_line in kept.content["lines"]} == _BY_KEY.keys() else None


def new_audit(workplace: Plant | Project, first: date, last: date, *, must_keep: bool = False) -> KeptAudit:
    work = partial(_worked_out, workplace, first, last)
    return _read(_question(workplace, first, last).answer_afresh(work, must_keep=must_keep))


def _question(workplace: Plant | Project, first: date, last: date) -> Question:
    return Question("audit-1", workplace, first, last)


def _worked_out(workplace: Plant | Project, first: date, last: date) -> dict[str, object]:
    audit, links = audit_of(workplace, first, last), Links()
    lines = [
        (
            line.duty.key,
            [(gap.verdict, gap.text, links.places_of(gap.records, named=NAMED)) for gap in line.gaps],
            links.places_of(line.evidence, named=0 if line.gaps or line.note else NAMED),
            line.note,
        )
        for line in audit.lines
    ]
    return {"lines": lines, "links": links.rows, "tickets": [(one.pk, one.lineage) for one in audit.files.deliveries]}


def _read(kept: Kept) -> KeptAudit:
    link = [Link(*row) for row in kept.content["links"]].__getitem__
    lines = [
        DutyLine(
            _BY_KEY[key],
            [Gap(Verdict(verdict), text, tuple(map(link, places))) for verdict, text, places in gaps],
            list(map(link, evidence)),
            note,
        )
        for key, gaps, evidence, note in kept.content["lines"]
    ]
    return KeptAudit(lines, [Ticket(*one) for one in kept.content["tickets"]], kept.made_at, kept.holds)
